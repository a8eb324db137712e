/* The internal state of the search. search.h has the overview. */
#pragma once

#include "assist/decide/decide.h"
#include "assist/search/clause.h"
#include "assist/search/heuristic.h"
#include "assist/search/search.h"

typedef uint32_t GoalId, AttemptId; /* from 1 */

/* Pseudo-goals for the conjunction of the holes and for the forward search. */
enum { GOAL_HOLES = 1, GOAL_FORWARDS };

/* Its number is also that of its tuple in `clauses`: the goal, the step and `open`, and then the
   clause of its conclusion, its open hypotheses and its pairs. */
typedef struct {
  GoalId goal;
  StatementId statement; /* 0 for a hypothesis of the theorem, and for the holes */
  uint32_t open;         /* a bit for each hypothesis that is still to be proved */
  float cost;
  AttemptId previous, premise; /* it is the first with one more hypothesis proved by the second */
  uint32_t position;           /* which hypothesis that is, or which of the theorem's it is */
  uint32_t awaited;            /* the hypothesis that it waits on */
  AttemptId next;              /* of the waiters or the answers of one goal */
} Attempt;

constexpr uint32_t ATTEMPT_HEADER = 3;

/* Its number is also that of its clause in `goal_clauses`. */
typedef struct {
  float cost;    /* of the cheapest path to it */
  GoalId parent; /* on that path */
  uint32_t context;
  StatementId sibling; /* of the premise that its waiter on that path took last, or NOT_FOUND */
  AttemptId waiters, answers;
  uint32_t first_choice, choice_count; /* a heap, with the cheapest first */
  uint32_t generation;                 /* of its only valid task on the agenda */
  bool is_ground, is_expanded, is_closed, is_idle;
} Goal;

typedef enum {
  TASK_EXPAND,  /* goal `subject`: find its choices, or try the next */
  TASK_COMBINE, /* attempt `subject` takes the answer `object` for its hypothesis `position` */
  TASK_EXTEND,  /* find the rules that take the fact `subject` */
  TASK_DERIVE   /* rule `subject` takes the fact `object` for its hypothesis `position` */
} TaskType;

typedef struct {
  float priority;
  uint32_t subject, object;
  uint8_t type, position;
  float extra; /* what it adds to the cost of the attempt */
} Task;

struct Search {
  Rules *rules;
  Graph *graph;
  Checkpoint base;
  Heuristic heuristic;
  Distinctness distinctness;
  uint64_t start, work_limit; /* of the graph's work */
  uint64_t allocated_bytes;

  Tuples clauses, goal_clauses;
  VEC(Attempt) attempts;
  VEC(Goal) goals;
  Choices choices;
  VEC(Task) agenda; /* a heap */
  Index facts;
  uint32_t hypothesis_count;
  U32Vector holes; /* the clause of the first attempt at them */
  uint32_t hole_count;
  bool goes_backwards;
  AttemptId solution;
  Decision decision;
  bool is_decided; /* the current solution is that of `decision` */
  Search *inner;   /* for the inner claim of `decision`, while it runs */
  U32Vector excluded;

  U32Vector nodes, other_nodes, parts, pairs, words, found;
};

/* agenda.c */
void agenda_add(Search *search, Task task);
Task agenda_pop(Search *search);
void choices_heapify(Choice *choices, uint32_t count);
/* Removes the cheapest from a heap of `count`. */
Choice choices_pop(Choice *choices, uint32_t count);

/* attempt.c */

/* Adds and schedules an attempt whose clause is the search's `parts` and `pairs`, unless it is a
   duplicate or unsatisfiable. */
void attempt_add(Search *search, Attempt attempt);
void attempt_combine(Search *search, Task task);

/* Enqueues a task that combines `waiter` with `answer`. */
void attempt_enqueue_answer(Search *search, AttemptId waiter, AttemptId answer, bool is_ground);

/* Sets `parts` and `pairs` to those of the rule, without the hypothesis at `omitted`. */
void load_rule(Search *search, const Rule *rule, uint32_t omitted);

/* Replaces `nodes` by the attempt's conclusion, open hypotheses and pairs. */
void attempt_read(Search *search, AttemptId attempt, U32Vector *nodes);

/* goal.c */

/* Makes `waiter` wait on the goal `node`. */
void goal_add_waiter(Search *search, AttemptId waiter, Node node, float cost);
void goal_add_answer(Search *search, AttemptId answer);
void goal_expand(Search *search, Task task);

/* The priority of what an attempt does next. */
float attempt_get_priority(const Search *search, const Attempt *attempt);

/* Whether an answer to the goal could still be of use. */
bool goal_is_needed(Search *search, GoalId goal);

/* forward.c */
void fact_add(Search *search, AttemptId fact, Node node);
void fact_extend(Search *search, Task task);
void fact_derive(Search *search, Task task);

static inline uint32_t count_bits(uint32_t bits) { return (uint32_t)__builtin_popcount(bits); }
static inline uint32_t make_bit_mask(uint32_t count) { return (1U << count) - 1; }

static inline U32Slice get_tuple_slice(const Tuples *tuples, Tuple tuple, uint32_t start) {
  return (U32Slice){tuple_get_words(tuples, tuple) + start,
                    tuple_get_length(tuples, tuple) - start};
}

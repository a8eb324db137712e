/* The judgement of a submission, for every language that has exercises.

   A task is a file in which some theorems have holes: its exercises. A submission is a text that
   is checked as if it stood at the task's path. It solves an exercise if it has a theorem of that
   name and statement, with no further hypothesis or distinct pair, and everything that the theorem
   depends on is either proved or is assumed by the task before the exercise. The task's `forbid`
   and `avoids` hold for the submission; the submission's own do not. */
#pragma once

#include "analysis/graph.h"
#include "base/protocol/reply.h"
#include "grade/hypotheses.h"

typedef enum { GRADE_SOLVED, GRADE_UNFINISHED, GRADE_WRONG, GRADE_CHANGED, GRADE_MISSING } Grade;

typedef struct {
  uint32_t node;     /* the task's declaration */
  uint32_t position; /* in the task, from 1; larger is later */
} Exercise;

typedef VEC(Exercise) Exercises;

/* What a declaration of the submission is by itself, whatever it depends on. */
typedef struct {
  Grade grade;
  const char *problem; /* follows its name in a reason. With nullptr, an error is quoted */
  Span extent;         /* where to look for that error */
  uint32_t original;   /* the task's declaration that it stands for, or 0 */
  uint32_t position;   /* of the original, if the declaration is assumed and not proved */
} Assessment;

typedef struct {
  Session *session;
  void *context; /* the first argument of each callback */
  DependencyGraph task, submission;
  const Report *report; /* on the submission */
  Exercises exercises;
  /* The `parents` of the search for the task's declarations that depend on forbidden ones. */
  U32Vector forbidden;
  /* The same for those that an exercise says it avoids. The caller frees the result. */
  U32Vector (*mark_avoided)(void *context, uint32_t exercise);
  /* The submission's declaration, or 0. */
  uint32_t (*find_theorem)(void *context, Str name);
  Difference (*compare)(void *context, uint32_t theorem, uint32_t exercise);
  Assessment (*assess)(void *context, uint32_t node);
} Grader;

/* An element of the response of `exercises`. `statement` ends where the proof starts, and
   `hypotheses` are those that lie outside it. */
void reply_exercise(Session *session, Str name, Span statement, const Span *hypotheses,
                    uint32_t hypothesis_count);

/* The response of `grade`. It frees `exercises` and `forbidden`. */
void reply_grades(Grader *grader);

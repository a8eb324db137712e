/* A term graph with unknowns and backtracking.

   Definitions stay folded until two heads differ. The node of a definition has, after its written
   arguments, one more for each dummy of its unfolded form, since a step may substitute for a dummy.
   Nothing here is trusted: a kernel checks every result. */
#pragma once

#include "assist/terms/theory.h"
#include "base/memory/budget.h"
#include "base/memory/map.h"
#include "base/text/text.h"

typedef uint32_t Node; /* 0 is none */

typedef enum {
  LINK_VALUE,  /* the binding of an unknown, or the unfolding of a definition */
  LINK_SAME,   /* a term that this one has been unified with */
  LINK_FOLDED, /* a definition that it has been unified with */
  LINK_COUNT
} NodeLink;

typedef struct {
  Head head;
  uint32_t arguments; /* the start index in the graph's `arguments` */
  uint32_t arity : 30;
  uint32_t ground : 1; /* it contained no unknown when it was created */
  uint32_t fixed : 1;  /* a variable that is written in the theorem's statement */
  Node links[LINK_COUNT];
  uint32_t visit, note; /* for one traversal; see graph_begin_visit */
} NodeEntry;

constexpr float VARIABLE_RARITY = 2.5F;

typedef struct {
  uint32_t nodes, arguments, trail;
} Checkpoint;

/* Initialize the first three fields. */
typedef struct Graph Graph;
struct Graph {
  const Theory *theory;
  void *context; /* passed to the callbacks of `theory` */
  Budget *budget;
  bool keeps_folded; /* if set before first use, definitions are treated as primitive terms */
  /* Optional. Replaces the occurs check, so `value` must not contain unknowns. */
  bool (*can_bind)(Graph *graph, Node unknown, Node value);
  VEC(NodeEntry) nodes;
  U32Vector arguments;
  U32Vector trail; /* the links that have been set */
  VEC(TermEntry) terms;
  Map shared;                   /* the nodes created by unfolding, by a hash of their contents */
  U32Vector values, value_uses; /* by variable: its node, if that is of the current `use` */
  uint32_t use, visit;
  Node max_target; /* no unknown is bound to a node newer than both itself and this */
  U32Vector stack, pairs;
  float evidence; /* grows by the rarity of each symbol that unification finds on both sides */
  float default_rarity; /* of a term when it is loaded */
  uint64_t work;
};

void graph_clear(Graph *graph);
void graph_release(Graph *graph);

Checkpoint graph_get_checkpoint(const Graph *graph);
void graph_restore(Graph *graph, Checkpoint checkpoint);

static inline bool graph_spend(Graph *graph, uint32_t units) {
  graph->work += units;
  return budget_spend(graph->budget, units);
}

/* The pointer is valid until the next node is added. */
static inline NodeEntry *graph_get_node(const Graph *graph, Node node) {
  return &graph->nodes.items[node];
}

static inline bool is_bindable(Head head) { return get_head_type(head) >= HEAD_UNKNOWN; }

/* Follows the bindings of unknowns. */
static inline Node graph_resolve(const Graph *graph, Node node) {
  while (is_bindable(graph_get_node(graph, node)->head) &&
         graph_get_node(graph, node)->links[LINK_VALUE])
    node = graph_get_node(graph, node)->links[LINK_VALUE];
  return node;
}

static inline Node graph_get_argument(const Graph *graph, Node node, uint32_t index) {
  return graph->arguments.items[graph_get_node(graph, node)->arguments + index];
}

TermEntry *graph_load_term(Graph *graph, TermId term);
static inline TermEntry *graph_get_term(Graph *graph, TermId term) {
  bool is_loaded = term < graph->terms.count && graph->terms.items[term].is_loaded;
  return is_loaded ? &graph->terms.items[term] : graph_load_term(graph, term);
}

static inline bool is_definition(Graph *graph, Head head) {
  return get_head_type(head) == HEAD_TERM &&
         graph_get_term(graph, get_head_id(head))->is_definition;
}

Node graph_add_leaf(Graph *graph, Head head);

/* Replaces the arguments at the top of `stack`, dummies included, by the term applied to them. */
void graph_apply_term(Graph *graph, Head head, U32Vector *stack);

/* The link must not be set yet. */
void graph_set_link(Graph *graph, Node node, NodeLink link, Node target);

/* Starts a traversal. graph_mark_visited is then true once for each node. */
static inline void graph_begin_visit(Graph *graph) { graph->visit++; }
static inline bool graph_mark_visited(Graph *graph, Node node) {
  bool is_first = graph_get_node(graph, node)->visit != graph->visit;
  graph_get_node(graph, node)->visit = graph->visit;
  return is_first;
}

static inline Assertion graph_get_assertion(const Graph *graph, StatementId statement) {
  return graph->theory->get_assertion(graph->context, statement);
}

/* 0 for an unknown with no kind constraint. */
KindId graph_get_kind(Graph *graph, Node node);

/* instance.c */

typedef enum {
  READ_RIGID,    /* an expression in a proof */
  READ_GOAL,     /* the theorem being proved: its conclusion's dummies become substitutes */
  READ_STATEMENT /* a statement being applied: unknowns, except dummies only in its conclusion */
} ReadMode;

/* Appends a node for each expression of the code. */
void graph_read_code(Graph *graph, U32Slice code, ReadMode mode, U32Vector *nodes);

/* Both refer to the code that was read last. The second appends two nodes for each distinct pair of
   `groups`. */
Node graph_get_value(const Graph *graph, VariableId variable);
void graph_list_distinct_pairs(Graph *graph, U32Slice groups, U32Vector *pairs);

/* Unfolds a definition by one level. */
Node graph_unfold(Graph *graph, Node node);

/* Resolves and unfolds until the head is no definition. */
Node graph_unfold_head(Graph *graph, Node node);

/* unify.c */

/* Applies a most general unifier, modulo unfolding. On failure the graph is unchanged. If `b` has
   no unknowns, this is one-way matching. */
bool graph_unify(Graph *graph, Node a, Node b);

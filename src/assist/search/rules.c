#include "assist/search/rules.h"

#include "assist/search/clause.h"

static void add_member(Rules *rules, Patterns *patterns, Node node, Member member) {
  Graph *graph = &rules->graph;
  rules->scratch.count = 0;
  vec_push(&rules->scratch, graph_get_kind(graph, node));
  /* One that is too large for a clause shares its pattern with no other. */
  if (!clause_write(graph, nullptr, (U32Slice){&node, 1}, (U32Slice){}, &rules->scratch))
    u32_append(&rules->scratch, (uint32_t[]){0, node}, 2);
  Tuple clause = tuples_intern(&patterns->clauses, rules->scratch.items, rules->scratch.count);
  if (clause > patterns->patterns.count) {
    vec_push(&patterns->patterns, (Pattern){.node = node});
    index_add(&patterns->index, graph, node, clause - 1);
  }
  vec_push(&patterns->patterns.items[clause - 1].members, member);
}

void rules_add_statement(Rules *rules, StatementId id) {
  Graph *graph = &rules->graph;
  premises_add(&rules->stats, graph, id);
  Assertion claim = graph_get_assertion(graph, id);
  if (claim.hypothesis_count > MAX_HYPOTHESES || !budget_is_ok(graph->budget))
    return;
  Rule rule = {id, rules->nodes.count, .hypothesis_count = claim.hypothesis_count};
  graph_read_code(graph, claim.code, READ_STATEMENT, &rules->nodes);
  graph_list_distinct_pairs(graph, claim.groups, &rules->pairs);
  u32_append(&rules->nodes, rules->pairs.items, rules->pairs.count);
  rules->pairs.count = 0;
  rule.end = rules->nodes.count;
  for (uint32_t position = 0; position <= rule.hypothesis_count; position++)
    add_member(rules, position < rule.hypothesis_count ? &rules->hypotheses : &rules->conclusions,
               rules->nodes.items[rule.first + position],
               (Member){rules->rules.count, position, id});
  if (rule.hypothesis_count == 0)
    index_add(&rules->unconditional, graph, rules->nodes.items[rule.first], rules->rules.count);
  vec_push(&rules->rules, rule);
}

static void add_use(Rules *rules, uint64_t predictor, StatementId theorem, StatementId statement) {
  if (!statement)
    return;
  rules->stats.id_bound = max_u32(rules->stats.id_bound, statement + 1);
  vec_push(&rules->uses, (Use){theorem, statement, map_get(&rules->contexts, predictor)});
  map_put(&rules->contexts, predictor, rules->uses.count);
}

typedef struct {
  uint32_t context;
  uint32_t consumer; /* the index of its step, plus 1; or 0 */
} StepLink;

/* `premises` are the indexes in `steps` of the premises of the step at `index`. */
static void add_step(Rules *rules, StatementId theorem, U32Slice steps, uint32_t index,
                     U32Slice premises) {
  constexpr uint32_t MAX_SIBLINGS = 4;
  StatementId used = steps.words[index];
  for (uint32_t i = 0; i < min_u32(premises.count, MAX_HYPOTHESES); i++) {
    StatementId premise = steps.words[premises.words[i]];
    add_use(rules, make_predictor(BY_PREMISE, 0, premise), theorem, used);
    for (uint32_t j = 0; premises.count <= MAX_SIBLINGS && j < premises.count; j++)
      if (j != i)
        add_use(rules,
                make_predictor(BY_SIBLING, make_context(used, i), steps.words[premises.words[j]]),
                theorem, premise);
  }
}

/* Replays the proof on a stack of the steps that produced each result. */
void rules_add_proof(Rules *rules, StatementId theorem, U32Slice steps) {
  U32Vector *stack = &rules->scratch;
  VEC(StepLink) links = {};
  stack->count = 0;
  graph_spend(&rules->graph, steps.count * COST_RECORD);
  for (uint32_t i = 0; i < steps.count; i++) {
    StatementId used = steps.words[i];
    uint32_t count = used ? graph_get_assertion(&rules->graph, used).hypothesis_count : 0;
    if (count > stack->count)
      break;
    if (count > 0)
      add_step(rules, theorem, steps, i, (U32Slice){stack->items + stack->count - count, count});
    while (count-- > 0)
      links.items[vec_pop(stack)] =
          (StepLink){make_context(used, min_u32(count, MAX_HYPOTHESES)), i + 1};
    vec_push(stack, i);
    vec_push(&links, (StepLink){});
  }
  for (uint32_t i = 0; i < links.count; i++) {
    StepLink link = links.items[i];
    if (link.consumer || (i + 1 == steps.count && stack->count == 1))
      add_use(rules, make_predictor(BY_CONTEXT, link.context, 0), theorem, steps.words[i]);
    if (link.consumer)
      add_use(rules,
              make_predictor(BY_PARENT, link.context, links.items[link.consumer - 1].context),
              theorem, steps.words[i]);
  }
  vec_free(&links);
}

static void patterns_free(Patterns *patterns) {
  index_free(&patterns->index);
  tuples_free(&patterns->clauses);
  for (uint32_t i = 0; i < patterns->patterns.count; i++)
    vec_free(&patterns->patterns.items[i].members);
  vec_free(&patterns->patterns);
}

void rules_free(Rules *rules) {
  graph_release(&rules->graph);
  premises_free(&rules->stats);
  vec_free(&rules->rules);
  vec_free(&rules->nodes);
  patterns_free(&rules->conclusions);
  patterns_free(&rules->hypotheses);
  index_free(&rules->unconditional);
  vec_free(&rules->uses);
  map_free(&rules->contexts);
  vec_free(&rules->scratch);
  vec_free(&rules->pairs);
}

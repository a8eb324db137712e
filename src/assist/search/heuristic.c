#include "assist/search/heuristic.h"

/* Symbols are not independent, so their rarity is discounted and capped. */
constexpr float EVIDENCE_WEIGHT = 0.4F;
constexpr float MAX_EVIDENCE = 40.0F;
constexpr float HYPOTHESIS_WEIGHT = 0.3F;
constexpr uint32_t FOCUS_HYPOTHESES = 3;
/* The cost of terms that the theorem lacks is capped, since a definition may have many. */
constexpr float FOREIGN_TERM_COST = 0.3F;
constexpr float MAX_FOREIGN_COST = 8.0F;
/* The likelihood that each term of the theorem shares out among the rules that contain it. */
constexpr float RARE_TERM_WEIGHT = 0.05F;
/* Evidence counts this much more for a rule without hypotheses, which closes its goal. */
constexpr float UNCONDITIONAL_EVIDENCE = 1.6F;
/* The weight of a use with the same predictor, relative to a use anywhere. */
constexpr float PREDICTOR_WEIGHTS[PREDICTOR_COUNT] = {1.5F, 1.5F, 1.5F, 1.5F};
/* Smoothing, so that the only choice for a rare goal does not get probability 1. */
constexpr float UNSEEN_USES = 0.02F;
constexpr float UNSEEN_CHOICES = 0.1F;
constexpr float MAX_COST = 16.0F;

float score_evidence(float evidence) {
  return EVIDENCE_WEIGHT * evidence * MAX_EVIDENCE / (evidence + MAX_EVIDENCE);
}

/* The evidence that the two unify, or less than 0 if they do not. */
static float try_unify(Graph *graph, Node a, Node b) {
  Checkpoint before = graph_get_checkpoint(graph);
  graph->evidence = 0;
  bool unifies = graph_unify(graph, a, b);
  graph_restore(graph, before);
  graph_spend(graph, COST_LOOKUP);
  return unifies ? graph->evidence : -1;
}

/* Adds to `weights`, in bits, for each hypothesis of a rule that unifies with one of `hypotheses`.
 */
static void score_hypotheses(Heuristic *heuristic, U32Slice hypotheses) {
  Graph *graph = &heuristic->rules->graph;
  const Patterns *patterns = &heuristic->rules->hypotheses;
  Weights best = {};
  weights_fill_zeros(&best, patterns->patterns.count + 1);
  for (uint32_t i = 0; i < hypotheses.count; i++) {
    index_find(&patterns->index, graph, hypotheses.words[i], &heuristic->found);
    for (uint32_t nth = 0; nth < heuristic->found.count; nth++) {
      uint32_t at = heuristic->found.items[nth];
      float evidence = try_unify(graph, patterns->patterns.items[at].node, hypotheses.words[i]);
      best.items[at] = evidence > best.items[at] ? evidence : best.items[at];
    }
  }
  for (uint32_t at = 0; at < patterns->patterns.count; at++) {
    const Pattern *pattern = &patterns->patterns.items[at];
    for (uint32_t i = 0; i < pattern->members.count; i++)
      heuristic->weights.items[pattern->members.items[i].symbol] +=
          HYPOTHESIS_WEIGHT * score_evidence(best.items[at]);
  }
  vec_free(&best);
}

/* How the terms of a rule relate to those of the theorem. */
typedef struct {
  float foreign_rarity;  /* the sum over the terms that the theorem lacks */
  uint32_t shared_count; /* the occurrences in the library of the rarest term that both have */
} TermOverlap;

/* `last_rule` has, by term, the last rule that had it, or NOT_FOUND if the theorem has it. */
static TermOverlap compare_terms(Rules *rules, StatementId id, uint32_t *last_rule) {
  Graph *graph = &rules->graph;
  U32Slice code = graph_get_assertion(graph, id).code;
  TermOverlap overlap = {.shared_count = NOT_FOUND};
  graph_spend(graph, code.count);
  for (uint32_t i = 0; i < code.count; i++) {
    TermId term = get_head_id(code.words[i]);
    if (get_head_type(code.words[i]) != HEAD_TERM || last_rule[term] == id)
      continue;
    if (last_rule[term] == NOT_FOUND) {
      overlap.shared_count = min_u32(overlap.shared_count, rules->stats.term_counts.items[term]);
    } else {
      last_rule[term] = id;
      overlap.foreign_rarity += graph_get_term(graph, term)->rarity;
    }
  }
  return overlap;
}

/* Subtracts from `weights` for each term of a rule not in `claim`, and converts bits to ratios. A
   rule about a rare term of `claim` becomes likely even if no proof has used it yet. */
static void weigh_terms(Heuristic *heuristic, U32Slice claim) {
  Rules *rules = heuristic->rules;
  U32Vector last_rule = {};
  u32_fill_zeros(&last_rule, rules->graph.terms.count);
  for (uint32_t i = 0; i < claim.count; i++)
    if (get_head_type(claim.words[i]) == HEAD_TERM)
      last_rule.items[get_head_id(claim.words[i])] = NOT_FOUND;
  for (uint32_t nth = 0; nth < rules->rules.count; nth++) {
    StatementId id = rules->rules.items[nth].symbol;
    TermOverlap overlap = compare_terms(rules, id, last_rule.items);
    float penalty = FOREIGN_TERM_COST * overlap.foreign_rarity;
    penalty = penalty * MAX_FOREIGN_COST / (penalty + MAX_FOREIGN_COST);
    heuristic->weights.items[id] = approximate_exp2(heuristic->weights.items[id] - penalty);
    rules->stats.likelihood.items[id] += RARE_TERM_WEIGHT / (float)overlap.shared_count;
  }
  vec_free(&last_rule);
}

/* The conclusion and the last few hypotheses. A long list of stated formulas would otherwise hide
   what the goal is about. */
static U32Slice get_focus(Graph *graph, Assertion claim) {
  uint32_t start = claim.code.count;
  for (uint64_t needed = 1 + FOCUS_HYPOTHESES; needed > 0 && start > 0; needed--) {
    Head head = claim.code.words[--start];
    needed +=
        get_head_type(head) == HEAD_TERM ? graph_get_term(graph, get_head_id(head))->arity : 0;
  }
  return (U32Slice){claim.code.words + start, claim.code.count - start};
}

void heuristic_init(Heuristic *heuristic, Rules *rules, Assertion claim, U32Slice hypotheses) {
  *heuristic = (Heuristic){.rules = rules};
  U32Slice focus = get_focus(&rules->graph, claim);
  premises_compute_weights(&rules->stats, &rules->graph, focus);
  weights_fill_zeros(&heuristic->weights, rules->stats.likelihood.count);
  weights_fill_zeros(&heuristic->in_context, rules->stats.likelihood.count);
  score_hypotheses(heuristic, hypotheses);
  weigh_terms(heuristic, focus);
}

void heuristic_free(Heuristic *heuristic) {
  vec_free(&heuristic->weights);
  vec_free(&heuristic->in_context);
  vec_free(&heuristic->shares);
  map_free(&heuristic->contexts);
  vec_free(&heuristic->found);
}

/* The distribution of statements that follow `predictor`, as the start of a list in `shares`. */
static uint32_t get_context_shares(Heuristic *heuristic, uint64_t predictor) {
  uint32_t start = map_get(&heuristic->contexts, predictor);
  if (start)
    return start - 1;
  Rules *rules = heuristic->rules;
  float *sums = heuristic->in_context.items, total = UNSEEN_USES;
  start = heuristic->shares.count;
  for (uint32_t at = map_get(&rules->contexts, predictor); at;
       at = rules->uses.items[at - 1].next) {
    Use use = rules->uses.items[at - 1];
    float weight = rules->stats.step_weights.items[use.theorem];
    if (sums[use.statement] == 0)
      vec_push(&heuristic->shares, (Share){.statement = use.statement});
    sums[use.statement] += weight;
    total += weight;
    graph_spend(&rules->graph, 2 * COST_STEP);
  }
  for (uint32_t i = start; i < heuristic->shares.count; i++) {
    Share *share = &heuristic->shares.items[i];
    share->share = sums[share->statement] / total;
    sums[share->statement] = 0;
  }
  vec_push(&heuristic->shares, (Share){});
  map_put(&heuristic->contexts, predictor, start + 1);
  return start;
}

static void add_shares(Heuristic *heuristic, uint32_t start, float weight) {
  for (const Share *share = &heuristic->shares.items[start]; share->statement; share++)
    heuristic->in_context.items[share->statement] += weight * share->share;
}

/* Stores each choice's weight in its `cost` field. Returns the sum of the weights. */
static float weigh_members(Heuristic *heuristic, const Pattern *pattern, float score,
                           Choices *choices) {
  const float *likelihood = heuristic->rules->stats.likelihood.items;
  const Rule *rules = heuristic->rules->rules.items;
  float total = 0;
  const float factors[] = {approximate_exp2(score),
                           approximate_exp2(score * UNCONDITIONAL_EVIDENCE)};
  graph_spend(&heuristic->rules->graph, pattern->members.count);
  vec_reserve(choices, pattern->members.count);
  for (uint32_t i = 0; i < pattern->members.count; i++) {
    Member member = pattern->members.items[i];
    float weight = (likelihood[member.symbol] + heuristic->in_context.items[member.symbol]) *
                   heuristic->weights.items[member.symbol] *
                   factors[rules[member.rule].hypothesis_count == 0];
    choices->items[choices->count++] = (Choice){weight, member.rule, member.position};
    total += weight;
  }
  return total;
}

void heuristic_list_choices(Heuristic *heuristic, const Patterns *patterns, Node node,
                            Predictors predictors, Choices *choices) {
  Graph *graph = &heuristic->rules->graph;
  uint32_t lists[PREDICTOR_COUNT];
  for (uint32_t type = 0; type < PREDICTOR_COUNT; type++)
    lists[type] = get_context_shares(heuristic, predictors.keys[type]);
  for (uint32_t type = 0; type < PREDICTOR_COUNT; type++)
    add_shares(heuristic, lists[type], PREDICTOR_WEIGHTS[type]);
  uint32_t start = choices->count, kept = start;
  float total = UNSEEN_CHOICES;
  index_find(&patterns->index, graph, node, &heuristic->found);
  for (uint32_t i = 0; i < heuristic->found.count; i++) {
    const Pattern *pattern = &patterns->patterns.items[heuristic->found.items[i]];
    float evidence = try_unify(graph, pattern->node, node);
    if (evidence >= 0)
      total += weigh_members(heuristic, pattern, score_evidence(evidence), choices);
  }
  for (uint32_t type = 0; type < PREDICTOR_COUNT; type++)
    for (const Share *share = &heuristic->shares.items[lists[type]]; share->statement; share++)
      heuristic->in_context.items[share->statement] = 0;
  for (uint32_t i = start; i < choices->count; i++) {
    Choice choice = choices->items[i];
    choice.cost = approximate_log2(total) - approximate_log2(choice.cost);
    if (choice.cost <= MAX_COST)
      choices->items[kept++] = choice;
  }
  choices->count = kept;
}

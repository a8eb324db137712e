#include "languages/logic/explain/display.h"
#include "languages/logic/explain/explain.h"

enum {
  MAX_SIZE = 1 << 16,
  MAX_CANDIDATES = 20000,
  NODES_PER_CANDIDATE = 200, /* bounds the recursion too */
  WRAPPING_COST = 2,
  MAX_MARK_DEPTH = 150
};

typedef struct {
  const Phrases *phrases;
  U32Vector sizes; /* by phrase: as a tree, up to MAX_SIZE */
  uint32_t nodes_left;
} Metric;

/* Roughly how many nodes must change. A theorem's variable is cheap, as it can be replaced. */
static uint32_t compute_distance(Metric *metric, Phrase proven, Phrase expected) {
  if (proven == expected)
    return 0;
  Node pattern_node = phrase_get_node(metric->phrases, proven),
       target_node = phrase_get_node(metric->phrases, expected);
  uint32_t expected_size = metric->sizes.items[expected];
  if (pattern_node.name)
    return expected_size;
  if (pattern_node.kind != target_node.kind || !metric->nodes_left)
    return metric->sizes.items[proven] + expected_size;
  metric->nodes_left--;
  uint32_t left = compute_distance(metric, pattern_node.left, target_node.left);
  return left + compute_distance(metric, pattern_node.right, target_node.right);
}

/* A theorem is near too if what it denies, quantifies or concludes is: `expected` may be false, or
   lack only an instantiation or a `.MP`. */
static uint32_t get_theorem_distance(Metric *metric, Phrase proven, Phrase expected) {
  metric->nodes_left = NODES_PER_CANDIDATE;
  Node pattern_node = phrase_get_node(metric->phrases, proven),
       target_node = phrase_get_node(metric->phrases, expected);
  uint32_t min_distance = compute_distance(metric, proven, expected);
  if (pattern_node.kind == PHRASE_NOT)
    min_distance = min_u32(min_distance, 1 + compute_distance(metric, pattern_node.left, expected));
  if (pattern_node.right == expected ||
      (target_node.kind == PHRASE_NOT ? target_node.left : target_node.right) == proven)
    min_distance = min_u32(min_distance, WRAPPING_COST);
  return min_distance;
}

/* Compares the latest theorems and the earliest. On a tie the latest wins. */
static uint32_t find_nearest_theorem(const Machine *m, Phrase expected) {
  Metric metric = {.phrases = &m->phrases};
  u32_fill_zeros(&metric.sizes, m->phrases.nodes.count);
  uint32_t *sizes = metric.sizes.items;
  for (Phrase phrase = 1; phrase < metric.sizes.count; phrase++) {
    Node node = get_node(m, phrase);
    sizes[phrase] = min_u32(1 + sizes[node.left] + sizes[node.right], MAX_SIZE);
  }
  uint32_t count = kernel_count_theorems(m->kernel), best = 0, min_distance = UINT32_MAX;
  for (uint32_t number = count; number > 0; number--) {
    if (count - number >= MAX_CANDIDATES / 2 && number > MAX_CANDIDATES / 2)
      continue;
    uint32_t found =
        get_theorem_distance(&metric, kernel_get_theorem(m->kernel, number).statement, expected);
    if (found < min_distance) {
      min_distance = found;
      best = number;
    }
  }
  vec_free(&metric.sizes);
  return best;
}

typedef struct {
  const Machine *m;
  bool is_pattern;
  Map agreeing; /* pairs of phrases with no difference, and what each variable stands for */
  uint32_t path[MAX_MARK_DEPTH];
  uint32_t depth, nodes_left;
} Comparison;

static bool bind_variable(Comparison *comparison, Phrase variable, Phrase other) {
  if (!map_get(&comparison->agreeing, variable))
    map_put(&comparison->agreeing, variable, other);
  return map_get(&comparison->agreeing, variable) == other;
}

/* Stores the path to the first difference in `comparison->path`. */
static bool find_difference(Comparison *comparison, Phrase general, Phrase special) {
  const Machine *m = comparison->m;
  if (!general || (!comparison->is_pattern && general == special) ||
      map_get(&comparison->agreeing, map_make_key(general, special)))
    return false;
  if (comparison->is_pattern && phrase_is_variable(&m->phrases, general))
    return !bind_variable(comparison, general, special);
  View pattern_node = get_display_view(m, general), target_node = get_display_view(m, special);
  if (pattern_node.symbol != target_node.symbol || pattern_node.symbol == SYMBOL_WORD ||
      comparison->depth == MAX_MARK_DEPTH || !comparison->nodes_left)
    return general != special;
  comparison->nodes_left--;
  uint32_t *step = &comparison->path[comparison->depth++];
  *step = 0;
  if (is_quantifier(pattern_node.symbol)
          ? pattern_node.left != target_node.left
          : find_difference(comparison, pattern_node.left, target_node.left))
    return true;
  *step = 1;
  if (find_difference(comparison, pattern_node.right, target_node.right))
    return true;
  comparison->depth--;
  map_put(&comparison->agreeing, map_make_key(general, special), true);
  return false;
}

void explain_difference(Machine *m, Phrase expected, Phrase found, bool is_pattern) {
  constexpr uint32_t MAX_NODES = 100000;
  Comparison comparison = {.m = m, .is_pattern = is_pattern, .nodes_left = MAX_NODES};
  DisplayExpr sides[] = {display_phrase(m, expected), display_phrase(m, found)};
  bool differs = find_difference(&comparison, expected, found);
  for (uint32_t i = 0; i < COUNT_OF(sides); i++) {
    sides[i].marked = differs;
    sides[i].mark_path = comparison.path;
    sides[i].mark_depth = comparison.depth;
  }
  report_mismatch(&m->report, sides[0], sides[1]);
  map_free(&comparison.agreeing);
}

static void explain_relation(Machine *m, Phrase expected, Phrase nearest) {
  SCOPED(matcher_free) Matcher matcher = {.phrases = &m->phrases};
  Node node = get_node(m, nearest);
  if (node.kind == PHRASE_IMPLIES && node.right == expected)
    add_note(m, NO_SPAN, "`.MP` on it gives this statement, once its left side is proven");
  else if (node.kind == PHRASE_NOT && match_instance(&matcher, node.left, expected))
    add_note(m, NO_SPAN, "it denies this statement, which therefore cannot be proven");
  else if (!match_instance(&matcher, nearest, expected) && matcher.capture.binder)
    add_note(m, NO_SPAN, "replacing its %q would capture %q",
             get_variable_name(m, matcher.capture.variable),
             get_variable_name(m, matcher.capture.binder));
}

void explain_unproven(Machine *m, Phrase expected) {
  uint32_t number = find_nearest_theorem(m, expected), proof_token = m->proved_at.items[number];
  Phrase nearest = kernel_get_theorem(m->kernel, number).statement;

  explain_difference(m, expected, nearest, false);
  if (proof_token)
    add_note(m, get_span(m, proof_token), "the nearest proven statement was proven here");
  else
    add_note(m, NO_SPAN, "the nearest proven statement is an axiom");
  explain_relation(m, expected, nearest);
}

void explain_missing_search(Machine *m, Entry entry) {
  SCOPED(matcher_free) Matcher matcher = {.phrases = &m->phrases};
  bool found = false;
  for (uint32_t number = 1; number <= kernel_count_theorems(m->kernel) && !found; number++)
    found = budget_has_spare_work(m->budget) &&
            match_instance(&matcher, kernel_get_theorem(m->kernel, number).statement,
                           entry.value.handle);
  if (!found || is_described(m))
    return;
  add_note(m, NO_SPAN, "it is an instance of a proven statement, which `⁇` would find");
  /* Before a bar, `⁇` might take only the last part of the implication. */
  uint32_t end = get_token(m, entry.last).end;
  if (get_symbol(m, entry.last + 1) == SYMBOL_DOT)
    report_fix(&m->report, (Span){m->program.file, end, end}, STR("⁇"), "prove it first with `⁇`");
}

#include "assist/search/premises.h"

#include <string.h>

/* The number of hash buckets for features. Collisions are harmless. */
constexpr uint32_t FEATURE_COUNT = 1 << 17;

/* The weight of any proof, of the preceding theorem's, and of one with an identical claim. */
constexpr float BASE_WEIGHT = 0.002F;
constexpr float PROXIMITY_WEIGHT = 1.0F;
constexpr float SIMILARITY_WEIGHT = 30.0F;
/* How the weight decays with distance, dissimilarity and proof length. */
constexpr float DISTANCE_SCALE = 8;
constexpr float SIMILARITY_EXPONENT = 2.5F;
constexpr float LENGTH_SCALE = 10;
/* The likelihood given, apart from uses, to the weighted statements themselves and uniformly to
   all. */
constexpr float PREMISE_WEIGHT = 0.2F;
constexpr float UNIFORM_WEIGHT = 0.03F;

constexpr int MANTISSA_BITS = 23;
constexpr int EXPONENT_BIAS = 127;

float approximate_log2(float ratio) {
  int32_t word;
  memcpy(&word, &ratio, sizeof word);
  return (float)word / (1 << MANTISSA_BITS) - EXPONENT_BIAS;
}

float approximate_exp2(float bits) {
  const float max_bits = 60;
  bits = bits > max_bits ? max_bits : bits < -max_bits ? -max_bits : bits;
  int32_t word = (int32_t)((bits + EXPONENT_BIAS) * (1 << MANTISSA_BITS));
  float ratio;
  memcpy(&ratio, &word, sizeof ratio);
  return ratio;
}

void weights_fill_zeros(Weights *weights, uint32_t count) {
  weights->count = 0;
  vec_reserve(weights, count);
  memset(weights->items, 0, count * sizeof *weights->items);
  weights->count = count;
}

/* Appends each feature of the code once: its terms, each with the head of each argument, and its
   whole subexpressions. The low bit of a feature's count marks it as listed. */
static void list_features(PremiseStats *stats, Graph *graph, U32Slice code) {
  u32_extend(&stats->feature_counts, FEATURE_COUNT);
  U32Vector *features = &stats->features, *operands = &stats->operands; /* a head, and a hash */
  uint32_t start = features->count, kept = start;
  budget_spend(graph->budget, code.count * (uint64_t)COST_LOOKUP);
  operands->count = 0;
  for (uint32_t i = 0; i < code.count; i++) {
    Head head = strip_notation(code.words[i]);
    uint32_t hash = head;
    if (get_head_type(head) == HEAD_TERM) {
      vec_push(features, hash_u64(head));
      for (uint32_t nth = graph_get_term(graph, get_head_id(head))->arity; nth > 0; nth--) {
        hash = hash_u64(map_make_key(hash, vec_pop(operands)));
        Head child = vec_pop(operands);
        vec_push(features,
                 hash_u64(map_make_key(head + (nth << 24), get_head_type(child) ? child : 0)));
      }
      vec_push(features, hash);
    }
    vec_push(operands, head);
    vec_push(operands, hash);
  }
  vec_push(features, hash_u64(map_make_key(operands->count, 1)));
  uint32_t *counts = stats->feature_counts.items;
  for (uint32_t i = start; i < features->count; i++) {
    uint32_t feature = features->items[i] % FEATURE_COUNT;
    if (!(counts[feature] & 1))
      features->items[kept++] = feature;
    counts[feature] |= 1;
  }
  features->count = kept;
}

void premises_add(PremiseStats *stats, Graph *graph, StatementId id) {
  U32Slice code = graph_get_assertion(graph, id).code;
  uint32_t start = stats->features.count;
  list_features(stats, graph, code);
  for (uint32_t i = start; i < stats->features.count; i++)
    stats->feature_counts.items[stats->features.items[i]]++; /* clears the mark, and counts */
  u32_extend(&stats->term_counts, graph->terms.count);
  for (uint32_t i = 0; i < code.count; i++)
    if (get_head_type(code.words[i]) == HEAD_TERM)
      stats->term_counts.items[get_head_id(code.words[i])]++;
  stats->symbol_count += code.count;
  stats->id_bound = max_u32(stats->id_bound, id + 1);
  vec_push(&stats->premises, (Premise){id, stats->features.count});
}

/* The rarity of a claim's features: of all, and of those that are marked. */
typedef struct {
  float all, marked;
} Overlap;

static Overlap compute_overlap(const PremiseStats *stats, uint32_t start, uint32_t end) {
  Overlap sum = {1, 0};
  float max_bits = approximate_log2((float)stats->premises.count + 2);
  for (uint32_t i = start; i < end; i++) {
    uint32_t count = stats->feature_counts.items[stats->features.items[i]];
    float rarity = max_bits - approximate_log2((float)((count >> 1) + 1));
    sum.all += rarity;
    sum.marked += count & 1 ? rarity : 0;
  }
  return sum;
}

static void weigh_proofs(PremiseStats *stats, Graph *graph, U32Slice claim) {
  uint32_t own_start = stats->features.count;
  list_features(stats, graph, claim);
  float own = compute_overlap(stats, own_start, stats->features.count).all;
  for (uint32_t i = 0, start = 0; i < stats->premises.count; i++) {
    Premise premises = stats->premises.items[i];
    Overlap shared = compute_overlap(stats, start, premises.features_end);
    float similarity = shared.marked * shared.marked / (own * shared.all);
    float distance = 1 + (float)(stats->premises.count - 1 - i) / DISTANCE_SCALE;
    stats->proof_weights.items[premises.symbol] =
        BASE_WEIGHT + PROXIMITY_WEIGHT / (distance * distance) +
        SIMILARITY_WEIGHT *
            approximate_exp2(approximate_log2(similarity + 1e-6F) * SIMILARITY_EXPONENT);
    start = premises.features_end;
  }
  for (; stats->features.count > own_start; stats->features.count--)
    stats->feature_counts.items[vec_last(&stats->features)]--;
}

static void weigh_statements(PremiseStats *stats, Graph *graph) {
  U32Vector *citations = &stats->operands;
  float *likelihood = stats->likelihood.items, uses = 1e-6F, total_weight = 0;
  for (uint32_t i = 0; i < stats->premises.count; i++) {
    StatementId id = stats->premises.items[i].symbol;
    float weight = stats->proof_weights.items[id];
    total_weight += weight;
    citations->count = 0;
    graph->theory->list_citations(graph->context, id, citations);
    /* Each step of a long proof has less weight. */
    weight /= 1 + (float)citations->count / LENGTH_SCALE;
    stats->step_weights.items[id] = weight;
    uses += weight * (float)citations->count;
    budget_spend(graph->budget, citations->count);
    for (uint32_t nth = 0; nth < citations->count; nth++)
      if (citations->items[nth] < stats->id_bound)
        likelihood[citations->items[nth]] += weight;
  }
  for (uint32_t i = 0; i < stats->premises.count; i++) {
    StatementId id = stats->premises.items[i].symbol;
    likelihood[id] = likelihood[id] / uses +
                     PREMISE_WEIGHT * stats->proof_weights.items[id] / total_weight +
                     UNIFORM_WEIGHT / (float)stats->premises.count;
  }
}

void premises_compute_weights(PremiseStats *stats, Graph *graph, U32Slice claim) {
  stats->id_bound = max_u32(stats->id_bound, 1);
  weights_fill_zeros(&stats->proof_weights, stats->id_bound);
  weights_fill_zeros(&stats->step_weights, stats->id_bound);
  weights_fill_zeros(&stats->likelihood, stats->id_bound);
  graph_spend(graph, stats->features.count);
  weigh_proofs(stats, graph, claim);
  weigh_statements(stats, graph);
  float total = (float)(stats->symbol_count + 2);
  graph->default_rarity = approximate_log2(total);
  u32_extend(&stats->term_counts, graph->terms.count);
  for (TermId term = 1; term < graph->terms.count; term++)
    graph->terms.items[term].rarity =
        approximate_log2(total / (float)(stats->term_counts.items[term] + 1));
}

void premises_free(PremiseStats *stats) {
  vec_free(&stats->premises);
  vec_free(&stats->features);
  vec_free(&stats->feature_counts);
  vec_free(&stats->operands);
  vec_free(&stats->term_counts);
  vec_free(&stats->proof_weights);
  vec_free(&stats->step_weights);
  vec_free(&stats->likelihood);
}

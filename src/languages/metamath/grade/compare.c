#include "languages/metamath/grade/compare.h"

#include "base/memory/map.h"

typedef struct {
  U32Vector typecodes;       /* by mandatory hypothesis; 0 for a `$e` */
  VEC(Expression) templates; /* of each `$e`, and then of the conclusion */
  const uint32_t *pairs;
  uint32_t pair_count;
  U32Vector renaming; /* by mandatory hypothesis: the other frame's, plus 1, or 0 */
} DecodedFrame;

typedef struct {
  Budget *budget;
  DecodedFrame actual, expected;
  Map expected_pairs;
} FramePair;

static DecodedFrame decode_frame(const Frame *frame) {
  DecodedFrame decoded = {.pair_count = frame->pair_count};
  const uint32_t *word = frame->words;
  for (uint32_t i = 0; i <= frame->hypothesis_count; i++) {
    uint32_t length = *word++;
    vec_push(&decoded.typecodes, length ? 0 : *word);
    if (length)
      vec_push(&decoded.templates, (Expression){word, length});
    word += max_u32(length, 1);
  }
  decoded.pairs = word;
  return decoded;
}

static void free_decoded_frame(DecodedFrame *decoded) {
  vec_free(&decoded->typecodes);
  vec_free(&decoded->templates);
  vec_free(&decoded->renaming);
}

/* Extends the one-to-one renaming, which must keep typecodes. */
static bool match_symbols(FramePair *pair, Symbol actual, Symbol expected) {
  if (!(actual & expected & TEMPLATE_VARIABLE))
    return actual == expected;
  actual -= TEMPLATE_VARIABLE;
  expected -= TEMPLATE_VARIABLE;
  uint32_t *target = &pair->actual.renaming.items[actual];
  uint32_t *source = &pair->expected.renaming.items[expected];
  if (*target || *source)
    return *target == expected + 1;
  *target = expected + 1;
  *source = actual + 1;
  return pair->actual.typecodes.items[actual] == pair->expected.typecodes.items[expected];
}

static bool match_templates(FramePair *pair, Expression actual, Expression expected) {
  if (actual.length != expected.length || !budget_spend(pair->budget, actual.length))
    return false;
  for (uint32_t i = 0; i < actual.length; i++)
    if (!match_symbols(pair, actual.symbols[i], expected.symbols[i]))
      return false;
  return true;
}

static uint64_t make_pair_key(uint32_t a, uint32_t b) {
  return map_make_key(min_u32(a, b), max_u32(a, b));
}

static Difference compare_prefix(void *context, const uint32_t *indices, uint32_t count) {
  FramePair *pair = context;
  DecodedFrame *actual = &pair->actual, *expected = &pair->expected;
  u32_fill_zeros(&actual->renaming, actual->typecodes.count);
  u32_fill_zeros(&expected->renaming, expected->typecodes.count);
  if (!budget_spend(pair->budget, (uint64_t)actual->typecodes.count + actual->pair_count) ||
      !match_templates(pair, vec_last(&actual->templates), vec_last(&expected->templates)))
    return DIFFERENCE_CONCLUSION;
  for (uint32_t i = 0; i < count; i++)
    if (!match_templates(pair, actual->templates.items[i], expected->templates.items[indices[i]]))
      return DIFFERENCE_HYPOTHESIS;
  const uint32_t *renaming = actual->renaming.items, *members = actual->pairs;
  for (uint32_t i = 0; count + 1 == actual->templates.count && i < actual->pair_count; i++) {
    uint64_t key = make_pair_key(renaming[members[0]] - 1, renaming[members[1]] - 1);
    if (!map_get(&pair->expected_pairs, key))
      return DIFFERENCE_PAIR;
    members += 2;
  }
  return DIFFERENCE_NONE;
}

Difference compare_frames(Budget *budget, const Frame *actual, const Frame *expected) {
  budget_spend(budget, (uint64_t)actual->word_count + expected->word_count);
  FramePair pair = {budget, decode_frame(actual), .expected = decode_frame(expected)};
  const uint32_t *members = pair.expected.pairs;
  for (uint32_t i = 0; i < expected->pair_count; i++, members += 2)
    map_put(&pair.expected_pairs, make_pair_key(members[0], members[1]), true);
  Difference difference =
      compare_statements(&(Comparison){budget, &pair, pair.actual.templates.count - 1,
                                       pair.expected.templates.count - 1, compare_prefix});
  free_decoded_frame(&pair.actual);
  free_decoded_frame(&pair.expected);
  map_free(&pair.expected_pairs);
  return difference;
}

#include "languages/logic/check/search.h"

constexpr uint32_t FINGERPRINT_POSITIONS = 16;

/* Four bits for each node near the root, numbered as in a heap, tell its kind within its sort. A
   variable sets none, so a phrase's bits are all among those of its instances. */
static uint64_t compute_fingerprint(const Phrases *phrases, Phrase phrase, uint32_t position) {
  Node node = phrase_get_node(phrases, phrase);
  if (node.name)
    return 0;
  uint32_t kind = node.kind - (node.kind < PHRASE_LOGICAL ? PHRASE_ZERO : PHRASE_EQUALS);
  uint64_t fingerprint = (uint64_t)1 << (4 * position + kind);
  if (node.left && 2 * position < FINGERPRINT_POSITIONS)
    fingerprint |= compute_fingerprint(phrases, node.left, 2 * position);
  if (node.right && 2 * position < FINGERPRINT_POSITIONS)
    fingerprint |= compute_fingerprint(phrases, node.right, 2 * position + 1);
  return fingerprint;
}

bool search_prove(Fingerprints *fingerprints, Kernel *kernel, const Phrases *phrases,
                  Phrase statement) {
  if (kernel_get_number(kernel, statement))
    return true;
  while (fingerprints->count < kernel_count_theorems(kernel) &&
         budget_spend(phrases->budget, COST_RECORD))
    vec_push(fingerprints,
             compute_fingerprint(phrases,
                                 kernel_get_theorem(kernel, fingerprints->count + 1).statement, 1));
  uint64_t missing_bits = ~compute_fingerprint(phrases, statement, 1);
  /* Oldest first: that one has the shortest derivation, as a rule. */
  uint32_t tried = 0;
  bool found = false;
  for (; tried < fingerprints->count && !found; tried++)
    found =
        !(fingerprints->items[tried] & missing_bits) &&
        kernel_match_instance(kernel, kernel_get_theorem(kernel, tried + 1).statement, statement);
  return budget_spend(phrases->budget, get_byte_cost(tried)) && found;
}

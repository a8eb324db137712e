/* An index from offsets in the root file to its rules and recorded names, built on first use.

   A macro can move text anywhere, so the ranges are neither sorted nor disjoint. The file is
   divided into buckets of equal size, and each lists the items with a range that touches it. */
#include "languages/gentzen/inspect/inspect.h"

constexpr uint32_t BUCKET_SIZE = 256;

/* All the ranges of one item must be added together. */
static void add_range(EdgeList *index, Budget *budget, Range range, uint32_t item) {
  for (uint32_t bucket = range.start / BUCKET_SIZE;
       range.start < range.end && bucket <= range.end / BUCKET_SIZE &&
       budget_spend(budget, COST_STEP);
       bucket++) {
    uint32_t latest = bucket < index->heads.count ? index->heads.items[bucket] : 0;
    if (!latest || index->edges.items[latest - 1].target != item)
      edge_list_add(index, bucket, item);
  }
}

static void add_rule(Program *program, uint32_t item) {
  const RuleEntry *entry = program->root->rules.items[item];
  EdgeList *index = &program->rule_index;
  add_range(index, program->budget, entry->definition, item);
  add_range(index, program->budget, entry->origin.extent, item);
  for (const Derivation *step = entry->proof.last; step; step = step->earlier) {
    if (!step->quoted || get_source(entry, step) != program->root)
      continue;
    add_range(index, program->budget, step->head.range, item);
    for (uint32_t i = 0; i < step->function_count + step->object_count; i++)
      add_range(index, program->budget, step->own[i].id.range, item);
    for (uint32_t i = 0; i < step->use_count; i++)
      add_range(index, program->budget, step->uses[i].range, item);
  }
}

static U32Vector list_bucket(EdgeList *index, Budget *budget, uint32_t offset) {
  U32Vector items = {};
  edge_list_get_targets(index, offset / BUCKET_SIZE, &items);
  budget_spend(budget, items.count);
  return items;
}

/* Items are added in descending order, since a bucket lists the latest first. */
U32Vector list_rules_near(Program *program, uint32_t offset) {
  if (!program->rule_index.edges.count)
    for (uint32_t i = program->root->rules.count; i-- > 0;)
      add_rule(program, i);
  return list_bucket(&program->rule_index, program->budget, offset);
}

U32Vector list_name_uses_near(Program *program, uint32_t offset) {
  const Module *root = program->root;
  if (!program->name_use_index.edges.count)
    for (uint32_t i = root->name_uses.count; i-- > 0;)
      add_range(&program->name_use_index, program->budget, root->name_uses.items[i].range, i);
  return list_bucket(&program->name_use_index, program->budget, offset);
}

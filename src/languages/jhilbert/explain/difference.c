/* Shows where a match failed. */
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/explain/explain.h"

/* A side's mark follows the path for as long as that stays within the side's written form. */
static void get_side_path(const Match *match, bool pattern_side, U32Vector *path) {
  for (uint32_t i = 1; i < match->path.count; i++) {
    MatchPair pair = match->path.items[i];
    if (pair.edge == EDGE_ARGUMENT)
      vec_push(path, pair.argument);
    else if (pair.edge == EDGE_DUMMY || pattern_side != (pair.edge == EDGE_TARGET_UNFOLDS))
      break;
  }
}

void match_get_target_path(const Match *match, U32Vector *path) {
  get_side_path(match, false, path);
}

static uint32_t report_unfoldings(const Match *match) {
  constexpr uint32_t MAX_LISTED = 12;
  Module *module = match->module;
  uint32_t count = 0;
  for (uint32_t i = 1; i < match->path.count; i++) {
    MatchPair pair = match->path.items[i], parent = match->path.items[i - 1];
    bool in_pattern = pair.edge == EDGE_PATTERN_UNFOLDS;
    if ((!in_pattern && pair.edge != EDGE_TARGET_UNFOLDS) || count++ >= MAX_LISTED)
      continue;
    View from = in_pattern ? parent.pattern : parent.target;
    SymbolId definition =
        module->table.term_symbols.items[op_get_handle(view_get_op(module, from))];
    report_unfolding(&module->report,
                     module_get_str(module, module_get_symbol(module, definition)->name),
                     view_to_display(module, from),
                     view_to_display(module, in_pattern ? pair.pattern : pair.target));
  }
  if (count > MAX_LISTED)
    note(module, "only the first %u of %u unfoldings are listed", MAX_LISTED, count);
  return count;
}

static void note_difference(const Match *match, bool after_unfolding) {
  Module *module = match->module;
  const MatchPair *pair = &vec_last(&match->path);
  bool swapped = match->rule == MATCH_CONCLUSION;
  View left = pair->pattern, right = pair->target;
  Op left_op = view_get_op(module, left), right_op = view_get_op(module, right);
  Kind left_kind = view_get_kind(module, left), right_kind = view_get_kind(module, right);
  View rival = match_get_source(match, right_op);
  if (left_kind && right_kind && !kernel_is_same_kind(module->kernel, left_kind, right_kind))
    note(module, "%v is of kind %k, but %v is of kind %k", left, left_kind, right, right_kind);
  else if (pair->edge == EDGE_ASSIGNED)
    note(module, "%v would have to be both %v and %v", pair[-1].pattern, left, right);
  else if (rival && !pair->rigid && match_can_vary(match, left_op))
    note(module, "%v and %v cannot both be %v", rival, left, right);
  else if (swapped && op_get_type(left_op) == OP_VARIABLE && op_is_dummy(module, right_op))
    note(module, "%v is in the theorem itself, so it cannot turn into %v", left, right);
  else if (after_unfolding)
    note(module, "once unfolded, %v is expected where %v is found", swapped ? right : left,
         swapped ? left : right);
  if (op_get_type(left_op) == OP_VARIABLE)
    explain_dummy(module, op_get_handle(left_op));
  if (op_get_type(right_op) == OP_VARIABLE)
    explain_dummy(module, op_get_handle(right_op));
}

void match_report(const Match *match, View pattern, View target, bool differ) {
  Module *module = match->module;
  U32Vector paths[2] = {{}, {}};
  DisplayExpr sides[2] = {view_to_display(module, pattern), view_to_display(module, target)};
  for (uint32_t i = 0; differ && i < 2; i++) {
    get_side_path(match, i == 0, &paths[i]);
    sides[i].marked = true;
    sides[i].mark_path = paths[i].items;
    sides[i].mark_depth = paths[i].count;
  }
  bool swapped = match->rule == MATCH_CONCLUSION;
  report_mismatch(&module->report, sides[swapped], sides[!swapped]);
  if (differ)
    note_difference(match, report_unfoldings(match) > 0);
  vec_free(&paths[0]);
  vec_free(&paths[1]);
}

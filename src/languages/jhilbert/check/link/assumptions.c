#include "languages/jhilbert/check/link/assumptions.h"

#include "languages/jhilbert/check/link/bound_kinds.h"
#include "languages/jhilbert/check/link/guesses.h"
#include "languages/jhilbert/check/module/diagnose.h"

const char *const ASSUMPTION_CODES[ASSUMPTION_COUNT] = {
    [ASSUMES_GUESS] = "hidden-dummy",
    [ASSUMES_PARAMETER] = "parameter-statements",
    [ASSUMES_JOIN] = "kinds-joined",
};

static Severity get_severity(const Module *module, Assumption assumption) {
  return get_unchecked_severity(module->context->session, ASSUMPTION_CODES[assumption]);
}

/* Warnings must not make a valid file exceed the `diagnostics` limit, so they stop at half of it.
 */
static bool has_enough_warnings(const Module *module, Assumption assumption) {
  return get_severity(module, assumption) == SEVERITY_WARNING &&
         module->report.diagnostics.count > module->budget->limits[LIMIT_DIAGNOSTICS] / 2;
}

/* The command is flagged even with no warning, as an edit before it may bring the count below that
 * cap. */
void record_assumption(Module *module, Assumption assumption) {
  module_get_command(module)->assumes |= 1U << assumption;
  module_get_command(module)->flagged = true;
  module->report.open = false;
}

void report_assumption(Module *module, Assumption assumption, Range range, const char *format,
                       ...) {
  record_assumption(module, assumption);
  if (has_enough_warnings(module, assumption))
    return;
  va_list arguments;
  va_start(arguments, format);
  module_vreport(module, get_severity(module, assumption), ASSUMPTION_CODES[assumption], range,
                 format, arguments);
  va_end(arguments);
}

static const Link *get_import(const Module *module, uint32_t command) {
  const Link *link = &module->links.items[module->commands.items[command].link];
  return link->keyword == KEYWORD_IMPORT && link->sound ? link : nullptr;
}

static bool has_kind(Module *module, const Link *import, Kind kind) {
  uint32_t count = import->interface->table.kind_names.count;
  for (Kind theirs = 1; theirs < count && module_spend(module, COST_STEP); theirs++)
    if (import->kinds[theirs] &&
        kernel_require_same_kind(module->kernel, import->kinds[theirs], kind))
      return true;
  return false;
}

/* `a` and `b` are distinct here, so they are distinct in an import that has both. */
static bool warn_if_kinds_distinct(Module *module, Kind a, Kind b, Range range) {
  for (uint32_t i = 0; i < module->commands.count && module_spend(module, COST_STEP); i++) {
    const Command *command = &module->commands.items[i];
    const Link *link = get_import(module, i);
    if (!link || !has_kind(module, link, a) || !has_kind(module, link, b))
      continue;
    report_assumption(module, ASSUMES_JOIN, range,
                      "this joins the kinds %k and %k, which %n keeps apart", a, b, link->locator);
    note_range(module, command_get_name_range(command),
               "the statements of this import may be true only while the two are apart");
    return true;
  }
  return false;
}

typedef VEC(BoundKind) BoundKinds;

/* Those of the imports before the current command. */
static BoundKinds list_earlier_bound_kinds(Module *module) {
  BoundKinds all = {};
  for (uint32_t i = 0; i < module->commands.count && module_spend(module, COST_STEP); i++) {
    const Link *import = get_import(module, i);
    for (uint32_t j = 0; import && j < import->bound_kind_count && module_spend(module, COST_STEP);
         j++)
      vec_push(&all, import->bound_kinds[j]);
  }
  return all;
}

static void note_binder(Module *module, BoundKind bound) {
  const Symbol *term = get_term_symbol(module, bound.binder);
  note_symbol(module, module, term,
              "statements about %n may be true only while it binds a variable", term->name);
}

/* Axioms about a binder take what it binds to be a variable. Two harmless imports can prove
   anything once a compound of the one may stand where the other binds. A kind gets the warning
   once, but each further join that brings it compounds is as unchecked as the first. */
static bool warn_if_bound(Module *module, Kind kind, Kind other, Range range) {
  if (kernel_is_atomic(module->kernel, other))
    return false;
  BoundKinds earlier = list_earlier_bound_kinds(module);
  bool unchecked = false, warned = false;
  for (uint32_t i = 0; i < earlier.count && !warned && budget_is_ok(module->budget); i++) {
    BoundKind bound = earlier.items[i];
    if (!is_source_of(module, kind, bound) ||
        !has_compounds(module, (BoundKind){other, .guessed = bound.guessed}))
      continue;
    unchecked = true;
    record_assumption(module, ASSUMES_JOIN);
    if (has_compounds(module, bound))
      continue;
    warned = true;
    report_assumption(
        module, ASSUMES_JOIN, range,
        "this joins %k, a kind of bound variables, with %k, which has compound expressions", kind,
        other);
    note_binder(module, bound);
  }
  vec_free(&earlier);
  return unchecked;
}

/* A join that repeats what holds already must not make that look checked. Once warnings are capped,
 * the search for a reason is skipped. */
static bool is_unchecked(Module *module, Kind a, Kind b, Range range) {
  if (kernel_require_same_kind(module->kernel, a, b))
    return true;
  if (has_enough_warnings(module, ASSUMES_JOIN)) {
    record_assumption(module, ASSUMES_JOIN);
    return true;
  }
  return warn_if_kinds_distinct(module, a, b, range) || warn_if_bound(module, a, b, range) ||
         warn_if_bound(module, b, a, range);
}

/* An interface by itself has no import to contradict. */
void join_kinds(Module *module, Symbol join, Range range) {
  bool unchecked = !module->source.is_interface && !join.is_alias &&
                   is_unchecked(module, join.handle, join.other, range);
  module_join(module, join, unchecked);
}

static void warn_of_compounds(Module *module, BoundKind bound, Range range) {
  Command *import = module_get_command(module);
  import->taints = true;
  if (import->assumes >> ASSUMES_JOIN & 1)
    return; /* it, or a join that it depends on, has had the warning */
  report_assumption(
      module, ASSUMES_JOIN, range,
      "with this import, %k is a kind of bound variables and also has compound expressions",
      bound.kind);
  note_binder(module, bound);
  suggest_same_variable(module, bound.kind);
}

/* Whether an earlier import binds the kind too, and has had the warning. */
static bool was_kind_reported(Module *module, const BoundKinds *earlier, Kind kind) {
  for (uint32_t i = 0; i < earlier->count && module_spend(module, COST_STEP); i++)
    if (kernel_require_same_kind(module->kernel, earlier->items[i].kind, kind) &&
        has_compounds(module, earlier->items[i]))
      return true;
  return false;
}

void warn_if_import_unbinds(Module *module, const Link *current, Range range) {
  BoundKinds earlier = list_earlier_bound_kinds(module);
  for (uint32_t i = 0; i < earlier.count; i++) {
    BoundKind bound = earlier.items[i];
    if (has_compounds(module, bound) && !had_compounds(module, bound))
      warn_of_compounds(module, bound, range);
    else if (gains_compounds(module, bound))
      module_get_command(module)->taints = true;
  }
  bool binds_compounds = false;
  for (uint32_t i = 0; i < current->bound_kind_count; i++) {
    BoundKind bound = current->bound_kinds[i];
    if (!has_compounds(module, bound))
      continue;
    binds_compounds = true;
    if (!was_kind_reported(module, &earlier, bound.kind))
      warn_of_compounds(module, bound, range);
  }
  if (binds_compounds)
    record_assumption(module, ASSUMES_JOIN);
  vec_free(&earlier);
}

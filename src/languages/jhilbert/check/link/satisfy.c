#include "languages/jhilbert/check/link/satisfy.h"

#include "languages/jhilbert/check/link/substitute.h"
#include "languages/jhilbert/check/link/translate.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/module/lookup.h"

static Link *get_link(const Requirement *required) {
  return &required->module->links.items[required->link];
}

/* Starts the error with `format`. Always false. */
static bool report_unsatisfied(const Requirement *required, const Symbol *ours, const char *format,
                               ...) {
  Module *module = required->module;
  const Module *interface = get_link(required)->interface;
  va_list arguments;
  va_start(arguments, format);
  module_vreport(module, SEVERITY_ERROR,
                 required->exported ? "export-mismatch" : "parameter-mismatch",
                 required->blamed.range, format, arguments);
  va_end(arguments);
  note_symbol(module, interface, required->theirs, "the interface asks for it here");
  if (ours)
    note_symbol(module, module, ours, "this file has it from here");
  return false;
}

/* Fails with no diagnostic, because an earlier error is the cause. */
static bool fail_silently(const Requirement *required) {
  required->module->draft.silenced = true;
  return false;
}

static bool satisfy_join(const Requirement *required) {
  const Module *module = required->module;
  Kind a = get_link(required)->kinds[required->theirs->handle];
  Kind b = get_link(required)->kinds[required->theirs->other];
  if (!a || !b)
    return fail_silently(required);
  return kernel_require_same_kind(module->kernel, a, b) ||
         report_unsatisfied(required, nullptr,
                            "the kinds %k and %k must be one kind, joined by `kindbind`", a, b);
}

/* `position` is 0 for the result, and counts the arguments from 1. */
static bool satisfy_kind(const Requirement *required, const Symbol *ours, uint32_t position,
                         Kind theirs, Kind found) {
  const Module *module = required->module;
  Kind needed = get_link(required)->kinds[theirs];
  if (!needed)
    return fail_silently(required);
  if (kernel_require_same_kind(module->kernel, needed, found))
    return true;
  if (position == 0)
    return report_unsatisfied(required, ours, "%n must give kind %k, but here it gives %k",
                              required->name, needed, found);
  return report_unsatisfied(required, ours,
                            "argument %u of %n must be of kind %k, but here it is of kind %k",
                            position, required->name, needed, found);
}

/* A term is met by a term or a definition with the same result kind and input kinds. */
static bool satisfy_shape(const Requirement *required, const Symbol *ours) {
  const Kernel *kernel = required->module->kernel,
               *their_kernel = get_link(required)->interface->kernel;
  Term term = required->theirs->handle;
  TermInfo needed = kernel_get_term(their_kernel, term),
           found = kernel_get_term(kernel, ours->handle);
  if (needed.arity != found.arity)
    return report_unsatisfied(required, ours, "%n must take %u argument%p, but here it takes %u",
                              required->name, needed.arity, found.arity);
  for (uint32_t i = 0; i < needed.arity; i++)
    if (!satisfy_kind(required, ours, i + 1, kernel_get_input_kind(their_kernel, term, i),
                      kernel_get_input_kind(kernel, ours->handle, i)))
      return false;
  return module_spend(required->module, needed.arity) &&
         satisfy_kind(required, ours, 0, needed.result, found.result);
}

/* A definition is met only by a definition that unfolds to the same. */
static bool satisfy_definiens(const Requirement *required, const Symbol *ours) {
  Module *module = required->module;
  if (ours->type != SYMBOL_DEFINITION)
    return report_unsatisfied(
        required, ours, "%n must be a definition, but here it is a plain term", required->name);
  Claim theirs;
  if (!link_translate(module, get_link(required), &required->theirs->written, &theirs))
    return fail_silently(required);
  U32Vector fresh = {};
  link_list_fresh_variables(module, get_link(required), required->theirs->handle, &fresh);
  bool met = kernel_check_definition(module->kernel, ours->handle, theirs.groups, theirs.code,
                                     (Slice){fresh.items, fresh.count});
  vec_free(&fresh);
  if (met)
    return true;
  report_unsatisfied(required, ours, "%n is not defined here as the interface defines it",
                     required->name);
  record_finding(module, (Finding){FINDING_DEFINITIONS, .theirs = theirs, .ours = ours->written});
  return false;
}

static bool satisfy_term(const Requirement *required, const Symbol *ours) {
  bool is_definition = required->theirs->type == SYMBOL_DEFINITION;
  if (!satisfy_shape(required, ours) ||
      !(is_definition ? satisfy_definiens : check_substitute)(required, ours))
    return false;
  get_link(required)->terms[required->theirs->handle] = ours->handle;
  /* The interface's statements will hold this definiens, where no kinds are compared again. */
  if (kernel_get_term(required->module->kernel, ours->handle).needs_unchecked_join)
    module_get_command(required->module)->assumes |= 1U << ASSUMES_JOIN;
  return true;
}

static void report_statement(const Requirement *required, const Symbol *ours, Claim theirs,
                             Verdict verdict) {
  Module *module = required->module;
  if (verdict.fault == ERROR_HYPOTHESIS)
    report_unsatisfied(required, ours, "%n has a different number of hypotheses here: %u, not %u",
                       required->name, ours->written.hypothesis_count, theirs.hypothesis_count);
  else if (verdict.fault == ERROR_PAIR)
    report_unsatisfied(required, ours,
                       "%n needs %w and %w to be distinct, and the interface does not say so",
                       required->name, verdict.pair[0], verdict.pair[1]);
  else
    report_unsatisfied(required, ours, "%n does not state here what the interface states",
                       required->name);
  record_finding(module, (Finding){FINDING_STATEMENTS, .theirs = theirs, .ours = ours->written});
}

/* One file has one variable of a name, so matching by name is a one-to-one renaming. */
static bool has_same_name(const Module *module, Variable a, Variable b) {
  Kernel *kernel = module->kernel;
  return module->table.variable_names.items[a] == module->table.variable_names.items[b] &&
         kernel_require_same_kind(kernel, kernel_get_variable(kernel, a).kind,
                                  kernel_get_variable(kernel, b).kind);
}

/* Most interfaces repeat each theorem word for word, which can be seen without building either. */
static bool is_verbatim(const Module *module, const Claim *theirs, const Claim *ours) {
  if (theirs->code.count != ours->code.count || theirs->groups.count != ours->groups.count ||
      !module_spend(module, ours->code.count + ours->groups.count))
    return false;
  for (uint32_t i = 0; i < ours->code.count; i++) {
    Op a = theirs->code.words[i], b = ours->code.words[i];
    if (a != b && !(op_get_type(a | b) == OP_VARIABLE &&
                    has_same_name(module, op_get_handle(a), op_get_handle(b))))
      return false;
  }
  for (uint32_t i = 0; i < ours->groups.count; i++) {
    Variable a = theirs->groups.words[i], b = ours->groups.words[i];
    if (a != b && !(a && b && has_same_name(module, a, b)))
      return false;
  }
  return true;
}

/* The same words need not give the same hidden pairs, which depend on the proof. */
Verdict satisfy_claim(Module *module, const Symbol *ours, Claim theirs) {
  if (!kernel_has_hidden_pairs(module->kernel, ours->handle) &&
      is_verbatim(module, &theirs, &ours->written))
    return (Verdict){.fault = ERROR_NONE};
  return kernel_check_statement(module->kernel, ours->handle, theirs);
}

static bool satisfy_statement(const Requirement *required, Symbol *ours) {
  Module *module = required->module;
  if (!ours->handle && !link_statement(module, ours))
    return false;
  Arena mark = module->arena;
  Claim theirs;
  bool met = link_translate(module, get_link(required), &required->theirs->written, &theirs) ||
             fail_silently(required);
  if (met) {
    Verdict verdict = satisfy_claim(module, ours, theirs);
    met = verdict.fault == ERROR_NONE;
    if (!met)
      report_statement(required, ours, theirs, verdict);
  }
  arena_rewind(&module->arena, mark);
  return met;
}

static bool report_absent(const Requirement *required) {
  Module *module = required->module;
  const char *noun = symbol_get_noun(required->theirs->type);
  if (module_get_command(module)->incomplete)
    return fail_silently(required);
  if (required->exported)
    return report_unsatisfied(required, nullptr,
                              "the interface needs %s %n, and this file has none", noun,
                              required->name);
  return report_unsatisfied(required, nullptr,
                            "the parameter %n must provide %s %n, and there is none",
                            required->blamed.name, noun, required->name);
}

bool satisfy_symbol(const Requirement *required) {
  SymbolType type = required->theirs->type;
  if (type == SYMBOL_JOIN)
    return satisfy_join(required);
  Symbol *ours = module_lookup(required->module, get_namespace(type), required->name);
  if (!ours || ours->type == SYMBOL_VARIABLE)
    return report_absent(required);
  if (ours->broken)
    return fail_silently(required);
  if (type == SYMBOL_AXIOM)
    return satisfy_statement(required, ours);
  if (type != SYMBOL_KIND)
    return satisfy_term(required, ours);
  get_link(required)->kinds[required->theirs->handle] = ours->handle;
  return true;
}

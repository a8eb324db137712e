#include "languages/gentzen/check/names/finding.h"

#include "languages/gentzen/check/names/names.h"

void attach_finding(Module *module, Finding finding) {
  finding.opaque_count = module->program->made_opaque.count;
  report_attach(&module->source.report, &finding, sizeof finding);
}

Module *get_source(const RuleEntry *entry, const Derivation *step) {
  const Kernel *kernel = &entry->origin.module->program->kernel;
  return step->quoted ? kernel->quoted.items[get_node(&kernel->types, step->quoted)->link].origin
                      : entry->origin.module;
}

Str get_error_head(Program *program, KernelError error) {
  const Derivation *step = error.step;
  bool chosen = step->rule && error.kind != ERROR_NO_VARIANT && error.kind != ERROR_AMBIGUOUS;
  Str head = get_id_text(program, chosen ? step->rule->id : step->head);
  return head.length ? head : STR("the supplied function");
}

/* The invocation's head and its written objects. */
static Range get_invocation_range(const Derivation *step) {
  Range range = step->head.range;
  for (uint32_t i = 0; i < step->use_count; i++)
    range = range_join(range, step->uses[i].range);
  return range;
}

/* The invocation, in the definition itself, whose value needs this function. */
static const Derivation *find_unquoted_parent(const Derivation *step) {
  while (step->quoted)
    step = step->parent;
  return step;
}

/* For a `{…}` from a library, the error goes to the invocation that needs it. The format
   may name the head of the invocation, with `%q`. */
static void report_proof_error(const Finding *finding, const char *code, Range range,
                               const char *format) {
  const RuleEntry *entry = finding->entry;
  KernelError error = finding->error;
  Module *module = entry->origin.module, *written_in = get_source(entry, error.step);
  Range use = get_invocation_range(find_unquoted_parent(error.step));
  /* An error before the first would be dropped, but this one follows from no other. */
  bool at_use = written_in != module || (error.step->quoted && module->source.failed &&
                                         range.start < module->source.first_error);
  add_error(module, code, at_use ? use : range, format, get_error_head(module->program, error));
  if (at_use)
    add_note(module, make_span(written_in, range), "in this rule in braces");
  else if (error.step->quoted)
    add_note(module, make_span(module, use),
             "the rule in braces is checked because a value that contains it is made here");
}

static void report_unknown_rule(const Finding *finding) {
  const RuleEntry *entry = finding->entry;
  KernelError error = finding->error;
  Module *module = entry->origin.module;
  Id id = error.step->head;
  Variants variants = {error.environment.scope, id.name, id.variant, nullptr};
  if (!variants_advance(&variants)) {
    if (error.step->quoted)
      report_proof_error(finding, "unknown-name", id.range, "there is no rule named %q here");
    else
      report_unknown_name(module, error.environment, SPACE_RULE, id, error.step->scope);
    return;
  }
  const RuleEntry *later = get_entry(module->program, variants.binding->entity);
  if (later == entry) {
    report_proof_error(finding, "declared-later", id.range, "%q cannot invoke itself");
    add_note(module, NO_SPAN, "to repeat something, use `count`, `fold` or `loop`");
    return;
  }
  report_proof_error(finding, "declared-later", id.range, "%q comes too late to be invoked here");
  add_note(module, get_origin_span(&later->origin),
           "a rule sees only what is declared or imported before its own declaration");
}

/* An unknown name among the arguments after the objects was probably meant as an object. */
static const Function *find_unknown_argument(Budget *budget, KernelError error) {
  const Derivation *step = error.step;
  for (const Function *argument = step->next_argument; argument; argument = argument->next) {
    Variants variants = {error.environment.scope, argument->head.name, argument->head.variant,
                         nullptr};
    if (argument->kind != HEAD_NAME || argument->brackets || argument->arguments ||
        variants_advance(&variants))
      continue;
    const Variable *variable = step->scope;
    while (variable && variable->id.name != argument->head.name && budget_spend(budget, COST_STEP))
      variable = variable->previous;
    if (!variable && !step->quoted)
      return argument;
  }
  return nullptr;
}

static bool is_count_error(ErrorKind kind) {
  return kind == ERROR_OBJECT_COUNT || kind == ERROR_SUPPLIED_TWICE ||
         kind == ERROR_FUNCTION_COUNT || kind == ERROR_NO_VARIANT;
}

static Range get_error_range(KernelError error) {
  switch (error.kind) {
  case ERROR_BRACKET_FUNCTIONS:
  case ERROR_BRACKET_OBJECTS:
    return error.function->brackets->range;
  case ERROR_REPEATED_NAME:
    return error.step->own[error.index].id.range;
  case ERROR_OBJECT_INVOKED:
  case ERROR_HIDDEN_CONTEXT:
    return error.step->head.range;
  case ERROR_HIDDEN_OBJECT:
    return error.step->uses[error.index].range;
  default:
    return get_invocation_range(error.step);
  }
}

static const char *const CODES[] = {
    [ERROR_BRACKET_FUNCTIONS] = "arity",
    [ERROR_BRACKET_OBJECTS] = "arity",
    [ERROR_REPEATED_NAME] = "duplicate-name",
    [ERROR_OBJECT_INVOKED] = "not-a-function",
    [ERROR_HIDDEN_OBJECT] = "hidden-variable",
    [ERROR_HIDDEN_CONTEXT] = "hidden-variable",
    [ERROR_OBJECT_COUNT] = "arity",
    [ERROR_SUPPLIED_TWICE] = "arity",
    [ERROR_FUNCTION_COUNT] = "arity",
    [ERROR_PACK] = "pack",
    [ERROR_MISMATCH] = "type-mismatch",
    [ERROR_NO_VARIANT] = "no-variant",
    [ERROR_AMBIGUOUS] = "ambiguous-variant",
    [ERROR_PARAMETER_UNKNOWN] = "rule-parameter",
    [ERROR_PARAMETER_CYCLE] = "rule-parameter",
};

void report_kernel_error(RuleEntry *entry, KernelError error) {
  Module *module = entry->origin.module;
  Program *program = module->program;
  /* Both kinds are already reported. */
  if (error.kind == ERROR_LIMIT || error.kind == ERROR_BROKEN_RULE)
    return;
  Finding finding = {.kind = FINDING_KERNEL_ERROR, .entry = entry, .error = error};
  finding.cyclic = program->kernel.types.cyclic;
  if (error.kind == ERROR_UNKNOWN_RULE) {
    report_unknown_rule(&finding);
    return;
  }
  const Function *unknown =
      is_count_error(error.kind) ? find_unknown_argument(program->budget, error) : nullptr;
  if (unknown) {
    report_unknown_name(module, error.environment, SPACE_RULE, unknown->head, error.step->scope);
    return;
  }
  /* A fallback message, used only if a limit is exceeded before explain/ replaces it. */
  report_proof_error(&finding, CODES[error.kind], get_error_range(error),
                     "this does not prove its sequent");
  attach_finding(module, finding);
}

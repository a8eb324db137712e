#include "languages/gentzen/explain/explain.h"

#include "languages/gentzen/explain/explainer.h"

#define note_expression(explainer, ...)                                                            \
  report_expression_note((explainer)->report, NO_SPAN, __VA_ARGS__)

static void note_rule_type(const Explainer *explainer) {
  const Derivation *step = explainer->step;
  Program *program = explainer->program;
  DisplayExpr type = step->rule ? display_rule(get_entry(program, step->rule))
                                : display_signature(program, step->signature);
  note_expression(explainer, type, "%q has the type", explainer->head);
}

static void explain_brackets(const Explainer *explainer) {
  const Derivation *step = explainer->step;
  const Brackets *brackets = explainer->error.function->brackets;
  bool functions = explainer->error.kind == ERROR_BRACKET_FUNCTIONS;
  set_message(explainer,
              functions ? "this function has %u premise%p, but the list names %u before a `/`"
                        : "this function has %u object%p, but the list names %u",
              functions ? step->function_count : step->object_count,
              functions ? brackets->function_count : brackets->object_count);
  note_expression(explainer, display_own_objects(explainer->program, step),
                  "name each in order, or `_` to ignore it; its own objects are");
}

static void explain_hidden(const Explainer *explainer) {
  const Derivation *step = explainer->step;
  Program *program = explainer->program;
  const Use *use =
      explainer->error.kind == ERROR_HIDDEN_OBJECT ? &step->uses[explainer->error.index] : nullptr;
  Side side = use ? use->variable->term.side : explainer->error.index;
  const char *noun = side == SIDE_INPUT ? "input" : "output";
  if (use)
    set_message(explainer, "the %s %S is hidden here", noun,
                get_variable_text(program, use->variable));
  else
    set_message(explainer, "%q needs the rule's context of %ss, which is hidden here",
                explainer->head, noun);
  const Derivation *barrier = step->barrier[side]->parent;
  report_note(explainer->report, make_span(explainer->written_in, barrier->head.range),
              "this premise of %q has no context on the %s, so it sees no outer %ss",
              get_id_text(program, barrier->head), side == SIDE_INPUT ? "left" : "right", noun);
  note_expression(explainer, display_scope(program, &explainer->entry->proof, step),
                  "what is visible here");
}

static void note_literal_argument(const Explainer *explainer) {
  const Function *argument = explainer->step->next_argument;
  if (argument && !argument->brackets &&
      (argument->kind == HEAD_NUMBER || argument->kind == HEAD_STRING))
    report_note(explainer->report, make_span(explainer->written_in, argument->head.range),
                "a literal is a function, not an object: name its value first, as in `7 + [x] …`");
}

static void explain_count(const Explainer *explainer) {
  const Derivation *step = explainer->step;
  const Sequent *conclusion = &step->signature->conclusion;
  bool has_pack = sequent_find_pack_position(conclusion) != NOT_FOUND;
  if (explainer->error.kind == ERROR_FUNCTION_COUNT)
    set_message(explainer, "%q takes %u function%p, but is given %u", explainer->head,
                step->signature->premise_count, step->written_premises);
  else
    set_message(explainer, "%q takes %s%u object%p, but is given %u", explainer->head,
                has_pack ? "at least " : "", conclusion->count - has_pack, step->use_count);
  if (explainer->error.kind == ERROR_SUPPLIED_TWICE)
    report_note(explainer->report, NO_SPAN,
                "what is left out would be supplied from the function's own last objects, but %S "
                "is written already",
                get_variable_text(explainer->program, step->uses[explainer->error.index].variable));
  note_literal_argument(explainer);
  note_rule_type(explainer);
}

static void explain_pack(const Explainer *explainer) {
  const Use *use = &explainer->step->uses[explainer->error.index];
  const char *format = !use->variable->term.pack ? "%q expects a pack here, but %S is one object"
                       : !use->expected.pack
                           ? "%q expects one object here, but %S is a pack"
                           : "%q expects another pack, or one on the other side, than %S";
  set_message(explainer, format, explainer->head,
              get_variable_text(explainer->program, use->variable));
}

static void note_variant(const Explainer *explainer, const Rule *rule, bool fix) {
  Str name = get_id_text(explainer->program, rule->id);
  note_expression(explainer, display_rule(get_entry(explainer->program, rule)), "%q has the type",
                  name);
  if (fix && explainer->written_in == explainer->module)
    report_fix(explainer->report, make_span(explainer->written_in, explainer->step->head.range),
               name, "write %q", name);
}

static void explain_variants(const Explainer *explainer) {
  constexpr uint32_t MAX_VARIANTS = 8;
  const Derivation *step = explainer->step;
  KernelError error = explainer->error;
  if (error.kind == ERROR_AMBIGUOUS) {
    set_message(explainer, "more than one variant of %q fits these objects", explainer->head);
    note_variant(explainer, error.candidates[0], true);
    note_variant(explainer, error.candidates[1], true);
    return;
  }
  set_message(explainer, "no variant of %q fits these arguments", explainer->head);
  uint32_t unused;
  note_expression(explainer, display_objects(explainer->program, step, false, NOT_FOUND, &unused),
                  "it is given %u function%p and the objects", step->written_premises);
  Variants variants = {error.environment.scope, step->head.name, 0, nullptr};
  uint32_t count = 0;
  while (count < MAX_VARIANTS && budget_spend(explainer->program->budget, COST_LOOKUP) &&
         variants_advance(&variants)) {
    if (variants.binding->order < error.environment.order) {
      note_variant(explainer, variants.binding->entity, false);
      count++;
    }
  }
}

static void explain_parameter(const Explainer *explainer) {
  Program *program = explainer->program;
  Str name = get_name_text(program, explainer->error.index);
  bool cycle = explainer->error.kind == ERROR_PARAMETER_CYCLE;
  set_message(explainer,
              cycle ? "%q makes a value whose rule parameter %q needs itself"
                    : "%q makes a value, but its rule parameter %q is not known to be a `{…}`",
              explainer->head, name);
  note_expression(explainer, display_type(program, explainer->error.type),
                  "the value contains that rule, which here is");
}

static void explain_kernel_error(const Explainer *explainer) {
  const Derivation *step = explainer->step;
  switch (explainer->error.kind) {
  case ERROR_BRACKET_FUNCTIONS:
  case ERROR_BRACKET_OBJECTS:
    explain_brackets(explainer);
    break;
  case ERROR_REPEATED_NAME:
    set_message(explainer, "%S is named twice in this list",
                get_variable_text(explainer->program, &step->own[explainer->error.index]));
    break;
  case ERROR_OBJECT_INVOKED:
    set_message(explainer, "%q is an object, but a rule or a function belongs here",
                explainer->head);
    report_note(explainer->report, NO_SPAN,
                "objects come before functions; `init x k` sends the input `x` to the output `k`");
    break;
  case ERROR_HIDDEN_OBJECT:
  case ERROR_HIDDEN_CONTEXT:
    explain_hidden(explainer);
    break;
  case ERROR_PACK:
    explain_pack(explainer);
    break;
  case ERROR_MISMATCH:
    explain_mismatch(explainer);
    break;
  case ERROR_NO_VARIANT:
  case ERROR_AMBIGUOUS:
    explain_variants(explainer);
    break;
  case ERROR_PARAMETER_UNKNOWN:
  case ERROR_PARAMETER_CYCLE:
    explain_parameter(explainer);
    break;
  default:
    explain_count(explainer);
  }
}

/* Sets `opaque` on the synonyms that exports made opaque after the finding. */
static void set_later_opacity(Program *program, const Finding *finding, bool opaque) {
  const U32Vector *numbers = &program->made_opaque;
  budget_spend(program->budget, (uint64_t)COST_STEP * (numbers->count - finding->opaque_count));
  for (uint32_t i = finding->opaque_count; i < numbers->count; i++)
    program->kernel.types.synonyms.items[numbers->items[i]].opaque = opaque;
}

static void explain_definition(Program *program, Report *report, const Finding *finding) {
  Explainer explainer = {.program = program,
                         .module = finding->entry->origin.module,
                         .written_in = get_source(finding->entry, finding->error.step),
                         .report = report,
                         .entry = finding->entry,
                         .error = finding->error,
                         .cyclic = finding->cyclic,
                         .step = finding->error.step,
                         .head = get_error_head(program, finding->error)};
  set_later_opacity(program, finding, false);
  explain_kernel_error(&explainer);
  set_later_opacity(program, finding, true);
}

/* Notes a library's first error or, if that is an import's, the error at the end of the chain. */
static void explain_library(Program *program, Report *report, const Module *library) {
  const Diagnostic *cause = report_find_first_error(&library->source.report);
  const Finding *finding = cause->finding;
  while (finding && finding->kind == FINDING_LIBRARY_ERROR) {
    budget_spend(program->budget, COST_STEP);
    cause = report_find_first_error(&finding->library->source.report);
    finding = cause->finding;
  }
  SCOPED(report_free) Report worded = {.budget = program->budget};
  report_copy(&worded, cause);
  if (finding && finding->kind == FINDING_KERNEL_ERROR)
    explain_definition(program, &worded, finding);
  report_note(report, cause->span, "%S", vec_last(&worded.diagnostics).message);
}

void explain_finding(Program *program, const Finding *finding) {
  Report *report = &program->explained;
  switch (finding->kind) {
  case FINDING_KERNEL_ERROR:
    explain_definition(program, report, finding);
    break;
  case FINDING_NOT_PRINCIPAL:
    report_expression_note(report, NO_SPAN, display_rule(finding->entry),
                           "the rule that makes the value comes first, then the one that takes it; "
                           "this one has the type");
    break;
  case FINDING_MISSING_ELIMINATION:
    report_expression_note(report, NO_SPAN, display_signature(program, &finding->signature),
                           "add `%S = …;` of the type", finding->header);
    break;
  case FINDING_LIBRARY_ERROR:
    explain_library(program, report, finding->library);
    break;
  }
  program->retained_shapes = program->shapes.count;
}

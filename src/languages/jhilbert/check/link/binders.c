#include "languages/jhilbert/check/link/binders.h"

#include "base/diagnostics/suggest.h"
#include "base/protocol/assumes.h"
#include "languages/jhilbert/check/link/guesses.h"
#include "languages/jhilbert/check/module/diagnose.h"

static bool fits_arity(const Annotations *annotations, const Annotation *annotation,
                       uint32_t arity) {
  Slice positions = annotation_get_positions(annotations, annotation);
  for (uint32_t i = 0; i < positions.count; i++)
    if (positions.words[i] > arity || (i > 0 && positions.words[i] == positions.words[0]))
      return false;
  return annotation->type == ANNOTATION_BINDER || arity == 1;
}

Term binders_add_term(Module *module, Name name, Kind result, Slice input_kinds) {
  const Annotations *annotations = &module->source.annotations;
  Binder binder = {.guessed = true};
  U32Vector bindings = {};
  for (Annotation *annotation = annotations_get_first(annotations, name); annotation;
       annotation = annotations_get_next(annotations, annotation)) {
    if (annotation->range.start < module_get_command(module)->range.end ||
        !fits_arity(annotations, annotation, input_kinds.count))
      continue;
    annotation->applied = true;
    binder.guessed = false;
    binder.same_variable |= annotation->type == ANNOTATION_SAME_VARIABLE;
    Slice positions = annotation_get_positions(annotations, annotation);
    for (uint32_t i = 1; i < positions.count; i++) {
      vec_push(&bindings, positions.words[0] - 1);
      vec_push(&bindings, positions.words[i] - 1);
    }
  }
  binder.bindings = make_slice(&bindings, 0, bindings.count);
  Term term =
      kernel_add_term(module->kernel, result, input_kinds, binder.guessed ? nullptr : &binder);
  vec_free(&bindings);
  return term;
}

/* An annotation is void while a kind that it refers to has compound expressions. */
static bool has_effect(const Module *module, const Annotation *annotation) {
  const Symbol *symbol = module_lookup(module, SPACE_TERM, annotation->term);
  if (!annotation->applied || !symbol->handle)
    return annotation->applied;
  Slice positions = annotation_get_positions(&module->source.annotations, annotation);
  Kind kind = positions.count
                  ? kernel_get_input_kind(module->kernel, symbol->handle, positions.words[0] - 1)
                  : kernel_get_term(module->kernel, symbol->handle).result;
  return kernel_is_atomic(module->kernel, kind);
}

static const char *explain_no_effect(const Module *module, const Annotation *annotation) {
  if (annotation->applied)
    return "its variable's kind has compound expressions, so a `#@ same-variable` may be missing";
  if (annotation->type == ANNOTATION_MALFORMED)
    return "it is not `#@ binder TERM BOUND SCOPE…`, `#@ same-variable TERM`, `#@ notation …` or "
           "`#@ avoids NAME…`";
  if (annotation->type == ANNOTATION_AVOIDS)
    return "only a theorem can avoid something, and an interface has none";
  const Symbol *term =
      module->source.is_interface ? module_lookup(module, SPACE_TERM, annotation->term) : nullptr;
  if (!term || term->link || term->type != SYMBOL_TERM)
    return "it must stand in the interface whose `term` command declares the term";
  if (annotation->range.start < module->commands.items[term->command].range.end)
    return "it must come after the `term` command";
  if (annotation->type == ANNOTATION_SAME_VARIABLE)
    return "a same-variable term takes exactly one argument";
  return "the numbers must be those of the term's arguments, and no argument is bound in itself";
}

static void suggest_keyword(Module *module, const Annotation *annotation) {
  static const char *const KNOWN[] = {"binder", "same-variable", "notation", "avoids"};
  Str line = str_slice(module_get_text(module), 0, annotation->range.end);
  Token keyword = annotation_get_keyword(line, annotation);
  if (keyword.type != TOKEN_WORD)
    return;
  Suggestion suggestion;
  suggest_begin(&suggestion, module->budget, get_token_text(line, keyword));
  for (uint32_t i = 0; i < COUNT_OF(KNOWN); i++) {
    if (str_is(suggestion.typed, KNOWN[i]))
      return;
    suggest_consider(&suggestion, make_str(KNOWN[i]));
  }
  suggest_report(&suggestion, &module->page_report,
                 module_make_span(module, get_token_range(keyword)));
}

/* A file may use `#@` as decoration, so the number of diagnostics is capped. The cap is per
   severity, so that warnings cannot hide an error. */
void binders_report_ineffective(Module *module) {
  constexpr uint32_t MAX_PER_SEVERITY = 20;
  uint32_t counts[SEVERITY_WARNING + 1] = {};
  Severity invalid_severity = get_unchecked_severity(module->context->session, "annotation");
  for (uint32_t i = 0; i < module->source.annotations.list.count; i++) {
    const Annotation *annotation = &module->source.annotations.list.items[i];
    bool is_judged_later = annotation->type == ANNOTATION_NOTATION ||
                           (annotation->type == ANNOTATION_AVOIDS && !module->source.is_interface);
    Severity severity = annotation->applied ? SEVERITY_WARNING : invalid_severity;
    if (is_judged_later || has_effect(module, annotation) || counts[severity]++ >= MAX_PER_SEVERITY)
      continue;
    report_add(&module->page_report, severity, "annotation",
               module_make_span(module, annotation->range), "this annotation has no effect: %s",
               explain_no_effect(module, annotation));
    if (annotation->type == ANNOTATION_MALFORMED)
      suggest_keyword(module, annotation);
  }
}

void binders_record(Module *module) {
  Slice *recorded = &module_get_command(module)->relied_on,
        more = kernel_get_used_binders(module->kernel);
  U32Vector all = {};
  for (uint32_t i = 0; i < more.count && module_spend(module, recorded->count); i++)
    if (!slice_contains(*recorded, more.words[i]))
      vec_push(&all, more.words[i]);
  if (all.count == 0)
    return;
  u32_append(&all, recorded->words, recorded->count);
  *recorded = module_copy_words(module, &all);
  vec_free(&all);
}

void append_annotations(Text *out, const Module *module, Term term, const char *separator) {
  const Symbol *symbol = get_term_symbol(module, term);
  const Module *home = symbol_get_module(module, &symbol);
  Str name = module_get_str(home, symbol->name);
  Binder binder = kernel_get_binder(module->kernel, term);
  if (binder.same_variable)
    text_format(out, "same-variable %S", name);
  const uint32_t *pairs = binder.bindings.words;
  for (uint32_t i = 0; i < binder.bindings.count; i += 2) {
    if (i == 0 || pairs[i] != pairs[i - 2])
      text_format(out, "%sbinder %S %u", i ? separator : "", name, pairs[i] + 1);
    text_format(out, " %u", pairs[i + 1] + 1);
  }
}

/* A kind that the term's annotation is about, and that the current command has made compound. */
static Kind find_new_compound_kind(Module *module, Term term) {
  Kernel *kernel = module->kernel;
  Binder binder = kernel_get_binder(kernel, term);
  uint32_t count = binder.same_variable ? 1 : binder.bindings.count;
  for (uint32_t i = 0; !binder.guessed && i < count && module_spend(module, COST_LOOKUP); i += 2) {
    Kind kind = binder.same_variable
                    ? kernel_get_term(kernel, term).result
                    : kernel_get_input_kind(kernel, term, binder.bindings.words[i]);
    if (module_was_atomic(module, kind) && !kernel_is_atomic(kernel, kind))
      return kind;
  }
  return 0;
}

void binders_check_still_atomic(Module *module, Range range) {
  uint32_t count = module->commands.count;
  module_spend(module, get_byte_cost(count));
  for (uint32_t i = 0; i < count && budget_is_ok(module->budget); i++) {
    const Command *user = &module->commands.items[i];
    for (uint32_t j = 0; j < user->relied_on.count; j++) {
      const Symbol *term = get_term_symbol(module, user->relied_on.words[j]);
      Kind kind = find_new_compound_kind(module, term->handle);
      if (!kind)
        continue;
      module_get_command(module)->voids = true;
      add_error(module, "binder-mismatch", range,
                "this gives kind %k compound expressions, but the annotation of %n has been used, "
                "and holds only while that kind has none",
                kind, term->name);
      note_range(module, command_get_name_range(user), "%n relies on the annotation",
                 user->name.name);
      note_symbol(module, module, term, "%n is declared here", term->name);
      suggest_same_variable(module, kind);
      return;
    }
  }
}

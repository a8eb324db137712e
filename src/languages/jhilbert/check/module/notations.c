#include "languages/jhilbert/check/module/notations.h"
#include "base/memory/scoped.h"

#include "base/protocol/assumes.h"
#include "base/text/scan.h"

static constexpr uint32_t MAX_NOTATION_LENGTH = 200;
static constexpr uint32_t MAX_PLACEHOLDERS = 63;

/* Wherever in the file it is declared. */
static Term find_term(const Module *module, Name name) {
  SymbolId id = name ? module_get_meaning(module, name)->symbols[SPACE_TERM] : 0;
  return id ? module_get_symbol(module, id)->handle : 0;
}

/* Whether the text has no `$1`, `$2` and so on at all, or one for each argument. */
static bool has_valid_placeholders(Str text, uint32_t arity) {
  uint64_t seen = 0;
  uint32_t count = 0;
  for (Scanner scanner = {text, 0}; !scan_is_done(&scanner);) {
    bool is_place = scan_peek(&scanner, 0) == '$' && is_digit(scan_peek(&scanner, 1));
    scanner.at++;
    if (!is_place)
      continue;
    uint32_t placeholder = 0;
    for (; is_digit(scan_peek(&scanner, 0)) && placeholder <= MAX_PLACEHOLDERS; scanner.at++)
      placeholder = placeholder * 10 + (scan_peek(&scanner, 0) - '0');
    if (placeholder == 0 || placeholder > arity || placeholder > MAX_PLACEHOLDERS ||
        (seen >> placeholder & 1))
      return false;
    seen |= (uint64_t)1 << placeholder;
    count++;
  }
  return count == 0 || count == arity;
}

/* A number alone is a symbol only for a constant. */
static bool lacks_template(Str text, uint32_t arity) {
  Token first = lex_token(text, 0), second = lex_token(text, first.end);
  if (!is_numeral(get_token_text(text, first)))
    return false;
  Str side = get_token_text(text, second);
  return second.type == TOKEN_END
             ? arity > 0
             : (str_is(side, "left") || str_is(side, "right")) && second.end == text.length;
}

/* The error message, or nullptr if the notation is valid. */
static const char *validate_notation(const Module *module, const Annotation *annotation) {
  static const char FORM[] = "it is not `#@ notation TERM [PRECEDENCE [left|right]] TEMPLATE`";
  if (!annotation->text)
    return FORM;
  Term term = find_term(module, annotation->term);
  if (!term)
    return "this file sees no term of that name";
  Str text = module_get_str(module, annotation->text);
  uint32_t arity = kernel_get_term(module->kernel, term).arity;
  if (text.length > MAX_NOTATION_LENGTH)
    return "it is longer than 200 bytes";
  if (lacks_template(text, arity))
    return FORM;
  return has_valid_placeholders(text, arity)
             ? nullptr
             : "its template must have each of the term's arguments once, as `$1`, `$2` and so on";
}

Term get_notation_term(const Module *module, const Annotation *annotation) {
  return annotation->type == ANNOTATION_NOTATION && !validate_notation(module, annotation)
             ? find_term(module, annotation->term)
             : 0;
}

/* `terms` leads from the terms of `source` to ours, unless they are ours already. */
static void collect_notations(Notations *notations, const Module *source, const uint32_t *terms) {
  for (uint32_t i = 0; i < source->source.annotations.list.count; i++) {
    const Annotation *annotation = &source->source.annotations.list.items[i];
    Term term = get_notation_term(source, annotation);
    term = term && terms ? terms[term] : term;
    if (!term)
      continue;
    vec_push(&notations->texts, module_get_str(source, annotation->text));
    map_put(&notations->indices, term, notations->texts.count);
  }
}

Str notations_get(Notations *notations, const Module *module, Term term) {
  if (!notations->gathered) {
    notations->gathered = true;
    for (uint32_t i = 0; i < module->commands.count; i++) {
      LinkId id = module->commands.items[i].link;
      const Link *link = id ? &module->links.items[id] : nullptr;
      if (link && link->interface && link->terms &&
          module_spend(module, link->interface->source.annotations.list.count))
        collect_notations(notations, link->interface, link->terms);
    }
    collect_notations(notations, module, nullptr);
  }
  uint32_t index = map_get(&notations->indices, term);
  if (index)
    return notations->texts.items[index - 1];
  Binder binder = kernel_get_binder(module->kernel, term);
  return binder.same_variable && !binder.guessed ? STR("$1") : STR("");
}

void notations_free(Notations *notations) {
  map_free(&notations->indices);
  vec_free(&notations->texts);
}

void notations_report_ineffective(Module *module) {
  constexpr uint32_t MAX_PER_SEVERITY = 20;
  uint32_t counts[SEVERITY_WARNING + 1] = {};
  Severity invalid_severity = get_unchecked_severity(module->context->session, "annotation");
  const Annotations *all = &module->source.annotations;
  SCOPED(map_free) Map last = {};
  for (uint32_t i = 0; i < all->list.count; i++)
    if (get_notation_term(module, &all->list.items[i]))
      map_put(&last, all->list.items[i].term, i + 1);
  for (uint32_t i = 0; i < all->list.count; i++) {
    const Annotation *annotation = &all->list.items[i];
    if (annotation->type != ANNOTATION_NOTATION)
      continue;
    const char *error = validate_notation(module, annotation);
    if (!error && map_get(&last, annotation->term) == i + 1)
      continue;
    Severity severity = error ? invalid_severity : SEVERITY_WARNING;
    if (counts[severity]++ >= MAX_PER_SEVERITY)
      continue;
    report_add(&module->report, severity, "annotation", module_make_span(module, annotation->range),
               "this annotation has no effect: %s", error ? error : "a later one takes its place");
  }
}

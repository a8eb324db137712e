#include "base/diagnostics/suggest.h"
#include "languages/gentzen/check/names/names.h"

/* Only a file's first errors get hints that require a search. */
static bool can_search(const Module *module) {
  constexpr uint32_t MAX_SEARCHES = 20;
  return module->source.report.diagnostics.count <= MAX_SEARCHES &&
         budget_has_spare_work(module->program->budget);
}

static bool starts_declaration(Scanner scanner, Namespace space) {
  TokenKind kind = read_token(&scanner).kind;
  if (space == SPACE_RULE)
    return kind == TOKEN_COLON || kind == TOKEN_SLASH;
  while (kind == TOKEN_NAME)
    kind = read_token(&scanner).kind;
  return kind == TOKEN_SYNONYM || kind == TOKEN_SEMICOLON || kind == TOKEN_OPEN_BRACKET ||
         kind == TOKEN_OPEN_BRACE;
}

Range find_later_declaration(Module *module, Namespace space, Name name, uint32_t from) {
  Scanner scanner = {module->source.scanner.text, from};
  Str expected = get_name_text(module->program, name);
  for (bool at_start = false;
       can_search(module) && budget_spend(module->program->budget, 2 * COST_LOOKUP);) {
    Token token = read_token(&scanner);
    if (token.kind == TOKEN_END)
      break;
    if (at_start &&
        str_equal(str_slice(scanner.text, token.range.start, token.range.end), expected) &&
        starts_declaration(scanner, space))
      return token.range;
    if (token.kind != TOKEN_COMMENT)
      at_start = token.kind == TOKEN_SEMICOLON || token.kind == TOKEN_OPEN_BRACE;
  }
  return (Range){};
}

/* Whether the name is known elsewhere: in a library that is not imported, or inside a class. */
static bool note_other_declaration(Module *module, Namespace space, Id id) {
  Program *program = module->program;
  for (uint32_t i = 0; i < program->scopes.count; i++) {
    Variants variants = {program->scopes.items[i], id.name, id.variant, nullptr};
    const Binding *binding = space != SPACE_RULE ? scope_find(variants.scope, space, id.name, 0)
                             : variants_advance(&variants) ? variants.binding
                                                           : nullptr;
    if (!binding)
      continue;
    const Origin *origin = get_origin(program, space, binding->entity);
    note_origin(module, origin);
    if (!origin->module->source.built_in) {
      add_note(module, NO_SPAN, "%s",
               origin->module == module ? "it is private: its class has to list it after `->`"
                                        : "it has to be exported there and imported here");
      return true;
    }
    /* After a `#!` line, which has to stay first. */
    Scanner top = {module->source.scanner.text, 0};
    Token first = read_token(&top);
    while (first.kind == TOKEN_COMMENT)
      first = read_token(&top);
    SCOPED_VEC Text import = {};
    text_format(&import, "<- \"%S\";\n", origin->module->source.file->path);
    add_fix(module, make_span(module, (Range){first.range.start, first.range.start}),
            text_to_str(&import), "import \"%S\"", origin->module->source.file->path);
    return true;
  }
  return false;
}

static void suggest_name(Module *module, Environment environment, Namespace space, Id id,
                         const Variable *variables) {
  Program *program = module->program;
  Suggestion suggestion;
  suggest_begin(&suggestion, program->budget, get_id_text(program, id));
  for (; variables && budget_spend(program->budget, COST_STEP); variables = variables->previous)
    if (variables->id.name)
      suggest_consider(&suggestion, get_name_text(program, variables->id.name));
  for (const Scope *scope = environment.scope; scope; scope = scope->outer) {
    for (uint32_t i = 0; i < scope->bindings.count && can_search(module); i++) {
      const Binding *binding = &scope->bindings.items[i];
      budget_spend(program->budget, 4 * COST_RECORD);
      Id candidate = {.name = binding->name, .variant = id.variant ? binding->variant : 0};
      if (binding->space == space && binding->order < environment.order)
        suggest_consider(&suggestion, get_id_text(program, candidate));
    }
  }
  suggest_report(&suggestion, &module->source.report, make_span(module, id.range));
}

bool report_unknown_name(Module *module, Environment environment, Namespace space, Id id,
                         const Variable *variables) {
  if (module->incomplete)
    return false;
  Str name = get_id_text(module->program, id);
  add_error(module, "unknown-name", id.range, "there is no %s%s named %q here",
            get_space_name(space), variables ? " or variable" : "", name);
  if (!module->source.report.open || !can_search(module))
    return false;
  Range later = find_later_declaration(module, space, id.name, id.range.end);
  if (later.end)
    add_note(module, make_span(module, later), "%q comes later: move it further up", name);
  bool located = later.end || note_other_declaration(module, space, id);
  if (!located)
    suggest_name(module, environment, space, id, variables);
  return located;
}

/* Lists the offsets of `name`'s occurrences. False if one has arguments or comes from a macro. */
static bool find_occurrences(Module *module, const RuleSyntax *rule, Name name, U32Vector *starts) {
  SCOPED_VEC VEC(const TypeSyntax *) parts = {};
  SCOPED(map_free) Map seen = {}; /* a macro may repeat its argument */
  for (const SequentSyntax *sequent = rule->sequents; sequent; sequent = sequent->next)
    for (const TermSyntax *term = sequent->terms; term; term = term->next)
      vec_push(&parts, term->type);
  bool bare = true;
  for (uint32_t i = 0; i < parts.count && budget_spend(module->program->budget, COST_STEP); i++) {
    const TypeSyntax *part = parts.items[i];
    for (const TypeSyntax *argument = part->left; argument; argument = argument->next)
      vec_push(&parts, argument);
    if (part->right)
      vec_push(&parts, part->right);
    if (part->kind != TOKEN_NAME || part->name != name || map_get(&seen, part->range.start))
      continue;
    bare &= !part->left && str_equal(span_get_text(make_span(module, part->range)),
                                     get_name_text(module->program, name));
    map_put(&seen, part->range.start, true);
    vec_push(starts, part->range.start);
  }
  return bare;
}

void suggest_variable(Module *module, const RuleSyntax *rule, Name name) {
  Report *report = &module->source.report;
  if (module->incomplete || !report->open || !can_search(module))
    return;
  SCOPED_VEC U32Vector starts = {};
  SCOPED_VEC Text marked = {};
  text_format(&marked, "?%S", get_name_text(module->program, name));
  bool bare = find_occurrences(module, rule, name, &starts);
  if (bare)
    report_note(report, NO_SPAN, "a variable that stands for any type is written %q",
                text_to_str(&marked));
  for (uint32_t i = 0; bare && i < starts.count; i++) {
    Span span = make_span(module, (Range){starts.items[i], starts.items[i] + marked.count - 1});
    if (i == 0)
      report_fix(report, span, text_to_str(&marked), "write %q", text_to_str(&marked));
    else
      report_edit(report, span, text_to_str(&marked));
  }
}

void report_unknown_item(Module *module, const Scope *scope, const ListItem *listed,
                         const char *owner) {
  Program *program = module->program;
  if (module->incomplete)
    return;
  Str name = get_id_text(program, listed->id);
  add_error(module, "unknown-name", listed->id.range, "%s has %s named %q", owner,
            listed->prefix == TOKEN_NAME ? "nothing" : "no type", name);
  Suggestion suggestion;
  suggest_begin(&suggestion, program->budget, name);
  for (uint32_t i = 0; i < scope->bindings.count && budget_spend(program->budget, COST_STEP); i++)
    if (listed->prefix == TOKEN_NAME || scope->bindings.items[i].space == SPACE_TYPE)
      suggest_consider(&suggestion, get_name_text(program, scope->bindings.items[i].name));
  suggest_report(&suggestion, &module->source.report, make_span(module, listed->id.range));
}

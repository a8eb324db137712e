/* Binding names, and finding what they mean. */
#include "languages/jonprl/check/parser.h"

/* A local name that hides an operator would capture it, in the printed text, when an earlier
   definition that mentions the operator is unfolded. So it is printed as a name that the file
   lacks. */
static Name choose_alias(Document *document, Name name) {
  BindingId hidden = find_operator(document, name);
  uint32_t first_use_in = hidden ? get_origin(document, hidden)->first_use_in : 0;
  if (first_use_in == 0 || first_use_in == document->declarations.count)
    return name;
  Name alias = name;
  for (uint32_t number = 1; alias < document->operators.count; number++)
    alias = make_numbered_name(document, name, number);
  return alias;
}

static bool fail_repeated(Parser *parser, Kind kind) {
  Name name = peek_token(parser, 0)->name;
  add_error(parser, "duplicate-name", get_next_span(parser), "the %s %q is bound twice in one list",
            get_kind_name(kind), span_get_text(get_next_span(parser)));
  BindingId first = parser->signature->bindings.count;
  while (get_binding(parser->signature, first)->name != name)
    first--;
  return add_hint(parser, (Hint){HINT_FIRST_BOUND, .binding = first});
}

BindingId parse_binder(Parser *parser, Kind kind, Sort sort) {
  Token *token = peek_token(parser, 0);
  if (token->type != TOKEN_NAME)
    return fail_expected(parser, "a name for the %s", get_kind_name(kind));
  if (parser->listed_in.items[token->name] == parser->list)
    return fail_repeated(parser, kind);
  parser->listed_in.items[token->name] = parser->list;
  Name alias = choose_alias(parser->document, token->name);
  Binding binding = {.kind = kind, .valence.sort = sort, .name = token->name, .alias = alias};
  token->binding = binding_add(parser->signature, binding);
  vec_push(&parser->document->origins, (Origin){.token = parser->at});
  advance_as(parser, get_kind_role(kind));
  return token->binding;
}

static uint32_t *get_scope_slot(Parser *parser, BindingId id) {
  const Binding *binding = get_binding(parser->signature, id);
  return &parser->visible[binding->kind].items[binding->name];
}

void enter_scope(Parser *parser, List bindings) {
  for (uint32_t i = 0; i < bindings.count; i++) {
    BindingId id = bindings.items[i];
    get_origin(parser->document, id)->outer = parser->scope;
    get_origin(parser->document, id)->hidden = *get_scope_slot(parser, id);
    *get_scope_slot(parser, id) = id;
    parser->scope = id;
  }
}

void leave_scope(Parser *parser, BindingId outer) {
  while (parser->scope != outer) {
    const Origin *origin = get_origin(parser->document, parser->scope);
    *get_scope_slot(parser, parser->scope) = origin->hidden;
    parser->scope = origin->outer;
  }
}

void advance_over_use(Parser *parser, BindingId id) {
  Origin *origin = get_origin(parser->document, id);
  if (origin->first_use_in == 0)
    origin->first_use_in = parser->document->declarations.count;
  const Binding *binding = get_binding(parser->signature, id);
  parser->depends_on_failed |= binding->kind == KIND_OPERATOR && !binding->in_scope;
  peek_token(parser, 0)->binding = id;
  advance_as(parser, get_kind_role(binding->kind));
}

BindingId resolve_term(Parser *parser, Sort expected_sort) {
  Name name = peek_token(parser, 0)->name;
  if (find_visible(parser, KIND_VARIABLE, name))
    return find_visible(parser, KIND_VARIABLE, name);
  if (find_visible(parser, KIND_METAVARIABLE, name))
    return find_visible(parser, KIND_METAVARIABLE, name);
  BindingId symbol = find_visible(parser, KIND_SYMBOL, name);
  if (symbol && get_binding(parser->signature, symbol)->kind == KIND_OPERATOR)
    return symbol;
  return fail_not_a_term(parser, expected_sort);
}

BindingId parse_symbol(Parser *parser, Sort sort) {
  uint32_t site = open_site(parser, EXPECTED_SYMBOL, sort);
  if (!is_next(parser, TOKEN_NAME))
    return fail_expected(parser, "a symbol");
  BindingId id = find_visible(parser, KIND_SYMBOL, peek_token(parser, 0)->name);
  if (!id)
    return fail_not_a_symbol(parser);
  advance_over_use(parser, id);
  Sort found = get_binding(parser->signature, id)->valence.sort;
  if (sort && found != sort)
    return fail_sort(parser, parser->at - 1, id, found, sort);
  close_site(parser, site, 0);
  return id;
}

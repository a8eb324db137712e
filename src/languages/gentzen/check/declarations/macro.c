#include "languages/gentzen/check/declarations/declarations.h"
#include "languages/gentzen/check/names/names.h"

/* More than a copy costs, so that exponential macros reach the work limit before the memory one. */
constexpr uint32_t COPY_WORK = COST_RECORD;

bool is_macro_definition(const Token *tokens) {
  const Token *token = tokens;
  while (token->kind == TOKEN_NAME)
    token++;
  return token > tokens && token->kind == TOKEN_MACRO;
}

/* The end of the argument at `token`: one token or one delimited group. nullptr if it is absent. */
static const Token *find_argument_end(Budget *budget, const Token *token, const Token *end) {
  if (token == end || is_closing_token(token->kind) || token->kind == TOKEN_SEMICOLON ||
      token->kind == TOKEN_END)
    return nullptr;
  const Token *start = token;
  uint32_t depth = 0;
  do {
    if (is_opening_token(token->kind))
      depth++;
    else if (is_closing_token(token->kind))
      depth--;
    token++;
  } while (depth);
  budget_spend(budget, token - start);
  return token;
}

/* `starts` has the start of each argument among `arguments`, and the end of the last. */
static bool substitute_arguments(Budget *budget, const Macro *macro, Range call,
                                 const Tokens *arguments, const U32Vector *starts, Tokens *out) {
  for (uint32_t i = 0; i < macro->length && budget_spend(budget, COPY_WORK); i++) {
    Token token = macro->body[i];
    token.range = call;
    if (token.kind != TOKEN_PARAMETER) {
      vec_push(out, token);
      continue;
    }
    uint32_t end = starts->items[token.text + 1];
    for (uint32_t j = starts->items[token.text]; j < end && budget_spend(budget, COPY_WORK); j++)
      vec_push(out, arguments->items[j]);
  }
  return budget_is_ok(budget);
}

/* Expands the call at `name`. Returns the token after it, or nullptr after an error. */
static const Token *expand_call(Module *module, const Macro *macro, const Token *name,
                                const Token *end, Tokens *out) {
  Budget *budget = module->program->budget;
  SCOPED_VEC Tokens arguments = {};
  SCOPED_VEC U32Vector starts = {};
  const Token *token = name + 1;
  vec_reserve(&arguments, 1);
  vec_push(&starts, 0);
  for (uint32_t i = 0; token && i < macro->parameter_count; i++) {
    const Token *after = find_argument_end(budget, token, end);
    if (!after) {
      add_error(module, "arity", name->range, "the macro %q takes %u argument%p, but is given %u",
                get_name_text(module->program, name->text), macro->parameter_count, i);
      add_note(module, get_origin_span(&macro->origin),
               "it is defined here; each argument is one token or one group in brackets");
    }
    token = after && expand_macros(module, token, after - token, &arguments) ? after : nullptr;
    vec_push(&starts, arguments.count);
  }
  if (token && !substitute_arguments(budget, macro, name->range, &arguments, &starts, out))
    token = nullptr;
  return token;
}

bool expand_macros(Module *module, const Token *tokens, uint32_t count, Tokens *out) {
  Budget *budget = module->program->budget;
  if (!budget_enter(budget))
    return false;
  const Token *token = tokens, *end = tokens + count;
  while (token && token < end && budget_spend(budget, 2 * COST_STEP)) {
    const Binding *binding = token->kind == TOKEN_NAME
                                 ? scope_find(module->scope, SPACE_MACRO, token->text, 0)
                                 : nullptr;
    if (!binding) {
      vec_push(out, *token++);
      continue;
    }
    Macro *macro = binding->entity;
    record_use(module, token->range, SPACE_MACRO, macro);
    token = macro->broken ? nullptr : expand_call(module, macro, token, end, out);
  }
  budget_leave(budget);
  return token == end;
}

/* Parameters hide macros, so they are taken out of the body first. */
static bool read_body(Module *module, Macro *macro, const Token *parameters, uint32_t length) {
  Program *program = module->program;
  SCOPED(map_free) Map indices = {};
  SCOPED_VEC Tokens body = {};
  bool ok = true;
  for (uint32_t i = 0; ok && i < macro->parameter_count; i++) {
    if (map_get(&indices, parameters[i].text))
      ok = add_error(module, "duplicate-name", parameters[i].range,
                     "the parameter %q is named twice", get_name_text(program, parameters[i].text));
    map_put(&indices, parameters[i].text, i + 1);
  }
  for (uint32_t i = 0; i < length; i++) {
    Token token = parameters[macro->parameter_count + 1 + i];
    uint32_t index = token.kind == TOKEN_NAME ? map_get(&indices, token.text) : 0;
    vec_push(&body, index ? (Token){TOKEN_PARAMETER, index - 1, token.range} : token);
  }
  Tokens *expanded = &program->expanded;
  expanded->count = 0;
  ok = ok && (!length || expand_macros(module, body.items, length, expanded));
  macro->length = ok ? expanded->count : 0;
  macro->body = arena_copy_items(&program->arena, expanded->items, macro->length);
  return ok;
}

void define_macro(Module *module, const Token *tokens, uint32_t count, bool broken) {
  Macro *macro = arena_new(&module->program->arena, Macro, 1);
  Id id = {.name = tokens->text, .range = tokens->range};
  macro->origin = (Origin){module, id, range_join(id.range, tokens[count].range)};
  while (tokens[macro->parameter_count + 1].kind == TOKEN_NAME)
    macro->parameter_count++;
  macro->broken =
      broken || !read_body(module, macro, tokens + 1, count - macro->parameter_count - 2);
  bind_name(module, module->scope, SPACE_MACRO, macro, id.range);
  record_use(module, id.range, SPACE_MACRO, macro);
  vec_push(&module->outline, (OutlineItem){&macro->origin, ROLE_KEYWORD, nullptr});
  module->has_macros = true;
}

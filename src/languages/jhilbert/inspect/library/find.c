/* JHilbert's part of `find`: it parses the pattern, and lists and prints the file's statements. */
#include "assist/find/find.h"
#include "base/protocol/reply.h"
#include "base/text/utf8.h"
#include "languages/jhilbert/inspect/library/notated_pattern.h"
#include "languages/jhilbert/inspect/library/queries.h"
#include "languages/jhilbert/terms/theory.h"

constexpr uint32_t MAX_DEPTH = 200;

/* A word, or a list, which has no `word` and is followed by its items up to the index `end`. */
typedef struct {
  Str word;
  uint32_t column, end;
} Form;

typedef struct {
  Session *session;
  Module *module;
  VEC(Form) forms; /* the first is the list of the whole text, whose parentheses are optional */
  Pattern pattern;
  bool may_be_notation; /* a word that was taken for a wildcard may be, or contain, a symbol */
} Parser;

/* Always false. `is_local` marks an error that other files need not have. */
static bool reply_pattern_error(const Parser *parser, uint32_t column, bool is_local,
                                const char *format, ...) {
  Text *out = &parser->session->reply.value, message = {};
  va_list arguments;
  va_start(arguments, format);
  text_vformat(&message, format, arguments);
  va_end(arguments);
  json_begin_object(out, "error");
  json_add_str(out, "message", text_to_str(&message));
  json_add_number(out, "column", column);
  json_end_object(out);
  json_add_bool(out, "isLocalError", is_local);
  vec_free(&message);
  return false;
}

static bool parse_forms(Parser *parser, Str text) {
  uint32_t open[MAX_DEPTH + 1] = {}, depth = 0, column = 1;
  bool in_word = false;
  vec_push(&parser->forms, (Form){.column = 1});
  for (uint32_t offset = 0; offset < text.length;) {
    uint32_t start = offset, character = utf8_decode_next(text, &offset);
    bool continues_word = in_word;
    in_word = character > ' ' && character != '(' && character != ')' && character != 0xFEFF &&
              !is_blank_character(character);
    if (character == '(' && depth == MAX_DEPTH)
      return reply_pattern_error(parser, column, false, "a pattern may be nested at most %u deep",
                                 MAX_DEPTH);
    if (character == ')' && depth == 0)
      return reply_pattern_error(parser, column, false, "this `)` closes nothing");
    if (character == '(')
      open[++depth] = parser->forms.count;
    if (character == '(' || (in_word && !continues_word))
      vec_push(&parser->forms, (Form){{text.bytes + start, 0}, column, parser->forms.count + 1});
    if (character == ')')
      parser->forms.items[open[depth--]].end = parser->forms.count;
    if (in_word)
      vec_last(&parser->forms).word.length += offset - start;
    column += utf8_count_units(str_slice(text, start, offset));
  }
  if (depth > 0)
    return reply_pattern_error(parser, parser->forms.items[open[depth]].column, false,
                               "this `(` is never closed");
  parser->forms.items[0].end = parser->forms.count;
  return parser->forms.count > 1 || reply_pattern_error(parser, 1, false, "the pattern is empty");
}

static bool is_name(Str word) { return word.length > 0 && !is_explicit_wildcard(word); }

/* 0 if the file has no such term. */
static Term find_term(const Module *module, Str word) {
  const Symbol *symbol = is_name(word) ? module_find(module, SPACE_TERM, word) : nullptr;
  return symbol && !symbol->broken ? symbol->handle : 0;
}

static bool reply_missing_term(const Parser *parser, uint32_t first, const Form *list) {
  const Form *forms = parser->forms.items;
  Text names = {};
  uint32_t column = list->column;
  bool is_local = false;
  for (uint32_t i = first; i < list->end; i = forms[i].end) {
    if (!is_name(forms[i].word))
      continue;
    column = names.count ? column : forms[i].column;
    is_local |= is_requested_term(parser->session, forms[i].word);
    text_format(&names, "%s%q", names.count ? " or " : "", forms[i].word);
  }
  reply_pattern_error(parser, column, is_local,
                      names.count ? "there is no term %S" : "this list needs the name of a term",
                      text_to_str(&names));
  vec_free(&names);
  return false;
}

/* As in the source, a list's term is its first word that names one. */
static bool compile_form(Parser *parser, uint32_t index) {
  const Form *forms = parser->forms.items, *form = &forms[index];
  if (form->word.length &&
      !(is_name(form->word) && is_requested_term(parser->session, form->word))) {
    pattern_add_wildcard(&parser->pattern, form->word);
    parser->may_be_notation |= !is_wildcard_identifier(form->word);
    return true;
  }
  uint32_t first = index + !form->word.length, head = 0, count = 0;
  for (uint32_t i = first; i < form->end; i = forms[i].end, count++)
    if (!head && find_term(parser->module, forms[i].word))
      head = i;
  if (!head)
    return reply_missing_term(parser, first, form);
  Term term = find_term(parser->module, forms[head].word);
  uint32_t arity = kernel_get_term(parser->module->kernel, term).arity;
  if (arity != count - 1)
    return reply_pattern_error(parser, forms[head].column, false,
                               "%q takes %u argument%p, but is given %u", forms[head].word, arity,
                               count - 1);
  for (uint32_t i = first; i < form->end; i = forms[i].end)
    if (i != head && !compile_form(parser, i))
      return false;
  vec_push(&parser->pattern.code, make_head(HEAD_TERM, term));
  return true;
}

/* A pattern that is not source text is read as notation. If it is neither, the error is that of
   the source syntax. */
static bool compile_pattern(Parser *parser, Str text) {
  Text *out = &parser->session->reply.value;
  uint32_t error_start = out->count;
  if (!parse_forms(parser, text))
    return false;
  bool is_source = compile_form(parser, parser->forms.items[1].end == parser->forms.count);
  if (is_source && !parser->may_be_notation)
    return true;
  NotationStatus status = compile_notated_pattern(parser->module, text, &parser->pattern);
  if (status != NOTATION_OK && (is_source || status != NOTATION_AMBIGUOUS))
    return is_source;
  out->count = error_start;
  return status == NOTATION_OK ||
         reply_pattern_error(parser, 1, false,
                             "the pattern is ambiguous; write it as in the source");
}

static void reply_names(Text *out, const Module *module, const char *key, Space space) {
  json_begin_array(out, key);
  for (SymbolId id = 1; id < module->table.symbols.count; id++) {
    const Symbol *symbol = module_get_symbol(module, id);
    if ((space == SPACE_TERM || symbol->type == SYMBOL_VARIABLE) &&
        module_lookup(module, space, symbol->name) == symbol)
      json_add_str(out, nullptr, module_get_str(module, symbol->name));
  }
  json_end_array(out);
}

/* Prints the expressions of `claim` as written: each op has the position of its term's name. */
static void reply_claim_text(Text *out, const Module *module, Claim claim) {
  Text *stack = heap_alloc_zeroed(claim.code.count * sizeof *stack);
  uint32_t height = 0;
  for (uint32_t i = 0; i < claim.code.count; i++) {
    Op op = claim.code.words[i];
    Text text = {};
    if (op_get_type(op) == OP_TERM) {
      uint32_t arity = kernel_get_term(module->kernel, op_get_handle(op)).arity;
      height -= arity;
      for (uint32_t position = 0, next = height; position <= arity; position++) {
        text_add_byte(&text, position ? ' ' : '(');
        if (position == op_get_placement(op)) {
          text_append(&text,
                      module_get_str(module, get_term_symbol(module, op_get_handle(op))->name));
          continue;
        }
        Text argument = stack[next++];
        text_append(&text, text_to_str(&argument));
        vec_free(&argument);
      }
      text_add_byte(&text, ')');
    } else {
      append_variable_name(&text, module, op_get_handle(op));
    }
    module_spend(module, get_byte_cost(text.count));
    stack[height++] = text;
  }
  json_add_str(out, "conclusion", text_to_str(&stack[claim.hypothesis_count]));
  json_begin_array(out, "hypotheses");
  for (uint32_t i = 0; i < height; i++) {
    if (i < claim.hypothesis_count)
      json_add_str(out, nullptr, text_to_str(&stack[i]));
    vec_free(&stack[i]);
  }
  json_end_array(out);
  heap_free(stack);
}

static void reply_statement(void *context, StatementId statement) {
  const Module *module = context;
  const Symbol *symbol = module_get_symbol(module, statement);
  Text *out = &module->context->session->reply.value;
  json_add_str(out, "name", module_get_str(module, symbol->name));
  json_add_range_fields(out,
                        command_get_name_span(module, &module->commands.items[symbol->command]));
  reply_claim_text(out, module, symbol->written);
}

/* The statements that the file itself declares. */
static U32Vector list_statements(const Module *module) {
  U32Vector statements = {};
  for (uint32_t i = 0; i < module->commands.count; i++) {
    const Command *command = &module->commands.items[i];
    if (command->link || command->symbols == command->symbols_end)
      continue;
    const Symbol *symbol = module_get_symbol(module, command->symbols);
    if (is_statement(symbol) && !symbol->broken)
      vec_push(&statements, command->symbols);
  }
  return statements;
}

void inspect_find(Session *session, Module *module) {
  Parser parser = {session, .module = module};
  json_begin_object(&session->reply.value, nullptr);
  if (request_has(&session->request, "names")) {
    reply_names(&session->reply.value, module, "terms", SPACE_TERM);
    reply_names(&session->reply.value, module, "variables", SPACE_VALUE);
  } else if (compile_pattern(&parser, request_get_str(&session->request, "pattern"))) {
    U32Vector statements = list_statements(module);
    reply_matches(session, make_graph(module), &parser.pattern, to_slice(&statements),
                  reply_statement);
    vec_free(&statements);
  }
  json_end_object(&session->reply.value);
  pattern_free(&parser.pattern);
  vec_free(&parser.forms);
}

/* Finds assertions by formula or by label. A pattern is a string of constants and wildcards. */
#include "assist/find/find.h"

#include "languages/metamath/inspect/library/operations.h"
#include "languages/metamath/inspect/query.h"
#include "languages/metamath/terms/theory.h"

typedef struct {
  Database *database;
  Pattern pattern;
  U32Vector symbols; /* a typecode, or 0 for any, and then the pattern's constants and wildcards */
  bool in_conclusion, in_hypotheses, in_subterms;
} Query;

static bool reply_pattern_error(Session *session, Token token, const char *format, Str word) {
  Text *out = &session->reply.value;
  json_begin_object(out, "error");
  json_format(out, "message", format, word);
  json_add_number(out, "column", token.start + 1);
  json_end_object(out);
  return false;
}

static Token read_word(Str text, uint32_t start) {
  while (start < text.length && is_metamath_space(text.bytes[start]))
    start++;
  uint32_t end = start;
  while (end < text.length && !is_metamath_space(text.bytes[end]))
    end++;
  return (Token){start < end ? TOKEN_WORD : TOKEN_END, start, end};
}

static bool read_pattern(Query *query, Terms *terms) {
  Database *database = query->database;
  Session *session = database->session;
  Str text = request_get_str(&session->request, "pattern");
  vec_push(&query->symbols, 0);
  for (Token token = read_word(text, 0); token.type; token = read_word(text, token.end)) {
    Str word = get_token_text(text, token);
    Symbol symbol = names_find(database->names, word);
    if (is_explicit_wildcard(word) || kernel_is_variable(&database->kernel, symbol))
      symbol = WILDCARD + (str_is(word, "_") ? 0 : names_intern(&query->pattern.wildcards, word));
    else if (kernel_get_symbol(&database->kernel, symbol).type != SYMBOL_CONSTANT)
      return reply_pattern_error(
          session, token,
          "%q is not a symbol; write spaces between symbols, and `_` for any formula", word);
    if (query->symbols.count == 1 && is_logical_typecode(terms->grammar, symbol))
      query->symbols.items[0] = symbol;
    else
      vec_push(&query->symbols, symbol);
  }
  Formula formula =
      parse_formula(terms->grammar, (Expression){query->symbols.items, query->symbols.count},
                    database_count_statements(database));
  if (!formula)
    return reply_pattern_error(session, read_word(text, 0), "the syntax axioms do not parse %q",
                               text);
  encode_formula(terms, formula, &query->pattern.code);
  return true;
}

/* A necessary condition that needs no parse: the pattern's symbols match as a glob does. */
static bool may_match(const Query *query, StatementId id) {
  Expression expression = database_get_statement(query->database, id)->expression;
  const Symbol *pattern = query->symbols.items;
  uint32_t count = query->symbols.count, index = 1, position = 1;
  uint32_t retry_index = query->in_subterms, retry_position = 1, step_count = 0;
  while (position < expression.length && !(query->in_subterms && index == count)) {
    step_count++;
    if (index < count && pattern[index] >= WILDCARD) {
      retry_index = ++index;
      retry_position = ++position;
    } else if (index < count && pattern[index] == expression.symbols[position]) {
      index++;
      position++;
    } else if (retry_index) {
      index = retry_index;
      position = ++retry_position;
    } else {
      return false;
    }
  }
  return budget_spend(&query->database->session->budget, get_byte_cost(step_count)) &&
         index == count;
}

static bool is_candidate(const Query *query, StatementId id) {
  const Statement *assertion = database_get_statement(query->database, id);
  for (uint32_t i = 0; query->in_hypotheses && i < assertion->frame->hypothesis_count; i++)
    if (database_get_statement(query->database, assertion->hypotheses[i])->type ==
            STATEMENT_ESSENTIAL &&
        may_match(query, assertion->hypotheses[i]))
      return true;
  return query->in_conclusion && may_match(query, id);
}

/* The assertions of the files that the request does not `skip`. */
static U32Vector list_assertions(const Database *database) {
  U32Vector is_skipped = {}, assertions = {};
  u32_fill_zeros(&is_skipped, database->sources.count);
  Str path;
  for (uint32_t cursor = 0; request_find_next(&database->session->request, "skip", &cursor, &path);)
    for (uint32_t i = 0; i < database->sources.count; i++)
      is_skipped.items[i] |= str_equal(database->sources.items[i].file->path, path);
  for (StatementId id = 1; id <= database_count_statements(database); id++)
    if (database_get_statement(database, id)->frame &&
        !is_skipped.items[database_get_item(database, id)->source])
      vec_push(&assertions, id);
  vec_free(&is_skipped);
  return assertions;
}

/* Omits the typecode `|-`, which views add themselves. */
static void write_formula(const Database *database, const char *key, StatementId id) {
  Text text = {};
  append_symbols(&text, database, database_get_statement(database, id)->expression);
  Str formula = text_to_str(&text);
  json_add_str(&database->session->reply.value, key,
               str_slice_from(formula, str_starts_with(formula, STR(" |- ")) ? 4 : 1));
  vec_free(&text);
}

static void write_label(const Database *database, StatementId id) {
  json_add_str(&database->session->reply.value, "name", database_get_label(database, id));
  json_add_span_fields(&database->session->reply.value, database_get_label_span(database, id));
}

static void write_assertion(void *terms, StatementId id) {
  const Database *database = ((Terms *)terms)->grammar->database;
  const Statement *assertion = database_get_statement(database, id);
  write_label(database, id);
  json_begin_array(&database->session->reply.value, "hypotheses");
  for (uint32_t i = 0; i < assertion->frame->hypothesis_count; i++)
    if (database_get_statement(database, assertion->hypotheses[i])->type == STATEMENT_ESSENTIAL)
      write_formula(database, nullptr, assertion->hypotheses[i]);
  json_end_array(&database->session->reply.value);
  write_formula(database, "conclusion", id);
}

static void reply_query(const Query *query, Terms *terms) {
  U32Vector assertions = list_assertions(query->database);
  uint32_t count = 0;
  for (uint32_t i = 0; i < assertions.count; i++) {
    StatementId id = assertions.items[i];
    Symbol typecode = database_get_statement(query->database, id)->expression.symbols[0];
    if (!is_syntax_typecode(terms->grammar, typecode) && is_candidate(query, id))
      assertions.items[count++] = id;
  }
  reply_matches(query->database->session, create_term_graph(terms), &query->pattern,
                (U32Slice){assertions.items, count}, write_assertion);
  vec_free(&assertions);
}

void handle_find(Session *session, File *file) {
  Database *database = load_complete_database(session, file);
  if (!database)
    return;
  Str within = request_get_str(&session->request, "within");
  Query query = {database, .in_conclusion = !str_is(within, "hypothesis"),
                 .in_hypotheses = !str_is(within, "conclusion"),
                 .in_subterms = str_is(within, "anywhere")};
  /* Without coercions, one wildcard matches a variable both as a binder and as a class. */
  Terms terms = {get_grammar(database), !query.in_hypotheses, .omits_coercions = true};
  json_begin_object(&session->reply.value, nullptr);
  if (read_pattern(&query, &terms))
    reply_query(&query, &terms);
  json_end_object(&session->reply.value);
  terms_free(&terms);
  pattern_free(&query.pattern);
  vec_free(&query.symbols);
}

static bool contains_folded(Str label, Str lower) {
  for (uint32_t start = 0; start + lower.length <= label.length; start++)
    if (str_starts_with_folded(str_slice_from(label, start), lower))
      return true;
  return false;
}

void handle_find_name(Session *session, File *file) {
  const Database *database = load_complete_database(session, file);
  if (!database)
    return;
  Str text = request_get_str(&session->request, "text");
  U32Vector assertions = list_assertions(database);
  Text *out = &session->reply.value;
  json_begin_array(out, nullptr);
  for (uint32_t i = 0; i < assertions.count; i++) {
    if (!contains_folded(database_get_label(database, assertions.items[i]), text) ||
        !budget_spend(&session->budget, COST_OUTPUT))
      continue;
    json_begin_object(out, nullptr);
    write_label(database, assertions.items[i]);
    json_add_string(out, "role", "statement");
    json_end_object(out);
  }
  json_end_array(out);
  vec_free(&assertions);
}

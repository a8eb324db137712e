#include "languages/metamath/inspect/query.h"

#include "languages/metamath/check/load.h"
#include "languages/metamath/explain/printer.h"

Database *load_complete_database(Session *session, File *file) {
  Database *database = load_database(session, file);
  return budget_is_ok(&session->budget) ? database : nullptr;
}

const Item *find_item_at(const Database *database, uint32_t offset) {
  const Item *item = database_find_item(database, 0, offset);
  return item && offset <= item->range.end ? item : nullptr;
}

StatementId find_requested_assertion(const Database *database) {
  Session *session = database->session;
  StatementId id = 0;
  if (request_has(&session->request, "name")) {
    Name label = names_find(database->names, request_get_str(&session->request, "name"));
    id = database_find_statement(database, label);
  } else {
    const Item *item =
        find_item_at(database, session_get_cursor(session, database->sources.items[0].file));
    id = item && item->type == ITEM_STATEMENT ? item->value : 0;
  }
  return id && (database_get_statement(database, id)->frame ||
                database_get_info(database, id)->is_theorem)
             ? id
             : 0;
}

void reply_claim(Database *database, StatementId assertion) {
  Session *session = database->session;
  Text *out = &session->reply.value;
  const Statement *statement = database_get_statement(database, assertion);
  json_begin_array(out, "hypotheses");
  for (uint32_t i = 0; statement->frame && i < statement->frame->hypothesis_count; i++) {
    StatementId hypothesis = statement->hypotheses[i];
    if (database_get_statement(database, hypothesis)->type == STATEMENT_ESSENTIAL)
      reply_labelled_expression(session, database_get_label(database, hypothesis),
                                display_statement(database, hypothesis));
  }
  json_end_array(out);
  if (statement->frame)
    json_add_expression(session, out, "goal", display_statement(database, assertion));
}

Role get_statement_role(const Database *database, StatementId id) {
  StatementType type = database_get_statement(database, id)->type;
  return type == STATEMENT_FLOATING || type == STATEMENT_ESSENTIAL ? ROLE_LABEL : ROLE_STATEMENT;
}

Role get_name_role(const Database *database, Str text, bool is_label) {
  Name name = names_find(database->names, text);
  if (is_label) {
    StatementId id = database_find_statement(database, name);
    return id ? get_statement_role(database, id) : str_is(text, "?") ? ROLE_HOLE : ROLE_INVALID;
  }
  SymbolType type = kernel_get_symbol(&database->kernel, name).type;
  return type == SYMBOL_UNDECLARED ? ROLE_INVALID
         : type == SYMBOL_CONSTANT ? ROLE_TERM
                                   : ROLE_VARIABLE;
}

void append_symbols(Text *out, const Database *database, Expression expression) {
  for (uint32_t i = 0; i < expression.length; i++)
    text_format(out, " %S", database_get_name(database, expression.symbols[i]));
}

void append_comment_text(Text *out, const Database *database, const Item *comment) {
  Str text = database_get_text(database, comment);
  uint32_t previous_end = 0;
  for (Token token = lex_token(text, comment->range.start + 2); token.end < comment->range.end;
       token = lex_token(text, token.end)) {
    uint32_t line_count = 0;
    for (uint32_t i = previous_end; previous_end && i < token.start; i++)
      line_count += text.bytes[i] == '\n';
    if (previous_end)
      text_append(out, line_count > 1 ? STR("\n\n") : STR(" "));
    text_append(out, get_token_text(text, token));
    previous_end = token.end;
  }
}

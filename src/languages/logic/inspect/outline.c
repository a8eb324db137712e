/* The outline. It does not run the program, so it reaches past an error. */
#include "base/protocol/operations.h"
#include "languages/logic/syntax/program.h"

/* An assignment reaches to the end of the braces that follow it, or else of its line. */
static void outline_assignment(Session *session, const Program *program, uint32_t name) {
  bool is_function = program_get_token(program, name + 2).symbol == SYMBOL_LAMBDA;
  Token body = program_get_token(program, is_function ? name + 3 : name + 2);
  uint32_t last = body.symbol == SYMBOL_OPEN_BRACE && body.detail
                      ? body.detail
                      : program_find_line_end(program, name + 1);
  budget_spend(&session->budget, 4 * COST_OUTPUT);
  reply_outline_item(session, program_get_text(program, name),
                     is_function ? ROLE_DEFINITION : ROLE_STATEMENT,
                     program_get_span(program, name, name), program_get_span(program, name, last));
}

/* The assignments outside all braces. */
void handle_outline(Session *session, File *file) {
  SCOPED(report_free) Report unused = {.budget = &session->budget};
  Program program;
  program_read(&program, file, get_requested_dialect(&session->request), &unused);
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t i = 1; i + 1 < program.tokens.count && budget_is_ok(&session->budget); i++) {
    Token token = program_get_token(&program, i);
    if (token.symbol == SYMBOL_OPEN_BRACE && token.detail)
      i = token.detail;
    else if (token.symbol == SYMBOL_WORD &&
             program_get_token(&program, i + 1).symbol == SYMBOL_ASSIGN)
      outline_assignment(session, &program, i);
  }
  json_end_array(&session->reply.value);
  program_free(&program);
}

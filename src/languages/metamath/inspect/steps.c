/* A theorem's step table. It has the logical steps, and with the flag `syntax` all others too. A
   hypothesis or saved step has one row however often it is used. `start` and `count` select rows.
 */
#include "base/protocol/operations.h"
#include "languages/metamath/explain/printer.h"
#include "languages/metamath/explain/replay.h"
#include "languages/metamath/explain/typesetting.h"
#include "languages/metamath/inspect/query.h"

typedef struct {
  Session *session;
  Replay replay;
  bool has_syntax_rows;
  uint32_t row_count, first_row, requested_count;
  Span cursor;              /* NO_SPAN if the theorem was requested by name */
  uint32_t current_row;     /* the last row whose step is at the cursor, or 0 */
  U32Vector rows;           /* for each entry of the stack, its row number or 0 */
  U32Vector row_by_operand; /* the same for each hypothesis and saved step */
} Table;

static bool needs_row(const Table *table, Symbol typecode) {
  return table->has_syntax_rows ||
         !is_syntax_typecode(get_grammar(table->replay.database), typecode);
}

/* Counts a row, and opens it if it is requested. The caller adds `from`, and then calls end_row. */
static bool begin_row(Table *table, Str rule, Role role, Span span) {
  if (span.file && span.file == table->cursor.file && span.start <= table->cursor.start &&
      table->cursor.start <= span.end)
    table->current_row = table->row_count + 1;
  if (table->row_count++ - table->first_row >= table->requested_count)
    return false;
  reply_begin_step(table->session, table->row_count, rule, role, span);
  return true;
}

static void end_row(Table *table, DisplayExpr result) {
  json_add_expression(table->session, &table->session->reply.value, "result", result);
  json_end_object(&table->session->reply.value);
}

static void write_leaf_row(Table *table, Str rule, Role role, Span span, Expression result) {
  if (!begin_row(table, rule, role, span))
    return;
  json_add_raw(&table->session->reply.value, "from", STR("[]"));
  json_add_raw(&table->session->reply.value, "substitution", STR("[]"));
  end_row(table, display_expression(table->replay.database, result, table->replay.theorem));
}

/* A `?` gets its row when a step takes it, since its goal is known only then. */
static void write_hole_rows(Table *table, StatementId assertion, uint32_t *rows) {
  Replay *replay = &table->replay;
  const Statement *statement = database_get_statement(replay->database, assertion);
  for (uint32_t i = 0; i < statement->frame->hypothesis_count; i++) {
    if (rows[i] || replay_get_arguments(replay, assertion)[i].length ||
        database_get_statement(replay->database, statement->hypotheses[i])->type !=
            STATEMENT_ESSENTIAL)
      continue;
    write_leaf_row(table, STR("?"), ROLE_HOLE, NO_SPAN, replay_instantiate(replay, assertion, i));
    rows[i] = table->row_count;
  }
}

static void write_arguments(Table *table, const Statement *assertion, const Entry *arguments,
                            const uint32_t *rows) {
  Database *database = table->replay.database;
  Text *out = &table->session->reply.value;
  json_begin_array(out, "from");
  for (uint32_t i = 0; i < assertion->frame->hypothesis_count; i++)
    if (rows[i])
      json_add_number(out, nullptr, rows[i]);
  json_end_array(out);
  json_begin_array(out, "substitution");
  for (uint32_t i = 0; i < assertion->frame->hypothesis_count; i++) {
    const Statement *hypothesis = database_get_statement(database, assertion->hypotheses[i]);
    if (hypothesis->type == STATEMENT_FLOATING)
      reply_labelled_expression(
          table->session,
          get_glyph(get_typesetting(database), hypothesis->expression.symbols[1]).text,
          display_without_typecode(database, replay_display(&table->replay, arguments[i])));
  }
  json_end_array(out);
}

static void run_assertion(Table *table, uint32_t index, StatementId cited) {
  Replay *replay = &table->replay;
  const Statement *assertion = database_get_statement(replay->database, cited);
  uint32_t count = assertion->frame->hypothesis_count, row = 0;
  if (count > table->rows.count) {
    replay_run_until(replay, index + 1);
    return;
  }
  uint32_t *rows = table->rows.items + (table->rows.count - count);
  write_hole_rows(table, cited, rows);
  Entry *arguments = count ? heap_resize(nullptr, sizeof(Entry) * count) : nullptr;
  if (count)
    memcpy(arguments, replay_get_arguments(replay, cited), sizeof(Entry) * count);
  if (replay_run_until(replay, index + 1) && needs_row(table, assertion->expression.symbols[0])) {
    if (begin_row(table, database_get_label(replay->database, cited), ROLE_STATEMENT,
                  replay_get_span(replay, index))) {
      write_arguments(table, assertion, arguments, rows);
      end_row(table, replay_display(replay, vec_last(&replay->verifier.stack)));
    }
    row = table->row_count;
  }
  heap_free(arguments);
  table->rows.count -= count;
  vec_push(&table->rows, row);
}

static void run_step(Table *table) {
  Replay *replay = &table->replay;
  uint32_t index = replay_get_index(replay), step = replay->proof.steps.items[index];
  StatementId cited = replay_get_cited(replay, index);
  const Statement *statement = cited ? database_get_statement(replay->database, cited) : nullptr;
  if (statement && statement->frame) {
    run_assertion(table, index, cited);
    return;
  }
  if (!replay_run_until(replay, index + 1))
    return;
  if (step == STEP_SAVE) {
    vec_push(&table->row_by_operand, vec_last(&table->rows));
    return;
  }
  if (statement && !table->row_by_operand.items[step] &&
      needs_row(table, statement->expression.symbols[0])) {
    write_leaf_row(table, database_get_label(replay->database, cited), ROLE_LABEL,
                   replay_get_span(replay, index), statement->expression);
    table->row_by_operand.items[step] = table->row_count;
  }
  vec_push(&table->rows, step == STEP_UNKNOWN ? 0 : table->row_by_operand.items[step]);
}

/* Returns the number of rows. */
static uint32_t write_rows(Database *database, StatementId theorem, uint32_t *current_row) {
  const Request *request = &database->session->request;
  Symbol typecode = database_get_statement(database, theorem)->expression.symbols[0];
  Table table = {database->session,
                 .has_syntax_rows = request_has(request, "syntax") ||
                                    is_syntax_typecode(get_grammar(database), typecode),
                 .first_row = request_get_number(request, "start", 0),
                 .requested_count = request_get_number(request, "count", INT32_MAX)};
  File *file = database->sources.items[0].file;
  if (request_has(request, "line"))
    table.cursor = (Span){file, .start = session_get_cursor(database->session, file)};
  replay_begin(&table.replay, database, theorem);
  u32_fill_zeros(&table.rows, 0);
  u32_fill_zeros(&table.row_by_operand, table.replay.proof.citations.count);
  while (replay_has_next(&table.replay) && budget_is_ok(&database->session->budget))
    run_step(&table);
  replay_free(&table.replay);
  vec_free(&table.rows);
  vec_free(&table.row_by_operand);
  *current_row = table.current_row;
  return table.row_count;
}

void handle_steps(Session *session, File *file) {
  Database *database = load_complete_database(session, file);
  StatementId id = database ? find_requested_assertion(database) : 0;
  if (!id)
    return;
  Text *out = &session->reply.value;
  const StatementInfo *info = database_get_info(database, id);
  session->progress = database_get_label_span(database, id);
  bool is_axiom = !info->is_theorem;
  expression_graph_begin_table(&session->reply.graph);
  reply_begin_theorem_result(session, database_get_label(database, id),
                             is_axiom ? STATUS_WELL_FORMED : info->status, session->progress);
  reply_claim(database, id);
  json_begin_array(out, "steps");
  uint32_t current_row = 0;
  uint32_t row_count =
      has_readable_proof(database, id) ? write_rows(database, id, &current_row) : 0;
  json_end_array(out);
  json_add_number(out, "stepCount", row_count);
  if (current_row)
    json_add_number(out, "currentStep", current_row);
  json_end_object(out);
}

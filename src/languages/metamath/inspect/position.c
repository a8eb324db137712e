/* What stands at a position: the label or symbol there, and the state of the proof around it. */
#include "base/protocol/operations.h"
#include "languages/metamath/explain/printer.h"
#include "languages/metamath/explain/replay.h"
#include "languages/metamath/inspect/query.h"

/* Appends a statement as a database would state it, with its `$d` and `$e` and without its proof.
 */
static void append_statement(Text *out, const Database *database, StatementId id) {
  const Statement *statement = database_get_statement(database, id);
  const Frame *frame = statement->frame;
  for (uint32_t i = frame ? frame->pair_count * 2 : 0; i > 0; i -= 2) {
    text_append(out, STR("$d"));
    for (uint32_t j = 0; j < 2; j++) {
      StatementId floating = statement->hypotheses[frame->words[frame->word_count - i + j]];
      append_symbols(
          out, database,
          (Expression){database_get_statement(database, floating)->expression.symbols + 1, 1});
    }
    text_append(out, i > 2 ? STR(" $. ") : STR(" $.\n"));
  }
  for (uint32_t i = 0; frame && i < frame->hypothesis_count; i++) {
    if (database_get_statement(database, statement->hypotheses[i])->type == STATEMENT_ESSENTIAL) {
      append_statement(out, database, statement->hypotheses[i]);
      text_add_byte(out, '\n');
    }
  }
  text_format(out, "%S $", database_get_label(database, id));
  text_add_byte(out, "?feap"[statement->type]);
  append_symbols(out, database, statement->expression);
  text_append(out, statement->type == STATEMENT_THEOREM ? STR(" $= … $.") : STR(" $."));
}

static void reply_declared_name(Database *database, NameInfo name, const Item *item, Span span) {
  const Item *comment = database_find_description(database, item);
  Text description = {};
  if (comment)
    append_comment_text(&description, database, comment);
  name.description = text_to_str(&description);
  reply_name(database->session, name, span);
  vec_free(&description);
}

static void reply_label(Database *database, StatementId id, Span span) {
  Text declaration = {};
  if (database_get_statement(database, id)->type != STATEMENT_INVALID)
    append_statement(&declaration, database, id);
  NameInfo name = {database_get_label(database, id), get_statement_role(database, id),
                   .declaration = text_to_str(&declaration),
                   .declared_at = database_get_label_span(database, id)};
  reply_declared_name(database, name, database_get_item(database, id), span);
  vec_free(&declaration);
}

static void reply_symbol(Database *database, Symbol symbol, const Item *user, Span span) {
  const Item *item = database_find_declaration(database, symbol, user);
  if (!item)
    return;
  Str text = database_get_text(database, item), spelling = database_get_name(database, symbol);
  Token token = lex_code_token(text, item->range.start);
  while (token.end < item->range.end && !str_equal(get_token_text(text, token), spelling))
    token = lex_code_token(text, token.end);
  StatementId floating =
      user->type == ITEM_STATEMENT ? find_floating(get_grammar(database), symbol, user->value) : 0;
  Text declaration = {};
  text_format(&declaration, "%s %S $.", item->type == ITEM_CONSTANTS ? "$c" : "$v", spelling);
  NameInfo name = {
      spelling, get_name_role(database, spelling, false), .declaration = text_to_str(&declaration),
      .declared_at = database_make_span(database, item, (Range){token.start, token.end})};
  if (floating)
    name.kind = database_get_name(
        database, database_get_statement(database, floating)->expression.symbols[0]);
  reply_name(database->session, name, span);
  vec_free(&declaration);
}

/* In a comment, a label counts after `~`. */
static void reply_name_at(Database *database, const Item *item, uint32_t offset) {
  Str text = database_get_text(database, item);
  while (offset > item->range.start && !is_metamath_space(text.bytes[offset - 1]))
    offset--;
  Token token = lex_token(text, offset);
  if (token.start != offset || token.type != TOKEN_WORD)
    return;
  Span span = database_make_span(database, item, (Range){token.start, token.end});
  Name name = names_find(database->names, span_get_text(span));
  StatementId id = database_find_statement(database, name);
  bool is_comment = item->type <= ITEM_DIRECTIVE;
  if (id && (!is_comment || str_is(get_token_text(text, find_previous_token(text, offset)), "~")))
    reply_label(database, id, span);
  else if (!is_comment)
    reply_symbol(database, name, item, span);
}

/* A number of a compressed proof stands for the label that it cites. */
static bool reply_cited_label(const Replay *replay, uint32_t offset) {
  const Proof *proof = &replay->proof;
  if (!proof->is_compressed || proof->steps.count == 0 ||
      offset < proof->step_ranges.items[0].start)
    return false;
  uint32_t index = 0;
  while (index + 1 < proof->steps.count && proof->step_ranges.items[index + 1].start <= offset)
    index++;
  StatementId cited = replay_get_cited(replay, index);
  if (cited && offset <= proof->step_ranges.items[index].end)
    reply_label(replay->database, cited, replay_get_span(replay, index));
  return true;
}

static void reply_step_ranges(const Replay *replay) {
  Session *session = replay->database->session;
  Text *out = &session->reply.value;
  json_begin_array(out, "items");
  for (uint32_t i = 0; i < replay->proof.steps.count && budget_spend(&session->budget, COST_RECORD);
       i++) {
    json_begin_object(out, nullptr);
    json_add_range_fields(out, replay_get_span(replay, i));
    json_end_object(out);
  }
  json_end_array(out);
  Position start =
      file_get_position(database_get_label_span(replay->database, replay->theorem).file,
                        database_get_proof_range(replay->database, replay->theorem).start);
  json_begin_object(out, "start");
  json_add_number(out, "line", start.line);
  json_add_number(out, "column", start.column);
  json_end_object(out);
}

static void reply_proof_state(Replay *replay, uint32_t offset) {
  Database *database = replay->database;
  const Proof *proof = &replay->proof;
  Text *out = &database->session->reply.value;
  uint32_t count = 0;
  while (count < proof->steps.count && proof->step_ranges.items[count].end <= offset)
    count++;
  replay_run_until(replay, count);
  json_begin_object(out, "proof");
  json_add_str(out, "theorem", database_get_label(database, replay->theorem));
  json_add_span(out, "span", database_get_label_span(database, replay->theorem));
  reply_claim(database, replay->theorem);
  json_begin_array(out, "stack");
  for (uint32_t i = 0; i < replay->verifier.stack.count && budget_is_ok(&database->session->budget);
       i++)
    json_add_expression(database->session, out, nullptr,
                        replay_display(replay, replay->verifier.stack.items[i]));
  json_end_array(out);
  json_add_raw(out, "pending", STR("[]"));
  json_add_number(out, "done", replay_get_index(replay));
  reply_step_ranges(replay);
  if (replay_get_index(replay) < count)
    json_add_span(out, "stoppedAt", replay_get_span(replay, replay_get_index(replay)));
  else if (proof->error && proof->error_range.start < offset)
    json_add_span(out, "stoppedAt",
                  database_make_span(database, database_get_item(database, replay->theorem),
                                     proof->error_range));
  json_end_object(out);
}

/* An axiom or hypothesis has no proof, but its expressions can be read and unfolded too. */
static void reply_facts(Database *database, StatementId id) {
  const Statement *statement = database_get_statement(database, id);
  Session *session = database->session;
  json_begin_array(&session->reply.value, "facts");
  for (uint32_t i = 0; statement->frame && i < statement->frame->hypothesis_count; i++)
    if (database_get_statement(database, statement->hypotheses[i])->type == STATEMENT_ESSENTIAL)
      reply_labelled_expression(session, STR("hypothesis"),
                                display_statement(database, statement->hypotheses[i]));
  if (statement->type != STATEMENT_INVALID)
    reply_labelled_expression(session, statement->frame ? STR("conclusion") : STR("hypothesis"),
                              display_statement(database, id));
  json_end_array(&session->reply.value);
}

void handle_inspect(Session *session, File *file) {
  Database *database = load_complete_database(session, file);
  if (!database)
    return;
  uint32_t offset = session_get_cursor(session, file);
  const Item *item = find_item_at(database, offset);
  StatementId id = item && item->type == ITEM_STATEMENT ? item->value : 0;
  json_begin_object(&session->reply.value, nullptr);
  if (id && has_readable_proof(database, id)) {
    Replay replay;
    replay_begin(&replay, database, id);
    if (!reply_cited_label(&replay, offset))
      reply_name_at(database, item, offset);
    reply_proof_state(&replay, offset);
    replay_free(&replay);
  } else if (item) {
    reply_name_at(database, item, offset);
    if (id)
      reply_facts(database, id);
  }
  json_end_object(&session->reply.value);
}

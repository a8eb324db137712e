/* What a reader browses; web/static/database/contents.js has the types. The field `from` is the
   `next` of the previous reply. Formulas are sent as text, so that no statement has to be parsed.
 */
#include "languages/metamath/explain/typesetting.h"
#include "languages/metamath/inspect/publish.h"
#include "languages/metamath/inspect/query.h"

constexpr uint32_t BATCH_BYTES = 1 << 20;

static void add_comment(Text *out, const Database *database, const Item *comment) {
  Text text = {};
  if (comment)
    append_comment_text(&text, database, comment);
  json_add_str(out, "description", text_to_str(&text));
  vec_free(&text);
}

static void add_statement_fields(Text *out, const Database *database, StatementId id) {
  Text text = {};
  append_symbols(&text, database, database_get_statement(database, id)->expression);
  json_add_str(out, "label", database_get_label(database, id));
  json_add_str(out, "formula", text_to_str(&text));
  vec_free(&text);
}

static void add_frame_fields(Text *out, const Database *database, const Statement *assertion) {
  const Frame *frame = assertion->frame;
  json_begin_array(out, "hypotheses");
  for (uint32_t i = 0; frame && i < frame->hypothesis_count; i++) {
    if (database_get_statement(database, assertion->hypotheses[i])->type != STATEMENT_ESSENTIAL)
      continue;
    json_begin_object(out, nullptr);
    add_statement_fields(out, database, assertion->hypotheses[i]);
    json_end_object(out);
  }
  json_end_array(out);
  json_begin_array(out, "distinct");
  for (uint32_t i = frame ? frame->pair_count * 2 : 0; i > 0; i--) {
    StatementId floating = assertion->hypotheses[frame->words[frame->word_count - i]];
    Symbol variable = database_get_statement(database, floating)->expression.symbols[1];
    json_add_str(out, nullptr, database_get_name(database, variable));
  }
  json_end_array(out);
}

static void add_entry(Text *out, const Database *database, const Item *item) {
  if (item->type == ITEM_HEADING) {
    Str text = database_get_text(database, item);
    Str marker = get_token_text(text, lex_token(text, item->range.start + 2));
    json_begin_object(out, nullptr);
    json_add_number(out, "level", get_heading_level(marker));
    add_comment(out, database, item);
    json_end_object(out);
  } else if (item->type == ITEM_STATEMENT &&
             get_statement_role(database, item->value) == ROLE_STATEMENT) {
    const StatementInfo *info = database_get_info(database, item->value);
    json_begin_object(out, nullptr);
    add_statement_fields(out, database, item->value);
    add_frame_fields(out, database, database_get_statement(database, item->value));
    add_comment(out, database, database_find_description(database, item));
    json_add_bool(out, "isTheorem", info->is_theorem);
    json_add_string(out, "status", get_status_name(info->status));
    json_end_object(out);
  }
}

static void add_symbols(Text *out, Database *database) {
  const Typesetting *typesetting = get_typesetting(database);
  json_begin_array(out, "symbols");
  for (Symbol symbol = 1; symbol < database->kernel.symbols.count; symbol++) {
    if (kernel_get_symbol(&database->kernel, symbol).type == SYMBOL_UNDECLARED)
      continue;
    Glyph glyph = get_glyph(typesetting, symbol);
    json_begin_object(out, nullptr);
    json_add_str(out, "name", database_get_name(database, symbol));
    json_format(out, "glyph", "%s%S%s", glyph.has_space_before ? " " : "", glyph.text,
                glyph.has_space_after ? " " : "");
    json_add_bool(out, "isVariable", kernel_is_variable(&database->kernel, symbol));
    json_end_object(out);
  }
  json_end_array(out);
}

void handle_contents(Session *session, File *file) {
  Database *database = load_complete_database(session, file);
  if (!database)
    return;
  Text *out = &session->reply.value;
  uint32_t index = request_get_number(&session->request, "from", 0);
  json_begin_object(out, nullptr);
  if (index == 0)
    add_symbols(out, database);
  uint32_t end = out->count + BATCH_BYTES;
  json_begin_array(out, "entries");
  for (; index < database->items.count && out->count < end; index++)
    add_entry(out, database, &database->items.items[index]);
  json_end_array(out);
  if (index < database->items.count)
    json_add_number(out, "next", index);
  json_end_object(out);
}

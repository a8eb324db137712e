#include "languages/metamath/check/reader.h"

#include "languages/metamath/check/include.h"

static uint32_t open_file(Reader *reader, File *file) {
  Database *database = reader->database;
  uint32_t source = database->sources.count;
  vec_push(&database->sources, (Source){file, blob_retain(file->blob), file->version});
  map_put(&reader->source_by_file, (uintptr_t)file, source + 1);
  Cursor cursor = {&database->report, file, source, file_get_text(file), 0};
  vec_push(&reader->files, (OpenFile){cursor, reader->scope_offsets.count});
  budget_spend(&database->session->budget, cursor.text.length / 16);
  return source;
}

void reader_begin(Reader *reader, Database *database, File *file) {
  *reader = (Reader){.database = database, .invalid_scope_depth = NOT_FOUND};
  open_file(reader, file);
}

void reader_free(Reader *reader) {
  vec_free(&reader->files);
  map_free(&reader->source_by_file);
  vec_free(&reader->scope_offsets);
  vec_free(&reader->parsed.symbols);
  vec_free(&reader->parsed.symbol_offsets);
  *reader = (Reader){};
}

static void add_item(Reader *reader, const Cursor *cursor, ItemType type, uint32_t start,
                     uint32_t value) {
  vec_push(&reader->database->items, (Item){type, cursor->source, {start, cursor->offset}, value});
}

static uint32_t count_diagnostics(const Cursor *cursor) {
  return cursor->report->diagnostics.count;
}

static void invalidate_scope(Reader *reader) {
  reader->invalid_scope_depth = min_u32(reader->invalid_scope_depth, reader->scope_offsets.count);
}

/* Text that was skipped inside a block may have been meant as one of its hypotheses. */
static void invalidate_block(Reader *reader) {
  if (reader->scope_offsets.count > 0)
    invalidate_scope(reader);
}

static bool takes_label(char keyword) { return keyword && strchr("feap", keyword); }

static bool starts_statement(char keyword) { return keyword && strchr("feapcvd{}", keyword); }

/* Moves to the end of a statement that has an error, given the last keyword that was read in it.
   A keyword that starts another statement is left unread, with its label. */
static void skip_statement(Cursor *cursor, Token token, uint32_t body_start) {
  char keyword = get_keyword(cursor->text, token);
  for (; token.type != TOKEN_END && keyword != '.' && !starts_statement(keyword);
       keyword = get_keyword(cursor->text, token))
    token = cursor_read_keyword(cursor);
  if (!starts_statement(keyword))
    return;
  Token label = find_previous_token(cursor->text, token.start);
  bool has_label = takes_label(keyword) && label.start >= body_start &&
                   is_valid_label(get_token_text(cursor->text, label));
  cursor->offset = find_previous_token(cursor->text, has_label ? label.start : token.start).end;
}

/* Reports that `found` stands where the statement's `expected` terminator should, and recovers. */
static void report_unterminated(Cursor *cursor, Token keyword, Token found, const char *expected,
                                uint32_t error_count) {
  Str name = get_token_text(cursor->text, keyword);
  char found_keyword = get_keyword(cursor->text, found);
  skip_statement(cursor, found, keyword.end);
  /* A terminator that touches its neighbour has been reported already. */
  if (count_diagnostics(cursor) > error_count)
    return;
  if (found_keyword == '[') {
    report_error(cursor->report, "misplaced-command", cursor_make_span(cursor, found),
                 "an include cannot stand inside a statement");
  } else if (found.type == TOKEN_END || starts_statement(found_keyword)) {
    report_error(cursor->report, "syntax", cursor_make_span(cursor, keyword),
                 "this %q statement has no `%s`", name, expected);
    uint32_t end = find_previous_token(cursor->text, cursor->offset).end;
    report_fix(cursor->report, (Span){cursor->file, end, end},
               make_str(expected[1] == '=' ? " $= ? $." : " $."), "end the statement");
  } else {
    report_error(cursor->report, "syntax", cursor_make_span(cursor, found),
                 "expected `%s` in this %q statement, but found %q", expected, name,
                 get_token_text(cursor->text, found));
    if (found_keyword == '.')
      report_fix(cursor->report, cursor_make_span(cursor, found), STR("$= ? $."),
                 "add an unfinished proof");
  }
}

/* Reads math symbols up to `terminator`. False after an error, which may be in a comment. */
static bool read_symbols(Reader *reader, Cursor *cursor, const char *terminator) {
  ParsedStatement *parsed = &reader->parsed;
  Names *names = reader->database->names;
  uint32_t error_count = count_diagnostics(cursor);
  parsed->symbols.count = parsed->symbol_offsets.count = 0;
  Token token = cursor_read_token(cursor);
  for (; token.type == TOKEN_WORD || token.type == TOKEN_INVALID;
       token = cursor_read_token(cursor)) {
    if (!budget_spend(cursor->report->budget, COST_STEP))
      return false;
    vec_push(&parsed->symbols, names_intern_padded(names, get_token_text(cursor->text, token)));
    vec_push(&parsed->symbol_offsets, token.start);
  }
  if (get_keyword(cursor->text, token) == terminator[1])
    return count_diagnostics(cursor) == error_count;
  uint32_t index = 0;
  while (index < parsed->symbols.count &&
         check_no_dollar(cursor, lex_token(cursor->text, parsed->symbol_offsets.items[index])))
    index++;
  report_unterminated(cursor, parsed->keyword, token, terminator, error_count);
  /* Keep the symbols that lie within the statement, so that a `$c` or `$v` still declares them. */
  while (index > 0 && parsed->symbol_offsets.items[index - 1] >= cursor->offset)
    index--;
  parsed->symbols.count = index;
  return false;
}

static bool skip_proof(Cursor *cursor, Token keyword) {
  uint32_t error_count = count_diagnostics(cursor);
  Token token = cursor_read_keyword(cursor);
  if (get_keyword(cursor->text, token) != '.')
    report_unterminated(cursor, keyword, token, "$.", error_count);
  return count_diagnostics(cursor) == error_count;
}

static StatementType get_statement_type(char keyword) {
  return keyword == 'f'   ? STATEMENT_FLOATING
         : keyword == 'e' ? STATEMENT_ESSENTIAL
         : keyword == 'a' ? STATEMENT_AXIOM
                          : STATEMENT_THEOREM;
}

/* label ($f | $e | $a) symbol… $.   or   label $p symbol… $= proof $. */
static void read_labeled_statement(Reader *reader, Cursor *cursor, Token label, Token keyword) {
  Database *database = reader->database;
  StatementType type = get_statement_type(get_keyword(cursor->text, keyword));
  reader->parsed.label = label;
  reader->parsed.keyword = keyword;
  bool is_valid = read_symbols(reader, cursor, type == STATEMENT_THEOREM ? "$=" : "$.");
  bool is_blocked = type >= STATEMENT_AXIOM && reader->invalid_scope_depth != NOT_FOUND;
  bool has_proof = str_is(str_slice(cursor->text, cursor->offset - 2, cursor->offset), "$=");
  is_valid &= declare_statement(database, cursor, &reader->parsed,
                                is_valid && !is_blocked ? type : STATEMENT_INVALID);
  StatementInfo *info = &vec_last(&database->infos);
  if (type == STATEMENT_THEOREM && has_proof) {
    info->proof_offset = cursor->offset - label.start;
    is_valid &= skip_proof(cursor, keyword);
  }
  info->has_syntax_error = !is_valid;
  if (!is_valid && type == STATEMENT_ESSENTIAL)
    invalidate_scope(reader);
  add_item(reader, cursor, ITEM_STATEMENT, label.start, database->infos.count);
}

/* ($c | $v | $d) symbol… $. */
static void read_declaration(Reader *reader, Cursor *cursor, Token keyword) {
  Database *database = reader->database;
  char letter = get_keyword(cursor->text, keyword);
  reader->parsed.keyword = keyword;
  bool is_valid = read_symbols(reader, cursor, "$.");
  if (letter != 'd') {
    if (is_valid || reader->parsed.symbols.count > 0)
      declare_symbols(database, cursor, &reader->parsed);
    add_item(reader, cursor, letter == 'c' ? ITEM_CONSTANTS : ITEM_VARIABLES, keyword.start, 0);
    return;
  }
  is_valid = is_valid && declare_distinct(database, cursor, &reader->parsed);
  if (!is_valid)
    invalidate_scope(reader);
  add_item(reader, cursor, ITEM_DISTINCT, keyword.start,
           is_valid ? database->kernel.active_distinct->index : NOT_FOUND);
}

/* V8 optimizes a function for its next call, so the body of the one long loop stays out of line. */
OUT_OF_LINE static void read_after_word(Reader *reader, Cursor *cursor, Token word) {
  uint32_t error_count = count_diagnostics(cursor);
  Token next = cursor_read_token(cursor);
  char keyword = get_keyword(cursor->text, next);
  if (takes_label(keyword)) {
    read_labeled_statement(reader, cursor, word, next);
    return;
  }
  if (word.type == TOKEN_WORD && count_diagnostics(cursor) == error_count &&
      check_no_dollar(cursor, word) && (next.type != TOKEN_WORD || check_no_dollar(cursor, next)))
    report_error(cursor->report, "syntax", cursor_make_span(cursor, word),
                 "expected `$f`, `$e`, `$a` or `$p` after the label %q",
                 get_token_text(cursor->text, word));
  invalidate_block(reader);
  if (keyword == '[')
    cursor->offset = next.start;
  else
    skip_statement(cursor, next, word.end);
}

static void close_scope(Reader *reader) {
  if (kernel_close_scope(&reader->database->kernel))
    reader->scope_offsets.count--;
  if (reader->invalid_scope_depth > reader->scope_offsets.count)
    reader->invalid_scope_depth = NOT_FOUND;
}

static void close_file(Reader *reader) {
  OpenFile closed = vec_pop(&reader->files);
  while (reader->scope_offsets.count > closed.outer_scope_count) {
    uint32_t offset = vec_last(&reader->scope_offsets);
    report_error(closed.cursor.report, "syntax", (Span){closed.cursor.file, offset, offset + 2},
                 "this block has no closing `$}` in its file");
    close_scope(reader);
  }
}

/* $[ path $]. This may open another file, which invalidates `cursor`. */
static void read_include(Reader *reader, Cursor *cursor, Token opener) {
  Database *database = reader->database;
  Report *report = cursor->report;
  uint32_t error_count = count_diagnostics(cursor);
  Token name = cursor_read_token(cursor);
  Token closer = name.type == TOKEN_KEYWORD ? name : cursor_read_token(cursor);
  if (name.type == TOKEN_KEYWORD || get_keyword(cursor->text, closer) != ']') {
    report_error(report, "syntax", cursor_make_span(cursor, opener),
                 "expected one path without white space after `$[`, and then `$]`");
    while (closer.type != TOKEN_KEYWORD && closer.type != TOKEN_END)
      closer = cursor_read_keyword(cursor);
    if (get_keyword(cursor->text, closer) != ']')
      skip_statement(cursor, closer, opener.end);
    return;
  }
  if (name.type == TOKEN_INVALID || !check_no_dollar(cursor, name))
    return;
  Span span = cursor_make_span(cursor, name);
  File *file = open_include(database, span);
  if (database->session->vfs.required_file) {
    report_truncate(report, error_count);
    cursor->offset = opener.start;
    return;
  }
  if (reader->scope_offsets.count > 0)
    report_error(report, "misplaced-command", cursor_make_span(cursor, opener),
                 "an include must stand outside every block");
  add_item(reader, cursor, ITEM_INCLUDE, opener.start, NOT_FOUND);
  if (!file)
    return;
  uint32_t source_number = map_get(&reader->source_by_file, (uintptr_t)file);
  /* A file that is not text is held empty, so it is opened all the same and its version is kept. */
  if (!source_number)
    check_file_readable(report, file, span);
  vec_last(&database->items).value = source_number ? source_number - 1 : open_file(reader, file);
}

OUT_OF_LINE static void read_after_keyword(Reader *reader, Cursor *cursor, Token token) {
  Span span = cursor_make_span(cursor, token);
  char keyword = get_keyword(cursor->text, token);
  if (keyword == '(') {
    add_item(reader, cursor, (ItemType)cursor_read_comment(cursor, token).type, token.start, 0);
  } else if (keyword == 'c' || keyword == 'v' || keyword == 'd') {
    read_declaration(reader, cursor, token);
  } else if (keyword == '{') {
    kernel_open_scope(&reader->database->kernel);
    vec_push(&reader->scope_offsets, token.start);
    add_item(reader, cursor, ITEM_OPEN_SCOPE, token.start, 0);
  } else if (keyword == '}' &&
             reader->scope_offsets.count > vec_last(&reader->files).outer_scope_count) {
    close_scope(reader);
    add_item(reader, cursor, ITEM_CLOSE_SCOPE, token.start, 0);
  } else if (keyword == '}') {
    report_error(cursor->report, "syntax", span, "this `$}` has no opening `${` in its file");
  } else if (keyword == '[') {
    read_include(reader, cursor, token);
  } else {
    report_error(cursor->report, "syntax", span,
                 takes_label(keyword) ? "%q needs a label before it"
                                      : "%q cannot start a statement",
                 span_get_text(span));
    invalidate_block(reader);
    if (!strchr(".)]", keyword))
      skip_statement(cursor, cursor_read_keyword(cursor), token.end);
  }
}

bool reader_continue(Reader *reader) {
  Session *session = reader->database->session;
  while (reader->files.count > 0 && !session->vfs.required_file &&
         budget_spend(&session->budget, COST_LOOKUP)) {
    Cursor *cursor = &vec_last(&reader->files).cursor;
    Token token = cursor_read_raw_token(cursor);
    session->progress = cursor_make_span(cursor, token);
    if (token.type == TOKEN_END)
      close_file(reader);
    else if (token.type == TOKEN_KEYWORD)
      read_after_keyword(reader, cursor, token);
    else
      read_after_word(reader, cursor, token);
  }
  return !session->vfs.required_file;
}

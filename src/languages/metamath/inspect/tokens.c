/* Highlighting. It starts at the item that holds the first requested line. */
#include "base/protocol/operations.h"
#include "languages/metamath/inspect/query.h"

typedef enum { IN_TOP_LEVEL, IN_TYPECODE, IN_SYMBOLS, IN_LABELS, IN_LETTERS, IN_PATH } Context;

typedef struct {
  const Database *database;
  Str text;
  uint32_t offset;
  Context context;
} Highlighter;

static Context get_context_after(char keyword) {
  return strchr("feap", keyword)  ? IN_TYPECODE
         : strchr("cvd", keyword) ? IN_SYMBOLS
         : keyword == '='         ? IN_LABELS
         : keyword == '['         ? IN_PATH
                                  : IN_TOP_LEVEL;
}

static Role classify_word(Highlighter *highlighter, Str word) {
  switch (highlighter->context) {
  case IN_TYPECODE:
    highlighter->context = IN_SYMBOLS;
    return ROLE_KIND;
  case IN_SYMBOLS:
    return get_name_role(highlighter->database, word, false);
  case IN_LETTERS:
    return ROLE_NUMBER;
  case IN_PATH:
    return ROLE_MODULE;
  case IN_LABELS:
    if (str_is(word, ")"))
      highlighter->context = IN_LETTERS;
    if (str_is(word, "(") || str_is(word, ")"))
      return ROLE_PUNCTUATION;
    [[fallthrough]];
  default:
    return get_name_role(highlighter->database, word, true);
  }
}

static bool read_highlight(void *state, Highlight *highlight) {
  Highlighter *highlighter = state;
  Token token = lex_token(highlighter->text, highlighter->offset);
  char keyword = get_keyword(highlighter->text, token);
  *highlight = (Highlight){ROLE_INVALID, token.start, token.end};
  if (keyword == '(') {
    *highlight =
        (Highlight){ROLE_COMMENT, token.start, lex_comment(highlighter->text, token.start).end};
  } else if (keyword) {
    highlight->role = ROLE_KEYWORD;
    highlighter->context = get_context_after(keyword);
  } else if (token.type == TOKEN_WORD) {
    highlight->role = classify_word(highlighter, get_token_text(highlighter->text, token));
  }
  highlighter->offset = highlight->end;
  return token.type != TOKEN_END;
}

void handle_tokens(Session *session, File *file) {
  const Database *database = load_complete_database(session, file);
  if (!database)
    return;
  const Item *item = database_find_item(database, 0, session_get_lines(session, file).start);
  Highlighter highlighter = {database, file_get_text(file), item ? item->range.start : 0,
                             IN_TOP_LEVEL};
  reply_tokens(session, file, read_highlight, &highlighter);
}

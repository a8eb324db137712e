/* Highlighting. It uses only the tokens, so it works on a book with errors: a name gets the role of
   its latest declaration. */
#include "base/protocol/operations.h"
#include "languages/automath/syntax/detect.h"
#include "languages/automath/syntax/lexer.h"

typedef struct {
  Lexer lexer;
  TokenKind before; /* the last token that is no comment */
  U32Vector roles;  /* by name */
  Name pending;     /* a name followed by its category, whose `:=` is still to come */
  bool quoted;      /* inside a qualifier */
  bool opening;     /* after `+` or `+*` */
} Highlighter;

static Token read_next_token(Lexer *ahead) {
  ahead->keeps_comments = false;
  lexer_advance(ahead);
  return ahead->token;
}

static Role get_definition_role(TokenKind first) {
  return first == TOKEN_EB ? ROLE_VARIABLE : first == TOKEN_PN ? ROLE_TERM : ROLE_DEFINITION;
}

/* Whether a token ends an expression or an item, so that a name after it starts something. */
static bool is_terminator(TokenKind kind) {
  return kind != TOKEN_DEFINE && kind != TOKEN_TILDE && kind != TOKEN_COLON && kind != TOKEN_IS &&
         kind != TOKEN_CLOSE_APPLICATION;
}

static Role get_name_role(Highlighter *highlighter) {
  Lexer ahead = highlighter->lexer;
  Token name = ahead.token;
  if (highlighter->quoted || highlighter->opening || highlighter->before == TOKEN_MINUS)
    return ROLE_MODULE;
  u32_extend(&highlighter->roles, name.name + 1);
  uint32_t *role = &highlighter->roles.items[name.name];
  TokenKind next = read_next_token(&ahead).kind;
  if (highlighter->before == TOKEN_OPEN_BINDER)
    *role = ROLE_VARIABLE;
  else if (next == TOKEN_DEFINE && !highlighter->pending)
    *role = get_definition_role(read_next_token(&ahead).kind);
  else if (ahead.columns && (next == TOKEN_PN || next == TOKEN_EB))
    *role = get_definition_role(next);
  else if (!*role && is_category_separator(next) && is_terminator(highlighter->before))
    highlighter->pending = name.name;
  if (*role)
    return (Role)*role;
  Str text = str_slice(ahead.text, name.start, name.end);
  if (ahead.columns && str_is(text, "prop"))
    return ROLE_KIND;
  if (ahead.columns && is_numeral(text))
    return ROLE_NUMBER;
  return ROLE_DEFINITION;
}

static Role get_token_role(Highlighter *highlighter) {
  switch (highlighter->lexer.token.kind) {
  case TOKEN_NAME:
    return get_name_role(highlighter);
  case TOKEN_COMMENT:
  case TOKEN_UNCLOSED_COMMENT:
    return ROLE_COMMENT;
  case TOKEN_INVALID:
    return ROLE_INVALID;
  case TOKEN_TYPE:
  case TOKEN_PROP:
  case TOKEN_TYPE_STAR:
    return ROLE_KIND;
  case TOKEN_EB:
  case TOKEN_PN:
  case TOKEN_ZERO:
  case TOKEN_AT:
  case TOKEN_STAR:
  case TOKEN_PLUS:
  case TOKEN_TWO_MINUSES:
  case TOKEN_TILDE:
    return ROLE_KEYWORD;
  case TOKEN_MINUS:
    return highlighter->quoted ? ROLE_PUNCTUATION : ROLE_KEYWORD;
  default:
    return ROLE_PUNCTUATION;
  }
}

static void advance_highlighter(Highlighter *highlighter) {
  TokenKind kind = highlighter->lexer.token.kind;
  if (kind == TOKEN_COMMENT)
    return;
  if (kind == TOKEN_DEFINE && highlighter->pending) {
    highlighter->roles.items[highlighter->pending] =
        get_definition_role(lexer_peek(&highlighter->lexer));
    highlighter->pending = 0;
  }
  if (kind == TOKEN_QUOTE)
    highlighter->quoted = !highlighter->quoted;
  else if (kind != TOKEN_NAME && kind != TOKEN_DOT && kind != TOKEN_MINUS)
    highlighter->quoted = false;
  highlighter->opening = kind == TOKEN_PLUS || (highlighter->opening && kind == TOKEN_STAR);
  highlighter->before = kind;
}

static bool read_highlight(void *context, Highlight *highlight) {
  Highlighter *highlighter = context;
  lexer_advance(&highlighter->lexer);
  Token token = highlighter->lexer.token;
  if (token.kind == TOKEN_END)
    return false;
  *highlight = (Highlight){get_token_role(highlighter), token.start, token.end};
  advance_highlighter(highlighter);
  return true;
}

void handle_tokens(Session *session, File *file) {
  SCOPED(names_free) Names names = {};
  Str text = file_get_text(file);
  Highlighter highlighter = {.lexer = lexer_new(text, &names, is_in_columns(text))};
  highlighter.lexer.keeps_comments = true;
  reply_tokens(session, file, read_highlight, &highlighter);
  vec_free(&highlighter.roles);
}

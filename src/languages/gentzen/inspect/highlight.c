#include "languages/gentzen/inspect/highlight.h"

#include "base/protocol/operations.h"

void highlighter_free(Highlighter *highlighter) {
  names_free(&highlighter->variables);
  names_free(&highlighter->parameters);
}

static void start_item(Highlighter *highlighter) {
  names_free(&highlighter->variables);
  *highlighter = (Highlighter){.scanner = highlighter->scanner,
                               .in_class = highlighter->in_class,
                               .parameters = highlighter->parameters};
}

/* An item's first name is told by what follows its names. */
static Role get_head_role(Highlighter *highlighter) {
  Scanner ahead = highlighter->scanner;
  TokenKind kind;
  do
    kind = read_token(&ahead).kind;
  while (kind == TOKEN_NAME);
  highlighter->in_header =
      highlighter->in_class && (kind == TOKEN_SEMICOLON || is_opening_token(kind));
  if (highlighter->in_header)
    highlighter->region = REGION_TYPE;
  if (kind == TOKEN_SYNONYM)
    return read_token(&ahead).kind == TOKEN_OPAQUE ? ROLE_KIND : ROLE_DEFINITION;
  return kind == TOKEN_MACRO ? ROLE_KEYWORD : highlighter->in_header ? ROLE_KIND : ROLE_STATEMENT;
}

static Role get_name_role(Highlighter *highlighter, Str name) {
  TokenKind previous = highlighter->previous;
  Region region = highlighter->region;
  if (region == REGION_HEAD && highlighter->token_count == 0)
    return highlighter->head_role = get_head_role(highlighter);
  if (region == REGION_NAMES)
    return previous == TOKEN_ANY || previous == TOKEN_AMPERSAND || previous == TOKEN_PERCENT
               ? ROLE_KIND
               : ROLE_STATEMENT;
  if (previous == TOKEN_ANY || previous == TOKEN_FRESH || previous == TOKEN_STAR)
    return ROLE_VARIABLE;
  if (highlighter->in_header && !highlighter->in_quote && !highlighter->depth &&
      is_opening_token(previous))
    names_intern(&highlighter->parameters, name);
  if (highlighter->in_list || (region == REGION_HEAD && highlighter->head_role != ROLE_STATEMENT))
    names_intern(&highlighter->variables, name);
  if (names_find(&highlighter->variables, name) ||
      (region == REGION_TYPE && names_find(&highlighter->parameters, name)))
    return ROLE_VARIABLE;
  return region == REGION_TYPE || previous == TOKEN_ATOM ? ROLE_KIND : ROLE_STATEMENT;
}

static Role get_symbol_role(const Highlighter *highlighter, TokenKind kind) {
  static const uint8_t ROLES[TOKEN_BAD_CHARACTER] = {
      [TOKEN_DOLLAR] = ROLE_LABEL,      [TOKEN_UNIT] = ROLE_KIND,
      [TOKEN_PLUS] = ROLE_KEYWORD,      [TOKEN_AND] = ROLE_TERM,
      [TOKEN_NUMBER_TYPE] = ROLE_KIND,  [TOKEN_OR] = ROLE_TERM,
      [TOKEN_MACRO] = ROLE_KEYWORD,     [TOKEN_TURNSTILE] = ROLE_KEYWORD,
      [TOKEN_OPAQUE] = ROLE_KIND,       [TOKEN_SYNONYM] = ROLE_KEYWORD,
      [TOKEN_ANY] = ROLE_VARIABLE,      [TOKEN_PAUSE] = ROLE_KIND,
      [TOKEN_STAR] = ROLE_VARIABLE,     [TOKEN_BLANK] = ROLE_VARIABLE,
      [TOKEN_NOT] = ROLE_TERM,          [TOKEN_LIST] = ROLE_TERM,
      [TOKEN_DIAMOND] = ROLE_TERM,      [TOKEN_LOOP] = ROLE_TERM,
      [TOKEN_IMPORT] = ROLE_KEYWORD,    [TOKEN_EXPORT] = ROLE_KEYWORD,
      [TOKEN_ATOM] = ROLE_KIND,         [TOKEN_FRESH] = ROLE_VARIABLE,
      [TOKEN_AMPERSAND] = ROLE_KEYWORD, [TOKEN_NUMBER] = ROLE_NUMBER,
      [TOKEN_PERCENT] = ROLE_KEYWORD,   [TOKEN_COMMENT] = ROLE_COMMENT,
      [TOKEN_STRING] = ROLE_STRING};
  bool bracket = kind == TOKEN_OPEN_BRACKET || kind == TOKEN_CLOSE_BRACKET;
  if (kind >= TOKEN_BAD_CHARACTER)
    return ROLE_INVALID;
  if (kind == TOKEN_NUMBER && highlighter->previous == TOKEN_DOLLAR)
    return ROLE_LABEL;
  if (highlighter->region == REGION_NAMES && (kind == TOKEN_STRING || kind == TOKEN_ANY))
    return kind == TOKEN_STRING ? ROLE_MODULE : ROLE_KEYWORD;
  if (bracket && highlighter->region == REGION_TYPE &&
      (!highlighter->in_header || highlighter->depth))
    return ROLE_TERM;
  return ROLES[kind];
}

static void advance_highlighter(Highlighter *highlighter, TokenKind kind) {
  Region *region = &highlighter->region;
  bool brace = kind == TOKEN_OPEN_BRACE || kind == TOKEN_CLOSE_BRACE;
  highlighter->previous = kind;
  if (kind == TOKEN_OPEN_PAREN)
    highlighter->depth++;
  else if (kind == TOKEN_CLOSE_PAREN && highlighter->depth)
    highlighter->depth--;
  if (brace && !highlighter->token_count++) {
    highlighter->in_class = kind == TOKEN_OPEN_BRACE;
    names_free(&highlighter->parameters);
    start_item(highlighter);
    return;
  }
  highlighter->token_count++;
  if (kind == TOKEN_SEMICOLON &&
      (!highlighter->depth || (*region != REGION_TYPE && !highlighter->in_macro))) {
    start_item(highlighter);
  } else if (*region == REGION_HEAD) {
    highlighter->in_macro = kind == TOKEN_MACRO;
    *region = kind == TOKEN_COLON || kind == TOKEN_SYNONYM   ? REGION_TYPE
              : kind == TOKEN_EQUALS || kind == TOKEN_MACRO  ? REGION_BODY
              : kind == TOKEN_IMPORT || kind == TOKEN_EXPORT ? REGION_NAMES
                                                             : REGION_HEAD;
  } else if (highlighter->in_macro && (kind == TOKEN_DOLLAR || kind == TOKEN_TURNSTILE)) {
    *region = REGION_TYPE;
  } else if (kind == TOKEN_OPEN_BRACKET || kind == TOKEN_CLOSE_BRACKET) {
    highlighter->in_list = kind == TOKEN_OPEN_BRACKET;
  } else if (brace && (!highlighter->in_header || highlighter->depth) &&
             (*region == REGION_TYPE || highlighter->in_quote)) {
    highlighter->in_quote = kind == TOKEN_OPEN_BRACE;
    *region = highlighter->in_quote ? REGION_BODY : REGION_TYPE;
  }
}

Role highlight_token(Highlighter *highlighter, Token token) {
  Str text = str_slice(highlighter->scanner.text, token.range.start, token.range.end);
  Role role = token.kind == TOKEN_NAME ? get_name_role(highlighter, text)
                                       : get_symbol_role(highlighter, token.kind);
  if (token.kind != TOKEN_COMMENT)
    advance_highlighter(highlighter, token.kind);
  return role;
}

static bool read_highlight(void *context, Highlight *highlight) {
  Highlighter *highlighter = context;
  Token token = read_token(&highlighter->scanner);
  if (token.kind == TOKEN_END)
    return false;
  *highlight = (Highlight){highlight_token(highlighter, token), token.range.start, token.range.end};
  return true;
}

void handle_tokens(Session *session, File *file) {
  SCOPED(highlighter_free) Highlighter highlighter = {.scanner = {file_get_text(file), 0}};
  reply_tokens(session, file, read_highlight, &highlighter);
}

Region find_region(Budget *budget, Str text, uint32_t offset, Range *word) {
  Highlighter highlighter = {.scanner = {text, 0}};
  bool in_text = false;
  *word = (Range){offset, offset};
  while (budget_spend(budget, COST_LOOKUP)) {
    Token token = read_token(&highlighter.scanner);
    if (token.kind == TOKEN_END || token.range.start > offset ||
        (token.range.start == offset && token.kind != TOKEN_NAME))
      break;
    if (token.range.end >= offset && token.kind >= TOKEN_NAME) {
      *word = token.range;
      in_text = token.kind != TOKEN_NAME;
      break;
    }
    highlight_token(&highlighter, token);
  }
  highlighter_free(&highlighter);
  return in_text ? REGION_TEXT : highlighter.region;
}

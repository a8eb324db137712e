#include "languages/jhilbert/format/tokens.h"

#include "base/text/scan.h"
#include "base/text/utf8.h"

constexpr uint32_t HEADER_INDENT = 4;
constexpr uint32_t INDENT_STEP = 2;
constexpr uint32_t MAX_INDENT = 40;
constexpr uint32_t PROOF_FIELD = 4; /* the index of the proof in a `thm` */

typedef struct {
  uint32_t opener, item_count;
  uint8_t indent;      /* of its items */
  bool is_stated_step; /* it is `(? FORMULA)`, or inside one */
} List;

typedef struct {
  Str source;
  const FormatOptions *options;
  FormatTokens *tokens;
  VEC(List) lists; /* those that are open; the first is the whole source */
  Names variables;
  Keyword keyword;        /* of the current command, */
  uint32_t command_start; /* the index of its first token, */
  uint32_t proof;         /* and that of its proof's `(`, or 0 */
} Reader;

/* A blank line is as in avoids.c, since it decides which theorem an annotation belongs to. */
static uint8_t count_line_ends(Str gap) {
  uint8_t count = 0;
  bool is_blank = false;
  for (Scanner scanner = {gap, 0}; !scan_is_done(&scanner) && count < 2; scanner.at++) {
    uint8_t byte = scan_peek(&scanner, 0);
    bool ends_line = is_line_end(byte) && !(byte == '\r' && scan_peek(&scanner, 1) == '\n');
    if (ends_line)
      count = is_blank ? 2 : 1;
    is_blank = ends_line || (is_blank && is_ascii_space(byte));
  }
  return count;
}

static void require_line_end(FormatToken *token) {
  if (token->line_ends == 0 && token->token.type != TOKEN_COMMENT)
    token->line_ends = 1;
}

static bool has_result(const Reader *reader, Token token) {
  return reader->options->results && map_get(reader->options->results, token.end);
}

static bool is_expression(const Reader *reader, uint32_t index) {
  Token token = reader->tokens->items[index].token;
  if (token.type == TOKEN_OPEN)
    return !str_is(get_token_text(reader->source, lex_token(reader->source, token.end)), "?");
  Str word = get_token_text(reader->source, token);
  const Module *module = reader->options->module;
  const Symbol *symbol = module ? module_find(module, SPACE_VALUE, word) : nullptr;
  return str_is(word, "_") || names_find(&reader->variables, word) ||
         (symbol && symbol->type == SYMBOL_VARIABLE);
}

/* Breaks a line of a proof before each step that has expressions or a stated formula. */
static void split_proof_line(Reader *reader, uint32_t start, uint32_t end) {
  FormatToken *tokens = reader->tokens->items;
  bool follows_step = false;
  for (uint32_t i = start; i < end && tokens[i].token.type != TOKEN_COMMENT;
       i = tokens[i].partner + 1) {
    bool is_step = !is_expression(reader, i);
    if (follows_step && (!is_step || tokens[i].token.type == TOKEN_OPEN))
      require_line_end(&tokens[i]);
    follows_step = is_step;
  }
}

/* Splits the lines that are too long, among the items from `start` to before `end`. */
static void split_proof(Reader *reader, uint32_t start, uint32_t end) {
  const FormatToken *tokens = reader->tokens->items;
  uint32_t line_start = start;
  for (uint32_t i = start; i < end; i = tokens[i].partner + 1) {
    uint32_t next = tokens[i].partner + 1;
    if (next < end && !tokens[next].line_ends && tokens[next].token.type != TOKEN_COMMENT)
      continue;
    /* An item with a line break of its own does not make its line too long. */
    uint32_t last = line_start;
    while (last + 1 < next && !tokens[last + 1].line_ends)
      last++;
    if (PROOF_INDENT + tokens[last].flat_end - tokens[line_start].flat_start > MAX_LINE_WIDTH)
      split_proof_line(reader, line_start, next);
    line_start = next;
  }
}

/* Unless a theorem fits on one line, its proof has lines of its own. */
static void finish_theorem(Reader *reader) {
  FormatToken *tokens = reader->tokens->items;
  uint32_t last = reader->tokens->count - 1, proof_end = tokens[reader->proof].partner;
  bool is_block = tokens[last].flat_end - tokens[reader->command_start].flat_start > MAX_LINE_WIDTH;
  for (uint32_t i = reader->command_start + 1; i <= last; i++)
    is_block |= tokens[i].line_ends || has_result(reader, tokens[i].token);
  if (!is_block)
    return;
  require_line_end(&tokens[reader->proof + 1]);
  require_line_end(&tokens[proof_end]);
  split_proof(reader, reader->proof + 1, proof_end);
}

/* Handles what is outside all lists, or is a field of a command. */
static void place_in_command(Reader *reader, FormatToken *token, TokenType previous) {
  TokenType type = token->token.type;
  uint32_t depth = reader->lists.count - 1, field = vec_last(&reader->lists).item_count;
  bool follows_keyword = depth == 0 && type == TOKEN_OPEN && previous == TOKEN_WORD;
  if (depth == 0 && type != TOKEN_COMMENT && !follows_keyword) {
    require_line_end(token);
    reader->command_start = reader->tokens->count;
    reader->proof = 0;
  }
  if (depth == 0 && type == TOKEN_WORD)
    reader->keyword = find_keyword(get_token_text(reader->source, token->token));
  if (depth == 1 && type == TOKEN_WORD && reader->keyword == KEYWORD_VAR && field > 0)
    names_intern(&reader->variables, get_token_text(reader->source, token->token));
  token->opens_proof =
      depth == 1 && type == TOKEN_OPEN && reader->keyword == KEYWORD_THM && field == PROOF_FIELD;
  if (token->opens_proof)
    reader->proof = reader->tokens->count;
  if (follows_keyword || token->opens_proof || (depth == 1 && type == TOKEN_CLOSE)) {
    token->is_attached = true;
    token->line_ends = previous == TOKEN_COMMENT;
  }
}

static void open_list(Reader *reader, const FormatToken *token) {
  List parent = vec_last(&reader->lists);
  bool is_command = reader->lists.count == 1 && !reader->options->is_proof;
  uint32_t indent = token->opens_proof ? PROOF_INDENT
                    : is_command       ? HEADER_INDENT
                                       : min_u32(parent.indent + INDENT_STEP, MAX_INDENT);
  vec_push(&reader->lists,
           (List){reader->tokens->count, 0, (uint8_t)indent, parent.is_stated_step});
}

static void close_list(Reader *reader, FormatToken *token) {
  token->partner = vec_pop(&reader->lists).opener;
  FormatToken *opener = &reader->tokens->items[token->partner];
  opener->partner = reader->tokens->count;
  token->indent = opener->opens_proof ? 0 : opener->indent;
}

static void add_token(Reader *reader, Token token, Str gap) {
  FormatToken previous = reader->tokens->count ? vec_last(reader->tokens) : (FormatToken){};
  List *list = &vec_last(&reader->lists);
  Str text = get_token_text(reader->source, token);
  bool is_attached = previous.token.type == TOKEN_OPEN || token.type == TOKEN_CLOSE;
  /* A notation may put a symbol right beside a parenthesis. */
  bool has_space = !is_attached && (gap.length > 0 || !list->is_stated_step);
  FormatToken added = {token,
                       .partner = reader->tokens->count,
                       .flat_start = previous.flat_end + has_space,
                       .flat_end = previous.flat_end + has_space + utf8_count_units(text),
                       .line_ends = count_line_ends(gap),
                       .indent = list->indent,
                       .has_space = has_space,
                       .is_attached = is_attached};
  if (!reader->options->is_proof)
    place_in_command(reader, &added, previous.token.type);
  if (previous.token.type == TOKEN_COMMENT && !added.line_ends)
    added.line_ends = 1;
  list->is_stated_step |= list->item_count == 0 && reader->lists.count > 1 && str_is(text, "?");
  list->item_count += token.type != TOKEN_COMMENT;
  if (token.type == TOKEN_OPEN)
    open_list(reader, &added);
  if (token.type == TOKEN_CLOSE)
    close_list(reader, &added);
  vec_push(reader->tokens, added);
  if (token.type == TOKEN_CLOSE && reader->lists.count == 1 && reader->proof)
    finish_theorem(reader);
}

/* Whether an earlier run wrote the comment, as the result of the step that it follows. */
static bool is_outdated_result(const Reader *reader, Str comment, Str gap) {
  return (str_starts_with(comment, RESULT_PREFIX) ||
          str_starts_with(comment, RESULT_CONTINUATION)) &&
         reader->tokens->count > 0 && has_result(reader, vec_last(reader->tokens).token) &&
         count_line_ends(gap) < 2;
}

static Token read_tokens(Reader *reader) {
  for (uint32_t offset = 0;;) {
    Token token = lex_any_token(reader->source, offset);
    Str gap = str_slice(reader->source, offset, token.start);
    if (!budget_spend(reader->options->budget, COST_RECORD + get_byte_cost(token.end - offset)))
      return (Token){};
    if (token.type == TOKEN_END && reader->lists.count > 1)
      return reader->tokens->items[reader->lists.items[1].opener].token;
    if (token.type == TOKEN_END || token.type == TOKEN_CONTROL ||
        (token.type == TOKEN_CLOSE && reader->lists.count == 1))
      return token;
    if (!is_outdated_result(reader, get_token_text(reader->source, token), gap))
      add_token(reader, token, gap);
    offset = token.end;
  }
}

Token read_format_tokens(FormatTokens *tokens, Str source, const FormatOptions *options) {
  Reader reader = {source, options, .tokens = tokens};
  vec_push(&reader.lists, (List){.indent = options->is_proof ? PROOF_INDENT : 0});
  Token last = read_tokens(&reader);
  if (last.type == TOKEN_END && options->is_proof && budget_is_ok(options->budget))
    split_proof(&reader, 0, tokens->count);
  vec_free(&reader.lists);
  names_free(&reader.variables);
  return last;
}

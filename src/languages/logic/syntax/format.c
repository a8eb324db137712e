/* The formatter and the ASCII converter. They lay out the tokens, comments included, and run
   nothing. */
#include "base/protocol/operations.h"
#include "base/text/scan.h"
#include "languages/logic/syntax/lexer.h"

constexpr uint32_t INDENT = 4;

typedef struct {
  Lexer lexer;
  Budget *budget;
  Str source, line_end;
  bool ascii;
  Text *out;
  int32_t depth;
  Token last; /* the token before on this line, as it stands in `out`; else SYMBOL_END */
} Formatter;

static void write_spaces(Formatter *f, uint64_t count) {
  if (!budget_spend(f->budget, count * COST_STEP))
    return;
  for (; count; count--)
    text_add_byte(f->out, ' ');
}

static void keep_line_ends(Formatter *f, uint32_t from, uint32_t to) {
  for (uint32_t i = from; i < to && budget_spend(f->budget, COST_STEP); i++) {
    char byte = f->source.bytes[i];
    if (byte == '\n' || (byte == '\r' && f->source.bytes[i + 1] != '\n')) {
      text_append(f->out, f->line_end);
      f->last.symbol = SYMBOL_END;
    }
  }
}

static Str get_spelling(const Formatter *f, Token token) {
  const char *const *spellings = SYMBOLS[token.symbol].spellings;
  if (token.symbol == SYMBOL_WORD)
    return get_token_text(f->source, token);
  return make_str(f->ascii && spellings[1] ? spellings[1] : spellings[0]);
}

/* Whether the last token would no longer end where it does, with `text` right after it. */
static bool would_merge(Formatter *f, Str text) {
  text_append(f->out, text);
  bool merges = lexer_read_token(&f->lexer, text_to_str(f->out), f->last.start).end != f->last.end;
  f->out->count = f->last.end;
  return merges;
}

static uint32_t count_spaces_before(Formatter *f, Symbol symbol, Str text) {
  uint32_t before = SYMBOLS[f->last.symbol].spacing, after = SYMBOLS[symbol].spacing;
  uint32_t count = (before & SPACE_AFTER ? 1 : 0) + (after & SPACE_BEFORE ? 1 : 0);
  if (count || f->last.symbol == SYMBOL_END)
    return count;
  return before & after & SPACE_AS_WORD || would_merge(f, text) ? 1 : 0;
}

static void write_token(Formatter *f, Token token) {
  Symbol symbol = token.symbol;
  Str text = get_spelling(f, token);
  if (symbol == SYMBOL_CLOSE_ROUND || symbol == SYMBOL_CLOSE_BRACE)
    f->depth--;
  if (f->last.symbol == SYMBOL_END && f->depth > 0)
    write_spaces(f, (uint64_t)f->depth * INDENT);
  if (is_opener(symbol))
    f->depth++;
  write_spaces(f, count_spaces_before(f, symbol, text));
  /* At the very start of a file, this character would be taken for a byte-order mark. */
  if (!f->out->count && str_starts_with(text, STR("\xEF\xBB\xBF")))
    write_spaces(f, 1);
  f->last = (Token){symbol, f->out->count, f->out->count + text.length, 0};
  text_append(f->out, text);
}

void handle_format(Session *session, File *file) {
  if (file->state != FILE_TEXT) {
    reply_error(session, "encoding",
                "this file is not UTF-8, and rewriting it on a guess could damage it", nullptr);
    return;
  }
  Formatter f = {.budget = &session->budget,
                 .source = file_get_text(file),
                 .line_end = detect_line_end(file_get_text(file)),
                 .ascii = request_has(&session->request, "ascii"),
                 .out = &session->reply.data};
  lexer_init(&f.lexer, f.budget, get_requested_dialect(&session->request));
  for (uint32_t offset = 0;;) {
    Token token = lexer_read_token(&f.lexer, f.source, offset);
    session->progress = (Span){file, token.start, token.end};
    if (token.symbol == SYMBOL_END ||
        !budget_spend(f.budget, COST_RECORD + get_byte_cost(token.end - offset)))
      break;
    keep_line_ends(&f, offset, token.start);
    write_token(&f, token);
    offset = token.end;
  }
  if (f.out->count)
    text_append(f.out, f.line_end);
  json_add_raw(&session->reply.value, nullptr, STR("{}"));
}

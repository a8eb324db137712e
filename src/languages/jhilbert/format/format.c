/* The second pass of formatting: breaks lines that are still too long, and aligns comments.

   Formatting is idempotent because this pass only adds line breaks, and adds one only before
   tokens that would not fit up to the next break that is already there. */
#include "base/memory/scoped.h"
#include "base/text/scan.h"
#include "base/text/utf8.h"
#include "languages/jhilbert/explain/view.h"
#include "languages/jhilbert/format/tokens.h"

constexpr uint32_t COMMENT_GAP = 2;
constexpr uint32_t MAX_RESULT_NODES = 200;

/* Its code and its trailing comment are adjacent in the writer's `text`. */
typedef struct {
  uint32_t start, comment_start, end;
  uint32_t indent, code_width, comment_width; /* `code_width` includes `indent` */
} Line;

typedef struct {
  Str source;
  const FormatOptions *options;
  Text text;
  VEC(Line) lines;
} Writer;

static void begin_line(Writer *writer, uint32_t indent) {
  uint32_t offset = writer->text.count;
  vec_push(&writer->lines, (Line){offset, offset, offset, indent, indent, 0});
}

static void append_code(Writer *writer, Str code) {
  Line *line = &vec_last(&writer->lines);
  text_append(&writer->text, code);
  line->comment_start = line->end = writer->text.count;
  line->code_width += utf8_count_units(code);
}

static void append_comment(Writer *writer, Str comment) {
  Line *line = &vec_last(&writer->lines);
  text_append(&writer->text, comment);
  line->end = writer->text.count;
  line->comment_width += utf8_count_units(comment);
}

static void write_wrapped_result(Writer *writer, Str formula) {
  for (uint32_t start = 0, end = 0; start < formula.length; start = end + 1) {
    end = min_u32(str_find(formula, start, ' '), formula.length);
    Str word = str_slice(formula, start, end);
    if (start > 0 &&
        vec_last(&writer->lines).code_width + utf8_count_units(word) < MAX_LINE_WIDTH) {
      append_code(writer, STR(" "));
    } else {
      begin_line(writer, PROOF_INDENT);
      append_code(writer, start > 0 ? RESULT_CONTINUATION : RESULT_PREFIX);
    }
    append_code(writer, word);
  }
}

/* Writes the result of the step that ends the current line, if it has one. */
static void write_result(Writer *writer, Token step) {
  const FormatOptions *options = writer->options;
  View view = options->results ? map_get(options->results, step.end) : 0;
  if (!view)
    return;
  SCOPED_VEC Text text = {};
  expression_write_text(&text, view_to_display(options->module, view), MAX_RESULT_NODES);
  budget_spend(options->budget, text.count);
  Str formula = text_to_str(&text);
  if (view_get_arguments(options->module, view).count > 0 && vec_last(&text) == ')')
    formula = str_slice(formula, 1, formula.length - 1);
  uint32_t width = utf8_count_units(RESULT_PREFIX) + utf8_count_units(formula);
  if (vec_last(&writer->lines).code_width + COMMENT_GAP + width > MAX_LINE_WIDTH) {
    write_wrapped_result(writer, formula);
    return;
  }
  append_comment(writer, RESULT_PREFIX);
  append_comment(writer, formula);
}

/* For each token, the width of what should share its line: its item with the parentheses that
   follow, up to the next line break or comment. */
static U32Vector compute_unbroken_widths(const FormatTokens *tokens) {
  U32Vector widths = {};
  SCOPED_VEC U32Vector suffix_ends = {};
  u32_fill_zeros(&widths, tokens->count);
  u32_fill_zeros(&suffix_ends, tokens->count);
  for (uint32_t i = tokens->count, line_last = 0; i-- > 0;) {
    const FormatToken *token = &tokens->items[i], *next = token + 1;
    bool ends_line = i + 1 == tokens->count || next->line_ends || next->token.type == TOKEN_COMMENT;
    line_last = ends_line ? i : line_last;
    bool has_suffix = !ends_line && (next->token.type == TOKEN_CLOSE || next->opens_proof);
    suffix_ends.items[i] = has_suffix ? suffix_ends.items[i + 1] : i;
    uint32_t last = token->is_attached ? i : min_u32(suffix_ends.items[token->partner], line_last);
    widths.items[i] = tokens->items[last].flat_end - token->flat_start;
  }
  return widths;
}

static Str trim_end(Str text) {
  while (text.length > 0 && is_ascii_space((uint8_t)text.bytes[text.length - 1]))
    text.length--;
  return text;
}

static void build_lines(Writer *writer, const FormatTokens *tokens) {
  SCOPED_VEC U32Vector widths = compute_unbroken_widths(tokens);
  uint32_t line_first = 0; /* the index of the token that starts the current line */
  begin_line(writer, tokens->items[0].indent);
  for (uint32_t i = 0; i < tokens->count && budget_spend(writer->options->budget, COST_RECORD);
       i++) {
    const FormatToken *token = &tokens->items[i], *previous = i ? token - 1 : token;
    Str text = trim_end(get_token_text(writer->source, token->token));
    if (i > 0 && token->token.type == TOKEN_COMMENT && !token->line_ends) {
      append_comment(writer, text);
      continue;
    }
    uint32_t column = vec_last(&writer->lines).code_width + token->has_space;
    bool follows_multiline_list = !token->is_attached && previous->partner < line_first;
    if (i > 0 &&
        (token->line_ends || follows_multiline_list || column + widths.items[i] > MAX_LINE_WIDTH)) {
      write_result(writer, previous->token);
      if (token->line_ends > 1)
        begin_line(writer, 0);
      begin_line(writer, token->indent);
      line_first = i;
    } else if (i > 0 && token->has_space) {
      append_code(writer, STR(" "));
    }
    append_code(writer, text);
  }
}

static bool comment_fits(const Line *line, uint32_t column) {
  return line->comment_width > 0 && column + line->comment_width <= MAX_LINE_WIDTH;
}

static void write_spaces(Text *out, uint32_t count) {
  for (; count > 0; count--)
    text_add_byte(out, ' ');
}

/* Writes the lines from `first` that have its indentation and no blank line between them, with
   their comments in one column. Returns the index after them. */
static uint32_t write_paragraph(Text *out, const Writer *writer, uint32_t first) {
  const Line *lines = writer->lines.items;
  uint32_t end = first, column = 0;
  do {
    if (comment_fits(&lines[end], lines[end].code_width + COMMENT_GAP))
      column = max_u32(column, lines[end].code_width + COMMENT_GAP);
    end++;
  } while (end < writer->lines.count && lines[end].indent == lines[first].indent &&
           lines[end].end > lines[end].start);
  for (const Line *line = &lines[first]; line < &lines[end]; line++) {
    write_spaces(out, line->indent);
    text_append(out, str_slice(text_to_str(&writer->text), line->start, line->comment_start));
    bool is_aligned = column > line->code_width + COMMENT_GAP && comment_fits(line, column);
    if (line->comment_width > 0)
      write_spaces(out, is_aligned ? column - line->code_width : COMMENT_GAP);
    text_append(out, str_slice(text_to_str(&writer->text), line->comment_start, line->end));
    text_append(out, writer->options->line_end);
  }
  return end;
}

Token format_source(Text *out, Str source, FormatOptions options) {
  SCOPED_VEC FormatTokens tokens = {};
  Token last = read_format_tokens(&tokens, source, &options);
  if (last.type != TOKEN_END || tokens.count == 0 || !budget_is_ok(options.budget))
    return last;
  Writer writer = {source, .options = &options};
  build_lines(&writer, &tokens);
  for (uint32_t i = 0; i < writer.lines.count && budget_is_ok(options.budget);)
    i = write_paragraph(out, &writer, i);
  vec_free(&writer.text);
  vec_free(&writer.lines);
  return last;
}

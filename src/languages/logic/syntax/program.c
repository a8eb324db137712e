#include "languages/logic/syntax/program.h"

#include "base/diagnostics/invisible.h"

static void intern_fixed_names(Names *names) {
  static const char *const FIXED[] = {[NAME_Z] = "Z",  [NAME_M] = "M",    [NAME_X] = "X",
                                      [NAME_Y] = "Y",  [NAME_A] = "'A",   [NAME_B] = "'B",
                                      [NAME_C] = "'C", [NAME_ZERO] = "0", [NAME_MP] = "MP"};
  for (uint32_t name = 1; name < COUNT_OF(FIXED); name++)
    names_intern(names, make_str(FIXED[name]));
}

static void add_token(Program *program, Token token, U32Vector *open_braces) {
  if (token.symbol == SYMBOL_WORD) {
    token.detail =
        names_intern_padded(&program->names, get_token_text(file_get_text(program->file), token));
  } else if (token.symbol == SYMBOL_OPEN_BRACE) {
    vec_push(open_braces, program->tokens.count);
  } else if (token.symbol == SYMBOL_CLOSE_BRACE && open_braces->count) {
    program->tokens.items[vec_pop(open_braces)].detail = program->tokens.count;
  } else if (token.symbol >= SYMBOL_FIRST && token.symbol <= SYMBOL_FIFTH) {
    for (Symbol skipped = SYMBOL_FIRST; skipped < token.symbol; skipped++)
      vec_push(&program->tokens, (Token){SYMBOL_RIGHT, token.start, token.end, 0});
    token.symbol = SYMBOL_LEFT;
  }
  vec_push(&program->tokens, token);
}

static uint32_t find_invisible_in_token(Str text, Token token) {
  if (token.symbol == SYMBOL_OPEN_COMMENT)
    return find_invisible_in_comment(text, token.start, token.end, STR("/**/"));
  return token.symbol == SYMBOL_WORD ? find_invisible(text, token.start, token.end) : NOT_FOUND;
}

static bool read_tokens(Program *program, Report *report, U32Vector *open_braces) {
  Lexer lexer;
  lexer_init(&lexer, report->budget, program->dialect);
  Str text = file_get_text(program->file);
  for (Token token = {};
       budget_spend(report->budget, token.symbol == SYMBOL_WORD ? 2 * COST_RECORD : COST_LOOKUP);) {
    token = lexer_read_token(&lexer, text, token.end);
    Span span = {program->file, token.start, token.end};
    if (token.symbol == SYMBOL_END)
      return budget_is_ok(report->budget);
    if (token.symbol == SYMBOL_CLOSE_COMMENT)
      return report_error(report, "syntax", span, "this `*/` closes no comment");
    if (token.symbol != SYMBOL_OPEN_COMMENT) {
      add_token(program, token, open_braces);
    } else if (!lexer_skip_comment(&lexer, text, &token)) {
      report_error(report, "syntax", span, "this comment is never closed");
      report_note(report, NO_SPAN, "comments nest: each `/*` needs a `*/` of its own");
      return false;
    }
    uint32_t invisible = find_invisible_in_token(text, token);
    if (invisible != NOT_FOUND)
      return report_invisible(report, program->file, invisible);
  }
  return false;
}

bool program_read(Program *program, File *file, Dialect dialect, Report *report) {
  *program = (Program){.file = file, .dialect = dialect};
  intern_fixed_names(&program->names);
  vec_push(&program->tokens, (Token){});
  SCOPED_VEC U32Vector open_braces = {};
  bool read = read_tokens(program, report, &open_braces);
  uint32_t end = file_get_text(file).length;
  vec_push(&program->tokens, (Token){SYMBOL_END, end, end, 0});
  return read;
}

void program_free(Program *program) {
  names_free(&program->names);
  vec_free(&program->tokens);
}

uint32_t program_get_line(const Program *program, uint32_t index) {
  return file_get_position(program->file, program_get_token(program, index).start).line;
}

uint32_t program_find_token_before(const Program *program, uint32_t offset) {
  uint32_t low = 0, high = program->tokens.count - 1;
  while (high - low > 1) {
    uint32_t middle = low + (high - low) / 2;
    if (program_get_token(program, middle).start <= offset)
      low = middle;
    else
      high = middle;
  }
  return low;
}

uint32_t program_find_line_end(const Program *program, uint32_t index) {
  constexpr uint32_t MAX_DISTANCE = 400;
  Str text = file_get_text(program->file);
  uint32_t start = program_get_token(program, index).start;
  Scanner scanner = {str_slice(text, 0, min_u32(text.length, start + MAX_DISTANCE)), start};
  scan_rest_of_line(&scanner);
  return program_find_token_before(program, scanner.at);
}

/* A file as the tokens that run: comments dropped, elements expanded, braces paired. */
#pragma once

#include "base/diagnostics/report.h"
#include "base/memory/scoped.h"
#include "languages/logic/kernel/phrase.h"
#include "languages/logic/syntax/lexer.h"

/* More fixed names, after those of phrase.h. */
enum { NAME_ZERO = NAME_C + 1, NAME_MP };

/* A token is known by its index. The first and the last are SYMBOL_END, so 0 is no token. */
typedef struct {
  File *file;
  Dialect dialect;
  Names names;
  VEC(Token) tokens;
} Program;

/* False after an error in the comments, or a limit. The tokens up to there are usable. */
bool program_read(Program *program, File *file, Dialect dialect, Report *report);
void program_free(Program *program);

static inline Token program_get_token(const Program *program, uint32_t index) {
  return program->tokens.items[index];
}

static inline Span program_get_span(const Program *program, uint32_t first, uint32_t last) {
  return (Span){program->file, program_get_token(program, first).start,
                program_get_token(program, last).end};
}

static inline Str program_get_text(const Program *program, uint32_t index) {
  return span_get_text(program_get_span(program, index, index));
}

uint32_t program_get_line(const Program *program, uint32_t index);

/* The last token that starts at or before an offset; 0 if none does. */
uint32_t program_find_token_before(const Program *program, uint32_t offset);

/* The last token on the line of the token `index`, within a bounded lookahead. */
uint32_t program_find_line_end(const Program *program, uint32_t index);

/* The commands of a `$t` or `$j` comment: words and quoted strings, each command ending in `;`. */
#pragma once

#include "base/text/scan.h"
#include "languages/metamath/syntax/lexer.h"

typedef enum {
  DIRECTIVE_END,
  DIRECTIVE_WORD,
  DIRECTIVE_STRING, /* its range leaves out the quotes; a doubled quote in it stands for one */
  DIRECTIVE_PLUS,
  DIRECTIVE_SEMICOLON,
  DIRECTIVE_UNCLOSED /* a string or C-style comment that has no end */
} DirectiveTokenType;

typedef struct {
  DirectiveTokenType type;
  Range range;
} DirectiveToken;

/* A scanner over the commands of the comment at `comment` in `text`. Offsets are those of `text`.
 */
Scanner open_directives(Str text, Range comment);

DirectiveToken read_directive_token(Scanner *scanner);

/* Moves past the `;` of the command that `token`, the last one read, belongs to. */
void skip_directive(Scanner *scanner, DirectiveToken token);

static inline Str get_directive_text(const Scanner *scanner, DirectiveToken token) {
  return str_slice(scanner->text, token.range.start, token.range.end);
}

static inline bool is_directive_word(const Scanner *scanner, DirectiveToken token,
                                     const char *word) {
  return token.type == DIRECTIVE_WORD && str_is(get_directive_text(scanner, token), word);
}

/* These read the next token into `*token`, and tell whether it is that word, or a string. */
static inline bool read_directive_word(Scanner *scanner, DirectiveToken *token, const char *word) {
  *token = read_directive_token(scanner);
  return is_directive_word(scanner, *token, word);
}

static inline bool read_directive_string(Scanner *scanner, DirectiveToken *token) {
  *token = read_directive_token(scanner);
  return token->type == DIRECTIVE_STRING;
}

/* Appends the value of a string token. */
void append_directive_string(Text *out, const Scanner *scanner, DirectiveToken string);

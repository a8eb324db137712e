/* The first pass of formatting: the tokens, with the line breaks that their structure demands. */
#pragma once

#include "languages/jhilbert/format/format.h"

constexpr uint32_t PROOF_INDENT = 2;

/* The prefixes of a generated result comment, and of its continuation lines. */
#define RESULT_PREFIX STR("# ⊢ ")
#define RESULT_CONTINUATION STR("# ┆ ")

typedef struct {
  Token token;
  uint32_t partner;              /* the index of the matching parenthesis, or its own */
  uint32_t flat_start, flat_end; /* its columns if the whole source were one line */
  uint8_t line_ends;             /* before it: 0, 1, or 2 for a blank line */
  uint8_t indent;                /* if it starts a line */
  bool has_space;                /* before it, if it does not start a line */
  bool is_attached;              /* a line is broken before it only as a last resort */
  bool opens_proof;
} FormatToken;

typedef VEC(FormatToken) FormatTokens;

/* The result is that of format_source. */
Token read_format_tokens(FormatTokens *tokens, Str source, const FormatOptions *options);

/* What the parts of the parser share. Each function stops at its first error. */
#pragma once

#include "languages/gentzen/syntax/source.h"
#include "languages/gentzen/syntax/tree.h"

typedef struct {
  Source *source;
  const Token *token, *first; /* the next one, and the first of the current item */
} Parser;

#define parser_new(parser, Type) arena_new((parser)->source->syntax, Type, 1)

static inline bool is_at(const Parser *parser, TokenKind kind) {
  return parser->token->kind == kind;
}

static inline bool accept_token(Parser *parser, TokenKind kind) {
  if (!is_at(parser, kind))
    return false;
  parser->token++;
  return true;
}

/* Always false. */
bool report_expected(Parser *parser, const char *what);
bool expect_token(Parser *parser, TokenKind kind);

bool parse_name(Parser *parser, Id *id);

/* id = NAME ['/' NAME] */
bool parse_id(Parser *parser, Id *id);

/* nullptr after an error. */
Function *parse_function(Parser *parser);
TypeSyntax *parse_type(Parser *parser);
RuleSyntax *parse_rule_type(Parser *parser);

/* split.c: splits a file at its outer semicolons, one definition at a time. */

/* Reads one definition into `tokens`, and ends it with TOKEN_END. False if there is none left.
   Its delimiters are balanced unless it is `broken`, and then an error has been reported. */
bool split_definition(Source *source, Tokens *tokens, bool *broken);

/* parse_item.c: from the tokens of a definition to its tree. */

/* If `broken`, an error has been reported already. */
Item *parse_definition(Source *source, const Token *tokens, bool broken);

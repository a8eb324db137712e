/* The notations of a module's terms as grammar rules. It mirrors wasm/display/notations.js, and
   reads the same table of defaults. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

constexpr uint32_t PRECEDENCE_RELATION = 50;
constexpr uint32_t PRECEDENCE_APPLICATION = 90;
constexpr uint32_t PRECEDENCE_CLOSED = 100;
constexpr uint32_t MAX_NOTATION_ARITY = 15;

typedef enum { SIDE_NONE, SIDE_LEFT, SIDE_RIGHT } Side;

/* How an operator binds. */
typedef struct {
  uint32_t precedence;
  Side groups;
  Name family;   /* the operators that it chains with */
  bool is_plain; /* its arguments must be closed */
  bool is_prefix;
} Fixity;

/* An element of a template: a symbol or, if that is 0, an argument. */
typedef struct {
  Name symbol;
  uint32_t argument;
} TemplateItem;

typedef struct {
  Op op;
  uint32_t first, count; /* in `items` */
  Fixity fixity;
  Fixity infix; /* of a constant whose symbol is a usual infix operator; else precedence 0 */
  bool has_symbol;
} NotationRule;

typedef struct {
  Names symbols;
  VEC(TemplateItem) items;
  VEC(NotationRule) rules;
} NotationGrammar;

/* For the terms that are visible in `module`. `grammar` must be zeroed. */
void notation_grammar_build(NotationGrammar *grammar, const Module *module);
void notation_grammar_free(NotationGrammar *grammar);

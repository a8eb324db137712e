/* Classifies a command's tokens by position alone, so that malformed text is classified too. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* Start with the first two fields. */
typedef struct {
  Module *module;
  uint32_t command;
  U32Vector headed; /* for each open list: whether it has its term */
  uint32_t field;   /* how many items of the command's own list have begun */
  bool first;       /* the next token is the first of its list */
  bool is_in_stated_step;
  Names labels;
  U32Vector label_starts;
} Classifier;

typedef struct {
  bool has_role;
  Role role;
  const Symbol *symbol;
  Range label; /* for a label: where it is introduced */
} Classified;

/* Takes the command's next token. */
Classified classify_token(Classifier *classifier, Token token);

/* The same, and faster, for a token whose class is not needed. */
void classify_skip_token(Classifier *classifier, Token token);

/* Takes the command's tokens that end before `offset`, and returns the one that touches it: a
   word if there is one. */
Token classify_until(Classifier *classifier, uint32_t offset);

/* What a word could be if it came next: WANT_ bits, or 0 for a new name, locator or keyword. */
uint32_t classify_get_expected(const Classifier *classifier);

void classify_free(Classifier *classifier);

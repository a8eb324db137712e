/* What a token is, for highlighting source and expressions. */
#pragma once

typedef enum {
  ROLE_PUNCTUATION,
  ROLE_KEYWORD,
  ROLE_COMMENT,
  ROLE_KIND,       /* kinds, sorts, types */
  ROLE_TERM,       /* primitive constants and operators */
  ROLE_DEFINITION, /* whatever unfolds */
  ROLE_VARIABLE,
  ROLE_DUMMY,     /* a variable that a definition hides */
  ROLE_HOLE,      /* something not determined yet */
  ROLE_STATEMENT, /* axioms, theorems, rules */
  ROLE_LABEL,
  ROLE_MODULE, /* parameters, paragraphs, libraries */
  ROLE_STRING,
  ROLE_NUMBER,
  ROLE_INVALID
} Role;

static inline const char *get_role_name(Role role) {
  static const char *const NAMES[] = {"punctuation", "keyword",  "comment", "kind",   "term",
                                      "definition",  "variable", "dummy",   "hole",   "statement",
                                      "label",       "module",   "string",  "number", "invalid"};
  return NAMES[role];
}

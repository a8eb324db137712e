/* Matches views with the unifier of src/assist. After a failure it descends into the first operand
   that does not unify, which gives the path to the difference. */
#pragma once

#include "languages/jhilbert/explain/view.h"

/* Which leaves of the pattern can stand for what. */
typedef enum {
  MATCH_INSTANCE,   /* every variable, for anything */
  MATCH_HOLES,      /* holes and dummies, for anything */
  MATCH_CONCLUSION, /* what the kernel's last check left unfixed, for a dummy */
  MATCH_RENAMING    /* every variable, for a variable of its own */
} MatchRule;

typedef enum {
  EDGE_ARGUMENT,
  EDGE_PATTERN_UNFOLDS,
  EDGE_TARGET_UNFOLDS,
  EDGE_ASSIGNED,
  EDGE_DUMMY
} MatchEdge;

typedef struct {
  View pattern, target;
  bool rigid;     /* the pattern is a value that was assigned, so nothing in it varies */
  MatchEdge edge; /* how it follows from the previous pair of the path */
  uint32_t argument;
} MatchPair;

/* Initialize the first two fields. */
typedef struct Match {
  Module *module;
  MatchRule rule;
  Map assignment;      /* from a leaf's op to a view */
  Map sources;         /* under a renaming rule: from a target variable's op to its unknown */
  Map nodes;           /* from a view of the pattern to its node */
  U32Vector unknowns;  /* the pattern's leaves that can vary */
  VEC(MatchPair) path; /* after a failure: from the roots to the difference */
} Match;

/* Extends the assignment. */
bool match_views(Match *match, View pattern, View target);

/* The variable of the pattern that has been renamed to `target`, or 0. */
View match_get_source(const Match *match, Op target);

bool match_can_vary(const Match *match, Op op);
bool op_is_dummy(const Module *module, Op op);

/* difference.c */

/* Gives the diagnostic just added `expected` and `found` and, if the match has just shown that they
   `differ`, the marks, the unfoldings and notes. The pattern is the expected one, except under
   MATCH_CONCLUSION. */
void match_report(const Match *match, View pattern, View target, bool differ);

/* The path to the target's side of the difference, after a failed match. */
void match_get_target_path(const Match *match, U32Vector *path);

void match_free(Match *match);

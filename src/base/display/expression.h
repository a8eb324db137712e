/* Expressions for display, the same for every language: a language lays out one node and unfolds
   one node, and this writes the tree and its text, marks a part, and cuts what is too large. */
#pragma once

#include "base/display/role.h"
#include "base/text/text.h"

typedef struct {
  Role role;
  uint32_t child; /* if not 0, the part is that node */
  uint32_t start; /* else its text, in the layout's */
  uint32_t length;
} Part;

/* One node, as its language describes it. */
typedef struct {
  Str kind;       /* its kind, sort or type in a word, if it has one */
  Str definition; /* what would be unfolded here; empty if nothing can be */
  Str owner;      /* for a dummy: the definition that it belongs to */
  Str notation;   /* its author's display template; see docs/notation.md */
  Text written;   /* if its tokens are typeset: their source texts, separated by spaces */
  VEC(Part) parts;
  Text text;
} Layout;

/* The text is copied. */
void layout_add_token(Layout *layout, Role role, Str text);
void layout_add_punctuation(Layout *layout, const char *text);
void layout_add_child(Layout *layout, uint32_t node);

/* Nodes are the language's own nonzero handles. */
typedef struct {
  void *context;
  /* Must work after a limit is exceeded, and take time in proportion to the parts. */
  void (*describe)(void *context, uint32_t node, Layout *layout);
  /* One level, for a node with a `definition`. 0 if a limit is exceeded. */
  uint32_t (*unfold)(void *context, uint32_t node);
} Printer;

/* An expression to show, perhaps with one part marked. */
typedef struct {
  const Printer *printer;
  uint32_t node;
  bool marked;
  const uint32_t *mark_path; /* which child to take at each level, from 0 */
  uint32_t mark_depth;
} DisplayExpr;

static inline DisplayExpr make_display_expr(const Printer *printer, uint32_t node) {
  return (DisplayExpr){.printer = printer, .node = node};
}

typedef struct {
  Budget *budget;
  bool fully; /* everything in it is unfolded */
  bool brief; /* it is truncated to a few nodes */
  Str route;  /* the path to it, from the expression that was first displayed */
} DisplayOptions;

/* Writes `text`, `mark` and `tree` into the open JSON object. Each node that can be unfolded or
   that is elided has its route from the root. */
void expression_write_json(Text *out, DisplayExpr expression, DisplayOptions options);

/* The node at the end of such a route; it is 0 if there is none. */
DisplayExpr expression_follow_route(DisplayExpr expression, Str route, Budget *budget);

/* Appends just the text, truncated to about `max_nodes`, for a message or a label. */
void expression_write_text(Text *out, DisplayExpr expression, uint32_t max_nodes);

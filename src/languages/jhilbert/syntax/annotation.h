/* Annotations: comments that start with `#@`, which other checkers ignore.

     #@ binder TERM BOUND SCOPE…      the argument BOUND is bound in each SCOPE, counting from 1
     #@ same-variable TERM            the term is its one argument, at another kind
     #@ notation TERM TEXT            how the term is displayed; see notations.h
     #@ avoids NAME…                  a theorem depends on no such statement; see avoids.h */
#pragma once

#include "languages/jhilbert/syntax/parsed_command.h"

typedef enum {
  ANNOTATION_MALFORMED,
  ANNOTATION_BINDER,
  ANNOTATION_SAME_VARIABLE,
  ANNOTATION_NOTATION,
  ANNOTATION_AVOIDS
} AnnotationType;

typedef struct {
  AnnotationType type;
  Range range;
  Name term;
  Name text;                               /* a notation's; 0 if it is malformed */
  uint32_t first_position, position_count; /* in `positions` */
  uint32_t next;                           /* the term's next annotation, plus 1 */
  bool applied;                            /* a `term` command has used it */
} Annotation;

/* Those of one file, in order. A zeroed one is empty. */
typedef struct {
  VEC(Annotation) list;
  U32Vector positions;
  Map first, last; /* from a term's name to one of its annotations, plus 1 */
} Annotations;

/* The offset of the next annotation, or NOT_FOUND. `from` must not lie inside a comment. */
uint32_t annotation_find(Str text, uint32_t from);

/* Replaces the annotations by those of the text. */
void annotations_read(Annotations *annotations, Names *names, Str text, Budget *budget);

/* The words and parentheses from `at` on. Empty if a control character is among them. */
Str annotation_get_text(Str line, uint32_t at);

/* The token after `#@`, and the one after that. `line` ends where the annotation does. */
Token annotation_get_keyword(Str line, const Annotation *annotation);
Token annotation_get_subject(Str line, const Annotation *annotation);

/* Its positions have been added already. */
void annotations_add(Annotations *annotations, Annotation annotation);

/* The first annotation of a term, and the one after another. nullptr past the last. Only `binder`
   and `same-variable` are among them. */
Annotation *annotations_get_first(const Annotations *annotations, Name term);
Annotation *annotations_get_next(const Annotations *annotations, const Annotation *annotation);

static inline Slice annotation_get_positions(const Annotations *annotations,
                                             const Annotation *annotation) {
  if (annotation->position_count == 0)
    return (Slice){};
  return (Slice){&annotations->positions.items[annotation->first_position],
                 annotation->position_count};
}

void annotations_free(Annotations *annotations);

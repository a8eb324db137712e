/* The {{error expected|…}} markers in the prose of a wiki page. */
#pragma once

#include "languages/jhilbert/syntax/tags.h"

typedef struct {
  uint32_t start, end; /* of its braces and name */
  Str error;           /* the error that it declares; may be empty */
} Marker;

/* Start with `(Markers){.tags.page = text}`. */
typedef struct {
  Tags tags;
  Tag tag;         /* the last that was read */
  uint32_t at;     /* where the search resumes */
  uint32_t closer; /* see find_ahead */
} Markers;

/* False if there is no further one. */
bool markers_read_next(Markers *markers, Marker *marker);

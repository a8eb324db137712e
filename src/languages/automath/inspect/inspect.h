/* What the inspection operations share. */
#pragma once

#include "languages/automath/check/reader.h"
#include "languages/automath/explain/explain.h"

/* parsed_line.c: one line parsed again, for queries on its expressions. */

typedef struct {
  Book *book;
  const Item *item;
  Occurrences written;
  uint32_t body; /* the index of the body's occurrence, or NOT_FOUND */
} ParsedLine;

/* Also sets the book's scope back to the item. */
ParsedLine reparse_line(Book *book, const Item *item);
void parsed_line_free(ParsedLine *parsed);

/* The innermost occurrence that the cursor is in or just after, or NOT_FOUND. */
uint32_t find_occurrence(const ParsedLine *parsed, uint32_t cursor);

/* Lists the abstractions whose variables are in scope at an occurrence, innermost first. */
void occurrence_find_binders(const ParsedLine *parsed, uint32_t at, U32Vector *abstractions);

/* The category of an occurrence, and the scope to show both in. nullptr if it, or a domain around
   it, is not well formed. */
Term occurrence_get_category(ParsedLine *parsed, uint32_t at, PrintScope *scope);

/* paragraph_name.c: the names of paragraphs: where one is opened or closed, and in a qualifier. */

/* Writes an inspection's `name` if the cursor is on one. The scope must be that of the item. */
bool reply_paragraph_name(Book *book, const Item *item, uint32_t cursor);

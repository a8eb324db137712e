/* Name resolution in contexts and paragraphs. Lookups start from the book's `paragraph` and
   `visible_end` and the kernel's context, which can be restored to those of any item. */
#pragma once

#include "languages/automath/check/book.h"

void scope_extend(Book *book);

/* The pointer lasts until the next token is read. */
static inline Binding *scope_get_binding(Book *book, Name name) {
  if (name >= book->bindings.count)
    scope_extend(book);
  return &book->bindings.items[name];
}

void scope_set_context(Book *book, uint32_t context);
void scope_set_paragraph(Book *book, uint32_t paragraph);
void scope_restore(Book *book, const Item *item);

/* Each of these returns a line, or 0. */

/* The latest of the name in just that paragraph. */
uint32_t scope_find_member_before(const Book *book, uint32_t paragraph, Name name,
                                  uint32_t visible_end);

static inline uint32_t scope_find_member(const Book *book, uint32_t paragraph, Name name) {
  return scope_find_member_before(book, paragraph, name, book->visible_end);
}

/* The same in the current paragraph, or else in the nearest around it. */
uint32_t scope_find_in_paragraphs(Book *book, Name name);

static inline uint32_t scope_find_in_context(Book *book, Name name) {
  uint32_t variable = scope_get_binding(book, name)->variable;
  return variable && kernel_is_in_context(&book->kernel, variable) ? variable : 0;
}

/* What a plain name means in an expression, if no binder has it. */
static inline uint32_t scope_find(Book *book, Name name) {
  uint32_t variable = scope_find_in_context(book, name);
  return variable ? variable : scope_find_in_paragraphs(book, name);
}

/* Gives a line of the current paragraph its name. */
void scope_declare(Book *book, uint32_t line);

/* The current paragraph or one around it with the name, or 0. */
uint32_t scope_find_enclosing(const Book *book, Name name);

static inline uint32_t scope_find_child(const Book *book, uint32_t paragraph, Name name) {
  return map_get(&book->children, map_make_key(paragraph, name));
}

/* A new child of the current paragraph. */
uint32_t scope_add_paragraph(Book *book, Name name);

/* Gives a paragraph a second name, unless another has that. Only for error recovery. */
void scope_add_alias(Book *book, uint32_t paragraph, Name name);

/* Writes what must follow a name to find it in `paragraph` from `viewpoint`, such as `".and"`. */
void scope_write_qualifier(const Book *book, Text *out, uint32_t paragraph, uint32_t viewpoint);

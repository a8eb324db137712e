/* What the inspection operations and the report share. */
#pragma once

#include "languages/jonprl/check/document.h"

/* cursor.c: the syntax at a cursor position, for inspection and completion. */

typedef struct {
  uint32_t offset;
  uint32_t word;             /* the name or keyword that it touches, or NOT_FOUND */
  bool in_comment_or_string; /* in a comment or a string */
  bool unchecked;            /* in a declaration, past its error */
  const Site *site;          /* the innermost, or nullptr */
  U32Vector locals;          /* the bindings in scope there that nothing hides, outermost first */
  uint32_t earlier;          /* how many declarations come before that of the site */
} Cursor;

/* The caller frees `locals`. */
Cursor get_cursor(Session *session, const Document *document);

/* signature.c: the elaborated signature as JSON; SignatureEntry in wasm/types/index.d.ts is its
 * shape. */

/* Writes the report's `signature` member. */
void write_signature(Session *session, Document *document);

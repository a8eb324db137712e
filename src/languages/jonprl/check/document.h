/* A file after elaboration: its signature, and what inspection needs to know of its text. */
#pragma once

#include "base/memory/scoped.h"
#include "base/protocol/cache.h"
#include "base/protocol/reply.h"
#include "languages/jonprl/check/error_context.h"
#include "languages/jonprl/syntax/lexer.h"

/* The source position and scope of a binding. */
typedef struct {
  uint32_t token;
  BindingId outer;       /* the local binding that was innermost when this came into scope */
  BindingId hidden;      /* the one of its name and kind that it hides */
  uint32_t declaration;  /* for an operator: its own, from 0 */
  uint32_t first_use_in; /* for an operator: the first declaration that references it, from 1 */
} Origin;

typedef enum { EXPECTED_TERM, EXPECTED_SYMBOL, EXPECTED_SORT } Expected;

/* A range of tokens where the parser expected one construct. Inner sites come after outer ones. */
typedef struct {
  Expected expected;
  Sort sort;           /* 0 if any will do */
  uint32_t first, end; /* `end` is NOT_FOUND if the error lies in it */
  BindingId scope;     /* the innermost local binding; `outer` leads to the others */
  TermId term;
  uint32_t stopped_at; /* the token of the error that lies in it */
} Site;

/* A declaration parsed at least up to its name. Only a well-formed one joins the signature; the
   `entry` of another is partial, and has a sort only if its head is complete. */
typedef struct {
  uint32_t first, end; /* tokens */
  Entry entry;
  bool has_error;
} Declaration;

/* The tokens skipped after an error. */
typedef struct {
  uint32_t first, end;
} Skipped;

typedef struct {
  CacheKey cache_key;
  Budget *budget;
  Names names;
  Tokens tokens, comments;
  Signature signature;
  VEC(Origin) origins; /* of binding n at n - 1 */
  VEC(Site) sites;
  VEC(Declaration) declarations;
  U32Vector operators; /* by name; those whose declarations have failed are among them */
  VEC(Skipped) skipped;
  VEC(Hint) hints;
  Report report;
  Report explained;  /* kept for explain/ */
  Signature checked; /* the sizes to which the signature returns after unfolding */
} Document;

/* The session's document for the file, elaborated if need be. nullptr if a limit is exceeded. */
Document *document_get(Session *session, File *file);

/* The same, but after a limit it holds the diagnostics that were found before. */
Document *document_get_partial(Session *session, File *file);

void document_release(void *state);

static inline Span get_range_span(const Document *document, uint32_t first, uint32_t end) {
  const Token *tokens = document->tokens.items;
  return (Span){document->cache_key.file, tokens[first].start, tokens[end - 1].end};
}
static inline Span get_token_span(const Document *document, uint32_t token) {
  return get_range_span(document, token, token + 1);
}
static inline Origin *get_origin(const Document *document, BindingId id) {
  return &document->origins.items[id - 1];
}
static inline Span get_binding_span(const Document *document, BindingId id) {
  return get_token_span(document, get_origin(document, id)->token);
}
static inline Str get_binding_name(const Document *document, BindingId id) {
  return names_get_str(&document->names, get_binding(&document->signature, id)->name);
}
static inline BindingId find_operator(const Document *document, Name name) {
  return name < document->operators.count ? document->operators.items[name] : 0;
}
static inline const Declaration *get_declaration(const Document *document, BindingId id) {
  return &document->declarations.items[get_origin(document, id)->declaration];
}
static inline bool is_well_formed(const Document *document, const Declaration *declaration) {
  return get_binding(&document->signature, declaration->entry.binding)->in_scope;
}

/* The sort that a binding has when it is used as a term. */
Sort get_term_sort(const Document *document, BindingId id);

/* Whether a term of sort `found` is accepted where `expected_sort` is required. */
static inline bool is_sort_accepted(Sort found, Sort expected_sort) {
  bool both_steps = (found == SORT_TAC || found == SORT_MTAC) &&
                    (expected_sort == SORT_TAC || expected_sort == SORT_MTAC);
  return found == expected_sort || both_steps;
}

/* The name with `_number` after it. */
Name make_numbered_name(Document *document, Name name, uint32_t number);

/* The declaration that contains `offset`, or nullptr. */
const Declaration *find_declaration(const Document *document, uint32_t offset);

const char *get_kind_name(Kind kind);
Role get_kind_role(Kind kind);

/* verdict.c: the status of each declaration. */

TheoremStatus get_declaration_status(const Document *document, const Declaration *declaration);

void reply_verdict(Session *session, const Document *document);

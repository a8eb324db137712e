/* The shapes that every language answers with; wasm/types/index.d.ts describes each. All but the
   first two write to `session->reply.value`, inside an object or array that the caller opens. */
#pragma once

#include "base/protocol/reply_expression.h"
#include "base/protocol/reply_report.h"
#include "base/text/json.h"

/* The host gets these by number: keep wasm/loader/report.js in step. */
typedef enum {
  STATUS_PROVED,
  STATUS_FAILED,
  STATUS_RESTS_ON_FAILED,
  STATUS_WELL_FORMED
} TheoremStatus;

const char *get_status_name(TheoremStatus status);

/* One entry of the report's `theorems`, in source order. One that is not sound fails the reply. */
void reply_theorem(Session *session, Str name, TheoremStatus status, Span span);

/* Records that `name`, from the option `forbid`, is declared in the file. */
static inline void reply_forbidden(Session *session, Str name) {
  json_add_str(&session->reply.forbidden, nullptr, name);
}

typedef struct {
  Role role;
  uint32_t start, end;
} Highlight;

/* Gives a language's next token, in the order of the text. False past the last. */
typedef bool (*NextHighlight)(void *highlighter, Highlight *token);

/* The whole response of `tokens`: those that touch the request's lines, less any punctuation.
   A library has a million, so they are rows of words in `data`, and the value names the roles. */
void reply_tokens(Session *session, File *file, NextHighlight next, void *highlighter);

/* An element of the `outline` array: the name's span, and the whole declaration's. It is omitted
   if that does not touch the request's lines. */
void reply_outline_item(Session *session, Str name, Role role, Span span, Span extent);

/* A declared name. `kind` and `declaration` may be empty, and `declared_at` NO_SPAN. */
typedef struct {
  Str text;
  Role role;
  Str kind, declaration;
  Span declared_at;
  Str description; /* the declaration's documentation, or empty */
} NameInfo;

/* The `name` member of an inspection; `span` is the occurrence under the cursor. */
void reply_name(Session *session, NameInfo name, Span span);

/* An element of the `items` of completions. A `result` with a node makes it applicable. */
void reply_completion(Session *session, Str label, Role role, Str detail, DisplayExpr result);

/* An element of `hypotheses`, `facts` or `substitution`. */
void reply_labelled_expression(Session *session, Str label, DisplayExpr expression);

/* A fact that is plain text. */
void reply_fact(Session *session, const char *label, Str text);

/* Opens an element of `steps`, for the caller to add `substitution`, `from` and `result`.
   A reply with a graph is only printed, so it omits `span`. */
void reply_begin_step(Session *session, uint32_t number, Str rule, Role role, Span span);

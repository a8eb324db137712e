/* Unchecked assumptions. A language that goes on without checking something reports a
   diagnostic, and marks each theorem that depends on it, directly or through others. */
#pragma once

#include "base/protocol/reply.h"

/* A set of their codes: bit `i` of `members` stands for `codes[i]`. */
typedef struct {
  const char *const *codes;
  uint32_t members;
} Assumes;

/* An error, unless the option `allow` contains `code`. Under `strict` the host sends no `allow`. */
Severity get_unchecked_severity(const Session *session, const char *code);

/* The members of `assumes` that are errors in this request. */
uint32_t select_rejected(const Session *session, Assumes assumes);

/* `status`, except that a theorem which depends on a rejected assumption has failed. */
TheoremStatus downgrade_status(const Session *session, TheoremStatus status, Assumes assumes);

/* Gives the theorem that was last added to the reply its list `assumes`. */
void reply_assumes(Session *session, Assumes assumes);

/* Writes the member `assumes` of an open object, unless the set is empty. */
void json_add_assumes(Text *out, Assumes assumes);

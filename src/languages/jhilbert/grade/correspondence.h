/* Which imports, kinds and terms of a submission are the task's. Names play no part in this, since
   a submission can give any name to anything. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

typedef struct {
  Module *task, *submission;
  /* From the task's handles to the submission's. The task's own definitions are defined anew in the
     submission's kernel, without names. */
  Link translation;
  U32Vector task_links; /* by link of the submission: the task's equal import, or 0 */
  U32Vector task_kinds; /* by kind of the submission; 0 if it is none of the task's */
  /* No theorem from the command `first_invalid` on counts, for an error of the command `cause`. */
  uint32_t first_invalid, cause;
} Correspondence;

Correspondence find_correspondence(Module *task, Module *submission);
void correspondence_free(Correspondence *correspondence);

/* kernel_check_statement in the submission's kernel, where a rejected join of kinds is no match. */
ProofError match_claim(const Module *submission, Statement statement, Claim claim);

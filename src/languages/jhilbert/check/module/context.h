/* What the modules of a session share, and how one opens another. Reading an import means reading
   a further module, so that way back to check/files is a pair of functions. */
#pragma once

#include "base/protocol/session.h"
#include "languages/jhilbert/syntax/parsed_command.h"

typedef struct Module Module;

typedef struct {
  Session *session;
  Names roots;

  /* Of the current request. */
  File *checked;
  uint32_t rootless_until; /* the checked file's locators before this offset are below no root */

  /* The interface at a locator, up to date unless it is in progress or the request is suspended.
     nullptr if there is none. */
  Module *(*open_interface)(Module *importer, Name locator);
  /* Reports `missing-interface`, with the paths that were tried. */
  void (*report_missing)(Module *importer, Word locator);
} Context;

/* Whether everything must return, to go on when the request is repeated or not at all. */
static inline bool is_suspended(const Context *context) {
  return context->session->vfs.required_file || !budget_is_ok(&context->session->budget);
}

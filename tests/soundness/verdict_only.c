/* JHilbert with neither explain/ nor inspect/: it checks, and gives each diagnostic as decided. */
#include "languages/jhilbert/check/files/workspace.h"
#include "languages/jhilbert/check/verdict/verdict.h"

static void reply_plainly(Module *module, const Diagnostics *diagnostics) {
  for (uint32_t i = 0; i < diagnostics->count; i++)
    report_reply_one(module->context->session, &diagnostics->items[i]);
}

static void check(Session *session, File *file) { verdict_check(session, file, reply_plainly); }

static const Operation OPERATIONS[] = {{"check", check}};

const Language LANGUAGE = {"jhilbert", OPERATIONS, COUNT_OF(OPERATIONS), workspace_release};

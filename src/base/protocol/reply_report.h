/* Diagnostics in a reply. */
#pragma once

#include "base/diagnostics/report.h"
#include "base/protocol/session.h"

/* Adds the diagnostics to the reply; an error fails it. The host puts them in source order. */
void report_reply(Session *session, const Report *report);
void report_reply_one(Session *session, const Diagnostic *diagnostic);

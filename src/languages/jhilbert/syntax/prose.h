/* Checks on the text of a wiki page outside its blocks. */
#pragma once

#include "base/diagnostics/report.h"
#include "languages/jhilbert/syntax/tags.h"

/* Checks `tag` and the prose before it. Reports a direction control, and with `unread_severity`
   each theorem that a reader of the page would see. */
void check_prose(Report *report, File *page, Tag tag, Severity unread_severity);

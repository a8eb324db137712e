/* The error for an invisible character, which is the same in every language. */
#pragma once

#include "base/diagnostics/report.h"
#include "base/text/invisible.h"

/* Reports the invisible character at `offset` of `file`, with a fix. Always false. */
bool report_invisible(Report *report, File *file, uint32_t offset);

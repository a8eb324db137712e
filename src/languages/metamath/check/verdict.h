/* The theorems and counts of a report. */
#pragma once

#include "languages/metamath/check/database.h"

/* Lists the checked file's own theorems, and counts those of the files that it includes. */
void reply_verdict(Database *database);

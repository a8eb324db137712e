/* Adds the failing step, what was expected and found, and a fix to the diagnostic of each proof. */
#pragma once

#include "languages/metamath/check/database.h"

void reply_diagnostics(Database *database);

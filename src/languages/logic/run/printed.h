/* Gives the host the lines that a program has printed. */
#pragma once

#include "languages/logic/check/machine.h"

/* The member `output` of a report. */
void reply_output_json(Machine *m);

/* The response to `run`. */
void reply_output_text(Machine *m);

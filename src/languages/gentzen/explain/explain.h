/* Formats the messages of findings. Nothing here can change a verdict. */
#pragma once

#include "languages/gentzen/check/names/finding.h"

/* Rewords the last diagnostic of `program->explained`, and adds its details. */
void explain_finding(Program *program, const Finding *finding);

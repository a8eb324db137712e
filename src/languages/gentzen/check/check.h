/* Checks a file and its libraries, one definition at a time. The position is stored in the program,
 * so checking can suspend until a file is loaded, and a chain of imports takes no stack. */
#pragma once

#include "languages/gentzen/check/program/program.h"

/* The checked program of `file`, cached if nothing has changed. nullptr if a file must be loaded
   first. After an exceeded limit it contains what was checked before. */
Program *program_check(Session *session, File *file);

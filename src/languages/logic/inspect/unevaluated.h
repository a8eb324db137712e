/* Resolves a word that never ran: in a function that is not called, or after an error. */
#pragma once

#include "languages/logic/check/machine.h"

/* The token at which the word is assigned, going by the text alone; 0 if it is a variable. */
uint32_t find_assignment(Machine *m, uint32_t word);

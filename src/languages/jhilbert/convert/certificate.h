/* Converts a proof file to a Metamath database, with every definition unfolded. */
#pragma once

#include "base/protocol/session.h"

/* The reply of `check`. If that is ok, the database is its data, and its value lists the theorems
   that are `unconverted`. */
void handle_convert_metamath(Session *session, File *file);

/* Sorts the logical axioms of a database into sound definitions and real axioms. */
#pragma once

#include "base/protocol/session.h"

void handle_definitions(Session *session, File *file);

/* The interface that a proof file can export. */
#pragma once

#include "base/protocol/session.h"

/* The reply is the file's verdict and, if that is ok, the interface's text as data. Errors in its
   `export` commands are left out, as they may concern the very interface that is to be replaced. */
void handle_interface(Session *session, File *file);

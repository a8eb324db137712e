/* What an edit leaves verified. Both functions compare text and statements exactly, never by hash.
 */
#pragma once

#include "languages/metamath/check/database.h"

/* If a source's file differs from its text only within one proof or plain comment, updates the
   database to the file and marks that proof pending. Otherwise returns false and changes nothing.
 */
bool apply_local_edit(Database *database, uint32_t source);

/* Marks as passed each proof that passed in `previous`, if its text, its theorem, its `$d`
   statements and all that it cites are the same. The two databases share their names. */
void reuse_verified_proofs(Database *database, const Database *previous);

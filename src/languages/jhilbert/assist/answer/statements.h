/* Gives src/assist the statements of a module, one command at a time. */
#pragma once

#include "assist/search/rules.h"
#include "languages/jhilbert/terms/theory.h"

/* Initialize `module` and the graph of `rules`. */
typedef struct {
  Module *module;
  Rules rules;
  uint32_t command_count; /* loaded so far */
  U32Vector forbidden;    /* by symbol */
  Map finished;           /* set by the caller: the commands whose proofs have been filled in */
  U32Vector unproved;     /* the other theorems that the kernel has not accepted */
  /* The last nonempty result of list_avoided_nodes, and the symbols that depend on those nodes. */
  U32Vector avoided_nodes, avoided_symbols;
} StatementLoader;

/* Whether a proof may cite the symbol. If so, it has a kernel handle afterwards. */
bool is_usable_statement(Module *module, const U32Vector *forbidden, SymbolId id);

/* Loads the next command. This overwrites the module's draft. */
void loader_add_command(StatementLoader *loader);

/* Appends the symbols that the proof of `theorem`, a command, must not cite because of `#@ avoids`.
 */
void loader_list_avoided(StatementLoader *loader, uint32_t theorem, U32Vector *out);

void loader_free(StatementLoader *loader);

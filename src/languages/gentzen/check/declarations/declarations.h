/* The checks of each kind of item. */
#pragma once

#include "languages/gentzen/check/program/program.h"

/* declare.c: declaring types and rules, defining rules, and the status of each. `class` is nullptr
 * at the top level. */

void declare_type(Module *module, Class *class, const Item *item);
RuleEntry *new_rule(Module *module, Id id, Range extent, RuleKind kind);
RuleEntry *declare_rule(Module *module, Class *class, const Item *item);
void define_rule(Module *module, Class *class, const Item *item);
void prove_rule(RuleEntry *entry, const Item *item);
void add_dependency(RuleEntry *user, RuleEntry *used);

/* Resolves the synonyms of a class or a file, and looks for rules that were never defined. */
void finish_declarations(Module *module, const Class *class);

/* Marks every rule that depends on a failed one. */
void propagate_failures(Module *module);

/* class.c: classes: their new types, their class rules, and what they export. */

void check_class(Module *module, const Item *class_item);

/* elimination.c: cut eliminations: one for each primary and secondary position that overlap, and no
 * other. */

void define_elimination(Class *class, const Item *item);

/* Reports the missing ones, at the class's closing `brace`. */
void require_eliminations(Class *class, Range brace);

/* library.c: imports and exports. */

/* False if it has to wait for a file, or for `program->current`. */
bool import_library(Module *module, const Item *item);
void export_libraries(Module *module);

/* macro.c: macros. A body is expanded once, when it is defined, and a result is never scanned
 * again. */

bool is_macro_definition(const Token *tokens);

/* Delimiters are balanced, unless the definition is `broken`. */
void define_macro(Module *module, const Token *tokens, uint32_t count, bool broken);
bool expand_macros(Module *module, const Token *tokens, uint32_t count, Tokens *out);

/* From an interface's names, kinds, terms and claims to this module's. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

/* The words of a link's draft. */
enum { WORD_NAME, WORD_LOCATOR, WORD_FIRST_PARAMETER };

/* Makes an imported statement an axiom of this module's kernel. Most are never used, so this
   waits until one is. False past a limit. */
bool link_statement(Module *module, Symbol *statement);

/* Keeps a claim of the interface in our handles. False if it uses what has no counterpart. */
bool link_translate(Module *module, const Link *link, const Claim *theirs, Claim *ours);

/* Appends our variables for those that give the fresh dummies of the interface's definition. */
void link_list_fresh_variables(Module *module, const Link *link, Term theirs, U32Vector *fresh);

/* Gives the link its empty tables. */
void link_add_tables(Module *module, Link *link);

/* The link that the draft gives for the interface's n-th `param`, from 1. */
const Link *link_get_argument(const Module *module, LinkId theirs);

/* A name of the interface under one of our prefixes. */
Name link_prefix_name(Module *module, Name prefix, Str name);

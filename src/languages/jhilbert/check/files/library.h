/* Library files (.jhl): an interface's commands, already split into names and postfix code.

   A *number* is an unsigned LEB128. A *hash* is the eight little-endian bytes of `hash_str`, which
   guards against accidents and is not cryptographic. The file has these parts:

   magic        the bytes 00 6A 68 6C, then the version byte
   source hash  of the source, as UTF-8 without a byte-order mark
   digest       starts as the source hash; for each parameter in turn, becomes the hash of itself
                and that interface's digest; finally has its lowest bit set
   names        a count, then each one's length and UTF-8; numbered from 1, and 0 is no name
   commands     one after another, as below
   notations    for each, the number 0, its term's name, and the length and UTF-8 of the rest of
                its line
   checksum     the hash of everything before it

   A command is a run of numbers:

   1. Its keyword: 2 stmt, 3 var, 4 def, 5 term, 6 kind, 7 kindbind, 8 param.
   2. Its distance in the source from the previous command's end, and its length, in bytes.
   3. A count of the names outside its groups and expressions. For each, the name and its distance
      from the previous one's start, or the command's.
   4. For a stmt, a count and that many names: the groups, each followed by 0.
   5. For a stmt or a def, a count of operations, which are its expressions in postfix order. An
      operation is a name times 4, plus 0 for a variable, 1 for a term written first in its list, 2
      for one written second, or 3 for one whose index (from 0) follows as a further number.
   6. For a term, a count of its annotations. Each is a count and that many argument indices, from
      0: none for `same-variable`, and for `binder` the bound argument and then its scopes. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

#define LIBRARY_MAGIC STR("\0jhl")
/* Version 1 has no notations and no item 6, and is otherwise the same. */
enum { LIBRARY_VERSION = 2 };

/* The magic and the version byte, then the source's hash and the digest. The checksum is last. */
enum { LIBRARY_SOURCE_HASH = 5, LIBRARY_DIGEST = 13, LIBRARY_HEADER = 21, LIBRARY_CHECKSUM = 8 };

/* An op is a number whose low bits say what the name in its high bits is. */
enum { CODE_VARIABLE, CODE_PREFIX, CODE_INFIX, CODE_PLACED, CODE_BITS = 2 };

/* Declares the commands of `module->source.library` with every check that a source gets. Sets
   `refused` if anything is wrong or out of date. */
void library_load(Module *module);

/* A hash of the interface's source and, in turn, of its parameters'. */
uint64_t library_get_digest(Module *interface);

/* library_write.c. The interface was read from its source, with no error. */
void library_write(Module *interface, Text *out);

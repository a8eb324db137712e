/* One thing that an interface requires of this module, for a parameter or for an export. */
#pragma once

#include "languages/jhilbert/check/module/module.h"

typedef struct {
  Module *module;
  LinkId link;
  const Symbol *theirs;
  Name name;   /* what it must be called here */
  Word blamed; /* the given parameter, or the export's locator */
  bool exported;
} Requirement;

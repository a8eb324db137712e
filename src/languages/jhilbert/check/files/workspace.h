/* The modules that are cached between requests, each read once until it or a parameter changes. */
#pragma once

#include "languages/jhilbert/check/files/locate.h"

typedef struct {
  Context context;       /* first, so that a module's context leads here */
  VEC(Module *) modules; /* with nullptr where one was evicted */
  Map module_index;      /* from a file and a root to its index in `modules`, plus 1 */
  Text options;          /* those that the modules were read under */
  uint32_t request, serial;

  /* Work that goes on over several requests, with the function that frees it. */
  void *job;
  void (*release_job)(void *job);

  /* The state of check/verdict/trace.c, likewise. */
  void *trace;
  void (*release_trace)(void *trace);

  Name root; /* of the current request; 0 until it is found */
} Workspace;

static inline Workspace *get_workspace(const Module *module) {
  return (Workspace *)module->context;
}

/* The file's module, up to date. nullptr if the host must first supply a file, or past a limit. */
Module *workspace_open(Session *session, File *file);

/* The same, but past a limit it gives the module as far as it was read, if there is one. */
Module *workspace_open_partial(Session *session, File *file);

/* The module of a further proof file below `root`, or nullptr if it is an interface. */
Module *workspace_open_below(Context *context, Name root, File *file);

bool workspace_is_wiki_page(Session *session, File *file);

void workspace_release(void *state);

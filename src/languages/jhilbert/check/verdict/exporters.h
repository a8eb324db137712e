/* Finds and checks the proof files that export what a file imports, directly or in turn. */
#pragma once

#include "analysis/graph.h"
#include "languages/jhilbert/check/module/module.h"

/* The files that seem to export each interface. A zeroed one is empty. It serves every request
   until a file or an option changes, so that checking N files scans a root once. */
typedef struct {
  Text inputs;         /* the options and the change count that it is valid for */
  Map listing_offsets; /* from a root to the end of what was scanned of its listing, plus 1 */
  Map text_ids; /* from the hash of a root and an interface's text to a node of `candidates` */
  EdgeList candidates; /* to indices in `files`, plus 1 */
  VEC(struct Candidate {
    File *file;
    Name root;
  })
  files;
} ExporterIndex;

/* A zeroed one is empty. It keeps its progress while the host supplies a file. */
typedef struct {
  VEC(Module *) modules; /* the importing file, and then the exporters */
  Map module_indices;    /* from a module's serial to its index, plus 1 */
  uint32_t next_module, next_command;
  uint32_t next_candidate; /* of that import: the number that have been opened */

  U32Vector roots; /* those that the search has reached */

  /* From the digest of an interface to a node of `exporters`, whose edges lead to the indices in
     `modules`, plus 1, of the files whose text has an export of it. */
  Map interface_ids;
  EdgeList exporters;
} ExporterSearch;

/* Continues the search from `importer`. False if the request is suspended. */
bool exporter_search_run(ExporterSearch *search, ExporterIndex *index, Module *importer);

void exporter_search_free(ExporterSearch *search);
void exporter_index_free(ExporterIndex *index);

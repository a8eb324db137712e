/* The types, rules and macros that a file declares. */
#include "languages/gentzen/inspect/inspect.h"

void handle_outline(Session *session, File *file) {
  Program *program = program_check(session, file);
  if (!program)
    return;
  const Module *root = program->root;
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t i = 0; i < root->outline.count; i++) {
    const Origin *origin = root->outline.items[i].origin;
    Range extent = origin->extent;
    /* A rule reaches to the end of its definition, if nothing else is declared between. */
    const Range *definition = root->outline.items[i].definition;
    if (definition && (i + 1 == root->outline.count ||
                       definition->start < root->outline.items[i + 1].origin->extent.start))
      extent = range_join(extent, *definition);
    reply_outline_item(session, get_id_text(program, origin->id), root->outline.items[i].role,
                       make_span(root, origin->id.range), make_span(root, extent));
  }
  json_end_array(&session->reply.value);
}

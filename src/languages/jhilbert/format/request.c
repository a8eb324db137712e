/* The `format` request, with the results of the steps if it has the field `results`. */
#include "base/protocol/operations.h"
#include "base/text/scan.h"
#include "languages/jhilbert/check/files/workspace.h"
#include "languages/jhilbert/format/format.h"
#include "languages/jhilbert/inspect/queries.h"

static void format_file(Session *session, File *file, const Module *module, const Map *results) {
  Str source = file_get_text(file);
  FormatOptions options = {&session->budget, detect_line_end(source), module, .results = results};
  Token error = format_source(&session->reply.data, source, options);
  if (error.type == TOKEN_END) {
    json_add_raw(&session->reply.value, nullptr, STR("{}"));
    return;
  }
  session->progress = (Span){file, error.start, error.end};
  reply_error(session, "syntax",
              error.type == TOKEN_OPEN ? "cannot format: this `(` is never closed"
              : error.type == TOKEN_CLOSE
                  ? "cannot format: this `)` closes nothing"
                  : "cannot format: this is a control or invisible character",
              nullptr);
}

/* Records the result of each step that the kernel accepts. */
static void collect_results(Map *results, Module *module, uint32_t command) {
  const ParsedCommand *draft = &module->draft;
  Verdict verdict = kernel_check_proof(module->kernel, get_parsed_claim(draft),
                                       get_parsed_proof(draft, draft->items.count));
  Replay replay;
  replay_begin(&replay, module, command);
  while (replay_has_next(&replay, verdict.step)) {
    uint32_t item = replay.done;
    replay_next(&replay);
    if (op_get_type(get_item_op(draft, item)) > OP_TERM)
      map_put(results, get_items_range(draft, item, item + 1).end, vec_last(&replay.stack).view);
  }
  replay_free(&replay);
}

static void format_with_results(Session *session, Module *module) {
  Map results = {};
  for (uint32_t i = 0; i < module->commands.count; i++)
    if (module->commands.items[i].keyword == KEYWORD_THM && reopen_theorem(module, i))
      collect_results(&results, module, i);
  module_resume(module);
  format_file(session, module->source.file, module, &results);
  map_free(&results);
}

void handle_format(Session *session, File *file) {
  if (file->state != FILE_TEXT) {
    reply_error(session, "encoding",
                "this file is not UTF-8, and rewriting it on a guess could damage it", nullptr);
  } else if (workspace_is_wiki_page(session, file)) {
    /* Its commands are interleaved with prose, so its layout is the author's. */
    text_append(&session->reply.data, file_get_text(file));
    json_add_raw(&session->reply.value, nullptr, STR("{}"));
  } else if (request_has(&session->request, "results")) {
    query_module(session, file, format_with_results);
  } else {
    format_file(session, file, nullptr, nullptr);
  }
}

/* Fills in a file's proofs, one slice of work to a request. What is found does not depend on where
   the slices end. */
#include "base/protocol/reply.h"
#include "languages/jhilbert/assist/answer/assist.h"
#include "languages/jhilbert/assist/answer/holes.h"
#include "languages/jhilbert/assist/answer/lemmas.h"
#include "languages/jhilbert/assist/answer/shorten.h"
#include "languages/jhilbert/assist/infer/reformat.h"
#include "languages/jhilbert/check/files/workspace.h"
#include "languages/jhilbert/check/verdict/trace.h"
#include "languages/jhilbert/inspect/reopen.h"

/* In units of work: a slice is about 10 ms, and a hole gets 2 s at an effort of 1. */
constexpr uint32_t SLICE = 1000000;
constexpr uint32_t WORK_PER_THOUSANDTH = 200000;

typedef enum { STAGE_NEXT, STAGE_LOAD, STAGE_SEARCH, STAGE_SHORTEN } Stage;

typedef struct {
  Module *module;
  uint32_t request, file_version; /* any other request or text ends the job */
  uint32_t command, end;
  uint32_t cursor; /* or NOT_FOUND */
  uint64_t work_limit;
  Stage stage;
  PartialProof partial;
  StatementLoader loader;
  Holes holes;
  Lemmas lemmas;
  bool shortens; /* finished proofs */
  Shortener *shortener;
  uint32_t hole_count;
  Text edits, theorems; /* of this slice, as JSON */
} Job;

static void release_job(void *state) {
  Job *job = state;
  holes_free(&job->holes);
  lemmas_free(&job->lemmas);
  shortener_free(job->shortener);
  partial_free(&job->partial);
  loader_free(&job->loader);
  vec_free(&job->edits);
  vec_free(&job->theorems);
  heap_free(job);
}

static void end_job(Workspace *workspace) {
  if (workspace->job)
    workspace->release_job(workspace->job);
  workspace->job = nullptr;
}

static void reply_edits(Job *job, const Rewrite *rewrite) {
  File *file = job->module->source.file;
  for (uint32_t i = 0; i < rewrite->edits.count; i++) {
    Range range = rewrite->edits.items[i].range;
    Position start = file_get_position(file, range.start), end = file_get_position(file, range.end);
    const uint32_t cells[] = {start.line, start.column, end.line, end.column};
    for (uint32_t nth = 0; nth < COUNT_OF(cells); nth++)
      json_add_number(&job->edits, nullptr, cells[nth]);
    json_add_str(&job->edits, nullptr, rewrite_get_text(rewrite, i));
  }
}

/* For a proof with stated steps: whether each hole that was searched for follows. */
static void reply_gaps(Job *job) {
  const ParsedCommand *draft = &job->module->draft;
  if (draft->formulas.count == 0)
    return;
  json_begin_array(&job->theorems, "gaps");
  for (uint32_t item = 0; item < draft->items.count; item++) {
    Range range = get_items_range(draft, item, item + 1);
    if (!map_get(&job->holes.tried, range.start))
      continue;
    json_begin_object(&job->theorems, nullptr);
    json_add_range_fields(&job->theorems, module_make_span(job->module, range));
    json_add_bool(&job->theorems, "follows", map_get(&job->holes.following, range.start) != 0);
    json_end_object(&job->theorems);
  }
  json_end_array(&job->theorems);
}

/* A complete proof is written only if the kernel accepts it. */
static void finish_theorem(Job *job, bool is_consistent) {
  Module *module = job->module;
  Rewrite rewrite = {};
  uint32_t open = partial_count_holes(&job->partial);
  bool is_finished =
      is_consistent && open == 0 && !lemmas_rewrite_proof(&job->lemmas, &job->partial, &rewrite);
  if (is_consistent && open > 0)
    rewrite_found(&job->partial, &rewrite);
  if (is_finished || open > 0) {
    reformat_theorem(&job->partial, &rewrite);
    reply_edits(job, &rewrite);
  }
  rewrite_free(&rewrite);
  if (is_finished)
    map_put(&job->loader.finished, job->command, 1);
  Span name = command_get_name_span(module, &module->commands.items[job->command]);
  json_begin_object(&job->theorems, nullptr);
  json_add_str(&job->theorems, "name", span_get_text(name));
  json_add_range_fields(&job->theorems, name);
  json_add_bool(&job->theorems, "finished", is_finished);
  json_add_number(&job->theorems, "holes", job->hole_count);
  json_add_number(&job->theorems, "open", open);
  reply_gaps(job);
  if (open > 0 && job->holes.missing_rule)
    json_add_string(&job->theorems, "missingRule", job->holes.missing_rule);
  job->holes.missing_rule = nullptr;
  json_end_object(&job->theorems);
  job->command++;
  job->stage = STAGE_NEXT;
}

static void begin_theorem(Job *job) {
  const Command *command = &job->module->commands.items[job->command];
  if (job->shortens && command->proved && command->symbols < command->symbols_end) {
    job->stage = STAGE_LOAD;
    return;
  }
  if (command->keyword != KEYWORD_THM || command->proved ||
      !partial_read(&job->partial, job->command) || !job->module->draft.complete) {
    job->command++;
    return;
  }
  job->module->context->session->progress = command_get_name_span(job->module, command);
  job->hole_count = partial_count_holes(&job->partial);
  bool is_consistent = infer_with_fallback(&job->partial);
  if (is_consistent && job->hole_count > 0 && job->work_limit > 0)
    job->stage = STAGE_LOAD;
  else
    finish_theorem(job, is_consistent);
}

/* Loading overwrites the module's draft, so the theorem is parsed again afterwards. */
static void load_next_command(Job *job) {
  if (job->loader.command_count < job->command) {
    loader_add_command(&job->loader);
    return;
  }
  partial_read(&job->partial, job->command);
  if (job->module->commands.items[job->command].proved) {
    job->shortener = shortener_new(&job->partial, &job->loader, job->work_limit);
    job->stage = STAGE_SHORTEN;
    return;
  }
  job->holes = (Holes){&job->partial, &job->loader, .work_limit = job->work_limit};
  for (uint32_t i = 0; i < job->partial.steps.count; i++) {
    const Step *step = &job->partial.steps.items[i];
    if (step->op == STEP_HOLE && !is_hint(&job->partial, step) &&
        step->range.start <= job->cursor && job->cursor <= step->range.end)
      job->holes.only = step->range.start;
  }
  job->stage = STAGE_SEARCH;
}

static void search_holes(Job *job) {
  if (!holes_fill(&job->holes, SLICE / 16))
    return;
  PartialProof *partial = &job->partial;
  finish_theorem(job, partial->stated.count > 0
                          ? stated_expand(partial) && infer_with_fallback(partial)
                          : !partial->error.fault);
  holes_free(&job->holes);
}

static void shorten_proof(Job *job) {
  if (!shortener_run(job->shortener, SLICE / 16))
    return;
  Rewrite rewrite = {};
  shortener_write_result(job->shortener, &rewrite, &job->theorems);
  reformat_theorem(&job->partial, &rewrite);
  reply_edits(job, &rewrite);
  rewrite_free(&rewrite);
  shortener_free(job->shortener);
  job->shortener = nullptr;
  job->command++;
  job->stage = STAGE_NEXT;
}

static void reply_list(Text *out, const char *key, Text *items) {
  json_begin_array(out, key);
  text_append(out, text_to_str(items));
  json_end_array(out);
  items->count = 0;
}

static void run_slice(Session *session, Job *job) {
  static void (*const STAGES[])(Job *) = {begin_theorem, load_next_command, search_holes,
                                          shorten_proof};
  int64_t yield_at =
      session->budget.work_left - min_u32(SLICE, session->budget.limits[LIMIT_WORK] / 4);
  if (job->stage != STAGE_NEXT)
    module_rewind(job->module, job->command);
  while (job->command < job->end && session->budget.work_left >= yield_at &&
         budget_spend(&session->budget, COST_STEP))
    STAGES[job->stage](job);
  module_resume(job->module);
  Text *out = &session->reply.value;
  json_begin_object(out, nullptr);
  json_add_bool(out, "done", job->command == job->end);
  reply_list(out, "edits", &job->edits);
  reply_list(out, "theorems", &job->theorems);
  json_end_object(out);
  if (job->command == job->end)
    end_job(session->state);
}

void assist_fill(Session *session, File *file) {
  if (session->state)
    end_job(session->state);
  Module *module = workspace_open(session, file);
  if (module && !trace_load(module, false))
    module = nullptr;
  if (!module)
    return;
  Workspace *workspace = get_workspace(module);
  Job *job = workspace->job = heap_alloc_zeroed(sizeof *job);
  workspace->release_job = release_job;
  job->module = job->loader.module = module;
  job->partial = make_partial_proof(module);
  job->loader.rules.graph = make_graph(module);
  job->request = workspace->request;
  job->file_version = file->version;
  job->work_limit =
      (uint64_t)request_get_number(&session->request, "thousandths", 1000) * WORK_PER_THOUSANDTH;
  job->shortens = request_has(&session->request, "shorten") && job->work_limit > 0;
  job->end = module->source.is_interface ? 0 : module->commands.count;
  job->cursor =
      request_has(&session->request, "line") ? session_get_cursor(session, file) : NOT_FOUND;
  if (job->cursor != NOT_FOUND && job->end > 0) {
    uint32_t theorem = find_theorem_at(module, job->cursor);
    job->command = theorem == NOT_FOUND ? 0 : theorem;
    job->end = theorem == NOT_FOUND ? 0 : theorem + 1;
  }
  run_slice(session, job);
}

void assist_resume(Session *session, File *file) {
  Workspace *workspace = session->state;
  Job *job = workspace ? workspace->job : nullptr;
  if (job && job->request == workspace->request && job->module->source.file == file &&
      job->file_version == file->version)
    run_slice(session, job);
}

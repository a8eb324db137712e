/* Fills in a file's proofs, one slice of work to a request. What is found does not depend on where
   the slices end. */
#include "languages/metamath/assist/assist.h"
#include "languages/metamath/assist/compress.h"
#include "languages/metamath/assist/holes.h"
#include "languages/metamath/assist/statements.h"
#include "languages/metamath/check/load.h"
#include "languages/metamath/inspect/query.h"

/* In units of work: a slice is about 10 ms, and a hole gets 2 s at an effort of 1. */
constexpr uint32_t SLICE = 1000000;
constexpr uint32_t WORK_PER_THOUSANDTH = 200000;

typedef enum { STAGE_NEXT, STAGE_LOAD, STAGE_SEARCH } Stage;

/* It is a cache of the database, so a change to any statement ends it. */
typedef struct {
  Database *database;       /* nullptr if no job is running */
  uint64_t source_versions; /* any other text ends the job */
  StatementId theorem, end;
  uint64_t work_limit;
  Stage stage;
  Terms terms;
  Usage usage;
  StatementLoader loader;
  Draft draft;
  Holes holes;
  Text edits, theorems; /* of this slice, as JSON */
} Job;

static void release_job(void *cache) {
  Job *job = cache;
  holes_free(&job->holes);
  draft_free(&job->draft);
  statement_loader_free(&job->loader);
  usage_free(&job->usage);
  terms_free(&job->terms);
  vec_free(&job->edits);
  vec_free(&job->theorems);
  *job = (Job){};
}

static const CacheType JOB_CACHE = {sizeof(Job), release_job};

/* A file's version only grows, so the sum changes with any of them. */
static uint64_t sum_source_versions(const Database *database) {
  uint64_t sum = 0;
  for (uint32_t i = 0; i < database->sources.count; i++)
    sum += database->sources.items[i].file->version;
  return sum;
}

static void add_edit(Job *job, Range range, Str text) {
  File *file = job->database->sources.items[0].file;
  Position start = file_get_position(file, range.start), end = file_get_position(file, range.end);
  const uint32_t cells[] = {start.line, start.column, end.line, end.column};
  for (uint32_t i = 0; i < COUNT_OF(cells); i++)
    json_add_number(&job->edits, nullptr, cells[i]);
  json_add_str(&job->edits, nullptr, text);
}

/* Leaves a `?` in the comment of exactly those stated steps that were not proved. */
static void mark_stated_steps(Job *job) {
  Str text = blob_to_str(job->database->sources.items[0].blob);
  for (uint32_t i = 0; i < job->draft.stated.count; i++) {
    const DraftStep *step = draft_get_step(&job->draft, job->draft.stated.items[i]);
    bool is_marked = lex_token(text, step->range.start + 2).start < step->range.end;
    if (is_marked == (step->solution != 0))
      add_edit(job, step->range, get_stated_prefix(step));
  }
}

/* The comments of the proof precede it in the new text, each on a line of its own. */
static void write_proof(Job *job) {
  Text text = {};
  append_compressed_proof(&text, &job->draft, &job->holes.proof);
  add_edit(job, database_get_proof_range(job->database, job->theorem), text_to_str(&text));
  vec_free(&text);
  usage_add_proof(&job->usage, job->theorem, &job->holes.proof.citations);
}

static void finish_theorem(Job *job) {
  bool is_finished = job->holes.is_finished;
  if (is_finished)
    write_proof(job);
  else if (job->work_limit > 0)
    mark_stated_steps(job);
  json_begin_object(&job->theorems, nullptr);
  json_add_str(&job->theorems, "name", database_get_label(job->database, job->theorem));
  json_add_range_fields(&job->theorems, database_get_label_span(job->database, job->theorem));
  json_add_bool(&job->theorems, "finished", is_finished);
  json_add_number(&job->theorems, "holes", job->draft.holes.count);
  json_add_number(&job->theorems, "open", is_finished ? 0 : job->draft.holes.count);
  if (!is_finished && job->holes.missing_rule)
    json_add_string(&job->theorems, "missingRule", job->holes.missing_rule);
  json_end_object(&job->theorems);
  holes_free(&job->holes);
  job->theorem++;
  job->stage = STAGE_NEXT;
}

static void begin_theorem(Job *job) {
  if (!is_unfinished_theorem(job->database, job->theorem)) {
    job->theorem++;
    return;
  }
  job->database->session->progress = database_get_label_span(job->database, job->theorem);
  job->holes = (Holes){&job->draft, &job->loader.rules, &job->usage, .work_limit = job->work_limit};
  if (!draft_read(&job->draft, job->theorem)) {
    finish_theorem(job);
    return;
  }
  usage_select_theorem(&job->usage, job->theorem);
  if (job->draft.holes.count == 0)
    job->draft.stated.count = 0;
  job->stage = job->work_limit > 0 && job->draft.holes.count > 0 ? STAGE_LOAD : STAGE_SEARCH;
}

static void load_statement(Job *job) {
  if (job->loader.next < job->theorem)
    load_next_statement(&job->loader, job->theorem);
  else
    job->stage = STAGE_SEARCH;
}

static void search_holes(Job *job) {
  if (holes_fill(&job->holes, SLICE / 16))
    finish_theorem(job);
}

static void reply_list(Text *out, const char *key, Text *items) {
  json_begin_array(out, key);
  text_append(out, text_to_str(items));
  json_end_array(out);
  items->count = 0;
}

static void run_slice(Session *session, Job *job) {
  static void (*const STAGES[])(Job *) = {begin_theorem, load_statement, search_holes};
  int64_t yield_at =
      session->budget.work_left - min_u32(SLICE, session->budget.limits[LIMIT_WORK] / 4);
  while (job->theorem < job->end && session->budget.work_left >= yield_at &&
         budget_spend(&session->budget, COST_STEP))
    STAGES[job->stage](job);
  Text *out = &session->reply.value;
  json_begin_object(out, nullptr);
  json_add_bool(out, "done", job->theorem >= job->end);
  reply_list(out, "edits", &job->edits);
  reply_list(out, "theorems", &job->theorems);
  json_end_object(out);
  if (job->theorem >= job->end)
    release_job(job);
}

void handle_fill(Session *session, File *file) {
  Database *database = load_complete_database(session, file);
  if (!database)
    return;
  Job *job = database_get_cache(database, &JOB_CACHE);
  release_job(job);
  *job = (Job){database,
               sum_source_versions(database),
               .theorem = 1,
               .end = database_count_statements(database) + 1,
               .terms = {.grammar = get_grammar(database)},
               .usage = create_usage(database)};
  job->work_limit =
      (uint64_t)request_get_number(&session->request, "thousandths", 1000) * WORK_PER_THOUSANDTH;
  if (request_has(&session->request, "line")) {
    job->theorem = find_requested_assertion(database);
    job->end = job->theorem ? job->theorem + 1 : 0;
  }
  while (job->end > job->theorem && !is_unfinished_theorem(database, job->end - 1))
    job->end--;
  job->draft = (Draft){&job->terms, .graph = create_term_graph(&job->terms)};
  job->loader = create_statement_loader(&job->terms, job->end ? job->end - 1 : 0);
  run_slice(session, job);
}

void handle_resume(Session *session, File *file) {
  Database *database = get_loaded_database(session);
  Job *job = database ? database_get_cache(database, &JOB_CACHE) : nullptr;
  if (job && job->database && database->sources.items[0].file == file &&
      job->source_versions == sum_source_versions(database))
    run_slice(session, job);
}

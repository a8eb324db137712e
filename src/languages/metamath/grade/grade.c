/* The requests `exercises` and `grade`. src/grade/grade.h has the rule. */
#include "grade/grade.h"

#include "analysis/forbid.h"
#include "base/memory/scoped.h"
#include "base/protocol/operations.h"
#include "grade/submission.h"
#include "languages/metamath/check/load.h"
#include "languages/metamath/check/reader.h"
#include "languages/metamath/check/update.h"
#include "languages/metamath/check/verify.h"
#include "languages/metamath/grade/compare.h"
#include "languages/metamath/grade/definitions.h"
#include "languages/metamath/inspect/library/dependencies.h"

static Exercises list_exercises(const Database *task) {
  Exercises exercises = {};
  for (StatementId id = 1; id <= database_count_statements(task); id++)
    if (database_get_info(task, id)->verification == VERIFICATION_INCOMPLETE &&
        database_get_item(task, id)->source == 0)
      vec_push(&exercises, (Exercise){id, id});
  return exercises;
}

static Span get_extent(const Database *database, StatementId id) {
  const Item *item = database_get_item(database, id);
  return database_make_span(database, item, item->range);
}

void handle_exercises(Session *session, File *file) {
  const Database *task = load_database(session, file);
  if (!task || !budget_is_ok(&session->budget))
    return;
  SCOPED_VEC Exercises exercises = list_exercises(task);
  SCOPED_VEC VEC(Span) hypotheses = {};
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t i = 0; i < exercises.count; i++, hypotheses.count = 0) {
    StatementId id = exercises.items[i].node;
    const Statement *theorem = database_get_statement(task, id);
    for (uint32_t j = 0; j < theorem->frame->hypothesis_count; j++) {
      Span extent = get_extent(task, theorem->hypotheses[j]);
      if (database_get_statement(task, theorem->hypotheses[j])->type == STATEMENT_ESSENTIAL &&
          extent.file == file)
        vec_push(&hypotheses, extent);
    }
    Span statement = get_extent(task, id);
    statement.end = database_get_proof_range(task, id).start;
    reply_exercise(session, database_get_label(task, id), statement, hypotheses.items,
                   hypotheses.count);
  }
  json_end_array(&session->reply.value);
}

typedef struct {
  Database *task, *submission;
  Names names;           /* a copy of the task's, which the submission adds to */
  Map task_typecodes;    /* those of the task's variables */
  U32Vector usage_pairs; /* see list_usage_claims */
  Map foreign;           /* the submission's axioms that are not the task's */
  EdgeList derivations;  /* see derive_axiom */
} Submission;

/* The task's assertion with the label of the submission's statement, or 0. */
static StatementId find_original(const Submission *context, StatementId id) {
  StatementId original =
      database_find_statement(context->task, database_get_info(context->submission, id)->label);
  return original && database_get_statement(context->task, original)->frame ? original : 0;
}

/* The task's axiom may be more general than the one that repeats it. */
static bool is_task_axiom(const Submission *context, StatementId id) {
  StatementId original = find_original(context, id);
  return original && !database_get_info(context->task, original)->is_theorem &&
         compare_frames(&context->task->session->budget,
                        database_get_statement(context->task, original)->frame,
                        database_get_statement(context->submission, id)->frame) == DIFFERENCE_NONE;
}

/* Proofs that are unchanged, above all those of included files, are not verified again. */
static void read_submission(Submission *context, File *file) {
  const Database *task = context->task;
  Budget *budget = &task->session->budget;
  database_free(context->submission);
  Database *database = context->submission = database_create(task->session, &context->names);
  database->includable = task;
  text_append(&database->root, text_to_str(&task->root));
  SCOPED(reader_free) Reader reader;
  reader_begin(&reader, database, file);
  reader_continue(&reader);
  reuse_verified_proofs(database, task);
  verify_proofs(database);
  map_free(&context->foreign);
  for (StatementId id = 1; id <= database_count_statements(database) && budget_is_ok(budget); id++)
    if (database_get_statement(database, id)->type == STATEMENT_AXIOM &&
        !is_task_axiom(context, id))
      map_put(&context->foreign, id, true);
}

static uint32_t find_theorem(void *context, Str name) {
  const Database *database = ((Submission *)context)->submission;
  StatementId id = database_find_statement(database, names_find(database->names, name));
  return id && (database_get_info(database, id)->is_theorem ||
                database_get_statement(database, id)->frame)
             ? id
             : 0;
}

/* A statement that is invalid has an error, which `assess_statement` finds. */
static Difference compare_assertions(void *context, StatementId theorem, StatementId exercise) {
  const Submission *submission = context;
  const Frame *actual = database_get_statement(submission->submission, theorem)->frame;
  return actual ? compare_frames(&submission->task->session->budget, actual,
                                 database_get_statement(submission->task, exercise)->frame)
                : DIFFERENCE_NONE;
}

static Assessment assess_axiom(Submission *context, StatementId id) {
  StatementId original = find_original(context, id);
  if (!map_get(&context->foreign, id))
    return (Assessment){.original = original, .position = original};
  if (derive_axiom(context->submission, id, &context->derivations))
    return (Assessment){};
  if (!original)
    return (Assessment){GRADE_WRONG,
                        .problem = "is neither an axiom of the task nor a definition that unfolds"};
  return !database_get_info(context->task, original)->is_theorem
             ? (Assessment){GRADE_CHANGED, .problem = "is not as the task states it"}
             : (Assessment){GRADE_WRONG, .problem = "is stated as an axiom, but must be proved"};
}

/* A `$f` assumes that its typecode has an expression: with `|-`, that something is provable. */
static Assessment assess_statement(void *context, StatementId id) {
  Submission *submission = context;
  const Statement *statement = database_get_statement(submission->submission, id);
  Verification verification = database_get_info(submission->submission, id)->verification;
  if (verification == VERIFICATION_INCOMPLETE)
    return (Assessment){.grade = GRADE_UNFINISHED};
  if (verification != VERIFICATION_PASSED)
    return (Assessment){GRADE_WRONG, .extent = get_extent(submission->submission, id)};
  if (statement->type == STATEMENT_AXIOM)
    return assess_axiom(submission, id);
  if (statement->type == STATEMENT_FLOATING &&
      !map_get(&submission->task_typecodes, statement->expression.symbols[0]))
    return (Assessment){GRADE_WRONG, .problem = "has a typecode that no variable of the task has"};
  return (Assessment){.original = statement->frame ? find_original(submission, id) : 0};
}

static void list_dependencies(void *context, StatementId id, U32Vector *out) {
  Submission *submission = context;
  DependencyGraph graph = get_dependency_graph(submission->submission);
  graph.list_dependencies(graph.context, id, out);
  edge_list_get_targets(&submission->derivations, id, out);
}

static NodeInfo describe_statement(void *context, StatementId id) {
  return (NodeInfo){.name = database_get_label(((Submission *)context)->submission, id)};
}

/* Only axioms are assumed, and they depend on nothing. So no search of the task is needed. */
static void mark_statement(const Submission *context, U32Vector *marks, StatementId id) {
  uint32_t bound = database_count_statements(context->task) + 1;
  if (marks->count == 0 && budget_spend(&context->task->session->budget, get_byte_cost(bound)))
    u32_fill_zeros(marks, bound);
  if (marks->count > 0)
    marks->items[id] = id;
}

static U32Vector mark_avoided(void *context, StatementId exercise) {
  const Submission *submission = context;
  const U32Vector *pairs = &submission->usage_pairs;
  U32Vector marks = {};
  budget_spend(&submission->task->session->budget, get_byte_cost(pairs->count));
  for (uint32_t i = 0; i < pairs->count; i += 2)
    if (pairs->items[i] == exercise)
      mark_statement(submission, &marks, pairs->items[i + 1]);
  return marks;
}

static U32Vector mark_forbidden(const Submission *context, const DependencyGraph *task) {
  SCOPED_VEC U32Vector forbidden = list_forbidden(task, context->task->session);
  U32Vector marks = {};
  for (uint32_t i = 0; i < forbidden.count; i++)
    mark_statement(context, &marks, forbidden.items[i]);
  return marks;
}

static void grade_database(Session *session, Submission *context) {
  DependencyGraph task = get_dependency_graph(context->task);
  DependencyGraph submission = get_dependency_graph(context->submission);
  submission.context = context;
  submission.list_dependencies = list_dependencies;
  submission.describe_node = describe_statement;
  list_usage_claims(context->task, &context->usage_pairs);
  for (StatementId id = 1; id < task.declaration_bound; id++) {
    const Statement *statement = database_get_statement(context->task, id);
    if (statement->type == STATEMENT_FLOATING)
      map_put(&context->task_typecodes, statement->expression.symbols[0], true);
  }
  reply_grades(&(Grader){.session = session,
                         .context = context,
                         .task = task,
                         .submission = submission,
                         .report = &context->submission->report,
                         .exercises = list_exercises(context->task),
                         .forbidden = mark_forbidden(context, &task),
                         .mark_avoided = mark_avoided,
                         .find_theorem = find_theorem,
                         .compare = compare_assertions,
                         .assess = assess_statement});
}

void handle_grade(Session *session, File *file) {
  Submission context = {.task = load_database(session, file)};
  if (!context.task || !budget_is_ok(&session->budget))
    return;
  database_clear_caches(context.task); /* earlier queries must not take the submission's memory */
  File text = open_submission(session, file);
  for (Name name = 1; name < names_get_bound(context.task->names); name++)
    names_intern(&context.names, database_get_name(context.task, name));
  read_submission(&context, &text);
  SCOPED_VEC Text unfolded = {};
  if (context.foreign.count > 0 && budget_is_ok(&session->budget) &&
      unfold_own_definitions(context.submission, &context.foreign, &unfolded) &&
      budget_is_ok(&session->budget)) {
    replace_submission(&text, text_to_str(&unfolded));
    read_submission(&context, &text);
  }
  if (budget_is_ok(&session->budget))
    grade_database(session, &context);
  database_free(context.submission);
  names_free(&context.names);
  map_free(&context.task_typecodes);
  vec_free(&context.usage_pairs);
  map_free(&context.foreign);
  edge_list_free(&context.derivations);
  close_submission(session, &text, file);
}

/* The requests `exercises` and `grade`. src/grade/grade.h has the rule. */
#include "grade/grade.h"

#include "base/memory/scoped.h"
#include "base/protocol/operations.h"
#include "grade/submission.h"
#include "languages/jhilbert/check/files/update.h"
#include "languages/jhilbert/check/files/workspace.h"
#include "languages/jhilbert/check/link/assumptions.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/verdict/depends.h"
#include "languages/jhilbert/check/verdict/trace.h"
#include "languages/jhilbert/explain/replay.h"
#include "languages/jhilbert/grade/compare.h"
#include "languages/jhilbert/syntax/wiki.h"

/* Whether the command has errors, and all of them are holes. */
static bool is_unfinished(const Module *module, uint32_t index) {
  const Command *command = &module->commands.items[index];
  for (uint32_t i = index ? command[-1].diagnostics_end : 0; i < command->diagnostics_end; i++) {
    const Diagnostic *error = &module->report.diagnostics.items[i];
    if (error->severity == SEVERITY_ERROR && !str_is(make_str(error->code), "incomplete"))
      return false;
  }
  return command->failed;
}

static Exercises list_exercises(const Module *task) {
  Exercises exercises = {};
  for (uint32_t i = 0; i < task->commands.count; i++) {
    const Command *command = &task->commands.items[i];
    if (command->keyword == KEYWORD_THM && command->symbols < command->symbols_end &&
        is_unfinished(task, i))
      vec_push(&exercises, (Exercise){command->symbols, i + 1});
  }
  return exercises;
}

void handle_exercises(Session *session, File *file) {
  Module *task = workspace_open(session, file);
  if (!task)
    return;
  SCOPED_VEC Exercises exercises = list_exercises(task);
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t i = 0; i < exercises.count; i++) {
    uint32_t index = exercises.items[i].position - 1;
    const Command *command = &task->commands.items[index];
    if (!reopen_theorem(task, index))
      break;
    Range statement = {command->range.start, task->draft.proof_range.start + 1};
    reply_exercise(session, module_get_str(task, command->name.name),
                   module_make_span(task, statement), nullptr, 0);
  }
  json_end_array(&session->reply.value);
  module_resume(task);
}

/* The context of a submission. It has no access to files: only to the task's interfaces. */
typedef struct {
  Context context; /* first, so that a module's context leads here */
  const Module *task;
} TaskContext;

/* A submission may export what the task imports, but not import what the task exports. */
static Module *open_task_interface(Module *importer, Name locator) {
  const Module *task = ((TaskContext *)importer->context)->task;
  Name name = names_find(&task->table.names, module_get_str(importer, locator));
  for (uint32_t i = 0; i < task->commands.count && module_spend(importer, COST_STEP); i++) {
    const Link *link = &task->links.items[task->commands.items[i].link];
    if (link->sound && link->locator == name &&
        (link->keyword == KEYWORD_IMPORT || importer->draft.keyword == KEYWORD_EXPORT))
      return link->interface;
  }
  return nullptr;
}

static void report_foreign_interface(Module *importer, Word locator) {
  add_error(importer, "foreign-import", locator.range, "the task does not import %n", locator.name);
}

static uint32_t find_theorem(void *context, Str name) {
  const Module *module = ((Correspondence *)context)->submission;
  const Symbol *symbol = module_find(module, SPACE_VALUE, name);
  return symbol && symbol->type == SYMBOL_THEOREM ? (uint32_t)(symbol - module->table.symbols.items)
                                                  : 0;
}

/* A statement that could not be read has an error, which `assess_symbol` finds. */
static Difference compare_symbols(void *context, uint32_t theorem, uint32_t exercise) {
  const Correspondence *correspondence = context;
  const Symbol *actual = module_get_symbol(correspondence->submission, theorem);
  return actual->broken ? DIFFERENCE_NONE
                        : compare_theorems(correspondence, actual,
                                           module_get_symbol(correspondence->task, exercise));
}

/* Equal imports bring their symbols in the same order. */
static Assessment assess_imported(const Correspondence *correspondence, const Command *import,
                                  SymbolId id) {
  const Module *task = correspondence->task;
  LinkId link = correspondence->task_links.items[import->link];
  if (!link)
    return (Assessment){GRADE_WRONG, .problem = "is not from one of the task's imports"};
  uint32_t index = task->links.items[link].command;
  return (Assessment){.original = task->commands.items[index].symbols + (id - import->symbols),
                      .position = index + 1};
}

static Assessment assess_symbol(void *context, SymbolId id) {
  const Correspondence *correspondence = context;
  const Module *module = correspondence->submission, *task = correspondence->task;
  const Symbol *symbol = module_get_symbol(module, id);
  const Command *command = &module->commands.items[symbol->command];
  Assessment invalid = {GRADE_WRONG, .extent = module_make_span(module, command->range)};
  if (symbol->type == SYMBOL_THEOREM && is_unfinished(module, symbol->command))
    return (Assessment){.grade = GRADE_UNFINISHED};
  if (select_rejected(module->context->session, make_assumes(command->assumes)))
    return invalid;
  if (symbol->link)
    return assess_imported(correspondence, command, id);
  if (command->failed || (symbol->type == SYMBOL_THEOREM && !command->proved))
    return invalid;
  if (symbol->type != SYMBOL_THEOREM)
    return (Assessment){};
  if (symbol->command >= correspondence->first_invalid) {
    invalid.extent = module_make_span(module, module->commands.items[correspondence->cause].range);
    return invalid;
  }
  const Symbol *original = module_find(task, SPACE_VALUE, module_get_str(module, symbol->name));
  return (Assessment){.original = original && original->type == SYMBOL_THEOREM
                                      ? (uint32_t)(original - task->table.symbols.items)
                                      : 0};
}

static U32Vector mark_avoided(void *context, SymbolId exercise) {
  Module *task = ((Correspondence *)context)->task;
  return mark_avoided_symbols(task, module_get_symbol(task, exercise)->command);
}

static void grade_module(Session *session, Module *task, Module *submission) {
  SCOPED(correspondence_free) Correspondence correspondence = find_correspondence(task, submission);
  if (!budget_is_ok(&session->budget))
    return;
  reply_grades(&(Grader){.session = session,
                         .context = &correspondence,
                         .task = get_dependency_graph(task),
                         .submission = get_dependency_graph(submission),
                         .report = &submission->report,
                         .exercises = list_exercises(task),
                         .forbidden = mark_forbidden_symbols(task),
                         .mark_avoided = mark_avoided,
                         .find_theorem = find_theorem,
                         .compare = compare_symbols,
                         .assess = assess_symbol});
}

void handle_grade(Session *session, File *file) {
  Module *task = workspace_open(session, file);
  if (!task || !trace_load(task, false) || !budget_is_ok(&session->budget))
    return;
  File text = open_submission(session, file);
  TaskContext context = {
      {session, .open_interface = open_task_interface, .report_missing = report_foreign_interface},
      task};
  Module *submission = module_new(&context.context, &session->budget);
  submission->source.file = &text;
  submission->source.is_wiki = task->source.is_wiki && wiki_has_block(file_get_text(&text));
  update_module(submission);
  if (budget_is_ok(&session->budget))
    grade_module(session, task, submission);
  module_free(submission);
  close_submission(session, &text, file);
}

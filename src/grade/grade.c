#include "grade/grade.h"

#include "analysis/reachability.h"
#include "base/memory/scoped.h"

typedef struct {
  const Grader *grader;
  VEC(Assessment) assessments; /* by declaration of the submission */
  /* By declaration, one that it depends on, or 0. `assumed` has an invalid one if there is any, and
     otherwise the assumption that comes last in the task. */
  U32Vector assumed, unfinished;
  Text reason;
} Grading;

/* The task's own proofs matter only for what is assumed: the submission may prove anew. */
static bool is_marked(const U32Vector *parents, const Assessment *assessment) {
  uint32_t node = assessment->original;
  uint32_t parent = node && node < parents->count ? parents->items[node] : 0;
  return parent && (assessment->position || parent == node);
}

/* By declaration: the root that it was reached from. `roots` has edges from a priority to its
   declarations, and the highest priority goes first. */
static U32Vector find_causes(const DependencyGraph *reversed, EdgeList *roots) {
  SCOPED(reachability_free) Reachability search = {};
  SCOPED_VEC U32Vector nodes = {};
  for (uint32_t priority = roots->heads.count; priority-- > 0; nodes.count = 0) {
    edge_list_get_targets(roots, priority, &nodes);
    while (nodes.count > 0)
      reachability_add_root(&search, vec_pop(&nodes));
    reachability_run(&search, reversed);
  }
  U32Vector causes = {};
  u32_fill_zeros(&causes, reversed->declaration_bound);
  for (uint32_t i = 0; i < search.reached.count; i++) {
    uint32_t node = search.reached.items[i], parent = search.parents.items[node];
    causes.items[node] = parent == node ? node : causes.items[parent];
  }
  return causes;
}

static void assess_declarations(Grading *grading) {
  const Grader *grader = grading->grader;
  const DependencyGraph *graph = &grader->submission;
  SCOPED(edge_list_free) EdgeList assumed = {};
  SCOPED(edge_list_free) EdgeList unfinished = {};
  vec_push(&grading->assessments, (Assessment){});
  for (uint32_t node = 1; node < graph->declaration_bound; node++) {
    Assessment assessment = budget_spend(graph->budget, COST_RECORD)
                                ? grader->assess(grader->context, node)
                                : (Assessment){.grade = GRADE_WRONG};
    if (is_marked(&grader->forbidden, &assessment))
      assessment = (Assessment){GRADE_WRONG, .problem = "is forbidden"};
    if (assessment.grade == GRADE_UNFINISHED)
      edge_list_add(&unfinished, 1, node);
    else if (assessment.grade != GRADE_SOLVED)
      edge_list_add(&assumed, grader->task.node_bound, node);
    else if (assessment.position)
      edge_list_add(&assumed, assessment.position, node);
    vec_push(&grading->assessments, assessment);
  }
  SCOPED(edge_list_free) EdgeList edges = reverse_edges(graph);
  DependencyGraph reversed = edge_list_get_graph(&edges, graph->budget);
  reversed.declaration_bound = graph->declaration_bound;
  reversed.node_bound = graph->node_bound;
  grading->assumed = find_causes(&reversed, &assumed);
  grading->unfinished = find_causes(&reversed, &unfinished);
}

/* The first error in `extent` that is not a hole, or else the first anywhere; or nullptr. */
static const Diagnostic *find_error(const Report *report, Span extent) {
  const Diagnostic *first = nullptr;
  budget_spend(report->budget, report->diagnostics.count);
  for (uint32_t i = 0; i < report->diagnostics.count; i++) {
    const Diagnostic *error = &report->diagnostics.items[i];
    if (error->severity != SEVERITY_ERROR || str_is(make_str(error->code), "incomplete"))
      continue;
    if (error->span.file == extent.file && error->span.start >= extent.start &&
        error->span.start < extent.end)
      return error;
    first = first ? first : error;
  }
  return first;
}

static void append_error(Grading *grading, const char *separator, Span extent) {
  const Diagnostic *error = find_error(grading->grader->report, extent);
  if (error)
    text_format(&grading->reason, "%sline %u: %S", separator,
                file_get_position(error->span.file, error->span.start).line, error->message);
}

/* Says that `theorem` is or depends on `cause`, which has the `problem`. */
static void describe_cause(Grading *grading, uint32_t theorem, uint32_t cause,
                           const char *problem) {
  const DependencyGraph *graph = &grading->grader->submission;
  Span extent = grading->assessments.items[cause].extent;
  if (cause != theorem)
    text_format(&grading->reason, "it depends on %q, which ",
                graph->describe_node(graph->context, cause).name);
  else if (problem)
    text_format(&grading->reason, "it ");
  if (problem)
    text_format(&grading->reason, "%s", problem);
  else if (cause != theorem)
    text_format(&grading->reason, "has an error");
  if (!problem)
    append_error(grading, cause == theorem ? "" : "; ", extent);
}

static Grade describe_assessment(Grading *grading, uint32_t theorem, uint32_t cause) {
  const Assessment *assessment = &grading->assessments.items[cause];
  describe_cause(grading, theorem, cause,
                 assessment->grade == GRADE_UNFINISHED ? "has a hole" : assessment->problem);
  return assessment->grade;
}

/* A dependency of `theorem` that the task's `exercise` says it avoids, or 0. */
static uint32_t find_avoided(const Grading *grading, uint32_t theorem, uint32_t exercise) {
  const Grader *grader = grading->grader;
  SCOPED_VEC U32Vector avoided = grader->mark_avoided(grader->context, exercise);
  if (avoided.count == 0)
    return 0;
  SCOPED(reachability_free) Reachability search = find_dependencies(&grader->submission, theorem);
  for (uint32_t i = 1; i < search.reached.count; i++)
    if (is_marked(&avoided, &grading->assessments.items[search.reached.items[i]]))
      return search.reached.items[i];
  return 0;
}

static Grade grade_proof(Grading *grading, uint32_t theorem, Exercise exercise) {
  const Assessment *assessments = grading->assessments.items;
  uint32_t assumed = grading->assumed.items[theorem];
  if (assessments[theorem].grade != GRADE_SOLVED)
    return describe_assessment(grading, theorem, theorem);
  if (assessments[assumed].grade != GRADE_SOLVED)
    return describe_assessment(grading, theorem, assumed);
  if (assessments[assumed].position >= exercise.position) {
    describe_cause(grading, theorem, assumed, "the task has only after this exercise");
    return GRADE_WRONG;
  }
  uint32_t avoided = find_avoided(grading, theorem, exercise.node);
  if (avoided) {
    describe_cause(grading, theorem, avoided, "the task says to avoid");
    return GRADE_WRONG;
  }
  uint32_t unfinished = grading->unfinished.items[theorem];
  return unfinished ? describe_assessment(grading, theorem, unfinished) : GRADE_SOLVED;
}

static Grade grade_exercise(Grading *grading, Str name, Exercise exercise) {
  static const char *const DIFFERENCES[] = {
      [DIFFERENCE_PAIR] = "it needs a distinct pair that the task does not give",
      [DIFFERENCE_HYPOTHESIS] = "it has a hypothesis that the task does not give",
      [DIFFERENCE_CONCLUSION] = "its conclusion is not that of the task",
  };
  const Grader *grader = grading->grader;
  uint32_t theorem = grader->find_theorem(grader->context, name);
  if (!theorem) {
    text_format(&grading->reason, "no theorem has this name");
    append_error(grading, "; ", NO_SPAN);
    return GRADE_MISSING;
  }
  Difference difference = grader->compare(grader->context, theorem, exercise.node);
  if (difference == DIFFERENCE_NONE)
    return grade_proof(grading, theorem, exercise);
  text_format(&grading->reason, "%s", DIFFERENCES[difference]);
  return GRADE_CHANGED;
}

void reply_exercise(Session *session, Str name, Span statement, const Span *hypotheses,
                    uint32_t hypothesis_count) {
  Text *out = &session->reply.value;
  if (!budget_spend(&session->budget, COST_OUTPUT * (hypothesis_count + 1ULL)))
    return;
  json_begin_object(out, nullptr);
  json_add_str(out, "name", name);
  json_add_range_fields(out, statement);
  json_begin_array(out, "hypotheses");
  for (uint32_t i = 0; i < hypothesis_count; i++) {
    json_begin_object(out, nullptr);
    json_add_range_fields(out, hypotheses[i]);
    json_end_object(out);
  }
  json_end_array(out);
  json_end_object(out);
}

void reply_grades(Grader *grader) {
  static const char *const STATUSES[] = {"solved", "unfinished", "wrong", "changed", "missing"};
  Budget *budget = &grader->session->budget;
  Text *out = &grader->session->reply.value;
  Grading grading = {.grader = grader};
  assess_declarations(&grading);
  json_begin_array(out, nullptr);
  for (uint32_t i = 0; i < grader->exercises.count && budget_spend(budget, COST_OUTPUT); i++) {
    Exercise exercise = grader->exercises.items[i];
    Str name = grader->task.describe_node(grader->task.context, exercise.node).name;
    grading.reason.count = 0;
    Grade grade = grade_exercise(&grading, name, exercise);
    json_begin_object(out, nullptr);
    json_add_str(out, "name", name);
    json_add_string(out, "status", STATUSES[grade]);
    if (grade != GRADE_SOLVED)
      json_add_str(out, "reason", text_to_str(&grading.reason));
    json_end_object(out);
  }
  json_end_array(out);
  vec_free(&grading.assessments);
  vec_free(&grading.assumed);
  vec_free(&grading.unfinished);
  vec_free(&grading.reason);
  vec_free(&grader->exercises);
  vec_free(&grader->forbidden);
}

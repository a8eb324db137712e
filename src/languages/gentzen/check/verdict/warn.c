#include "languages/gentzen/check/verdict/verdict.h"

static const struct {
  const char *message; /* it names the type or rule */
  const char *note;
} MESSAGES[] = {
    [UNCHECKED_NEGATIVE_RECURSION] = {"the recursion of %q is not strictly positive",
                                      "a type that comes back under a `~`, or as an input of a "
                                      "premise, can be its own negation"},
    [UNCHECKED_SPECIAL_ARGUMENTS] =
        {"%q is built at arguments that are not distinct variables",
         "a class that tells types apart can make one its own negation"},
    [UNCHECKED_STORED_PACK] =
        {"a value of %q holds a pack",
         "one variable could then stand for all the types in the pack at once"},
    [UNCHECKED_APPLIED_VARIABLE] = {"a value of %q holds a type whose constructor is a parameter",
                                    "inference ignores kinds, so a constructor can be applied to "
                                    "itself"},
    [UNCHECKED_RECURSIVE_ELIMINATION] =
        {"the cut elimination %q may never end",
         "it can lead back to itself, and not only on a part of the "
         "value that it takes apart"},
    [UNCHECKED_CIRCULAR_CHOICE] = {"in %q, a `!?` type is chosen in terms of itself",
                                   "the invoked rule chooses it from its `?` types, and here those "
                                   "contain the result"},
    [UNCHECKED_CHOSEN_PACK] = {"%q chooses a `!?` type in terms of its pack",
                               "that one type then stands for all the types in the pack at once"},
};

void describe_unchecked(Text *out, Program *program, UncheckedUse use) {
  text_format(out, MESSAGES[use.kind].message, get_node_name(program, use.node));
}

/* `user` is the rule that depends on an unchecked use in a library, or 0. */
static void report_unchecked(Program *program, Report *report, UncheckedUse use, uint32_t user) {
  /* General programs need these features, so they are warnings even without `allow`. */
  Severity severity =
      request_has(&program->session->request, "strict") ? SEVERITY_ERROR : SEVERITY_WARNING;
  Span span = make_span(use.module, use.range);
  SCOPED_VEC Text what = {};
  describe_unchecked(&what, program, use);
  if (user) {
    report_add(report, severity, get_unchecked_code(use.kind),
               make_span(program->root, get_node_origin(program, user)->id.range),
               "%q may prove too much, since it rests on %q in the library \"%S\"",
               get_node_name(program, user), get_node_name(program, use.node),
               get_name_text(program, use.module->source.library));
    report_note(report, span, "%S", text_to_str(&what));
  } else {
    report_add(report, severity, get_unchecked_code(use.kind), span,
               "%S, so rules that rest on it may prove too much", text_to_str(&what));
  }
  report_note(report, NO_SPAN, "%s", MESSAGES[use.kind].note);
}

/* By node: the first rule of the file that depends on it, or 0. */
static U32Vector find_first_users(Dependencies *dependencies) {
  const Module *root = dependencies->program->root;
  U32Vector users = {};
  SCOPED(reachability_free) Reachability used = {};
  DependencyGraph graph = get_dependency_graph(dependencies);
  u32_fill_zeros(&users, get_node_bound(dependencies->program));
  for (uint32_t i = 0; i < root->rules.count; i++) {
    uint32_t user = rule_to_node(dependencies->program, &root->rules.items[i]->rule);
    uint32_t first = used.reached.count;
    reachability_add_root(&used, user);
    reachability_run(&used, &graph);
    for (uint32_t j = first; j < used.reached.count; j++)
      users.items[used.reached.items[j]] = user;
  }
  return users;
}

/* Warnings must not be what makes a file exceed a limit, so they stop at half of it. */
void report_unchecked_uses(Dependencies *dependencies, Report *report) {
  if (!dependencies->unchecked.count)
    return;
  Program *program = dependencies->program;
  uint32_t max_count = max_u32(program->budget->limits[LIMIT_DIAGNOSTICS] / 2, 1);
  SCOPED_VEC U32Vector users = find_first_users(dependencies);
  for (uint32_t i = 0; i < dependencies->unchecked.count && report->diagnostics.count < max_count;
       i++) {
    UncheckedUse use = dependencies->unchecked.items[i];
    if (use.module == program->root)
      report_unchecked(program, report, use, 0);
    else if (users.items[use.node])
      report_unchecked(program, report, use, users.items[use.node]);
  }
}

#include "languages/jhilbert/check/verdict/expected_errors.h"

#include "languages/jhilbert/syntax/marker.h"

typedef enum {
  BY_ANY_TEXT, /* an error in a proof or an expression */
  BY_NAME,     /* an error in how files fit together, or in what is only assumed */
  NEVER        /* it says that the page was not checked, or depends on the call */
} Excusable;

/* The messages are the starts of JHilbert 9's, in lower case. */
static const struct {
  Excusable excusable;
  const char *code, *message;
} ERRORS[] = {
    {BY_ANY_TEXT, "syntax", nullptr},
    {BY_ANY_TEXT, "unknown-command", nullptr},
    {BY_ANY_TEXT, "misplaced-command", nullptr},
    {BY_ANY_TEXT, "unknown-name", "proof step is neither a symbol nor a hypothesis"},
    {BY_ANY_TEXT, "duplicate-name", nullptr},
    {BY_ANY_TEXT, "arity", nullptr},
    {BY_ANY_TEXT, "kind-mismatch", "kind mismatch"},
    {BY_ANY_TEXT, "mandatory-count", "statement has wrong number of mandatory"},
    {BY_ANY_TEXT, "stack-underflow", "too few hypotheses on stack"},
    {BY_ANY_TEXT, "stack-leftover", "proof stacks not empty"},
    {BY_ANY_TEXT, "hypothesis-mismatch", "unification error while popping"},
    {BY_ANY_TEXT, "conclusion-mismatch", "consequent of theorem does not match"},
    {BY_ANY_TEXT, "conclusion-mismatch", "attempt to prove result by illegal dummy"},
    {BY_ANY_TEXT, "dummy-captured", "attempt to prove result by illegal dummy"},
    {BY_ANY_TEXT, "distinct-violation", "distinct variable constraint violation"},
    {BY_ANY_TEXT, "distinct-missing", "required distinct variable constraints"},
    {BY_ANY_TEXT, "unbound-dummy", nullptr},
    {BY_ANY_TEXT, "binder-mismatch", nullptr},
    {BY_NAME, "missing-interface", nullptr},
    {BY_NAME, "import-cycle", nullptr},
    {BY_NAME, "parameter-mismatch", nullptr},
    {BY_NAME, "export-mismatch", nullptr},
    {BY_NAME, "hidden-dummy", nullptr},
    {BY_NAME, "parameter-statements", nullptr},
    {BY_NAME, "kinds-joined", nullptr},
    {BY_NAME, "annotation", nullptr},
    {BY_NAME, "incomplete", nullptr},
    {NEVER, "limit", nullptr},
    {NEVER, "no-block", nullptr},
    {NEVER, "binary-file", nullptr},
    {NEVER, "expected-error", nullptr},
    {NEVER, "forbidden", nullptr},
    {NEVER, "circular-export", nullptr},
};

/* A set of rows of ERRORS, and one more member for a text that no row has. A marker matches an
 * error if their sets intersect. */
typedef uint64_t Rows;
#define UNKNOWN_TEXT ((Rows)1 << COUNT_OF(ERRORS))
static_assert(COUNT_OF(ERRORS) < 64, "a set of rows is one word");

static Rows match_marker_rows(const Marker *marker) {
  Rows rows = 0;
  for (uint32_t i = 0; i < COUNT_OF(ERRORS); i++)
    if (str_is(marker->error, ERRORS[i].code) ||
        (ERRORS[i].message && str_starts_with_folded(marker->error, make_str(ERRORS[i].message))))
      rows |= (Rows)1 << i;
  return rows ? rows : UNKNOWN_TEXT;
}

/* `in_source` is false for an error in the page's tags, or in an interface that it uses. */
static Rows match_error_rows(const Diagnostic *error, bool in_source) {
  Rows rows = 0;
  for (uint32_t i = 0; i < COUNT_OF(ERRORS); i++) {
    if (ERRORS[i].excusable == NEVER || !str_is(make_str(error->code), ERRORS[i].code))
      continue;
    rows |= (Rows)1 << i;
    if (in_source && ERRORS[i].excusable == BY_ANY_TEXT)
      rows |= UNKNOWN_TEXT;
  }
  return rows;
}

typedef struct {
  Diagnostics all;
  Rows expected, found;
  bool has_unexpected; /* some error matches no marker */
} Tally;

static void tally_diagnostic(Tally *tally, Diagnostic diagnostic, Rows rows) {
  if (diagnostic.severity == SEVERITY_ERROR) {
    tally->found |= rows;
    if (rows & tally->expected)
      diagnostic.severity = SEVERITY_INFO;
    else
      tally->has_unexpected = true;
  }
  vec_push(&tally->all, diagnostic);
}

static void tally_diagnostics(Tally *tally, const Module *module) {
  const Diagnostic *of_page = module->page_report.diagnostics.items;
  for (uint32_t i = 0; i < module->page_report.diagnostics.count; i++)
    tally_diagnostic(tally, of_page[i], match_error_rows(&of_page[i], false));
  const Diagnostic *of_source = module->report.diagnostics.items;
  uint32_t next = 0, count = module->report.diagnostics.count;
  for (uint32_t i = 0; i < module->commands.count && next < count; i++) {
    const Command *command = &module->commands.items[i];
    bool in_source = !command->link || !module->links.items[command->link].interface_failed;
    for (; next < command->diagnostics_end && next < count; next++)
      tally_diagnostic(tally, of_source[next], match_error_rows(&of_source[next], in_source));
  }
  for (; next < count; next++) /* these belong to the request, not to a command */
    tally_diagnostic(tally, of_source[next], 0);
}

/* If there is an unexpected error, this only says why the marker does not match it. */
static void report_unmatched_marker(Tally *tally, Module *module, const Marker *marker) {
  Report *report = &module->report;
  bool fails = tally->has_unexpected || tally->found;
  report_add(report, tally->has_unexpected ? SEVERITY_INFO : SEVERITY_ERROR, "expected-error",
             (Span){module->source.file, marker->start, marker->end},
             fails ? "the page has no error that this marker excuses"
                   : "this page says that it must fail, but it has no error");
  if (fails)
    report_note(report, NO_SPAN, "to expect an error, write its code after the `|`");
  if (report->open)
    vec_push(&tally->all, vec_last(&report->diagnostics));
}

Diagnostics apply_expected_errors(Module *module) {
  Tally tally = {};
  const Markers all = {
      .tags.page = module->source.error_marker.file ? file_get_text(module->source.file) : STR("")};
  Marker marker;
  for (Markers markers = all; markers_read_next(&markers, &marker);)
    tally.expected |= match_marker_rows(&marker);
  tally_diagnostics(&tally, module);
  if (module->page_report.diagnostics.count > 0 && tally.has_unexpected)
    return tally
        .all; /* the page could not be read, so nothing is known of the error that it expects */
  for (Markers markers = all; markers_read_next(&markers, &marker);) {
    if (!(match_marker_rows(&marker) & tally.found)) {
      report_unmatched_marker(&tally, module, &marker);
      break;
    }
  }
  return tally.all;
}

#include "languages/logic/check/verdict.h"
#include "languages/logic/syntax/look_alike.h"

enum { ASSUMES_DROPPED, ASSUMES_LOOK_ALIKE };

static const char *const CODES[] = {[ASSUMES_DROPPED] = "dropped-phrase",
                                    [ASSUMES_LOOK_ALIKE] = "look-alike"};

Assumes make_assumes(Unchecked unchecked) {
  return (Assumes){CODES, (unchecked.dropped ? 1U << ASSUMES_DROPPED : 0) |
                              (unchecked.look_alike ? 1U << ASSUMES_LOOK_ALIKE : 0)};
}

/* Many warnings must not fail a program by passing the limit on diagnostics. */
static bool has_capacity(const Report *report) {
  constexpr uint32_t MAX_WARNINGS = 100;
  uint32_t count = report->diagnostics.count;
  return !count || count < min_u32(MAX_WARNINGS, report->budget->limits[LIMIT_DIAGNOSTICS]);
}

static bool is_in_dialect(const Machine *m, const char *spelling) {
  for (Symbol symbol = 0; symbol < SYMBOL_COUNT; symbol++)
    if (!dialect_has_symbol(m->program.dialect, symbol) &&
        str_is(make_str(spelling), SYMBOLS[symbol].spellings[0]))
      return false;
  return true;
}

static void suggest_symbol(const Machine *m, Report *report, Span span, const char *meant) {
  if (is_in_dialect(m, meant))
    report_fix(report, span, make_str(meant), "change it to `%s`", meant);
  else
    report_note(report, NO_SPAN, "only the dialect `extended` has `%s`", meant);
}

static void warn_of_look_alike(const Machine *m, Report *report, uint32_t token) {
  Str word = get_text(m, token);
  LookAlike found = find_look_alike(word, m->program.dialect);
  uint32_t start = get_token(m, token).start, at = found.start,
           character = utf8_decode_next(word, &at);
  Span span = {m->program.file, start + found.start, start + found.end};
  const char *code = CODES[ASSUMES_LOOK_ALIKE];
  Severity severity = get_unchecked_severity(m->session, code);
  const char *reading = found.end - found.start < word.length ? "part of a word" : "a word";
  report_add(report, severity, code, span, "%q (%U) is not a symbol here, so it is read as %s",
             span_get_text(span), character, reading);
  if (found.meant && str_is(STR("⊦"), found.meant))
    report_note(report, NO_SPAN, "it asserts nothing: the sign for that is `⊦` (U+22A6), or `|-`");
  if (found.meant)
    suggest_symbol(m, report, span, found.meant);
}

static void suggest_english_symbol(const Machine *m, Report *report, Dropped dropped) {
  for (uint32_t token = dropped.first; token <= dropped.last; token++) {
    if (get_symbol(m, token) != SYMBOL_WORD || m->traces[token].detail)
      continue;
    Str word = get_text(m, token);
    const char *meant = str_is(word, "and")  ? "∧"
                        : str_is(word, "or") ? "∨"
                                             : translate_english(word);
    if (meant) {
      suggest_symbol(m, report, get_span(m, token), meant);
      return;
    }
  }
}

static void warn_of_dropped(const Machine *m, Report *report, Dropped dropped) {
  Span span = join_spans(m, dropped.first, dropped.last);
  report_add(report, get_unchecked_severity(m->session, CODES[ASSUMES_DROPPED]),
             CODES[ASSUMES_DROPPED], span, "%q is dropped, so it is not asserted",
             span_get_text(span));
  if (dropped.assertion)
    report_note(report, get_span(m, dropped.assertion),
                "this assertion is checked without it: a phrase ends where no operator joins it to "
                "the next");
  suggest_english_symbol(m, report, dropped);
  report_fix(report, (Span){span.file, span.start, span.start}, STR("/* "), "make it a comment");
  report_edit(report, (Span){span.file, span.end, span.end}, STR(" */"));
}

/* Warnings that fill the report must not hide the first error. */
static bool should_report(const Machine *m, const Report *report, const char *code) {
  return has_capacity(report) || (get_unchecked_severity(m->session, code) == SEVERITY_ERROR &&
                                  !report_find_first_error(report));
}

void report_warnings(const Machine *m, Report *report) {
  if (!budget_is_ok(m->budget))
    return;
  for (uint32_t i = 0; i < m->dropped.count && should_report(m, report, CODES[ASSUMES_DROPPED]);
       i++)
    if (m->dropped.items[i].assertion || m->dropped.items[i].is_unasserted)
      warn_of_dropped(m, report, m->dropped.items[i]);
  for (uint32_t token = 1; token < m->program.tokens.count; token++) {
    if (get_symbol(m, token) != SYMBOL_WORD || !m->look_alikes.items[get_token(m, token).detail])
      continue;
    if (!should_report(m, report, CODES[ASSUMES_LOOK_ALIKE]))
      break;
    warn_of_look_alike(m, report, token);
  }
  if (!has_capacity(report))
    report_note(report, NO_SPAN, "no more unchecked assumptions are listed for this program");
}

#include "base/diagnostics/suggest.h"

#include "base/memory/host.h"
#include "base/text/invisible.h"
#include "base/text/look_alike.h"
#include "base/text/scan.h"
#include "base/text/utf8.h"

/* Symbols, and how they are typed in ASCII. */
static const char *const ASCII_FORMS[][2] = {{"→", "->"},  {"↔", "<->"}, {"⇒", "=>"},
                                             {"⇔", "<=>"}, {"∧", "/\\"}, {"∨", "\\/"},
                                             {"¬", "~"},   {"≤", "<="},  {"≥", ">="}};

/* A change of case costs less than any other, so that it is preferred. */
constexpr uint32_t CASE_COST = 1;
constexpr uint32_t EDIT_COST = 2;

/* The symbol of which the name is the ASCII form, or else the name. */
static Str get_symbol(Str name) {
  for (uint32_t i = 0; name.length <= 3 && i < COUNT_OF(ASCII_FORMS); i++)
    if (str_is(name, ASCII_FORMS[i][1]))
      return make_str(ASCII_FORMS[i][0]);
  return name;
}

static Skeleton compute_skeleton(Budget *budget, Str name) {
  Skeleton skeleton;
  skeleton.length = 0;
  name = get_symbol(name);
  for (uint32_t at = 0; at < name.length && skeleton.length < SKELETON_MAX;) {
    if ((uint8_t)name.bytes[at] < 0x80) { /* ASCII stands for itself */
      skeleton.characters[skeleton.length++] = (uint8_t)name.bytes[at++];
      continue;
    }
    uint32_t parts[DECOMPOSITION_MAX], count = 1;
    parts[0] = utf8_decode_next(name, &at);
    if (budget_spend(budget, COST_OUTPUT))
      count = host_decompose(parts[0], parts);
    for (uint32_t i = 0; i < count && skeleton.length < SKELETON_MAX; i++)
      if (!is_invisible(parts[i]))
        skeleton.characters[skeleton.length++] = look_alike_get_intended(parts[i], LOOK_ALIKE_NAME);
  }
  return skeleton;
}

static uint32_t get_replacement_cost(uint32_t a, uint32_t b) {
  if (a == b)
    return 0;
  return is_letter(a) && (a ^ b) == 0x20 ? CASE_COST : EDIT_COST;
}

/* Edit distance with swaps of neighbours, or `bound` as soon as it cannot be less. */
static uint32_t compute_distance(Budget *budget, const Skeleton *a, const Skeleton *b,
                                 uint32_t bound) {
  uint32_t rows[3][SKELETON_MAX + 1];
  for (uint32_t j = 0; j <= b->length; j++)
    rows[0][j] = j * EDIT_COST;
  for (uint32_t i = 1; i <= a->length; i++) {
    uint32_t *row = rows[i % 3], row_min = row[0] = i * EDIT_COST;
    const uint32_t *previous = rows[(i - 1) % 3];
    for (uint32_t j = 1; j <= b->length; j++) {
      uint32_t a_char = a->characters[i - 1], b_char = b->characters[j - 1];
      row[j] = min_u32(previous[j - 1] + get_replacement_cost(a_char, b_char),
                       min_u32(previous[j], row[j - 1]) + EDIT_COST);
      if (i > 1 && j > 1 && a_char == b->characters[j - 2] && b_char == a->characters[i - 2])
        row[j] = min_u32(row[j], rows[(i - 2) % 3][j - 2] + EDIT_COST);
      row_min = min_u32(row_min, row[j]);
    }
    if (row_min >= bound || !budget_spend(budget, get_byte_cost(b->length)))
      return bound;
  }
  return rows[a->length % 3][b->length];
}

void suggest_begin(Suggestion *suggestion, Budget *budget, Str typed) {
  *suggestion = (Suggestion){.budget = budget, .typed = typed};
  suggestion->skeleton = compute_skeleton(budget, typed);
  /* One edit in three characters is allowed; a single character can only be misread. */
  uint32_t length = suggestion->skeleton.length;
  suggestion->distance = length <= 1 ? EDIT_COST : min_u32((length + 1) / 3, 4) * EDIT_COST + 1;
}

bool suggest_consider(Suggestion *suggestion, Str candidate) {
  Budget *budget = suggestion->budget;
  if (!budget_has_spare_work(budget) || !budget_spend(budget, COST_LOOKUP) ||
      str_equal(candidate, suggestion->typed))
    return false;
  Skeleton skeleton = compute_skeleton(budget, candidate);
  uint32_t typed_length = suggestion->skeleton.length, length = skeleton.length;
  if ((max_u32(typed_length, length) - min_u32(typed_length, length)) * EDIT_COST >=
      suggestion->distance)
    return false;
  uint32_t found = compute_distance(budget, &suggestion->skeleton, &skeleton, suggestion->distance);
  if (found >= suggestion->distance)
    return false;
  suggestion->distance = found;
  suggestion->best = candidate;
  return true;
}

/* Where two names read alike, only the code points can tell the reader what is wrong. */
static void note_look_alike(Report *report, Str typed, Str best) {
  uint32_t at = utf8_truncate(typed, str_count_common_prefix(typed, best)).length, best_at = at;
  if (at == typed.length)
    return;
  uint32_t typed_char = utf8_decode_next(typed, &at);
  if (best_at == best.length || is_invisible(typed_char)) {
    report_note(report, NO_SPAN, "it looks like %q, but also holds %U", best, typed_char);
    return;
  }
  uint32_t best_char = utf8_decode_next(best, &best_at);
  if (typed_char >= 0x80 || best_char >= 0x80)
    report_note(report, NO_SPAN, "it looks like %q, but has %U where that has %U", best, typed_char,
                best_char);
}

void suggest_report(const Suggestion *suggestion, Report *report, Span span) {
  if (suggestion->best.length == 0)
    return;
  if (suggestion->distance == 0 && str_equal(get_symbol(suggestion->typed), suggestion->typed) &&
      str_equal(get_symbol(suggestion->best), suggestion->best))
    note_look_alike(report, suggestion->typed, suggestion->best);
  report_fix(report, span, suggestion->best, "change it to %q", suggestion->best);
}

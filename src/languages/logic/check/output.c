/* What `℻` prints: phrases in full, without sugar. */
#include "languages/logic/check/evaluate.h"

/* Output is charged to the budget here, although most of its cost arises when the host reads it. */
constexpr uint32_t COST_PER_LINE = 6 * COST_OUTPUT;
constexpr uint32_t COST_PER_BYTE = COST_LOOKUP;

static bool write_text(Machine *m, Str text) {
  if (!budget_spend(m->budget, (uint64_t)text.length * COST_PER_BYTE))
    return false;
  text_append(&m->printed, text);
  return true;
}

static bool write_phrase(Machine *m, Phrase phrase) {
  /* Before the left part, between the parts, and after them. */
  static const char *const FORMS[][3] = {
      [PHRASE_ZERO] = {"0", "", ""},        [PHRASE_SUCCESSOR] = {"𝗦(", "", ")"},
      [PHRASE_SUM] = {"(", " + ", ")"},     [PHRASE_PRODUCT] = {"(", " * ", ")"},
      [PHRASE_EQUALS] = {"(", " = ", ")"},  [PHRASE_NOT] = {"¬", "", ""},
      [PHRASE_IMPLIES] = {"(", " ⇒ ", ")"}, [PHRASE_FORALL] = {"∀", " ", ""}};
  Node node = get_node(m, phrase);
  if (!phrase)
    return true;
  if (node.name)
    return write_text(m, get_variable_name(m, phrase));
  if (!budget_enter(m->budget))
    return false;
  const char *const *form = FORMS[node.kind];
  bool written = write_text(m, make_str(form[0])) && write_phrase(m, node.left) &&
                 write_text(m, make_str(form[1])) && write_phrase(m, node.right) &&
                 write_text(m, make_str(form[2]));
  budget_leave(m->budget);
  return written;
}

static bool write_line(Machine *m, uint32_t token, Phrase phrase) {
  uint32_t start = m->printed.count;
  if (!budget_spend(m->budget, COST_PER_LINE) ||
      !write_text(m, kernel_get_number(m->kernel, phrase) ? STR("Proven:") : STR("Unproven:")) ||
      !write_phrase(m, phrase))
    return false;
  vec_push(&m->lines, (Line){token, start, m->printed.count});
  return true;
}

bool print_value(Machine *m, uint32_t token, Value value) {
  SCOPED_VEC U32Vector phrases = {};
  collect_phrases(&m->cells, value, &phrases);
  for (uint32_t i = 0; i < phrases.count; i++)
    if (!write_line(m, token, phrases.items[i]))
      return false;
  return true;
}

#include "languages/logic/check/value.h"

Value list_append(Cells *cells, Value list, Phrase phrase) {
  vec_push(cells, (Cell){phrase, list.handle});
  return (Value){IS_LIST, cells->count - 1, list.length + 1, list.unchecked};
}

Phrase list_get_element(const Cells *cells, Value list, uint32_t index) {
  uint32_t cell = list.handle;
  for (uint32_t i = index + 1; i < list.length; i++)
    cell = cells->items[cell].before;
  return cells->items[cell].phrase;
}

void collect_phrases(const Cells *cells, Value value, U32Vector *out) {
  u32_fill_zeros(out, value.length);
  if (value.sort & IS_PHRASE)
    vec_push(out, value.handle);
  for (uint32_t i = value.length, cell = value.handle; i-- > 0; cell = cells->items[cell].before)
    out->items[i] = cells->items[cell].phrase;
}

bool are_values_equal(const Cells *cells, Value a, Value b) {
  if (a.sort != b.sort || a.length != b.length)
    return false;
  if (a.sort != IS_LIST)
    return a.handle == b.handle;
  for (uint32_t i = 0; i < a.length; i++) {
    Cell cell_a = cells->items[a.handle], cell_b = cells->items[b.handle];
    if (cell_a.phrase != cell_b.phrase)
      return false;
    a.handle = cell_a.before;
    b.handle = cell_b.before;
  }
  return true;
}

const char *get_sorts_name(uint32_t sorts) {
  static const char *const NAMES[IS_ANY + 1] = {
      [IS_TERM] = "a term", [IS_STATEMENT] = "a statement",   [IS_PHRASE] = "a phrase",
      [IS_LIST] = "a list", [IS_DATA] = "a phrase or a list", [IS_FUNCTION] = "a function"};
  return NAMES[sorts] ? NAMES[sorts] : "a value";
}

Role value_get_role(Value value) {
  if (value.sort == IS_FUNCTION)
    return ROLE_DEFINITION;
  return value.sort == IS_STATEMENT ? ROLE_STATEMENT : ROLE_TERM;
}

Str value_get_kind(Value value) {
  return str_slice_from(make_str(get_sorts_name(value.sort)), sizeof "a");
}

#include "base/protocol/completions.h"

constexpr uint32_t MAX_APPLICABLE = 30;
constexpr uint32_t MAX_OTHERS = 100;

enum { APPLICABLE_STARTS = 1, APPLICABLE_CONTAINS, OTHER_STARTS, OTHER_CONTAINS };

Completions completions_begin(Session *session, Span word, uint32_t cursor) {
  Text *out = &session->reply.value;
  json_begin_object(out, nullptr);
  json_add_span(out, "span", word);
  json_begin_array(out, "items");
  return (Completions){session, .typed = span_get_text((Span){word.file, word.start, cursor})};
}

void completions_end(const Completions *completions) {
  Text *out = &completions->session->reply.value;
  json_end_array(out);
  json_add_bool(out, "incomplete", completions->incomplete);
  json_end_object(out);
}

bool completions_next_pass(Completions *completions) {
  names_free(&completions->met);
  if (completions->pass++ < OTHER_CONTAINS && budget_is_ok(&completions->session->budget))
    return true;
  completions_end(completions);
  return false;
}

uint32_t completions_find(const Completions *completions, Str label) {
  Str typed = completions->typed;
  /* The search stops at the first difference, so each position is cheap unless much is typed. */
  uint64_t cost = COST_RECORD + get_byte_cost(label.length) * (1 + typed.length / 16);
  if (!budget_spend(&completions->session->budget, cost))
    return NOT_FOUND;
  for (uint32_t start = 0; start + typed.length <= label.length; start++) {
    uint32_t same = 0;
    while (same < typed.length &&
           to_ascii_lower(label.bytes[start + same]) == to_ascii_lower(typed.bytes[same]))
      same++;
    if (same == typed.length)
      return start;
  }
  return NOT_FOUND;
}

bool completions_reserve_item(Completions *completions, bool applicable) {
  bool has_room = completions->sent[applicable]++ < (applicable ? MAX_APPLICABLE : MAX_OTHERS);
  completions->incomplete |= !has_room;
  return has_room;
}

static bool mark_seen(Completions *completions, Str label) {
  Name fresh = names_get_bound(&completions->met);
  return names_intern(&completions->met, label) == fresh;
}

void completions_hide(Completions *completions, Str label) {
  if (completions_find(completions, label) != NOT_FOUND)
    mark_seen(completions, label);
}

bool completions_accept(Completions *completions, Str label, bool applicable) {
  uint32_t found_at = completions_find(completions, label);
  uint32_t pass = (applicable ? APPLICABLE_STARTS : OTHER_STARTS) + (found_at > 0);
  if (found_at == NOT_FOUND || !mark_seen(completions, label) || pass != completions->pass)
    return false;
  return completions_reserve_item(completions, applicable);
}

#include "base/diagnostics/suggest.h"
#include "languages/logic/explain/explain.h"

/* Puts an import first in the innermost block, on a line of its own if the block's first is. */
static void suggest_import(Machine *m, Str word) {
  uint32_t depth = 0;
  while (peek_entry(m, depth).symbol != SYMBOL_OPEN_BRACE)
    depth++;
  uint32_t end = get_token(m, peek_entry(m, depth).first).end;
  Scanner gap = {file_get_text(m->program.file), end};
  scan_while(&gap, is_ascii_space);
  SCOPED_VEC Text text = {};
  text_format(&text, "%S⤷ %S%s", str_slice(gap.text, end, gap.at), word, gap.at == end ? " " : "");
  report_fix(&m->report, (Span){m->program.file, end, end}, text_to_str(&text), "import %q", word);
}

static bool explain_hidden(Machine *m, uint32_t token, uint32_t scope) {
  Name name = get_token(m, token).detail;
  uint32_t hidden = scope_find_hidden(&m->scopes, scope_get_snapshot(&m->scopes, scope), name);
  if (!hidden)
    return false;
  Str word = get_text(m, token);
  Span span = get_span(m, get_binding(m, hidden).first);
  Str name_text = utf8_truncate(word, 80);
  if (is_described(m))
    add_note(m, span,
             "%q is assigned here, but a block hides it: put `⤷ %S` in each block on the way", word,
             name_text);
  else
    add_note(m, span,
             "%q is assigned here, but a block hides it: put `⤶ %S` after this, or `⤷ %S` in "
             "each block on the way",
             word, name_text, name_text);
  Snapshot parent = scope_get_snapshot(&m->scopes, scope_get_parent(&m->scopes, scope));
  if (scope == m->scope && scope_find(&m->scopes, parent, name))
    suggest_import(m, word);
  return true;
}

/* The rest of a word such as `S`, `SS0` or `Sx` after its `S`s; any other word is unchanged. */
static Str strip_successors(Str word) {
  if (str_is(word, "succ"))
    return STR("");
  uint32_t count = 0;
  while (count < word.length && word.bytes[count] == 'S')
    count++;
  Str rest = str_slice_from(word, count);
  return rest.length <= 1 || is_numeral(rest) ? rest : word;
}

/* Suggests replacing the word at `token` with `count` successors of `rest`. */
static void suggest_successors(Machine *m, uint32_t token, uint32_t count, Str rest) {
  constexpr uint32_t MAX_SUCCESSORS = 20;
  if (count > MAX_SUCCESSORS)
    return;
  SCOPED_VEC Text text = {};
  for (; count; count--)
    text_append(&text, STR("𝗦"));
  text_append(&text, rest);
  report_fix(&m->report, get_span(m, token), text_to_str(&text), "change it to %q",
             text_to_str(&text));
}

static void explain_numeral(Machine *m, uint32_t token) {
  Str word = get_text(m, token);
  add_note(m, NO_SPAN, "only `0` is a number from the start: assign others, as in `1 ≔ 𝗦0`");
  uint32_t value = 0;
  for (uint32_t i = 0; i < word.length; i++)
    value = min_u32(10 * value + (uint32_t)(word.bytes[i] - '0'), UINT16_MAX);
  suggest_successors(m, token, value, STR("0"));
}

static Suggestion find_nearest_name(Machine *m, uint32_t token, uint32_t scope) {
  bool called = is_call_symbol(get_symbol(m, token - 1));
  Suggestion suggestion;
  suggest_begin(&suggestion, m->budget, get_text(m, token));
  if (called)
    suggest_consider(&suggestion, STR("MP"));
  for (Name name = 1; name < names_get_bound(&m->program.names); name++) {
    if (!budget_has_spare_work(m->budget))
      break;
    uint32_t binding = find_binding(m, scope, name);
    if (binding && (!called || get_binding(m, binding).value.sort == IS_FUNCTION))
      suggest_consider(&suggestion, names_get_str(&m->program.names, name));
  }
  return suggestion;
}

void suggest_name(Machine *m, uint32_t token, uint32_t scope) {
  if (explain_hidden(m, token, scope))
    return;
  Str word = get_text(m, token), rest = strip_successors(word);
  bool called = is_call_symbol(get_symbol(m, token - 1));
  if (!called && is_numeral(word)) {
    explain_numeral(m, token);
    return;
  }
  if (!called && rest.length < word.length) {
    add_note(m, NO_SPAN, "the successor is the symbol `𝗦`, or `<S>` in ASCII");
    suggest_successors(m, token, str_is(word, "succ") ? 1 : word.length - rest.length, rest);
  }
  Suggestion suggestion = find_nearest_name(m, token, scope);
  suggest_report(&suggestion, &m->report, get_span(m, token));
}

typedef enum { ABSENT, OCCURS, SETTLED } Occurrence;

/* By phrase: whether it occurs in the statement. A variable that is quantified there is settled. */
static void find_parts(const Machine *m, Phrase statement, U32Vector *parts) {
  u32_fill_zeros(parts, m->phrases.nodes.count);
  parts->items[statement] = OCCURS;
  for (Phrase phrase = statement; phrase; phrase--) {
    Node node = get_node(m, phrase);
    if (parts->items[phrase] == ABSENT)
      continue;
    uint32_t *left = &parts->items[node.left], *right = &parts->items[node.right];
    *left = max_u32(*left, node.kind == PHRASE_FORALL ? SETTLED : OCCURS);
    *right = max_u32(*right, OCCURS);
  }
}

/* Variables are mostly one letter, perhaps with digits or primes, and not a name from outside. */
static bool looks_like_variable(Machine *m, uint32_t token, uint32_t scope) {
  Str word = get_text(m, token);
  if (is_numeral(word) || strip_successors(word).length < word.length ||
      scope_find_hidden(&m->scopes, scope_get_snapshot(&m->scopes, scope),
                        get_token(m, token).detail))
    return false;
  Scanner scanner = {word, 0};
  utf8_decode_next(word, &scanner.at);
  return !is_letter(scan_peek(&scanner, 0)) && find_nearest_name(m, token, scope).distance > 1;
}

/* Goes back from the error, and then on from the end, to find the latest use of each variable. */
void explain_unassigned_in(Machine *m, Phrase statement) {
  constexpr uint32_t MAX_NOTES = 3;
  SCOPED_VEC U32Vector parts = {};
  find_parts(m, statement, &parts);
  uint32_t count = m->program.tokens.count, notes = 0;
  uint32_t start =
      program_find_token_before(&m->program, report_find_first_error(&m->report)->span.end - 1);
  for (uint32_t back = 0; back < count && notes < MAX_NOTES && budget_has_spare_work(m->budget);
       back++) {
    uint32_t token = (start + count - back) % count;
    Trace trace = m->traces[token];
    if (get_symbol(m, token) != SYMBOL_WORD || trace.detail || trace.value.sort != IS_TERM ||
        parts.items[trace.value.handle] != OCCURS)
      continue;
    parts.items[trace.value.handle] = SETTLED;
    if (looks_like_variable(m, token, trace.names.scope))
      continue;
    notes++;
    add_note(m, get_span(m, token), "%q has no value here, so it is a numeric variable",
             get_text(m, token));
    suggest_name(m, token, trace.names.scope);
  }
}

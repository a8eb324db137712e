#include "languages/logic/check/unchecked.h"

#include "languages/logic/syntax/look_alike.h"

static LookAlike find_name_look_alike(const Machine *m, Name name) {
  Str word = names_get_str(&m->program.names, name);
  uint32_t beyond_ascii = word.length - utf8_count_units(word);
  if (!budget_spend(m->budget, (uint64_t)beyond_ascii * COST_OUTPUT))
    return (LookAlike){};
  return find_look_alike(word, m->program.dialect);
}

/* A word that the program assigns is meant as a name, unless it is confusable with `⊦`. */
void find_look_alikes(Machine *m) {
  uint32_t count = names_get_bound(&m->program.names);
  SCOPED_VEC U32Vector assigned = {};
  u32_fill_zeros(&assigned, count);
  for (uint32_t token = 1; token + 1 < m->program.tokens.count; token++)
    if (get_symbol(m, token) == SYMBOL_WORD && get_symbol(m, token + 1) == SYMBOL_ASSIGN)
      assigned.items[get_token(m, token).detail] = true;
  u32_fill_zeros(&m->look_alikes, count);
  for (Name name = 1; name < count; name++) {
    LookAlike found = find_name_look_alike(m, name);
    bool asserts = found.meant && str_is(STR("⊦"), found.meant);
    m->look_alikes.items[name] = found.end && (asserts || !assigned.items[name]);
  }
}

static bool is_same_line(const Machine *m, uint32_t earlier, uint32_t later) {
  budget_spend(m->budget, get_byte_cost(get_token(m, later).start - get_token(m, earlier).start));
  return !has_line_end_between(file_get_text(m->program.file), get_token(m, earlier).end,
                               get_token(m, later).start);
}

/* Adds the tokens to the dropped text right before them, or else starts a new one. */
static Unchecked record_dropped(Machine *m, uint32_t first, uint32_t last) {
  uint32_t *number = &m->traces[last].dropped;
  if (!*number)
    *number = m->traces[first - 1].dropped;
  if (!*number) {
    budget_spend(m->budget, COST_RECORD);
    vec_push(&m->dropped, (Dropped){.first = first});
    *number = m->dropped.count;
  }
  Dropped *dropped = &m->dropped.items[*number - 1];
  dropped->first = min_u32(dropped->first, first);
  dropped->last = max_u32(dropped->last, last);
  return (Unchecked){.dropped = *number};
}

static void add_unchecked(Value *value, Unchecked unchecked) {
  value->unchecked = unchecked_join(value->unchecked, unchecked);
}

static void propagate_to_assertion(Machine *m, uint32_t sign, Unchecked unchecked) {
  m->traces[sign].unchecked = unchecked_join(m->traces[sign].unchecked, unchecked);
  if (unchecked.dropped && !m->dropped.items[unchecked.dropped - 1].assertion)
    m->dropped.items[unchecked.dropped - 1].assertion = sign;
}

/* The symbol that an unassigned English word stands for, or nullptr. */
static const char *get_english_symbol(const Machine *m, uint32_t token) {
  bool unassigned = get_symbol(m, token) == SYMBOL_WORD && !m->traces[token].detail;
  return unassigned ? translate_english(get_text(m, token)) : nullptr;
}

/* Whether a phrase continues the sentence before it: on its line, or on another that starts with
   a word confusable with a connective. */
static bool continues_sentence(const Machine *m, Entry entry) {
  Trace before = m->traces[entry.first - 1];
  if (!before.sentence)
    return false;
  Token token = get_token(m, entry.first);
  /* After an assignment, what starts with an assigned name is the next step of a proof. */
  if (get_symbol(m, before.sentence) == SYMBOL_ASSIGN && !before.dropped &&
      token.symbol == SYMBOL_WORD && get_binding(m, m->traces[entry.first].detail).first)
    return false;
  const char *english = get_english_symbol(m, entry.first);
  const char *meant = token.symbol == SYMBOL_WORD && m->look_alikes.items[token.detail]
                          ? find_name_look_alike(m, token.detail).meant
                          : english;
  bool connects = meant && (str_is(STR("⇒"), meant) || str_is(STR("⇔"), meant) ||
                            str_is(STR("∧"), meant) || str_is(STR("∨"), meant));
  return connects || is_same_line(m, entry.first - 1, entry.first);
}

/* Whether a statement follows a word such as `assert` that starts its line. */
static bool is_implied_assertion(const Machine *m, Entry entry) {
  uint32_t word = entry.first - 1;
  const char *english = entry.value.sort == IS_STATEMENT ? get_english_symbol(m, word) : nullptr;
  return english && str_is(STR("⊦"), english) && (word == 1 || !is_same_line(m, word - 1, word));
}

/* A block may contain proof steps and prose, so there a term is unchecked text only if it continues
   the line of the `{`, or of other dropped text. */
static bool is_implied_operand(const Machine *m, Entry opener, Entry entry) {
  if (opener.symbol != SYMBOL_OPEN_BRACE)
    return opener.symbol == SYMBOL_OPEN_ROUND;
  uint32_t before = entry.first - 1;
  bool continues = before == opener.first || m->traces[before].dropped;
  return entry.value.sort == IS_STATEMENT || (continues && is_same_line(m, before, entry.first));
}

static Unchecked record_dropped_entry(Machine *m, Entry entry) {
  return unchecked_join(record_dropped(m, entry.first, entry.last), entry.value.unchecked);
}

void track_drop(Machine *m) {
  Entry top = peek_entry(m, 0), *under = &m->stack.items[m->stack.count - 2];
  bool harmless = kernel_get_number(m->kernel, top.value.handle) && !top.value.unchecked.dropped;
  if (continues_sentence(m, top)) {
    uint32_t sign = m->traces[top.last].sentence = m->traces[top.first - 1].sentence;
    if (!harmless && get_symbol(m, sign) == SYMBOL_ASSERT)
      propagate_to_assertion(m, sign, record_dropped_entry(m, top));
    else if (!harmless)
      add_unchecked(&m->scopes.bindings.items[m->traces[sign - 1].detail].value,
                    record_dropped_entry(m, top));
  } else if (!harmless && is_implied_assertion(m, top)) {
    uint32_t number = record_dropped(m, top.first - 1, top.last).dropped;
    m->dropped.items[number - 1].is_unasserted = true;
  } else if (!harmless && is_implied_operand(m, *under, top)) {
    add_unchecked(&under->value, record_dropped_entry(m, top));
  }
  m->last_aside = top.last;
}

void track_sentence(Machine *m, uint32_t sign, Entry taken) {
  m->traces[taken.last].sentence = sign;
  if (get_symbol(m, sign) == SYMBOL_ASSERT) {
    m->traces[sign].has_aside = m->last_aside > sign;
    propagate_to_assertion(m, sign, taken.value.unchecked);
  }
  m->last_aside = taken.last;
}

Value track_return(Machine *m, Entry returned) {
  uint32_t next = returned.last + 1;
  Symbol symbol = get_symbol(m, next);
  if (symbol == SYMBOL_CLOSE_BRACE || symbol == SYMBOL_CLOSE_ROUND ||
      !is_same_line(m, returned.last, next))
    return returned.value;
  uint32_t last = min_u32(program_find_line_end(&m->program, next), m->end - 1);
  add_unchecked(&returned.value, record_dropped(m, next, last));
  return returned.value;
}

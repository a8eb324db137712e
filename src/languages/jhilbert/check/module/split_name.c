#include "base/text/scan.h"
#include "languages/jhilbert/check/module/lookup.h"

/* In bytes. The search takes quadratic time. */
static constexpr uint32_t MAX_WORD_LENGTH = 48;

typedef struct {
  Str name;
  bool is_term;
  uint32_t arity;
} Segment;

typedef struct {
  Segment segments[MAX_WORD_LENGTH];
  uint32_t count;
} Split;

static bool resolve_segment(Module *module, Str name, uint32_t expected_types, Segment *segment) {
  const Symbol *term = module_find(module, SPACE_TERM, name);
  if (term && !term->broken) {
    *segment = (Segment){name, true, kernel_get_term(module->kernel, term->handle).arity};
    return true;
  }
  const Symbol *value = module_find(module, SPACE_VALUE, name);
  *segment = (Segment){.name = name};
  return value && (expected_types >> value->type & 1);
}

/* The split with the fewest segments; it has none if there is no split. */
static Split find_split(Module *module, Str word, uint32_t expected_types) {
  /* By offset: the first segment of the best split of that suffix, and its segment count. */
  Segment first_segments[MAX_WORD_LENGTH] = {};
  uint32_t counts[MAX_WORD_LENGTH + 1] = {};
  for (uint32_t start = word.length; start-- > 0;) {
    counts[start] = NOT_FOUND;
    for (uint32_t end = word.length; end > start; end--) {
      Segment segment;
      if (counts[end] < counts[start] - 1 && module_spend(module, COST_LOOKUP) &&
          resolve_segment(module, str_slice(word, start, end), expected_types, &segment)) {
        first_segments[start] = segment;
        counts[start] = counts[end] + 1;
      }
    }
  }
  Split split = {};
  for (uint32_t offset = 0; offset < word.length && counts[0] != NOT_FOUND;) {
    split.segments[split.count++] = first_segments[offset];
    offset += first_segments[offset].name.length;
  }
  return split;
}

/* The index after the operand at `index`, which is any unary terms and then a variable or a
   constant; or 0 if no operand starts there. */
static uint32_t find_operand_end(const Split *split, uint32_t index) {
  while (index < split->count && split->segments[index].arity == 1)
    index++;
  return index < split->count && split->segments[index].arity == 0 ? index + 1 : 0;
}

/* Parenthesizes each term of an operand, except the first if it `heads_list`. */
static void append_segments(const Split *split, bool heads_list, Text *out) {
  uint32_t open_count = 0;
  for (uint32_t i = 0; i < split->count; i++) {
    const Segment *segment = &split->segments[i];
    bool opens = segment->is_term && find_operand_end(split, i) && !(i == 0 && heads_list);
    open_count += opens;
    text_format(out, "%s%s%S", i ? " " : "", opens ? "(" : "", segment->name);
    for (; segment->arity == 0 && open_count > 0; open_count--)
      text_add_byte(out, ')');
  }
}

bool split_name(Module *module, Word word, uint32_t expected_types, Text *out) {
  Str name = module_get_str(module, word.name);
  if (name.length > MAX_WORD_LENGTH || !budget_has_spare_work(module->budget))
    return false;
  Split split = find_split(module, name, expected_types);
  bool splits_letters = false, has_operator = false;
  for (uint32_t i = 0, offset = 0; i < split.count; offset += split.segments[i++].name.length) {
    const char *start = name.bytes + offset;
    splits_letters |= i > 0 && is_word_byte((uint8_t)start[-1]) && is_word_byte((uint8_t)*start);
    has_operator |= split.segments[i].arity > 1;
  }
  /* Variables of one letter would otherwise spell out many a misspelt name. */
  if (split.count < 2 || (splits_letters && split.count > 2))
    return false;
  bool list_needs_head = expected_types & EXPECT_TERM;
  bool heads_list = list_needs_head && find_operand_end(&split, 0) == split.count &&
                    lex_token(module_get_text(module), word.range.end).type == TOKEN_CLOSE;
  bool needs_list = has_operator && !list_needs_head;
  text_append(out, needs_list ? STR("(") : STR(""));
  append_segments(&split, heads_list, out);
  text_append(out, needs_list ? STR(")") : STR(""));
  return !splits_letters;
}

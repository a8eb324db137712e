#include "languages/jhilbert/check/read/recover.h"
#include "base/memory/scoped.h"

#include "base/text/scan.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/read/reader.h"

typedef struct {
  uint32_t end;    /* of its last token */
  uint32_t next;   /* where the next command, or the end of the text, is */
  int32_t balance; /* opening less closing parentheses */
  uint32_t first_open, first_stray;
} Extent;

static bool starts_line(Str text, uint32_t at) {
  while (at > 0 && (text.bytes[at - 1] == ' ' || text.bytes[at - 1] == '\t'))
    at--;
  return at == 0 || is_line_end((uint8_t)text.bytes[at - 1]);
}

typedef enum { START_NO, START_MAYBE, START_YES } Start;

/* Whether a command starts at the token. Inside an open list that takes a keyword that is no
   declared name; outside, a mistyped keyword at the start of a line will do. */
static Start starts_command(const Module *module, Str text, Token token, bool inside) {
  if (token.type != TOKEN_WORD)
    return token.type == TOKEN_END ? START_YES : START_NO;
  Str word = get_token_text(text, token);
  bool keyword = find_keyword(word) != KEYWORD_NONE, first = starts_line(text, token.start);
  if (!keyword && (inside || !first))
    return START_NO;
  bool opens = lex_token(text, token.end).type == TOKEN_OPEN;
  bool declared = module_find(module, SPACE_VALUE, word) || module_find(module, SPACE_TERM, word);
  if (!inside)
    return (keyword ? opens || first : opens && !declared) ? START_YES : START_NO;
  return !opens || declared ? START_NO : first ? START_YES : START_MAYBE;
}

static Extent find_extent(Module *module, Str text, Command *command) {
  Extent extent = {.end = command->range.start}, at_keyword = {};
  Token token = lex_token(text, extent.end);
  for (bool first = true; token.type != TOKEN_END && module_spend(module, COST_LOOKUP);
       first = false, token = lex_token(text, token.end)) {
    Start start = first ? START_NO : starts_command(module, text, token, extent.balance > 0);
    extent.next = token.start;
    if (start == START_YES)
      break;
    if (start == START_MAYBE && !at_keyword.end)
      at_keyword = extent;
    if (token.type == TOKEN_OPEN && extent.balance++ == 0)
      extent.first_open = token.end;
    if (token.type == TOKEN_CLOSE && --extent.balance < 0 && !extent.first_stray)
      extent.first_stray = token.end;
    extent.end = token.end;
  }
  extent.next = token.start;
  command->seen = lex_token(text, token.end).end;
  return extent.balance > 0 && at_keyword.end ? at_keyword : extent;
}

/* One change: `count` of `paren` inserted at `at`, or with a count of 0 the one there removed. */
typedef struct {
  uint32_t at, count;
  char paren;
} Repair;

typedef enum { REPAIR_FAILS, REPAIR_PARSES, REPAIR_VERIFIES } RepairResult;

static uint32_t to_original_offset(uint32_t offset, uint32_t start, Repair repair) {
  offset += start;
  return offset > repair.at ? offset - min_u32(repair.count, offset - repair.at) : offset;
}

/* Reads a copy of the command with the repair made. */
static RepairResult try_repair(Module *module, Range range, Repair repair) {
  Str text = module_get_text(module);
  ParsedCommand *draft = &module->draft;
  uint32_t before = repair.at - range.start;
  Blob *copy = blob_new(range.end - range.start + repair.count);
  memcpy(copy->bytes, text.bytes + range.start, before);
  memset(copy->bytes + before, repair.paren, repair.count);
  memcpy(copy->bytes + before + repair.count, text.bytes + repair.at, range.end - repair.at);
  if (repair.count == 0)
    copy->bytes[before] = ' ';
  bool reads = read_command_quietly(module, blob_to_str(copy), 0) &&
               lex_token(blob_to_str(copy), draft->end).type == TOKEN_END;
  module_spend(module, get_byte_cost(copy->length));
  blob_release(copy);
  for (uint32_t i = 0; i <= draft->words.count; i++) {
    Range *part = i < draft->words.count ? &draft->words.items[i].range : &draft->groups_range;
    *part = (Range){to_original_offset(part->start, range.start, repair),
                    to_original_offset(part->end, range.start, repair)};
  }
  if (!reads)
    return REPAIR_FAILS;
  bool checks = draft->keyword != KEYWORD_THM ||
                !kernel_check_proof(module->kernel, get_parsed_claim(draft),
                                    get_parsed_proof(draft, draft->items.count))
                     .fault;
  return checks ? REPAIR_VERIFIES : REPAIR_PARSES;
}

static constexpr uint32_t MAX_REPAIR_TOKENS = 64;

/* The repairs to try at a token, likeliest first. */
static uint32_t list_repairs(Token token, int32_t balance, Repair repairs[2]) {
  uint32_t count = 0;
  if (balance > 0)
    repairs[count++] = (Repair){token.end, (uint32_t)balance, ')'};
  if ((balance == 1 && token.type == TOKEN_OPEN) || (balance == -1 && token.type == TOKEN_CLOSE))
    repairs[count++] = (Repair){token.start, 0, token.type == TOKEN_OPEN ? '(' : ')'};
  if (balance == -1)
    repairs[count++] = (Repair){token.start, 1, '('};
  return count;
}

/* Tries the tokens up to where reading stopped, last first. */
static RepairResult find_repair(Module *module, Range range, int32_t balance, uint32_t stop,
                                Repair *best) {
  Str text = module_get_text(module);
  Token recent[MAX_REPAIR_TOKENS];
  uint32_t count = 0;
  for (Token token = lex_token(text, range.start); token.start < min_u32(stop, range.end);
       token = lex_token(text, token.end))
    recent[count++ % MAX_REPAIR_TOKENS] = token;
  RepairResult outcome = REPAIR_FAILS;
  for (uint32_t back = 1; back <= min_u32(count, MAX_REPAIR_TOKENS); back++) {
    Repair repairs[2];
    uint32_t repair_count =
        list_repairs(recent[(count - back) % MAX_REPAIR_TOKENS], balance, repairs);
    for (uint32_t i = 0; i < repair_count && outcome != REPAIR_VERIFIES; i++) {
      RepairResult tried = budget_has_spare_work(module->budget)
                               ? try_repair(module, range, repairs[i])
                               : REPAIR_FAILS;
      if (tried > outcome) {
        outcome = tried;
        *best = repairs[i];
      }
    }
  }
  return outcome;
}

/* The token that ends or starts at the offset. */
static Range find_adjacent_token(Module *module, uint32_t offset, bool before) {
  Str text = module_get_text(module);
  Token token = lex_token(text, module_get_command(module)->range.start);
  while (token.type != TOKEN_END && (before ? token.end : token.start) < offset)
    token = lex_token(text, token.end);
  return get_token_range(token);
}

static void report_repair(Module *module, Repair repair) {
  Range range = find_adjacent_token(module, repair.at, repair.count > 0 && repair.paren == ')');

  Str paren = {&repair.paren, 1};
  if (repair.count == 0) {
    Str text = module_get_text(module);
    bool joins_words = is_word(str_slice(text, range.start - 1, range.start)) &&
                       is_word((Str){text.bytes + range.end, 1});
    add_error(module, "syntax", range, "this %q has no partner", paren);
    add_fix(module, range.start, range.end, joins_words ? STR(" ") : STR(""), "remove it");
  } else if (repair.paren == '(') {
    add_error(module, "syntax", range, "a `(` is missing before this");
    add_fix(module, repair.at, repair.at, paren, "add the `(`");
  } else {
    SCOPED_VEC Text parens = {};
    for (uint32_t i = 0; i < repair.count; i++)
      text_add_byte(&parens, ')');
    add_error(module, "syntax", range, "%q is missing after this", text_to_str(&parens));
    add_fix(module, repair.at, repair.at, text_to_str(&parens), "close the parenthesis");
  }
}

/* With no repair, the error is reported at the unmatched parenthesis. */
static void report_unbalanced(Module *module, Extent extent) {
  uint32_t end = extent.balance > 0 ? extent.first_open : extent.first_stray;
  Range range = {end - 1, end};
  if (extent.balance > 0) {
    add_error(module, "syntax", range, "this `(` is never closed");
    note_range(module, find_adjacent_token(module, extent.end, true),
               "the command ends here, %u `)` short", (uint32_t)extent.balance);
  } else {
    add_error(module, "syntax", range, "this `)` has no partner");
    if (extent.balance == -1)
      add_fix(module, range.start, range.end, STR(" "), "remove it");
  }
}

static void diagnose_parentheses(Module *module, Extent extent, uint32_t stop) {
  Command *command = module_get_command(module);
  Range range = {command->range.start, extent.end};
  Repair repair = {};
  RepairResult outcome = find_repair(module, range, extent.balance, stop, &repair);
  report_truncate(&module->report, command->diagnostics_end);
  if (outcome == REPAIR_FAILS)
    report_unbalanced(module, extent);
  else
    report_repair(module, repair);
  /* A repair is used for the declaration only if it makes the whole command valid. */
  if (outcome == REPAIR_VERIFIES)
    try_repair(module, range, repair);
  else
    try_repair(module, range, (Repair){range.end, 1, ' '});
  module->draft.complete = false;
  module->draft.items.count = 0;
}

bool recover_extent(Module *module, bool read) {
  Str text = module_get_text(module);
  Command *command = module_get_command(module);
  Token next = lex_token(text, module->draft.end);
  uint32_t stop = read ? next.end : module->draft.end;
  command->range.end = module->draft.end;
  command->seen = next.end;
  if (read &&
      (next.type == TOKEN_END ||
       (next.type == TOKEN_WORD && find_keyword(get_token_text(text, next)) != KEYWORD_NONE)))
    return true;
  Extent extent = find_extent(module, text, command);
  command->seen = max_u32(command->seen, stop);
  if (!budget_is_ok(module->budget) || (read && extent.balance >= 0))
    return true;
  /* An open command owns the blank after it, where its author is typing. */
  command->range.end = extent.balance > 0 ? extent.next : extent.end;
  if (extent.balance == 0 || module->draft.keyword == KEYWORD_NONE)
    return true;
  diagnose_parentheses(module, extent, stop);
  return false;
}

#include "languages/jhilbert/inspect/library/notated_pattern.h"

#include "base/memory/scoped.h"
#include "base/text/scan.h"
#include "base/text/utf8.h"

static bool is_suffix_byte(uint32_t byte) { return is_digit(byte) || byte == '\''; }

bool is_wildcard_identifier(Str word) {
  Scanner scanner = {word, 0};
  bool is_explicit = scan_accept(&scanner, "?");
  if (scan_is_done(&scanner) || (!is_explicit && is_digit(scan_peek(&scanner, 0))))
    return false;
  if (!scan_while(&scanner, is_word_byte)) {
    uint32_t character = utf8_decode_next(word, &scanner.at);
    if (character < U'α' || character > U'ω')
      return false;
  }
  scan_while(&scanner, is_suffix_byte);
  return scan_is_done(&scanner);
}

static bool accepts_wildcard(const Module *module, Str word) {
  return is_wildcard_identifier(word) && !is_requested_term(module->context->session, word);
}

/* Whether the op at `index` converts the variable before it to another kind. */
static bool converts_variable(const Module *module, const U32Vector *code, uint32_t index) {
  return index > 0 && index < code->count && op_get_type(code->items[index]) == OP_TERM &&
         op_get_type(code->items[index - 1]) == OP_VARIABLE &&
         kernel_get_binder(module->kernel, op_get_handle(code->items[index])).same_variable;
}

/* A variable is a wildcard too, so it is converted only if it also occurs at its own kind. */
static void append_pattern(Pattern *pattern, const Module *module, const U32Vector *code,
                           const Names *wildcards) {
  Map unconverted = {};
  for (uint32_t i = 0; i < code->count; i++)
    if (op_get_type(code->items[i]) == OP_VARIABLE && !converts_variable(module, code, i + 1))
      map_put(&unconverted, code->items[i], true);
  for (uint32_t i = 0; i < code->count; i++) {
    uint32_t type = op_get_type(code->items[i]), handle = op_get_handle(code->items[i]);
    if (type == OP_VARIABLE)
      pattern_add_wildcard(pattern,
                           module_get_str(module, module->table.variable_names.items[handle]));
    else if (type != OP_TERM)
      pattern_add_wildcard(pattern, names_get_str(wildcards, handle));
    else if (!converts_variable(module, code, i) || map_get(&unconverted, code->items[i - 1]))
      vec_push(&pattern->code, make_head(HEAD_TERM, handle));
  }
  map_free(&unconverted);
}

/* The kinds of the file's variables may resolve an ambiguity, but a pattern need not follow them.
 */
NotationStatus compile_notated_pattern(Module *module, Str text, Pattern *pattern) {
  SCOPED_VEC U32Vector code = {};
  NotationWildcards wildcards = {.accepts = accepts_wildcard};
  NotationStatus status = notation_parse_pattern(module, text, &wildcards, &code).status;
  if (status == NOTATION_INVALID) {
    wildcards.includes_variables = true;
    status = notation_parse_pattern(module, text, &wildcards, &code).status;
  }
  if (status == NOTATION_OK) {
    pattern_free(pattern);
    *pattern = (Pattern){};
    append_pattern(pattern, module, &code, &wildcards.names);
  }
  names_free(&wildcards.names);
  return status;
}

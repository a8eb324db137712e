/* The names in scope at the cursor. */
#include "base/protocol/completions.h"
#include "languages/gentzen/inspect/highlight.h"
#include "languages/gentzen/inspect/inspect.h"

static void add_completion(Program *program, Str label, Role role, Str detail) {
  constexpr uint32_t MAX_DETAIL_LENGTH = 200;
  reply_completion(program->session, label, role, utf8_truncate(detail, MAX_DETAIL_LENGTH),
                   (DisplayExpr){});
}

static void complete_variables(Program *program, Completions *completions, const Derivation *step) {
  constexpr uint32_t MAX_NODES = 30;
  SCOPED_VEC Text detail = {};
  for (const Variable *variable = step->scope; variable; variable = variable->previous) {
    Str name = get_name_text(program, variable->id.name);
    if (!name.length || (!variable->signature && is_hidden(step, variable, variable->term.side))) {
      completions_hide(completions, name);
    } else if (completions_accept(completions, name, false)) {
      detail.count = 0;
      text_format(&detail, "%s ", get_variable_noun(variable));
      expression_write_text(&detail, display_variable(program, variable), MAX_NODES);
      add_completion(program, name, ROLE_VARIABLE, text_to_str(&detail));
    }
  }
}

static bool is_usable_in(Region region, Namespace space) {
  return region == REGION_NAMES || space == SPACE_MACRO ||
         space == (region == REGION_TYPE ? SPACE_TYPE : SPACE_RULE);
}

/* Latest first. */
static void complete_bindings(Program *program, Completions *completions, Environment environment,
                              Region region) {
  for (const Scope *scope = environment.scope; scope; scope = scope->outer) {
    for (uint32_t i = scope->bindings.count;
         i-- > 0 && budget_spend(program->budget, 2 * COST_LOOKUP);) {
      const Binding *binding = &scope->bindings.items[i];
      const Origin *origin = get_origin(program, binding->space, binding->entity);
      Str label = get_id_text(program, origin->id);
      bool too_late = binding->order >= environment.order && binding->space != SPACE_MACRO;
      if (is_usable_in(region, binding->space) && !too_late &&
          completions_accept(completions, label, false))
        add_completion(program, label, get_entity_role(binding->space, binding->entity),
                       get_origin_text(origin));
    }
  }
}

/* A completion such as `left/and` replaces the name before the slash too. */
static Range extend_to_rule_name(Str text, Range word) {
  if (word.start < 2 || text.bytes[word.start - 1] != '/')
    return word;
  uint32_t start = word.start - 1;
  while (start && is_word_byte((uint8_t)text.bytes[start - 1]))
    start--;
  return start < word.start - 1 ? (Range){start, word.end} : word;
}

void handle_complete(Session *session, File *file) {
  Program *program = program_check(session, file);
  if (!program || !budget_is_ok(&session->budget))
    return;
  uint32_t offset = session_get_cursor(session, file);
  Range word;
  Region region = find_region(&session->budget, file_get_text(file), offset, &word);
  if (region == REGION_TEXT)
    return;
  word = extend_to_rule_name(file_get_text(file), word);
  const RuleEntry *entry = find_rule_at(program, offset);
  const Derivation *step = region == REGION_BODY ? find_function_at(entry, offset) : nullptr;
  Environment environment =
      entry ? entry->environment : (Environment){program->root->scope, UINT32_MAX};
  if (region == REGION_HEAD)
    environment.order = UINT32_MAX;
  Completions completions = completions_begin(session, make_span(program->root, word), offset);
  while (completions_next_pass(&completions)) {
    if (step)
      complete_variables(program, &completions, step);
    complete_bindings(program, &completions, environment, region);
  }
}

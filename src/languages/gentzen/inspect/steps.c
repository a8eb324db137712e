/* A rule's derivation: one step for each invocation, premises first and the root last.
   Where a value is made, the `{…}` that it holds are further premises. */
#include "languages/gentzen/check/verdict/verdict.h"
#include "languages/gentzen/inspect/inspect.h"

RuleEntry *find_requested_rule(Program *program) {
  Session *session = program->session;
  const Module *root = program->root;
  if (!request_has(&session->request, "name"))
    return find_rule_at(program, session_get_cursor(session, root->source.file));
  Str name = request_get_str(&session->request, "name");
  for (uint32_t i = 0; i < root->rules.count; i++)
    if (str_equal(get_id_text(program, root->rules.items[i]->origin.id), name))
      return root->rules.items[i];
  return nullptr;
}

/* An unnamed function is labelled by its index among the premises. */
static Str get_function_label(Program *program, Name name, uint32_t index, Text *buffer) {
  buffer->count = 0;
  text_format(buffer, "premise %u", index + 1);
  return name ? get_name_text(program, name) : text_to_str(buffer);
}

/* The premises that checking reached, and then the `{…}` that it checked. `*next` starts at 0 and
   moves on. nullptr after the last. */
static const Derivation *get_next_source(const Derivation *step, uint32_t *next) {
  if (*next < step->opened_premises)
    return &step->premises[(*next)++];
  uint32_t parameters = step->parameters ? step->rule->builds->rule_count : 0;
  while (*next < step->opened_premises + parameters) {
    const Derivation *parameter = &step->parameters[(*next)++ - step->opened_premises];
    if (parameter->range.end) /* else it is only handed on */
      return parameter;
  }
  return nullptr;
}

static void write_substitution(Program *program, const Derivation *step, Text *buffer) {
  json_begin_array(&program->session->reply.value, "substitution");
  for (uint32_t i = 1; i < step->signature->slot_count; i++) {
    Slot slot = step->signature->slots[i];
    buffer->count = 0;
    text_format(buffer, "?%S", get_name_text(program, slot.name));
    if (slot.name && slot.marker == MARKER_ANY)
      reply_labelled_expression(program->session, text_to_str(buffer),
                                display_type(program, step->values[i]));
  }
  json_end_array(&program->session->reply.value);
}

/* `numbers` has the number of each step so far, by the index of its derivation. */
static void write_step(Program *program, const RuleEntry *entry, const Derivation *step,
                       const uint32_t *numbers, Text *buffer) {
  Session *session = program->session;
  Text *out = &session->reply.value;
  Role role = step->rule                  ? ROLE_STATEMENT
              : step->callee              ? ROLE_LABEL
              : step->kind == HEAD_NUMBER ? ROLE_NUMBER
                                          : ROLE_STRING;
  /* A function without a name can only have been supplied, by the step that it belongs to. */
  Str name = step->callee && !step->callee->id.name
                 ? get_function_label(program, 0, step->callee - step->parent->own, buffer)
                 : get_id_text(program, step->rule ? step->rule->id : step->head);
  reply_begin_step(session, numbers[step->index], name, role,
                   make_span(get_source(entry, step), step->head.range));
  write_substitution(program, step, buffer);
  json_begin_array(out, "from");
  uint32_t next = 0;
  for (const Derivation *source; (source = get_next_source(step, &next));)
    json_add_number(out, nullptr, numbers[source->index]);
  json_end_array(out);
  json_add_expression(session, out, "result", display_scope(program, &entry->proof, step));
  json_end_object(out);
}

static void write_steps(Program *program, const RuleEntry *entry, Text *buffer) {
  SCOPED_VEC U32Vector numbers = {},
                       visited = {}; /* by derivation: its step, and how many of its sources */
  u32_fill_zeros(&numbers, entry->proof.derivation_count);
  u32_fill_zeros(&visited, entry->proof.derivation_count);
  uint32_t count = 0;
  for (const Derivation *step = entry->proof.root; step && budget_is_ok(program->budget);) {
    const Derivation *source = get_next_source(step, &visited.items[step->index]);
    if (!source && !step->complete)
      break;
    if (!source) {
      numbers.items[step->index] = ++count;
      write_step(program, entry, step, numbers.items, buffer);
    }
    step = source ? source : step->parent;
  }
}

void handle_steps(Session *session, File *file) {
  Program *program = program_check(session, file);
  RuleEntry *entry =
      program && budget_is_ok(&session->budget) ? find_requested_rule(program) : nullptr;
  if (!entry)
    return;
  const Proof *proof = &entry->proof;
  Text *out = &session->reply.value, buffer = {};
  reply_begin_theorem_result(session, get_id_text(program, entry->origin.id),
                             get_rule_status(program, entry),
                             make_span(program->root, entry->origin.id.range));
  json_add_assumes(out, get_rule_assumes(program, &entry->rule));
  json_begin_array(out, "hypotheses");
  for (uint32_t i = 0; i < proof->goal.signature.premise_count && budget_is_ok(program->budget);
       i++)
    reply_labelled_expression(
        session,
        get_function_label(program, proof->root ? proof->root->own[i].id.name : 0, i, &buffer),
        display_sequent(program, &proof->goal.signature.premises[i]));
  json_end_array(out);
  if (!entry->rule.broken)
    json_add_expression(session, out, "goal",
                        proof->root ? display_scope(program, proof, proof->root)
                                    : display_rule(entry));
  json_begin_array(out, "steps");
  write_steps(program, entry, &buffer);
  json_end_array(out);
  json_end_object(out);
  vec_free(&buffer);
}

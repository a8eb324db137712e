/* A theorem's step table. */
#include "base/memory/scoped.h"
#include "base/protocol/reply.h"
#include "languages/jhilbert/inspect/queries.h"
#include "languages/jhilbert/inspect/reopen.h"

/* The statement's variables in the order written, then any dummy that stands for something else. */
static void reply_substitution(Replay *replay, Statement statement) {
  Module *module = replay->module;
  Slice code = get_statement_symbol(module, statement)->written.code;
  Map listed = {};
  Text name = {};
  for (uint32_t i = 0; i < code.count; i++) {
    bool is_term = op_get_type(code.words[i]) == OP_TERM;
    for (uint32_t nth = 0; (is_term || nth == 0) && module_spend(module, COST_LOOKUP); nth++) {
      uint32_t handle = op_get_handle(code.words[i]);
      Variable variable = is_term ? kernel_get_dummy(module->kernel, handle, nth) : handle;
      if (!variable)
        break;
      View value = map_get(&replay->match.assignment, make_op(OP_VARIABLE, variable));
      if (!value || map_get(&listed, variable) ||
          (is_term && value == view_make_variable(module, variable)))
        continue;
      map_put(&listed, variable, 1);
      name.count = 0;
      append_variable_name(&name, module, variable);
      reply_labelled_view(module, text_to_str(&name), value);
    }
  }
  vec_free(&name);
  map_free(&listed);
}

static void end_step(Session *session, const Module *module, View result) {
  reply_view(module, "result", result);
  json_end_object(&session->reply.value);
}

static void reply_next_step(Session *session, Replay *replay) {
  Module *module = replay->module;
  Text *out = &session->reply.value;
  Op op = get_item_op(&module->draft, replay->done);
  Statement statement = op_get_type(op) == OP_STATEMENT ? op_get_handle(op) : 0;
  Span span =
      module_make_span(module, get_items_range(&module->draft, replay->done, replay->done + 1));
  uint32_t count =
      statement ? get_statement_symbol(module, statement)->written.hypothesis_count : 0;
  reply_begin_step(session, replay->steps + 1, span_get_text(span),
                   statement ? ROLE_STATEMENT : ROLE_LABEL, span);
  json_begin_array(out, "from");
  for (uint32_t i = replay->stack.count - count; i < replay->stack.count; i++)
    json_add_number(out, nullptr, replay->stack.items[i].number);
  json_end_array(out);
  replay_next(replay);
  json_begin_array(out, "substitution");
  if (statement)
    reply_substitution(replay, statement);
  json_end_array(out);
  end_step(session, module, vec_last(&replay->stack).view);
}

/* The last result may be the claim only up to definitions. That is then a step of its own. */
static void reply_folding(Session *session, const Replay *replay) {
  Text *out = &session->reply.value;
  if (replay->stack.items[0].view == vec_last(&replay->claim))
    return;
  reply_begin_step(session, replay->steps + 1, STR("by definition"), ROLE_DEFINITION, NO_SPAN);
  json_begin_array(out, "from");
  json_add_number(out, nullptr, replay->steps);
  json_end_array(out);
  json_add_raw(out, "substitution", STR("[]"));
  end_step(session, replay->module, vec_last(&replay->claim));
}

static void reply_steps(Session *session, Module *module, uint32_t command) {
  const ParsedCommand *draft = &module->draft;
  Text *out = &session->reply.value;
  Replay replay = {.module = module};
  Verdict verdict = {.fault = ERROR_REJECTED};
  if (reopen_theorem(module, command)) {
    verdict = kernel_check_proof(module->kernel, get_parsed_claim(draft),
                                 get_parsed_proof(draft, draft->items.count));
    replay_begin(&replay, module, command);
  }
  reply_claim(session, &replay);
  json_begin_array(out, "steps");
  while (replay_has_next(&replay, verdict.step)) {
    if (op_get_type(get_item_op(draft, replay.done)) <= OP_TERM)
      replay_next(&replay);
    else
      reply_next_step(session, &replay);
  }
  if (verdict.fault == ERROR_NONE && draft->complete && replay.stack.count == 1)
    reply_folding(session, &replay);
  json_end_array(out);
  replay_free(&replay);
  module_resume(module);
}

/* Leaves the table's object open. */
static void reply_table(Session *session, Module *module, uint32_t command, Outcome outcome) {
  session->progress = command_get_name_span(module, &module->commands.items[command]);
  expression_graph_begin_table(&session->reply.graph);
  reply_begin_theorem(session, module, command, outcome);
  reply_steps(session, module, command);
}

/* Each request takes time in proportion to the file's commands, so a host that needs every table
   gets the following ones too, in a batch whose size is in that proportion. */
static void reply_following_tables(Session *session, Module *module, uint32_t command,
                                   const Outcomes *outcomes) {
  constexpr uint32_t MIN_BATCH_BYTES = 64 << 10;
  constexpr uint32_t BATCH_BYTES_PER_COMMAND = 8;
  uint32_t max_bytes = MIN_BATCH_BYTES + BATCH_BYTES_PER_COMMAND * module->commands.count;
  Text *out = &session->reply.value;
  json_begin_array(out, "following");
  while (++command < module->commands.count && out->count < max_bytes &&
         budget_is_ok(module->budget)) {
    if (find_theorem_at(module, module->commands.items[command].range.start) != command)
      continue;
    views_reset(module);
    reply_table(session, module, command, outcomes->items[command]);
    json_end_object(out);
  }
  json_end_array(out);
}

void inspect_steps(Session *session, Module *module) {
  uint32_t command = find_requested_theorem(module);
  if (command == NOT_FOUND)
    return;
  session->progress = command_get_name_span(module, &module->commands.items[command]);
  SCOPED_VEC Outcomes outcomes = compute_outcomes_quietly(module);
  reply_table(session, module, command, outcomes.items[command]);
  if (session_has_graph(session) && request_has(&session->request, "following"))
    reply_following_tables(session, module, command, &outcomes);
  json_end_object(&session->reply.value);
}

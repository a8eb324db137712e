#include "languages/jhilbert/inspect/reopen.h"

#include "base/protocol/operations.h"
#include "languages/jhilbert/check/link/assumptions.h"

uint32_t find_theorem_at(const Module *module, uint32_t offset) {
  uint32_t index = module_find_command(module, offset);
  if (index == NOT_FOUND)
    return NOT_FOUND;
  const Command *command = &module->commands.items[index];
  bool holds =
      command->keyword == KEYWORD_THM && command->name.name && offset <= command->range.end;
  return holds ? index : NOT_FOUND;
}

uint32_t find_requested_theorem(Module *module) {
  Session *session = module->context->session;
  if (!request_has(&session->request, "name"))
    return find_theorem_at(module, session_get_cursor(session, module->source.file));
  const Symbol *symbol =
      module_find(module, SPACE_VALUE, request_get_str(&session->request, "name"));
  return symbol && symbol->type == SYMBOL_THEOREM ? symbol->command : NOT_FOUND;
}

uint32_t count_items_before(const ParsedCommand *draft, uint32_t offset) {
  uint32_t count = 0;
  while (count < draft->items.count && get_items_range(draft, count, count + 1).end <= offset)
    count++;
  return count;
}

bool is_proof_fully_read(const Module *module, uint32_t command) {
  const ParsedCommand *draft = &module->draft;
  uint32_t count = draft->items.count;
  if (draft->complete || count == 0)
    return draft->complete;
  Token next = lex_token(module_get_text(module), get_items_range(draft, count - 1, count).end);
  return next.start >= module->commands.items[command].range.end;
}

void replay_items(Replay *replay, Module *module, uint32_t command, uint32_t count) {
  const ParsedCommand *draft = &module->draft;
  Verdict verdict =
      kernel_check_proof(module->kernel, get_parsed_claim(draft), get_parsed_proof(draft, count));
  replay_begin(replay, module, command);
  replay_until(replay, verdict.step);
}

void reply_view(const Module *module, const char *key, View view) {
  Session *session = module->context->session;
  json_add_expression(session, &session->reply.value, key, view_to_display(module, view));
}

void reply_labelled_view(const Module *module, Str label, View view) {
  reply_labelled_expression(module->context->session, label, view_to_display(module, view));
}

void reply_claim(Session *session, const Replay *replay) {
  const Module *module = replay->module;
  Text *out = &session->reply.value;
  json_begin_array(out, "hypotheses");
  for (uint32_t i = 0; i + 1 < replay->claim.count && budget_is_ok(module->budget); i++)
    reply_labelled_view(module, module_get_str(module, module->draft.words.items[i + 1].name),
                        replay->claim.items[i]);
  json_end_array(out);
  if (replay->claim.count > 0)
    reply_view(module, "goal", vec_last(&replay->claim));
}

void reply_begin_theorem(Session *session, Module *module, uint32_t command, Outcome outcome) {
  Span name = command_get_name_span(module, &module->commands.items[command]);
  reply_begin_theorem_result(session, span_get_text(name), outcome.status, name);
  json_add_assumes(&session->reply.value, make_assumes(outcome.assumes));
}

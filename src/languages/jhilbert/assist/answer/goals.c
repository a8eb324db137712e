/* What each hole must prove. */
#include "languages/jhilbert/assist/answer/assist.h"
#include "languages/jhilbert/assist/infer/display.h"
#include "languages/jhilbert/inspect/reopen.h"

static void reply_goals(Session *session, PartialProof *partial) {
  const Module *module = partial->module;
  Text *out = &session->reply.value;
  Display display = {.partial = partial};
  /* While the rest cannot be read, it is not known which result is to be the claim. */
  if (module->draft.complete)
    infer_with_fallback(partial);
  else
    infer_steps(partial, INFER_LENIENT);
  for (uint32_t i = 0; i < partial->steps.count; i++) {
    const Step *step = &partial->steps.items[i];
    View goal = step->op == STEP_HOLE ? display_node(&display, step->result) : 0;
    if (!goal)
      continue;
    json_begin_object(out, nullptr);
    json_add_str(out, "theorem", module_get_str(module, module->draft.words.items[0].name));
    json_add_range_fields(out, module_make_span(module, step->range));
    if (step->stated)
      json_add_bool(out, "stated", true);
    reply_view(module, "goal", goal);
    json_end_object(out);
  }
  display_free(&display);
}

void assist_goals(Session *session, Module *module) {
  PartialProof partial = make_partial_proof(module);
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t i = 0; i < module->commands.count && !module->source.is_interface; i++) {
    const Command *command = &module->commands.items[i];
    if (command->keyword == KEYWORD_THM && !command->proved && partial_read(&partial, i) &&
        partial_count_holes(&partial) > 0)
      reply_goals(session, &partial);
  }
  json_end_array(&session->reply.value);
  partial_free(&partial);
  module_resume(module);
}

#include "languages/jhilbert/convert/certificate.h"

#include "base/protocol/operations.h"
#include "languages/jhilbert/check/files/workspace.h"
#include "languages/jhilbert/check/link/translate.h"
#include "languages/jhilbert/check/verdict/depends.h"
#include "languages/jhilbert/convert/converter.h"
#include "languages/jhilbert/explain/replay.h"

static const char HEADER[] =
    "$( A certificate of a JHilbert proof file, written by Proofglass. Definitions\n"
    "   are unfolded, joined kinds are one typecode, and the logical axioms are the\n"
    "   imported statements. $)\n\n"
    "$c ( ) |- $.\n";

/* Labels the statements whose names are, or are not, valid labels. */
static void add_labels(Converter *converter, bool is_valid) {
  Module *module = converter->module;
  for (uint32_t i = 0; i < module->commands.count; i++) {
    const Command *command = &module->commands.items[i];
    for (SymbolId id = command->symbols; id < command->symbols_end; id++) {
      const Symbol *symbol = module_get_symbol(module, id);
      Str name = module_get_str(module, symbol->name);
      if (is_statement(symbol) && is_valid_label(name) == is_valid)
        converter->assertions[id].label = tokens_add(&converter->tokens, TOKEN_LABEL, name);
    }
  }
}

static void begin_database(Converter *converter) {
  const SymbolTable *table = &converter->module->table;
  converter->terms = arena_new(&converter->arena, TermRecord, table->term_symbols.count);
  converter->assertions = arena_new(&converter->arena, StatementRecord, table->symbols.count);
  vec_push(&converter->variables, (MetamathVariable){});
  classify_kinds(converter);
  text_append(converter->out, make_str(HEADER));
  tokens_add(&converter->tokens, TOKEN_MATH_SYMBOL, STR("|-")); /* no name has a parenthesis */
  /* In this order, a name that is a valid label is never changed by a collision. */
  add_labels(converter, true);
  add_labels(converter, false);
}

static void free_converter(Converter *converter) {
  U32Vector *vectors[] = {&converter->roots,
                          &converter->in_claim,
                          &converter->frame,
                          &converter->node_variables,
                          &converter->hypothesis_labels,
                          &converter->pairs,
                          &converter->operands,
                          &converter->formulas,
                          &converter->steps,
                          &converter->obligations,
                          &converter->reference_counts,
                          &converter->proof_variables,
                          &converter->worklist,
                          &converter->saved_numbers,
                          &converter->locals,
                          &converter->local_indices,
                          &converter->rows,
                          &converter->labels,
                          &converter->label_indices};
  for (uint32_t i = 0; i < COUNT_OF(vectors); i++)
    vec_free(vectors[i]);
  vec_free(&converter->block);
  vec_free(&converter->name_buffer);
  vec_free(&converter->variables);
  map_free(&converter->variable_ids);
  map_free(&converter->argument_symbols);
  tokens_free(&converter->tokens);
  dag_free(&converter->dag);
  arena_free(&converter->arena);
}

static void convert_theorem(Session *session, Converter *converter, SymbolId id, uint32_t assumes) {
  Module *module = converter->module;
  uint32_t command = module_get_symbol(module, id)->command;
  bool was_read = reopen_theorem(module, command);
  module_resume(module);
  if (!was_read)
    return;
  Slice proof = get_parsed_proof(&module->draft, module->draft.items.count);
  Failure failure = convert_assertion(converter, id, proof, assumes);
  if (!failure)
    return;
  Text *out = &session->reply.value;
  json_begin_object(out, nullptr);
  json_add_str(out, "name", module_get_str(module, module_get_symbol(module, id)->name));
  json_add_string(out, "reason", describe_failure(failure));
  json_add_span_fields(out, session->progress);
  json_end_object(out);
}

static void convert_symbol(Session *session, Converter *converter, SymbolId id, uint32_t assumes) {
  Symbol *symbol = module_get_symbol(converter->module, id);
  if (symbol->type == SYMBOL_DEFINITION)
    save_definition(converter, symbol);
  else if (symbol->type == SYMBOL_THEOREM)
    convert_theorem(session, converter, id, assumes);
  else if (symbol->type == SYMBOL_AXIOM &&
           (symbol->handle || link_statement(converter->module, symbol)))
    convert_assertion(converter, id, (Slice){}, assumes);
}

static void convert_module(Session *session, Module *module) {
  Converter converter = {
      .module = module, .out = &session->reply.data, .dag.budget = module->budget};
  Outcomes outcomes = compute_outcomes_quietly(module);
  begin_database(&converter);
  json_begin_object(&session->reply.value, nullptr);
  json_begin_array(&session->reply.value, "unconverted");
  for (uint32_t i = 0; i < module->commands.count && budget_is_ok(module->budget); i++) {
    const Command *command = &module->commands.items[i];
    session->progress = command->keyword == KEYWORD_THM ? command_get_name_span(module, command)
                                                        : module_make_span(module, command->range);
    for (SymbolId id = command->symbols; id < command->symbols_end && budget_is_ok(module->budget);
         id++)
      convert_symbol(session, &converter, id, outcomes.items[i].assumes);
  }
  json_end_array(&session->reply.value);
  json_end_object(&session->reply.value);
  vec_free(&outcomes);
  free_converter(&converter);
}

void handle_convert_metamath(Session *session, File *file) {
  handle_check(session, file);
  if (session->reply.failed || session->vfs.required_file || !budget_is_ok(&session->budget))
    return;
  Module *module = workspace_open(session, file);
  if (!module)
    return;
  if (module->source.is_interface)
    reply_error(session, "not-a-proof-file", "an interface has no proofs to convert", nullptr);
  else if (module->source.error_marker.file)
    reply_error(session, "not-a-proof-file",
                "a page with {{error expected}} proves nothing, so it is not converted", nullptr);
  else
    convert_module(session, module);
}

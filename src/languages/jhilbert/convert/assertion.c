/* Writes the block of one `$a` or `$p`, and saves what later proofs need to cite it. */
#include "languages/jhilbert/check/link/assumptions.h"
#include "languages/jhilbert/convert/converter.h"

static void write_comment(Converter *converter, const Symbol *symbol, uint32_t assumes,
                          Failure failure) {
  Text *block = &converter->block;
  const Symbol *declaration = symbol;
  const Module *source = symbol_get_module(converter->module, &declaration);
  text_format(block, "$( JHilbert %s ", symbol->link ? "statement" : "theorem");
  append_comment_text(block, module_get_str(converter->module, symbol->name));
  if (symbol->link) {
    text_append(block, STR(" from "));
    append_comment_text(
        block,
        module_get_str(converter->module, converter->module->links.items[symbol->link].locator));
  }
  if (source->source.file) {
    Range range = source->commands.items[declaration->command].range;
    text_append(block, STR("\n   "));
    append_comment_text(block, str_slice(module_get_text(source), range.start, range.end));
  }
  for (uint32_t i = 0; i < ASSUMPTION_COUNT; i++)
    if (assumes >> i & 1)
      text_format(block, "\n   Its check depends on the allowed warning %s.", ASSUMPTION_CODES[i]);
  if (failure)
    text_format(block, "\n   Not converted: %s.", describe_failure(failure));
  text_append(block, STR(" $)\n"));
  module_spend(converter->module, get_byte_cost(block->count));
}

static void write_pairs(Converter *converter) {
  const U32Vector *pairs = &converter->pairs;
  for (uint32_t i = 0; i < pairs->count && budget_is_ok(converter->dag.budget); i++) {
    VariableId id = converter->locals.items[pairs->items[i]];
    Str symbol = get_token(converter, converter->variables.items[id].symbol);
    module_spend(converter->module, COST_LOOKUP + get_byte_cost(symbol.length));
    text_format(&converter->block, i % 2 ? "%S $." : "$d %S ", symbol);
    if (i % 2)
      text_add_byte(&converter->block, i % 12 == 11 || i + 1 == pairs->count ? '\n' : ' ');
  }
}

static void write_hypotheses(Converter *converter, Name parent) {
  converter->hypothesis_labels.count = 0;
  for (uint32_t i = 0; i + 1 < converter->roots.count && budget_is_ok(converter->dag.budget); i++) {
    converter->name_buffer.count = 0;
    text_add_number(&converter->name_buffer, i + 1);
    Name label = add_child_label(converter, parent, text_to_str(&converter->name_buffer));
    vec_push(&converter->hypothesis_labels, label);
    text_format(&converter->block, "%S $e |-", get_token(converter, label));
    write_formula(converter, converter->roots.items[i]);
    text_append(&converter->block, STR(" $.\n"));
  }
}

static Slice copy_words(Converter *converter, const U32Vector *words) {
  return (Slice){arena_copy_items(&converter->arena, words->items, words->count), words->count};
}

static void save_assertion(Converter *converter, StatementRecord *assertion, Statement statement) {
  const Kernel *kernel = converter->module->kernel;
  Dag *dag = &converter->dag;
  U32Vector *nodes = &converter->worklist;
  assertion->is_established = true;
  assertion->pattern = pattern_save(dag, converter->in_claim.count, &converter->arena);
  assertion->roots = copy_words(converter, &converter->roots);
  assertion->frame = copy_words(converter, &converter->frame);
  for (uint32_t i = 0; i < converter->frame.count; i++) {
    NodeId node = converter->frame.items[i];
    assertion->pattern.nodes[node].head =
        make_op(OP_VARIABLE, kernel_get_unassigned(kernel, statement, dag_get_variable(dag, node)));
  }
  Variable mandatory;
  for (nodes->count = 0; (mandatory = kernel_get_mandatory(kernel, statement, nodes->count));)
    vec_push(nodes, dag_add_variable(dag, mandatory));
  assertion->mandatory = copy_words(converter, nodes);
  nodes->count = 0;
  for (uint32_t i = 0; i < converter->pairs.count; i += 2) {
    const uint32_t *pair = &converter->pairs.items[i];
    if (pair[1] < converter->frame.count) {
      vec_push(nodes, converter->frame.items[pair[0]]);
      vec_push(nodes, converter->frame.items[pair[1]]);
    }
  }
  assertion->pairs = copy_words(converter, nodes);
}

const char *describe_failure(Failure failure) {
  static const char DUMMY_REASON[] =
      "its proof renames a bound dummy, or uses one inside an expression that must be distinct "
      "from it, and Metamath has no rule for that";
  static const char *const REASONS[] = {
      [FAILURE_CITATION] = "its proof cites a theorem that was not converted",
      [FAILURE_DUMMY] = DUMMY_REASON,
      [FAILURE_SIZE] = "a step of its proof unfolds to more than 1048576 nodes, the limit",
      [FAILURE_REPLAY] = "its proof is not valid by Metamath's rules with the declared pairs",
  };
  return REASONS[failure];
}

Failure convert_assertion(Converter *converter, SymbolId id, Slice proof, uint32_t assumes) {
  const Symbol *symbol = module_get_symbol(converter->module, id);
  StatementRecord *assertion = &converter->assertions[id];
  bool is_theorem = symbol->type == SYMBOL_THEOREM;
  if (!unfold_claim(converter, symbol->written))
    return FAILURE_REPLAY;
  Failure failure = is_theorem ? translate_proof(converter, proof) : FAILURE_NONE;
  if (is_theorem && !failure)
    failure = list_theorem_pairs(converter, symbol);
  if (!is_theorem || failure)
    list_axiom_pairs(converter, symbol);

  Text *block = &converter->block;
  block->count = 0;
  text_append(block, STR("\n${\n"));
  write_pairs(converter);
  write_hypotheses(converter, assertion->label);
  write_comment(converter, symbol, assumes, failure);
  text_format(block, "%S %s |-", get_token(converter, assertion->label), is_theorem ? "$p" : "$a");
  write_formula(converter, vec_last(&converter->roots));
  if (!budget_is_ok(converter->module->budget))
    return FAILURE_REPLAY;
  if (is_theorem)
    text_append(block, failure ? STR(" $= ?") : STR(" $="));
  if (is_theorem && !failure)
    write_compressed_proof(converter);
  text_append(block, STR(" $.\n$}\n"));
  text_append(converter->out, text_to_str(block));
  if (!failure)
    save_assertion(converter, assertion, symbol->handle);
  return failure;
}

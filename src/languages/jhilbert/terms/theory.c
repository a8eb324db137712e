#include "languages/jhilbert/terms/theory.h"

static_assert((uint32_t)OP_VARIABLE == HEAD_VARIABLE && (uint32_t)OP_TERM == HEAD_TERM &&
              OP_NOTATION_SHIFT == HEAD_NOTATION_SHIFT);

static Kernel *get_kernel(const Module *module) { return module->kernel; }

static TermEntry get_term(void *module, TermId term) {
  const Kernel *kernel = get_kernel(module);
  auto info = kernel_get_term(kernel, term);
  TermEntry entry = {info.result, info.arity, .is_definition = info.is_definition};
  if (!entry.is_definition)
    return entry;
  entry.parameters = to_u32_slice(get_term_symbol(module, term)->written.groups);
  entry.definiens = to_u32_slice(get_term_symbol(module, term)->written.code);
  for (uint32_t i = 0; i < entry.arity; i++)
    entry.drops_input |= !kernel_is_input_used(kernel, term, i);
  while (kernel_get_dummy(kernel, term, entry.dummy_count))
    entry.dummy_count++;
  return entry;
}

static KindId get_variable_kind(void *module, VariableId variable) {
  return kernel_get_variable(get_kernel(module), variable).kind;
}

static bool are_kinds_joined(void *module, KindId a, KindId b) {
  return kernel_is_same_kind(get_kernel(module), a, b);
}

static bool keeps_input(void *module, TermId term, uint32_t index) {
  return kernel_is_input_used(get_kernel(module), term, index);
}

static VariableId get_dummy(void *module, TermId term, uint32_t index, VariableId *original) {
  Variable dummy = kernel_get_dummy(get_kernel(module), term, index);
  auto info = kernel_get_variable(get_kernel(module), dummy);
  *original = info.dummy_of == term ? info.original : dummy;
  return dummy;
}

static Assertion get_assertion(void *module, StatementId statement) {
  return to_assertion(module_get_symbol(module, statement)->written);
}

static void list_citations(void *context, StatementId statement, U32Vector *citations) {
  const Module *module = context;
  const Command *command = &module->commands.items[module_get_symbol(module, statement)->command];
  for (uint32_t i = 0; !command->link && i < command->uses.count; i++)
    vec_push(citations, command_get_use(module, command, i)->symbols[SPACE_VALUE]);
}

Graph make_graph(Module *module) {
  static const Theory THEORY = {get_term,  get_variable_kind, are_kinds_joined, keeps_input,
                                get_dummy, get_assertion,     list_citations};
  return (Graph){&THEORY, module, .budget = module->budget};
}

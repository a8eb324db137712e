#include "languages/jhilbert/check/link/translate.h"

Name link_prefix_name(Module *module, Name prefix, Str name) {
  module_spend(module,
               COST_LOOKUP + get_byte_cost(module_get_str(module, prefix).length + name.length));
  if (!prefix)
    return module_intern(module, name);
  Text text = {};
  text_format(&text, "%S%S", module_get_str(module, prefix), name);
  Name joined = module_intern(module, text_to_str(&text));
  vec_free(&text);
  return joined;
}

/* An interface's variables are its own: each gets a new one here, which has no name. */
static Variable translate_variable(Module *module, const Link *link, Variable theirs) {
  Variable *ours = &link->variables[theirs];
  if (*ours)
    return *ours;
  const Module *interface = link->interface;
  Kind kind = link->kinds[kernel_get_variable(interface->kernel, theirs).kind];
  if (!kind)
    return 0;
  *ours = kernel_add_variable(module->kernel, kind);
  u32_extend(&module->table.variable_names, *ours + 1);
  module->table.variable_names.items[*ours] = module_intern(
      module, module_get_str(interface, interface->table.variable_names.items[theirs]));
  return *ours;
}

bool link_translate(Module *module, const Link *link, const Claim *theirs, Claim *ours) {
  *ours = module_copy_claim(module, *theirs);
  uint32_t *code = (uint32_t *)ours->code.words, *groups = (uint32_t *)ours->groups.words;
  for (uint32_t i = 0; i < theirs->code.count; i++) {
    uint32_t handle = op_get_handle(code[i]);
    handle = op_get_type(code[i]) == OP_TERM ? link->terms[handle]
                                             : translate_variable(module, link, handle);
    if (!handle)
      return false;
    code[i] = op_set_placement(make_op(op_get_type(code[i]), handle), op_get_placement(code[i]));
  }
  for (uint32_t i = 0; i < theirs->groups.count; i++) {
    Variable member = groups[i];
    groups[i] = member ? translate_variable(module, link, member) : 0;
    if (member && !groups[i])
      return false;
  }
  return true;
}

bool link_statement(Module *module, Symbol *statement) {
  const Link *link = &module->links.items[statement->link];
  if (statement->link &&
      !link_translate(module, link, &module_get_symbol(link->interface, statement->other)->written,
                      &statement->written))
    return false;
  Statement axiom = kernel_add_axiom(module->kernel, statement->written, link->also_fresh);
  module_set_handle(module, statement, axiom);
  return axiom != 0;
}

void link_list_fresh_variables(Module *module, const Link *link, Term theirs, U32Vector *fresh) {
  const Kernel *kernel = link->interface->kernel;
  Variable dummy;
  for (uint32_t i = 0;
       (dummy = kernel_get_dummy(kernel, theirs, i)) && module_spend(module, COST_STEP); i++) {
    VariableInfo facts = kernel_get_variable(kernel, dummy);
    if (facts.fresh && facts.dummy_of == theirs)
      vec_push(fresh, translate_variable(module, link, facts.original));
  }
}

const Link *link_get_argument(const Module *module, LinkId theirs) {
  Name given = module->draft.words.items[WORD_FIRST_PARAMETER + theirs - 1].name;
  return &module->links.items[module_lookup(module, SPACE_PARAMETER, given)->handle];
}

static uint32_t *add_table(Module *module, uint32_t size) {
  module_spend(module, get_byte_cost(size));
  return arena_new(&module->arena, uint32_t, size);
}

void link_add_tables(Module *module, Link *link) {
  link->kinds = add_table(module, link->interface->table.kind_names.count);
  link->terms = add_table(module, link->interface->table.term_symbols.count);
  link->variables = add_table(module, link->interface->table.variable_names.count);
}

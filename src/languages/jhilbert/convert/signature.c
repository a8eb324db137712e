/* Kinds become typecodes, and terms become syntax axioms. */
#include "languages/jhilbert/convert/converter.h"

/* A join also applies to earlier declarations, so the kinds are those at the end of the file. */
void classify_kinds(Converter *converter) {
  const Module *module = converter->module;
  uint32_t count = module->table.kind_names.count;
  converter->kind_classes = arena_new(&converter->arena, Kind, count);
  converter->typecodes = arena_new(&converter->arena, Name, count);
  for (Kind kind = 1; kind < count && module_spend(module, kind); kind++) {
    Kind first = 1;
    while (!kernel_is_same_kind(module->kernel, first, kind))
      first++;
    converter->kind_classes[kind] = first;
  }
}

static Name add_token(Converter *converter, TokenClass class, Str name) {
  module_spend(converter->module, COST_RECORD + name.length);
  return tokens_add(&converter->tokens, class, name);
}

Name add_child_label(Converter *converter, Name parent, Str suffix) {
  Text label = {};
  text_format(&label, "%S.%S", get_token(converter, parent), suffix);
  Name token = add_token(converter, TOKEN_LABEL, text_to_str(&label));
  vec_free(&label);
  return token;
}

static Name declare_constant(Converter *converter, Str name) {
  Name symbol = add_token(converter, TOKEN_MATH_SYMBOL, name);
  text_format(converter->out, "$c %S $.\n", get_token(converter, symbol));
  return symbol;
}

static Name declare_typecode(Converter *converter, Kind kind) {
  Kind first = converter->kind_classes[kind];
  if (!converter->typecodes[first])
    converter->typecodes[first] =
        declare_constant(converter, module_get_kind_name(converter->module, first));
  return converter->typecodes[first];
}

static void write_variable(Converter *converter, MetamathVariable variable, Name typecode) {
  Str symbol = get_token(converter, variable.symbol);
  text_format(converter->out, "$v %S $. %S $f %S %S $.\n", symbol,
              get_token(converter, variable.label), get_token(converter, typecode), symbol);
}

/* Named variables of different files never occur in one assertion, so those with the same name and
   kind share a symbol. A dummy or a private variable has its own. */
VariableId declare_variable(Converter *converter, Variable variable, bool is_copy) {
  const Module *module = converter->module;
  VariableInfo info = kernel_get_variable(module->kernel, variable);
  uint64_t key = info.original ? map_make_key(0, 2 * variable + is_copy)
                               : map_make_key(converter->kind_classes[info.kind],
                                              module->table.variable_names.items[variable]);
  VariableId id = map_get(&converter->variable_ids, key);
  if (id)
    return id;
  Name typecode = declare_typecode(converter, info.kind);
  Text *name = &converter->name_buffer;
  name->count = 0;
  append_variable_name(name, module, variable);
  MetamathVariable declared = {.symbol =
                                   add_token(converter, TOKEN_MATH_SYMBOL, text_to_str(name))};
  declared.label = add_child_label(converter, typecode, get_token(converter, declared.symbol));
  write_variable(converter, declared, typecode);
  map_put(&converter->variable_ids, key, converter->variables.count);
  vec_push(&converter->variables, declared);
  return converter->variables.count - 1;
}

/* Metamath requires a variable to have the same typecode in every scope. */
static Name get_argument_symbol(Converter *converter, Name typecode, uint32_t index) {
  uint64_t key = map_make_key(typecode, index);
  if (!map_get(&converter->argument_symbols, key)) {
    Text *name = &converter->name_buffer;
    name->count = 0;
    text_format(name, "%S%u", get_token(converter, typecode), index + 1);
    map_put(&converter->argument_symbols, key,
            add_token(converter, TOKEN_MATH_SYMBOL, text_to_str(name)));
  }
  return map_get(&converter->argument_symbols, key);
}

/* Every application is parenthesized and has its own constant, so the grammar is unambiguous. */
const TermRecord *declare_term(Converter *converter, Term term) {
  TermRecord *record = &converter->terms[term];
  if (record->symbol)
    return record;
  const Module *module = converter->module;
  TermInfo info = kernel_get_term(module->kernel, term);
  Name result = declare_typecode(converter, info.result);
  for (uint32_t i = 0; i < info.arity; i++)
    declare_typecode(converter, kernel_get_input_kind(module->kernel, term, i));
  record->symbol =
      declare_constant(converter, module_get_str(module, get_term_symbol(module, term)->name));
  record->label = add_child_label(converter, result, get_token(converter, record->symbol));
  text_append(converter->out, STR("${\n"));
  Text formula = {};
  for (uint32_t i = 0; i <= info.arity && budget_is_ok(module->budget); i++) {
    if (i + 1 == record->placement)
      text_format(&formula, " %S", get_token(converter, record->symbol));
    if (i == info.arity)
      break;
    Name typecode = declare_typecode(converter, kernel_get_input_kind(module->kernel, term, i));
    Name symbol = get_argument_symbol(converter, typecode, i);
    Name label = add_child_label(converter, record->label, get_token(converter, symbol));
    write_variable(converter, (MetamathVariable){symbol, label}, typecode);
    text_format(&formula, " %S", get_token(converter, symbol));
  }
  text_format(converter->out, "%S $a %S (%S ) $.\n$}\n", get_token(converter, record->label),
              get_token(converter, result), text_to_str(&formula));
  vec_free(&formula);
  return record;
}

static void write_symbol(Converter *converter, Str symbol) {
  module_spend(converter->module, get_byte_cost(symbol.length));
  text_add_byte(&converter->block, ' ');
  text_append(&converter->block, symbol);
}

void write_formula(Converter *converter, NodeId root) {
  const Dag *dag = &converter->dag;
  U32Vector *stack = &converter->worklist; /* a node, then the index of its next child */
  /* Charged in advance, since unfolding can give a formula of exponential size. */
  module_spend(converter->module, (uint64_t)COST_RECORD * dag->nodes.items[root].tree_size);
  stack->count = 0;
  u32_append(stack, (uint32_t[]){root, 0}, 2);
  while (stack->count > 0 && budget_is_ok(dag->budget)) {
    NodeId id = stack->items[stack->count - 2];
    uint32_t index = vec_last(stack)++;
    DagNode node = dag->nodes.items[id];
    if (op_get_type(node.head) == OP_VARIABLE) {
      Name symbol = converter->variables.items[converter->node_variables.items[id]].symbol;
      write_symbol(converter, get_token(converter, symbol));
      stack->count -= 2;
      continue;
    }
    const TermRecord *term = declare_term(converter, op_get_handle(node.head));
    if (index == 0)
      write_symbol(converter, STR("("));
    if (index + 1 == term->placement)
      write_symbol(converter, get_token(converter, term->symbol));
    if (index < node.child_count) {
      u32_append(stack, (uint32_t[]){dag_get_child(dag, id, index), 0}, 2);
    } else {
      write_symbol(converter, STR(")"));
      stack->count -= 2;
    }
  }
}

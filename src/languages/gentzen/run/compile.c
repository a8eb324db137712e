/* From derivations to code. Types are erased, and inner functions are compiled first. */
#include "languages/gentzen/run/code.h"

/* The registers of the loop continuations; variables come after them. */
enum { STATE_REGISTER = 1, REST_REGISTER, RESULT_REGISTER, BODY_REGISTER, FIRST_VARIABLE };

typedef struct {
  CompiledProgram *compiled;
  Program *program;
  VEC(Code *) codes; /* by the index of a derivation, in the current proof */
  uint32_t next_register;
  U32Vector marks, scratch, objects; /* `marks` is by register */
  uint32_t mark;
} Compiler;

#define REGISTERS(...)                                                                             \
  ((Registers){(uint32_t[]){__VA_ARGS__}, COUNT_OF(((uint32_t[]){__VA_ARGS__}))})
#define CHILDREN(...) (const Code *[]){__VA_ARGS__}, COUNT_OF(((const void *[]){__VA_ARGS__}))

static uint32_t get_register(const Variable *variable) { return FIRST_VARIABLE + variable->number; }

static uint32_t new_register(Compiler *compiler) {
  u32_extend(&compiler->marks, compiler->next_register + 1);
  return compiler->next_register++;
}

static Registers view_registers(const U32Vector *words) {
  return (Registers){words->items, words->count};
}

static Registers copy_registers(Compiler *compiler, Registers registers) {
  budget_spend(compiler->program->budget, get_byte_cost(2 * (uint64_t)registers.count));
  return (Registers){arena_copy_items(&compiler->compiled->arena, registers.items, registers.count),
                     registers.count};
}

static void begin_set(Compiler *compiler) {
  compiler->mark++;
  compiler->scratch.count = 0;
}

static void add_to_set(Compiler *compiler, Registers registers) {
  budget_spend(compiler->program->budget, get_byte_cost(registers.count));
  for (uint32_t i = 0; i < registers.count; i++) {
    if (compiler->marks.items[registers.items[i]] != compiler->mark)
      vec_push(&compiler->scratch, registers.items[i]);
    compiler->marks.items[registers.items[i]] = compiler->mark;
  }
}

static Code *make_code(Compiler *compiler, Operator op, Registers operands, const Code **children,
                       uint32_t child_count) {
  constexpr uint32_t FIXED_WORDS = 16; /* headers, a number, a pair */
  CompiledProgram *compiled = compiler->compiled;
  Code *code = arena_new(&compiled->arena, Code, 1);
  uint32_t words = FIXED_WORDS + operands.count;
  begin_set(compiler);
  add_to_set(compiler, operands);
  for (uint32_t i = 0; i < child_count; i++) {
    add_to_set(compiler, children[i]->captured);
    words += 3 + children[i]->captured.count;
  }
  *code = (Code){.op = op,
                 .index = compiled->all.count,
                 .cost = words / FIXED_WORDS,
                 .operands = copy_registers(compiler, operands),
                 .live = copy_registers(compiler, view_registers(&compiler->scratch)),
                 .children = (const Code *const *)arena_copy(
                     &compiled->arena, (const void *)children, sizeof(void *) * child_count),
                 .child_count = child_count};
  code->captured = code->live;
  compiled->max_words = max_u32(compiled->max_words, words);
  vec_push(&compiled->all, code);
  return code;
}

static bool are_registers_equal(const uint32_t *items, Registers registers) {
  return !registers.count || !memcmp(items, registers.items, registers.count * sizeof *items);
}

/* Makes a function of `code`. One that only forwards its arguments needs no closure of its own,
   so passing a function down a long recursion builds no chain. */
static Code *make_function(Compiler *compiler, Code *code, Registers parameters) {
  begin_set(compiler);
  add_to_set(compiler, parameters);
  compiler->scratch.count = 0;
  add_to_set(compiler, code->live);
  code->captured = copy_registers(compiler, view_registers(&compiler->scratch));
  code->parameters = copy_registers(compiler, parameters);
  compiler->compiled->max_parameters =
      max_u32(compiler->compiled->max_parameters, parameters.count);
  const uint32_t *operands = code->operands.items;
  if (code->captured.count == 1 && code->operands.count == parameters.count + 1 &&
      !code->child_count && (code->op == OP_APPLY || code->op == OP_INIT) &&
      are_registers_equal(operands + (code->op == OP_APPLY), parameters))
    code->alias = code->captured.items[0];
  return code;
}

static Code *make_cut(Compiler *compiler, const Code *first, uint32_t value, Code *second) {
  make_function(compiler, second, REGISTERS(value));
  return make_code(compiler, OP_CUT, (Registers){}, CHILDREN(first, second));
}

/* The rules that act on what their functions send get a continuation for it. */
static Code *compile_primitive(Compiler *compiler, Operator op, Registers objects,
                               const Code **functions, uint32_t count) {
  if (op != OP_LEFT && op != OP_RIGHT && op != OP_PAIR && op != OP_MODIFY)
    return make_code(compiler, op, objects, functions, count);
  uint32_t x = new_register(compiler), k = objects.items[objects.count - 1];
  if (op == OP_MODIFY) {
    Code *store = make_code(compiler, OP_STORE, REGISTERS(objects.items[0], x, k), nullptr, 0);
    return make_code(compiler, op, objects,
                     CHILDREN(functions[0], make_function(compiler, store, REGISTERS(x))));
  }
  if (op != OP_PAIR)
    return make_cut(compiler, functions[0], x,
                    make_code(compiler, op, REGISTERS(x, k), nullptr, 0));
  uint32_t y = new_register(compiler);
  Code *second =
      make_cut(compiler, functions[1], y, make_code(compiler, op, REGISTERS(x, y, k), nullptr, 0));
  return make_cut(compiler, functions[0], x, second);
}

static Code *compile_head(Compiler *compiler, const Derivation *step, Registers operands) {
  uint32_t parameters = step->parameters ? step->rule->builds->rule_count : 0;
  uint32_t count = parameters + step->signature->premise_count;
  const Code **children = arena_new(&compiler->compiled->arena, const Code *, count);
  for (uint32_t i = 0; i < count; i++) {
    const Derivation *child =
        i < parameters ? &step->parameters[i] : &step->premises[i - parameters];
    children[i] = compiler->codes.items[child->index];
  }
  if (step->callee)
    return make_code(compiler, OP_APPLY, operands, children, count);
  if (!step->rule) {
    Str literal = get_name_text(compiler->program, step->head.name);
    Code *code = make_code(compiler, step->kind == HEAD_NUMBER ? OP_NUMBER : OP_STRING, operands,
                           nullptr, 0);
    if (step->kind == HEAD_NUMBER)
      code->number = parse_number(literal);
    else
      code->text = str_slice(literal, 1, literal.length - 1);
    return code;
  }
  RuleKind kind = get_entry(compiler->program, step->rule)->kind;
  if (kind == RULE_PRIMITIVE)
    return compile_primitive(compiler, step->rule->number, operands, children, count);
  Operator op = kind == RULE_DEFINED ? OP_CALL : step->rule->builds ? OP_BUILD : OP_ELIMINATE;
  Code *code = make_code(compiler, op, operands, children, count);
  code->rule = step->rule;
  return code;
}

/* Replaces `count` registers from `start` with a new one for their pack. Returns those replaced. */
static Registers pack_registers(Compiler *compiler, U32Vector *registers, uint32_t start,
                                uint32_t count) {
  vec_reserve(registers, 1);
  uint32_t *first = registers->items + start;
  Registers elements = copy_registers(compiler, (Registers){first, count});
  memmove(first + 1, first + count, (registers->count - start - count) * sizeof *first);
  *first = new_register(compiler);
  registers->count += 1 - count;
  return elements;
}

static bool is_reflected(const Use *use) {
  return use->variable->term.side == SIDE_OUTPUT && use->expected.side == SIDE_INPUT;
}

static Code *compile_invocation(Compiler *compiler, const Derivation *step) {
  U32Vector *objects = &compiler->objects;
  uint32_t first = step->callee != nullptr, first_reflected = compiler->next_register;
  objects->count = 0;
  if (step->callee)
    vec_push(objects, get_register(step->callee));
  for (uint32_t i = 0; i < step->use_count; i++)
    vec_push(objects, is_reflected(&step->uses[i]) ? new_register(compiler)
                                                   : get_register(step->uses[i].variable));
  uint32_t reflected = compiler->next_register;
  Registers elements = {};
  if (step->pack_range.present)
    elements =
        pack_registers(compiler, objects, first + step->pack_range.start, step->pack_range.count);
  Code *code = compile_head(compiler, step, view_registers(objects));
  if (step->pack_range.present) {
    make_function(compiler, code, REGISTERS(objects->items[first + step->pack_range.start]));
    code = make_code(compiler, OP_PACK, elements, CHILDREN(code));
  }
  for (uint32_t i = step->use_count;
       reflected > first_reflected && budget_is_ok(compiler->program->budget);) {
    const Use *use = &step->uses[--i];
    if (!is_reflected(use))
      continue;
    reflected--;
    make_function(compiler, code, REGISTERS(reflected));
    code = make_code(compiler, OP_REFLECT, REGISTERS(get_register(use->variable)), CHILDREN(code));
  }
  return code;
}

/* A function takes an elimination's rule parameters, its own functions, and its own objects. */
static Code *compile_function(Compiler *compiler, const Proof *proof, const Derivation *step) {
  Code *code = compile_invocation(compiler, step);
  U32Vector *own = &compiler->objects;
  own->count = 0;
  for (uint32_t i = 0; step == proof->root && i < step->first_number; i++)
    vec_push(own, get_register(&proof->goal.parameters[i]));
  for (uint32_t i = 0; i < step->function_count + step->object_count; i++)
    vec_push(own, get_register(&step->own[i]));
  PackRange pack_range = step->own_pack_range;
  if (pack_range.present) {
    make_function(compiler, code,
                  pack_registers(compiler, own, pack_range.start, pack_range.count));
    code = make_code(compiler, OP_UNPACK, REGISTERS(own->items[pack_range.start]), CHILDREN(code));
  }
  make_function(compiler, code, view_registers(own));
  if (step->forwards)
    code->alias = get_register(step->callee);
  return code;
}

static const Code *compile_proof(Compiler *compiler, const Proof *proof) {
  compiler->codes.count = 0;
  vec_reserve(&compiler->codes, proof->derivation_count);
  compiler->next_register = FIRST_VARIABLE + proof->variable_count;
  u32_extend(&compiler->marks, compiler->next_register);
  Code *code = nullptr;
  for (const Derivation *step = proof->last;
       step && budget_spend(compiler->program->budget, COST_RECORD); step = step->earlier)
    code = compiler->codes.items[step->index] = compile_function(compiler, proof, step);
  return code;
}

static const Code *compile_continuation(Compiler *compiler, Operator op, Registers operands) {
  Code *body = make_code(compiler, OP_APPLY, REGISTERS(BODY_REGISTER), nullptr, 0);
  body->alias = BODY_REGISTER;
  return make_function(compiler, make_code(compiler, op, operands, CHILDREN(body)),
                       REGISTERS(STATE_REGISTER));
}

void compile_program(CompiledProgram *compiled, Program *program) {
  Compiler compiler = {.compiled = compiled, .program = program};
  u32_fill_zeros(&compiler.marks, FIRST_VARIABLE);
  Registers stepping = REGISTERS(REST_REGISTER, STATE_REGISTER, RESULT_REGISTER);
  compiled->count_continuation = compile_continuation(&compiler, OP_COUNT, stepping);
  compiled->fold_continuation = compile_continuation(&compiler, OP_FOLD, stepping);
  compiled->loop_continuation =
      compile_continuation(&compiler, OP_LOOP, REGISTERS(STATE_REGISTER, RESULT_REGISTER));
  compiled->halt =
      make_function(&compiler, make_code(&compiler, OP_HALT, (Registers){}, nullptr, 0),
                    REGISTERS(STATE_REGISTER));
  compiled->bodies = arena_new(&compiled->arena, const Code *, program->rules.count);
  for (uint32_t i = 0; i < program->rules.count; i++) {
    const RuleEntry *entry = program->rules.items[i];
    const Code *body =
        entry->status == STATUS_PROVED ? compile_proof(&compiler, &entry->proof) : nullptr;
    compiled->bodies[i] = body;
    Principal made = entry->cut_positions[0], taken = entry->cut_positions[1];
    if (body && entry->kind == RULE_ELIMINATION && made.position == made.rule->principal &&
        taken.position == taken.rule->principal)
      map_put(&compiled->eliminations, map_make_key(made.rule->number, taken.rule->number),
              body->index + 1);
  }
  compiled->register_count = compiler.marks.count;
  vec_free(&compiler.codes);
  vec_free(&compiler.marks);
  vec_free(&compiler.scratch);
  vec_free(&compiler.objects);
}

void compiled_program_free(CompiledProgram *compiled) {
  arena_free(&compiled->arena);
  vec_free(&compiled->all);
  map_free(&compiled->eliminations);
}

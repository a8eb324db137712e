/* The operators. A step executes one Code and returns the next, or nullptr. */
#include "languages/gentzen/run/state.h"

constexpr uint32_t STEPS_IN_SLICE = 1 << 17;
constexpr uint32_t END_OF_INPUT = 256;

/* To the continuation that is the last operand. */
static inline const Code *send_value(Machine *machine, const Code *code, Value value) {
  machine->arguments[0] = value;
  return apply_closure(machine, get_operand(machine, code, code->operands.count - 1), 1);
}

/* Continues with a child, whose variables are still in their registers. */
static inline const Code *enter_child(Machine *machine, const Code *code, uint32_t child,
                                      Value value) {
  machine->arguments[0] = value;
  return enter_code(machine, code->children[child], 1);
}

static const Code *take_field(Machine *machine, const Code *code, ObjectKind kind, uint32_t field,
                              uint32_t child) {
  const Value *fields = open_object(machine, get_operand(machine, code, 0), kind);
  return fields ? enter_child(machine, code, child, fields[field]) : raise_fault(machine);
}

/* One iteration of `count` or `fold`: the body gets `count` arguments, the state and the rest. */
static const Code *run_iteration(Machine *machine, const Code *code, const Code *continuation,
                                 Value rest, uint32_t count) {
  Value body = make_closure(machine, code->children[0]);
  Value next = allocate_object(&machine->store, OBJECT_CLOSURE, 4);
  Value *fields = get_fields(&machine->store, next);
  fields[0] = make_small(continuation->index);
  fields[1] = rest;
  fields[2] = get_operand(machine, code, 2);
  fields[3] = body;
  machine->arguments[count] = get_operand(machine, code, 1);
  machine->arguments[count + 1] = next;
  return apply_closure(machine, body, count + 2);
}

static const Code *run_count(Machine *machine, const Code *code) {
  uint64_t times;
  if (!read_number(machine, get_operand(machine, code, 0), &times))
    return raise_fault(machine);
  if (times == 0)
    return send_value(machine, code, get_operand(machine, code, 1));
  return run_iteration(machine, code, machine->compiled.count_continuation,
                       make_number(machine, times - 1), 0);
}

/* A string literal is read in place, without a copy. */
static Value make_text(Machine *machine, const Code *literal, uint32_t offset) {
  return offset < literal->text.length
             ? make_binary(machine, OBJECT_TEXT, make_small(literal->index), make_small(offset))
             : NOTHING;
}

static const Code *run_fold(Machine *machine, const Code *code) {
  Value list = get_operand(machine, code, 0), rest;
  const Value *cons = open_object(machine, list, OBJECT_CONS);
  const Value *text = open_object(machine, list, OBJECT_TEXT);
  if (cons) {
    machine->arguments[0] = cons[0];
    rest = cons[1];
  } else if (text) {
    const Code *literal = machine->compiled.all.items[text[0] >> 1];
    machine->arguments[0] = make_small((uint8_t)literal->text.bytes[text[1] >> 1]);
    rest = make_text(machine, literal, (text[1] >> 1) + 1);
  } else {
    return list == NOTHING ? send_value(machine, code, get_operand(machine, code, 1))
                           : raise_fault(machine);
  }
  return run_iteration(machine, code, machine->compiled.fold_continuation, rest, 1);
}

static const Code *run_loop(Machine *machine, const Code *code) {
  Value body = make_closure(machine, code->children[0]);
  Value next = allocate_object(&machine->store, OBJECT_CLOSURE, 3);
  Value *fields = get_fields(&machine->store, next);
  fields[0] = make_small(machine->compiled.loop_continuation->index);
  fields[1] = machine->arguments[2] = get_operand(machine, code, 1);
  fields[2] = body;
  machine->arguments[0] = get_operand(machine, code, 0);
  machine->arguments[1] = next;
  return apply_closure(machine, body, 3);
}

static const Code *run_on_numbers(Machine *machine, const Code *code) {
  uint64_t a, b = 0;
  if (!read_number(machine, get_operand(machine, code, code->op == OP_OUTBYTE), &a) ||
      (code->op == OP_CMP && !read_number(machine, get_operand(machine, code, 1), &b)))
    return raise_fault(machine);
  if (code->op == OP_CMP)
    return code->children[(a >= b) + (a > b)];
  if (code->op == OP_SUCC)
    return send_value(machine, code, make_number(machine, a + 1));
  vec_push(machine->output, (char)(uint8_t)a);
  return send_value(machine, code, NOTHING);
}

static const Code *run_on_cell(Machine *machine, const Code *code) {
  Value *content = open_object(machine, get_operand(machine, code, 0), OBJECT_CELL);
  if (!content)
    return raise_fault(machine);
  if (code->op == OP_STORE)
    return send_value(machine, code, *content = get_operand(machine, code, 1));
  machine->arguments[0] = *content;
  machine->arguments[1] = make_closure(machine, code->children[1]);
  return enter_code(machine, code->children[0], 2);
}

static const Code *run_inbyte(Machine *machine, const Code *code) {
  if (machine->input_read < machine->input.count)
    return send_value(machine, code,
                      make_small((uint8_t)machine->input.items[machine->input_read++]));
  if (machine->input_ended)
    return send_value(machine, code, make_small(END_OF_INPUT));
  machine->state = MACHINE_NEEDS_INPUT;
  machine->code = code;
  return nullptr;
}

/* These two write values from `to` on, and return the end. */
static Value *put_closures(Machine *machine, const Code *code, Value *to) {
  for (uint32_t i = 0; i < code->child_count; i++)
    *to++ = make_closure(machine, code->children[i]);
  return to;
}

static Value *put_operands(const Machine *machine, const Code *code, uint32_t except, Value *to) {
  for (uint32_t i = 0; i < code->operands.count; i++)
    if (i != except)
      *to++ = get_operand(machine, code, i);
  return to;
}

static const Code *run_call(Machine *machine, const Code *code) {
  Value *end = put_closures(machine, code, machine->arguments);
  end = put_operands(machine, code, code->op == OP_APPLY ? 0 : NOT_FOUND, end);
  uint32_t count = end - machine->arguments;
  return code->op == OP_APPLY
             ? apply_closure(machine, get_operand(machine, code, 0), count)
             : enter_code(machine, machine->compiled.bodies[code->rule->number], count);
}

static const Code *run_build(Machine *machine, const Code *code) {
  Value record =
      allocate_object(&machine->store, OBJECT_RECORD, code->child_count + code->operands.count);
  Value *fields = get_fields(&machine->store, record);
  fields[0] = make_small(code->index);
  put_operands(machine, code, code->rule->principal, put_closures(machine, code, fields + 1));
  machine->arguments[0] = record;
  return apply_closure(machine, get_operand(machine, code, code->rule->principal), 1);
}

/* The elimination gets the record's closures, the taker's, the record's objects, the taker's. */
static const Code *run_eliminate(Machine *machine, const Code *code) {
  const CompiledProgram *compiled = &machine->compiled;
  const Value *fields =
      open_object(machine, get_operand(machine, code, code->rule->principal), OBJECT_RECORD);
  const Code *builder = fields ? compiled->all.items[*fields++ >> 1] : nullptr;
  uint32_t found = builder ? map_get(&compiled->eliminations,
                                     map_make_key(builder->rule->number, code->rule->number))
                           : 0;
  if (!found)
    return raise_fault(machine);
  Value *end = machine->arguments;
  for (uint32_t i = 0; i < builder->child_count; i++)
    *end++ = *fields++;
  end = put_closures(machine, code, end);
  for (uint32_t i = 1; i < builder->operands.count; i++)
    *end++ = *fields++;
  end = put_operands(machine, code, code->rule->principal, end);
  return enter_code(machine, compiled->all.items[found - 1], end - machine->arguments);
}

static const Code *run_on_pack(Machine *machine, const Code *code) {
  if (code->op == OP_PACK) {
    Value pack = allocate_object(&machine->store, OBJECT_PACK, code->operands.count);
    read_registers(machine, code->operands, get_fields(&machine->store, pack));
    return enter_child(machine, code, 0, pack);
  }
  const Code *child = code->children[0];
  Value pack = get_operand(machine, code, 0);
  const Value *elements = open_object(machine, pack, OBJECT_PACK);
  if (!elements || get_size(&machine->store, pack) != child->parameters.count)
    return raise_fault(machine);
  write_registers(machine, child->parameters, elements);
  return child;
}

/* The steps that make a value and send it to their last operand. */
static inline Value make_result(Machine *machine, const Code *code) {
  Value first = get_operand(machine, code, 0);
  switch (code->op) {
  case OP_INIT:
    return first;
  case OP_PAIR:
    return make_binary(machine, OBJECT_PAIR, first, get_operand(machine, code, 1));
  case OP_CONS:
    return make_binary(machine, OBJECT_CONS, first, get_operand(machine, code, 1));
  case OP_LEFT:
    return make_unary(machine, OBJECT_LEFT, first);
  case OP_RIGHT:
    return make_unary(machine, OBJECT_RIGHT, first);
  case OP_NEW:
    return make_unary(machine, OBJECT_CELL, first);
  case OP_NUMBER:
    return make_number(machine, code->number);
  case OP_STRING:
    return make_text(machine, code, 0);
  case OP_REFLECT:
    return make_closure(machine, code->children[0]);
  default: /* true, false, nil */
    return NOTHING;
  }
}

static inline const Code *run_step(Machine *machine, const Code *code) {
  switch (code->op) {
  case OP_CUT:
    return enter_child(machine, code, 0, make_closure(machine, code->children[1]));
  case OP_FIRST:
  case OP_SECOND:
    return take_field(machine, code, OBJECT_PAIR, code->op == OP_SECOND, 0);
  case OP_CASE:
    return get_kind(&machine->store, get_operand(machine, code, 0)) == OBJECT_LEFT
               ? take_field(machine, code, OBJECT_LEFT, 0, 0)
               : take_field(machine, code, OBJECT_RIGHT, 0, 1);
  case OP_GET:
    return take_field(machine, code, OBJECT_CELL, 0, 0);
  case OP_NECES:
  case OP_LCOPY:
    read_registers(machine, code->operands, machine->arguments);
    return enter_code(machine, code->children[0], 2);
  case OP_COUNT:
    return run_count(machine, code);
  case OP_FOLD:
    return run_fold(machine, code);
  case OP_LOOP:
    return run_loop(machine, code);
  case OP_SUCC:
  case OP_CMP:
  case OP_OUTBYTE:
    return run_on_numbers(machine, code);
  case OP_MODIFY:
  case OP_STORE:
    return run_on_cell(machine, code);
  case OP_INBYTE:
    return run_inbyte(machine, code);
  case OP_CALL:
  case OP_APPLY:
    return run_call(machine, code);
  case OP_BUILD:
    return run_build(machine, code);
  case OP_ELIMINATE:
    return run_eliminate(machine, code);
  case OP_PACK:
  case OP_UNPACK:
    return run_on_pack(machine, code);
  case OP_HALT:
    machine->state = MACHINE_DONE;
    return nullptr;
  default:
    return send_value(machine, code, make_result(machine, code));
  }
}

MachineState machine_run(Machine *machine, Text *output) {
  if (machine->state == MACHINE_NEEDS_INPUT)
    machine->state = MACHINE_RUNNING;
  machine->output = output;
  const Code *code = machine->state == MACHINE_RUNNING ? machine->code : nullptr;
  for (int32_t fuel = STEPS_IN_SLICE; code && fuel > 0;) {
    if (machine->store.top > machine->store.threshold) {
      store_collect(&machine->store, machine->registers, code->live.items, code->live.count);
      fuel -= (int32_t)(machine->store.top / 4);
      if (!budget_is_ok(machine->budget))
        break;
    }
    fuel -= (int32_t)code->cost;
    code = run_step(machine, code);
  }
  if (code)
    machine->code = code;
  return machine->state;
}

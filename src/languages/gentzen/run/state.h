/* The state of a running program, and its primitive operations. Although the program is well typed,
   every value is checked as it is used: memory safety never depends on the kernel. */
#pragma once

#include "languages/gentzen/run/code.h"
#include "languages/gentzen/run/machine.h"
#include "languages/gentzen/run/value.h"

struct Machine {
  Store store;
  Value *registers, *arguments;
  const Code *code;
  MachineState state;
  CompiledProgram compiled;
  Budget *budget;
  Text input, *output;
  uint32_t input_read;
  bool input_ended;
};

static inline const Code *raise_fault(Machine *machine) {
  machine->state = MACHINE_FAULT;
  return nullptr;
}

static inline Value get_operand(const Machine *machine, const Code *code, uint32_t index) {
  return machine->registers[code->operands.items[index]];
}

/* nullptr if the value is of another kind. */
static inline Value *open_object(const Machine *machine, Value value, ObjectKind kind) {
  return get_kind(&machine->store, value) == kind ? get_fields(&machine->store, value) : nullptr;
}

static inline Value make_unary(Machine *machine, ObjectKind kind, Value field) {
  Value object = allocate_object(&machine->store, kind, 1);
  *get_fields(&machine->store, object) = field;
  return object;
}

static inline Value make_binary(Machine *machine, ObjectKind kind, Value first, Value second) {
  Value object = allocate_object(&machine->store, kind, 2);
  get_fields(&machine->store, object)[0] = first;
  get_fields(&machine->store, object)[1] = second;
  return object;
}

/* Literals are below 2^63, so it would take 2^63 steps of `succ` to overflow. */
static inline Value make_number(Machine *machine, uint64_t number) {
  return number <= SMALL_LIMIT ? make_small((uint32_t)number)
                               : make_binary(machine, OBJECT_LARGE, (Value)number, number >> 32);
}

static inline bool read_number(const Machine *machine, Value value, uint64_t *number) {
  const Value *halves = open_object(machine, value, OBJECT_LARGE);
  *number = halves ? (uint64_t)halves[1] << 32 | halves[0] : value >> 1;
  return halves || is_small(value);
}

static inline void read_registers(const Machine *machine, Registers registers, Value *to) {
  for (uint32_t i = 0; i < registers.count; i++)
    to[i] = machine->registers[registers.items[i]];
}

static inline void write_registers(Machine *machine, Registers registers, const Value *from) {
  for (uint32_t i = 0; i < registers.count; i++)
    machine->registers[registers.items[i]] = from[i];
}

static inline Value make_closure(Machine *machine, const Code *code) {
  if (code->alias)
    return machine->registers[code->alias];
  Value closure = allocate_object(&machine->store, OBJECT_CLOSURE, 1 + code->captured.count);
  Value *fields = get_fields(&machine->store, closure);
  fields[0] = make_small(code->index);
  read_registers(machine, code->captured, fields + 1);
  return closure;
}

/* Enters `code` with the first `count` of the machine's arguments. */
static inline const Code *enter_code(Machine *machine, const Code *code, uint32_t count) {
  if (!code || code->parameters.count != count)
    return raise_fault(machine);
  write_registers(machine, code->parameters, machine->arguments);
  return code;
}

static inline const Code *apply_closure(Machine *machine, Value closure, uint32_t count) {
  const Value *fields = open_object(machine, closure, OBJECT_CLOSURE);
  if (!fields)
    return raise_fault(machine);
  const Code *code = machine->compiled.all.items[fields[0] >> 1];
  write_registers(machine, code->captured, fields + 1);
  return enter_code(machine, code, count);
}

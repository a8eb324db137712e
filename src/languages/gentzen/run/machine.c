/* Starting a program, giving it input, and freeing it. step.c runs it. */
#include "languages/gentzen/run/state.h"

/* Whatever `main` sends to any of its outputs ends the program. */
static void enter_main(Machine *machine, const RuleEntry *main) {
  const Sequent *conclusion = &main->rule.signature.conclusion;
  if (main->kind == RULE_OF_CLASS) { /* it can only build a value and send it */
    machine->state = MACHINE_DONE;
    return;
  }
  Value halt = make_closure(machine, machine->compiled.halt);
  for (uint32_t i = 0; i < conclusion->count; i++)
    machine->arguments[i] = conclusion->terms[i].side == SIDE_INPUT ? NOTHING : halt;
  machine->code =
      enter_code(machine, machine->compiled.bodies[main->rule.number], conclusion->count);
}

Machine *machine_start(Program *program) {
  constexpr uint32_t MAX_LOOP_ARGUMENTS = 3;
  Machine *machine = heap_alloc_zeroed(sizeof *machine);
  CompiledProgram *compiled = &machine->compiled;
  machine->budget = program->budget;
  compile_program(compiled, program);
  /* An elimination is given the arguments of two steps. */
  uint64_t max_arguments = compiled->max_parameters + 2 * (uint64_t)compiled->max_words;
  machine->arguments = heap_alloc_zeroed(sizeof(Value) * (max_arguments + MAX_LOOP_ARGUMENTS));
  machine->registers = heap_alloc_zeroed(sizeof(Value) * (uint64_t)compiled->register_count);
  store_init(&machine->store, compiled->max_words);
  if (budget_is_ok(machine->budget))
    enter_main(machine, program->root->main);
  return machine;
}

void machine_add_input(Machine *machine, Str input, bool end) {
  if (machine->input_read == machine->input.count)
    machine->input_read = machine->input.count = 0;
  text_append(&machine->input, input);
  machine->input_ended |= end;
}

void machine_free(Machine *machine) {
  if (!machine)
    return;
  compiled_program_free(&machine->compiled);
  heap_free(machine->store.words);
  heap_free(machine->registers);
  heap_free(machine->arguments);
  vec_free(&machine->input);
  heap_free(machine);
}

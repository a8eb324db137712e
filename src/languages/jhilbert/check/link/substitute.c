#include "languages/jhilbert/check/link/substitute.h"

#include "languages/jhilbert/check/link/binders.h"
#include "languages/jhilbert/check/link/translate.h"
#include "languages/jhilbert/check/module/diagnose.h"

static const Module *get_interface(const Requirement *required) {
  return required->module->links.items[required->link].interface;
}

static bool check_dummies_closed(const Requirement *required, const Symbol *ours) {
  Module *module = required->module;
  Variable dummy = kernel_check_dummies(module->kernel, ours->handle);
  if (!dummy) {
    binders_record(module);
    return true;
  }
  add_error(module, "unbound-dummy", required->blamed.range,
            "the definition %n cannot stand for a term, as its dummy %w is not bound",
            required->name, dummy);
  note_symbol(module, get_interface(required), required->theirs,
              "the interface declares it as a plain term here");
  record_finding(module, (Finding){FINDING_DUMMY, .dummy = dummy});
  return false;
}

static bool check_binder_annotations(const Requirement *required, const Symbol *ours) {
  Module *module = required->module;
  const Module *interface = get_interface(required);
  Binder expected = kernel_get_binder(interface->kernel, required->theirs->handle);
  if (expected.guessed)
    return true;
  if (kernel_check_binder(module->kernel, ours->handle, expected)) {
    /* Handing an annotated term on to a parameter draws no conclusion from its annotation. */
    if (required->exported || ours->type == SYMBOL_DEFINITION ||
        kernel_get_binder(module->kernel, ours->handle).guessed)
      binders_record(module);
    return true;
  }
  Text annotations = {};
  append_annotations(&annotations, interface, required->theirs->handle, "` and `#@ ");
  add_error(module, "binder-mismatch", required->blamed.range,
            "the interface says `#@ %S`, and that is not so of %n here", text_to_str(&annotations),
            required->name);
  vec_free(&annotations);
  note_symbol(module, interface, required->theirs, "the interface declares the term here");
  if (ours->type == SYMBOL_DEFINITION)
    record_finding(module, (Finding){FINDING_DEFINIENS, .definition = ours->handle});
  else
    note_symbol(module, module, ours, "this file has it from here, with no such annotation");
  return false;
}

bool check_substitute(const Requirement *required, const Symbol *ours) {
  if (kernel_get_dummy(required->module->kernel, ours->handle, 0) &&
      !check_dummies_closed(required, ours))
    return false;
  return check_binder_annotations(required, ours);
}

static const Symbol *find_compound_pair_import(Module *module) {
  for (uint32_t i = 0; i < module->commands.count; i++) {
    const Command *command = &module->commands.items[i];
    for (SymbolId id = command->symbols;
         id < command->symbols_end && module_spend(module, COST_STEP); id++) {
      Symbol *ours = module_get_symbol(module, id);
      if (ours->type == SYMBOL_AXIOM && ours->link &&
          (ours->handle || link_statement(module, ours)) &&
          kernel_has_compound_pair(module->kernel, ours->handle))
        return ours;
    }
  }
  return nullptr;
}

static const Symbol *find_importing_symbol(Module *module, Variable dummy) {
  const Command *command = module_get_command(module);
  for (SymbolId id = command->symbols; id < command->symbols_end; id++) {
    Symbol *ours = module_get_symbol(module, id);
    if (ours->type == SYMBOL_AXIOM && (ours->handle || link_statement(module, ours)) &&
        kernel_has_variable(module->kernel, ours->handle, dummy))
      return ours;
  }
  return nullptr;
}

/* The term takes the dummy to be distinct from every variable, and a loose dummy of the interface
   takes any value, so one dummy cannot stand for both. */
static bool check_fresh_dummy(Module *module, const Link *link, const Symbol *theirs,
                              Variable dummy) {
  if (kernel_get_target_type(module->kernel, dummy) != TARGET_LOOSE)
    return true;
  add_error(module, "unbound-dummy", module->draft.words.items[WORD_LOCATOR].range,
            "the definition %n cannot stand for a term, as its dummy %w also stands for a loose "
            "dummy of the interface",
            get_term_symbol(module, link->terms[theirs->handle])->name, dummy);
  note_symbol(module, link->interface, theirs, "the interface declares it as a plain term here");
  record_finding(module, (Finding){FINDING_DUMMY, .dummy = dummy});
  return false;
}

/* A loose dummy is harmless while any one value without variables will do for it, and nothing
   gives it another. An atomic kind has no such value. */
static bool check_loose_dummy(Module *module, const Link *link, const Symbol *theirs,
                              Variable dummy, const Symbol *paired) {
  const Symbol *holder = find_importing_symbol(module, dummy);
  bool is_atomic =
      kernel_is_atomic(module->kernel, kernel_get_variable(module->kernel, dummy).kind);
  if (!paired && !holder && !is_atomic && !kernel_get_target_type(module->kernel, dummy))
    return true;
  add_error(
      module, "unbound-dummy", module->draft.words.items[WORD_LOCATOR].range,
      "the definition %n cannot stand for a term, as any expression can take the place of its "
      "dummy %w",
      get_term_symbol(module, link->terms[theirs->handle])->name, dummy);
  note_symbol(module, link->interface, theirs, "the interface declares it as a plain term here");
  if (holder)
    note_symbol(module, module, holder, "%n would then hold for every such expression",
                holder->name);
  else if (paired)
    note_symbol(module, module, paired,
                "%n has a distinct pair that can tell such expressions apart", paired->name);
  else if (is_atomic)
    note(module, "every expression of that dummy's kind is a variable, so none is a constant");
  else
    note(module, "a definition of the interface is given the same dummy");
  record_finding(module, (Finding){FINDING_DUMMY, .dummy = dummy});
  return false;
}

bool check_loose_dummies(Module *module, const Link *link) {
  const Symbol *paired = nullptr;
  bool searched = false;
  for (Term term = 1; term < link->interface->table.term_symbols.count; term++) {
    const Symbol *theirs = get_term_symbol(link->interface, term);
    Variable dummy;
    for (uint32_t i = 0; theirs->type == SYMBOL_TERM && module_spend(module, COST_STEP) &&
                         (dummy = kernel_get_dummy(module->kernel, link->terms[term], i));
         i++) {
      if (kernel_get_variable(module->kernel, dummy).fresh) {
        if (!check_fresh_dummy(module, link, theirs, dummy))
          return false;
        continue;
      }
      if (!searched)
        paired = find_compound_pair_import(module);
      searched = true;
      if (!check_loose_dummy(module, link, theirs, dummy, paired))
        return false;
    }
  }
  return true;
}

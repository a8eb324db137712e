#include "languages/jhilbert/check/link/link.h"

#include "languages/jhilbert/check/link/assumptions.h"
#include "languages/jhilbert/check/link/binders.h"
#include "languages/jhilbert/check/link/bound_kinds.h"
#include "languages/jhilbert/check/link/guesses.h"
#include "languages/jhilbert/check/link/parameters.h"
#include "languages/jhilbert/check/link/satisfy.h"
#include "languages/jhilbert/check/link/substitute.h"
#include "languages/jhilbert/check/link/translate.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/module/lookup.h"

static Term add_term(Module *module, const Link *link, Term theirs) {
  const Kernel *kernel = link->interface->kernel;
  TermInfo facts = kernel_get_term(kernel, theirs);
  U32Vector inputs = {};
  for (uint32_t i = 0; i < facts.arity; i++)
    vec_push(&inputs, link->kinds[kernel_get_input_kind(kernel, theirs, i)]);
  module_spend(module, facts.arity);
  Binder binder = kernel_get_binder(kernel, theirs);
  Term term = kernel_add_term(module->kernel, link->kinds[facts.result],
                              make_slice(&inputs, 0, inputs.count), &binder);
  vec_free(&inputs);
  return term;
}

/* It is defined anew, so each import has dummies of its own. */
static Term add_definition(Module *module, const Link *link, const Symbol *theirs, Symbol *ours) {
  if (!link_translate(module, link, &theirs->written, &ours->written))
    return 0;
  U32Vector fresh = {};
  link_list_fresh_variables(module, link, theirs->handle, &fresh);
  Term term = kernel_add_definition(module->kernel, ours->written.groups, ours->written.code,
                                    &(Slice){fresh.items, fresh.count});
  vec_free(&fresh);
  return term;
}

static bool report_clash(Module *module, const Link *link, const Symbol *theirs,
                         const Symbol *ours) {
  Range locator = module->draft.words.items[WORD_LOCATOR].range;
  add_error(module, "duplicate-name", locator, "%n brings %s %n, but that name is taken",
            link->locator, symbol_get_noun(theirs->type), ours->name);
  note_symbol(module, link->interface, theirs, "the interface declares it here");
  note_symbol(module, module, ours, "the earlier one is declared here");
  note_range(module, vec_last(&module->draft.words).range,
             "a prefix here would keep the two apart");
  return false;
}

static bool add_symbol(Module *module, LinkId id, SymbolId theirs_id) {
  const Link *link = &module->links.items[id];
  const Symbol *theirs = module_get_symbol(link->interface, theirs_id);
  if (theirs->type == SYMBOL_JOIN) {
    Symbol join = {SYMBOL_JOIN, .is_alias = theirs->is_alias, .handle = link->kinds[theirs->handle],
                   .link = id, .other = link->kinds[theirs->other]};
    join_kinds(module, join, module->draft.words.items[WORD_LOCATOR].range);
    return true;
  }
  if (theirs->type == SYMBOL_AXIOM && link->keyword == KEYWORD_PARAM)
    return true;
  module_spend(module, COST_OUTPUT);
  Name name = link_prefix_name(module, link->prefix, module_get_str(link->interface, theirs->name));
  const Symbol *earlier = module_lookup(module, get_namespace(theirs->type), name);
  if (earlier)
    return report_clash(module, link, theirs, earlier);
  Symbol *ours =
      module_add(module, (Symbol){theirs->type, .name = name, .link = id, .other = theirs_id});
  if (theirs->type == SYMBOL_KIND) {
    module_set_handle(module, ours, kernel_add_kind(module->kernel));
    link->kinds[theirs->handle] = ours->handle;
  } else if (theirs->type != SYMBOL_AXIOM) {
    module_set_handle(module, ours,
                      theirs->type == SYMBOL_TERM ? add_term(module, link, theirs->handle)
                                                  : add_definition(module, link, theirs, ours));
    link->terms[theirs->handle] = ours->handle;
  }
  return !ours->broken;
}

/* What the interface got from its n-th `param` must be here under our n-th parameter's prefix. */
static bool satisfy_from_parameter(Module *module, LinkId id, const Symbol *theirs) {
  const Module *interface = module->links.items[id].interface;
  Word given = module->draft.words.items[WORD_FIRST_PARAMETER + theirs->link - 1];
  Name prefix = link_get_argument(module, theirs->link)->prefix;
  uint32_t skipped = module_get_str(interface, interface->links.items[theirs->link].prefix).length;
  Str bare =
      theirs->name ? str_slice_from(module_get_str(interface, theirs->name), skipped) : STR("");
  return satisfy_symbol(
      &(Requirement){module, id, theirs, link_prefix_name(module, prefix, bare), given, false});
}

/* Iterates over the interface in order. An export goes on after a mismatch, to list them all. */
static bool walk_interface(Module *module, LinkId id) {
  const Link *link = &module->links.items[id];
  const Module *interface = link->interface;
  bool met = true;
  kernel_begin_renaming(module->kernel);
  for (SymbolId i = 1; i < interface->table.symbols.count && module_spend(module, COST_STEP); i++) {
    const Symbol *theirs = module_get_symbol(interface, i);
    if (theirs->type == SYMBOL_VARIABLE || theirs->type == SYMBOL_PARAMETER)
      continue;
    if (!theirs->link && link->keyword == KEYWORD_EXPORT) {
      module_spend(module, COST_OUTPUT);
      Name name = link_prefix_name(module, link->prefix, module_get_str(interface, theirs->name));
      met &= satisfy_symbol(
          &(Requirement){module, id, theirs, name, module->draft.words.items[WORD_LOCATOR], true});
    } else if (!(theirs->link ? satisfy_from_parameter(module, id, theirs)
                              : add_symbol(module, id, i))) {
      return false;
    }
  }
  return met && budget_is_ok(module->budget);
}

static bool check_parameter_count(Module *module, const Module *interface) {
  const ParsedCommand *draft = &module->draft;
  uint32_t given = draft->words.count - WORD_FIRST_PARAMETER - 1,
           needed = interface->links.count - 1;
  for (uint32_t i = 0; i < given; i++)
    if (!lookup_require(module, draft->words.items[WORD_FIRST_PARAMETER + i], SYMBOL_PARAMETER))
      return false;
  if (given == needed)
    return true;
  Word locator = draft->words.items[WORD_LOCATOR];
  add_error(module, "parameter-mismatch", draft->groups_range,
            "%n takes %u parameter%p, but is given %u", locator.name, needed, given);
  for (uint32_t i = 1; i <= needed; i++) {
    const Link *theirs = &interface->links.items[i];
    report_note(&module->report,
                module_make_span(interface, interface->commands.items[theirs->command].range),
                "parameter %u must provide what %q declares", i,
                module_get_str(interface, theirs->locator));
  }
  return false;
}

/* The interface, or one that it takes as a parameter, in which the first error really lies. */
static const Module *find_root_cause(const Module *interface) {
  for (uint32_t i = 1; i < interface->links.count; i++) {
    const Link *link = &interface->links.items[i];
    if (link->interface_failed && module_find_first_error(interface)->span.start >=
                                      interface->commands.items[link->command].range.start) {
      interface = link->interface;
      i = 0;
    }
  }
  return interface;
}

/* The fix of `hidden-dummy` is in a third file, so it applies from here as well. */
static void repeat_guess_fix(Module *module, const Diagnostic *original) {
  if (!str_is(make_str(original->code), ASSUMPTION_CODES[ASSUMES_GUESS]))
    return;
  for (const Detail *detail = original->first_detail; detail; detail = detail->next)
    if (detail->type == DETAIL_FIX && detail->next)
      report_fix(&module->report, detail->next->span, detail->next->text, "%S", detail->text);
}

/* Passes on the first warning of each code. */
static void repeat_warnings(Module *module, const Report *theirs, Word locator) {
  const Report *ours = &module->report;
  for (uint32_t i = 0; i < theirs->diagnostics.count && budget_is_ok(module->budget); i++) {
    const Diagnostic *warning = &theirs->diagnostics.items[i];
    bool repeated = false;
    for (uint32_t j = module_get_command(module)->diagnostics_end; j < ours->diagnostics.count; j++)
      repeated |= str_is(make_str(ours->diagnostics.items[j].code), warning->code);
    if (repeated || !module_spend(module, COST_LOOKUP))
      continue;
    report_add(&module->report, warning->severity, warning->code,
               module_make_span(module, locator.range), "the interface %n has a warning",
               locator.name);
    report_note(&module->report, warning->span, "%S", warning->message);
    repeat_guess_fix(module, warning);
  }
}

static bool interface_is_sound(Module *module, Link *link, Word locator) {
  Range range = locator.range;
  Name name = locator.name;
  const Module *interface = link->interface;
  if (!interface) {
    module->context->report_missing(module, locator);
    return false;
  }
  if (interface->reading.in_progress) {
    module->reading.in_cycle = true;
    return add_error(module, "import-cycle", range, "%n depends on itself", name);
  }
  if (module_find_first_error(interface)) {
    link->interface_failed = true;
    const Diagnostic *cause = module_find_first_error(find_root_cause(interface));
    add_error(module, cause->code, range, "the interface %n has an error", name);
    report_note(&module->report, cause->span, "%S", cause->message);
    repeat_guess_fix(module, cause);
    return false;
  }
  if (!interface->source.library)
    check_file_readable(&module->report, interface->source.file, module_make_span(module, range));
  repeat_warnings(module, &interface->report, locator);
  repeat_warnings(module, &interface->page_report, locator);
  for (uint32_t i = 1; i < interface->links.count; i++)
    module_get_command(module)->assumes |=
        interface->commands.items[interface->links.items[i].command].assumes;
  return true;
}

/* The loose dummies of ours that the link's renaming has given fresh renaming targets. */
static Slice list_also_fresh(Module *module, const Link *link) {
  U32Vector list = {};
  for (Term theirs = 1; theirs < link->interface->table.term_symbols.count; theirs++) {
    Variable dummy;
    for (uint32_t i = 0; (dummy = kernel_get_dummy(module->kernel, link->terms[theirs], i)) &&
                         module_spend(module, COST_STEP);
         i++)
      if (!kernel_get_variable(module->kernel, dummy).fresh &&
          kernel_get_target_type(module->kernel, dummy) == TARGET_FRESH)
        vec_push(&list, dummy);
  }
  Slice kept = module_copy_words(module, &list);
  vec_free(&list);
  return kept;
}

/* The checks that can run only once every symbol of the interface has its counterpart. */
static bool check_complete_link(Module *module, Link *link, Word locator) {
  link->also_fresh = list_also_fresh(module, link);
  if (!check_loose_dummies(module, link))
    return false;
  report_guesses(module, locator.name, locator.range);
  if (link->keyword != KEYWORD_PARAM)
    parameters_check_statements(module, link);
  if (link->keyword == KEYWORD_IMPORT) {
    list_bound_kinds(module, link);
    binders_check_still_atomic(module, locator.range);
    if (!module_get_command(module)->voids)
      warn_if_import_unbinds(module, link, locator.range);
  }
  return budget_is_ok(module->budget);
}

static bool connect_interface(Module *module, Command *command) {
  const ParsedCommand *draft = &module->draft;
  Word locator = draft->words.items[WORD_LOCATOR];
  Module *interface = module->context->open_interface(module, locator.name);
  if (is_suspended(module->context))
    return false;
  command->link = module->links.count;
  vec_push(&module->links, (Link){draft->keyword, locator.name, vec_last(&draft->words).name,
                                  module->commands.count - 1, interface,
                                  .serial = interface ? interface->validity.serial : 0});
  Link *link = &vec_last(&module->links);
  if (!interface_is_sound(module, link, locator) || !interface ||
      !check_parameter_count(module, interface))
    return false;
  link_add_tables(module, link);
  return link->sound =
             walk_interface(module, command->link) && check_complete_link(module, link, locator);
}

void link_declare(Module *module) {
  const ParsedCommand *draft = &module->draft;
  Command *command = module_get_command(module);
  bool sound = draft->stated && connect_interface(module, command);
  if (is_suspended(module->context))
    return;
  command->incomplete |= !sound && draft->keyword != KEYWORD_EXPORT;
  Symbol *parameter = draft->words.count > WORD_NAME
                          ? lookup_declare(module, draft->words.items[WORD_NAME], SYMBOL_PARAMETER)
                          : nullptr;
  if (parameter && sound) {
    parameter->handle = command->link;
    parameter->broken = false;
  }
}

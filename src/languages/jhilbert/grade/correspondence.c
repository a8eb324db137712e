#include "languages/jhilbert/grade/correspondence.h"

#include "base/memory/scoped.h"
#include "languages/jhilbert/check/link/assumptions.h"
#include "languages/jhilbert/check/link/translate.h"
#include "languages/jhilbert/check/module/diagnose.h"

static bool are_joins_rejected(const Module *module) {
  return select_rejected(module->context->session, make_assumes(1U << ASSUMES_JOIN));
}

static bool uses_rejected_join(const Module *module) {
  return kernel_uses_unchecked_join(module->kernel) && are_joins_rejected(module);
}

ProofError match_claim(const Module *submission, Statement statement, Claim claim) {
  if (!statement)
    return ERROR_REJECTED;
  kernel_reset_join_use(submission->kernel);
  kernel_begin_renaming(submission->kernel);
  ProofError error = kernel_check_statement(submission->kernel, statement, claim).fault;
  return uses_rejected_join(submission) ? ERROR_CONCLUSION : error;
}

/* Two claims that are equal only if some terms unfold alike. All terms are in the one claim, so
   that one renaming of dummies holds for all. */
typedef struct {
  U32Vector actual, expected;
  uint32_t expression_count;
  bool differs;
} TermPairs;

/* Each argument is also an expression by itself, so that the renaming cannot permute them. */
static void add_term_pair(Module *module, TermPairs *pairs, Term actual, Term expected) {
  uint32_t arity = kernel_get_term(module->kernel, actual).arity, start = pairs->actual.count;
  module_spend(module, COST_RECORD * (arity + 1ULL));
  for (uint32_t i = 0; i < arity; i++) {
    Kind kind = kernel_get_input_kind(module->kernel, actual, i);
    vec_push(&pairs->actual, make_op(OP_VARIABLE, kernel_add_variable(module->kernel, kind)));
  }
  for (uint32_t i = 0; i < arity; i++)
    vec_push(&pairs->actual, pairs->actual.items[start + i]);
  for (uint32_t i = start; i < pairs->actual.count; i++)
    vec_push(&pairs->expected, pairs->actual.items[i]);
  vec_push(&pairs->actual, make_op(OP_TERM, actual));
  vec_push(&pairs->expected, make_op(OP_TERM, expected));
  pairs->expression_count += arity + 1;
  pairs->differs |= actual != expected;
}

static bool are_terms_equal(Module *module, const TermPairs *pairs) {
  if (!pairs->differs)
    return true;
  Claim actual = {make_slice(&pairs->actual, 0, pairs->actual.count),
                  .hypothesis_count = pairs->expression_count - 1};
  Claim expected = {make_slice(&pairs->expected, 0, pairs->expected.count),
                    .hypothesis_count = actual.hypothesis_count};
  return match_claim(module, kernel_add_axiom(module->kernel, actual, (Slice){}), expected) ==
         ERROR_NONE;
}

/* Whether the two imports give the same meaning to all that the interface takes as parameters. */
static bool have_equal_arguments(const Correspondence *correspondence, const Link *expected,
                                 const Link *actual) {
  Module *module = correspondence->submission;
  const Link *translation = &correspondence->translation;
  const Module *interface = actual->interface;
  TermPairs pairs = {};
  bool is_equal = true;
  kernel_reset_join_use(module->kernel);
  for (SymbolId id = 1; is_equal && id < interface->table.symbols.count; id++) {
    const Symbol *symbol = module_get_symbol(interface, id);
    if (symbol->link && symbol->type == SYMBOL_KIND) {
      Kind kind = translation->kinds[expected->kinds[symbol->handle]];
      is_equal =
          kind && kernel_require_same_kind(module->kernel, kind, actual->kinds[symbol->handle]);
    } else if (symbol->link && (symbol->type == SYMBOL_TERM || symbol->type == SYMBOL_DEFINITION)) {
      Term term = translation->terms[expected->terms[symbol->handle]];
      add_term_pair(module, &pairs, actual->terms[symbol->handle], term);
      is_equal = term != 0;
    }
    is_equal &= module_spend(module, COST_STEP);
  }
  is_equal = is_equal && !uses_rejected_join(module) && are_terms_equal(module, &pairs);
  vec_free(&pairs.actual);
  vec_free(&pairs.expected);
  return is_equal;
}

/* The submission's import that equals `expected`, or 0. Of several, one with its prefix is best. */
static LinkId find_equal_import(const Correspondence *correspondence, const Link *expected) {
  const Module *submission = correspondence->submission;
  Str prefix = module_get_str(correspondence->task, expected->prefix);
  LinkId found = 0;
  for (LinkId id = 1; id < submission->links.count && module_spend(submission, COST_STEP); id++) {
    const Link *link = &submission->links.items[id];
    bool has_prefix = str_equal(prefix, module_get_str(submission, link->prefix));
    if (link->keyword != KEYWORD_IMPORT || !link->sound || link->interface != expected->interface ||
        link->missing.count > expected->missing.count || correspondence->task_links.items[id] ||
        (found && !has_prefix) || !have_equal_arguments(correspondence, expected, link))
      continue;
    found = id;
    if (has_prefix)
      break;
  }
  return found;
}

static Term copy_definition(Correspondence *correspondence, const Symbol *definition) {
  Module *module = correspondence->submission;
  Claim claim;
  if (!link_translate(module, &correspondence->translation, &definition->written, &claim))
    return 0;
  SCOPED_VEC U32Vector fresh = {};
  link_list_fresh_variables(module, &correspondence->translation, definition->handle, &fresh);
  return kernel_add_definition(module->kernel, claim.groups, claim.code,
                               &(Slice){fresh.items, fresh.count});
}

/* `import` is the submission's import that equals the one that brought the symbol, or nullptr. */
static void translate_symbol(Correspondence *correspondence, const Symbol *symbol,
                             const Link *import) {
  const Link *translation = &correspondence->translation;
  bool is_term = symbol->type == SYMBOL_TERM || symbol->type == SYMBOL_DEFINITION;
  if (symbol->type == SYMBOL_JOIN) {
    if (symbol->is_alias && !import)
      translation->kinds[symbol->other] = translation->kinds[symbol->handle];
  } else if (import && symbol->type == SYMBOL_KIND) {
    Kind kind = import->kinds[module_get_symbol(import->interface, symbol->other)->handle];
    translation->kinds[symbol->handle] = kind;
    correspondence->task_kinds.items[kind] = symbol->handle;
  } else if (import && is_term) {
    translation->terms[symbol->handle] =
        import->terms[module_get_symbol(import->interface, symbol->other)->handle];
  } else if (symbol->type == SYMBOL_DEFINITION && !symbol->broken) {
    translation->terms[symbol->handle] = copy_definition(correspondence, symbol);
  }
}

static void translate_command(Correspondence *correspondence, const Command *command) {
  const Module *task = correspondence->task;
  const Link *link = &task->links.items[command->link];
  LinkId id =
      link->keyword == KEYWORD_IMPORT && link->sound ? find_equal_import(correspondence, link) : 0;
  if (id)
    correspondence->task_links.items[id] = command->link;
  for (SymbolId symbol = command->symbols;
       symbol < command->symbols_end && module_spend(task, COST_STEP); symbol++)
    translate_symbol(correspondence, module_get_symbol(task, symbol),
                     id ? &correspondence->submission->links.items[id] : nullptr);
}

/* Whether the command joins two kinds that the task keeps apart. */
static bool has_foreign_join(Correspondence *correspondence, const Command *command) {
  uint32_t *kinds = correspondence->task_kinds.items;
  for (SymbolId id = command->symbols; id < command->symbols_end; id++) {
    const Symbol *join = module_get_symbol(correspondence->submission, id);
    if (join->type != SYMBOL_JOIN)
      continue;
    if (join->is_alias && !kinds[join->other])
      kinds[join->other] = kinds[join->handle];
    else if (!kinds[join->handle] || !kinds[join->other] ||
             !kernel_is_same_kind(correspondence->task->kernel, kinds[join->handle],
                                  kinds[join->other]))
      return true;
  }
  return false;
}

/* Even an import that fails may have brought a part of its interface. */
static bool is_foreign_import(const Correspondence *correspondence, const Command *command) {
  return command->link && !correspondence->task_links.items[command->link] &&
         command->symbols < command->symbols_end &&
         module_get_symbol(correspondence->submission, command->symbols)->link;
}

static void invalidate_from(Correspondence *correspondence, uint32_t first, uint32_t cause) {
  if (first >= correspondence->first_invalid)
    return;
  correspondence->first_invalid = first;
  correspondence->cause = cause;
}

/* A foreign import can change the meaning of what follows by its terms alone. A foreign join also
   affects the comparison of earlier theorems, unless the kernel records each use of it. */
static void validate_command(Correspondence *correspondence, uint32_t index) {
  Module *module = correspondence->submission;
  const Command *command = &module->commands.items[index];
  bool is_recorded = command->keyword == KEYWORD_KINDBIND &&
                     (command->assumes >> ASSUMES_JOIN & 1) && are_joins_rejected(module);
  if (is_foreign_import(correspondence, command)) {
    add_error(module, "foreign-import", command->range,
              "the task does not import %n with these parameters, or not this often",
              module->links.items[command->link].locator);
    invalidate_from(correspondence, index, index);
  }
  if (has_foreign_join(correspondence, command) && !is_recorded) {
    add_error(module, "kinds-joined", command->range, "this joins kinds that the task keeps apart");
    invalidate_from(correspondence, 0, index);
  }
  if (command->voids || (command->taints && are_joins_rejected(module)))
    invalidate_from(correspondence, index, index);
}

Correspondence find_correspondence(Module *task, Module *submission) {
  Correspondence correspondence = {
      task, submission, {.interface = task}, .first_invalid = NOT_FOUND};
  link_add_tables(submission, &correspondence.translation);
  u32_fill_zeros(&correspondence.task_links, submission->links.count);
  u32_fill_zeros(&correspondence.task_kinds, submission->table.kind_names.count);
  for (uint32_t i = 0; i < task->commands.count && module_spend(task, COST_STEP); i++)
    translate_command(&correspondence, &task->commands.items[i]);
  for (uint32_t i = 0; i < submission->commands.count && module_spend(task, COST_STEP); i++)
    validate_command(&correspondence, i);
  return correspondence;
}

void correspondence_free(Correspondence *correspondence) {
  vec_free(&correspondence->task_links);
  vec_free(&correspondence->task_kinds);
}

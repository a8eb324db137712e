#include "languages/jhilbert/check/declare/declare.h"
#include "base/memory/scoped.h"

#include "languages/jhilbert/check/declare/theorem.h"
#include "languages/jhilbert/check/link/assumptions.h"
#include "languages/jhilbert/check/link/binders.h"
#include "languages/jhilbert/check/link/link.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/module/lookup.h"

/* The kind that a word names, or 0. Only the command's first error is reported. */
static Kind resolve_kind(Module *module, Word word) {
  const Symbol *kind = module->draft.stated ? lookup_require(module, word, SYMBOL_KIND) : nullptr;
  module->draft.stated = kind != nullptr;
  return kind ? kind->handle : 0;
}

static void declare_kind(Module *module, const ParsedCommand *draft) {
  Symbol *kind = lookup_declare(module, draft->words.items[0], SYMBOL_KIND);
  if (kind && draft->stated)
    module_set_handle(module, kind, kernel_add_kind(module->kernel));
}

/* An alias is a new kind that is joined at once, so each variable keeps the name it was given. */
static void declare_kindbind(Module *module, const ParsedCommand *draft) {
  Kind old = resolve_kind(module, draft->words.items[0]);
  Word word = draft->words.items[1];
  Symbol *other = module_lookup(module, SPACE_KIND, word.name);
  if (!other) {
    other = lookup_declare(module, word, SYMBOL_KIND);
    module_set_handle(module, other, old ? kernel_add_kind(module->kernel) : 0);
    if (old)
      module_join(module,
                  (Symbol){SYMBOL_JOIN, .is_alias = true, .handle = old, .other = other->handle},
                  false);
  } else if (old && other->handle) {
    Range both = {draft->words.items[0].range.start, word.range.end};
    /* No other join changes which kinds are atomic. */
    bool is_mixed =
        kernel_is_atomic(module->kernel, old) != kernel_is_atomic(module->kernel, other->handle);
    join_kinds(module, (Symbol){SYMBOL_JOIN, .handle = old, .other = other->handle}, both);
    if (is_mixed)
      binders_check_still_atomic(module, both);
  }
}

static void declare_variables(Module *module, const ParsedCommand *draft) {
  Kind kind = resolve_kind(module, draft->words.items[0]);
  for (uint32_t i = 1; i < draft->words.count && budget_is_ok(module->budget); i++) {
    Symbol *variable = lookup_declare(module, draft->words.items[i], SYMBOL_VARIABLE);
    if (variable && kind)
      module_set_handle(module, variable, kernel_add_variable(module->kernel, kind));
  }
}

static void declare_term(Module *module, const ParsedCommand *draft) {
  Kind result = resolve_kind(module, draft->words.items[0]);
  Symbol *term = lookup_declare(module, draft->words.items[1], SYMBOL_TERM);
  SCOPED_VEC U32Vector inputs = {};
  for (uint32_t i = 2; i < draft->words.count; i++)
    vec_push(&inputs, resolve_kind(module, draft->words.items[i]));
  if (term && draft->stated)
    module_set_handle(
        module, term,
        binders_add_term(module, term->name, result, make_slice(&inputs, 0, inputs.count)));
}

/* Puts the definition's arguments in the draft's groups. */
static bool list_arguments(Module *module, ParsedCommand *draft) {
  module->table.pass++;
  for (uint32_t i = 1; i < draft->words.count; i++) {
    Word word = draft->words.items[i];
    const Symbol *variable = lookup_require(module, word, SYMBOL_VARIABLE);
    if (!variable)
      return false;
    if (module_get_meaning(module, word.name)->seen == module->table.pass)
      return add_error(module, "duplicate-name", word.range,
                       "%n is already an argument of this definition", word.name);
    module_get_meaning(module, word.name)->seen = module->table.pass;
    vec_push(&draft->groups, variable->handle);
  }
  return true;
}

static void declare_definition(Module *module, ParsedCommand *draft) {
  bool sound = draft->stated && list_arguments(module, draft);
  Symbol *definition = lookup_declare(module, draft->words.items[0], SYMBOL_DEFINITION);
  if (!definition || !sound)
    return;
  Claim claim = get_parsed_claim(draft);
  definition->written = module_copy_claim(module, claim);
  module_set_handle(module, definition,
                    kernel_add_definition(module->kernel, claim.groups, claim.code, nullptr));
}

/* The kernel that needs it as an axiom is the importer's. */
static void declare_statement(Module *module, const ParsedCommand *draft) {
  Symbol *statement = lookup_declare(module, draft->words.items[0], SYMBOL_AXIOM);
  if (!statement || !draft->stated)
    return;
  statement->written = module_copy_claim(module, get_parsed_claim(draft));
  statement->broken = false;
}

static void report_misplaced(Module *module, Keyword keyword) {
  const Command *command = module_get_command(module);
  Token word = lex_token(module_get_text(module), command->range.start);
  Range range = {word.start, word.end};
  if (find_keyword(get_token_text(module_get_text(module), word)) != keyword)
    return; /* it is only a guess at an unknown command, which has its error */
  report_truncate(&module->report, command->diagnostics_end);
  add_error(module, "misplaced-command", range, "`%s` belongs in %s, and this is %s",
            KEYWORDS[keyword].word, module->source.is_interface ? "a proof file" : "an interface",
            module->source.is_interface ? "an interface" : "a proof file");
  if (module->source.is_wiki)
    note(module, "a page is an interface if it lies below a directory `Interface`");
  else if (module->source.is_interface)
    note(module, "an interface (.jhi) only states; a proof file (.jh) proves");
  else
    note(module, "a proof file (.jh) assumes only what it imports (.jhi)");
  if (keyword == KEYWORD_IMPORT || keyword == KEYWORD_PARAM) {
    Str other =
        make_str(KEYWORDS[module->source.is_interface ? KEYWORD_PARAM : KEYWORD_IMPORT].word);
    add_fix(module, range.start, range.end, other, "change it to %q", other);
  }
}

static void dispatch_command(Module *module, ParsedCommand *draft, bool was_parsed) {
  bool named =
      draft->words.count > (draft->keyword == KEYWORD_KINDBIND || draft->keyword == KEYWORD_TERM);
  if (is_link_keyword(draft->keyword))
    link_declare(module);
  else if (!named)
    return;
  else if (draft->keyword == KEYWORD_THM)
    declare_theorem(module, was_parsed);
  else if (draft->keyword == KEYWORD_STMT)
    declare_statement(module, draft);
  else if (draft->keyword == KEYWORD_VAR)
    declare_variables(module, draft);
  else if (draft->keyword == KEYWORD_DEF)
    declare_definition(module, draft);
  else if (draft->keyword == KEYWORD_TERM)
    declare_term(module, draft);
  else if (draft->keyword == KEYWORD_KIND)
    declare_kind(module, draft);
  else
    declare_kindbind(module, draft);
}

void declare_begin(Module *module, uint32_t start) {
  module_resume(module);
  kernel_reset_join_use(module->kernel);
  vec_push(&module->commands,
           (Command){.range = {start, start},
                     .incomplete = module->commands.count && module_get_command(module)->incomplete,
                     .symbols = module->table.symbols.count,
                     .symbols_end = module->table.symbols.count,
                     .diagnostics_end = module->report.diagnostics.count});
}

bool declare_draft(Module *module, bool was_parsed) {
  ParsedCommand *draft = &module->draft;
  Command *command = module_get_command(module);
  const KeywordInfo *keyword = &KEYWORDS[draft->keyword];
  command->keyword = draft->keyword;
  if (draft->words.count > 0) {
    Word name = draft->words.items[0];
    uint32_t start = command->range.start;
    command->name = (Word){name.name, {name.range.start - start, name.range.end - start}};
  }
  if (keyword->word &&
      !(module->source.is_interface ? keyword->in_interface : keyword->in_proof_file)) {
    report_misplaced(module, draft->keyword);
    was_parsed = draft->stated = draft->complete = false;
  }
  if (budget_is_ok(module->budget))
    dispatch_command(module, draft, was_parsed);

  if (is_suspended(module->context)) {
    report_truncate(&module->report, command->diagnostics_end);
    module->commands.count--;
    return false;
  }
  for (uint32_t i = command->diagnostics_end; i < module->report.diagnostics.count; i++)
    command->failed |= module->report.diagnostics.items[i].severity == SEVERITY_ERROR;
  if (kernel_uses_unchecked_join(module->kernel) &&
      (command->link || command->keyword == KEYWORD_THM))
    command->assumes |= 1U << ASSUMES_JOIN;
  command->silenced = draft->silenced;
  command->flagged |=
      draft->silenced || module->report.diagnostics.count > command->diagnostics_end;
  command->diagnostics_end = module->report.diagnostics.count;
  command->revision = kernel_get_revision(module->kernel);
  return true;
}

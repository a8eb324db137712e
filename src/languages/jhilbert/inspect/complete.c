/* Completions: the names that can stand at the cursor. In a proof, the steps that fit come first.
 */
#include "languages/jhilbert/check/module/lookup.h"
#include "languages/jhilbert/inspect/classify.h"
#include "languages/jhilbert/inspect/queries.h"

typedef struct {
  Completions answer;
  Module *module;
  const Classifier *classifier;
  Map offered; /* the names of the steps that fit */
} Completer;

static void reply_symbol(Completer *completer, const Symbol *symbol) {
  Module *module = completer->module;
  Text detail = {};
  text_append(&detail, str_slice_from(make_str(symbol_get_noun(symbol->type)), STR("a ").length));
  if (symbol->type == SYMBOL_VARIABLE)
    text_format(
        &detail, ": %S",
        module_get_kind_name(module, kernel_get_variable(module->kernel, symbol->handle).kind));
  reply_completion(completer->answer.session, module_get_str(module, symbol->name),
                   symbol_get_role(symbol->type), text_to_str(&detail), (DisplayExpr){});
  vec_free(&detail);
}

/* Those that start with what is typed, or those that only contain it. The nearest come first. */
static void reply_symbols(Completer *completer, uint32_t expected, bool at_start) {
  const Module *module = completer->module;
  for (uint32_t i = completer->classifier->command; i-- > 0;) {
    const Command *command = &module->commands.items[i];
    for (SymbolId id = command->symbols; id < command->symbols_end; id++) {
      const Symbol *symbol = module_get_symbol(module, id);
      Str name = module_get_str(module, symbol->name);
      if (!(expected >> symbol->type & 1) || symbol->broken ||
          map_get(&completer->offered, symbol->name))
        continue;
      uint32_t found_at = completions_find(&completer->answer, name);
      if (found_at == NOT_FOUND || (found_at == 0) != at_start ||
          ((expected & EXPECT_LABEL) && names_find(&completer->classifier->labels, name)))
        continue;
      if (!completions_reserve_item(&completer->answer, false))
        return;
      reply_symbol(completer, symbol);
    }
  }
}

static void reply_labels(Completer *completer) {
  const Names *labels = &completer->classifier->labels;
  for (Name label = 1; label < names_get_bound(labels); label++) {
    Str name = names_get_str(labels, label);
    if (!map_get(&completer->offered, names_find(&completer->module->table.names, name)) &&
        completions_find(&completer->answer, name) != NOT_FOUND &&
        completions_reserve_item(&completer->answer, false))
      reply_completion(completer->answer.session, name, ROLE_LABEL, STR("hypothesis"),
                       (DisplayExpr){});
  }
}

static void reply_names(Completer *completer, uint32_t expected) {
  if (expected & EXPECT_LABEL)
    reply_labels(completer);
  reply_symbols(completer, expected, true);
  reply_symbols(completer, expected, false);
}

static void reply_keywords(const Completer *completer) {
  for (Keyword keyword = KEYWORD_THM; keyword < KEYWORD_COUNT; keyword++) {
    const KeywordInfo *info = &KEYWORDS[keyword];
    if ((completer->module->source.is_interface ? info->in_interface : info->in_proof_file) &&
        completions_find(&completer->answer, make_str(info->word)) == 0)
      reply_completion(completer->answer.session, make_str(info->word), ROLE_KEYWORD,
                       make_str(info->form), (DisplayExpr){});
  }
}

void inspect_completions(Session *session, Module *module, StepCompleter complete_steps) {
  File *file = module->source.file;
  uint32_t offset = session_get_cursor(session, file);
  Classifier classifier = {module, .command = module_find_command(module, offset)};
  bool in_command = classifier.command != NOT_FOUND;
  Token token =
      in_command ? classify_until(&classifier, offset) : (Token){TOKEN_END, offset, offset};
  bool in_comment = token.type == TOKEN_COMMENT;
  Span word = token.type == TOKEN_WORD ? (Span){file, token.start, token.end}
                                       : (Span){file, offset, offset};
  Completer completer = {completions_begin(session, word, offset), module,
                         .classifier = &classifier};
  uint32_t expected = in_command ? classify_get_expected(&classifier) : 0;
  /* An interface's own statements are not in its kernel, even if it holds a misplaced proof. */
  if (expected == EXPECT_STEP && !in_comment && !module->source.is_interface)
    complete_steps(&completer.answer, module, classifier.command, (Range){word.start, word.end},
                   &completer.offered);

  if (!in_comment && expected)
    reply_names(&completer, expected);
  else if (!in_comment && classifier.headed.count == 0)
    reply_keywords(&completer);
  completions_end(&completer.answer);
  map_free(&completer.offered);
  classify_free(&classifier);
  module_resume(module);
}

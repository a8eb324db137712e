#include "languages/jhilbert/check/link/guesses.h"

#include "base/text/scan.h"
#include "languages/jhilbert/check/link/assumptions.h"
#include "languages/jhilbert/check/link/binders.h"
#include "languages/jhilbert/check/module/diagnose.h"

/* An edit can leave the recorded index stale, so the command at that index is examined. Every
   command that depends on a guess is read again after an edit before it. */
static bool is_reported(const Module *module, Term term) {
  uint32_t number = map_get(&module->reading.guess_reporters, term);
  if (number == 0 || number >= module->commands.count)
    return false;
  const Command *reporter = &module->commands.items[number - 1];
  return reporter->assumes >> ASSUMES_GUESS & 1 && slice_contains(reporter->relied_on, term);
}

static Str detect_line_ending(Str text, uint32_t line_end) {
  return str_starts_with(str_slice_from(text, line_end), STR("\r\n")) ? STR("\r\n") : STR("\n");
}

/* Inserts `annotation` on a line of its own after the `term` command that declares `symbol`.
   If a command or a wiki page's `</jh>` follows on the same line, the line is split there. */
static void add_annotation_fix(Module *module, const Symbol *symbol, Str annotation) {
  const Module *interface = symbol_get_module(module, &symbol);
  if (interface->source.library)
    return;
  uint32_t command_end = interface->commands.items[symbol->command].range.end;
  Str file = file_get_text(interface->source.file), code = module_get_text(interface);
  Scanner line = {file, command_end};
  scan_rest_of_line(&line);
  module_spend(module, get_byte_cost(line.at - command_end));
  bool ends_line =
      line.at <= code.length &&
      str_equal(str_slice(file, command_end, line.at), str_slice(code, command_end, line.at)) &&
      lex_token(str_slice(code, 0, line.at), command_end).type == TOKEN_END;
  Str line_ending = detect_line_ending(file, line.at);
  uint32_t offset = ends_line ? line.at : command_end;
  Text inserted = {};
  text_format(&inserted, "%S#@ %S%S", line_ending, annotation, ends_line ? STR("") : line_ending);
  report_fix(&module->report, module_make_span(interface, (Range){offset, offset}),
             text_to_str(&inserted), "add `#@ %S` to `%S`", annotation, module_get_path(interface));
  vec_free(&inserted);
}

static void report_guess(Module *module, Name subject, Range range, Term term) {
  const Symbol *symbol = get_term_symbol(module, term), *declared = symbol;
  const Module *interface = symbol_get_module(module, &declared);
  report_assumption(module, ASSUMES_GUESS, range, "%n relies on a guess that %n binds a variable",
                    subject, symbol->name);
  Text annotation = {};
  append_annotations(&annotation, module, term, "");
  note_symbol(module, module, symbol,
              "if that is right, add `#@ %S` to `%S`, after this `term` command",
              text_to_str(&annotation), module_get_path(interface));
  add_annotation_fix(module, symbol, text_to_str(&annotation));
  vec_free(&annotation);
}

void report_guesses(Module *module, Name subject, Range range) {
  Slice relied_on = module_get_command(module)->relied_on;
  for (uint32_t i = 0; i < relied_on.count; i++) {
    Term term = relied_on.words[i];
    if (!kernel_get_binder(module->kernel, term).guessed)
      continue;
    record_assumption(module, ASSUMES_GUESS);
    if (is_reported(module, term))
      continue;
    map_put(&module->reading.guess_reporters, term, module->commands.count);
    report_guess(module, subject, range, term);
  }
}

void suggest_same_variable(Module *module, Kind kind) {
  Kernel *kernel = module->kernel;
  const Command *import = module_get_command(module);
  for (SymbolId id = import->symbols;
       id < module->table.symbols.count && module_spend(module, COST_STEP); id++) {
    const Symbol *symbol = module_get_symbol(module, id), *declared = symbol;
    Term term = symbol->handle;
    if (symbol->type != SYMBOL_TERM || !term || kernel_get_term(kernel, term).arity != 1 ||
        !kernel_get_binder(kernel, term).guessed ||
        !kernel_require_same_kind(kernel, kernel_get_term(kernel, term).result, kind) ||
        !kernel_is_atomic(kernel, kernel_get_input_kind(kernel, term, 0)))
      continue;
    const Module *interface = symbol_get_module(module, &declared);
    Text annotation = {};
    text_format(&annotation, "same-variable %S", module_get_str(interface, declared->name));
    note_symbol(module, module, symbol,
                "if %n only gives a variable another kind, it needs an annotation", symbol->name);
    add_annotation_fix(module, symbol, text_to_str(&annotation));
    vec_free(&annotation);
    return;
  }
}

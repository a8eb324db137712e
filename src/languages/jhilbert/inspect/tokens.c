/* Highlighting and the outline. */
#include "base/protocol/reply.h"
#include "base/text/scan.h"
#include "languages/jhilbert/inspect/classify.h"
#include "languages/jhilbert/inspect/queries.h"

typedef struct {
  Classifier classifier;
  uint32_t at;
  Token token;    /* the one after the prose that is being given */
  bool has_token; /* whether that is so */
} Highlighter;

static bool is_within_line(uint32_t byte) { return !is_line_end(byte); }

/* On a wiki page, what the reader sees as blank is prose and tags. It shows as comments. */
static bool read_prose(Highlighter *highlighter, Highlight *prose) {
  Str page = file_get_text(highlighter->classifier.module->source.file);
  Scanner gap = {str_slice(page, 0, highlighter->token.start), highlighter->at};
  scan_while(&gap, is_ascii_space);
  uint32_t start = gap.at;
  if (!scan_while(&gap, is_within_line))
    return false;
  *prose = (Highlight){ROLE_COMMENT, start, highlighter->at = gap.at};
  return true;
}

static bool read_highlight(void *context, Highlight *next) {
  Highlighter *highlighter = context;
  Classifier *classifier = &highlighter->classifier;
  Module *module = classifier->module;
  if (!highlighter->has_token)
    highlighter->token = lex_any_token(module_get_text(module), highlighter->at);
  highlighter->has_token = module->source.is_wiki && read_prose(highlighter, next);
  Token token = highlighter->token;
  if (highlighter->has_token || token.type == TOKEN_END)
    return highlighter->has_token;
  uint32_t following = classifier->command + 1;
  if (following < module->commands.count &&
      module->commands.items[following].range.start <= token.start) {
    classify_free(classifier);
    *classifier = (Classifier){module, .command = following};
  }
  Classified found = classify_token(classifier, token);
  *next = (Highlight){found.has_role ? found.role : ROLE_PUNCTUATION, token.start, token.end};
  highlighter->at = token.end;
  return true;
}

void inspect_tokens(Session *session, Module *module) {
  uint32_t command =
      module_find_command(module, session_get_lines(session, module->source.file).start);
  Highlighter highlighter = {.classifier = {module, .command = command}};
  highlighter.at = command == NOT_FOUND ? 0 : module->commands.items[command].range.start;
  reply_tokens(session, module->source.file, read_highlight, &highlighter);
  classify_free(&highlighter.classifier);
}

void inspect_outline(Session *session, Module *module) {
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t i = 0; i < module->commands.count; i++) {
    const Command *command = &module->commands.items[i];
    for (SymbolId id = command->symbols; id < command->symbols_end; id++) {
      const Symbol *symbol = module_get_symbol(module, id);
      if (symbol->name && !symbol->link && symbol->type != SYMBOL_VARIABLE)
        reply_outline_item(session, module_get_str(module, symbol->name),
                           symbol_get_role(symbol->type), symbol_get_span(module, symbol),
                           module_make_span(module, command->range));
    }
  }
  json_end_array(&session->reply.value);
}

/* The text is the proof file's own, with `param` for `import`, and `stmt` for `thm` less its labels
   and its proof. The kernel checks it when it is exported, so nothing here is trusted. */
#include "languages/jhilbert/inspect/interface.h"

#include "base/text/scan.h"
#include "languages/jhilbert/check/files/workspace.h"
#include "languages/jhilbert/check/module/diagnose.h"
#include "languages/jhilbert/check/verdict/verdict.h"
#include "languages/jhilbert/explain/explain.h"

typedef struct {
  Module *module;
  Str text;
  Text *out;
  uint32_t position; /* the text before it has been copied or skipped */
} Writer;

/* The last token of the word or list that starts with `token`. */
static Token skip_expression(Str text, Token token) {
  for (uint32_t depth = 0;; token = lex_token(text, token.end)) {
    depth += token.type == TOKEN_OPEN;
    depth -= token.type == TOKEN_CLOSE;
    if (depth == 0 || token.type == TOKEN_END)
      return token;
  }
}

static Token get_next_token(const Writer *writer, Token token) {
  return lex_token(writer->text, token.end);
}

static bool is_crlf(Str text, uint32_t at) {
  return str_starts_with(str_slice_from(text, at), STR("\r\n"));
}

/* Copies blanks and comments as they are, but for line ends. An interface has no proofs for
   `#@ avoids` to describe, so that becomes a plain comment. */
static void copy_token(Writer *writer, Token token) {
  for (; writer->position < token.start; writer->position++) {
    char byte = writer->text.bytes[writer->position];
    if (!is_crlf(writer->text, writer->position))
      text_add_byte(writer->out, byte == '\r' ? '\n' : byte);
  }
  Str word = get_token_text(writer->text, token);
  if (token.type == TOKEN_COMMENT && str_starts_with(word, STR("#@")) &&
      str_is(get_token_text(word, lex_token(word, 2)), "avoids"))
    text_format(writer->out, "#%S", str_slice_from(word, 2));
  else
    text_append(writer->out, word);
  writer->position = token.end;
}

static void copy_until(Writer *writer, uint32_t end) {
  Token token;
  while ((token = lex_any_token(writer->text, writer->position)).start < end)
    copy_token(writer, token);
  copy_token(writer, (Token){TOKEN_END, end, end});
}

/* Skips the text before `end`, but for its comments. */
static void skip_until(Writer *writer, uint32_t end) {
  for (Token token = lex_any_token(writer->text, writer->position); token.start < end;
       token = lex_any_token(writer->text, token.end)) {
    if (token.type != TOKEN_COMMENT)
      continue;
    writer->position = token.start;
    copy_token(writer, token);
    text_append(writer->out, STR("\n  "));
  }
  writer->position = end;
}

/* Separates `token` from the output so far by a space, a line end or one empty line, as the text
   does. The prose of a wiki page has left longer gaps. */
static void write_separator(Writer *writer, Token token) {
  uint32_t line_count = 0;
  for (; writer->position < token.start; writer->position++)
    line_count += is_line_end((uint8_t)writer->text.bytes[writer->position]) &&
                  !is_crlf(writer->text, writer->position);
  if (writer->out->count == 0)
    return;
  if (line_count == 0 && token.type == TOKEN_COMMENT)
    text_append(writer->out, STR("  "));
  else
    text_append(writer->out, line_count > 1 ? STR("\n\n") : STR("\n"));
}

/* Copies the comments before the next command, and returns its keyword. */
static Token copy_comments(Writer *writer) {
  Token token;
  while ((token = lex_any_token(writer->text, writer->position)).type == TOKEN_COMMENT) {
    write_separator(writer, token);
    copy_token(writer, token);
  }
  return token;
}

static Meaning *get_token_meaning(const Writer *writer, Token token) {
  Name name = module_intern(writer->module, get_token_text(writer->text, token));
  return module_get_meaning(writer->module, name);
}

/* A theorem keeps only the pairs of the variables in its claim, which are those marked as seen. */
static void write_groups(Writer *writer, Token open) {
  Text *out = writer->out;
  uint32_t list_start = out->count;
  for (Token token = get_next_token(writer, open); token.type == TOKEN_OPEN;
       token = get_next_token(writer, token)) {
    uint32_t group_start = out->count, variable_count = 0;
    text_append(out, group_start == list_start ? STR("(") : STR(" ("));
    while ((token = get_next_token(writer, token)).type == TOKEN_WORD)
      if (get_token_meaning(writer, token)->seen == writer->module->table.pass)
        text_format(out, "%s%S", variable_count++ ? " " : "", get_token_text(writer->text, token));
    text_add_byte(out, ')');
    if (variable_count < 2)
      out->count = group_start;
  }
}

static void mark_words(Writer *writer, Token first, Token last) {
  for (Token token = first; token.start < last.end; token = get_next_token(writer, token))
    if (token.type == TOKEN_WORD)
      get_token_meaning(writer, token)->seen = writer->module->table.pass;
}

/* thm ( NAME ( GROUP… ) ( ( LABEL EXPRESSION )… ) EXPRESSION ( STEP… ) ) */
static void write_statement(Writer *writer, Token keyword) {
  Token groups = get_next_token(writer, get_next_token(writer, get_next_token(writer, keyword)));
  Token groups_end = skip_expression(writer->text, groups);
  Token hypotheses = get_next_token(writer, groups_end);
  Token conclusion = get_next_token(writer, skip_expression(writer->text, hypotheses));
  Token conclusion_end = skip_expression(writer->text, conclusion);
  writer->module->table.pass++;
  mark_words(writer, hypotheses, conclusion_end);

  text_append(writer->out, STR("stmt"));
  writer->position = keyword.end;
  copy_until(writer, groups.end);
  write_groups(writer, groups);
  skip_until(writer, groups_end.start);
  for (Token open = get_next_token(writer, hypotheses); open.type == TOKEN_OPEN;) {
    Token first = get_next_token(writer, get_next_token(writer, open));
    Token last = skip_expression(writer->text, first), close = get_next_token(writer, last);
    copy_until(writer, open.start);
    skip_until(writer, first.start);
    copy_until(writer, last.end);
    skip_until(writer, close.end);
    open = get_next_token(writer, close);
    if (open.start == close.end && open.type == TOKEN_OPEN)
      text_add_byte(writer->out, ' ');
  }
  copy_until(writer, conclusion_end.end);
  text_add_byte(writer->out, ')');
}

/* An interface has no exports to give as parameters. A parameter stands only for its prefix, so an
   earlier import with that prefix does as well. Returns 0 if there is none. */
static Name find_parameter_name(const Module *module, Name name, uint32_t command) {
  const Symbol *parameter = module_lookup(module, SPACE_PARAMETER, name);
  if (!parameter || parameter->broken ||
      module->links.items[parameter->handle].keyword != KEYWORD_EXPORT)
    return name;
  for (LinkId id = 1; id < module->links.count && module_spend(module, COST_STEP); id++) {
    const Link *link = &module->links.items[id];
    if (link->keyword == KEYWORD_IMPORT && link->command < command &&
        link->prefix == module->links.items[parameter->handle].prefix)
      return module->commands.items[link->command].name.name;
  }
  return 0;
}

/* import ( NAME LOCATOR ( PARAMETER… ) PREFIX ) */
static void write_param(Writer *writer, Token keyword, uint32_t command) {
  constexpr uint32_t FIRST_PARAMETER_TOKEN = 5;
  Module *module = writer->module;
  text_append(writer->out, STR("param"));
  writer->position = keyword.end;
  Token token = keyword;
  for (uint32_t i = 0; i < FIRST_PARAMETER_TOKEN; i++)
    token = get_next_token(writer, token);
  for (; token.type == TOKEN_WORD; token = get_next_token(writer, token)) {
    Name given = module_intern(module, get_token_text(writer->text, token));
    Name name = find_parameter_name(module, given, command);
    if (!name)
      add_error(module, "no-interface", get_token_range(token),
                "no interface can stand for this file: the parameter %n is an export, and no "
                "earlier import has its prefix",
                given);
    copy_until(writer, token.start);
    text_append(writer->out, module_get_str(module, name ? name : given));
    writer->position = token.end;
  }
  copy_until(writer, module->commands.items[command].range.end);
}

static void write_interface(Module *module, Text *out) {
  Writer writer = {module, module_get_text(module), .out = out};
  Text parameters = {};
  for (uint32_t i = 0; i < module->commands.count; i++) {
    const Command *command = &module->commands.items[i];
    Token keyword = copy_comments(&writer);
    if (!module_spend(module, command->range.end - command->range.start))
      break;
    if (command->keyword != KEYWORD_EXPORT)
      write_separator(&writer, keyword);
    if (command->keyword == KEYWORD_THM) {
      write_statement(&writer, keyword);
    } else if (command->keyword == KEYWORD_IMPORT) {
      text_format(&parameters, "%s%S", parameters.count ? " " : "",
                  module_get_str(module, command->name.name));
      write_param(&writer, keyword, i);
    } else if (command->keyword != KEYWORD_EXPORT) {
      copy_until(&writer, command->range.end);
    }
    writer.position = command->range.end;
  }
  copy_comments(&writer);
  text_format(out, "\n\n# The proof file exports this with: export (NAME LOCATOR (%S) ())\n",
              text_to_str(&parameters));
  vec_free(&parameters);
}

static bool is_in_export(const Module *module, Span span) {
  uint32_t index =
      span.file == module->source.file ? module_find_command(module, span.start) : NOT_FOUND;
  if (index == NOT_FOUND)
    return false;
  const Command *command = &module->commands.items[index];
  return command->keyword == KEYWORD_EXPORT && span.start < command->range.end;
}

/* Whether an earlier error, perhaps an export's, left a command other than an export unchecked. */
static bool has_skipped_command(const Module *module) {
  for (uint32_t i = 0; i < module->commands.count; i++)
    if (module->commands.items[i].silenced && module->commands.items[i].keyword != KEYWORD_EXPORT)
      return true;
  return false;
}

/* Whether each command but the exports has the form that the writer expects. */
static bool is_well_formed(const Module *module) {
  for (uint32_t i = 0; i < module->commands.count; i++)
    if (module->commands.items[i].failed && module->commands.items[i].keyword != KEYWORD_EXPORT)
      return false;
  return !has_skipped_command(module);
}

/* A DiagnosticsWriter. The reply gets a value only if no error remains. */
static void reply_other_diagnostics(Module *module, const Diagnostics *diagnostics) {
  Diagnostics others = {};
  bool has_error = false;
  bool depends_on_export = has_skipped_command(module);
  for (uint32_t i = 0; i < diagnostics->count; i++) {
    if (!depends_on_export && is_in_export(module, diagnostics->items[i].span))
      continue;
    vec_push(&others, diagnostics->items[i]);
    has_error |= diagnostics->items[i].severity == SEVERITY_ERROR;
  }
  explain_and_reply(module, &others);
  vec_free(&others);
  if (!has_error && is_well_formed(module))
    text_append(&module->context->session->reply.value, STR("{}"));
}

void handle_interface(Session *session, File *file) {
  Module *module = workspace_open(session, file);
  if (!module)
    return;
  if (module->source.is_interface)
    add_error(module, "no-interface", NO_RANGE, "this is an interface already, not a proof file");
  else if (module->source.error_marker.file)
    add_error(module, "no-interface", NO_RANGE, "a page that expects an error exports nothing");
  else if (is_well_formed(module))
    write_interface(module, &session->reply.data);
  verdict_check(session, file, reply_other_diagnostics);
  session->reply.failed = session->reply.value.count == 0;
  if (session->reply.failed)
    session->reply.data.count = 0;
}

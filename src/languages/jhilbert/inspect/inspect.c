/* What is at a position: the name, and the state of the proof. */
#include "base/protocol/reply.h"
#include "languages/jhilbert/inspect/classify.h"
#include "languages/jhilbert/inspect/description.h"
#include "languages/jhilbert/inspect/queries.h"
#include "languages/jhilbert/inspect/reopen.h"

constexpr uint32_t FIELDS_BEFORE_PROOF = 4;

static Str get_kind_name(const Module *module, const Symbol *symbol) {
  if (symbol->broken)
    return STR("");
  if (symbol->type == SYMBOL_VARIABLE)
    return module_get_kind_name(module, kernel_get_variable(module->kernel, symbol->handle).kind);
  if (get_namespace(symbol->type) == SPACE_TERM)
    return module_get_kind_name(module, kernel_get_term(module->kernel, symbol->handle).result);
  return STR("");
}

/* A declaration's text. A theorem's stops before its proof, and a page's prose is left out. */
static void append_declaration(Text *out, const Module *home, Range range, uint32_t fields) {
  constexpr uint32_t MAX_LENGTH = 4096;
  Str text = home->source.text ? blob_to_str(home->source.text) : file_get_text(home->source.file);
  uint32_t depth = 0, end = range.start;
  for (Token token = lex_token(text, end); token.start < range.end && out->count < MAX_LENGTH;
       token = lex_token(text, end)) {
    if (depth == 1 && token.type != TOKEN_CLOSE && fields-- == 0) {
      text_append(out, STR(" (…))"));
      return;
    }
    if (token.start > end && out->count > 0 && vec_last(out) != '(' && token.type != TOKEN_CLOSE)
      text_add_byte(out, ' ');
    text_append(out, get_token_text(text, token));
    depth += (token.type == TOKEN_OPEN) - (token.type == TOKEN_CLOSE);
    end = token.end;
  }
}

/* From the parenthesis before a label to the matching one. */
static Range get_hypothesis_range(const Module *module, Range label) {
  Str text = module_get_text(module);
  Token token = {TOKEN_WORD, label.start, label.end};
  for (uint32_t depth = 1; depth > 0 && token.type != TOKEN_END;) {
    token = lex_token(text, token.end);
    depth += (token.type == TOKEN_OPEN) - (token.type == TOKEN_CLOSE);
  }
  return (Range){label.start, token.end};
}

static void reply_word(Session *session, const Classifier *classifier, Classified found,
                       Span span) {
  const Module *module = classifier->module;
  const Link *link = &module->links.items[module->commands.items[classifier->command].link];
  NameInfo name = {span_get_text(span), .role = found.role};
  Text declaration = {}, description = {};
  if (found.symbol) {
    const Symbol *symbol = found.symbol;
    const Module *home = symbol_get_module(module, &symbol);
    name.kind = get_kind_name(module, found.symbol);
    name.declared_at = symbol_get_span(module, found.symbol);
    if (home->source.file)
      append_declaration(&declaration, home, home->commands.items[symbol->command].range,
                         symbol->type == SYMBOL_THEOREM ? FIELDS_BEFORE_PROOF : UINT32_MAX);
    if (home->source.text)
      append_description(&description, home, symbol->command);
  } else if (found.role == ROLE_LABEL) {
    name.declared_at = module_make_span(module, found.label);
    text_add_byte(&declaration, '(');
    append_declaration(&declaration, module, get_hypothesis_range(module, found.label), UINT32_MAX);
  } else if (link->interface && link->interface->source.file &&
             str_equal(name.text, module_get_str(module, link->locator))) {
    name.declared_at = module_make_span(link->interface, (Range){});
    text_append(&declaration, link->interface->source.file->path);
  } else if (found.role == ROLE_KEYWORD) {
    text_format(&declaration, "%S %s", name.text, KEYWORDS[find_keyword(name.text)].form);
  }
  name.declaration = text_to_str(&declaration);
  name.description = text_to_str(&description);
  reply_name(session, name, span);
  vec_free(&description);
  vec_free(&declaration);
}

void inspect_name(Session *session, Module *module, uint32_t offset) {
  Classifier classifier = {module, .command = module_find_command(module, offset)};
  if (classifier.command == NOT_FOUND)
    return;
  Token token = classify_until(&classifier, offset);
  Classified found = token.type == TOKEN_WORD ? classify_token(&classifier, token) : (Classified){};
  if (found.has_role)
    reply_word(session, &classifier, found, (Span){module->source.file, token.start, token.end});
  classify_free(&classifier);
}

static void reply_items(Session *session, const Module *module) {
  const ParsedCommand *draft = &module->draft;
  Text *out = &session->reply.value;
  json_begin_array(out, "items");
  for (uint32_t i = 0; i < draft->items.count && module_spend(module, COST_RECORD); i++) {
    json_begin_object(out, nullptr);
    json_add_range_fields(out, module_make_span(module, get_items_range(draft, i, i + 1)));
    json_end_object(out);
  }
  json_end_array(out);
  Position start = file_get_position(module->source.file,
                                     draft->proof_range.start
                                         ? draft->proof_range.start + 1
                                         : draft->ranges.items[draft->claim_length - 1].end);
  json_begin_object(out, "start");
  json_add_number(out, "line", start.line);
  json_add_number(out, "column", start.column);
  json_end_object(out);
}

static void reply_state(Session *session, const Replay *replay) {
  const Module *module = replay->module;
  Text *out = &session->reply.value;
  json_begin_array(out, "stack");
  for (uint32_t i = 0; i < replay->stack.count && budget_is_ok(module->budget); i++)
    reply_view(module, nullptr, replay->stack.items[i].view);
  json_end_array(out);
  json_begin_array(out, "pending");
  for (uint32_t i = 0; i < replay->pending.count && budget_is_ok(module->budget); i++)
    reply_view(module, nullptr, replay->pending.items[i]);
  json_end_array(out);
  json_add_number(out, "done", replay->done);
}

/* The step that fails before the offset, or else the first item there that cannot be read. */
static Span get_stop_span(const Replay *replay, uint32_t command, uint32_t count, uint32_t offset) {
  const Module *module = replay->module;
  const ParsedCommand *draft = &module->draft;
  if (replay->done < count)
    return module_make_span(module, get_items_range(draft, replay->done, replay->done + 1));
  bool unread = !draft->complete && draft->proof_range.start && count == draft->items.count &&
                draft->end < offset && draft->end <= module->commands.items[command].range.end;
  if (!unread)
    return NO_SPAN;
  uint32_t after =
      count ? get_items_range(draft, count - 1, count).end : draft->proof_range.start + 1;
  return module_make_span(module,
                          (Range){lex_token(module_get_text(module), after).start, draft->end});
}

static void inspect_proof(Session *session, Module *module, uint32_t command, uint32_t offset,
                          GapCrosser cross_gaps) {
  Text *out = &session->reply.value;
  uint32_t count = count_items_before(&module->draft, offset);
  Replay replay;
  replay_items(&replay, module, command, count);
  if (replay.done < count)
    cross_gaps(&replay, command, count);
  json_begin_object(out, "proof");
  json_add_str(out, "theorem", module_get_str(module, module->commands.items[command].name.name));
  json_add_span(out, "span", command_get_name_span(module, &module->commands.items[command]));
  reply_claim(session, &replay);
  reply_state(session, &replay);
  reply_items(session, module);
  Span stop = get_stop_span(&replay, command, count, offset);
  if (stop.file)
    json_add_span(out, "stoppedAt", stop);
  json_end_object(out);
  replay_free(&replay);
}

/* A `stmt` or a `def` has no proof, but its expressions are worth unfolding too. */
static void inspect_declaration(Session *session, Module *module, uint32_t offset) {
  uint32_t index = module_find_command(module, offset);
  if (index == NOT_FOUND)
    return;
  const Command *command = &module->commands.items[index];
  bool defines = command->keyword == KEYWORD_DEF;
  if ((!defines && command->keyword != KEYWORD_STMT) || offset > command->range.end ||
      !reopen_theorem(module, index))
    return;
  Replay replay;
  replay_begin(&replay, module, index);
  json_begin_array(&session->reply.value, "facts");
  for (uint32_t i = 0; i < replay.claim.count && budget_is_ok(module->budget); i++)
    reply_labelled_view(module,
                        make_str(defines                      ? "definiens"
                                 : i + 1 < replay.claim.count ? "hypothesis"
                                                              : "conclusion"),
                        replay.claim.items[i]);
  json_end_array(&session->reply.value);
  replay_free(&replay);
}

void inspect_position(Session *session, Module *module, GapCrosser cross_gaps) {
  File *file = module->source.file;
  uint32_t offset = session_get_cursor(session, file), theorem = find_theorem_at(module, offset);
  json_begin_object(&session->reply.value, nullptr);
  inspect_name(session, module, offset);
  if (theorem == NOT_FOUND)
    inspect_declaration(session, module, offset);
  else if (reopen_theorem(module, theorem))
    inspect_proof(session, module, theorem, offset, cross_gaps);
  json_end_object(&session->reply.value);
  module_resume(module);
}

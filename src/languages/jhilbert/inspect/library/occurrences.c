/* Where names are written, and the links by which they pass between files. */
#include "base/memory/scoped.h"
#include "languages/jhilbert/check/module/lookup.h"
#include "languages/jhilbert/check/verdict/depends.h"
#include "languages/jhilbert/inspect/classify.h"
#include "languages/jhilbert/inspect/library/queries.h"
#include "languages/jhilbert/inspect/reopen.h"

/* `name` is what the module calls it. Two labels are one if they have the same `scope`. */
static void reply_occurrence(Module *module, Token token, Classified found, Str name) {
  Text *out = &module->context->session->reply.value;
  bool is_own = found.symbol && !found.symbol->link;
  uint32_t declared = is_own ? symbol_get_span(module, found.symbol).start : found.label.start;
  module_spend(module, COST_OUTPUT);
  json_begin_object(out, nullptr);
  json_add_str(out, "name", name);
  json_add_string(out, "role", get_role_name(found.role));
  json_add_number(out, "scope", found.label.start);
  json_add_bool(out, "isDeclaration", declared == token.start);
  json_add_range_fields(out, module_make_span(module, get_token_range(token)));
  json_end_object(out);
}

/* The role of an unresolved name: the one expected at its position, or else a hole. */
static Role get_expected_role(uint32_t expected) {
  return expected & EXPECT_STATEMENT ? ROLE_STATEMENT
         : expected & EXPECT_TERM    ? ROLE_TERM
         : expected & EXPECT_KIND    ? ROLE_KIND
                                     : ROLE_HOLE;
}

/* True only for bytes that the lexer never ends a word at. */
static bool is_word_byte(Str text, uint32_t at) {
  return at < text.length && text.bytes[at] > ')' && (uint8_t)text.bytes[at] < 0x7F;
}

/* The end of the last position where `word` may be a token of `text`, or 0. */
static uint32_t find_last_word_end(Str text, Str word) {
  uint32_t end = 0;
  for (uint32_t at = 0; word.length > 0 && (at = str_find(text, at, word.bytes[0])) != NOT_FOUND;
       at++)
    if (!is_word_byte(text, at - 1) && !is_word_byte(text, at + word.length) &&
        str_starts_with(str_slice_from(text, at), word))
      end = at + word.length;
  return end;
}

static void reply_in_command(Module *module, uint32_t index, Str name) {
  Str text = module_get_text(module);
  Range range = module->commands.items[index].range;
  if (!module_spend(module, get_byte_cost(range.end - range.start)))
    return;
  uint32_t end = range.start + find_last_word_end(str_slice(text, range.start, range.end), name);
  module_spend(module, end - range.start); /* for the tokens that are skipped */
  Classifier classifier = {module, .command = index};
  for (Token token = lex_token(text, range.start);
       token.start < end && budget_is_ok(module->budget); token = lex_token(text, token.end)) {
    if (token.end - token.start != name.length || !str_equal(get_token_text(text, token), name)) {
      classify_skip_token(&classifier, token);
      continue;
    }
    uint32_t expected = classify_get_expected(&classifier);
    Classified found = classify_token(&classifier, token);
    found.role = found.has_role ? found.role : get_expected_role(expected);
    reply_occurrence(module, token, found, name);
  }
  classify_free(&classifier);
}

/* `avoids` may leave out a statement's prefix. */
static void reply_avoided(Module *module, Token token, Str name) {
  Str word = get_token_text(module_get_text(module), token);
  U32Vector statements = {};
  find_statements(module, word, &statements);
  for (uint32_t i = 0; i < statements.count; i++) {
    Str full_name = module_get_str(module, module_get_symbol(module, statements.items[i])->name);
    if (str_equal(word, name) || str_equal(full_name, name))
      reply_occurrence(module, token, (Classified){.role = ROLE_STATEMENT}, full_name);
  }
  vec_free(&statements);
}

static void reply_in_annotation(Module *module, const Annotation *annotation, Str name) {
  Str line = str_slice(module_get_text(module), 0, annotation->range.end);
  Token token = annotation_get_subject(line, annotation);
  if (annotation->type == ANNOTATION_AVOIDS)
    for (; token.type == TOKEN_WORD; token = lex_token(line, token.end))
      reply_avoided(module, token, name);
  else if (annotation->type != ANNOTATION_MALFORMED && str_equal(get_token_text(line, token), name))
    reply_occurrence(module, token, (Classified){.role = ROLE_TERM}, name);
}

void inspect_occurrences(Session *session, Module *module) {
  Str name = request_get_str(&session->request, "name");
  const Annotations *annotations = &module->source.annotations;
  json_begin_array(&session->reply.value, nullptr);
  for (uint32_t i = 0; i < module->commands.count; i++)
    reply_in_command(module, i, name);
  for (uint32_t i = 0; i < annotations->list.count; i++)
    reply_in_annotation(module, &annotations->list.items[i], name);
  json_end_array(&session->reply.value);
}

void inspect_declarations(Session *session, Module *module) {
  Text *out = &session->reply.value;
  json_begin_array(out, nullptr);
  for (Space space = 0; space < SPACE_COUNT; space++) {
    const Symbol *symbol = module_find(module, space, request_get_str(&session->request, "name"));
    if (symbol && !symbol->link)
      json_add_string(out, nullptr, get_role_name(symbol_get_role(symbol->type)));
  }
  json_end_array(out);
}

/* The empty string if the locator is unresolved. */
static void reply_interface(Text *out, const char *key, const Link *link) {
  json_add_str(out, key, link->interface ? module_get_path(link->interface) : STR(""));
}

/* By link: whether a proof cites one of its statements. */
static U32Vector flag_cited_links(const Module *module) {
  U32Vector flags = {};
  u32_fill_zeros(&flags, module->links.count);
  for (uint32_t i = 0; i < module->commands.count; i++) {
    const Command *command = &module->commands.items[i];
    for (uint32_t use = 0; command->proved && use < command->uses.count; use++)
      flags.items[get_statement_symbol(module, command->uses.words[use])->link] = true;
  }
  return flags;
}

static void reply_connection(Text *out, Module *module, const Command *command, bool is_cited) {
  const Link *link = &module->links.items[command->link];
  json_begin_object(out, nullptr);
  json_add_string(out, "keyword", KEYWORDS[link->keyword].word);
  json_add_span(out, "span", module_make_span(module, command->range));
  json_add_bool(out, "isCited", is_cited);
  reply_interface(out, "path", link);
  json_begin_array(out, "words");
  for (uint32_t i = 0; i < module->draft.words.count; i++)
    json_add_str(out, nullptr, module_get_str(module, module->draft.words.items[i].name));
  json_end_array(out);
  json_begin_array(out, "parameters");
  for (LinkId id = 1; link->interface && id < link->interface->links.count; id++)
    reply_interface(out, nullptr, &link->interface->links.items[id]);
  json_end_array(out);
  json_end_object(out);
}

void inspect_connections(Session *session, Module *module) {
  Text *out = &session->reply.value;
  SCOPED_VEC U32Vector is_cited = flag_cited_links(module);
  json_begin_array(out, nullptr);
  for (uint32_t i = 0; i < module->commands.count; i++) {
    const Command *command = &module->commands.items[i];
    if (command->link && reopen_theorem(module, i))
      reply_connection(out, module, command, is_cited.items[command->link]);
  }
  json_end_array(out);
  module_resume(module);
}

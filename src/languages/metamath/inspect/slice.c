/* A slice keeps of the included files only what the checked file names, with the declarations,
   grammar, definitions and typesetting of that. Each statement stays on its line. A theorem stays a
   `$p`, but its proof is one step that cites a copy of it, so a slice is evidence only if the whole
   database has been verified. The host compares the two verdicts before it uses one.

   Each field `whole` is the path of a file that is not sliced; each `keep` is a further label. */
#include "languages/metamath/grammar/definitions.h"
#include "languages/metamath/inspect/publish.h"
#include "languages/metamath/inspect/query.h"
#include "languages/metamath/syntax/directive.h"

typedef struct {
  Text text;
  uint32_t line_end_count;
  bool is_whole;
} Output;

typedef struct {
  Database *database;
  Definitions *definitions;
  Output *outputs;        /* by source */
  U32Vector is_needed;    /* by Name: of symbols and labels */
  U32Vector is_item_kept; /* of statements and blocks */
  U32Vector pending;      /* needed statements whose dependencies are not yet marked */
} Slicer;

static void mark_name(Slicer *slicer, Name name) {
  if (!name || slicer->is_needed.items[name])
    return;
  slicer->is_needed.items[name] = true;
  StatementId id = database_find_statement(slicer->database, name);
  if (id)
    vec_push(&slicer->pending, id);
}

static void mark_statement(Slicer *slicer, StatementId id) {
  mark_name(slicer, database_get_info(slicer->database, id)->label);
}

static bool is_statement_needed(const Slicer *slicer, StatementId id) {
  return slicer->is_needed.items[database_get_info(slicer->database, id)->label];
}

/* A theorem of syntax keeps its proof, since an axiom in its place would change the grammar. */
static bool is_proof_replaced(const Slicer *slicer, const Statement *statement) {
  return statement->type == STATEMENT_THEOREM &&
         !is_syntax_typecode(slicer->definitions->grammar, statement->expression.symbols[0]);
}

static void mark_dependencies(Slicer *slicer) {
  while (slicer->pending.count > 0) {
    StatementId id = vec_pop(&slicer->pending);
    const Statement *statement = database_get_statement(slicer->database, id);
    const StatementInfo *info = database_get_info(slicer->database, id);
    for (uint32_t i = 0; i < statement->expression.length; i++)
      mark_name(slicer, statement->expression.symbols[i]);
    for (uint32_t i = 0; statement->frame && i < statement->frame->hypothesis_count; i++)
      mark_statement(slicer, statement->hypotheses[i]);
    for (uint32_t i = 0; !is_proof_replaced(slicer, statement) && i < info->citation_count; i++)
      mark_statement(slicer, info->citations[i]);
    uint32_t number = map_get(&slicer->definitions->number_by_rule, id);
    if (number)
      mark_statement(slicer, slicer->definitions->axioms.items[number - 1].axiom);
  }
}

/* Whether the statement affects formulas or frames although no proof names it. */
static bool is_implicitly_needed(const Slicer *slicer, const Statement *statement) {
  const Symbol *symbols = statement->expression.symbols;
  if (statement->type == STATEMENT_FLOATING)
    return slicer->is_needed.items[symbols[1]];
  if (statement->type == STATEMENT_ESSENTIAL)
    return statement->scope_end == 0;
  if (statement->type != STATEMENT_AXIOM ||
      !is_syntax_typecode(slicer->definitions->grammar, symbols[0]))
    return false;
  for (uint32_t i = 1; i < statement->expression.length; i++)
    if (!slicer->is_needed.items[symbols[i]] &&
        !kernel_is_variable(&slicer->database->kernel, symbols[i]))
      return false;
  return true;
}

static void mark_needed_names(Slicer *slicer) {
  const Database *database = slicer->database;
  Str label;
  for (uint32_t cursor = 0;
       request_find_next(&database->session->request, "keep", &cursor, &label);)
    mark_name(slicer, names_find(database->names, label));
  for (uint32_t i = 0; i < database->sources.count; i++) {
    Str text = blob_to_str(database->sources.items[i].blob);
    for (Token token = lex_token(text, 0); slicer->outputs[i].is_whole && token.type != TOKEN_END;
         token = lex_token(text, token.end))
      mark_name(slicer, names_find(database->names, get_token_text(text, token)));
  }
  uint32_t count = database_count_statements(database);
  for (bool has_changed = true; has_changed && budget_spend(&database->session->budget, count);) {
    has_changed = slicer->pending.count > 0;
    mark_dependencies(slicer);
    for (StatementId id = count; id > 0; id--) {
      if (is_statement_needed(slicer, id) ||
          !is_implicitly_needed(slicer, database_get_statement(database, id)))
        continue;
      mark_statement(slicer, id);
      mark_dependencies(slicer);
      has_changed = true;
    }
  }
}

/* Keeps each needed statement with the blocks around it. */
static void mark_kept_items(Slicer *slicer) {
  const Database *database = slicer->database;
  uint32_t *is_kept = slicer->is_item_kept.items;
  U32Vector openers = {};
  for (uint32_t i = 0; i < database->items.count; i++) {
    const Item *item = &database->items.items[i];
    if (item->type == ITEM_OPEN_SCOPE)
      vec_push(&openers, i);
    else if (item->type == ITEM_CLOSE_SCOPE && openers.count > 0)
      is_kept[i] = is_kept[vec_pop(&openers)];
    else if (item->type == ITEM_STATEMENT)
      is_kept[i] = is_statement_needed(slicer, item->value);
    if (is_kept[i] && openers.count > 0)
      is_kept[vec_last(&openers)] = true;
  }
  vec_free(&openers);
}

/* Continues the output of `item`'s file on the line where the item starts. */
static Text *begin_item(Slicer *slicer, const Item *item) {
  Output *output = &slicer->outputs[item->source];
  File *file = slicer->database->sources.items[item->source].file;
  uint32_t line = file_get_position(file, item->range.start).line;
  for (; output->line_end_count + 1 < line; output->line_end_count++)
    text_add_byte(&output->text, '\n');
  text_add_byte(&output->text, ' ');
  return &output->text;
}

static void append_on_one_line(Text *out, Str text, Range range) {
  for (uint32_t i = range.start; i < range.end; i++)
    text_add_byte(out, (char)(is_metamath_space(text.bytes[i]) ? ' ' : text.bytes[i]));
}

/* Copies the item up to the offset `end`. */
static void copy_item(Slicer *slicer, const Item *item, uint32_t end) {
  const Source *source = &slicer->database->sources.items[item->source];
  text_append(begin_item(slicer, item),
              str_slice(blob_to_str(source->blob), item->range.start, end));
  slicer->outputs[item->source].line_end_count = file_get_position(source->file, end).line - 1;
}

static void write_statement(Slicer *slicer, const Item *item) {
  const Database *database = slicer->database;
  const Statement *statement = database_get_statement(database, item->value);
  const Item *description = database_find_description(database, item);
  Str label = database_get_label(database, item->value);
  bool is_replaced = is_proof_replaced(slicer, statement);
  Text *out = begin_item(slicer, description ? description : item);
  if (is_replaced) {
    text_format(out, "%S.verified-at-build $a", label);
    append_symbols(out, database, statement->expression);
    text_append(out, STR(" $."));
  }
  if (description)
    copy_item(slicer, description, description->range.end);
  if (!is_replaced) {
    copy_item(slicer, item, item->range.end);
    return;
  }
  copy_item(slicer, item, database_get_proof_range(database, item->value).start);
  for (uint32_t i = 0; i < statement->frame->hypothesis_count; i++)
    text_format(out, " %S", database_get_label(database, statement->hypotheses[i]));
  text_format(out, " %S.verified-at-build $.", label);
}

/* Writes a `$c`, `$v` or `$d` with only its needed symbols. */
static void write_declaration(Slicer *slicer, const Item *item) {
  Str text = database_get_text(slicer->database, item);
  Text symbols = {};
  uint32_t count = 0;
  for (Token token = lex_code_token(text, item->range.start + 2); token.end < item->range.end;
       token = lex_code_token(text, token.end)) {
    Str symbol = get_token_text(text, token);
    if (!slicer->is_needed.items[names_find(slicer->database->names, symbol)])
      continue;
    text_format(&symbols, " %S", symbol);
    count++;
  }
  if (count > (item->type == ITEM_DISTINCT))
    text_format(begin_item(slicer, item), "%S%S $.",
                str_slice(text, item->range.start, item->range.start + 2), text_to_str(&symbols));
  vec_free(&symbols);
}

/* Writes the commands of a `$t` or `$j` comment whose first string is a needed name. Only the build
   can check `usage`, which is about the proofs that a slice lacks. */
static void write_directives(Slicer *slicer, const Item *item) {
  bool is_typesetting = item->type == ITEM_TYPESETTING;
  Scanner scanner = open_directives(database_get_text(slicer->database, item), item->range);
  Text commands = {}, name = {};
  for (DirectiveToken first; (first = read_directive_token(&scanner)).type != DIRECTIVE_END;) {
    DirectiveToken second =
        first.type == DIRECTIVE_SEMICOLON ? first : read_directive_token(&scanner);
    skip_directive(&scanner, second);
    if (second.type != DIRECTIVE_STRING || is_directive_word(&scanner, first, "usage") ||
        (is_typesetting && !is_directive_word(&scanner, first, "althtmldef")))
      continue;
    name.count = 0;
    append_directive_string(&name, &scanner, second);
    if (!slicer->is_needed.items[names_find(slicer->database->names, text_to_str(&name))])
      continue;
    append_on_one_line(&commands, scanner.text, (Range){first.range.start, scanner.at});
    text_add_byte(&commands, ' ');
  }
  if (commands.count > 0)
    text_format(begin_item(slicer, item), "$( %s %S$)", is_typesetting ? "$t" : "$j",
                text_to_str(&commands));
  vec_free(&commands);
  vec_free(&name);
}

static void write_items(Slicer *slicer) {
  const Database *database = slicer->database;
  uint32_t omitted_depth = 0;
  for (uint32_t i = 0; i < database->items.count; i++) {
    const Item *item = &database->items.items[i];
    bool is_kept = slicer->is_item_kept.items[i];
    if (slicer->outputs[item->source].is_whole)
      continue;
    if (item->type == ITEM_OPEN_SCOPE && !is_kept)
      omitted_depth++;
    else if (item->type == ITEM_CLOSE_SCOPE && !is_kept)
      omitted_depth--;
    else if (item->type == ITEM_TYPESETTING || item->type == ITEM_DIRECTIVE)
      write_directives(slicer, item);
    else if (item->type >= ITEM_CONSTANTS && item->type <= ITEM_DISTINCT && omitted_depth == 0)
      write_declaration(slicer, item);
    else if (item->type == ITEM_STATEMENT && is_kept)
      write_statement(slicer, item);
    else if (item->type == ITEM_INCLUDE || is_kept)
      copy_item(slicer, item, item->range.end);
  }
}

static bool is_requested_whole(const Session *session, const File *file) {
  Str path;
  for (uint32_t cursor = 0; request_find_next(&session->request, "whole", &cursor, &path);)
    if (str_equal(path, file->path))
      return true;
  return false;
}

static bool are_sliced_files_sound(const Slicer *slicer) {
  const Database *database = slicer->database;
  for (StatementId id = 1; id <= database_count_statements(database); id++)
    if (database_get_info(database, id)->status != STATUS_PROVED &&
        !slicer->outputs[database_get_item(database, id)->source].is_whole)
      return false;
  return true;
}

void handle_slice(Session *session, File *file) {
  Database *database = load_complete_database(session, file);
  if (!database || database->sources.count == 1)
    return;
  uint32_t source_count = database->sources.count;
  Slicer slicer = {.database = database,
                   .definitions = get_definitions(database),
                   .outputs = heap_alloc_zeroed(source_count * sizeof(Output))};
  for (uint32_t i = 0; i < source_count; i++)
    slicer.outputs[i].is_whole =
        i == 0 || is_requested_whole(session, database->sources.items[i].file);
  if (are_sliced_files_sound(&slicer)) {
    u32_fill_zeros(&slicer.is_needed, names_get_bound(database->names) + 1);
    u32_fill_zeros(&slicer.is_item_kept, database->items.count);
    mark_needed_names(&slicer);
    mark_kept_items(&slicer);
    write_items(&slicer);
    Text *out = &session->reply.value;
    json_begin_array(out, nullptr);
    for (uint32_t i = 1; i < source_count; i++) {
      if (slicer.outputs[i].is_whole)
        continue;
      json_begin_array(out, nullptr);
      json_add_str(out, nullptr, database->sources.items[i].file->path);
      json_add_str(out, nullptr, text_to_str(&slicer.outputs[i].text));
      json_end_array(out);
    }
    json_end_array(out);
  }
  for (uint32_t i = 0; i < source_count; i++)
    vec_free(&slicer.outputs[i].text);
  heap_free(slicer.outputs);
  vec_free(&slicer.is_needed);
  vec_free(&slicer.is_item_kept);
  vec_free(&slicer.pending);
}

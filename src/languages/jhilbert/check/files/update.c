/* The commands before an edit stay. Those after it are withdrawn, and then reused one by one
   without being read, each only if nothing that it depends on has changed. Whatever has a
   diagnostic is read again, so the report is always that of a first reading. */
#include "languages/jhilbert/check/files/update.h"

#include "base/protocol/assumes.h"
#include "languages/jhilbert/check/declare/declare.h"
#include "languages/jhilbert/check/link/binders.h"
#include "languages/jhilbert/check/read/reader.h"
#include "languages/jhilbert/check/read/recover.h"
#include "languages/jhilbert/syntax/wiki.h"

typedef struct {
  Module *module;
  VEC(Command) withdrawn;
  uint32_t next;          /* the first of them that is neither reused nor dropped */
  uint32_t suffix_start;  /* the old text from here on is the end of the new */
  uint32_t shift;         /* what to add to its offsets, modulo 2^32 */
  bool signature_changed; /* something other than a theorem was dropped or read */
  bool has_new_reliance;  /* a theorem that relies on an annotation was read */
  U32Vector lost_names;
  uint32_t lost_count;
} Edit;

bool update_has_excess_garbage(const Module *module) {
  constexpr uint32_t SLACK = 16 << 10;
  return module->validity.garbage > module_get_text(module).length / 8 + SLACK;
}

static bool link_is_current(Module *module, const Command *command) {
  if (!command->link)
    return true;
  const Link *link = &module->links.items[command->link];
  const Module *interface = module->context->open_interface(module, link->locator);
  return (interface ? interface->validity.serial : 0) == link->serial &&
         !is_suspended(module->context);
}

uint32_t update_find_stale_link(Module *module, uint32_t count) {
  uint32_t first = 0;
  while (first < count && link_is_current(module, &module->commands.items[first]))
    first++;
  return first;
}

static SymbolId *get_binding(const Module *module, SymbolId id) {
  const Symbol *symbol = module_get_symbol(module, id);
  return &module_get_meaning(module, symbol->name)->symbols[get_namespace(symbol->type)];
}

static void withdraw_commands(Edit *edit, uint32_t first) {
  Module *module = edit->module;
  for (uint32_t i = first; i < module->commands.count; i++) {
    const Command *command = &module->commands.items[i];
    for (SymbolId id = command->symbols; id < command->symbols_end; id++)
      *get_binding(module, id) = 0;
    vec_push(&edit->withdrawn, *command);
  }
  word_cache_clear(&module->reading.cache);
  module->commands.count = first;
  module->reading.position = first ? module_get_command(module)->range.end : 0;
  report_truncate(&module->report, first ? module_get_command(module)->diagnostics_end : 0);
}

static bool changes_signature(const Command *command) {
  return command->keyword != KEYWORD_THM && command->keyword != KEYWORD_NONE;
}

static void drop_command(Edit *edit) {
  Module *module = edit->module;
  const Command *command = &edit->withdrawn.items[edit->next++];
  uint32_t symbols = command->symbols_end - command->symbols;
  module->validity.garbage += command->range.end - command->range.start + 8 * symbols;
  edit->signature_changed |= changes_signature(command);
  if (command->keyword == KEYWORD_THM && symbols > 0) {
    Name name = module_get_symbol(module, command->symbols)->name;
    module_get_meaning(module, name)->lost = command->symbols;
    vec_push(&edit->lost_names, name);
    edit->lost_count++;
  }
}

static bool are_slices_equal(Slice a, Slice b) {
  return a.count == b.count && memcmp(a.words, b.words, a.count * sizeof *a.words) == 0;
}

/* A theorem that is stated exactly as before, and whose proof leaves it the same hidden pairs,
   does not invalidate its dependents. */
static void record_restatement(Edit *edit, const Symbol *theorem) {
  Module *module = edit->module;
  Meaning *meaning = module_get_meaning(module, theorem->name);
  const Symbol *old = module_get_symbol(module, meaning->lost);
  Claim now = theorem->written, before = old->written;
  if (meaning->lost && !old->broken && !theorem->broken &&
      are_slices_equal(now.code, before.code) && are_slices_equal(now.groups, before.groups) &&
      kernel_replace_statement(module->kernel, old->handle, theorem->handle)) {
    meaning->lost = 0;
    edit->lost_count--;
  }
}

static bool can_reuse(Edit *edit, const Command *command) {
  Module *module = edit->module;
  if (command->flagged || edit->signature_changed ||
      (command->keyword == KEYWORD_EXPORT && edit->lost_count > 0))
    return false;
  if (edit->has_new_reliance &&
      (command->keyword == KEYWORD_KINDBIND || command->keyword == KEYWORD_IMPORT))
    return false;
  for (uint32_t i = 0; edit->lost_count > 0 && i < command->uses.count; i++)
    if (command_get_use(module, command, i)->lost)
      return false;
  for (SymbolId id = command->symbols; id < command->symbols_end; id++)
    if (*get_binding(module, id))
      return false;
  return link_is_current(module, command);
}

static void reuse_command(Edit *edit) {
  Module *module = edit->module;
  Command command = edit->withdrawn.items[edit->next++];
  command.range = (Range){command.range.start + edit->shift, command.range.end + edit->shift};
  command.seen += edit->shift;
  command.diagnostics_end = module->report.diagnostics.count;
  for (SymbolId id = command.symbols; id < command.symbols_end; id++) {
    module_get_symbol(module, id)->command = module->commands.count;
    *get_binding(module, id) = module_get_symbol(module, id)->name ? id : 0;
  }
  word_cache_clear(&module->reading.cache);
  module->links.items[command.link].command = module->commands.count;
  module->reading.position = command.range.end;
  kernel_update_status(module->kernel, command.statement);
  vec_push(&module->commands, command);
}

static void read_next_command(Edit *edit, Token first) {
  Module *module = edit->module;
  Session *session = module->context->session;
  bool is_checked = module->source.file == module->context->checked;
  if (is_checked)
    session->progress = module_make_span(module, get_token_range(first));
  declare_begin(module, first.start);
  bool read = read_command(module, module_get_text(module), first.start);
  if (is_checked && module->draft.words.count > 0)
    session->progress = module_make_span(module, module->draft.words.items[0].range);
  read &= recover_extent(module, read);
  if (!declare_draft(module, read))
    return;
  const Command *command = module_get_command(module);
  module->reading.position = command->range.end;
  edit->signature_changed |= changes_signature(command);
  edit->has_new_reliance |= command->relied_on.count > 0;
  if (command->keyword == KEYWORD_THM && command->symbols < command->symbols_end)
    record_restatement(edit, module_get_symbol(module, command->symbols));
}

/* Drops the withdrawn commands that reading has passed, and returns the one at `start` if any. */
static const Command *find_withdrawn(Edit *edit, uint32_t start) {
  for (; edit->next < edit->withdrawn.count; drop_command(edit)) {
    const Command *command = &edit->withdrawn.items[edit->next];
    if (command->range.start >= edit->suffix_start && command->range.start + edit->shift >= start)
      return command->range.start + edit->shift == start ? command : nullptr;
  }
  return nullptr;
}

static void read_to_end(Edit *edit) {
  Module *module = edit->module;
  while (!is_suspended(module->context)) {
    Token first = lex_token(module_get_text(module), module->reading.position);
    const Command *old = find_withdrawn(edit, first.start);
    if (first.type == TOKEN_END) {
      module->reading.finished = true;
      if (module->source.is_interface)
        binders_report_ineffective(module);
      return;
    }
    if (!old || !can_reuse(edit, old)) {
      if (old)
        drop_command(edit);
      read_next_command(edit, first);
      continue;
    }
    /* The text between two of them is unchanged too, so it is not scanned. */
    do
      reuse_command(edit);
    while (edit->next < edit->withdrawn.count &&
           can_reuse(edit, &edit->withdrawn.items[edit->next]));
  }
}

/* The source as the reader sees it. What concerns the file as a whole goes in `page_report`. */
static Blob *extract_source(Module *module, Report *page_report, Span *error_marker) {
  if (!file_is_text(module->source.file))
    check_file_readable(page_report, module->source.file, module_make_span(module, (Range){}));
  else if (module->source.is_wiki)
    return wiki_extract_source(module->source.file, page_report,
                               get_unchecked_severity(module->context->session, "unread-block"),
                               error_marker);
  return blob_retain(module->source.file->blob);
}

/* The number of leading commands that the change does not affect. */
static uint32_t find_change(Edit *edit, Str old, Str new) {
  constexpr uint32_t MAX_CHARACTER_BYTES = 4; /* the one after a word decides where it ends */
  const Module *module = edit->module;
  uint32_t prefix = str_count_common_prefix(old, new), first = 0;
  edit->suffix_start = old.length - str_count_common_suffix(str_slice_from(old, prefix),
                                                            str_slice_from(new, prefix));
  edit->shift = new.length - old.length;
  while (first < module->commands.count &&
         module->commands.items[first].seen + MAX_CHARACTER_BYTES <= prefix)
    first++;
  return first;
}

/* Loads the file's new text, if it has any, and withdraws what that or a link may affect. */
static void begin_edit(Edit *edit) {
  Module *module = edit->module;
  bool changed = module->validity.file_version != module->source.file->version;
  Report page_report = {.budget = module->budget};
  Span marker = NO_SPAN;
  Blob *text = changed ? extract_source(module, &page_report, &marker) : nullptr;
  uint32_t unchanged = module->commands.count;
  if (changed)
    unchanged = find_change(edit, module_get_text(module), blob_to_str(text));
  uint32_t current =
      module->validity.verified ? unchanged : update_find_stale_link(module, unchanged);
  if (is_suspended(module->context)) {
    blob_release(text);
    report_free(&page_report);
    return;
  }
  module->validity.verified = true;
  if (changed) {
    blob_release(module->source.text);
    report_free(&module->page_report);
    module->source.text = text;
    module->page_report = page_report;
    module->source.error_marker = marker;
    module->validity.file_version = module->source.file->version;
    annotations_read(&module->source.annotations, &module->table.names, blob_to_str(text),
                     module->budget);
    module_extend_meanings(module);
    if (!module->source.is_interface)
      binders_report_ineffective(module);
  }
  if (changed || current < unchanged) {
    module->reading.finished = false;
    withdraw_commands(edit, current);
  }
}

void update_module(Module *module) {
  Edit edit = {.module = module};
  begin_edit(&edit);
  if (!module->reading.finished)
    read_to_end(&edit);
  while (edit.next < edit.withdrawn.count)
    drop_command(&edit);
  for (uint32_t i = 0; i < edit.lost_names.count; i++)
    module_get_meaning(module, edit.lost_names.items[i])->lost = 0;
  module_resume(module);
  vec_free(&edit.withdrawn);
  vec_free(&edit.lost_names);
}

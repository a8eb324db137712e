#include "languages/jhilbert/check/files/library.h"

#include "base/text/invisible.h"
#include "base/text/scan.h"
#include "languages/jhilbert/check/declare/declare.h"
#include "languages/jhilbert/check/read/expression.h"

/* The source is absent, so its offsets can only be checked against overflow. */
static constexpr uint32_t MAX_OFFSET = INT32_MAX;

typedef struct {
  Module *module;
  Scanner bytes;
  bool is_corrupt;
} Loader;

/* 0 unless the file is of a version that we read, though perhaps damaged. */
static uint8_t get_library_version(const File *library) {
  Str bytes = file_get_text(library);
  uint8_t version = str_starts_with(bytes, LIBRARY_MAGIC) ? bytes.bytes[LIBRARY_MAGIC.length] : 0;
  return version <= LIBRARY_VERSION ? version : 0;
}

static bool is_intact(const File *library) {
  Str bytes = file_get_text(library);
  if (!get_library_version(library) || bytes.length < LIBRARY_HEADER + LIBRARY_CHECKSUM)
    return false;
  uint32_t end = bytes.length - LIBRARY_CHECKSUM;
  return hash_str(str_slice(bytes, 0, end)) == load_u64(bytes.bytes + end);
}

static uint64_t read_header_field(const File *library, uint32_t offset) {
  return load_u64(file_get_text(library).bytes + offset);
}

uint64_t library_get_digest(Module *interface) {
  if (interface->validity.digest || !budget_enter(interface->budget))
    return interface->validity.digest;
  uint64_t pair[2] = {interface->source.library
                          ? read_header_field(interface->source.library, LIBRARY_SOURCE_HASH)
                          : hash_str(file_get_text(interface->source.file))};
  for (uint32_t i = 1; i < interface->links.count; i++) {
    pair[1] = library_get_digest(interface->links.items[i].interface);
    pair[0] = hash_str((Str){(const char *)pair, sizeof pair});
  }
  budget_leave(interface->budget);
  return interface->validity.digest = pair[0] | 1;
}

static uint32_t mark_corrupt(Loader *loader) {
  loader->is_corrupt = true;
  return 0;
}

/* Seven bits to a byte, lowest first. It must be below `bound`. */
static inline uint32_t decode_number(Loader *loader, uint64_t bound) {
  uint64_t number = 0;
  for (uint32_t shift = 0; shift < 35 && !scan_is_done(&loader->bytes); shift += 7) {
    uint8_t byte = (uint8_t)loader->bytes.text.bytes[loader->bytes.at++];
    number |= (uint64_t)(byte & 0x7F) << shift;
    if (byte < 0x80)
      return number < bound ? (uint32_t)number : mark_corrupt(loader);
  }
  return mark_corrupt(loader);
}

/* Each counted item takes at least one byte. */
static uint32_t decode_count(Loader *loader) {
  return decode_number(loader, loader->bytes.text.length - loader->bytes.at);
}

static void decode_names(Loader *loader) {
  Module *module = loader->module;
  vec_push(&module->reading.library_names, 0);
  for (uint32_t count = decode_count(loader); count > 0 && !loader->is_corrupt; count--) {
    uint32_t length = decode_count(loader), start = loader->bytes.at;
    loader->bytes.at = min_u32(start + length, loader->bytes.text.length);
    Str name = str_slice(loader->bytes.text, start, loader->bytes.at);
    uint32_t invisible = find_invisible(name, 0, name.length);
    if (invisible != NOT_FOUND)
      report_error(&module->page_report, "syntax", NO_SPAN,
                   "a name in %q contains the invisible character %U", module_get_path(module),
                   utf8_decode_next(name, &invisible));
    if (!is_word(name) || !module_spend(module, COST_LOOKUP))
      mark_corrupt(loader);
    vec_push(&module->reading.library_names, module_intern(module, name));
  }
}

static Name decode_name(Loader *loader) {
  const U32Vector *names = &loader->module->reading.library_names;
  return names->items[decode_number(loader, names->count)];
}

static uint32_t resolve_handle(Loader *loader, Space space, Name name) {
  const Symbol *symbol = module_lookup(loader->module, space, name);
  return symbol && !is_statement(symbol) && symbol->handle ? symbol->handle : mark_corrupt(loader);
}

static uint32_t decode_offset(Loader *loader, uint32_t from) {
  return from + decode_number(loader, (uint64_t)MAX_OFFSET - from + 1);
}

static void decode_words(Loader *loader, ParsedCommand *draft, uint32_t start) {
  for (uint32_t count = decode_count(loader); count > 0 && !loader->is_corrupt; count--) {
    Name name = decode_name(loader);
    start = decode_offset(loader, start);
    uint32_t length = module_get_str(loader->module, name).length;
    bool may_be_nameless = count == 1 && is_link_keyword(draft->keyword);
    if (length > MAX_OFFSET - start || (!name && !may_be_nameless))
      mark_corrupt(loader);
    vec_push(&draft->words, (Word){name, {start, start + length}});
  }
}

static void decode_op(Loader *loader) {
  Module *module = loader->module;
  uint32_t code = decode_number(loader, (uint64_t)module->reading.library_names.count << CODE_BITS);
  uint32_t type = code & ((1 << CODE_BITS) - 1);
  uint32_t handle = resolve_handle(loader, type == CODE_VARIABLE ? SPACE_VALUE : SPACE_TERM,
                                   module->reading.library_names.items[code >> CODE_BITS]);
  if (loader->is_corrupt)
    return;
  if (type == CODE_VARIABLE) {
    emit_variable(module, handle, (Range){});
    return;
  }
  uint32_t arity = kernel_get_term(module->kernel, handle).arity;
  uint32_t placement = type == CODE_PLACED ? decode_number(loader, UINT32_MAX) : type - CODE_PREFIX;
  if (placement > arity || arity > module->draft.operands.count ||
      !emit_term(module, op_set_placement(make_op(OP_TERM, handle), placement), arity, (Range){}))
    mark_corrupt(loader);
}

static void decode_claim(Loader *loader, ParsedCommand *draft) {
  if (draft->keyword == KEYWORD_STMT) {
    for (uint32_t count = decode_count(loader); count > 0 && !loader->is_corrupt; count--) {
      Name name = decode_name(loader);
      vec_push(&draft->groups, name ? resolve_handle(loader, SPACE_VALUE, name) : 0);
    }
  }
  uint32_t count = decode_count(loader);
  if (!module_spend(loader->module, count))
    mark_corrupt(loader);
  for (; count > 0 && !loader->is_corrupt && budget_is_ok(loader->module->budget); count--)
    decode_op(loader);
  draft->claim_length = draft->code.count;
  draft->hypothesis_count = draft->operands.count - 1;
  if (draft->operands.count == 0 || (draft->keyword == KEYWORD_DEF && draft->hypothesis_count) ||
      (draft->groups.count && vec_last(&draft->groups)))
    mark_corrupt(loader);
}

/* They take effect as if they stood right after the command, which ends at `end`. */
static void decode_annotations(Loader *loader, Name term, uint32_t end) {
  Annotations *annotations = &loader->module->source.annotations;
  for (uint32_t count = decode_count(loader); count > 0 && !loader->is_corrupt; count--) {
    Annotation annotation = {.range = {end, end},
                             .term = term,
                             .first_position = annotations->positions.count,
                             .position_count = decode_count(loader)};
    annotation.type = annotation.position_count ? ANNOTATION_BINDER : ANNOTATION_SAME_VARIABLE;
    for (uint32_t i = 0; i < annotation.position_count; i++)
      vec_push(&annotations->positions, decode_number(loader, UINT32_MAX) + 1);
    if (annotation.position_count == 1 || !module_spend(loader->module, COST_RECORD))
      mark_corrupt(loader);
    annotations_add(annotations, annotation);
  }
}

static void decode_notation(Loader *loader) {
  Module *module = loader->module;
  Name term = decode_name(loader);
  uint32_t length = decode_count(loader), start = loader->bytes.at;
  loader->bytes.at = min_u32(start + length, loader->bytes.text.length);
  Str text = str_slice(loader->bytes.text, start, loader->bytes.at);
  if (!term || !length || annotation_get_text(text, 0).length != length ||
      !module_spend(module, COST_RECORD + get_byte_cost(length)))
    mark_corrupt(loader);
  else
    annotations_add(&module->source.annotations, (Annotation){ANNOTATION_NOTATION, .term = term,
                                                              .text = module_intern(module, text)});
}

static bool has_valid_word_count(const ParsedCommand *draft) {
  static const uint8_t MIN_WORDS[KEYWORD_COUNT] = {
      [KEYWORD_STMT] = 1, [KEYWORD_VAR] = 1,      [KEYWORD_DEF] = 1,  [KEYWORD_TERM] = 2,
      [KEYWORD_KIND] = 1, [KEYWORD_KINDBIND] = 2, [KEYWORD_PARAM] = 3};
  Keyword keyword = draft->keyword;
  bool exact = keyword == KEYWORD_STMT || keyword == KEYWORD_KIND || keyword == KEYWORD_KINDBIND;
  return MIN_WORDS[keyword] && (exact ? draft->words.count == MIN_WORDS[keyword]
                                      : draft->words.count >= MIN_WORDS[keyword]);
}

/* False if the request is suspended. */
static bool load_command(Loader *loader) {
  Module *module = loader->module;
  ParsedCommand *draft = &module->draft;
  clear_parsed_command(draft);
  draft->keyword = decode_number(loader, KEYWORD_COUNT);
  if (draft->keyword == KEYWORD_NONE && get_library_version(module->source.library) > 1) {
    decode_notation(loader);
    return true;
  }
  uint32_t start =
      decode_offset(loader, module->commands.count ? module_get_command(module)->range.end : 0);
  uint32_t end = decode_offset(loader, start);
  decode_words(loader, draft, start);
  if (draft->keyword == KEYWORD_STMT || draft->keyword == KEYWORD_DEF)
    decode_claim(loader, draft);
  if (draft->keyword == KEYWORD_TERM && has_valid_word_count(draft) &&
      get_library_version(module->source.library) > 1)
    decode_annotations(loader, draft->words.items[1].name, end);
  if (loader->is_corrupt || !has_valid_word_count(draft))
    return !mark_corrupt(loader);
  draft->stated = draft->complete = true;
  declare_begin(module, start);
  module_get_command(module)->range.end = end;
  if (!declare_draft(module, true))
    return false;
  loader->is_corrupt = module_get_command(module)->failed || module_get_command(module)->silenced;
  return true;
}

void library_load(Module *module) {
  if (module->reading.finished)
    return;
  Str bytes = file_get_text(module->source.library);
  Loader loader = {.module = module};
  module->validity.file_version = module->source.library->version;
  loader.is_corrupt = module->reading.position == 0 && !is_intact(module->source.library);
  if (!loader.is_corrupt)
    loader.bytes = (Scanner){str_slice(bytes, 0, bytes.length - LIBRARY_CHECKSUM),
                             max_u32(module->reading.position, LIBRARY_HEADER)};
  if (!loader.is_corrupt && module->reading.position == 0)
    decode_names(&loader);
  while (!loader.is_corrupt && !scan_is_done(&loader.bytes)) {
    module->reading.position = loader.bytes.at;
    if (!load_command(&loader))
      return;
  }
  module->reading.finished = true;
  /* An import passes on the error in `page_report`, which says more than a rejection would. */
  module->reading.refused =
      !module->page_report.diagnostics.count &&
      (loader.is_corrupt ||
       library_get_digest(module) != read_header_field(module->source.library, LIBRARY_DIGEST));
}

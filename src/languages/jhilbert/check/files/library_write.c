#include "languages/jhilbert/check/files/library.h"
#include "languages/jhilbert/check/module/notations.h"
#include "languages/jhilbert/check/read/reader.h"

typedef struct {
  Module *module;
  Text names, commands;
  U32Vector numbers; /* of each name in the file, from 1; 0 while it has none */
  uint32_t name_count;
} Writer;

static void encode_number(Text *out, uint32_t number) {
  for (; number >= 0x80; number >>= 7)
    text_add_byte(out, (char)(number | 0x80));
  text_add_byte(out, (char)number);
}

static void encode_hash(Text *out, uint64_t hash) {
  text_append(out, (Str){(const char *)&hash, sizeof hash});
}

static uint32_t get_name_number(Writer *writer, Name name) {
  if (name && !writer->numbers.items[name]) {
    Str str = module_get_str(writer->module, name);
    encode_number(&writer->names, str.length);
    text_append(&writer->names, str);
    writer->numbers.items[name] = ++writer->name_count;
  }
  return writer->numbers.items[name];
}

static void encode_op(Writer *writer, Op op) {
  const Module *module = writer->module;
  bool is_term = op_get_type(op) == OP_TERM;
  Name name =
      is_term ? module_get_symbol(module, module->table.term_symbols.items[op_get_handle(op)])->name
              : module->table.variable_names.items[op_get_handle(op)];
  uint32_t type =
      is_term ? min_u32(CODE_PREFIX + op_get_placement(op), CODE_PLACED) : CODE_VARIABLE;
  encode_number(&writer->commands, get_name_number(writer, name) << CODE_BITS | type);
  if (type == CODE_PLACED)
    encode_number(&writer->commands, op_get_placement(op));
}

static void encode_annotations(Writer *writer, Name term) {
  const Annotations *all = &writer->module->source.annotations;
  uint32_t count = 0;
  for (const Annotation *each = annotations_get_first(all, term); each;
       each = annotations_get_next(all, each))
    count += each->applied;
  encode_number(&writer->commands, count);
  for (const Annotation *each = annotations_get_first(all, term); each;
       each = annotations_get_next(all, each)) {
    if (!each->applied)
      continue;
    encode_number(&writer->commands, each->position_count);
    for (uint32_t i = 0; i < each->position_count; i++)
      encode_number(&writer->commands, all->positions.items[each->first_position + i] - 1);
  }
}

static void encode_command(Writer *writer, Range range, uint32_t previous_end) {
  const Module *module = writer->module;
  const ParsedCommand *draft = &module->draft;
  Text *out = &writer->commands;
  encode_number(out, draft->keyword);
  encode_number(out, range.start - previous_end);
  encode_number(out, range.end - range.start);
  encode_number(out, draft->words.count);
  for (uint32_t i = 0, at = range.start; i < draft->words.count; i++) {
    Word word = draft->words.items[i];
    encode_number(out, get_name_number(writer, word.name));
    encode_number(out, word.range.start - at);
    at = word.range.start;
  }
  if (draft->keyword == KEYWORD_STMT) {
    encode_number(out, draft->groups.count);
    for (uint32_t i = 0; i < draft->groups.count; i++) {
      Variable member = draft->groups.items[i];
      encode_number(
          out, get_name_number(writer, member ? module->table.variable_names.items[member] : 0));
    }
  }
  if (draft->keyword == KEYWORD_STMT || draft->keyword == KEYWORD_DEF) {
    encode_number(out, draft->code.count);
    for (uint32_t i = 0; i < draft->code.count; i++)
      encode_op(writer, draft->code.items[i]);
  }
  if (draft->keyword == KEYWORD_TERM)
    encode_annotations(writer, draft->words.items[1].name);
}

static void encode_notations(Writer *writer) {
  const Annotations *all = &writer->module->source.annotations;
  for (uint32_t i = 0; i < all->list.count; i++) {
    const Annotation *each = &all->list.items[i];
    if (!get_notation_term(writer->module, each))
      continue;
    Str text = module_get_str(writer->module, each->text);
    encode_number(&writer->commands, KEYWORD_NONE);
    encode_number(&writer->commands, get_name_number(writer, each->term));
    encode_number(&writer->commands, text.length);
    text_append(&writer->commands, text);
  }
}

void library_write(Module *interface, Text *out) {
  Writer writer = {.module = interface};
  u32_fill_zeros(&writer.numbers, names_get_bound(&interface->table.names));
  for (uint32_t i = 0, end = 0; i < interface->commands.count; i++) {
    Range range = interface->commands.items[i].range;
    module_rewind(interface, i);
    if (!read_command_quietly(interface, module_get_text(interface), range.start))
      break; /* only past a limit, which discards the result */
    encode_command(&writer, range, end);
    end = range.end;
  }
  module_resume(interface);
  encode_notations(&writer);
  text_append(out, LIBRARY_MAGIC);
  text_add_byte(out, LIBRARY_VERSION);
  encode_hash(out, hash_str(file_get_text(interface->source.file)));
  encode_hash(out, library_get_digest(interface));
  encode_number(out, writer.name_count);
  text_append(out, text_to_str(&writer.names));
  text_append(out, text_to_str(&writer.commands));
  encode_hash(out, hash_str(text_to_str(out)));
  vec_free(&writer.names);
  vec_free(&writer.commands);
  vec_free(&writer.numbers);
}

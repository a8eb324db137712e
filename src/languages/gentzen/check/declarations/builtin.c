#include "languages/gentzen/check/declarations/builtin.h"

const char *const BUILTIN_NAMES[BUILTIN_COUNT] = {"stdlib", "varlib", "iolib"};

/* The rules are in the order of Operator in run/code.h. */
static const char *const SOURCES[BUILTIN_COUNT] = {
    "string := .. |\\|;"
    "left/and : ($1(?x), *a |- *b) / ($1(?x /\\ ?_), *a |- *b);"
    "right/and : ($1(?x), *a |- *b) / ($1(?_ /\\ ?x), *a |- *b);"
    "split/and : (*a |- $1(?x), *b; *a |- $2(?y), *b) / (*a |- $1(?x /\\ ?y), *b);"
    "left/or : (*a |- $1(?x), *b) / (*a |- $1(?x \\/ ?_), *b);"
    "right/or : (*a |- $1(?x), *b) / (*a |- $1(?_ \\/ ?x), *b);"
    "split/or : ($1(?x), *a |- *b; $2(?y), *a |- *b) / ($1(?x \\/ ?y), *a |- *b);"
    "cut : (*a |- *b, $1(?x); *a, $1(?x) |- *b) / (*a |- *b);"
    "init : () / ($1(?x) |- $2(?x));"
    "true : () / (|- ++);"
    "false : () / (_|_ |-);"
    "succ : () / ($1(|\\|) |- $2(|\\|));"
    "neces : ($1(*a) |- $2(?b)) / ($1([] *a) |- $2([] ?b));"
    "count : ($1(?x), *a |- $2(?x), *b) / ($1(|\\|), $2(?x), *a |- $3(?x), *b);"
    "loop : ($1(?x), *a |- $2(?x), $3(?y)) / ($1(?x), *a |- $2(@ ?y));"
    "lcopy : ($1(?x), *a |- $2(?y), *b) / ($1(@ ?x), *a |- $2(@ ?y), *b);"
    "nil : () / (|- $1(.. ?_));"
    "cons : () / ($1(?a), $2(.. ?a) |- $3(.. ?a));"
    "fold : ($1(?x), $2(?y), *a |- $3(?y), *b) / ($1(.. ?x), $2(?y), *a |- $3(?y), *b);"
    "cmp : (*a |- *b; *a |- *b; *a |- *b) / ($1(|\\|), $2(|\\|), *a |- *b);"
    "-> string left right split cut init true false succ neces count loop lcopy nil cons fold cmp;",

    "var x := ???;"
    "new : () / ($1(?x) |- $2(var ?x));"
    "get : ($1(?x), *a |- *b) / ($1(var ?x), *a |- *b);"
    "modify : ($1(?x), *a |- $2(?x), *b) / ($1(var ?x), *a |- $2(?x), *b);"
    "-> var new get modify;",

    "<- \"stdlib\";"
    "iosys := ???;"
    "inbyte : () / ($1(iosys) |- $2(|\\|));"
    "outbyte : () / ($1(iosys), $2(|\\|) |- $3(++));"
    "outtext : () / ($1(iosys), $2(string) |- $3(++));"
    "outtext = [io, text, done] true + [unit] fold text unit done [byte, _, next] outbyte io byte "
    "next;"
    "-> iosys inbyte outbyte outtext;"};

void builtin_begin(Program *program, uint32_t index) {
  File *file = &program->builtin_files[index];
  Str source = make_str(SOURCES[index]);
  *file = (File){.path = make_str(BUILTIN_NAMES[index]), .state = FILE_TEXT};
  file->blob = blob_new(source.length);
  memcpy(file->blob->bytes, source.bytes, source.length);
  module_begin(program, file, names_intern(&program->names, file->path))->source.built_in = true;
}

void register_builtin_rule(RuleEntry *entry) {
  Module *module = entry->origin.module;
  if (entry->rule.number >= PRIMITIVE_COUNT)
    return;
  entry->kind = RULE_PRIMITIVE;
  entry->status = STATUS_WELL_FORMED;
  if (entry->rule.number == PRIMITIVE_CUT)
    module->program->kernel.cut = &entry->rule;
  if (entry->rule.number == PRIMITIVE_INBYTE)
    module->program->iosys = module->types.items[0];
}

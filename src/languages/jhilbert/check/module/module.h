/* A module: one file, read as far as it could be, with its names, its kernel and its report.

   Symbols, claims and links are only ever appended. After an edit, those of the commands that were
   read again remain as garbage, until there is enough to rebuild the module. */
#pragma once

#include "base/protocol/reply_report.h"
#include "languages/jhilbert/check/module/command.h"
#include "languages/jhilbert/check/module/word_cache.h"
#include "languages/jhilbert/syntax/annotation.h"

typedef struct Views Views;

/* What the module is read from. */
typedef struct {
  File *file;    /* nullptr for a library file */
  File *library; /* what it was loaded from, if there is no source */
  Blob *text;    /* of the file; for a wiki page, without its prose */
  Annotations annotations;
  Span error_marker; /* a wiki page's first {{error expected}} */
  bool is_interface, is_wiki;
} Source;

/* The parser's position and working state. */
typedef struct {
  uint32_t position; /* where it resumes, in the text or the library file */
  bool finished, in_progress, in_cycle;
  bool refused; /* a library that is damaged or out of date */
  WordCache cache;
  U32Vector cited; /* buffer for a command's `uses` */
  U32Vector library_names;
  Map guess_reporters; /* from a term to the command that reported its `hidden-dummy`, plus 1 */
} Progress;

/* Determines whether a module cached from an earlier request is still current. */
typedef struct {
  Name root;
  uint32_t rootless_until; /* its locators before this offset were looked for below every root */
  uint32_t serial, file_version;
  uint32_t request; /* the last one that used it */
  bool is_exporter; /* a trace has used it, so it is cached as an interface is */
  bool verified;    /* in that request its text and its links were found current */
  uint64_t digest;  /* of an interface's source and its parameters; 0 until needed */
  uint32_t garbage; /* bytes of source that were read more than once */
} Validity;

struct Module {
  Budget *budget;
  Context *context;
  Kernel *kernel;
  Source source;
  Progress reading;
  Validity validity;
  ParsedCommand draft; /* the command being read */
  SymbolTable table;
  VEC(Command) commands;
  VEC(Link) links;
  Arena arena;                /* what symbols, commands and links point to */
  Report report, page_report; /* on the commands, and on the file as a whole */
  Views *views;               /* only while a request explains or inspects it; see view.h */
};

Module *module_new(Context *context, Budget *budget);
void module_free(Module *module);

Str module_get_str(const Module *module, Name name);
static inline Span module_make_span(const Module *module, Range range) {
  return (Span){module->source.file, range.start, range.end};
}
static inline Symbol *module_get_symbol(const Module *module, SymbolId id) {
  return &module->table.symbols.items[id];
}
static inline Meaning *module_get_meaning(const Module *module, Name name) {
  return &module->table.meanings.items[name];
}

/* The command being carried out; it is the last. */
static inline Command *module_get_command(const Module *module) {
  return &vec_last(&module->commands);
}

/* budget_spend, where a call is quick enough. */
bool module_spend(const Module *module, uint64_t units);

/* The text that is read: for a wiki page, the page without its prose. */
Str module_get_text(const Module *module);

Name module_intern(Module *module, Str str);

/* Gives each name of the table its meaning. */
void module_extend_meanings(Module *module);

/* nullptr if the name is not visible in that namespace. */
static inline Symbol *module_lookup(const Module *module, Space space, Name name) {
  SymbolId id = module_get_meaning(module, name)->symbols[space];
  return id && module->table.symbols.items[id].command < module->table.visible_before
             ? module_get_symbol(module, id)
             : nullptr;
}

Symbol *module_find(const Module *module, Space space, Str str);

/* Adds a symbol to the current command. Its name, if it has one, must be free. */
Symbol *module_add(Module *module, Symbol symbol);

/* Records the symbol's kernel handle, in both directions. */
void module_set_handle(Module *module, Symbol *symbol, uint32_t handle);

/* Joins the kinds of a SYMBOL_JOIN, and records that for whoever takes this module as an interface.
 */
void module_join(Module *module, Symbol join, bool unchecked);

/* A copy that lasts as long as the module. */
Claim module_copy_claim(Module *module, Claim claim);
Slice module_copy_words(Module *module, const U32Vector *words);

/* What the name of a cited statement means now: an edit may have stated it anew. */
Meaning *command_get_use(const Module *module, const Command *command, uint32_t index);

/* Shows the module as it stood when that command began; module_resume returns to its end. */
void module_rewind(Module *module, uint32_t command);
void module_resume(Module *module);

/* Whether the kind was atomic when the current command began. */
bool module_was_atomic(Module *module, Kind kind);

/* The last command that starts at or before the offset, or NOT_FOUND. */
uint32_t module_find_command(const Module *module, uint32_t offset);

/* Where the symbol's name is declared, in this file or in an interface. Perhaps NO_SPAN. */
Span symbol_get_span(const Module *module, const Symbol *symbol);

/* The module that declares the symbol, which is replaced by its entry there. */
const Module *symbol_get_module(const Module *module, const Symbol **symbol);

static inline Range command_get_name_range(const Command *command) {
  uint32_t start = command->range.start;
  return (Range){start + command->name.range.start, start + command->name.range.end};
}
Span command_get_name_span(const Module *module, const Command *command);

/* nullptr if there is none. */
const Diagnostic *module_find_first_error(const Module *module);

Str module_get_kind_name(const Module *module, Kind kind);

static inline const Symbol *get_term_symbol(const Module *module, Term term) {
  return module_get_symbol(module, module->table.term_symbols.items[term]);
}
static inline const Symbol *get_statement_symbol(const Module *module, Statement statement) {
  return module_get_symbol(module, module->table.statement_symbols.items[statement]);
}

/* The definition that a dummy belongs to, or the statement that a variable is private to. */
const Symbol *get_variable_owner(const Module *module, VariableInfo facts);

/* A dummy is `x@definition`, and a private variable `x@statement`. */
void append_variable_name(Text *out, const Module *module, Variable variable);

/* The `directives` of the module's report; diagnose.h lists them. */
void write_handle(void *module, Text *out, char directive, uint32_t handle);

/* The path of the source, or else of the library file. */
static inline Str module_get_path(const Module *module) {
  return (module->source.file ? module->source.file : module->source.library)->path;
}

/* Adds to the module's report. Besides those of text_format, a message may use these, each of
   which takes a handle and puts it in backquotes:
     %n  Name      %k  Kind      %w  Variable */
#pragma once

#include "base/protocol/assumes.h"
#include "languages/jhilbert/check/module/module.h"

#define NO_RANGE ((Range){})

/* Always false. */
#define add_error(module, code, range, ...)                                                        \
  report_error(&(module)->report, code, module_make_span(module, range), __VA_ARGS__)
void module_vreport(Module *module, Severity severity, const char *code, Range range,
                    const char *format, va_list arguments);

/* For something that was assumed, not checked: an error, or a warning if `code` is allowed. */
#define report_unchecked(module, code, range, ...)                                                 \
  report_add(&(module)->report, get_unchecked_severity((module)->context->session, code), code,    \
             module_make_span(module, range), __VA_ARGS__)

/* The rest add to the diagnostic just added. */
#define note(module, ...) report_note(&(module)->report, NO_SPAN, __VA_ARGS__)
#define note_range(module, range, ...)                                                             \
  report_note(&(module)->report, module_make_span(module, range), __VA_ARGS__)

/* At the declaration of a symbol of `home`, which is this module or an interface. */
#define note_symbol(module, home, symbol, ...)                                                     \
  report_note(&(module)->report, symbol_get_span(home, symbol), __VA_ARGS__)

/* A fix that replaces the text from `start` to `end`, and a further edit of the same fix. */
#define add_fix(module, start, end, ...)                                                           \
  report_fix(&(module)->report, (Span){(module)->source.file, start, end}, __VA_ARGS__)
void add_edit(Module *module, uint32_t start, uint32_t end, Str replacement);

/* What the checker found, where that takes expressions to explain. */
typedef enum {
  FINDING_PROOF,       /* the kernel rejected the command's proof */
  FINDING_STATEMENTS,  /* `ours` does not meet `theirs` */
  FINDING_DEFINITIONS, /* likewise */
  FINDING_DUMMY,       /* `dummy` is not bound in its definition */
  FINDING_DEFINIENS    /* `definition` does not bind as it should */
} FindingType;

typedef struct {
  FindingType type;
  uint32_t command; /* filled in by record_finding */
  Claim theirs, ours;
  Variable dummy;
  Term definition;
} Finding;

void record_finding(Module *module, Finding finding);

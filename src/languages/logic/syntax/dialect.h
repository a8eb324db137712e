/* The two versions of the language. */
#pragma once

#include "base/protocol/request.h"
#include "languages/logic/syntax/symbol.h"

/* The default has what the language gained after its description was published. */
typedef enum { DIALECT_EXTENDED, DIALECT_DESCRIBED } Dialect;

static inline const char *get_dialect_name(Dialect dialect) {
  return dialect == DIALECT_DESCRIBED ? "described" : "extended";
}

static inline Dialect get_requested_dialect(const Request *request) {
  bool described = str_is(request_get_str(request, "dialect"), get_dialect_name(DIALECT_DESCRIBED));
  return described ? DIALECT_DESCRIBED : DIALECT_EXTENDED;
}

/* The description has no sugar, `⇅`, `⁇` or `↶`. To it, their spellings are parts of words. */
static inline bool dialect_has_symbol(Dialect dialect, Symbol symbol) {
  bool sugar = SYMBOLS[symbol].role == ROLE_DEFINITION;
  return dialect == DIALECT_EXTENDED ||
         !(sugar || symbol == SYMBOL_MATCH || symbol == SYMBOL_PROVE || symbol == SYMBOL_PREVIOUS);
}

#include "languages/metamath/explain/typesetting.h"

#include "languages/metamath/explain/html.h"
#include "languages/metamath/syntax/directive.h"

struct Typesetting {
  const Database *database;
  VEC(Glyph) glyphs;
  Map number_by_symbol; /* the index in `glyphs` plus 1 */
  Arena arena;
};

static void release_typesetting(void *cache) {
  Typesetting *typesetting = cache;
  vec_free(&typesetting->glyphs);
  map_free(&typesetting->number_by_symbol);
  arena_free(&typesetting->arena);
}

static void add_glyph(Typesetting *typesetting, Symbol symbol, Str text) {
  uint32_t start = 0, end = text.length;
  while (start < end && text.bytes[start] == ' ')
    start++;
  while (start < end && text.bytes[end - 1] == ' ')
    end--;
  if (start == end)
    return;
  Str trimmed = arena_copy_str(&typesetting->arena, str_slice(text, start, end));
  vec_push(&typesetting->glyphs, (Glyph){trimmed, start > 0, end < text.length});
  map_put(&typesetting->number_by_symbol, symbol, typesetting->glyphs.count);
}

/* Reads `STRING + STRING …` into `out`, and returns the token after it. */
static DirectiveToken read_concatenation(Scanner *scanner, Text *out) {
  out->count = 0;
  DirectiveToken token = read_directive_token(scanner);
  for (; token.type == DIRECTIVE_STRING || token.type == DIRECTIVE_PLUS;
       token = read_directive_token(scanner))
    if (token.type == DIRECTIVE_STRING)
      append_directive_string(out, scanner, token);
  return token;
}

/* althtmldef "SYMBOL" as "HTML"; */
static void read_definitions(Typesetting *typesetting, const Item *item) {
  const Database *database = typesetting->database;
  Scanner scanner = open_directives(database_get_text(database, item), item->range);
  Text string = {}, text = {};
  for (DirectiveToken token; (token = read_directive_token(&scanner)).type != DIRECTIVE_END;
       skip_directive(&scanner, token)) {
    if (!is_directive_word(&scanner, token, "althtmldef"))
      continue;
    token = read_concatenation(&scanner, &string);
    if (!is_directive_word(&scanner, token, "as"))
      continue;
    Symbol symbol = names_find(database->names, text_to_str(&string));
    token = read_concatenation(&scanner, &string);
    text.count = 0;
    if (symbol && append_html_text(&text, text_to_str(&string)))
      add_glyph(typesetting, symbol, text_to_str(&text));
  }
  vec_free(&string);
  vec_free(&text);
}

/* Symbols without a glyph claim their spelling first, then constants their glyph, then variables.
 */
static void remove_ambiguous_glyphs(Typesetting *typesetting) {
  const Kernel *kernel = &typesetting->database->kernel;
  Names claimed = {};
  for (uint32_t round = 0; round < 3; round++) {
    for (Symbol symbol = 1; symbol < kernel->symbols.count; symbol++) {
      if (kernel_get_symbol(kernel, symbol).type == SYMBOL_UNDECLARED)
        continue;
      uint32_t number = map_get(&typesetting->number_by_symbol, symbol);
      if (round != (number ? 1U + kernel_is_variable(kernel, symbol) : 0))
        continue;
      if (number && names_find(&claimed, typesetting->glyphs.items[number - 1].text))
        typesetting->glyphs.items[number - 1].text =
            database_get_name(typesetting->database, symbol);
      names_intern(&claimed, get_glyph(typesetting, symbol).text);
    }
  }
  names_free(&claimed);
}

const Typesetting *get_typesetting(Database *database) {
  static const CacheType TYPESETTING_CACHE = {sizeof(Typesetting), release_typesetting};
  Typesetting *typesetting = database_get_cache(database, &TYPESETTING_CACHE);
  if (typesetting->database)
    return typesetting;
  typesetting->database = database;
  for (uint32_t i = 0; i < database->items.count; i++)
    if (database->items.items[i].type == ITEM_TYPESETTING)
      read_definitions(typesetting, &database->items.items[i]);
  if (typesetting->glyphs.count > 0)
    remove_ambiguous_glyphs(typesetting);
  return typesetting;
}

Glyph get_glyph(const Typesetting *typesetting, Symbol symbol) {
  uint32_t number = map_get(&typesetting->number_by_symbol, symbol);
  return number ? typesetting->glyphs.items[number - 1]
                : (Glyph){database_get_name(typesetting->database, symbol), true, true};
}

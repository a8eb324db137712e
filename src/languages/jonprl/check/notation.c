#include "languages/jonprl/check/notation.h"

void write_sort(Text *out, Sort sort) {
  for (; sort > VEC_OF; sort -= VEC_OF)
    text_append(out, STR("vec "));
  text_append(out, make_str(SORT_NAMES[sort]));
}

static void write_sorts(Text *out, List sorts, char opener, char closer) {
  for (uint32_t i = 0; i < sorts.count; i++) {
    text_append(out, i ? STR(", ") : (Str){&opener, 1});
    write_sort(out, sorts.items[i]);
  }
  if (sorts.count)
    text_add_byte(out, closer);
}

void write_valence(Text *out, Valence valence) {
  write_sorts(out, valence.symbols, '{', '}');
  write_sorts(out, valence.variables, '[', ']');
  if (has_binders(valence))
    text_add_byte(out, '.');
  write_sort(out, valence.sort);
}

static void write_bindings(Text *out, const Document *document, List list, char opener,
                           char closer) {
  for (uint32_t i = 0; i < list.count; i++) {
    text_append(out, i ? STR(", ") : (Str){&opener, 1});
    write_binding(out, document, list.items[i]);
  }
  if (list.count)
    text_add_byte(out, closer);
}

void write_binding(Text *out, const Document *document, BindingId id) {
  const Binding *binding = get_binding(&document->signature, id);
  Valence valence = binding->valence;
  text_append(out, get_binding_name(document, id));
  if (binding->kind == KIND_OPERATOR) {
    const Entry *entry = &get_declaration(document, id)->entry;
    write_bindings(out, document, entry->parameters, '[', ']');
    write_bindings(out, document, entry->arguments, '(', ')');
    valence.sort = entry->sort;
  }
  if (valence.sort) /* an error may have come before it */
    text_append(out, STR(" : "));
  write_valence(out, valence);
}

void write_keyword(Text *out, Form form) {
  const Ambient *ambient = &AMBIENT[form];
  text_format(out, "%s%s", ambient->name,
              ambient->takes_symbol    ? "[u : S]"
              : ambient->default_index ? "{S}"
                                       : "");
  for (uint32_t i = 0; i < ambient->arity; i++) {
    Sort sort = ambient->arguments[i];
    text_format(out, "%s%s%s", i ? "; " : "(", form == FORM_REC ? "[tac]." : "",
                sort == SORT_OF_INDEX ? "S" : SORT_NAMES[sort]);
  }
  text_format(out, "%s : %s", ambient->arity ? ")" : "", SORT_NAMES[ambient->sort]);
}

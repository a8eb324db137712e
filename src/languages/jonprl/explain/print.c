#include "languages/jonprl/explain/explain.h"

static void describe_sort(void *context, uint32_t sort, Layout *layout) {
  (void)context;
  layout_add_token(layout, ROLE_KIND, make_str(SORT_NAMES[min_u32(sort, VEC_OF)]));
  if (sort > VEC_OF) {
    layout_add_punctuation(layout, " ");
    layout_add_child(layout, sort - VEC_OF);
  }
}

const Printer SORT_PRINTER = {.describe = describe_sort};

static void describe_valence(void *context, uint32_t binding, Layout *layout) {
  Display *display = context;
  display->sort.count = 0;
  write_valence(&display->sort, get_binding(&display->document->signature, binding)->valence);
  layout_add_token(layout, ROLE_KIND, text_to_str(&display->sort));
}

/* Valid until the next call. */
static Str format_sort(Display *display, Sort sort) {
  display->sort.count = 0;
  write_sort(&display->sort, sort);
  return text_to_str(&display->sort);
}

static void lay_out_name(const Display *display, Layout *layout, BindingId id) {
  const Binding *binding = get_binding(&display->document->signature, id);
  Name name = display->as_written ? binding->name : binding->alias;
  layout_add_token(layout, get_kind_role(binding->kind),
                   names_get_str(&display->document->names, name));
}

/* The names, in the brackets that `delimiters` gives. Nothing if there are none. */
static void lay_out_names(const Display *display, Layout *layout, List names,
                          const char *delimiters) {
  for (uint32_t i = 0; i < names.count; i++) {
    layout_add_token(layout, ROLE_PUNCTUATION, i ? STR(", ") : (Str){delimiters, 1});
    lay_out_name(display, layout, names.items[i]);
  }
  if (names.count)
    layout_add_punctuation(layout, delimiters + 1);
}

static void lay_out_children(Layout *layout, List children, const char *opener,
                             const char *separator, const char *closer) {
  for (uint32_t i = 0; i < children.count; i++) {
    layout_add_punctuation(layout, i ? separator : opener);
    layout_add_child(layout, children.items[i]);
  }
  if (children.count)
    layout_add_punctuation(layout, closer);
}

static void lay_out_abstraction(const Display *display, Layout *layout, TermId argument) {
  List symbols, variables;
  split_binders(&display->document->signature, argument, &symbols, &variables);
  lay_out_names(display, layout, symbols, "{}");
  lay_out_names(display, layout, variables, "[]");
  layout_add_punctuation(layout, ".");
  layout_add_child(layout, get_body(&display->document->signature, argument));
}

static void lay_out_species(const Display *display, Layout *layout, const Term *term) {
  const Signature *signature = &display->document->signature;
  TermId property = term->children.items[1];
  layout_add_punctuation(layout, "{");
  lay_out_name(display, layout, get_binders(signature, property).items[0]);
  layout_add_punctuation(layout, " : ");
  layout_add_child(layout, term->children.items[0]);
  layout_add_punctuation(layout, " | ");
  layout_add_child(layout, get_body(signature, property));
  layout_add_punctuation(layout, "}");
}

/* name{index or number}[symbol](arguments), with a default index left out. */
static void lay_out_ambient(Display *display, Layout *layout, const Term *term) {
  const Ambient *ambient = &AMBIENT[term->form];
  bool indexed = term->index != ambient->default_index;
  layout_add_token(layout, ROLE_TERM, make_str(ambient->name));
  if (ambient->takes_symbol) {
    layout_add_punctuation(layout, "[");
    lay_out_name(display, layout, term->symbols.items[0]);
  }
  if (indexed || term->literal)
    layout_add_punctuation(layout, ambient->takes_symbol ? " : " : "{");
  if (indexed)
    layout_add_token(layout, ROLE_KIND, format_sort(display, term->index));
  if (term->literal)
    layout_add_token(layout, ROLE_NUMBER, names_get_str(&display->document->names, term->literal));
  if (ambient->takes_symbol || indexed || term->literal)
    layout_add_punctuation(layout, ambient->takes_symbol ? "]" : "}");
  lay_out_children(layout, term->children, "(", "; ", ")");
}

static void describe_term(void *context, uint32_t node, Layout *layout) {
  Display *display = context;
  const Term *term = get_term(&display->document->signature, node);
  if (term->head)
    lay_out_name(display, layout, term->head);
  switch (term->form) {
  case FORM_VARIABLE:
  case FORM_METAVARIABLE:
    lay_out_names(display, layout, term->symbols, "{}");
    lay_out_children(layout, term->children, "[", "; ", "]");
    break;
  case FORM_OPERATOR:
    /* An operator whose declaration has failed has nothing to unfold to. */
    if (get_binding(&display->document->signature, term->head)->in_scope)
      layout->definition = get_binding_name(display->document, term->head);
    lay_out_names(display, layout, term->symbols, "[]");
    lay_out_children(layout, term->children, "(", "; ", ")");
    break;
  case FORM_ABSTRACTION:
    lay_out_abstraction(display, layout, node);
    return; /* it has a valence, not a sort */
  case FORM_SPECIES:
    lay_out_species(display, layout, term);
    break;
  case FORM_VECTOR:
    if (term->children.count == 0)
      layout_add_punctuation(layout, "[]");
    lay_out_children(layout, term->children, "[", ", ", "]");
    break;
  case FORM_STRING:
    layout_add_token(layout, ROLE_STRING, names_get_str(&display->document->names, term->literal));
    break;
  default:
    lay_out_ambient(display, layout, term);
  }
  layout->kind = format_sort(display, term->sort);
}

static uint32_t unfold_term(void *context, uint32_t node) {
  return unfold_operator(((Display *)context)->document, node);
}

void display_begin(Display *display, Document *document) {
  *display = (Display){.document = document,
                       .terms = {display, describe_term, unfold_term},
                       .valences = {display, describe_valence, nullptr}};
}

void display_end(Display *display) { vec_free(&display->sort); }

void write_term(Text *out, Display *display, TermId term) {
  Layout layout = {}; /* its parts are a stack of what is still to write */
  layout_add_child(&layout, term);
  while (layout.parts.count && budget_spend(display->document->budget, 2 * COST_STEP)) {
    Part part = vec_pop(&layout.parts);
    if (!part.child) {
      text_append(out, str_slice(text_to_str(&layout.text), part.start, part.start + part.length));
      continue;
    }
    uint32_t low = layout.parts.count;
    describe_term(display, part.child, &layout);
    budget_spend(display->document->budget, get_byte_cost(layout.kind.length));
    for (uint32_t high = layout.parts.count; low + 1 < high; low++, high--) {
      Part first = layout.parts.items[low];
      layout.parts.items[low] = layout.parts.items[high - 1];
      layout.parts.items[high - 1] = first;
    }
  }
  vec_free(&layout.parts);
  vec_free(&layout.text);
}

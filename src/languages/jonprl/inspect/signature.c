#include "languages/jonprl/explain/explain.h"
#include "languages/jonprl/inspect/inspect.h"

typedef struct {
  Document *document;
  const Signature *signature;
  Display display;
  Text *out;
  Text scratch;
  U32Vector nodes; /* the terms of the present entry, in the order of their numbers */
} Writer;

static void put_scratch(Writer *writer, const char *key) {
  json_add_str(writer->out, key, text_to_str(&writer->scratch));
  writer->scratch.count = 0;
}

static void put_sort(Writer *writer, const char *key, Sort sort) {
  if (!budget_spend(writer->document->budget, get_sort_cost(sort)))
    return;
  write_sort(&writer->scratch, sort);
  put_scratch(writer, key);
}

static void put_sorts(Writer *writer, const char *key, List sorts) {
  json_begin_array(writer->out, key);
  for (uint32_t i = 0; i < sorts.count; i++)
    put_sort(writer, nullptr, sorts.items[i]);
  json_end_array(writer->out);
}

static void put_binding(Writer *writer, BindingId id) {
  const Binding *binding = get_binding(writer->signature, id);
  json_begin_object(writer->out, nullptr);
  json_add_str(writer->out, "name", get_binding_name(writer->document, id));
  if (binding->kind == KIND_METAVARIABLE) {
    json_begin_object(writer->out, "valence");
    put_sorts(writer, "symbols", binding->valence.symbols);
    put_sorts(writer, "variables", binding->valence.variables);
  }
  put_sort(writer, "sort", binding->valence.sort);
  if (binding->kind == KIND_METAVARIABLE)
    json_end_object(writer->out);
  json_end_object(writer->out);
}

static void put_bindings(Writer *writer, const char *key, List bindings) {
  json_begin_array(writer->out, key);
  for (uint32_t i = 0; i < bindings.count && budget_spend(writer->document->budget, COST_RECORD);
       i++)
    put_binding(writer, bindings.items[i]);
  json_end_array(writer->out);
}

static void put_argument(Writer *writer, TermId argument) {
  List symbols, variables;
  split_binders(writer->signature, argument, &symbols, &variables);
  json_begin_object(writer->out, nullptr);
  if (symbols.count)
    put_bindings(writer, "symbols", symbols);
  if (variables.count)
    put_bindings(writer, "variables", variables);
  json_add_number(writer->out, "body", writer->nodes.count);
  vec_push(&writer->nodes, get_body(writer->signature, argument));
  json_end_object(writer->out);
}

static void put_literal(Writer *writer, const Term *term) {
  Str text = names_get_str(&writer->document->names, term->literal);
  uint32_t quote = term->form == FORM_STRING ? 1 : 0;
  for (uint32_t i = quote; i + quote < text.length; i++) {
    char byte = text.bytes[i];
    if (byte == '\\')
      byte = decode_escape((uint8_t)text.bytes[++i]);
    text_add_byte(&writer->scratch, byte);
  }
  put_scratch(writer, "literal");
}

static void put_node(Writer *writer, const Term *term) {
  Text *out = writer->out;
  json_begin_object(out, nullptr);
  if (term->head) {
    json_add_string(out, "form", get_kind_name(get_binding(writer->signature, term->head)->kind));
    json_add_str(out, "name", get_binding_name(writer->document, term->head));
  } else {
    json_add_string(out, "form", "ambient");
    json_add_string(out, "name", AMBIENT[term->form].name);
  }
  put_sort(writer, "sort", term->sort);
  if (term->index)
    put_sort(writer, "index", term->index);
  if (term->literal)
    put_literal(writer, term);
  if (term->symbols.count) {
    json_begin_array(out, "symbols");
    for (uint32_t i = 0; i < term->symbols.count; i++)
      json_add_str(out, nullptr, get_binding_name(writer->document, term->symbols.items[i]));
    json_end_array(out);
  }
  if (term->children.count) {
    json_begin_array(out, "arguments");
    for (uint32_t i = 0; i < term->children.count; i++)
      put_argument(writer, term->children.items[i]);
    json_end_array(out);
  }
  json_end_object(out);
}

static void put_entry(Writer *writer, const Entry *entry, uint32_t keyword) {
  Text *out = writer->out;
  json_begin_object(out, nullptr);
  json_add_str(out, "name", get_binding_name(writer->document, entry->binding));
  json_add_str(out, "keyword", span_get_text(get_token_span(writer->document, keyword)));
  json_add_range_fields(out, get_binding_span(writer->document, entry->binding));
  put_bindings(writer, "parameters", entry->parameters);
  put_bindings(writer, "arguments", entry->arguments);
  put_sort(writer, "sort", entry->sort);
  write_term(&writer->scratch, &writer->display, entry->term);
  put_scratch(writer, "term");
  json_begin_array(out, "nodes");
  writer->nodes.count = 0;
  vec_push(&writer->nodes, entry->term);
  for (uint32_t i = 0;
       i < writer->nodes.count && budget_spend(writer->document->budget, COST_OUTPUT); i++)
    put_node(writer, get_term(writer->signature, writer->nodes.items[i]));
  json_end_array(out);
  json_end_object(out);
}

void write_signature(Session *session, Document *document) {
  Writer writer = {document, &document->signature, .out = &session->reply.value};
  display_begin(&writer.display, document);
  writer.display.as_written = true;
  json_begin_array(writer.out, "signature");
  for (uint32_t i = 0; i < writer.signature->entries.count; i++) {
    const Entry *entry = &writer.signature->entries.items[i];
    if (!budget_spend(document->budget, 2 * COST_OUTPUT))
      break;
    session->progress = get_binding_span(document, entry->binding);
    put_entry(&writer, entry, get_declaration(document, entry->binding)->first);
  }
  json_end_array(writer.out);
  display_end(&writer.display);
  vec_free(&writer.scratch);
  vec_free(&writer.nodes);
}

/* Writes a proof in the compressed format of the Metamath book's appendix B. */
#include "languages/jhilbert/convert/converter.h"

constexpr uint32_t LINE_WIDTH = 79;

typedef struct {
  Converter *converter;
  uint32_t line_start; /* an offset in `block` */
} Writer;

static void wrap_line(Writer *writer, uint32_t next_length) {
  Text *block = &writer->converter->block;
  if (block->count - writer->line_start + next_length <= LINE_WIDTH)
    return;
  writer->line_start = block->count + 1;
  text_append(block, STR("\n    "));
}

static void write_word(Writer *writer, Str word) {
  module_spend(writer->converter->module, get_byte_cost(word.length));
  wrap_line(writer, word.length + 1);
  text_append(&writer->converter->block, word);
  text_add_byte(&writer->converter->block, ' ');
}

/* The last digit is A to T, in base 20. The others are U to Y, in bijective base 5. */
static void write_number(Writer *writer, uint32_t number) {
  char digits[16];
  uint32_t count = 0;
  digits[count++] = (char)('A' + (number - 1) % 20);
  for (number = (number - 1) / 20; number > 0; number = (number - 1) / 5)
    digits[count++] = (char)('U' + (number - 1) % 5);
  wrap_line(writer, count + 1);
  while (count > 0)
    text_add_byte(&writer->converter->block, digits[--count]);
}

static Name get_node_label(Converter *converter, NodeId node) {
  Op head = converter->dag.nodes.items[node].head;
  switch (op_get_type(head)) {
  case OP_VARIABLE:
    return converter->variables.items[converter->proof_variables.items[node]].label;
  case OP_TERM:
    return declare_term(converter, op_get_handle(head))->label;
  case OP_HYPOTHESIS:
    return converter->hypothesis_labels.items[op_get_handle(head)];
  default:
    return converter->assertions[op_get_handle(head)].label;
  }
}

/* The label's number in this proof, from 1. It gets the next one if it has none. */
static uint32_t intern_label(Converter *converter, Name label) {
  U32Vector *labels = &converter->labels;
  if (label >= converter->label_indices.count)
    u32_extend(&converter->label_indices, label + 1);
  uint32_t *index = &converter->label_indices.items[label];
  if (*index >= labels->count || labels->items[*index] != label) {
    *index = labels->count;
    vec_push(labels, label);
  }
  return *index + 1;
}

/* The mandatory hypotheses have the first numbers, and are not listed. */
static void write_labels(Writer *writer) {
  Converter *converter = writer->converter;
  converter->labels.count = 0;
  for (uint32_t i = 0; i < converter->frame.count; i++)
    intern_label(converter, converter->variables.items[converter->locals.items[i]].label);
  for (uint32_t i = 0; i < converter->hypothesis_labels.count; i++)
    intern_label(converter, converter->hypothesis_labels.items[i]);
  uint32_t mandatory_count = converter->labels.count;
  for (NodeId node = 1; node < converter->dag.nodes.count; node++)
    if (converter->reference_counts.items[node])
      intern_label(converter, get_node_label(converter, node));
  write_word(writer, STR("("));
  for (uint32_t i = mandatory_count; i < converter->labels.count; i++)
    write_word(writer, get_token(converter, converter->labels.items[i]));
  write_word(writer, STR(")"));
}

void write_compressed_proof(Converter *converter) {
  const Dag *dag = &converter->dag;
  Writer writer = {converter, converter->block.count + 1};
  text_append(&converter->block, STR("\n    "));
  write_labels(&writer);
  uint32_t last_number = converter->labels.count;
  u32_fill_zeros(&converter->saved_numbers, dag->nodes.count);
  uint32_t *saved_numbers = converter->saved_numbers.items;
  U32Vector *stack = &converter->worklist; /* a node, then the index of its next child */
  stack->count = 0;
  u32_append(stack, (uint32_t[]){converter->steps.items[0], 0}, 2);
  while (stack->count > 0) {
    NodeId node = stack->items[stack->count - 2];
    uint32_t index = vec_last(stack)++, child_count = dag->nodes.items[node].child_count;
    if (!saved_numbers[node] && index < child_count) {
      vec_push(stack, dag_get_child(dag, node, index));
      vec_push(stack, 0);
      continue;
    }
    stack->count -= 2;
    if (saved_numbers[node]) {
      write_number(&writer, saved_numbers[node]);
      continue;
    }
    write_number(&writer, intern_label(converter, get_node_label(converter, node)));
    if (child_count > 0 && converter->reference_counts.items[node] > 1) {
      text_add_byte(&converter->block, 'Z');
      saved_numbers[node] = ++last_number;
    }
  }
}

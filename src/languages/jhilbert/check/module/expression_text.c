#include "languages/jhilbert/check/module/expression_text.h"

static void append_backwards(Text *out, Str str) {
  vec_reserve(out, str.length);
  for (uint32_t i = str.length; i-- > 0;)
    out->items[out->count++] = str.bytes[i];
}

/* Postfix code read from its end gives the text from its end. Returns what is left of the code. */
static uint32_t append_last_backwards(Text *out, const Module *module, const Op *code,
                                      uint32_t end) {
  Op op = code[--end];
  if (op_get_type(op) == OP_VARIABLE) {
    append_backwards(out,
                     module_get_str(module, module->table.variable_names.items[op_get_handle(op)]));
    return end;
  }
  text_add_byte(out, ')');
  for (uint32_t position = kernel_get_term(module->kernel, op_get_handle(op)).arity + 1;
       position-- > 0;) {
    if (position == op_get_placement(op))
      append_backwards(out,
                       module_get_str(module, get_term_symbol(module, op_get_handle(op))->name));
    else
      end = append_last_backwards(out, module, code, end);
    text_add_byte(out, position > 0 ? ' ' : '(');
  }
  return end;
}

void append_expression(Text *out, const Module *module, Slice code) {
  uint32_t start = out->count;
  append_last_backwards(out, module, code.words, code.count);
  module_spend(module, get_byte_cost(out->count - start));
  for (uint32_t low = start, high = out->count - 1; low < high; low++, high--) {
    char byte = out->items[low];
    out->items[low] = out->items[high];
    out->items[high] = byte;
  }
}

/* How a view is laid out. The text is JHilbert source, but for holes, dummies and sequents. */
#include "languages/jhilbert/explain/view.h"

static void describe_variable(const Module *module, View view, Layout *layout) {
  Op op = view_get_op(module, view);
  VariableInfo facts = kernel_get_variable(module->kernel, op_get_handle(op));
  Text name = {};
  Role role = facts.original ? ROLE_DUMMY : ROLE_VARIABLE;
  if (op_get_type(op) == VIEW_HOLE) {
    role = ROLE_HOLE;
    text_add_byte(&name, '?');
  }
  if (op_get_handle(op))
    append_variable_name(&name, module, op_get_handle(op));
  if (view_get_arguments(module, view).count > 0)
    text_format(&name, ".%u", view_get_arguments(module, view).words[0]); /* a hole's ordinal */
  layout_add_token(layout, role, text_to_str(&name));
  vec_free(&name);
  if (facts.original)
    layout->owner = module_get_str(module, get_variable_owner(module, facts)->name);
}

static void describe_term(const Module *module, View view, Layout *layout) {
  Op op = view_get_op(module, view);
  Slice arguments = view_get_arguments(module, view);
  Str name = module_get_str(module, get_term_symbol(module, op_get_handle(op))->name);
  bool unfolds = view_can_unfold(module, view);
  if (unfolds)
    layout->definition = name;
  layout->notation = notations_get(&module->views->notations, module, op_get_handle(op));
  for (uint32_t i = 0, next = 0; i <= arguments.count; i++) {
    layout_add_punctuation(layout, i == 0 ? "(" : " ");
    if (i == op_get_placement(op))
      layout_add_token(layout, unfolds ? ROLE_DEFINITION : ROLE_TERM, name);
    else
      layout_add_child(layout, arguments.words[next++]);
  }
  layout_add_punctuation(layout, ")");
}

static void describe_view(void *context, uint32_t view, Layout *layout) {
  const Module *module = context;
  Op op = view_get_op(module, view);
  if (op_get_type(op) == VIEW_SEQUENT) {
    Slice parts = view_get_arguments(module, view);
    for (uint32_t i = 0; i < parts.count; i++) {
      if (i > 0)
        layout_add_punctuation(layout, i + 1 < parts.count ? ", " : " ⊢ ");
      layout_add_child(layout, parts.words[i]);
    }
    return;
  }
  if (op_get_handle(op))
    layout->kind = module_get_kind_name(module, view_get_kind(module, view));
  if (op_get_type(op) == OP_TERM)
    describe_term(module, view, layout);
  else
    describe_variable(module, view, layout);
}

static uint32_t unfold_view(void *context, uint32_t view) { return view_unfold(context, view); }

Printer view_make_printer(Module *module) { return (Printer){module, describe_view, unfold_view}; }

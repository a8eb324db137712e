#include "languages/gentzen/explain/display.h"

/* A node for the printer is a shape's index with the top bit set, or else a type together with
   how tightly its surroundings bind, so that it brings its own parentheses when it is unfolded. */
constexpr uint32_t SHAPE_BIT = 0x80000000U;
typedef enum { LEVEL_TYPE, LEVEL_CONJUNCT, LEVEL_OPERAND, LEVEL_ARGUMENT, LEVEL_COUNT } Level;

typedef enum {
  SHAPE_TERM,    /* `first` is its type and `count` its position, if it shows one */
  SHAPE_GAP,     /* terms that are left out */
  SHAPE_SEQUENT, /* a run of terms */
  SHAPE_RULE     /* a run of sequents */
} ShapeKind;

static uint32_t get_type_handle(Type type, Level level) { return type * LEVEL_COUNT + level; }

static void describe_variable(Program *program, const TypeNode *node, Layout *layout) {
  static const char *const MARKERS[] = {"?", "!?", "*"};
  bool unknown = node->tag == TYPE_UNKNOWN;
  SCOPED_VEC Text text = {};
  Str name = get_name_text(program, node->symbol);
  text_format(&text, "%s%S", unknown ? "_" : MARKERS[node->marker],
              name.length || unknown ? name : STR("_"));
  if (node->link)
    text_format(&text, "#%u", node->link);
  layout->kind = unknown ? STR("not determined") : STR("");
  layout_add_token(layout, unknown ? ROLE_HOLE : ROLE_VARIABLE, text_to_str(&text));
}

static void describe_named(Program *program, const TypeNode *node, Layout *layout) {
  const Types *types = &program->kernel.types;
  const TypeEntry *entry = program->types.items[node->symbol];
  Str name = get_name_text(program, entry->origin.id.name);
  /* What another file hides stays hidden. */
  bool unfolds = node->tag == TYPE_SYNONYM && (entry->origin.module == program->root ||
                                               !types->synonyms.items[node->symbol].opaque);
  layout->definition = unfolds ? name : STR("");
  layout_add_token(layout, unfolds ? ROLE_DEFINITION : ROLE_KIND, name);
  for (Type list = node->left; list; list = get_node(types, list)->right) {
    layout_add_punctuation(layout, " ");
    layout_add_child(layout, get_type_handle(get_node(types, list)->left, LEVEL_ARGUMENT));
  }
}

static void describe_quoted(Program *program, const TypeNode *node, Layout *layout) {
  const Quoted *quoted = &program->kernel.quoted.items[node->link];
  const Module *module = quoted->origin;
  Range range = quoted->function->range;
  layout_add_punctuation(layout, "{");
  layout_add_token(layout, ROLE_STATEMENT,
                   str_slice(module->source.scanner.text, range.start, range.end));
  layout_add_punctuation(layout, "}");
}

static void describe_operator(const TypeNode *node, Level level, Layout *layout) {
  static const uint8_t TOKENS[] = {[TYPE_NUMBER] = TOKEN_NUMBER_TYPE,
                                   [TYPE_UNIT] = TOKEN_UNIT,
                                   [TYPE_PAUSE] = TOKEN_PAUSE,
                                   [TYPE_NOT] = TOKEN_NOT,
                                   [TYPE_LOOP] = TOKEN_LOOP,
                                   [TYPE_LIST] = TOKEN_LIST,
                                   [TYPE_AND] = TOKEN_AND,
                                   [TYPE_OR] = TOKEN_OR,
                                   [TYPE_APPLY] = 0};
  bool is_or = node->tag == TYPE_OR;
  if (node->right) {
    layout_add_child(layout, get_type_handle(node->left, is_or ? LEVEL_CONJUNCT : LEVEL_OPERAND));
    layout_add_punctuation(layout, " ");
  }
  if (node->tag == TYPE_APPLY) {
    layout_add_child(layout, get_type_handle(node->right, LEVEL_ARGUMENT));
    return;
  }
  const char *symbol = node->tag == TYPE_BOX ? "[]" : get_token_text(TOKENS[node->tag]);
  layout_add_token(layout, node->left ? ROLE_TERM : ROLE_KIND, make_str(symbol));
  if (node->left)
    layout_add_punctuation(layout, " ");
  if (node->right)
    layout_add_child(layout, get_type_handle(node->right, is_or ? LEVEL_TYPE : LEVEL_CONJUNCT));
  else if (node->left)
    layout_add_child(layout, get_type_handle(node->left, max_u32(level, LEVEL_OPERAND)));
}

static void describe_type(Program *program, Type type, Level level, Layout *layout) {
  const Types *types = &program->kernel.types;
  const TypeNode *node = get_node(types, type_resolve(types, type));
  bool applied = node->tag == TYPE_APPLY || (node->tag == TYPE_SYNONYM && node->left);
  bool enclosed = (node->tag == TYPE_OR && level >= LEVEL_CONJUNCT) ||
                  (node->tag == TYPE_AND && level >= LEVEL_OPERAND) ||
                  (applied && level == LEVEL_ARGUMENT);
  if (enclosed)
    layout_add_punctuation(layout, "(");
  if (node->tag == TYPE_RIGID || node->tag == TYPE_UNKNOWN) {
    describe_variable(program, node, layout);
  } else if (node->tag == TYPE_NAMED || node->tag == TYPE_SYNONYM) {
    describe_named(program, node, layout);
  } else if (node->tag == TYPE_QUOTED) {
    describe_quoted(program, node, layout);
  } else if (node->tag == TYPE_ATOM) {
    layout_add_token(layout, ROLE_KIND, STR("!"));
    layout_add_token(layout, ROLE_KIND, get_name_text(program, node->symbol));
  } else if (node->tag == TYPE_SLOT || node->tag == TYPE_NONE) { /* a limit cut it short */
    layout_add_punctuation(layout, "…");
  } else {
    describe_operator(node, level, layout);
  }
  if (enclosed)
    layout_add_punctuation(layout, ")");
}

static void describe_term(Program *program, Shape term, Layout *layout) {
  if (term.label) {
    layout_add_token(layout, ROLE_LABEL, get_name_text(program, term.label));
    layout_add_punctuation(layout, ": ");
  }
  if (term.count) {
    SCOPED_VEC Text marker = {};
    text_format(&marker, "$%u", term.count);
    layout_add_token(layout, ROLE_LABEL, text_to_str(&marker));
    layout_add_punctuation(layout, "(");
  }
  layout_add_child(layout, get_type_handle(term.first, LEVEL_TYPE));
  if (term.count)
    layout_add_punctuation(layout, ")");
}

static void describe_sequent(Program *program, Shape sequent, Layout *layout) {
  for (Side side = SIDE_INPUT; side <= SIDE_OUTPUT; side++) {
    bool any = false;
    for (uint32_t i = sequent.first; i < sequent.first + sequent.count; i++) {
      if (program->shapes.items[i].side != side)
        continue;
      if (any || side == SIDE_OUTPUT)
        layout_add_punctuation(layout, any ? ", " : " ");
      layout_add_child(layout, SHAPE_BIT | i);
      any = true;
    }
    if (side == SIDE_INPUT && any)
      layout_add_punctuation(layout, " ");
    if (side == SIDE_INPUT)
      layout_add_token(layout, ROLE_KEYWORD, STR("|-"));
  }
}

static void describe_rule(Shape rule, Layout *layout) {
  layout_add_punctuation(layout, "(");
  for (uint32_t i = 0; i < rule.count; i++) {
    if (i || rule.count == 1)
      layout_add_punctuation(layout, i + 1 == rule.count ? ") / (" : "; ");
    layout_add_child(layout, SHAPE_BIT | (rule.first + i));
  }
  layout_add_punctuation(layout, ")");
}

static void describe_node(void *context, uint32_t handle, Layout *layout) {
  Program *program = context;
  if (!(handle & SHAPE_BIT)) {
    describe_type(program, handle / LEVEL_COUNT, handle % LEVEL_COUNT, layout);
    return;
  }
  Shape shape = program->shapes.items[handle & ~SHAPE_BIT];
  if (shape.kind == SHAPE_TERM)
    describe_term(program, shape, layout);
  else if (shape.kind == SHAPE_SEQUENT)
    describe_sequent(program, shape, layout);
  else if (shape.kind == SHAPE_RULE)
    describe_rule(shape, layout);
  else
    layout_add_punctuation(layout, "…");
}

static uint32_t unfold_node(void *context, uint32_t handle) {
  Types *types = &((Program *)context)->kernel.types;
  Type expansion = type_unfold(types, type_resolve(types, handle / LEVEL_COUNT));
  return budget_is_ok(types->budget) ? get_type_handle(expansion, handle % LEVEL_COUNT) : 0;
}

static DisplayExpr display_handle(Program *program, uint32_t handle) {
  program->printer = (Printer){program, describe_node, unfold_node};
  return make_display_expr(&program->printer, handle);
}

DisplayExpr display_type(Program *program, Type type) {
  return display_handle(program, get_type_handle(type, LEVEL_TYPE));
}

static void add_term(Program *program, Term term, Name label, uint32_t position) {
  budget_spend(program->budget, COST_STEP);
  vec_push(&program->shapes, (Shape){SHAPE_TERM, term.side, label, term.type, position});
}

/* The shapes from `first` on, as one. */
static Shape make_shape_group(const Program *program, ShapeKind kind, uint32_t first) {
  return (Shape){.kind = kind, .first = first, .count = program->shapes.count - first};
}

static DisplayExpr display_shape(Program *program, Shape shape) {
  vec_push(&program->shapes, shape);
  return display_handle(program, SHAPE_BIT | (program->shapes.count - 1));
}

static Shape make_sequent_shape(Program *program, const Sequent *sequent) {
  uint32_t first = program->shapes.count;
  for (uint32_t i = 0; i < sequent->count; i++)
    add_term(program, sequent->terms[i], 0, i + 1);
  for (uint32_t i = 0; i < sequent->context_count; i++)
    add_term(program, sequent->contexts[i], 0, 0);
  return make_shape_group(program, SHAPE_SEQUENT, first);
}

DisplayExpr display_sequent(Program *program, const Sequent *sequent) {
  return display_shape(program, make_sequent_shape(program, sequent));
}

DisplayExpr display_signature(Program *program, const Signature *signature) {
  uint32_t first = program->shapes.count, premises = signature->premise_count;
  for (uint32_t i = 0; i <= premises; i++)
    vec_push(&program->shapes, (Shape){});
  Shape rule = make_shape_group(program, SHAPE_RULE, first);
  for (uint32_t i = 0; i <= premises; i++) {
    Shape sequent = make_sequent_shape(program, i < premises ? &signature->premises[i]
                                                             : &signature->conclusion);
    program->shapes.items[first + i] = sequent;
  }
  return display_shape(program, rule);
}

DisplayExpr display_variable(Program *program, const Variable *variable) {
  if (!variable->signature)
    return display_type(program, variable->term.type);
  return variable->is_parameter ? display_signature(program, variable->signature)
                                : display_sequent(program, &variable->signature->conclusion);
}

DisplayExpr display_rule(RuleEntry *entry) {
  Program *program = entry->origin.module->program;
  const Signature *signature = &entry->rule.signature;
  if (!entry->shown) {
    Types *types = &program->kernel.types;
    Type *values = make_slot_values(types, &program->arena, signature->slots, signature->slot_count,
                                    false, false);
    Signature named = instantiate_signature(types, &program->arena, signature, values);
    entry->shown = arena_copy(&program->arena, &named, sizeof named);
  }
  return display_signature(program, entry->shown);
}

DisplayExpr display_scope(Program *program, const Proof *proof, const Derivation *step) {
  constexpr uint32_t MAX_TERMS = 24;
  constexpr uint32_t MAX_SEARCH_LENGTH = 200;
  const Variable *visible[MAX_TERMS], *variable = step->scope;
  uint32_t count = 0, first = program->shapes.count;
  for (uint32_t i = 0; variable && count < MAX_TERMS && i < MAX_SEARCH_LENGTH; i++) {
    if (!variable->signature && !is_hidden(step, variable, variable->term.side))
      visible[count++] = variable;
    variable = variable->previous;
  }
  const Sequent *goal = &proof->goal.signature.conclusion;
  for (uint32_t i = 0; !step->quoted && i < min_u32(goal->context_count, MAX_TERMS); i++)
    if (!step->barrier[goal->contexts[i].side])
      add_term(program, goal->contexts[i], 0, 0);
  for (Side side = SIDE_INPUT; variable && side <= SIDE_OUTPUT; side++)
    vec_push(&program->shapes, (Shape){.kind = SHAPE_GAP, .side = side});
  while (count--) {
    /* One whose name an inner variable has taken is shown without it. */
    Name label = visible[count]->id.name;
    for (uint32_t i = 0; i < count; i++)
      label = visible[i]->id.name == label ? 0 : label;
    add_term(program, visible[count]->term, label, 0);
  }
  return display_shape(program, make_shape_group(program, SHAPE_SEQUENT, first));
}

DisplayExpr display_own_objects(Program *program, const Derivation *step) {
  uint32_t first = program->shapes.count;
  for (uint32_t i = 0; i < step->object_count; i++)
    add_term(program, step->own[step->function_count + i].term, 0, i + 1);
  return display_shape(program, make_shape_group(program, SHAPE_SEQUENT, first));
}

DisplayExpr display_objects(Program *program, const Derivation *step, bool expected, uint32_t index,
                            uint32_t *child) {
  uint32_t first = program->shapes.count;
  for (uint32_t i = 0; i < step->use_count; i++) {
    const Use *use = &step->uses[i];
    add_term(program, expected ? use->expected : use->variable->term, use->variable->id.name, 0);
  }
  *child = 0;
  for (uint32_t i = 0; index < step->use_count && i < step->use_count; i++) {
    uint8_t side = program->shapes.items[first + i].side;
    uint8_t marked_side = program->shapes.items[first + index].side;
    *child += side < marked_side || (side == marked_side && i < index);
  }
  return display_shape(program, make_shape_group(program, SHAPE_SEQUENT, first));
}

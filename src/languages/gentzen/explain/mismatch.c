/* A type error: the expected and the actual sequent, with their difference marked. */
#include "languages/gentzen/explain/explainer.h"

static bool can_unify(Types *types, Type a, Type b) {
  uint32_t trail_count = types->trail.count;
  bool unified = types_unify(types, a, b);
  types_undo(types, trail_count);
  return unified;
}

/* Descends while `*a` and `*b` have the same constructor, into the operands that do not unify. */
static void find_difference(Types *types, Type *a, Type *b, U32Vector *path) {
  constexpr uint32_t MAX_DEPTH = 100;
  for (;;) {
    *a = type_resolve(types, *a);
    *b = type_resolve(types, *b);
    TypeNode x = *get_node(types, *a), y = *get_node(types, *b);
    if (x.tag != y.tag || x.tag < TYPE_NOT || path->count > MAX_DEPTH)
      return;
    bool left_fits = can_unify(types, x.left, y.left);
    if (left_fits ? can_unify(types, x.right, y.right) : x.tag == TYPE_APPLY)
      return;
    vec_push(path, left_fits);
    *a = left_fits ? x.right : x.left;
    *b = left_fits ? y.right : y.left;
  }
}

static void explain_part(const Explainer *explainer, Type type, bool *rigid_explained) {
  constexpr uint32_t MAX_UNFOLDINGS = 4;
  Program *program = explainer->program;
  Types *types = &program->kernel.types;
  for (uint32_t i = 0; i < MAX_UNFOLDINGS && type_can_unfold(types, type); i++) {
    Type expansion = type_resolve(types, type_unfold(types, type));
    Id id = program->types.items[get_node(types, type)->symbol]->origin.id;
    report_unfolding(explainer->report, get_id_text(program, id), display_type(program, type),
                     display_type(program, expansion));
    type = expansion;
  }
  const TypeNode *node = get_node(types, type);
  if (node->tag == TYPE_SYNONYM && !type_can_unfold(types, type)) {
    const Origin *origin = &program->types.items[node->symbol]->origin;
    report_note(explainer->report, get_origin_span(origin),
                "%q is exported as opaque, so here it equals only itself",
                get_id_text(program, origin->id));
  } else if (node->tag == TYPE_RIGID && node->marker != MARKER_STAR && !*rigid_explained) {
    *rigid_explained = true;
    report_note(explainer->report, NO_SPAN,
                node->marker == MARKER_FRESH
                    ? "each invocation of a rule makes its `!?%S` a new type, unlike any other"
                    : "`?%S` may be any type, so within this definition it equals only itself",
                node->symbol ? get_name_text(program, node->symbol) : STR("_"));
  }
}

static void set_mismatch_message(const Explainer *explainer, const Use *use) {
  constexpr uint32_t MAX_NODES = 24;
  static const char *const SIDES[] = {"an input", "an output"};
  Program *program = explainer->program;
  Term found = use->variable->term;
  SCOPED_VEC Text expected_text = {}, found_text = {};
  expression_write_text(&expected_text, display_type(program, use->expected.type), MAX_NODES);
  expression_write_text(&found_text, display_type(program, found.type), MAX_NODES);
  set_message(explainer, "%q expects %s of type %q, but %S is %s of type %q", explainer->head,
              SIDES[use->expected.side], text_to_str(&expected_text),
              get_variable_text(program, use->variable), SIDES[found.side],
              text_to_str(&found_text));
  if (found.side != use->expected.side)
    report_note(explainer->report, NO_SPAN,
                "to serve as %s of some type T, %s must have the type `~ T`",
                SIDES[use->expected.side], SIDES[found.side]);
}

static DisplayExpr display_marked_objects(const Explainer *explainer, bool expected,
                                          const U32Vector *path) {
  Program *program = explainer->program;
  uint32_t *copy = arena_copy_items(&program->arena, path->items, path->count);
  DisplayExpr sequent =
      display_objects(program, explainer->step, expected, explainer->error.index, &copy[0]);
  return (DisplayExpr){sequent.printer, sequent.node, true, copy, path->count};
}

void explain_mismatch(const Explainer *explainer) {
  Program *program = explainer->program;
  Types *types = &program->kernel.types;
  const Use *use = &explainer->step->uses[explainer->error.index];
  const Variable *variable = use->variable;
  bool rigid_explained = false;
  Type expected = type_resolve(types, use->expected.type);
  Type found = type_resolve(types, variable->term.type);
  SCOPED_VEC U32Vector path = {};
  vec_push(&path, 0); /* the term, */
  if (variable->term.side == use->expected.side) {
    vec_push(&path, 0); /* its type, and on from there */
    find_difference(types, &expected, &found, &path);
  }
  set_mismatch_message(explainer, use);
  report_mismatch(explainer->report, display_marked_objects(explainer, true, &path),
                  display_marked_objects(explainer, false, &path));
  if (explainer->cyclic)
    report_note(explainer->report, NO_SPAN,
                "a type would have to contain itself, which only a synonym can");
  explain_part(explainer, expected, &rigid_explained);
  explain_part(explainer, found, &rigid_explained);
  if (variable->id.name)
    report_note(explainer->report, make_span(explainer->written_in, variable->id.range),
                use->range.end ? "%S is named here"
                               : "%S is named here, and is supplied because an object is left out",
                get_variable_text(program, variable));
  else
    report_note(explainer->report, NO_SPAN,
                "objects that are left out are supplied from the function's own last ones");
}

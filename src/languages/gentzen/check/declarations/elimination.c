#include "languages/gentzen/check/declarations/declarations.h"
#include "languages/gentzen/check/names/finding.h"
#include "languages/gentzen/check/names/names.h"

static Overlap compute_overlap(Program *program, const ClassPosition *primary,
                               const ClassPosition *secondary, Goal *goal) {
  if (primary->type != secondary->type || !budget_spend(program->budget, COST_RECORD))
    return OVERLAP_NONE;
  Kernel *kernel = &program->kernel;
  Arena before = kernel->arena;
  Overlap overlap = make_elimination_goal(kernel, &primary->type->class_type, primary->principal,
                                          secondary->principal, goal);
  if (!goal)
    arena_rewind(&kernel->arena, before);
  return overlap;
}

static Name make_header_name(Program *program, Id primary, uint64_t i, Id secondary, uint64_t j) {
  SCOPED_VEC Text text = {};
  text_format(&text, "%S $%u", get_id_text(program, primary), (uint32_t)i);
  text_format(&text, " %S $%u", get_id_text(program, secondary), (uint32_t)j);
  return names_intern(&program->names, text_to_str(&text));
}

static RuleEntry *find_visible_rule(const Class *class, Id id) {
  const Binding *binding = scope_find(class->scope, SPACE_RULE, id.name, id.variant);
  return binding ? get_entry(class->module->program, binding->entity) : nullptr;
}

/* nullptr unless the rule has such a principal position on that side. */
static ClassPosition *get_class_position(const RuleEntry *entry, uint64_t number, Side side) {
  if (!entry || entry->kind != RULE_OF_CLASS || entry->rule.broken)
    return nullptr;
  const Sequent *conclusion = &entry->rule.signature.conclusion;
  bool there = number >= 1 && number <= conclusion->count && entry->positions[number - 1].type;
  return there && conclusion->terms[number - 1].side == side ? &entry->positions[number - 1]
                                                             : nullptr;
}

/* An open type's rules can be named here even when they are protected, and so not in scope. */
static RuleEntry *find_opposite_rule(const Class *class, const ClassPosition *position, Side side,
                                     Id id) {
  Program *program = class->module->program;
  if (!position || position->class_scope != class->scope ||
      position->type->environment.scope == class->scope)
    return nullptr;
  for (const ClassPosition *other = position->type->positions[side];
       other && budget_spend(program->budget, COST_STEP); other = other->earlier) {
    const Rule *rule = other->principal.rule;
    if (rule->id.name == id.name && rule->id.variant == id.variant)
      return get_entry(program, rule);
  }
  return nullptr;
}

static ClassPosition *find_position(const Class *class, const Item *item, Side side) {
  Module *module = class->module;
  bool primary = side == SIDE_OUTPUT;
  Id id = primary ? item->id : item->secondary, other_id = primary ? item->secondary : item->id;
  const ClassPosition *other =
      get_class_position(find_visible_rule(class, other_id), item->positions[primary], !side);
  RuleEntry *entry = find_opposite_rule(class, other, side, id);
  entry = entry ? entry : find_visible_rule(class, id);
  if (!entry) {
    report_unknown_name(module, (Environment){class->scope, UINT32_MAX}, SPACE_RULE, id, nullptr);
    return nullptr;
  }
  record_use(module, id.range, SPACE_RULE, &entry->rule);
  ClassPosition *position = get_class_position(entry, item->positions[!primary], side);
  if (position || entry->rule.broken)
    return position;
  add_error(module, "elimination", id.range,
            entry->kind != RULE_OF_CLASS ? "%q is not a class rule"
            : primary                    ? "%q has no output of a class type at this position"
                                         : "%q has no input of a class type at this position",
            get_id_text(module->program, id));
  attach_finding(module, (Finding){.kind = FINDING_NOT_PRINCIPAL, .entry = entry});
  return nullptr;
}

static bool report_possible_overlap(Module *module, Range range, Str header) {
  add_error(
      module, "elimination", range,
      "a recursive or opaque type could make the positions %q meet where their types do not unify",
      header);
  add_note(module, NO_SPAN,
           "no cut elimination can cover that: make their types the same, or clearly apart");
  return false;
}

static bool check_pair(const Class *class, RuleEntry *entry, ClassPosition *primary,
                       ClassPosition *secondary) {
  Module *module = class->module;
  Program *program = module->program;
  Range range = entry->origin.id.range;
  uint64_t key = map_make_key(primary->number, secondary->number);
  uint32_t earlier = map_get(&program->eliminations, key);
  if (earlier) {
    const Origin *origin = &program->rules.items[earlier - 1]->origin;
    add_error(module, "duplicate-name", range, "this cut elimination is defined twice");
    add_note(module, get_origin_span(origin), "the first definition");
    return false;
  }
  bool belongs_here =
      primary->class_scope == class->scope || secondary->class_scope == class->scope;
  Overlap overlap = belongs_here ? compute_overlap(program, primary, secondary, &entry->proof.goal)
                                 : OVERLAP_NONE;
  if (overlap == OVERLAP_POSSIBLE)
    return report_possible_overlap(module, range, get_id_text(program, entry->origin.id));
  if (overlap == OVERLAP_NONE)
    return add_error(module, "elimination", range,
                     "these two positions never meet: their types do not unify");
  map_put(&program->eliminations, key, entry->rule.number + 1);
  entry->cut_positions[0] = primary->principal;
  entry->cut_positions[1] = secondary->principal;
  add_dependency(get_entry(program, primary->principal.rule), entry);
  add_dependency(get_entry(program, secondary->principal.rule), entry);
  return true;
}

void define_elimination(Class *class, const Item *item) {
  Program *program = class->module->program;
  ClassPosition *primary = find_position(class, item, SIDE_OUTPUT);
  ClassPosition *secondary = primary ? find_position(class, item, SIDE_INPUT) : nullptr;
  Name name =
      make_header_name(program, item->id, item->positions[0], item->secondary, item->positions[1]);
  Id id = {.name = name, .range = item->header};
  RuleEntry *entry = new_rule(class->module, id, item->range, RULE_ELIMINATION);
  entry->environment = (Environment){class->scope, program->order};
  entry->definition = item->range;
  entry->rule.broken = !secondary || !check_pair(class, entry, primary, secondary);
  class->has_stray_elimination |= entry->rule.broken;
  if (entry->rule.broken)
    return;
  entry->rule.signature = entry->proof.goal.signature;
  prove_rule(entry, item);
}

static void require_elimination(const Class *class, const ClassPosition *primary,
                                const ClassPosition *secondary, Range brace) {
  Module *module = class->module;
  Program *program = module->program;
  if (map_get(&program->eliminations, map_make_key(primary->number, secondary->number)))
    return;
  Overlap overlap = compute_overlap(program, primary, secondary, nullptr);
  if (overlap == OVERLAP_NONE)
    return;
  Principal a = primary->principal, b = secondary->principal;
  get_entry(program, (primary->class_scope == class->scope ? a : b).rule)->status = STATUS_FAILED;
  if (class->has_stray_elimination) /* which was probably meant to be this one */
    return;
  Str header = get_name_text(
      program, make_header_name(program, a.rule->id, a.position + 1, b.rule->id, b.position + 1));
  if (overlap == OVERLAP_POSSIBLE) {
    report_possible_overlap(module, brace, header);
    return;
  }
  Goal goal = {};
  compute_overlap(program, primary, secondary, &goal);
  add_error(module, "missing-elimination", brace, "this class lacks the cut elimination %q",
            header);
  attach_finding(module, (Finding){.kind = FINDING_MISSING_ELIMINATION,
                                   .header = header,
                                   .signature = goal.signature});
}

void require_eliminations(Class *class, Range brace) {
  Module *module = class->module;
  Budget *budget = module->program->budget;
  for (uint32_t i = class->first_rule; i < module->rules.count; i++) {
    const RuleEntry *entry = module->rules.items[i];
    const Sequent *conclusion = &entry->rule.signature.conclusion;
    for (uint32_t j = 0; entry->positions && j < conclusion->count; j++) {
      const ClassPosition *own = &entry->positions[j];
      bool primary = conclusion->terms[j].side == SIDE_OUTPUT;
      const ClassPosition *other =
          own->type ? own->type->positions[!conclusion->terms[j].side] : nullptr;
      for (; other && budget_spend(budget, COST_LOOKUP); other = other->earlier)
        if (primary || other->class_scope != class->scope)
          require_elimination(class, primary ? own : other, primary ? other : own, brace);
    }
  }
}

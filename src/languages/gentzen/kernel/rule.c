#include "languages/gentzen/kernel/rule.h"

uint32_t sequent_find_pack_position(const Sequent *sequent) {
  for (uint32_t i = 0; i < sequent->count; i++)
    if (sequent->terms[i].pack == PACK_SLOT)
      return i;
  return NOT_FOUND;
}

static Sequent instantiate_sequent(Types *types, Arena *arena, Sequent sequent,
                                   const Type *values) {
  Term *terms = arena_copy(arena, sequent.terms, sizeof *terms * (uint64_t)sequent.count);
  budget_spend(types->budget, COST_STEP + sequent.count);
  for (uint32_t i = 0; i < sequent.count; i++) {
    terms[i].type = type_instantiate(types, terms[i].type, values);
    terms[i].pack = type_instantiate(types, terms[i].pack, values);
  }
  sequent.terms = terms;
  return sequent;
}

Signature instantiate_signature(Types *types, Arena *arena, const Signature *signature,
                                const Type *values) {
  Sequent *premises = arena_new(arena, Sequent, signature->premise_count);
  for (uint32_t i = 0; i < signature->premise_count; i++)
    premises[i] = instantiate_sequent(types, arena, signature->premises[i], values);
  return (Signature){.slots = signature->slots,
                     .slot_count = values[0] == PACK_SLOT,
                     .premises = premises,
                     .premise_count = signature->premise_count,
                     .conclusion =
                         instantiate_sequent(types, arena, signature->conclusion, values)};
}

Type *make_slot_values(Types *types, Arena *arena, const Slot *slots, uint32_t count,
                       bool any_unknown, bool fresh_unknown) {
  Type *values = arena_new(arena, Type, max_u32(count, 1));
  /* A pack without a name is not there. */
  for (uint32_t i = count && !slots[0].name; i < count; i++) {
    Marker marker = slots[i].marker;
    bool unknown = marker == MARKER_ANY ? any_unknown : marker == MARKER_FRESH && fresh_unknown;
    values[i] =
        type_make_variable(types, unknown ? TYPE_UNKNOWN : TYPE_RIGID, marker, slots[i].name);
  }
  return values;
}

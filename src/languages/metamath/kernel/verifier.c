#include "languages/metamath/kernel/verifier.h"

#include <string.h>

/* Sets are handled by the quad, and expressions are copied by the block. A copy may run past its
   end by up to a block, so the store always has that much spare capacity. */
typedef uint32_t Quad __attribute__((vector_size(16), aligned(4), may_alias));
constexpr uint32_t QUAD_SIZE = 4;
constexpr uint32_t BLOCK_SIZE = 4 * QUAD_SIZE;

void verifier_free(Verifier *verifier) {
  vec_free(&verifier->store);
  vec_free(&verifier->stack);
  vec_free(&verifier->operands);
  vec_free(&verifier->variables);
  vec_free(&verifier->number_by_symbol);
  vec_free(&verifier->required);
  vec_free(&verifier->declared);
}

static inline uint32_t *get_variable_set(const Verifier *verifier, Entry entry) {
  return verifier->store.items + entry.start - verifier->set_size;
}

/* A set nearly always has one quad, so these two treat the first apart from the rest. */
IN_LINE static inline void clear_set(uint32_t *set, uint32_t set_size) {
  *(Quad *)set = (Quad){};
  if (set_size > QUAD_SIZE)
    memset(set, 0, sizeof *set * set_size);
}

IN_LINE static inline void unite_sets(uint32_t *target, const uint32_t *source, uint32_t set_size) {
  *(Quad *)target |= *(const Quad *)source;
  for (uint32_t i = QUAD_SIZE; i < set_size; i += QUAD_SIZE)
    *(Quad *)(target + i) |= *(const Quad *)(source + i);
}

/* The limit is tested before the allocation, since each step can double an expression. */
OUT_OF_LINE static bool grow_store(Verifier *verifier, uint64_t capacity) {
  Budget *budget = verifier->kernel->budget;
  if (capacity > budget->limits[LIMIT_MEMORY] / sizeof(Symbol))
    return budget_exceed(budget, LIMIT_MEMORY);
  vec_reserve(&verifier->store, capacity - verifier->store.count);
  return budget_is_ok(budget);
}

/* Makes the store's first `end` words available. False if a limit is exceeded. */
static inline bool reserve_store(Verifier *verifier, uint64_t end) {
  return end + BLOCK_SIZE <= verifier->store.capacity || grow_store(verifier, end + BLOCK_SIZE);
}

/* Allocates an entry with an empty variable set. The caller writes its symbols. */
static inline Entry allocate_entry(Verifier *verifier, uint32_t length) {
  U32Vector *store = &verifier->store;
  vec_reserve(store, (uint64_t)verifier->set_size + length + BLOCK_SIZE);
  clear_set(store->items + store->count, verifier->set_size);
  Entry entry = {store->count + verifier->set_size, length};
  store->count = entry.start + length;
  return entry;
}

static void number_variable(Verifier *verifier, Symbol variable) {
  if (verifier->number_by_symbol.items[variable])
    return;
  vec_push(&verifier->variables, variable);
  verifier->number_by_symbol.items[variable] = verifier->variables.count;
}

static void add_variables(const Verifier *verifier, uint32_t *set, Expression expression) {
  for (uint32_t i = 0; i < expression.length; i++) {
    uint32_t number = verifier->number_by_symbol.items[expression.symbols[i]];
    if (number--)
      set[number / 32] |= 1U << number % 32;
  }
}

static void number_floating(Verifier *verifier, StatementId id) {
  const Statement *statement = kernel_get_statement(verifier->kernel, id);
  if (statement->type == STATEMENT_FLOATING)
    number_variable(verifier, statement->expression.symbols[1]);
}

static void reset_verifier(Verifier *verifier, StatementId theorem) {
  while (verifier->variables.count)
    verifier->number_by_symbol.items[vec_pop(&verifier->variables)] = 0;
  u32_extend(&verifier->number_by_symbol, verifier->kernel->symbols.count);
  verifier->theorem = theorem;
  verifier->store.count = verifier->stack.count = verifier->operands.count = 0;
  verifier->completed_step_count = 0;
  verifier->has_unknown_step = false;
}

ProofResult verifier_begin(Verifier *verifier, StatementId theorem, const StatementId *citations,
                           uint32_t citation_count) {
  const Kernel *kernel = verifier->kernel;
  const Statement *goal = kernel_get_statement(kernel, theorem);
  reset_verifier(verifier, theorem);
  /* Each variable of a `$e` has a mandatory `$f`, so these two loops number all variables. */
  for (uint32_t i = 0; i < goal->frame->hypothesis_count; i++)
    number_floating(verifier, goal->hypotheses[i]);
  for (uint32_t i = 0; i < citation_count; i++) {
    verifier->failed_index = i;
    if (!kernel_can_cite(kernel, theorem, citations[i]))
      return PROOF_INVALID_CITATION;
    number_floating(verifier, citations[i]);
  }
  verifier->set_size = (verifier->variables.count / (32 * QUAD_SIZE) + 1) * QUAD_SIZE;
  uint64_t matrix_size = (uint64_t)verifier->variables.count * verifier->set_size;
  if (!budget_spend(kernel->budget, COST_RECORD + citation_count + matrix_size / 2))
    return PROOF_LIMIT;
  u32_fill_zeros(&verifier->required, (uint32_t)matrix_size);
  u32_fill_zeros(&verifier->declared, (uint32_t)matrix_size);

  for (uint32_t i = 0; i < citation_count; i++) {
    const Statement *cited = kernel_get_statement(kernel, citations[i]);
    Operand operand = {.frame = cited->frame};
    if (cited->frame) {
      /* Reading each frame now lets their cache misses overlap. */
      budget_spend(kernel->budget, cited->frame->word_count / 16);
    } else {
      Expression expression = cited->expression;
      if (!budget_spend(kernel->budget, (verifier->set_size + expression.length) / QUAD_SIZE))
        return PROOF_LIMIT;
      operand.entry = allocate_entry(verifier, expression.length);
      memcpy(verifier->store.items + operand.entry.start, expression.symbols,
             sizeof(Symbol) * expression.length);
      add_variables(verifier, get_variable_set(verifier, operand.entry), expression);
    }
    vec_push(&verifier->operands, operand);
  }
  return PROOF_OK;
}

/* Copies whole blocks, so most copies take one iteration and the loop's branch is predictable. */
static inline void copy_symbols(Symbol *target, const Symbol *source, uint32_t length) {
  const Symbol *end = source + length;
  do {
    const Quad *from = (const Quad *)source;
    Quad a = from[0], b = from[1], c = from[2], d = from[3], *to = (Quad *)target;
    to[0] = a, to[1] = b, to[2] = c, to[3] = d;
    target += BLOCK_SIZE;
    source += BLOCK_SIZE;
  } while (source < end);
}

static inline bool are_symbols_equal(const Symbol *left, const Symbol *right, uint32_t length) {
  Quad difference = {};
  uint32_t i = 0;
  for (; i + QUAD_SIZE < length; i += QUAD_SIZE)
    difference |= *(const Quad *)(left + i) ^ *(const Quad *)(right + i);
  Quad is_within = (Quad)((Quad){0, 1, 2, 3} < length - i);
  difference |= (*(const Quad *)(left + i) ^ *(const Quad *)(right + i)) & is_within;
  return !(difference[0] | difference[1] | difference[2] | difference[3]);
}

/* Writes the template, with each variable replaced by its argument less the typecode, at the end of
   the store, and leaves the store's count. The result is unknown if a limit is exceeded. */
IN_LINE static inline Entry instantiate(Verifier *verifier, const uint32_t *template,
                                        uint32_t length, const Entry *arguments) {
  uint32_t set_size = verifier->set_size, start = verifier->store.count + set_size, end = start;
  if (!reserve_store(verifier, (uint64_t)start + length))
    return (Entry){};
  Symbol *store = verifier->store.items;
  clear_set(store + start - set_size, set_size);
  for (uint32_t i = 0; i < length; i++) {
    if (!(template[i] & TEMPLATE_VARIABLE)) {
      store[end++] = template[i];
      continue;
    }
    Entry argument = arguments[template[i] & ~TEMPLATE_VARIABLE];
    if (!reserve_store(verifier, (uint64_t)end + argument.length + length))
      return (Entry){};
    store = verifier->store.items;
    unite_sets(store + start - set_size, store + argument.start - set_size, set_size);
    copy_symbols(store + end, store + argument.start + 1, argument.length - 1);
    end += argument.length - 1;
  }
  uint64_t work = COST_STEP + (end - start + (uint64_t)length * set_size) / 64;
  return budget_spend(verifier->kernel->budget, work) ? (Entry){start, end - start} : (Entry){};
}

/* Records that each variable of `left` must be distinct from each variable of `right`. False if
   they share one, or if a limit is exceeded. */
static bool require_distinct(Verifier *verifier, Entry left, Entry right) {
  const uint32_t *left_set = get_variable_set(verifier, left);
  const uint32_t *right_set = get_variable_set(verifier, right);
  uint32_t set_size = verifier->set_size, row_count = 1;
  for (uint32_t i = 0; i < set_size; i++) {
    if (left_set[i] & right_set[i])
      return false;
    for (uint32_t bits = left_set[i]; bits; bits &= bits - 1, row_count++) {
      uint32_t number = i * 32 + (uint32_t)__builtin_ctz(bits);
      unite_sets(verifier->required.items + number * set_size, right_set, set_size);
    }
  }
  return budget_spend(verifier->kernel->budget, COST_STEP + (uint64_t)row_count * set_size / 16);
}

static bool matches_template(Verifier *verifier, const uint32_t *template, uint32_t length,
                             const Entry *arguments, Entry actual) {
  Entry expected = instantiate(verifier, template, length, arguments);
  const Symbol *store = verifier->store.items;
  return expected.length == actual.length &&
         are_symbols_equal(store + expected.start, store + actual.start, actual.length);
}

static inline ProofResult apply_assertion(Verifier *verifier, const Frame *frame) {
  uint32_t count = frame->hypothesis_count;
  if (verifier->stack.count < count)
    return PROOF_STACK_UNDERFLOW;
  Entry *arguments = verifier->stack.items + (verifier->stack.count - count);
  const uint32_t *word = frame->words;
  if (!budget_spend(verifier->kernel->budget, frame->word_count / 16))
    return PROOF_LIMIT;
  /* A `$f` precedes the templates that have its variable. Once the argument of one is unknown,
     nothing more can be compared, and the result is unknown too. */
  bool is_determined = true;
  for (uint32_t i = 0; i < count; i++) {
    uint32_t length = *word++;
    Entry argument = arguments[i];
    bool matches = true;
    if (argument.length == 0)
      is_determined &= length != 0;
    else if (length == 0)
      matches = verifier->store.items[argument.start] == *word;
    else if (is_determined)
      matches = matches_template(verifier, word, length, arguments, argument);
    if (!matches) {
      verifier->failed_index = i;
      return PROOF_HYPOTHESIS_MISMATCH;
    }
    word += max_u32(length, 1);
  }
  uint32_t length = *word++;
  for (uint32_t i = 0; i < frame->pair_count; i++) {
    Entry left = arguments[word[length + 2 * i]], right = arguments[word[length + 2 * i + 1]];
    if (left.length && right.length && !require_distinct(verifier, left, right)) {
      verifier->failed_index = i;
      return PROOF_DISTINCT_VIOLATION;
    }
  }
  Entry result = {};
  if (is_determined) {
    result = instantiate(verifier, word, length, arguments);
    if (result.length == 0)
      return PROOF_LIMIT;
    verifier->store.count = result.start + result.length;
  }
  arguments[0] = result;
  verifier->stack.count -= count - 1;
  return PROOF_OK;
}

static inline ProofResult run_step(Verifier *verifier, uint32_t step) {
  if (step < verifier->operands.count) {
    const Operand *operand = &verifier->operands.items[step];
    if (operand->frame)
      return apply_assertion(verifier, operand->frame);
    verifier->stack.items[verifier->stack.count++] = operand->entry;
  } else if (step == STEP_SAVE) {
    if (verifier->stack.count == 0)
      return PROOF_STACK_UNDERFLOW;
    vec_push(&verifier->operands, (Operand){.entry = vec_last(&verifier->stack)});
  } else if (step == STEP_UNKNOWN) {
    verifier->has_unknown_step = true;
    verifier->stack.items[verifier->stack.count++] = (Entry){};
  } else {
    return PROOF_INVALID_STEP;
  }
  return PROOF_OK;
}

ProofResult verifier_run(Verifier *verifier, const uint32_t *steps, uint32_t step_count) {
  vec_reserve(&verifier->stack, step_count); /* a step pushes at most one entry */
  ProofResult result = PROOF_OK;
  uint32_t index = 0;
  while (index < step_count && (result = run_step(verifier, steps[index])) == PROOF_OK)
    index++;
  verifier->completed_step_count += index;
  return budget_is_ok(verifier->kernel->budget) ? result : PROOF_LIMIT;
}

/* Fills `declared` from the `$d` statements that are active at the theorem. A row may then have the
   bit of its own variable, which is never required. */
static bool collect_declared_pairs(Verifier *verifier, const DistinctGroup *group) {
  uint32_t set_size = verifier->set_size;
  for (; group; group = group->previous) {
    Expression variables = group->variables;
    if (!budget_spend(verifier->kernel->budget, (uint64_t)variables.length * set_size / 8))
      return false;
    Entry scratch = allocate_entry(verifier, 0);
    uint32_t *members = get_variable_set(verifier, scratch);
    add_variables(verifier, members, variables);
    for (uint32_t i = 0; i < variables.length; i++) {
      uint32_t number = verifier->number_by_symbol.items[variables.symbols[i]];
      if (number--)
        unite_sets(verifier->declared.items + number * set_size, members, set_size);
    }
    verifier->store.count -= set_size;
  }
  return true;
}

ProofResult verifier_finish(Verifier *verifier) {
  const Statement *goal = kernel_get_statement(verifier->kernel, verifier->theorem);
  if (!collect_declared_pairs(verifier, goal->distinct))
    return PROOF_LIMIT;
  if (verifier->stack.count != 1)
    return PROOF_STACK_SIZE;
  Expression result = verifier_get_expression(verifier, verifier->stack.items[0]);
  if (result.length &&
      (result.length != goal->expression.length ||
       memcmp(result.symbols, goal->expression.symbols, sizeof(Symbol) * result.length) != 0))
    return PROOF_CONCLUSION_MISMATCH;
  for (uint32_t i = 0; i < verifier->required.count; i++)
    if (verifier->required.items[i] & ~verifier->declared.items[i])
      return PROOF_DISTINCT_MISSING;
  return verifier->has_unknown_step ? PROOF_INCOMPLETE : PROOF_OK;
}

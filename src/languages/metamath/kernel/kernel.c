#include "languages/metamath/kernel/kernel.h"

#include "languages/metamath/kernel/frame.h"

void kernel_free(Kernel *kernel) {
  arena_free(&kernel->arena);
  vec_free(&kernel->symbols);
  vec_free(&kernel->statements);
  vec_free(&kernel->scopes);
  vec_free(&kernel->active_variables);
  vec_free(&kernel->active_floatings);
  vec_free(&kernel->active_essentials);
  vec_free(&kernel->template_by_symbol);
  vec_free(&kernel->mandatory);
  vec_free(&kernel->frame_words);
  vec_free(&kernel->group_members);
  vec_free(&kernel->pair_matrix);
}

void kernel_open_scope(Kernel *kernel) {
  vec_push(&kernel->scopes, (Scope){kernel->active_variables.count, kernel->active_floatings.count,
                                    kernel->active_essentials.count, kernel->active_distinct});
}

static const Statement *deactivate_hypothesis(Kernel *kernel, StatementId id) {
  Statement *hypothesis = &kernel->statements.items[id - 1];
  hypothesis->scope_end = kernel->statements.count + 1;
  return hypothesis;
}

bool kernel_close_scope(Kernel *kernel) {
  if (kernel->scopes.count == 0)
    return false;
  Scope scope = vec_pop(&kernel->scopes);
  while (kernel->active_variables.count > scope.variable_count)
    kernel->symbols.items[vec_pop(&kernel->active_variables)].type = SYMBOL_INACTIVE_VARIABLE;
  while (kernel->active_floatings.count > scope.floating_count) {
    const Statement *floating = deactivate_hypothesis(kernel, vec_pop(&kernel->active_floatings));
    kernel->symbols.items[floating->expression.symbols[1]].floating = 0;
  }
  while (kernel->active_essentials.count > scope.essential_count)
    deactivate_hypothesis(kernel, vec_pop(&kernel->active_essentials));
  kernel->active_distinct = scope.distinct;
  return true;
}

static void set_symbol_type(Kernel *kernel, Symbol symbol, SymbolType type) {
  while (kernel->symbols.count <= symbol)
    vec_push(&kernel->symbols, (SymbolState){});
  u32_extend(&kernel->template_by_symbol, kernel->symbols.count);
  kernel->symbols.items[symbol].type = type;
}

DeclarationError kernel_add_constant(Kernel *kernel, Symbol symbol) {
  if (kernel->scopes.count > 0)
    return DECLARATION_NOT_TOP_LEVEL;
  if (kernel_get_symbol(kernel, symbol).type != SYMBOL_UNDECLARED)
    return DECLARATION_REDECLARED;
  set_symbol_type(kernel, symbol, SYMBOL_CONSTANT);
  return DECLARATION_OK;
}

DeclarationError kernel_add_variable(Kernel *kernel, Symbol symbol) {
  SymbolType type = kernel_get_symbol(kernel, symbol).type;
  if (type != SYMBOL_UNDECLARED && type != SYMBOL_INACTIVE_VARIABLE)
    return DECLARATION_REDECLARED;
  set_symbol_type(kernel, symbol, SYMBOL_ACTIVE_VARIABLE);
  vec_push(&kernel->active_variables, symbol);
  return DECLARATION_OK;
}

/* Checks that the symbol at `index` is active and has the `expected` type. */
static DeclarationResult check_symbol(const Kernel *kernel, Expression expression, uint32_t index,
                                      SymbolType expected) {
  SymbolType type = kernel_get_symbol(kernel, expression.symbols[index]).type;
  if (type == expected)
    return (DeclarationResult){};
  if (type == SYMBOL_UNDECLARED || type == SYMBOL_INACTIVE_VARIABLE)
    return (DeclarationResult){DECLARATION_INACTIVE_SYMBOL, index};
  return (DeclarationResult){
      expected == SYMBOL_CONSTANT ? DECLARATION_NOT_CONSTANT : DECLARATION_NOT_VARIABLE, index};
}

static Expression copy_expression(Kernel *kernel, Expression expression) {
  return (Expression){arena_copy_items(&kernel->arena, expression.symbols, expression.length),
                      expression.length};
}

static DeclarationResult check_distinct(Kernel *kernel, Expression variables) {
  if (variables.length < 2)
    return (DeclarationResult){DECLARATION_WRONG_LENGTH, 0};
  DeclarationResult result = {};
  uint32_t *is_listed = kernel->template_by_symbol.items, listed_count = 0;
  for (; listed_count < variables.length; listed_count++) {
    result = check_symbol(kernel, variables, listed_count, SYMBOL_ACTIVE_VARIABLE);
    if (!result.error && is_listed[variables.symbols[listed_count]])
      result = (DeclarationResult){DECLARATION_REPEATED_VARIABLE, listed_count};
    if (result.error)
      break;
    is_listed[variables.symbols[listed_count]] = true;
  }
  while (listed_count > 0)
    is_listed[variables.symbols[--listed_count]] = false;
  return result;
}

DeclarationResult kernel_add_distinct(Kernel *kernel, Expression variables) {
  DeclarationResult result = check_distinct(kernel, variables);
  if (result.error)
    return result;
  DistinctGroup *group = arena_new(&kernel->arena, DistinctGroup, 1);
  *group = (DistinctGroup){kernel->active_distinct, kernel->distinct_group_count++,
                           copy_expression(kernel, variables)};
  kernel->active_distinct = group;
  return result;
}

/* A `$f` is a constant and a variable that has no other active `$f`. */
static DeclarationResult check_floating(const Kernel *kernel, Expression expression) {
  if (expression.length != 2)
    return (DeclarationResult){DECLARATION_WRONG_LENGTH, 0};
  DeclarationResult result = check_symbol(kernel, expression, 0, SYMBOL_CONSTANT);
  if (!result.error)
    result = check_symbol(kernel, expression, 1, SYMBOL_ACTIVE_VARIABLE);
  if (!result.error && kernel_get_symbol(kernel, expression.symbols[1]).floating)
    result = (DeclarationResult){DECLARATION_ALREADY_TYPED, 1};
  return result;
}

/* Any other statement is a constant, followed by constants and variables that have an active `$f`.
   A `$f` never outlives its variable. */
static DeclarationResult check_expression(const Kernel *kernel, Expression expression) {
  if (expression.length == 0)
    return (DeclarationResult){DECLARATION_WRONG_LENGTH, 0};
  DeclarationResult result = check_symbol(kernel, expression, 0, SYMBOL_CONSTANT);
  for (uint32_t i = 1; i < expression.length && !result.error; i++) {
    SymbolState state = kernel_get_symbol(kernel, expression.symbols[i]);
    if (state.type != SYMBOL_CONSTANT && !state.floating)
      return (DeclarationResult){state.type == SYMBOL_ACTIVE_VARIABLE ? DECLARATION_UNTYPED_VARIABLE
                                                                      : DECLARATION_INACTIVE_SYMBOL,
                                 i};
  }
  return result;
}

static DeclarationResult define_statement(Kernel *kernel, Statement *statement, StatementType type,
                                          Expression expression) {
  DeclarationResult result = type == STATEMENT_FLOATING ? check_floating(kernel, expression)
                                                        : check_expression(kernel, expression);
  if (result.error)
    return result;
  StatementId id = kernel->statements.count;
  statement->expression = copy_expression(kernel, expression);
  if (type == STATEMENT_FLOATING) {
    kernel->symbols.items[expression.symbols[1]].floating = id;
    vec_push(&kernel->active_floatings, id);
  } else if (type == STATEMENT_ESSENTIAL) {
    vec_push(&kernel->active_essentials, id);
  } else if (!build_frame(kernel, statement)) {
    return (DeclarationResult){DECLARATION_LIMIT, 0};
  }
  statement->type = type;
  return result;
}

DeclarationResult kernel_add_statement(Kernel *kernel, StatementType type, Expression expression) {
  vec_push(&kernel->statements, (Statement){.type = STATEMENT_INVALID});
  if (type == STATEMENT_INVALID)
    return (DeclarationResult){};
  return define_statement(kernel, &vec_last(&kernel->statements), type, expression);
}

#include "languages/metamath/assist/draft.h"

bool is_unfinished_theorem(const Database *database, StatementId id) {
  const StatementInfo *info = database_get_info(database, id);
  return database_get_statement(database, id)->type == STATEMENT_THEOREM &&
         !info->has_syntax_error && database_get_item(database, id)->source == 0 &&
         (info->verification == VERIFICATION_INCOMPLETE ||
          info->verification == VERIFICATION_FAILED);
}

static StepId add_step(Draft *draft, DraftStep step) {
  vec_push(&draft->steps, step);
  return draft->steps.count - 1;
}

static Node read_formula(Draft *draft, Formula formula) {
  if (!formula)
    return 0;
  U32Vector code = {};
  encode_formula(draft->terms, formula, &code);
  graph_read_code(&draft->graph, to_slice(&code), READ_RIGID, &draft->parts);
  vec_free(&code);
  return vec_pop(&draft->parts);
}

static bool is_floating(const Draft *draft, StatementId id) {
  return database_get_statement(draft_get_database(draft), id)->type == STATEMENT_FLOATING;
}

static bool apply_assertion(Draft *draft, StatementId id, bool omits_syntax) {
  Graph *graph = &draft->graph;
  const Statement *statement = database_get_statement(draft_get_database(draft), id);
  Assertion assertion = graph_get_assertion(graph, id);
  uint32_t count = omits_syntax ? assertion.hypothesis_count : statement->frame->hypothesis_count;
  if (count > draft->stack.count)
    return false;
  draft->parts.count = 0;
  graph_read_code(graph, assertion.code, READ_STATEMENT, &draft->parts);
  graph_list_distinct_pairs(graph, assertion.groups, &draft->pairs);
  DraftStep step = {id, vec_last(&draft->parts), .first_operand = draft->operands.count};
  draft->stack.count -= count;
  for (uint32_t i = 0, top = draft->stack.count, part = 0; i < statement->frame->hypothesis_count;
       i++) {
    bool is_syntax = is_floating(draft, statement->hypotheses[i]);
    Node expected =
        is_syntax ? graph_get_value(graph, statement->hypotheses[i]) : draft->parts.items[part++];
    StepId operand = is_syntax && omits_syntax ? 0 : draft->stack.items[top++];
    if (!expected ||
        (operand && !graph_unify(graph, expected, draft_get_step(draft, operand)->result)))
      return false;
    vec_push(&draft->operands, is_syntax ? expected : operand);
  }
  StepId added = add_step(draft, step);
  vec_push(&draft->stack, added);
  return true;
}

bool draft_apply_statement(Draft *draft, StatementId statement, bool omits_syntax) {
  const Database *database = draft_get_database(draft);
  if (!kernel_can_cite(&database->kernel, draft->theorem, statement) ||
      !graph_spend(&draft->graph, COST_RECORD) || !has_parse(draft->terms->grammar, statement))
    return false;
  if (database_get_statement(database, statement)->frame)
    return apply_assertion(draft, statement, omits_syntax);
  Node result = read_formula(draft, parse_statement(draft->terms->grammar, statement));
  StepId added = add_step(draft, (DraftStep){statement, .result = result});
  vec_push(&draft->stack, added);
  return true;
}

static bool replay_steps(Draft *draft, U32Vector *saved) {
  const Proof *proof = &draft->proof;
  for (uint32_t i = 0; i < proof->steps.count; i++) {
    uint32_t step = proof->steps.items[i];
    if (step == STEP_SAVE) {
      vec_push(saved, vec_last(&draft->stack));
    } else if (step == STEP_UNKNOWN) {
      Node unknown = graph_add_leaf(&draft->graph, make_head(HEAD_UNKNOWN, 0));
      StepId hole =
          add_step(draft, (DraftStep){.result = unknown, .range = proof->step_ranges.items[i]});
      vec_push(&draft->stack, hole);
    } else if (step >= proof->citations.count) {
      if (step - proof->citations.count >= saved->count)
        return false;
      vec_push(&draft->stack, saved->items[step - proof->citations.count]);
    } else if (!draft_apply_statement(draft, proof->citations.items[step], draft->omits_syntax)) {
      return false;
    }
  }
  return draft->stack.count == 1;
}

static bool infer_steps(Draft *draft, bool omits_syntax) {
  graph_clear(&draft->graph);
  draft->steps.count = draft->operands.count = draft->stack.count = draft->pairs.count = 0;
  draft->omits_syntax = omits_syntax;
  add_step(draft, (DraftStep){});
  U32Vector saved = {};
  bool is_consistent = replay_steps(draft, &saved);
  vec_free(&saved);
  if (!is_consistent)
    return false;
  draft->root = vec_pop(&draft->stack);
  Node claim = read_formula(draft, parse_statement(draft->terms->grammar, draft->theorem));
  return graph_unify(&draft->graph, draft_get_step(draft, draft->root)->result, claim);
}

/* A step precedes its consumers, so one backward pass finds those that prove a `$e`. */
static void list_holes(Draft *draft) {
  U32Vector is_logical = {};
  u32_fill_zeros(&is_logical, draft->steps.count);
  is_logical.items[draft->root] = true;
  for (StepId id = draft->root; id > 0; id--) {
    const DraftStep *step = draft_get_step(draft, id);
    if (!is_logical.items[id] || !step->statement)
      continue;
    const Statement *statement = database_get_statement(draft_get_database(draft), step->statement);
    for (uint32_t i = 0; statement->frame && i < statement->frame->hypothesis_count; i++)
      if (!is_floating(draft, statement->hypotheses[i]))
        is_logical.items[draft->operands.items[step->first_operand + i]] = true;
  }
  for (StepId id = 1; id <= draft->root; id++)
    if (is_logical.items[id] && !draft_get_step(draft, id)->statement)
      vec_push(&draft->holes, id);
  vec_free(&is_logical);
}

/* $( [?] TYPECODE SYMBOL… $) */
static void read_stated_step(Draft *draft, Str text, Range comment) {
  Grammar *grammar = draft->terms->grammar;
  const Names *names = grammar->database->names;
  Token first = lex_token(text, comment.start + 2);
  if (str_is(get_token_text(text, first), "?"))
    first = lex_token(text, first.end);
  if (!is_logical_typecode(grammar, names_find(names, get_token_text(text, first))))
    return;
  U32Vector symbols = {};
  for (Token token = first; token.end < comment.end; token = lex_token(text, token.end))
    vec_push(&symbols, names_find(names, get_token_text(text, token)));
  Node result = read_formula(
      draft, parse_formula(grammar, (Expression){symbols.items, symbols.count}, draft->theorem));
  StepId added =
      add_step(draft, (DraftStep){.result = result, .range = {comment.start, first.start}});
  vec_push(&draft->stated, added);
  vec_free(&symbols);
}

static void read_stated_steps(Draft *draft) {
  const Database *database = draft_get_database(draft);
  Str text = database_get_text(database, database_get_item(database, draft->theorem));
  Range proof = database_get_proof_range(database, draft->theorem);
  for (Range comment = find_next_comment(text, proof); comment.start < proof.end;
       comment = find_next_comment(text, (Range){comment.end, proof.end}))
    read_stated_step(draft, text, comment);
}

Range find_next_comment(Str text, Range proof) {
  uint32_t start = str_find(str_slice(text, 0, proof.end), proof.start, '$');
  return start < proof.end ? (Range){start, lex_comment(text, start).end}
                           : (Range){proof.end, proof.end};
}

/* Every active variable counts as the theorem's own, since Metamath needs a `$d` for a dummy too.
 */
static void read_distinct_groups(Draft *draft) {
  const Grammar *grammar = draft->terms->grammar;
  draft->groups.count = 0;
  for (const DistinctGroup *group =
           database_get_statement(grammar->database, draft->theorem)->distinct;
       group && graph_spend(&draft->graph, group->variables.length * COST_LOOKUP);
       group = group->previous) {
    for (uint32_t i = 0; i < group->variables.length; i++) {
      StatementId floating = find_floating(grammar, group->variables.symbols[i], draft->theorem);
      if (floating)
        vec_push(&draft->groups, floating);
    }
    vec_push(&draft->groups, 0);
  }
  distinctness_init(&draft->distinctness, &draft->graph,
                    (Assertion){.groups = to_slice(&draft->groups)});
  graph_spend(&draft->graph, grammar->floatings.count * COST_LOOKUP);
  for (uint32_t i = 1; i < grammar->floatings.count; i++)
    map_put(&draft->distinctness.own,
            make_head(HEAD_VARIABLE, (StatementId)grammar->floatings.items[i]), 1);
}

bool draft_read(Draft *draft, StatementId theorem) {
  draft->theorem = theorem;
  draft->holes.count = draft->stated.count = 0;
  draft->proof.keeps_ranges = true;
  if (!parse_proof(&draft->proof, draft_get_database(draft), theorem) ||
      !has_parse(draft->terms->grammar, theorem) ||
      !(infer_steps(draft, false) || infer_steps(draft, true)))
    return false;
  list_holes(draft);
  read_stated_steps(draft);
  read_distinct_groups(draft);
  return true;
}

bool draft_can_be_distinct(Draft *draft) {
  return can_be_distinct(&draft->graph, &draft->distinctness, to_slice(&draft->pairs));
}

static bool try_variable(Draft *draft, Node unknown, StatementId floating) {
  Graph *graph = &draft->graph;
  const Database *database = draft_get_database(draft);
  if (!graph_spend(graph, COST_STEP) ||
      !kernel_can_cite(&database->kernel, draft->theorem, floating) ||
      !is_floating(draft, floating) ||
      database_get_statement(database, floating)->expression.symbols[0] !=
          graph_get_kind(graph, unknown))
    return false;
  Checkpoint before = graph_get_checkpoint(graph);
  if (graph_unify(graph, unknown, graph_add_leaf(graph, make_head(HEAD_VARIABLE, floating))) &&
      draft_can_be_distinct(draft))
    return true;
  graph_restore(graph, before);
  return false;
}

/* The theorem's own variables come first, as they add no label to the proof. */
static bool assign_unknown(Draft *draft, Node unknown) {
  const Grammar *grammar = draft->terms->grammar;
  const Statement *theorem = database_get_statement(grammar->database, draft->theorem);
  for (uint32_t i = 0; i < theorem->frame->hypothesis_count; i++)
    if (try_variable(draft, unknown, theorem->hypotheses[i]))
      return true;
  for (uint32_t i = 1; i < grammar->floatings.count; i++)
    if (try_variable(draft, unknown, (StatementId)grammar->floatings.items[i]))
      return true;
  return false;
}

bool draft_assign_unknowns(Draft *draft, Node first) {
  for (Node node = first; node < draft->graph.nodes.count; node++) {
    const NodeEntry *entry = graph_get_node(&draft->graph, node);
    if (is_bindable(entry->head) && !entry->links[LINK_VALUE] && !assign_unknown(draft, node))
      return false;
  }
  return true;
}

void draft_free(Draft *draft) {
  graph_release(&draft->graph);
  proof_free(&draft->proof);
  distinctness_free(&draft->distinctness);
  vec_free(&draft->steps);
  vec_free(&draft->holes);
  vec_free(&draft->stated);
  vec_free(&draft->pairs);
  vec_free(&draft->groups);
  vec_free(&draft->operands);
  vec_free(&draft->stack);
  vec_free(&draft->parts);
}

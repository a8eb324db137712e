#include "languages/metamath/grammar/grammar.h"

#include "languages/metamath/syntax/directive.h"

#include <stdlib.h>

static void release_grammar(void *cache) {
  Grammar *grammar = cache;
  tuples_free(&grammar->formulas);
  map_free(&grammar->logical_typecodes);
  map_free(&grammar->edges);
  vec_free(&grammar->trie);
  vec_free(&grammar->floatings);
  vec_free(&grammar->typecodes);
  vec_free(&grammar->formula_by_statement);
  vec_free(&grammar->matches);
  vec_free(&grammar->children);
  vec_free(&grammar->path);
  vec_free(&grammar->first_match_by_position);
  vec_free(&grammar->words);
}

Expression get_conclusion_template(const Frame *frame) {
  const uint32_t *word = frame->words;
  for (uint32_t i = 0; i < frame->hypothesis_count; i++)
    word += 1 + max_u32(*word, 1);
  return (Expression){word + 1, *word};
}

/* syntax 'LOGICAL' as 'SYNTACTIC'; */
static void read_syntax_directives(Grammar *grammar, const Item *item) {
  const Database *database = grammar->database;
  Scanner scanner = open_directives(database_get_text(database, item), item->range);
  for (DirectiveToken token; (token = read_directive_token(&scanner)).type != DIRECTIVE_END;
       skip_directive(&scanner, token)) {
    if (!is_directive_word(&scanner, token, "syntax") || !read_directive_string(&scanner, &token))
      continue;
    Symbol logical = names_find(database->names, get_directive_text(&scanner, token));
    if (!read_directive_word(&scanner, &token, "as") || !read_directive_string(&scanner, &token))
      continue;
    Symbol syntactic = names_find(database->names, get_directive_text(&scanner, token));
    if (logical && syntactic)
      map_put(&grammar->logical_typecodes, logical, syntactic);
  }
}

static void find_logical_typecodes(Grammar *grammar) {
  const Database *database = grammar->database;
  Symbol turnstile = names_find(database->names, STR("|-"));
  if (turnstile)
    map_put(&grammar->logical_typecodes, turnstile, NOT_FOUND);
  for (uint32_t i = 0; i < database->items.count; i++)
    if (database->items.items[i].type == ITEM_DIRECTIVE)
      read_syntax_directives(grammar, &database->items.items[i]);
}

/* Each mandatory `$f` occurs in the conclusion, so equal counts mean that none is repeated. */
static bool is_rule(const Grammar *grammar, const Statement *axiom) {
  if (axiom->type != STATEMENT_AXIOM || axiom->expression.length < 2 ||
      is_logical_typecode(grammar, axiom->expression.symbols[0]))
    return false;
  uint32_t variable_count = 0;
  for (uint32_t i = 1; i < axiom->expression.length; i++)
    variable_count += kernel_is_variable(&grammar->database->kernel, axiom->expression.symbols[i]);
  for (uint32_t i = 0; i < axiom->frame->hypothesis_count; i++)
    if (database_get_statement(grammar->database, axiom->hypotheses[i])->type != STATEMENT_FLOATING)
      return false;
  return variable_count == axiom->frame->hypothesis_count;
}

static void add_rule(Grammar *grammar, StatementId id, const Statement *axiom) {
  Expression template = get_conclusion_template(axiom->frame);
  uint32_t node = 0;
  for (uint32_t i = 1; i < template.length; i++) {
    uint32_t edge = template.symbols[i];
    if (edge & TEMPLATE_VARIABLE) /* all hypotheses are `$f`, of two words each */
      edge = TEMPLATE_VARIABLE | axiom->frame->words[2 * (edge & ~TEMPLATE_VARIABLE) + 1];
    grammar->trie.items[node].has_variable_edge |= edge >= TEMPLATE_VARIABLE;
    grammar->trie.items[node].has_constant_edge |= edge < TEMPLATE_VARIABLE;
    uint64_t key = map_make_key(node, edge);
    if (!map_get(&grammar->edges, key)) {
      map_put(&grammar->edges, key, grammar->trie.count);
      vec_push(&grammar->trie, (TrieNode){.first_rule = id});
    }
    node = map_get(&grammar->edges, key);
  }
  if (!grammar->trie.items[node].rule)
    grammar->trie.items[node].rule = id;
}

static int compare_keys(const void *left, const void *right) {
  uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
  return (a > b) - (a < b);
}

Grammar *get_grammar(Database *database) {
  static const CacheType GRAMMAR_CACHE = {sizeof(Grammar), release_grammar};
  Grammar *grammar = database_get_cache(database, &GRAMMAR_CACHE);
  if (grammar->database)
    return grammar;
  grammar->database = database;
  find_logical_typecodes(grammar);
  vec_push(&grammar->trie, (TrieNode){});
  vec_push(&grammar->floatings, 0); /* so that a search always finds a lower key */
  Map is_listed = {};
  for (StatementId id = 1; id <= database_count_statements(database); id++) {
    const Statement *statement = database_get_statement(database, id);
    if (statement->type == STATEMENT_FLOATING) {
      Symbol typecode = statement->expression.symbols[0];
      vec_push(&grammar->floatings, map_make_key(statement->expression.symbols[1], id));
      if (!map_get(&is_listed, typecode))
        vec_push(&grammar->typecodes, typecode);
      map_put(&is_listed, typecode, true);
    } else if (is_rule(grammar, statement)) {
      add_rule(grammar, id, statement);
    }
  }
  map_free(&is_listed);
  qsort(grammar->floatings.items, grammar->floatings.count, sizeof(uint64_t), compare_keys);
  return grammar;
}

/* A variable has one active `$f` at most, so only its last one up to `context` can be active. */
StatementId find_floating(const Grammar *grammar, Symbol variable, StatementId context) {
  const uint64_t *keys = grammar->floatings.items;
  uint32_t low = 0, high = grammar->floatings.count;
  while (high - low > 1) {
    uint32_t middle = low + (high - low) / 2;
    *(keys[middle] <= map_make_key(variable, context) ? &low : &high) = middle;
  }
  StatementId id = keys[low] >> 32 == variable ? (StatementId)keys[low] : 0;
  return id == context || kernel_can_cite(&grammar->database->kernel, context, id) ? id : 0;
}

Formula make_formula(Grammar *grammar, StatementId rule, const Formula *arguments) {
  const Frame *frame = get_rule_frame(grammar, rule);
  grammar->words.count = 0;
  vec_push(&grammar->words, rule);
  u32_append(&grammar->words, arguments, frame ? frame->hypothesis_count : 0);
  return tuples_intern(&grammar->formulas, grammar->words.items, grammar->words.count);
}

Formula parse_statement(Grammar *grammar, StatementId id) {
  U32Vector *cache = &grammar->formula_by_statement;
  u32_extend(cache, id + 1);
  if (!cache->items[id]) {
    Formula formula =
        parse_formula(grammar, database_get_statement(grammar->database, id)->expression, id);
    cache->items[id] = formula ? formula : NOT_FOUND;
  }
  return cache->items[id] == NOT_FOUND ? 0 : cache->items[id];
}

Formula get_written_argument(const Grammar *grammar, Formula formula, uint32_t position) {
  const Statement *rule =
      database_get_statement(grammar->database, get_formula_rule(grammar, formula));
  Expression template = get_conclusion_template(rule->frame);
  for (uint32_t i = 1; i < template.length; i++)
    if (template.symbols[i] & TEMPLATE_VARIABLE && position-- == 0)
      return get_formula_arguments(grammar, formula)[template.symbols[i] & ~TEMPLATE_VARIABLE];
  return 0;
}

static int compare_formulas(const void *left, const void *right) {
  return compare_keys(&(uint64_t){*(const Formula *)left}, &(uint64_t){*(const Formula *)right});
}

void collect_subformulas(const Grammar *grammar, Formula formula, Map *visited, U32Vector *out) {
  uint32_t first = out->count;
  if (map_get(visited, formula))
    return;
  map_put(visited, formula, true);
  vec_push(out, formula);
  for (uint32_t i = first; i < out->count; i++) {
    const Formula *arguments = get_formula_arguments(grammar, out->items[i]);
    for (uint32_t j = get_formula_arity(grammar, out->items[i]); j-- > 0;) {
      if (!map_get(visited, arguments[j]))
        vec_push(out, arguments[j]);
      map_put(visited, arguments[j], true);
    }
  }
  budget_spend(&grammar->database->session->budget, (uint64_t)(out->count - first) * COST_LOOKUP);
  /* A formula is interned after its arguments, so it has a higher number. */
  qsort(out->items + first, out->count - first, sizeof(Formula), compare_formulas);
}

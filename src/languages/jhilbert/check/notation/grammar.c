#include "languages/jhilbert/check/notation/grammar.h"

#include "base/text/scan.h"
#include "languages/jhilbert/check/module/notations.h"

static const unsigned char DEFAULT_TABLE[] = {
#embed "../../../../../wasm/display/default-notations.js"
};

/* What follows the term in `#@ notation`. */
typedef struct {
  Fixity fixity;
  bool has_precedence;
  Str template;
  uint32_t arity;
} Notation;

typedef struct {
  NotationGrammar *grammar;
  const Module *module;
  Names keys;  /* the names and templates of the default table */
  Map indices; /* from a name and an arity to one of `defaults`, plus 1 */
  VEC(Notation) defaults;
} Builder;

static bool is_placeholder(const Scanner *scanner) {
  return scan_peek(scanner, 0) == '$' && is_digit(scan_peek(scanner, 1));
}

static uint32_t scan_number(Scanner *scanner) {
  uint32_t number = 0;
  for (; is_digit(scan_peek(scanner, 0)); scanner->at++)
    number = min_u32(number * 10 + (scan_peek(scanner, 0) - '0'), PRECEDENCE_CLOSED - 1);
  return number;
}

static Notation parse_notation(Str text) {
  Notation notation = {.template = text};
  Scanner scanner = {text, 0};
  uint32_t precedence = scan_number(&scanner);
  if (scanner.at > 0 && scan_while(&scanner, is_ascii_space)) {
    notation.has_precedence = true;
    notation.fixity.precedence = precedence;
    if (scan_accept(&scanner, "left "))
      notation.fixity.groups = SIDE_LEFT;
    else if (scan_accept(&scanner, "right "))
      notation.fixity.groups = SIDE_RIGHT;
    notation.template = str_slice_from(text, scanner.at);
  }
  for (scanner.at = 0; !scan_is_done(&scanner); scanner.at++)
    notation.arity += is_placeholder(&scanner);
  return notation;
}

/* `row` has the names, the notation and optionally the family. */
static void add_default(Builder *builder, const Str row[3]) {
  Notation notation = parse_notation(row[1]);
  if (row[2].length > 0)
    notation.fixity.family = names_intern(&builder->grammar->symbols, row[2]);
  vec_push(&builder->defaults, notation);
  for (uint32_t start = 0, end = 0; start < row[0].length; start = end + 1) {
    end = min_u32(str_find(row[0], start, ' '), row[0].length);
    Name name = names_intern(&builder->keys, str_slice(row[0], start, end));
    map_put(&builder->indices, map_make_key(name, notation.arity), builder->defaults.count);
  }
}

static void read_defaults(Builder *builder) {
  Str table = {(const char *)DEFAULT_TABLE, sizeof DEFAULT_TABLE};
  Str row[3] = {STR(""), STR(""), STR("")};
  Text text = {};
  for (uint32_t at = str_find(table, 0, '['), count = 0; at < table.length; at++) {
    if (table.bytes[at] == ']' && count > 0) {
      add_default(builder, row);
      row[2] = STR("");
      count = 0;
    } else if (table.bytes[at] == '\'' && count < COUNT_OF(row)) {
      for (text.count = 0, at++; table.bytes[at] != '\''; at++) {
        at += table.bytes[at] == '\\';
        text_add_byte(&text, table.bytes[at]);
      }
      row[count++] =
          names_get_str(&builder->keys, names_intern(&builder->keys, text_to_str(&text)));
    }
  }
  vec_free(&text);
}

static const Notation *find_default(const Builder *builder, Str name, uint32_t arity) {
  Name key = names_find(&builder->keys, name);
  uint32_t index = key ? map_get(&builder->indices, map_make_key(key, arity)) : 0;
  return index ? &builder->defaults.items[index - 1] : nullptr;
}

static void add_symbol(NotationGrammar *grammar, Str symbol) {
  vec_push(&grammar->items, (TemplateItem){.symbol = names_intern(&grammar->symbols, symbol)});
}

static bool is_parenthesis(uint8_t byte) { return byte == '(' || byte == ')'; }

/* `@` stands for `name`, unless that is empty. */
static void add_template(NotationGrammar *grammar, Str template, Str name) {
  Scanner scanner = {template, 0};
  for (scan_while(&scanner, is_ascii_space); !scan_is_done(&scanner);
       scan_while(&scanner, is_ascii_space)) {
    uint32_t start = scanner.at;
    bool is_argument = is_placeholder(&scanner);
    scanner.at++;
    if (is_argument) {
      vec_push(&grammar->items, (TemplateItem){.argument = scan_number(&scanner) - 1});
      continue;
    }
    while (!is_parenthesis(template.bytes[start]) && !scan_is_done(&scanner) &&
           !is_placeholder(&scanner) && !is_parenthesis(scan_peek(&scanner, 0)) &&
           !is_ascii_space(scan_peek(&scanner, 0)))
      scanner.at++;
    Str symbol = str_slice(template, start, scanner.at);
    if (name.length > 0 && str_is(symbol, "@"))
      add_template(grammar, name, STR(""));
    else
      add_symbol(grammar, symbol);
  }
}

/* Makes a rule of the items from `first` on. */
static void end_rule(Builder *builder, Term term, uint32_t first, Fixity fixity) {
  NotationGrammar *grammar = builder->grammar;
  NotationRule rule = {.first = first, .count = grammar->items.count - first, .fixity = fixity};
  const TemplateItem *items = &grammar->items.items[first];
  uint32_t placement = 0;
  for (uint32_t i = 0; i < rule.count && !rule.has_symbol; i++) {
    Str symbol = names_get_str(&grammar->symbols, items[i].symbol);
    placement += !items[i].symbol;
    rule.has_symbol = items[i].symbol && !str_is(symbol, "(");
    rule.fixity.family = fixity.family ? fixity.family : items[i].symbol;
    const Notation *infix = rule.count == 1 ? find_default(builder, symbol, 2) : nullptr;
    if (infix && infix->template.bytes[0] == '$') {
      rule.infix = infix->fixity;
      rule.infix.family = rule.infix.family ? rule.infix.family : items[i].symbol;
    }
  }
  rule.op = op_set_placement(make_op(OP_TERM, term), rule.has_symbol ? placement : 0);
  rule.fixity.is_prefix = !fixity.is_plain && items[0].symbol && !items[rule.count - 1].symbol;
  if (items[0].symbol && items[rule.count - 1].symbol)
    rule.fixity.precedence = PRECEDENCE_CLOSED;
  vec_push(&grammar->rules, rule);
}

/* The name at any position among the arguments; `is_bracketed` gives JHilbert's own syntax. */
static void add_plain_rules(Builder *builder, Term term, Str name, bool is_bracketed) {
  NotationGrammar *grammar = builder->grammar;
  const Kernel *kernel = builder->module->kernel;
  TermInfo info = kernel_get_term(kernel, term);
  uint32_t infix = PRECEDENCE_RELATION;
  for (uint32_t i = 0; i < info.arity; i++)
    if (kernel_get_input_kind(kernel, term, i) == info.result)
      infix = 0;
  for (uint32_t position = 0; position <= info.arity; position++) {
    uint32_t first = grammar->items.count;
    if (is_bracketed)
      add_symbol(grammar, STR("("));
    for (uint32_t i = 0; i <= info.arity; i++) {
      if (i == position && is_bracketed)
        add_symbol(grammar, name);
      else if (i == position)
        add_template(grammar, name, STR(""));
      else
        vec_push(&grammar->items, (TemplateItem){.argument = i - (i > position)});
    }
    if (is_bracketed)
      add_symbol(grammar, STR(")"));
    end_rule(builder, term, first,
             (Fixity){position == 0 ? PRECEDENCE_APPLICATION : infix, .is_plain = true});
  }
}

static void add_term_rules(Builder *builder, Term term, Str name, Str annotation) {
  uint32_t arity = kernel_get_term(builder->module->kernel, term).arity;
  Notation own = parse_notation(annotation);
  Notation notation = own;
  Str symbol = STR("");
  add_plain_rules(builder, term, name, true);
  if (own.arity == 0) {
    /* A symbol alone takes its usual position, or else that of the name. */
    symbol = own.template.length > 0 ? own.template : name;
    const Notation *base = find_default(builder, symbol, arity);
    const Notation *renamed = find_default(builder, name, arity);
    if (!base && renamed && str_find(renamed->template, 0, '@') != NOT_FOUND)
      base = renamed;
    if (!base && (!own.has_precedence || arity == 0)) {
      add_plain_rules(builder, term, symbol, false);
      return;
    }
    if (!base && arity != 2) {
      uint32_t first_rule = builder->grammar->rules.count;
      add_plain_rules(builder, term, symbol, false);
      for (uint32_t i = first_rule; i < builder->grammar->rules.count; i++)
        builder->grammar->rules.items[i].fixity.precedence = own.fixity.precedence;
      return;
    }
    notation.template = base ? base->template : STR("$1 @ $2");
    notation.fixity = base && !own.has_precedence ? base->fixity : own.fixity;
  }
  uint32_t first = builder->grammar->items.count;
  add_template(builder->grammar, notation.template, symbol);
  end_rule(builder, term, first, notation.fixity);
  if (arity == 1 && vec_last(&builder->grammar->rules).count == 1)
    add_plain_rules(builder, term, name, false);
}

void notation_grammar_build(NotationGrammar *grammar, const Module *module) {
  Builder builder = {.grammar = grammar, .module = module};
  Notations notations = {};
  read_defaults(&builder);
  for (Term term = 1; term < module->table.term_symbols.count; term++) {
    const Symbol *symbol = get_term_symbol(module, term);
    if (!module->table.term_symbols.items[term] || symbol->broken ||
        module_lookup(module, SPACE_TERM, symbol->name) != symbol ||
        kernel_get_term(module->kernel, term).arity > MAX_NOTATION_ARITY ||
        !module_spend(module, COST_RECORD))
      continue;
    add_term_rules(&builder, term, module_get_str(module, symbol->name),
                   notations_get(&notations, module, term));
  }
  notations_free(&notations);
  names_free(&builder.keys);
  map_free(&builder.indices);
  vec_free(&builder.defaults);
}

void notation_grammar_free(NotationGrammar *grammar) {
  names_free(&grammar->symbols);
  vec_free(&grammar->items);
  vec_free(&grammar->rules);
}

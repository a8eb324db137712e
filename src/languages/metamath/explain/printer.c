#include "languages/metamath/explain/printer.h"

#include "languages/metamath/explain/typesetting.h"
#include "languages/metamath/grammar/definitions.h"

/* A node is a Formula, or this bit with a tuple of `roots`: a formula and its typecode, or 0 and
   the symbols of an expression that has no parse. */
constexpr uint32_t ROOT_NODE = 1U << 31;
constexpr uint32_t MAX_UNPARSED_LENGTH = 2000;

typedef struct {
  Printer printer;
  Database *database;
  Definitions *definitions;
  const Typesetting *typesetting;
  Tuples roots;
  U32Vector words;
} Display;

/* Spaces stand where a glyph asks for one, and between two arguments. */
typedef struct {
  const Display *display;
  Layout *layout;
  bool is_started, needs_space, is_after_child;
} NodeWriter;

static void write_space(NodeWriter *writer, bool is_requested) {
  if (writer->is_started && (writer->needs_space || is_requested))
    layout_add_punctuation(writer->layout, " ");
  writer->is_started = true;
}

static void write_symbol(NodeWriter *writer, Symbol symbol, Role role) {
  Glyph glyph = get_glyph(writer->display->typesetting, symbol);
  if (role == ROLE_TERM && glyph.text.length == 1 && strchr("()[]{},", glyph.text.bytes[0]))
    role = ROLE_PUNCTUATION;
  write_space(writer, glyph.has_space_before);
  layout_add_token(writer->layout, role, glyph.text);
  Text *written = &writer->layout->written;
  if (written->count)
    text_add_byte(written, ' ');
  text_append(written, database_get_name(writer->display->database, symbol));
  writer->needs_space = glyph.has_space_after;
  writer->is_after_child = false;
}

static void write_child(NodeWriter *writer, Formula child) {
  write_space(writer, writer->is_after_child);
  layout_add_child(writer->layout, child);
  writer->needs_space = false;
  writer->is_after_child = true;
}

static void describe_root(NodeWriter *writer, Tuple root) {
  const Display *display = writer->display;
  const uint32_t *words = tuple_get_words(&display->roots, root);
  uint32_t length = tuple_get_length(&display->roots, root);
  if (length == 1)
    layout_add_token(writer->layout, ROLE_HOLE, STR("?"));
  for (uint32_t i = 1; i < length; i++) {
    SymbolType type = kernel_get_symbol(&display->database->kernel, words[i]).type;
    Role role = type == SYMBOL_UNDECLARED ? ROLE_HOLE /* an unknown of a goal */
                : type == SYMBOL_CONSTANT ? ROLE_TERM
                                          : ROLE_VARIABLE;
    write_symbol(writer, words[i], i == 1 ? ROLE_KIND : role);
    writer->needs_space = true;
  }
  if (words[0])
    write_child(writer, words[0]);
  else if (length > MAX_UNPARSED_LENGTH)
    layout_add_punctuation(writer->layout, " …");
}

/* The position of the constant that stands for a rule: the first that is no parenthesis, if any. */
static uint32_t find_head(const Database *database, Expression template) {
  uint32_t head = 0;
  for (uint32_t i = 1; i < template.length; i++) {
    if (template.symbols[i] & TEMPLATE_VARIABLE)
      continue;
    Str name = database_get_name(database, template.symbols[i]);
    if (!str_is(name, "(") && !str_is(name, ")"))
      return i;
    head = head ? head : i;
  }
  return head;
}

static void describe_rule(NodeWriter *writer, Formula formula, const Statement *rule) {
  const Display *display = writer->display;
  const Formula *arguments = get_formula_arguments(display->definitions->grammar, formula);
  const Definition *definition = find_definition(display->definitions, formula);
  Expression template = get_conclusion_template(rule->frame);
  uint32_t head = definition ? find_head(display->database, template) : 0;
  if (definition)
    writer->layout->definition = database_get_label(display->database, definition->axiom);
  for (uint32_t i = 1; i < template.length; i++) {
    if (template.symbols[i] & TEMPLATE_VARIABLE)
      write_child(writer, arguments[template.symbols[i] & ~TEMPLATE_VARIABLE]);
    else
      write_symbol(writer, template.symbols[i], i == head ? ROLE_DEFINITION : ROLE_TERM);
  }
}

static void describe_node(void *context, uint32_t node, Layout *layout) {
  const Display *display = context;
  NodeWriter writer = {display, .layout = layout};
  if (node & ROOT_NODE) {
    describe_root(&writer, node & ~ROOT_NODE);
    return;
  }
  const Statement *rule = database_get_statement(
      display->database, get_formula_rule(display->definitions->grammar, node));
  layout->kind = database_get_name(display->database, rule->expression.symbols[0]);
  if (rule->frame)
    describe_rule(&writer, node, rule);
  else
    write_symbol(&writer, rule->expression.symbols[1], ROLE_VARIABLE);
}

static uint32_t unfold_node(void *context, uint32_t node) {
  return unfold_formula(((Display *)context)->definitions, node);
}

static void release_display(void *cache) {
  Display *display = cache;
  tuples_free(&display->roots);
  vec_free(&display->words);
}

static Display *get_display(Database *database) {
  static const CacheType DISPLAY_CACHE = {sizeof(Display), release_display};
  Display *display = database_get_cache(database, &DISPLAY_CACHE);
  if (!display->database)
    *display = (Display){{display, describe_node, unfold_node},
                         database,
                         get_definitions(database),
                         .typesetting = get_typesetting(database)};
  return display;
}

static DisplayExpr display_root(Database *database, Expression expression, Formula formula) {
  Display *display = get_display(database);
  display->words.count = 0;
  vec_push(&display->words, formula);
  u32_append(&display->words, expression.symbols,
             formula ? 1 : min_u32(expression.length, MAX_UNPARSED_LENGTH));
  Tuple root = tuples_intern(&display->roots, display->words.items, display->words.count);
  return make_display_expr(&display->printer, ROOT_NODE | root);
}

DisplayExpr display_expression(Database *database, Expression expression, StatementId context) {
  return display_root(database, expression,
                      parse_formula(get_grammar(database), expression, context));
}

DisplayExpr display_statement(Database *database, StatementId id) {
  return display_root(database, database_get_statement(database, id)->expression,
                      parse_statement(get_grammar(database), id));
}

static Formula get_root_formula(const Display *display, uint32_t node) {
  if (!display->roots.runs.strings.items)
    return 0;
  return tuple_get_words(&display->roots, node & ~ROOT_NODE)[0];
}

DisplayExpr display_without_typecode(Database *database, DisplayExpr expression) {
  Formula formula = get_root_formula(get_display(database), expression.node);
  return formula ? make_display_expr(expression.printer, formula) : expression;
}

void report_difference(Report *report, Database *database, DisplayExpr expected,
                       DisplayExpr found) {
  const Display *display = get_display(database);
  const Grammar *grammar = display->definitions->grammar;
  Formula left = get_root_formula(display, expected.node);
  Formula right = get_root_formula(display, found.node);
  U32Vector path = {};
  if (left && right && left != right) {
    vec_push(&path, 0);
    while (get_formula_rule(grammar, left) == get_formula_rule(grammar, right)) {
      uint32_t position = 0;
      while (get_written_argument(grammar, left, position) ==
             get_written_argument(grammar, right, position))
        position++;
      vec_push(&path, position);
      left = get_written_argument(grammar, left, position);
      right = get_written_argument(grammar, right, position);
    }
    expected = (DisplayExpr){expected.printer, expected.node, true, path.items, path.count};
    found = (DisplayExpr){found.printer, found.node, true, path.items, path.count};
  }
  report_mismatch(report, expected, found);
  vec_free(&path);
}

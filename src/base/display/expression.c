#include "base/display/expression.h"

#include "base/display/writer.h"
#include "base/text/json.h"
#include "base/text/scan.h"
#include "base/text/utf8.h"

constexpr uint32_t MAX_BRIEF_NODES = 40;
constexpr uint32_t MAX_TOKEN_LENGTH = 400;
constexpr uint32_t DEPTH_AFTER_OVERFLOW = 10;

/* The steps of a route, each followed by a dot; a number selects that child. */
constexpr char STEP_UNFOLD = 'u';
constexpr char STEP_UNFOLD_FULLY = 'f';

void layout_add_token(Layout *layout, Role role, Str text) {
  uint32_t start = layout->text.count;
  text_append(&layout->text, utf8_truncate(text, MAX_TOKEN_LENGTH));
  if (text.length > MAX_TOKEN_LENGTH)
    text_append(&layout->text, STR("…"));
  vec_push(&layout->parts, (Part){role, 0, start, layout->text.count - start});
}

void layout_add_punctuation(Layout *layout, const char *text) {
  layout_add_token(layout, ROLE_PUNCTUATION, make_str(text));
}

void layout_add_child(Layout *layout, uint32_t node) {
  vec_push(&layout->parts, (Part){.child = node});
}

void writer_free(Writer *writer) {
  vec_free(&writer->layout.parts);
  vec_free(&writer->layout.text);
  vec_free(&writer->layout.written);
  vec_free(&writer->tree);
  vec_free(&writer->text);
  vec_free(&writer->route);
}

/* Lays a node out from the part at index `first`, discarding later parts. */
static void describe_node(Writer *writer, uint32_t node, uint32_t first) {
  Layout *layout = &writer->layout;
  layout->parts.count = first;
  layout->written.count = 0;
  layout->kind = layout->definition = layout->owner = layout->notation = STR("");
  writer->expression.printer->describe(writer->expression.printer->context, node, layout);
}

/* Unfolds the node's head once, or as long as it can be, and leaves the result described. */
static uint32_t unfold_node(Writer *writer, uint32_t node, uint32_t first, bool fully) {
  const Printer *printer = writer->expression.printer;
  uint32_t text_size = writer->layout.text.count;
  describe_node(writer, node, first);
  for (bool again = true; again && writer->layout.definition.length; again = fully) {
    uint32_t next =
        budget_spend(writer->budget, COST_RECORD) ? printer->unfold(printer->context, node) : 0;
    if (!next)
      break;
    node = next;
    writer->layout.text.count = text_size;
    describe_node(writer, node, first);
  }
  return node;
}

static void write_token(Writer *writer, Part part) {
  Str text = str_slice(text_to_str(&writer->layout.text), part.start, part.start + part.length);
  text_append(&writer->text, text);
  if (part.role == ROLE_PUNCTUATION) {
    json_add_str(&writer->tree, nullptr, text);
    return;
  }
  json_begin_object(&writer->tree, nullptr);
  json_add_str(&writer->tree, "text", text);
  json_add_string(&writer->tree, "role", get_role_name(part.role));
  json_end_object(&writer->tree);
}

static void write_attribute(Writer *writer, const char *key, Str value) {
  if (value.length)
    json_add_str(&writer->tree, key, utf8_truncate(value, MAX_TOKEN_LENGTH));
}

static void write_parts(Writer *writer, uint32_t first, uint32_t level, uint32_t depth,
                        bool on_path) {
  const DisplayExpr *expression = &writer->expression;
  uint32_t end = writer->layout.parts.count, route_length = writer->route.count, child = 0;
  for (uint32_t i = first; i < end; i++) {
    Part part = writer->layout.parts.items[i];
    if (!part.child) {
      write_token(writer, part);
      continue;
    }
    if (writer->children) {
      vec_push(writer->children, part.child);
      json_add_number(&writer->tree, nullptr, 0);
      continue;
    }
    if (writer->nodes_left == 0 || writer->text.count > MAX_TEXT_LENGTH) {
      writer->overflowed = true;
      text_append(&writer->text, STR("…"));
      json_add_string(&writer->tree, nullptr, "…");
      return;
    }
    writer->nodes_left--;
    bool to_mark =
        on_path && level < expression->mark_depth && expression->mark_path[level] == child;
    text_add_number(&writer->route, child++);
    text_add_byte(&writer->route, '.');
    /* The path to the mark adds no depth, so that the depth limit never elides it. */
    write_node(writer, part.child, level + 1, depth + !to_mark, to_mark);
    writer->route.count = route_length;
  }
}

static bool has_children(const Layout *layout, uint32_t first) {
  for (uint32_t i = first; i < layout->parts.count; i++)
    if (layout->parts.items[i].child)
      return true;
  return false;
}

void write_node(Writer *writer, uint32_t node, uint32_t level, uint32_t depth, bool on_path) {
  Layout *layout = &writer->layout;
  uint32_t first = layout->parts.count, text_size = layout->text.count;
  if (!writer->fully)
    describe_node(writer, node, first);
  else if (unfold_node(writer, node, first, true) != node)
    text_append(&writer->route, (Str){(char[]){STEP_UNFOLD_FULLY, '.'}, 2});
  bool elided = (depth >= writer->depth_limit || level >= MAX_DEPTH) && has_children(layout, first);
  bool marked = on_path && (elided || level == writer->expression.mark_depth);

  json_begin_object(&writer->tree, nullptr);
  write_attribute(writer, "kind", layout->kind);
  write_attribute(writer, "owner", layout->owner);
  if (elided)
    json_add_bool(&writer->tree, "elided", true);
  else
    write_attribute(writer, "definition", layout->definition);
  if (!elided)
    write_attribute(writer, "notation", layout->notation);
  if (!elided && layout->written.count)
    json_add_str(&writer->tree, "written", text_to_str(&layout->written));
  if (!writer->children && (elided || layout->definition.length))
    json_add_str(&writer->tree, "route", text_to_str(&writer->route));
  if (marked) {
    json_add_bool(&writer->tree, "marked", true);
    writer->mark_start = writer->text.count;
  }
  if (elided) {
    layout->parts.count = first;
    layout_add_punctuation(layout, "…");
  }
  json_begin_array(&writer->tree, "parts");
  write_parts(writer, first, level, depth, on_path);
  json_end_array(&writer->tree);
  json_end_object(&writer->tree);
  if (marked)
    writer->mark_end = writer->text.count;
  layout->parts.count = first;
  layout->text.count = text_size;
}

/* Writes the tree to a depth that fits in `max_nodes`: a shared graph can be exponentially large as
   a tree, and its top levels are more informative than its leftmost branch. */
static void write_tree(Writer *writer, uint32_t max_nodes) {
  uint32_t route_length = writer->route.count;
  writer->depth_limit = MAX_DEPTH;
  do {
    writer->tree.count = writer->text.count = writer->mark_end = 0;
    writer->route.count = route_length;
    writer->nodes_left = max_nodes;
    writer->overflowed = false;
    write_node(writer, writer->expression.node, 0, 0, writer->expression.marked);
    if (writer->budget)
      budget_spend(writer->budget, (uint64_t)(max_nodes - writer->nodes_left) * COST_OUTPUT);
    writer->depth_limit = min_u32(writer->depth_limit / 2, DEPTH_AFTER_OVERFLOW);
  } while (writer->overflowed && writer->depth_limit);
}

void expression_write_text(Text *out, DisplayExpr expression, uint32_t max_nodes) {
  Writer writer = {.expression = expression};
  write_tree(&writer, max_nodes);
  text_append(out, text_to_str(&writer.text));
  writer_free(&writer);
}

/* The node at the end of a route, or 0 if there is none. */
static uint32_t follow_route(Writer *writer, uint32_t node, Str route) {
  for (Scanner steps = {route, 0}; node && !scan_is_done(&steps); steps.at++) {
    uint8_t step = scan_peek(&steps, 0);
    writer->layout.text.count = 0;
    if (step == STEP_UNFOLD || step == STEP_UNFOLD_FULLY) {
      node = unfold_node(writer, node, 0, step == STEP_UNFOLD_FULLY);
      steps.at++;
      continue;
    }
    uint32_t child = 0;
    for (; is_digit(scan_peek(&steps, 0)); steps.at++)
      child = child * 10 + (scan_peek(&steps, 0) - '0');
    describe_node(writer, node, 0);
    node = 0;
    for (uint32_t i = 0; i < writer->layout.parts.count && !node; i++)
      if (writer->layout.parts.items[i].child && child-- == 0)
        node = writer->layout.parts.items[i].child;
  }
  writer->layout.parts.count = 0;
  return node;
}

void expression_write_json(Text *out, DisplayExpr expression, DisplayOptions options) {
  Writer writer = {.expression = expression, .budget = options.budget, .fully = options.fully};
  text_append(&writer.route, options.route);
  write_tree(&writer, options.brief ? MAX_BRIEF_NODES : MAX_NODES);
  Str text = text_to_str(&writer.text);
  json_add_str(out, "text", text);
  if (writer.mark_end) {
    json_begin_array(out, "mark");
    json_add_number(out, nullptr, utf8_count_units(str_slice(text, 0, writer.mark_start)));
    json_add_number(out, nullptr, utf8_count_units(str_slice(text, 0, writer.mark_end)));
    json_end_array(out);
  }
  json_add_raw(out, "tree", text_to_str(&writer.tree));
  writer_free(&writer);
}

DisplayExpr expression_follow_route(DisplayExpr expression, Str route, Budget *budget) {
  Writer writer = {.expression = expression, .budget = budget};
  uint32_t node = follow_route(&writer, expression.node, route);
  writer_free(&writer);
  return make_display_expr(expression.printer, node);
}

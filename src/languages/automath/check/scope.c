#include "languages/automath/check/scope.h"

void scope_extend(Book *book) {
  while (book->bindings.count < names_get_bound(&book->names))
    vec_push(&book->bindings, (Binding){});
}

void scope_set_context(Book *book, uint32_t context) {
  uint32_t old = kernel_get_context(&book->kernel);
  if (context != old && (!context || get_line(book, context)->context != old))
    book->context_changes++;
  for (uint32_t variable = context; variable && !kernel_is_in_context(&book->kernel, variable);
       variable = get_line(book, variable)->context)
    scope_get_binding(book, book->line_info.items[variable].name)->variable = variable;
  kernel_set_context(&book->kernel, context);
}

void scope_set_paragraph(Book *book, uint32_t paragraph) {
  book->paragraph = paragraph;
  book->scope_version++;
}

void scope_restore(Book *book, const Item *item) {
  book->visible_end = item->visible_end;
  scope_set_paragraph(book, item->paragraph);
  scope_set_context(book, item->context);
}

uint32_t scope_find_member_before(const Book *book, uint32_t paragraph, Name name,
                                  uint32_t visible_end) {
  uint32_t line = map_get(&book->members, map_make_key(paragraph, name));
  for (; line >= visible_end; line = book->line_info.items[line].same_name)
    budget_spend(book->kernel.budget, COST_STEP);
  return line;
}

static uint32_t get_depth_bit(const Book *book, uint32_t paragraph) {
  return 1U << book->paragraphs.items[paragraph].depth % 32;
}

uint32_t scope_find_in_paragraphs(Book *book, Name name) {
  Binding *binding = scope_get_binding(book, name);
  if (binding->scope_version == book->scope_version)
    return binding->line;
  binding->scope_version = book->scope_version;
  for (uint32_t paragraph = book->paragraph;;
       paragraph = book->paragraphs.items[paragraph].parent) {
    budget_spend(book->kernel.budget, 2 * COST_STEP);
    bool possible = binding->depths & get_depth_bit(book, paragraph);
    binding->line = possible ? scope_find_member(book, paragraph, name) : 0;
    if (binding->line || !paragraph)
      return binding->line;
  }
}

void scope_declare(Book *book, uint32_t line) {
  LineInfo *entry = &book->line_info.items[line];
  entry->same_name = scope_find_member(book, book->paragraph, entry->name);
  map_put(&book->members, map_make_key(book->paragraph, entry->name), line);
  Binding *binding = scope_get_binding(book, entry->name);
  binding->line = line;
  binding->depths |= get_depth_bit(book, book->paragraph);
  binding->scope_version = book->scope_version;
}

uint32_t scope_find_enclosing(const Book *book, Name name) {
  uint32_t paragraph = book->paragraph;
  for (; paragraph && book->paragraphs.items[paragraph].name != name;
       paragraph = book->paragraphs.items[paragraph].parent)
    budget_spend(book->kernel.budget, COST_STEP);
  return paragraph;
}

uint32_t scope_add_paragraph(Book *book, Name name) {
  Budget *budget = book->kernel.budget;
  const Paragraph *parent = &book->paragraphs.items[book->paragraph];
  SCOPED_VEC Text path = {};
  text_format(&path, "%S%S.", parent->path, names_get_str(&book->names, name));
  budget_spend(budget, COST_RECORD + get_byte_cost(path.count));
  Paragraph child = {.name = name, .parent = book->paragraph, .depth = parent->depth + 1};
  child.first_item = book->items.count;
  child.path = arena_copy_str(&book->paths, text_to_str(&path));
  if (child.depth > budget->limits[LIMIT_NESTING])
    budget_exceed(budget, LIMIT_NESTING);
  vec_push(&book->paragraphs, child);
  map_put(&book->children, map_make_key(book->paragraph, name), book->paragraphs.count - 1);
  return book->paragraphs.count - 1;
}

void scope_add_alias(Book *book, uint32_t paragraph, Name name) {
  uint32_t parent = book->paragraphs.items[paragraph].parent;
  if (!scope_find_child(book, parent, name))
    map_put(&book->children, map_make_key(parent, name), paragraph);
}

void scope_write_qualifier(const Book *book, Text *out, uint32_t paragraph, uint32_t viewpoint) {
  const Paragraph *all = book->paragraphs.items;
  uint32_t common = paragraph;
  for (uint32_t other = viewpoint; common != other; budget_spend(book->kernel.budget, COST_STEP))
    if (all[common].depth >= all[other].depth)
      common = all[common].parent;
    else
      other = all[other].parent;
  bool below = common == viewpoint && paragraph != viewpoint;
  Str path = all[paragraph].path;
  uint32_t start = all[below ? common : all[common].parent].path.length;
  if (path.length)
    text_format(out, "\"%s%S\"", below ? "." : "", str_slice(path, start, path.length - 1));
}

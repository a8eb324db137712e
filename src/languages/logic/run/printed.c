#include "languages/logic/run/printed.h"

#include "base/protocol/reply.h"

static Str get_line_text(const Machine *m, Line line) {
  return str_slice(text_to_str(&m->printed), line.start, line.end);
}

/* The location of each token that prints, cached because a function may print repeatedly from both
   ends of a long line. The tokens are visited in order, so counting resumes at the previous one. */
typedef struct {
  Position start;
  uint32_t characters; /* before it on its line */
} Location;

typedef struct {
  VEC(Location) locations;
  Map by_token;
} Locations;

static Locations find_locations(const Machine *m) {
  Locations found = {};
  File *file = m->program.file;
  uint32_t line = 0, offset = 0, characters = 0;
  for (uint32_t token = 1; m->lines.count && token < m->program.tokens.count; token++) {
    if (get_symbol(m, token) != SYMBOL_PRINT || !m->traces[token].names.scope)
      continue;
    Position start = file_get_position(file, get_token(m, token).start);
    if (start.line != line) {
      line = start.line;
      offset = file_get_offset(file, (Position){line, 1});
      characters = 0;
    }
    for (; offset < get_token(m, token).start; characters++)
      utf8_decode_next(file_get_text(file), &offset);
    vec_push(&found.locations, (Location){start, characters});
    map_put(&found.by_token, token, found.locations.count);
  }
  return found;
}

static void write_lines(Machine *m, void (*write)(Machine *, Line, Location)) {
  Locations found = find_locations(m);
  for (uint32_t i = 0; i < m->lines.count && found.locations.count; i++) {
    Line line = m->lines.items[i];
    write(m, line, found.locations.items[map_get(&found.by_token, line.token) - 1]);
  }
  vec_free(&found.locations);
  map_free(&found.by_token);
}

static void write_as_json(Machine *m, Line line, Location location) {
  Text *out = &m->session->reply.value;
  json_begin_object(out, nullptr);
  json_add_str(out, "text", get_line_text(m, line));
  json_add_number(out, "line", location.start.line);
  json_add_number(out, "column", location.start.column);
  json_add_number(out, "endLine", location.start.line);
  json_add_number(out, "endColumn",
                  location.start.column + utf8_count_units(get_text(m, line.token)));
  json_end_object(out);
}

static void write_as_text(Machine *m, Line line, Location location) {
  text_format(&m->session->reply.data, "%S:%u:%u\t%S\n", m->program.file->path, location.start.line,
              location.characters, get_line_text(m, line));
}

void reply_output_json(Machine *m) {
  Text *out = &m->session->reply.value;
  json_begin_array(out, "output");
  if (budget_is_ok(m->budget))
    write_lines(m, write_as_json);
  json_end_array(out);
}

/* A program reads no input and the work limit bounds it, so it runs in one slice. */
void reply_output_text(Machine *m) {
  write_lines(m, write_as_text);
  json_add_raw(&m->session->reply.value, nullptr, STR("{\"state\":\"done\"}"));
}

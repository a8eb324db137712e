#include "languages/jhilbert/inspect/library/queries.h"

#include "base/text/json.h"
#include "languages/jhilbert/inspect/queries.h"

/* The name at each of the request's `position`s, which are lines and columns in turn. */
static void inspect_names(Session *session, Module *module) {
  Text *out = &session->reply.value;
  json_begin_array(out, nullptr);
  Str line, column;
  for (uint32_t cursor = 0; request_find_next(&session->request, "position", &cursor, &line) &&
                            request_find_next(&session->request, "position", &cursor, &column);) {
    Position position = {parse_request_number(line, 1), parse_request_number(column, 1)};
    json_begin_object(out, nullptr);
    inspect_name(session, module, file_get_offset(module->source.file, position));
    json_end_object(out);
  }
  json_end_array(out);
}

void inspect_survey(Session *session, Module *module) {
  Str of = request_get_str(&session->request, "of");
  if (str_is(of, "mentions"))
    inspect_occurrences(session, module);
  else if (str_is(of, "declarations"))
    inspect_declarations(session, module);
  else if (str_is(of, "names"))
    inspect_names(session, module);
  else if (str_is(of, "connections"))
    inspect_connections(session, module);
  else if (str_is(of, "unused"))
    inspect_unused(session, module);
  else if (str_is(of, "duplicates"))
    inspect_duplicates(session, module);
}

#include "languages/jhilbert/inspect/wiki_segments.h"

#include "base/text/json.h"
#include "base/text/utf8.h"
#include "languages/jhilbert/syntax/tags.h"

typedef struct {
  Text *out;
  Str page;
  uint32_t offset, index; /* the last byte offset written, and its UTF-16 index */
} Writer;

/* `offset` must not decrease between calls. */
static void write_index(Writer *writer, const char *key, uint32_t offset) {
  writer->index += utf8_count_units(str_slice(writer->page, writer->offset, offset));
  writer->offset = offset;
  json_add_number(writer->out, key, writer->index);
}

void handle_wiki_segments(Session *session, File *file) {
  Writer writer = {.out = &session->reply.value, .page = file_get_text(file)};
  Tags tags = {.page = writer.page};
  json_begin_array(writer.out, nullptr);
  for (Tag tag; budget_spend(&session->budget, COST_RECORD) &&
                (tag = tags_read_next(&tags)).type != TAG_END;) {
    bool is_comment = str_starts_with(str_slice(writer.page, tag.start, tag.end), STR("<!--"));
    if (tag.type != TAG_OPEN && !is_comment)
      continue;
    json_begin_object(writer.out, nullptr);
    json_add_string(writer.out, "type", is_comment ? "comment" : "block");
    write_index(&writer, "start", tag.start);
    if (!is_comment) {
      write_index(&writer, "innerStart", tag.end);
      while (tag.type != TAG_CLOSE && tag.type != TAG_END)
        tag = tags_read_next(&tags);
      write_index(&writer, "innerEnd", tag.start);
    }
    write_index(&writer, "end", tag.end);
    json_end_object(writer.out);
  }
  json_end_array(writer.out);
}

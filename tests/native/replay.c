/* Repeats natively the requests to a WebAssembly instance; recorder.js writes the transcript.

   Standard input holds records: a tag, then fields. A number is four bytes, and a string is its
   length and its bytes. Each `ask` writes two strings to standard output: the reply and its data.
 */
#include "base/memory/host.h"
#include "base/protocol/session.h"

#include <stdio.h>
#include <stdlib.h>

enum {
  RECORD_START = 0,    /* a new instance */
  RECORD_WRITE = 1,    /* path, state, whether there are contents, contents */
  RECORD_ASK = 2,      /* fields, data */
  RECORD_DECOMPOSE = 3 /* character, count, parts: what the host answered during the next `ask` */
};

enum { STATUS_BAD_TRANSCRIPT = 2, STATUS_OUT_OF_MEMORY = 3 };

typedef struct {
  uint32_t character, count, parts[DECOMPOSITION_MAX];
} Decomposition;

/* Outside the counted heap, so that the memory limit sees only what it sees in WebAssembly. */
static Decomposition decompositions[1 << 14];
static uint32_t decomposition_count;

_Noreturn void host_report_out_of_memory(void) { _Exit(STATUS_OUT_OF_MEMORY); }

uint32_t host_decompose(uint32_t character, uint32_t *out) {
  for (uint32_t i = 0; i < decomposition_count; i++)
    if (decompositions[i].character == character) {
      memcpy(out, decompositions[i].parts, decompositions[i].count * sizeof *out);
      return decompositions[i].count;
    }
  *out = character;
  return 1;
}

static void read_bytes(void *bytes, size_t length) {
  if (fread(bytes, 1, length, stdin) != length)
    _Exit(STATUS_BAD_TRANSCRIPT);
}

static uint32_t read_number(void) {
  uint32_t number;
  read_bytes(&number, sizeof number);
  return number;
}

static Blob *read_blob(void) {
  Blob *blob = blob_new(read_number());
  read_bytes(blob->bytes, blob->length);
  return blob;
}

static void write_string(Str str) {
  fwrite(&str.length, sizeof str.length, 1, stdout);
  if (str.length)
    fwrite(str.bytes, 1, str.length, stdout);
}

static void replay_write(Session *session) {
  Blob *path = read_blob();
  FileState state = (FileState)read_number();
  Blob *contents = read_number() ? read_blob() : nullptr;
  File *file = vfs_get_file(&session->vfs, blob_to_str(path));
  vfs_replace_file(&session->vfs, file, state, contents);
  file_set_first_invalid(file, read_number());
  blob_release(path);
}

static void replay_ask(Session *session) {
  Blob *fields = read_blob();
  Blob *data = read_blob();
  Str answer = session_handle_request(session, (Request){blob_to_str(fields), blob_to_str(data)});
  blob_release(fields);
  blob_release(data);
  write_string(answer);
  write_string(text_to_str(&session->reply.data));
  fflush(stdout); /* so that a crash shows which request caused it */
}

static void replay_decompose(void) {
  Decomposition decomposition = {.character = read_number()};
  decomposition.count = min_u32(read_number(), DECOMPOSITION_MAX);
  read_bytes(decomposition.parts, decomposition.count * sizeof(uint32_t));
  if (decomposition_count < COUNT_OF(decompositions))
    decompositions[decomposition_count++] = decomposition;
}

int main(void) {
  Session session = {};
  for (uint32_t tag; fread(&tag, sizeof tag, 1, stdin) == 1;) {
    if (tag == RECORD_WRITE)
      replay_write(&session);
    else if (tag == RECORD_ASK)
      replay_ask(&session);
    else if (tag == RECORD_DECOMPOSE)
      replay_decompose();
    else if (tag == RECORD_START)
      session_free(&session);
  }
  session_free(&session);
  return 0;
}

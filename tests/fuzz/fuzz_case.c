#include "fuzz_case.h"

#include "base/memory/host.h"
#include "json_check.h"

#include <stdio.h>
#include <stdlib.h>

/* Low enough that an input which escapes the budget stands out as a timeout. */
enum { WORK_LIMIT = 400000, MEMORY_LIMIT = 32 << 20 };

_Noreturn void host_report_out_of_memory(void) {
  fuzz_report_failure("memory ran out before the limit was noticed", STR(""), STR(""));
}

/* Not Unicode's tables, but every length that they can give. */
uint32_t host_decompose(uint32_t character, uint32_t *out) {
  uint32_t count = character % 7 ? 1 : 1 + character % DECOMPOSITION_MAX;
  for (uint32_t i = 0; i < count; i++)
    out[i] = count == 1 ? character : 'a' + i;
  return count;
}

_Noreturn void fuzz_report_failure(const char *why, Str first, Str second) {
  fprintf(stderr, "FINDING: %s\n%.*s\n%.*s\n", why, (int)first.length, first.bytes,
          (int)second.length, second.bytes);
  abort();
}

uint32_t fuzz_get_random(FuzzCase *fuzz_case, uint32_t bound) {
  return (uint32_t)((uint64_t)hash_u64(++fuzz_case->seed) * bound >> 32);
}

void fuzz_add_field(FuzzCase *fuzz_case, const char *key, Str value) {
  text_append(&fuzz_case->fields, make_str(key));
  text_add_byte(&fuzz_case->fields, '\0');
  text_append(&fuzz_case->fields, value);
  text_add_byte(&fuzz_case->fields, '\0');
}

void fuzz_add_number(FuzzCase *fuzz_case, const char *key, uint32_t value) {
  char digits[16];
  snprintf(digits, sizeof digits, "%u", value);
  fuzz_add_field(fuzz_case, key, make_str(digits));
}

void fuzz_begin_request(FuzzCase *fuzz_case, Str operation) {
  fuzz_case->fields.count = 0;
  fuzz_case->data = blob_to_str(nullptr);
  fuzz_add_field(fuzz_case, "op", operation);
  fuzz_add_field(fuzz_case, "path", fuzz_case->bundle.members[0].path);
}

Str fuzz_send_request(FuzzCase *fuzz_case) {
  Session *session = &fuzz_case->session;
  uint32_t own_fields = fuzz_case->fields.count;
  fuzz_add_number(fuzz_case, "work", WORK_LIMIT); /* of a repeated key, the first value counts */
  fuzz_add_number(fuzz_case, "memory", MEMORY_LIMIT);
  File *required_file = vfs_get_file(&session->vfs, fuzz_case->bundle.members[0].path);
  Str reply;
  do {
    if (required_file->state == FILE_UNKNOWN)
      bundle_supply(&fuzz_case->bundle, required_file);
    reply = session_handle_request(session,
                                   (Request){text_to_str(&fuzz_case->fields), fuzz_case->data});
    if (!is_json(reply))
      fuzz_report_failure("the reply is not JSON", reply, STR(""));
    required_file = session->vfs.required_file;
  } while (required_file && budget_is_ok(&session->budget));
  fuzz_case->fields.count = own_fields;
  return reply;
}

void fuzz_case_free(FuzzCase *fuzz_case) {
  session_free(&fuzz_case->session);
  vec_free(&fuzz_case->fields);
}

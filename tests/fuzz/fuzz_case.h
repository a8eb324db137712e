/* One input on trial: its files, a session, and a host that puts requests to it. */
#pragma once

#include "bundle.h"

typedef struct {
  Bundle bundle;
  Session session;
  uint64_t seed; /* from the input, so that an input always does the same */
  Text fields;   /* the request being made, or the last one */
  Str data;
} FuzzCase;

/* A number below `bound`, or 0 if that is 0. */
uint32_t fuzz_get_random(FuzzCase *fuzz_case, uint32_t bound);

/* Starts a request about the first file. */
void fuzz_begin_request(FuzzCase *fuzz_case, Str operation);
void fuzz_add_field(FuzzCase *fuzz_case, const char *key, Str value);
void fuzz_add_number(FuzzCase *fuzz_case, const char *key, uint32_t value);

/* Supplies files until the request is answered. The reply lasts until the next. */
Str fuzz_send_request(FuzzCase *fuzz_case);

void fuzz_case_free(FuzzCase *fuzz_case);

/* Ends the run with a finding. */
_Noreturn void fuzz_report_failure(const char *why, Str first, Str second);

/* Takes the step of that name; see steps.c. */
void fuzz_run_step(FuzzCase *fuzz_case, Str name);

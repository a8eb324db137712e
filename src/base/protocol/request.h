/* What the host asks: named fields, as `key NUL value NUL` repeated, and perhaps raw bytes.
   The caller's options are fields too, and a list is its key repeated. */
#pragma once

#include "base/text/text.h"

typedef struct {
  Str fields;
  Str data;
} Request;

/* Finds the next value of `key` from `*cursor`, which starts at 0. */
bool request_find_next(const Request *request, const char *key, uint32_t *cursor, Str *value);

/* A flag is on when its key is there. */
bool request_has(const Request *request, const char *key);

/* Empty if the key is absent. */
Str request_get_str(const Request *request, const char *key);

uint32_t request_get_number(const Request *request, const char *key, uint32_t fallback);

/* request_get_number, for a value that request_find_next gave. */
uint32_t parse_request_number(Str digits, uint32_t fallback);

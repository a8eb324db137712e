/* Keeping what a check of one file left, so that the next request about it starts from there. */
#pragma once

#include "base/protocol/session.h"

/* What the state was made from. A language's state starts with this. */
typedef struct {
  File *file;
  uint32_t version;
  uint32_t limits[LIMIT_COUNT];
} CacheKey;

/* The session's state, if it was made from the file as it is now and under the request's limits.
   Otherwise nullptr. The language adds its own conditions, such as its options. */
void *cache_get_state(const Session *session, const File *file);

/* Releases the session's state for a new one of `size` bytes, zeroed but for its CacheKey. The
   language's `release` frees it with heap_free. */
void *cache_renew(Session *session, File *file, size_t size);

#include "base/protocol/cache.h"

void *cache_get_state(const Session *session, const File *file) {
  CacheKey *kept = session->state;
  bool current = kept && kept->file == file && kept->version == file->version &&
                 memcmp(kept->limits, session->budget.limits, sizeof kept->limits) == 0;
  return current ? kept : nullptr;
}

void *cache_renew(Session *session, File *file, size_t size) {
  if (session->state)
    LANGUAGE.release(session->state);
  CacheKey *kept = session->state = heap_alloc_zeroed(size);
  kept->file = file;
  kept->version = file->version;
  memcpy(kept->limits, session->budget.limits, sizeof kept->limits);
  return kept;
}

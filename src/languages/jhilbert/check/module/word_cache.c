#include "languages/jhilbert/check/module/word_cache.h"

static constexpr uint32_t MAX_KEY_LENGTH = 7;
static constexpr uint32_t MIN_SLOTS = 256;
static constexpr uint32_t MAX_SLOTS = 16384;
static constexpr uint32_t TEXT_PER_SLOT = 256;

void word_cache_prepare(WordCache *cache, uint32_t text_length) {
  if (cache->slots)
    return;
  uint32_t count = MIN_SLOTS;
  while (count < MAX_SLOTS && count * TEXT_PER_SLOT < text_length)
    count *= 2;
  cache->slots = heap_alloc_zeroed(sizeof(CachedWord) * count);
  cache->mask = count - 1;
  word_cache_clear(cache);
}

uint64_t word_cache_make_key(Str word) {
  return word.length <= MAX_KEY_LENGTH ? get_short_key(word) : 0;
}

void word_cache_invalidate(WordCache *cache, Str word) {
  if (cache->slots)
    word_cache_get_slot(cache, word_cache_make_key(word))->generation = 0;
}

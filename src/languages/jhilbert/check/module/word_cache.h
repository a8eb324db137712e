/* A cache from short words to what they mean now. Nearly every word of a library is one of a few
   hundred, and finding it here takes one load, one product and one comparison.

   Only what the lexer has read as a word gets in, so a hit needs no check of its characters. */
#pragma once

#include "languages/jhilbert/syntax/parsed_command.h"

/* Each op is 0 where the word has no such meaning, or only a broken one. */
typedef struct {
  uint64_t key; /* its bytes */
  uint32_t generation;
  Op term, variable;
  Op step; /* as a step of a proof: a hypothesis, a statement or a variable */
} CachedWord;

/* An entry counts only while it is of the cache's generation. A zeroed cache has no slots. */
typedef struct {
  CachedWord *slots;
  uint32_t mask, generation;
} WordCache;

/* Gives the cache slots, as many as suit a text of that length, unless it has some. */
void word_cache_prepare(WordCache *cache, uint32_t text_length);

/* 0 for a word that is too long. */
uint64_t word_cache_make_key(Str word);

static inline CachedWord *word_cache_get_slot(const WordCache *cache, uint64_t key) {
  return &cache->slots[key * 0x9E3779B97F4A7C15U >> 48 & cache->mask];
}

/* Call one of these whenever a word, or any number of words, may have a new meaning. */
void word_cache_invalidate(WordCache *cache, Str word);
static inline void word_cache_clear(WordCache *cache) { cache->generation++; }

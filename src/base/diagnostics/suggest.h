/* The nearest of some names to one that is unknown. */
#pragma once

#include "base/diagnostics/report.h"

constexpr uint32_t SKELETON_MAX = 64;

/* A name with look-alike characters and normal forms made the same. */
typedef struct {
  uint32_t characters[SKELETON_MAX];
  uint32_t length;
} Skeleton;

typedef struct {
  Budget *budget;
  Str typed, best; /* `best` is empty while nothing is near enough */
  Skeleton skeleton;
  uint32_t distance;
} Suggestion;

void suggest_begin(Suggestion *suggestion, Budget *budget, Str typed);

/* Whether this is the nearest so far; of equals the first wins. It must outlive the suggestion. */
bool suggest_consider(Suggestion *suggestion, Str candidate);

/* Gives the diagnostic just added a fix that puts the nearest name at `span`, if there is one. */
void suggest_report(const Suggestion *suggestion, Report *report, Span span);

#pragma once

#include "base/text/text.h"

/* Whether the text is one JSON value, as the modules write it: no spaces and no fractions. */
bool is_json(Str text);

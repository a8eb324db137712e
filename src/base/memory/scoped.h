/* Local variables that are freed on every path out of their block. The value of a `return` is
   computed first. Never copy such a variable: the copy would share its memory. */
#pragma once

#include "base/memory/vec.h"

/* `release` is called with the variable's address. */
#define SCOPED(release) __attribute__((cleanup(release)))

static inline void release_scoped_vec(void *vec) { vec_release(vec); }

/* For any VEC, such as a Text. */
#define SCOPED_VEC SCOPED(release_scoped_vec)

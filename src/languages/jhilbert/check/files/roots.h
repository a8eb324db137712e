/* The roots of other libraries: the standard library, and those of the request's `include`. */
#pragma once

#include "base/protocol/session.h"

/* The host supplies the files below it; see wasm/loader/standard-library.js. */
#define STANDARD_ROOT STR("proofglass:std")
#define STANDARD_PREFIX STR("std/")

/* Whether `root` is the standard library or an included root. Its locators stay within it. */
bool is_library_root(const Request *request, Str root);

/* Sets `root` to the innermost library root that contains `path`, if there is one. */
bool find_library_root(const Request *request, Str path, Str *root);

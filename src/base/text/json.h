/* JSON output. Each writer takes the member's key, or nullptr inside an array and at the top;
   commas take care of themselves. */
#pragma once

#include "base/text/text.h"

void json_begin_object(Text *out, const char *key);
void json_end_object(Text *out);
void json_begin_array(Text *out, const char *key);
void json_end_array(Text *out);

void json_add_str(Text *out, const char *key, Str value);
void json_add_string(Text *out, const char *key, const char *value);
void json_add_number(Text *out, const char *key, uint32_t value);
void json_add_bool(Text *out, const char *key, bool value);

/* A string made by text_format. */
void json_format(Text *out, const char *key, const char *format, ...);

/* A value that is JSON already. */
void json_add_raw(Text *out, const char *key, Str value);

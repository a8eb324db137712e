/* Expressions in a reply.

   Unfolding on demand keeps no state. Each expression carries the request that produced it and
   its number in that reply, and each node its route from the root. To unfold a node the host
   repeats the request with `index` and `route`; the reply is then that node alone. So a language
   must write the same expressions in the same order whenever it gets the same request.

   With the request's flag `graph`, an expression that needs no truncation is written as the number
   of its node in the reply's graph, and cannot be unfolded. wasm/loader/step-graph.js reads that.
 */
#pragma once

#include "base/display/expression.h"
#include "base/protocol/session.h"

/* Writes an Expression. With the request's flag `fully`, everything in it is unfolded. */
void json_add_expression(Session *session, Text *out, const char *key, DisplayExpr expression);

/* Strongly connected components. An edge lies on a cycle if its ends are in one component. */
#pragma once

#include "analysis/graph.h"
#include "base/protocol/session.h"

typedef struct {
  U32Vector ids;   /* by node: from 1, and never less than the id of a dependency */
  U32Vector order; /* the nodes, by ascending id */
} Components;

Components find_components(const DependencyGraph *graph);
void components_free(Components *components);

/* The operation `components`, on a graph that the host supplies. The request has one field
   `dependencies` for each node, with comma-separated nodes. The reply is the array of their ids. */
void handle_components(Session *session, File *file);

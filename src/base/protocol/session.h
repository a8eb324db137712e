/* The interface between the host and a language: files and a request in, JSON out. */
#pragma once

#include "base/display/graph.h"
#include "base/protocol/request.h"
#include "base/protocol/vfs.h"

typedef struct Session Session;

/* Handles one type of request about a text file. wasm/types/index.d.ts has the shapes. */
typedef struct {
  const char *name;
  void (*answer)(Session *session, File *file);
} Operation;

typedef struct {
  const char *name;
  const Operation *operations;
  uint32_t operation_count;
  void (*release)(void *state);
} Language;

/* Each language's directory defines this; one is linked into each module. */
extern const Language LANGUAGE;

/* Whether the request's flag `graph` has an effect. A module for browsers alone defines it as
   false, so that the linker drops that code. */
extern const bool SUPPORTS_GRAPHS;

typedef struct {
  Text value;       /* the operation's answer: one JSON value, or nothing */
  Text data;        /* raw bytes beside it: a program's output, a rewritten file */
  Text diagnostics; /* filled by report_reply */
  Text theorems;    /* filled by reply_theorem */
  Text forbidden;   /* filled by reply_forbidden */
  Text assumes;     /* filled by reply_assumes */
  Text unfinished;  /* the indices of the theorems that are unfinished rather than wrong */
  uint32_t theorem_count;
  bool failed;
  bool file_missing; /* set this when an absent file caused an error: the host will look again */
  /* See reply_expression.h. */
  uint32_t expression_count, requested_index;
  Text unfolded;
  bool unfolds_fully, has_graph;
  ExpressionGraph graph;
} Reply;

struct Session {
  Vfs vfs;
  Budget budget;
  Request request;
  Reply reply;
  Span progress; /* keep this at the item being checked: a limit is reported there */
  void *state;   /* the language's, kept between requests; released after a limit is exceeded */
  Text out;
};

static inline bool session_has_graph(const Session *session) {
  return SUPPORTS_GRAPHS && session->reply.has_graph;
}

/* The reply as JSON. It and `reply.data` last until the next request. */
Str session_handle_request(Session *session, Request request);

void session_free(Session *session);

/* The offset of the request's `line` and `column`. */
uint32_t session_get_cursor(Session *session, File *file);

/* The lines from the request's `line` to its `endLine`; by default the whole file. */
Span session_get_lines(Session *session, File *file);

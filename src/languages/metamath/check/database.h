/* A database as it was read: the kernel's statements, with their labels, positions and results. */
#pragma once

#include "base/protocol/reply.h"
#include "languages/metamath/kernel/verifier.h"
#include "languages/metamath/syntax/lexer.h"

typedef enum : uint8_t {
  ITEM_COMMENT, /* the first four are in the order of CommentType */
  ITEM_HEADING,
  ITEM_TYPESETTING,
  ITEM_DIRECTIVE,
  ITEM_CONSTANTS,
  ITEM_VARIABLES,
  ITEM_DISTINCT,  /* `value` is its DistinctGroup's index, or NOT_FOUND if it is invalid */
  ITEM_STATEMENT, /* `value` is its StatementId */
  ITEM_OPEN_SCOPE,
  ITEM_CLOSE_SCOPE,
  ITEM_INCLUDE /* `value` is the included file's index in `sources`, or NOT_FOUND */
} ItemType;

/* One top-level construct. Only items hold offsets from the start of a file, so an edit that moves
   text has only them to update. */
typedef struct {
  ItemType type;
  uint32_t source; /* an index into `sources` */
  Range range;
  uint32_t value;
} Item;

typedef enum : uint8_t {
  VERIFICATION_PENDING,
  VERIFICATION_PASSED,
  VERIFICATION_INCOMPLETE,
  VERIFICATION_FAILED,
  VERIFICATION_SKIPPED /* it cites an invalid statement, or an invalid hypothesis is in its scope */
} Verification;

/* What the kernel does not know of a statement. */
typedef struct {
  Name label;
  uint32_t item;
  uint32_t proof_offset; /* from the start of its item to just after `$=`; 0 if it has no proof */
  /* Its mandatory hypotheses, then each other statement that its proof names, once. */
  const StatementId *citations;
  uint32_t citation_count;
  bool is_theorem;       /* written with `$p`, even if it is invalid */
  bool has_syntax_error; /* anywhere from its label to its `$.` */
  Verification verification;
  uint8_t status; /* a TheoremStatus; an axiom or hypothesis is STATUS_PROVED if it is valid */
} StatementInfo;

typedef struct {
  File *file;
  Blob *blob; /* the text that the items refer to */
  uint32_t version;
} Source;

/* Data that is derived from a database's statements on first use; see database_get_cache. */
typedef struct {
  size_t size;
  void (*release)(void *cache); /* frees what the cache owns */
} CacheType;

typedef struct {
  const CacheType *type;
  void *data;
} Cache;

typedef struct Database {
  Session *session;
  Names *names; /* a Symbol or label is a Name here; the table outlives each reading */
  Kernel kernel;
  Verifier verifier;
  Text root;
  const struct Database *includable; /* for a submission: only this one's files can be included */
  VEC(Source) sources;               /* the checked file is the first */
  VEC(Source) absent_files;          /* where includes were looked for in vain */
  VEC(Item) items;                   /* in reading order, with each included file in its place */
  VEC(StatementInfo) infos;          /* statement n is at n - 1 */
  U32Vector statement_by_name;       /* the first statement with that label, or 0 */
  U32Vector
      declaration_by_name; /* the index plus 1 of the last `$c` or `$v` item with that symbol */
  Arena arena;
  Report report, explained;
  uint32_t reading_diagnostic_count; /* those that precede the diagnostics of proofs */
  bool has_missing_file;
  VEC(Cache) caches;
} Database;

Database *database_create(Session *session, Names *names);
void database_free(Database *database);

/* The database's cache of that type, zeroed at first. It lasts for the request, and usually until a
   statement changes. It survives edits of proofs and plain comments: it must hold no offset and no
   result of a proof. */
void *database_get_cache(Database *database, const CacheType *type);
void database_clear_caches(Database *database);

static inline uint32_t database_count_statements(const Database *database) {
  return database->infos.count;
}

static inline const Statement *database_get_statement(const Database *database, StatementId id) {
  return kernel_get_statement(&database->kernel, id);
}

static inline StatementInfo *database_get_info(const Database *database, StatementId id) {
  return &database->infos.items[id - 1];
}

static inline const Item *database_get_item(const Database *database, StatementId id) {
  return &database->items.items[database_get_info(database, id)->item];
}

static inline Str database_get_name(const Database *database, Name name) {
  return names_get_str(database->names, name);
}

static inline Str database_get_label(const Database *database, StatementId id) {
  return database_get_name(database, database_get_info(database, id)->label);
}

static inline Str database_get_text(const Database *database, const Item *item) {
  return blob_to_str(database->sources.items[item->source].blob);
}

/* 0 if no statement has that label. */
static inline StatementId database_find_statement(const Database *database, Name label) {
  return label < database->statement_by_name.count ? database->statement_by_name.items[label] : 0;
}

/* `range` lies in the file of `item`. */
static inline Span database_make_span(const Database *database, const Item *item, Range range) {
  return (Span){database->sources.items[item->source].file, range.start, range.end};
}

Span database_get_label_span(const Database *database, StatementId id);

/* The text between `$=` and `$.`. */
Range database_get_proof_range(const Database *database, StatementId theorem);

/* The last item of that source that starts at or before `offset`, or nullptr. */
const Item *database_find_item(const Database *database, uint32_t source, uint32_t offset);

/* The last `$c` or `$v` item up to `user` that declares `symbol`, or nullptr. */
const Item *database_find_declaration(const Database *database, Symbol symbol, const Item *user);

/* The comment that directly precedes `item`, or nullptr. */
const Item *database_find_description(const Database *database, const Item *item);

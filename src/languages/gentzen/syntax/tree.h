/* Definitions as they are written, after macros. Functions are in kernel/rule.h. */
#pragma once

#include "languages/gentzen/syntax/token.h"

typedef struct TypeSyntax {
  TokenKind kind; /* of its operator or first token; `[` is the box and `{` a quoted function */
  Name name;      /* for a quoted function, a name made of its tokens */
  Range range;    /* of the operator, the name or the quoted function */
  struct TypeSyntax *left, *right; /* a name's arguments start at `left` */
  struct TypeSyntax *next;
  const Function *function;
} TypeSyntax;

typedef struct TermSyntax {
  Range range;
  Side side;
  bool marked;
  uint64_t number;
  TypeSyntax *type;
  struct TermSyntax *next;
  Type resolved;
  bool contains_pack;
} TermSyntax;

typedef struct SequentSyntax {
  TermSyntax *terms;
  uint32_t count;
  struct SequentSyntax *next;
} SequentSyntax;

typedef struct {
  SequentSyntax *sequents; /* the premises, and then the conclusion */
  uint32_t premise_count;
} RuleSyntax;

/* A kind is 0 for a type, RULE_KIND for a `{…}`, or the TYPE_ARGUMENTS list of the kinds that a
   constructor takes. Lists are shared, so equal kinds are equal numbers. */
typedef Type Kind;
constexpr uint32_t RULE_KIND = PAUSE_TYPE;

/* A parameter of a type, or a name in an import or export. */
typedef struct ListItem {
  Id id;
  TokenKind prefix; /* `?`, `&`, `%`, or TOKEN_NAME for none */
  Kind kind;
  const RuleSyntax *rule_type;
  struct ListItem *next;
} ListItem;

typedef enum {
  ITEM_NOTHING, /* a macro, which the reader keeps, or something unreadable */
  ITEM_SYNONYM,
  ITEM_OPAQUE,
  ITEM_NEW_TYPE,
  ITEM_DECLARATION,
  ITEM_DEFINITION,
  ITEM_ELIMINATION,
  ITEM_CLASS,
  ITEM_IMPORT,
  ITEM_EXPORT
} ItemKind;

typedef struct Item {
  ItemKind kind;
  bool broken;          /* it has a syntax error: only its kind and `id` are known */
  bool lacks_semicolon; /* and it seems to lack its `;` */
  Range range;
  Id id; /* for an import or export, the library if one is named */
  ListItem *listed;
  uint32_t listed_count;
  const TypeSyntax *type;
  const RuleSyntax *rule_type;
  const Function *function;
  Id secondary;          /* an elimination's; `id` is its primary rule */
  uint64_t positions[2]; /* primary, secondary */
  Range header;          /* an elimination's header, or a class's closing brace */
  struct Item *items, *next;
} Item;

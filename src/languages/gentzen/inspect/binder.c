#include "base/memory/sorted.h"
#include "languages/gentzen/inspect/highlight.h"
#include "languages/gentzen/inspect/inspect.h"

/* A name that the current definition binds. */
typedef struct {
  TokenKind marker; /* `?`, `!?` or `*`; TOKEN_NAME for none */
  Range range;
  const char *kind;
  Region region;  /* where it can be used; REGION_HEAD for anywhere */
  uint32_t depth; /* it goes out of scope when fewer groups than this are open */
} Binder;

typedef struct {
  Highlighter highlighter;
  VEC(Binder) binders;
  uint32_t depth; /* of parentheses and braces */
} Walk;

static bool is_marker(TokenKind kind) {
  return kind == TOKEN_ANY || kind == TOKEN_FRESH || kind == TOKEN_STAR;
}

static Str get_text(const Walk *walk, Range range) {
  return str_slice(walk->highlighter.scanner.text, range.start, range.end);
}

static TokenKind get_marker_before(const Walk *walk) {
  return is_marker(walk->highlighter.previous) ? walk->highlighter.previous : TOKEN_NAME;
}

static const Binder *find_binder(const Walk *walk, Budget *budget, Range name) {
  for (uint32_t i = walk->binders.count; i-- > 0 && budget_spend(budget, COST_STEP);) {
    const Binder *binder = &walk->binders.items[i];
    bool applies = binder->range.start == name.start || binder->region == REGION_HEAD ||
                   (binder->marker == get_marker_before(walk) &&
                    (binder->marker != TOKEN_NAME || binder->region == walk->highlighter.region));
    if (applies && str_equal(get_text(walk, binder->range), get_text(walk, name)))
      return binder;
  }
  return nullptr;
}

/* A `?a` is bound by its first occurrence. Nothing hides a macro's parameter. */
static void bind_name_token(Walk *walk, Budget *budget, Range name) {
  const Highlighter *at = &walk->highlighter;
  TokenKind marker = get_marker_before(walk);
  bool in_head = at->region == REGION_HEAD && at->token_count;
  if (in_head && at->head_role == ROLE_KEYWORD) {
    vec_push(&walk->binders, (Binder){marker, name, "macro parameter", REGION_HEAD, 0});
  } else if (in_head && at->head_role != ROLE_STATEMENT) {
    vec_push(&walk->binders, (Binder){marker, name, "type parameter", REGION_TYPE, 0});
  } else if (marker != TOKEN_NAME && at->region != REGION_NAMES) {
    const char *kind = marker == TOKEN_STAR ? "context or pack" : "type variable";
    if (!find_binder(walk, budget, name))
      vec_push(&walk->binders, (Binder){marker, name, kind, REGION_TYPE, 0});
  } else if (at->in_list && at->region == REGION_BODY) {
    const Binder *outer = at->in_macro ? find_binder(walk, budget, name) : nullptr;
    if (!outer || outer->region != REGION_HEAD)
      vec_push(&walk->binders, (Binder){marker, name, "variable", REGION_BODY, walk->depth});
  }
}

/* A function with a bracket list reaches as far right as it can. */
static void advance_walk(Walk *walk, Token token) {
  highlight_token(&walk->highlighter, token);
  if (token.kind == TOKEN_OPEN_PAREN || token.kind == TOKEN_OPEN_BRACE)
    walk->depth++;
  if ((token.kind == TOKEN_CLOSE_PAREN || token.kind == TOKEN_CLOSE_BRACE) && walk->depth)
    walk->depth--;
  while (walk->binders.count && vec_last(&walk->binders).depth > walk->depth)
    walk->binders.count--;
  if (!walk->highlighter.token_count)
    walk->binders.count = walk->depth = 0;
}

/* The `v` of `name/v`, from just after the name; else an empty range. */
static Range find_variant_after(Scanner scanner) {
  if (read_token(&scanner).kind != TOKEN_SLASH)
    return (Range){};
  Token token = read_token(&scanner);
  return token.kind == TOKEN_NAME ? token.range : (Range){};
}

static Word make_word(const Walk *walk, Budget *budget, Range name, Range variant) {
  const Highlighter *at = &walk->highlighter;
  const Binder *binder = variant.end ? nullptr : find_binder(walk, budget, name);
  Word word = {.name = name, .variant = variant};
  if (binder) {
    word.binder = binder->range;
    word.kind = binder->kind;
  }
  bool in_type = at->region == REGION_TYPE, bare = get_marker_before(walk) == TOKEN_NAME;
  if (at->previous == TOKEN_ATOM && !(binder && binder->region == REGION_HEAD))
    return (Word){.name = name, .kind = "atom"};
  word.may_be_type = !variant.end && (in_type || at->in_macro);
  word.may_be_rule = at->region == REGION_BODY;
  word.may_be_parameter = in_type && (bare ? !binder : at->previous == TOKEN_ANY);
  return word;
}

/* Between two items outside a class the walk has no state, so it can start there. `item_starts` has
   those offsets, as far as earlier walks have come. */
Word find_word(Program *program, uint32_t offset) {
  Budget *budget = program->budget;
  U32Vector *starts = &program->item_starts;
  u32_extend(starts, 1);
  uint32_t start = starts->items[u32_count_below(starts, offset + 1) - 1];
  Walk walk = {.highlighter.scanner = {program->root->source.scanner.text, start}};
  Word word = {};
  while (!word.name.end && budget_spend(budget, COST_LOOKUP)) {
    Token token = read_token(&walk.highlighter.scanner);
    if (token.kind == TOKEN_END || token.range.start > offset)
      break;
    if (token.kind == TOKEN_NAME) {
      bind_name_token(&walk, budget, token.range);
      bool has_variants = walk.highlighter.region == REGION_BODY && !walk.highlighter.in_list;
      Range variant = has_variants ? find_variant_after(walk.highlighter.scanner) : (Range){};
      if (range_contains(range_join(token.range, variant), offset))
        word = make_word(&walk, budget, token.range, variant);
    }
    advance_walk(&walk, token);
    const Highlighter *at = &walk.highlighter;
    if (!at->token_count && !at->in_class && at->scanner.at > vec_last(starts))
      vec_push(starts, at->scanner.at);
  }
  highlighter_free(&walk.highlighter);
  vec_free(&walk.binders);
  return word;
}

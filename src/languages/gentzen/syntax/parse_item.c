/* Definitions, and the items of classes. */
#include "languages/gentzen/syntax/parser.h"

/* A line that starts like a definition, in the middle of another, means a missing `;`. */
static bool suggest_semicolon(Parser *parser) {
  TokenKind kind = parser->token->kind;
  const Token *start = parser->token;
  bool after_name = kind == TOKEN_COLON || kind == TOKEN_EQUALS || kind == TOKEN_SYNONYM ||
                    kind == TOKEN_DOLLAR || kind == TOKEN_MACRO;
  if (!after_name && kind != TOKEN_NAME && kind != TOKEN_IMPORT && kind != TOKEN_EXPORT &&
      kind != TOKEN_OPEN_BRACE && kind != TOKEN_CLOSE_BRACE)
    return false;
  Str text = parser->source->scanner.text;
  for (; start > parser->first; start--) {
    Range gap = {start[-1].range.end, start->range.start};
    if (has_line_end_between(text, gap.start, gap.end) || kind == TOKEN_CLOSE_BRACE) {
      Span end = source_make_span(parser->source, (Range){gap.start, gap.start});
      report_fix(&parser->source->report, end, STR(";"), "end the definition before it with `;`");
      return true;
    }
    if (!after_name || parser->token - start > 8)
      break;
  }
  return false;
}

static ListItem *add_listed(Parser *parser, Item *item, ListItem *last) {
  ListItem *listed = parser_new(parser, ListItem);
  *(last ? &last->next : &item->listed) = listed;
  item->listed_count++;
  listed->prefix = TOKEN_NAME;
  budget_spend(parser->source->budget, COST_LOOKUP);
  return listed;
}

/* NAME {NAME} ':=' (type | '???') */
static bool parse_synonym(Parser *parser, Item *item) {
  for (ListItem *last = nullptr; is_at(parser, TOKEN_NAME);) {
    last = add_listed(parser, item, last);
    parse_name(parser, &last->id);
  }
  if (!expect_token(parser, TOKEN_SYNONYM))
    return false;
  if (accept_token(parser, TOKEN_OPAQUE)) {
    item->kind = ITEM_OPAQUE;
    return true;
  }
  item->type = parse_type(parser);
  return item->type != nullptr;
}

static bool parse_kinds(Parser *parser, Kind *list);

/* kind = (NAME | '_') ('(' {kind} ')' | '{' rtype '}'); only its shape counts. */
static bool parse_kind(Parser *parser, Kind *kind) {
  parser->token++;
  *kind = RULE_KIND;
  if (accept_token(parser, TOKEN_OPEN_BRACE))
    return parse_rule_type(parser) && expect_token(parser, TOKEN_CLOSE_BRACE);
  return expect_token(parser, TOKEN_OPEN_PAREN) && parse_kinds(parser, kind) &&
         expect_token(parser, TOKEN_CLOSE_PAREN);
}

static bool parse_kinds(Parser *parser, Kind *list) {
  if (!budget_enter(parser->source->budget))
    return false;
  U32Vector kinds = {};
  bool ok = true;
  for (Kind kind; ok && (is_at(parser, TOKEN_NAME) || is_at(parser, TOKEN_BLANK));) {
    ok = parse_kind(parser, &kind);
    vec_push(&kinds, kind);
  }
  *list = type_make_list(parser->source->types, &kinds);
  budget_leave(parser->source->budget);
  return ok;
}

/* {param}, param = '[' NAME {kind} ']' | '{' NAME ':' rtype '}' */
static bool parse_parameters(Parser *parser, Item *item) {
  for (ListItem *last = nullptr;
       is_at(parser, TOKEN_OPEN_BRACKET) || is_at(parser, TOKEN_OPEN_BRACE);) {
    bool is_type = parser->token++->kind == TOKEN_OPEN_BRACKET;
    last = add_listed(parser, item, last);
    last->kind = RULE_KIND;
    if (!parse_name(parser, &last->id) ||
        !(is_type ? parse_kinds(parser, &last->kind) : expect_token(parser, TOKEN_COLON)))
      return false;
    last->rule_type = is_type ? nullptr : parse_rule_type(parser);
    if ((!is_type && !last->rule_type) ||
        !expect_token(parser, is_type ? TOKEN_CLOSE_BRACKET : TOKEN_CLOSE_BRACE))
      return false;
  }
  return true;
}

/* '$' NUM */
static bool parse_position(Parser *parser, uint64_t *position) {
  if (!expect_token(parser, TOKEN_DOLLAR) || !expect_token(parser, TOKEN_NUMBER))
    return false;
  *position = parse_number(names_get_str(parser->source->names, parser->token[-1].text));
  return true;
}

/* '=' fun */
static bool parse_body(Parser *parser, Item *item) {
  item->header = range_join(item->id.range, parser->token[-1].range);
  item->function = expect_token(parser, TOKEN_EQUALS) ? parse_function(parser) : nullptr;
  return item->function != nullptr;
}

/* '<-' STRING {id [',']}  |  '->' [STRING] {[prefix] id [',']} */
static bool parse_names(Parser *parser, Item *item, bool in_class) {
  bool exporting = item->kind == ITEM_EXPORT;
  item->id.range = parser->token++->range;
  if (!in_class && is_at(parser, TOKEN_STRING)) {
    Str quoted = names_get_str(parser->source->names, parser->token->text);
    item->id.range = parser->token++->range;
    item->id.name = names_intern(parser->source->names, str_slice(quoted, 1, quoted.length - 1));
  } else if (!exporting) {
    return report_expected(parser, "a library's name in quotation marks");
  }
  for (ListItem *last = nullptr; !is_at(parser, TOKEN_END) && !is_at(parser, TOKEN_SEMICOLON);) {
    last = add_listed(parser, item, last);
    if ((exporting && is_at(parser, TOKEN_ANY)) ||
        (in_class && (is_at(parser, TOKEN_AMPERSAND) || is_at(parser, TOKEN_PERCENT))))
      last->prefix = parser->token++->kind;
    if (!(is_at(parser, TOKEN_NAME) ? parse_id(parser, &last->id)
                                    : report_expected(parser, "a name or `;`")))
      return false;
    accept_token(parser, TOKEN_COMMA);
  }
  return true;
}

/* What kind of item starts here. This moves past its name, if it has one. */
static ItemKind classify_item(Parser *parser, Id *id, bool in_class) {
  const Token *token = parser->token;
  if (token->kind == TOKEN_EXPORT)
    return ITEM_EXPORT;
  if (token->kind != TOKEN_NAME)
    return in_class                          ? ITEM_NOTHING
           : token->kind == TOKEN_IMPORT     ? ITEM_IMPORT
           : token->kind == TOKEN_OPEN_BRACE ? ITEM_CLASS
                                             : ITEM_NOTHING;
  bool has_variant = token[1].kind == TOKEN_SLASH && token[2].kind == TOKEN_NAME;
  (has_variant ? parse_id : parse_name)(parser, id);
  if (is_at(parser, TOKEN_COLON))
    return ITEM_DECLARATION;
  if (is_at(parser, TOKEN_EQUALS))
    return ITEM_DEFINITION;
  if (in_class && is_at(parser, TOKEN_DOLLAR))
    return ITEM_ELIMINATION;
  for (token = parser->token; token->kind == TOKEN_NAME;)
    token++;
  return has_variant                          ? ITEM_NOTHING
         : token->kind == TOKEN_SYNONYM       ? ITEM_SYNONYM
         : in_class && token == parser->token ? ITEM_NEW_TYPE
                                              : ITEM_NOTHING;
}

static Item *parse_item(Parser *parser, bool in_class, bool broken);

/* '{' {item ';'} '}' */
static bool parse_class(Parser *parser, Item *class) {
  parser->token++;
  for (Item **slot = &class->items; !is_at(parser, TOKEN_CLOSE_BRACE); slot = &(*slot)->next) {
    *slot = parse_item(parser, true, false);
    if ((*slot)->broken) {
      parser->first = parser->token;
      return false;
    }
    parser->token++;
  }
  class->header = parser->token++->range;
  return true;
}

static bool parse_rest(Parser *parser, Item *item, bool in_class) {
  switch (item->kind) {
  case ITEM_SYNONYM:
    return parse_synonym(parser, item);
  case ITEM_NEW_TYPE:
    return parse_parameters(parser, item);
  case ITEM_DECLARATION:
    parser->token++;
    item->rule_type = parse_rule_type(parser);
    return item->rule_type != nullptr;
  case ITEM_DEFINITION:
    return parse_body(parser, item);
  case ITEM_ELIMINATION:
    return parse_position(parser, &item->positions[0]) && parse_id(parser, &item->secondary) &&
           parse_position(parser, &item->positions[1]) && parse_body(parser, item);
  case ITEM_CLASS:
    return parse_class(parser, item);
  case ITEM_IMPORT:
  case ITEM_EXPORT:
    return parse_names(parser, item, in_class);
  default:
    return report_expected(parser, !item->id.name ? "a definition"
                                   : in_class     ? "`:`, `=`, `:=`, `$` or a parameter in brackets"
                                                  : "`:`, `=`, `:=` or `==`");
  }
}

static Item *parse_item(Parser *parser, bool in_class, bool broken) {
  Item *item = parser_new(parser, Item);
  const Token *first = parser->first = parser->token;
  item->kind = classify_item(parser, &item->id, in_class);
  item->broken = broken || !budget_spend(parser->source->budget, COST_RECORD);
  if (!item->broken) {
    item->broken = !parse_rest(parser, item, in_class);
    if (!item->broken && !is_at(parser, in_class ? TOKEN_SEMICOLON : TOKEN_END))
      item->broken = !report_expected(parser, "`;`");
    item->lacks_semicolon = item->broken && suggest_semicolon(parser);
  }
  const Token *last = parser->token;
  while (item->broken && last->kind != TOKEN_END)
    last++;
  item->range = range_join(first->range, last->range);
  return item;
}

Item *parse_definition(Source *source, const Token *tokens, bool broken) {
  Parser parser = {.source = source, .token = tokens};
  return parse_item(&parser, false, broken);
}

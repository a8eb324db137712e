#include "languages/metamath/inspect/library/occurrences.h"

#include "languages/metamath/syntax/directive.h"

/* A single backquote switches between prose and math, even if it touches a word. */
static void list_in_prose(Str text, Range range, Occurrences *out) {
  bool is_math = false, follows_tilde = false;
  for (uint32_t start = range.start, end; start < range.end; start = end + 1) {
    for (end = start; end < range.end && !is_metamath_space(text.bytes[end]); end++) {
      if (text.bytes[end] != '`')
        continue;
      if (text.bytes[end + 1] != '`')
        break;
      end++;
    }
    if (end > start) {
      if (is_math || follows_tilde)
        vec_push(out, (Occurrence){{start, end}, !is_math, is_math, .quote = '`'});
      follows_tilde = !is_math && str_is(str_slice(text, start, end), "~");
    }
    is_math ^= text.bytes[end] == '`';
  }
}

/* In `$t`, only the first string of a `…def` command is a symbol. In `$j`, any string may be a
   name, and so may the words of `garden_path`. */
static void list_in_commands(Scanner *scanner, bool is_typesetting, Occurrences *out) {
  for (DirectiveToken command; (command = read_directive_token(scanner)).type != DIRECTIVE_END;) {
    bool has_names =
        !is_typesetting || str_ends_with_folded(get_directive_text(scanner, command), STR("def"));
    bool has_bare_symbols = is_directive_word(scanner, command, "garden_path");
    for (DirectiveToken token = command;
         token.type != DIRECTIVE_SEMICOLON && token.type != DIRECTIVE_END;
         has_names &= !is_typesetting) {
      token = read_directive_token(scanner);
      if (has_names && token.type == DIRECTIVE_STRING)
        vec_push(out, (Occurrence){token.range, !is_typesetting, true,
                                   .quote = scanner->text.bytes[token.range.end]});
      else if (has_bare_symbols && token.type == DIRECTIVE_WORD)
        vec_push(out, (Occurrence){token.range, .can_be_symbol = true});
    }
  }
}

static void list_in_statement(Str text, const Item *item, Occurrences *out) {
  char keyword = 0; /* the last one */
  for (Token token = lex_token(text, item->range.start);
       token.type != TOKEN_END && token.start < item->range.end;
       token = lex_token(text, token.end)) {
    if (get_keyword(text, token) == '(') {
      token.end = lex_comment(text, token.start).end;
      list_in_prose(text, (Range){token.start + 2, token.end - 2}, out);
    } else if (token.type == TOKEN_KEYWORD) {
      keyword = get_keyword(text, token);
    } else if (keyword == '=' && str_is(get_token_text(text, token), ")")) {
      keyword = '.'; /* the letters of a compressed proof are no names */
    } else if (keyword != '.') {
      bool is_label = !keyword || keyword == '=';
      vec_push(out, (Occurrence){{token.start, token.end},
                                 is_label,
                                 !is_label,
                                 .is_declaration = !keyword || keyword == 'c' || keyword == 'v'});
    }
  }
}

void list_occurrences(const Database *database, const Item *item, Occurrences *out) {
  Str text = database_get_text(database, item);
  out->count = 0;
  budget_spend(&database->session->budget, get_byte_cost(item->range.end - item->range.start));
  if (item->type == ITEM_COMMENT || item->type == ITEM_HEADING) {
    list_in_prose(text, (Range){item->range.start + 2, item->range.end - 2}, out);
  } else if (item->type == ITEM_TYPESETTING || item->type == ITEM_DIRECTIVE) {
    Scanner scanner = open_directives(text, item->range);
    list_in_prose(text, (Range){item->range.start + 2, scanner.at}, out);
    list_in_commands(&scanner, item->type == ITEM_TYPESETTING, out);
  } else if (item->type != ITEM_INCLUDE) {
    list_in_statement(text, item, out);
  }
}

Name resolve_occurrence(const Database *database, const Item *item, Occurrence occurrence) {
  Str text =
      str_slice(database_get_text(database, item), occurrence.range.start, occurrence.range.end);
  Text unquoted = {};
  if (occurrence.quote && str_find(text, 0, occurrence.quote) != NOT_FOUND) {
    for (uint32_t i = 0; i < text.length; i += text.bytes[i] == occurrence.quote ? 2 : 1)
      text_add_byte(&unquoted, text.bytes[i]);
    text = text_to_str(&unquoted);
  }
  Name name = names_find(database->names, text);
  vec_free(&unquoted);
  bool is_symbol = kernel_get_symbol(&database->kernel, name).type != SYMBOL_UNDECLARED;
  return (occurrence.can_be_label && database_find_statement(database, name)) ||
                 (occurrence.can_be_symbol && is_symbol)
             ? name
             : 0;
}

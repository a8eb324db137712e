#include "languages/jhilbert/syntax/annotation.h"

#include "base/text/scan.h"

static uint32_t find_line_end(Str text, uint32_t at) {
  Scanner line = {text, at};
  scan_rest_of_line(&line);
  return line.at;
}

/* The first `#` of a line starts a comment, at any position. */
uint32_t annotation_find(Str text, uint32_t from) {
  while ((from = str_find(text, from, '#')) != NOT_FOUND &&
         !str_starts_with(str_slice_from(text, from), STR("#@")))
    from = find_line_end(text, from);
  return from;
}

/* 0 for anything but a number that an argument could have. */
static uint32_t parse_position(Str word) {
  constexpr uint32_t MAX_DIGITS = 9;
  if (!is_numeral(word) || word.length > MAX_DIGITS)
    return 0;
  uint32_t position = 0;
  for (uint32_t i = 0; i < word.length; i++)
    position = position * 10 + (uint32_t)(word.bytes[i] - '0');
  return position;
}

Str annotation_get_text(Str line, uint32_t at) {
  Token token = lex_token(line, at);
  uint32_t start = token.start, end = start;
  for (; token.type != TOKEN_END; token = lex_token(line, end)) {
    if (token.type == TOKEN_CONTROL)
      return STR("");
    end = token.end;
  }
  return str_slice(line, start, end);
}

static void read_notation(Names *names, Str line, Token term, Annotation *annotation) {
  Str text = annotation_get_text(line, term.end);
  if (term.type != TOKEN_WORD || text.length == 0)
    return;
  annotation->term = names_intern(names, get_token_text(line, term));
  annotation->text = names_intern(names, text);
}

Token annotation_get_keyword(Str line, const Annotation *annotation) {
  return lex_token(line, annotation->range.start + STR("#@").length);
}

Token annotation_get_subject(Str line, const Annotation *annotation) {
  return lex_token(line, annotation_get_keyword(line, annotation).end);
}

/* `line` ends where the annotation does. A further `#` in it starts a remark. */
static AnnotationType read_fields(Annotations *annotations, Names *names, Str line,
                                  Annotation *annotation) {
  Token keyword = annotation_get_keyword(line, annotation);
  Token term = lex_token(line, keyword.end), token = lex_token(line, term.end);
  if (str_is(get_token_text(line, keyword), "notation")) {
    read_notation(names, line, term, annotation);
    return ANNOTATION_NOTATION;
  }
  if (str_is(get_token_text(line, keyword), "avoids"))
    return ANNOTATION_AVOIDS;
  if (keyword.type != TOKEN_WORD || term.type != TOKEN_WORD)
    return ANNOTATION_MALFORMED;
  for (; token.type == TOKEN_WORD;
       token = lex_token(line, token.end), annotation->position_count++) {
    uint32_t position = parse_position(get_token_text(line, token));
    if (!position)
      return ANNOTATION_MALFORMED;
    vec_push(&annotations->positions, position);
  }
  if (token.type != TOKEN_END)
    return ANNOTATION_MALFORMED;
  annotation->term = names_intern(names, get_token_text(line, term));
  if (str_is(get_token_text(line, keyword), "binder") && annotation->position_count >= 2)
    return ANNOTATION_BINDER;
  if (str_is(get_token_text(line, keyword), "same-variable") && annotation->position_count == 0)
    return ANNOTATION_SAME_VARIABLE;
  return ANNOTATION_MALFORMED;
}

void annotations_read(Annotations *annotations, Names *names, Str text, Budget *budget) {
  annotations_free(annotations);
  for (uint32_t at = 0;
       (at = annotation_find(text, at)) != NOT_FOUND && budget_spend(budget, COST_RECORD);) {
    Annotation annotation = {.range = {at, find_line_end(text, at)},
                             .first_position = annotations->positions.count};
    at = annotation.range.end;
    annotation.type = read_fields(annotations, names, str_slice(text, 0, at), &annotation);
    annotations_add(annotations, annotation);
  }
}

static Annotation *get_by_number(const Annotations *annotations, uint32_t number) {
  return number ? &annotations->list.items[number - 1] : nullptr;
}

void annotations_add(Annotations *annotations, Annotation annotation) {
  vec_push(&annotations->list, annotation);
  if (annotation.type != ANNOTATION_BINDER && annotation.type != ANNOTATION_SAME_VARIABLE)
    return;
  Annotation *previous = get_by_number(annotations, map_get(&annotations->last, annotation.term));
  if (previous)
    previous->next = annotations->list.count;
  else
    map_put(&annotations->first, annotation.term, annotations->list.count);
  map_put(&annotations->last, annotation.term, annotations->list.count);
}

Annotation *annotations_get_first(const Annotations *annotations, Name term) {
  return get_by_number(annotations, map_get(&annotations->first, term));
}

Annotation *annotations_get_next(const Annotations *annotations, const Annotation *annotation) {
  return get_by_number(annotations, annotation->next);
}

void annotations_free(Annotations *annotations) {
  vec_free(&annotations->list);
  vec_free(&annotations->positions);
  map_free(&annotations->first);
  map_free(&annotations->last);
}

#include "languages/metamath/assist/compress.h"

constexpr uint32_t LINE_WIDTH = 79;
constexpr uint32_t MAX_INDENT = 40;

/* A subproof is a tuple of a statement and the subproofs of its hypotheses, so equal ones are
   shared. */
typedef struct {
  Draft *draft;
  Proof *proof;
  Tuples subproofs;
  Map subproof_by_node, subproof_by_step;
  Map number_by_statement, number_by_subproof; /* a step's number in `proof`, plus 1 */
  U32Vector use_counts, words;
  uint32_t saved_count;
} Compressor;

static Tuple intern_subproof(Compressor *compressor, uint32_t start) {
  U32Vector *words = &compressor->words;
  U32Slice subproof = {words->items + start, words->count - start};
  words->count = start;
  budget_leave(compressor->draft->graph.budget);
  return has_word(subproof, 0)
             ? 0
             : tuples_intern(&compressor->subproofs, subproof.words, subproof.count);
}

static Tuple convert_node(Compressor *compressor, Node node) {
  Graph *graph = &compressor->draft->graph;
  node = graph_resolve(graph, node);
  Tuple subproof = map_get(&compressor->subproof_by_node, node);
  if (subproof || !graph_spend(graph, COST_RECORD) || !budget_enter(graph->budget))
    return subproof;
  uint32_t start = compressor->words.count;
  Head head = graph_get_node(graph, node)->head;
  vec_push(&compressor->words, get_head_statement(compressor->draft->terms, head));
  for (uint32_t i = 0; i < graph_get_node(graph, node)->arity; i++) {
    Tuple argument = convert_node(compressor, graph_get_argument(graph, node, i));
    vec_push(&compressor->words, argument);
  }
  subproof = intern_subproof(compressor, start);
  map_put(&compressor->subproof_by_node, node, subproof);
  return subproof;
}

static Tuple convert_step(Compressor *compressor, StepId id) {
  Draft *draft = compressor->draft;
  const Database *database = draft_get_database(draft);
  while (id && !draft_get_step(draft, id)->statement)
    id = draft_get_step(draft, id)->solution;
  Tuple subproof = id ? map_get(&compressor->subproof_by_step, id) : 0;
  if (!id || subproof || !graph_spend(&draft->graph, COST_RECORD) ||
      !budget_enter(draft->graph.budget))
    return subproof;
  const DraftStep *step = draft_get_step(draft, id);
  const Statement *statement = database_get_statement(database, step->statement);
  uint32_t start = compressor->words.count;
  uint32_t count = statement->frame ? statement->frame->hypothesis_count : 0;
  vec_push(&compressor->words, step->statement);
  for (uint32_t i = 0; i < count && vec_last(&compressor->words); i++) {
    uint32_t operand = draft->operands.items[step->first_operand + i];
    Tuple argument =
        database_get_statement(database, statement->hypotheses[i])->type == STATEMENT_FLOATING
            ? convert_node(compressor, operand)
            : convert_step(compressor, operand);
    vec_push(&compressor->words, argument);
  }
  subproof = intern_subproof(compressor, start);
  map_put(&compressor->subproof_by_step, id, subproof);
  return subproof;
}

static void add_citation(Compressor *compressor, StatementId id) {
  if (map_get(&compressor->number_by_statement, id))
    return;
  vec_push(&compressor->proof->citations, id);
  map_put(&compressor->number_by_statement, id, compressor->proof->citations.count);
}

static void count_uses(Compressor *compressor) {
  const Tuples *subproofs = &compressor->subproofs;
  u32_fill_zeros(&compressor->use_counts, tuples_get_bound(subproofs));
  for (Tuple subproof = 1; subproof < tuples_get_bound(subproofs); subproof++) {
    const uint32_t *words = tuple_get_words(subproofs, subproof);
    add_citation(compressor, words[0]);
    for (uint32_t i = 1; i < tuple_get_length(subproofs, subproof); i++)
      compressor->use_counts.items[words[i]]++;
  }
}

/* It recurses no deeper than the conversion did. */
static void add_steps(Compressor *compressor, Tuple subproof) {
  Proof *proof = compressor->proof;
  uint32_t number = map_get(&compressor->number_by_subproof, subproof);
  if (number) {
    vec_push(&proof->steps, number - 1);
    return;
  }
  const uint32_t *words = tuple_get_words(&compressor->subproofs, subproof);
  uint32_t length = tuple_get_length(&compressor->subproofs, subproof);
  for (uint32_t i = 1; i < length; i++)
    add_steps(compressor, words[i]);
  vec_push(&proof->steps, map_get(&compressor->number_by_statement, words[0]) - 1);
  if (length > 1 && compressor->use_counts.items[subproof] > 1) {
    vec_push(&proof->steps, STEP_SAVE);
    map_put(&compressor->number_by_subproof, subproof,
            proof->citations.count + ++compressor->saved_count);
  }
}

bool compress_draft(Draft *draft, Proof *proof) {
  Compressor compressor = {draft, .proof = proof};
  const Statement *theorem = database_get_statement(draft_get_database(draft), draft->theorem);
  proof->citations.count = proof->steps.count = 0;
  Tuple root = convert_step(&compressor, draft->root);
  if (root) {
    for (uint32_t i = 0; i < theorem->frame->hypothesis_count; i++)
      add_citation(&compressor, theorem->hypotheses[i]);
    count_uses(&compressor);
    add_steps(&compressor, root);
  }
  tuples_free(&compressor.subproofs);
  map_free(&compressor.subproof_by_node);
  map_free(&compressor.subproof_by_step);
  map_free(&compressor.number_by_statement);
  map_free(&compressor.number_by_subproof);
  vec_free(&compressor.use_counts);
  vec_free(&compressor.words);
  return root != 0;
}

typedef struct {
  Text *out;
  Str newline;
  uint32_t indent, column;
} LineWriter;

static void begin_line(LineWriter *writer) {
  text_append(writer->out, writer->newline);
  for (writer->column = 0; writer->column < writer->indent; writer->column++)
    text_add_byte(writer->out, ' ');
}

/* Writes the space or line break before a word of `length` characters. */
static void begin_word(LineWriter *writer, uint32_t length) {
  if (writer->column + 1 + length > LINE_WIDTH) {
    begin_line(writer);
  } else {
    text_add_byte(writer->out, ' ');
    writer->column++;
  }
}

static void write_word(LineWriter *writer, Str word) {
  begin_word(writer, word.length);
  text_append(writer->out, word);
  writer->column += word.length;
}

static void write_letter(LineWriter *writer, uint32_t letter) {
  if (writer->column >= LINE_WIDTH)
    begin_line(writer);
  text_add_byte(writer->out, (char)letter);
  writer->column++;
}

static void write_prefix(LineWriter *writer, uint32_t prefix) {
  if (prefix == 0)
    return;
  write_prefix(writer, (prefix - 1) / 5);
  write_letter(writer, 'U' + (prefix - 1) % 5);
}

static LineWriter create_writer(Text *out, Str text, uint32_t label_offset) {
  uint32_t line_start = label_offset;
  while (line_start > 0 && text.bytes[line_start - 1] != '\n')
    line_start--;
  uint32_t indent = 0;
  while (text.bytes[line_start + indent] == ' ' && indent < MAX_INDENT)
    indent++;
  bool is_crlf = line_start > 1 && text.bytes[line_start - 2] == '\r';
  return (LineWriter){out, is_crlf ? STR("\r\n") : STR("\n"), .indent = indent + 2};
}

void append_compressed_proof(Text *out, const Draft *draft, const Proof *proof) {
  const Database *database = draft_get_database(draft);
  StatementId theorem = draft->theorem;
  const Item *item = database_get_item(database, theorem);
  Str text = database_get_text(database, item);
  LineWriter writer = create_writer(out, text, item->range.start);
  Range range = database_get_proof_range(database, theorem);
  uint32_t stated_index = 0;
  for (Range comment = find_next_comment(text, range); comment.start < range.end;
       comment = find_next_comment(text, (Range){comment.end, range.end})) {
    begin_line(&writer);
    const DraftStep *stated = stated_index < draft->stated.count
                                  ? draft_get_step(draft, draft->stated.items[stated_index])
                                  : nullptr;
    if (stated && stated->range.start == comment.start) {
      text_append(out, get_stated_prefix(stated));
      comment.start = stated->range.end;
      stated_index++;
    }
    text_append(out, str_slice(text, comment.start, comment.end));
  }
  writer.column = LINE_WIDTH;
  write_word(&writer, STR("("));
  for (uint32_t i = database_get_statement(database, theorem)->frame->hypothesis_count;
       i < proof->citations.count; i++)
    write_word(&writer, database_get_label(database, proof->citations.items[i]));
  write_word(&writer, STR(")"));
  begin_word(&writer, 1);
  for (uint32_t i = 0; i < proof->steps.count; i++) {
    uint32_t step = proof->steps.items[i];
    if (step != STEP_SAVE)
      write_prefix(&writer, step / 20);
    write_letter(&writer, step == STEP_SAVE ? 'Z' : 'A' + step % 20);
  }
  begin_word(&writer, STR("$.").length);
}

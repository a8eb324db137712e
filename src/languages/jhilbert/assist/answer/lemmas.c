#include "languages/jhilbert/assist/answer/lemmas.h"

#include "base/text/scan.h"
#include "languages/jhilbert/assist/infer/serialize.h"
#include "languages/jhilbert/format/format.h"

/* A shorter subproof takes less text when repeated than a lemma does. */
constexpr uint32_t MIN_LEMMA_STEPS = 10;

typedef struct {
  Tuple subproof; /* 0 unless the step ends a subproof with no hypothesis, found for one hole */
  uint32_t first_step;
} Subtree;

typedef struct {
  Lemmas *lemmas;
  PartialProof *partial;
  Steps steps;           /* the theorem's, with no lemma cited */
  VEC(Subtree) subtrees; /* by step */
  U32Vector use_counts;  /* by subproof: its consumers, with equal subproofs counted once */
  U32Vector last_steps;  /* by subproof: where its first occurrence ends, plus 1 */
  Text text;             /* the new lemmas */
  uint32_t name_count;
} Extractor;

/* Pops the step's premises from `stack`, which holds step indices, and pushes the step. */
static void add_subtree(Extractor *extractor, uint32_t index, U32Vector *stack, U32Vector *words) {
  const Module *module = extractor->partial->module;
  const Step *step = &extractor->steps.items[index];
  bool is_statement = step->op != STEP_HOLE && op_get_type(step->op) == OP_STATEMENT;
  uint32_t count =
      is_statement ? get_statement_symbol(module, op_get_handle(step->op))->written.hypothesis_count
                   : 0;
  count = min_u32(count, stack->count);
  stack->count -= count;
  Subtree subtree = {.first_step = index};
  if (count > 0)
    subtree.first_step = extractor->subtrees.items[stack->items[stack->count]].first_step;
  /* A stated step stays in the theorem, with its formula as a comment. */
  bool is_closed = is_statement && step->was_found && !step->stated &&
                   extractor->steps.items[subtree.first_step].range.start == step->range.start;
  words->count = 0;
  vec_push(words, step->op);
  for (uint32_t i = 0; i < count; i++) {
    vec_push(words, extractor->subtrees.items[stack->items[stack->count + i]].subproof);
    is_closed &= vec_last(words) != 0;
  }
  if (is_closed)
    subtree.subproof = tuples_intern(&extractor->lemmas->subproofs, words->items, words->count);
  uint32_t bound = max_u32(1, tuples_get_bound(&extractor->lemmas->subproofs));
  u32_extend(&extractor->lemmas->citations, bound);
  u32_extend(&extractor->use_counts, bound);
  u32_extend(&extractor->last_steps, bound);
  if (!is_closed || !extractor->last_steps.items[subtree.subproof]) {
    extractor->last_steps.items[subtree.subproof] = index + 1;
    for (uint32_t i = 1; i <= count; i++)
      extractor->use_counts.items[words->items[i]]++;
  }
  vec_push(&extractor->subtrees, subtree);
  vec_push(stack, index);
}

/* Sets the partial proof's steps to those from `first` to before `end`, with lemmas cited. */
static void load_steps(Extractor *extractor, uint32_t first, uint32_t end) {
  PartialProof *partial = extractor->partial;
  partial->steps.count = 0;
  while (end > first) {
    Step step = extractor->steps.items[--end];
    Subtree subtree = extractor->subtrees.items[end];
    Op citation = extractor->lemmas->citations.items[subtree.subproof];
    if (citation) {
      end = subtree.first_step;
      step.op = citation;
      step.first_item = extractor->steps.items[end].first_item;
      step.item_count = extractor->steps.items[end].item_count;
    }
    vec_push(&partial->steps, step);
  }
  module_spend(partial->module, partial->steps.count);
  for (uint32_t low = 0, high = partial->steps.count - 1; low < high; low++, high--) {
    Step step = partial->steps.items[low];
    partial->steps.items[low] = partial->steps.items[high];
    partial->steps.items[high] = step;
  }
}

/* The first declared variable of the kind that is not in `used`, or 0. */
static Variable find_unused_variable(const PartialProof *partial, Kind kind, const Map *used) {
  const Module *module = partial->module;
  for (uint32_t i = 0; i < partial->variables.count && module_spend(module, COST_LOOKUP); i++) {
    Variable variable = partial->variables.items[i];
    Name name = module->table.variable_names.items[variable];
    if (!map_get(used, variable) && !module_lookup(module, SPACE_TERM, name) &&
        !is_label(module, name) &&
        kernel_is_same_kind(module->kernel, kind,
                            kernel_get_variable(module->kernel, variable).kind))
      return variable;
  }
  return 0;
}

/* Binds the unknowns of `root` to different variables, from left to right, while any are left. */
static void bind_unknowns(PartialProof *partial, Node root) {
  Graph *graph = &partial->graph;
  U32Vector worklist = {};
  Map used = {};
  graph_begin_visit(graph);
  vec_push(&worklist, root);
  while (worklist.count > 0 && graph_spend(graph, COST_LOOKUP)) {
    Node node = graph_resolve(graph, vec_pop(&worklist));
    Head head = graph_get_node(graph, node)->head;
    if (!graph_mark_visited(graph, node))
      continue;
    if (get_head_type(head) == HEAD_TERM)
      for (uint32_t i = graph_get_term(graph, get_head_id(head))->arity; i-- > 0;)
        vec_push(&worklist, graph_get_argument(graph, node, i));
    Variable variable = get_head_type(head) == HEAD_UNKNOWN && get_head_id(head)
                            ? find_unused_variable(partial, graph_get_kind(graph, node), &used)
                            : 0;
    if (variable) {
      map_put(&used, variable, 1);
      graph_set_link(graph, node, LINK_VALUE,
                     graph_add_leaf(graph, make_op(OP_VARIABLE, variable)));
    }
  }
  vec_free(&worklist);
  map_free(&used);
}

/* Appends one expression to the serializer's code, and its text to `out`. */
static bool write_expression(Serializer *serializer, Node node, Text *out) {
  uint32_t start = serializer->code.count;
  bind_unknowns(serializer->partial, node);
  if (!serialize_expression(serializer, node))
    return false;
  append_expression(out, serializer->partial->module,
                    make_slice(&serializer->code, start, serializer->code.count));
  text_add_byte(out, ' ');
  return true;
}

/* Writes the partial proof's most general result and its steps, as the end of a `thm`. Returns
   whether the kernel accepts that. `claim` then refers to the serializer's code. */
static bool write_lemma_body(Serializer *serializer, Claim *claim, Text *out) {
  PartialProof *partial = serializer->partial;
  if (!infer_steps(partial, INFER_LENIENT) ||
      !write_expression(serializer, vec_last(&partial->stack), out))
    return false;
  uint32_t claim_length = serializer->code.count;
  text_append(out, STR("(\n"));
  for (uint32_t i = 0; i < partial->steps.count; i++) {
    const Step *step = &partial->steps.items[i];
    for (uint32_t nth = 0; nth < step->mandatory_count; nth++)
      if (!write_expression(serializer, partial->mandatory.items[step->first_mandatory + nth].value,
                            out))
        return false;
    vec_push(&serializer->code, step->op);
    text_format(out, "%S\n", get_step_name(partial->module, step->op));
  }
  text_append(out, STR("))\n"));
  *claim = (Claim){.code = make_slice(&serializer->code, 0, claim_length)};
  Slice proof = make_slice(&serializer->code, claim_length, serializer->code.count);
  return !kernel_check_proof(partial->module->kernel, *claim, proof).fault;
}

/* A name that occurs nowhere in the file or its imports. */
static Name create_name(Extractor *extractor) {
  Module *module = extractor->partial->module;
  Span theorem =
      command_get_name_span(module, &module->commands.items[extractor->partial->command]);
  Text text = {};
  do {
    text.count = 0;
    text_format(&text, "%S-lemma-%u", span_get_text(theorem), ++extractor->name_count);
  } while (names_find(&module->table.names, text_to_str(&text)));
  Name name = module_intern(module, text_to_str(&text));
  vec_free(&text);
  return name;
}

/* No command declares the symbol and no name refers to it. It lasts for one theorem. */
static void add_temporary_symbol(Module *module, Symbol symbol) {
  vec_push(&module->table.symbols, symbol);
  module_set_handle(module, &vec_last(&module->table.symbols), symbol.handle);
}

/* Makes a lemma of the partial proof's steps, unless it would need distinct groups or more
   variables than the file declares. */
static void add_lemma(Extractor *extractor, Tuple subproof) {
  Module *module = extractor->partial->module;
  Serializer serializer = {extractor->partial, .policy = UNKNOWN_FAILS};
  Text body = {};
  Claim claim = {};
  if (write_lemma_body(&serializer, &claim, &body)) {
    Symbol symbol = {SYMBOL_THEOREM, .name = create_name(extractor),
                     .handle = kernel_add_theorem(module->kernel),
                     .written = module_copy_claim(module, claim)};
    if (symbol.handle) {
      add_temporary_symbol(module, symbol);
      vec_push(&extractor->lemmas->symbols, symbol);
      extractor->lemmas->citations.items[subproof] = make_op(OP_STATEMENT, symbol.handle);
      text_format(&extractor->text, "%sthm (%S () () %S", extractor->text.count ? "\n" : "",
                  module_get_str(module, symbol.name), text_to_str(&body));
    }
  }
  serializer_free(&serializer);
  vec_free(&body);
}

/* A subproof ends before those that contain it, so a lemma may cite earlier ones. */
static void add_lemmas(Extractor *extractor) {
  U32Vector stack = {}, words = {};
  for (uint32_t i = 0; i < extractor->steps.count; i++)
    add_subtree(extractor, i, &stack, &words);
  module_spend(extractor->partial->module, (uint64_t)extractor->steps.count * COST_LOOKUP);
  for (uint32_t i = 0; i < extractor->steps.count; i++) {
    Subtree subtree = extractor->subtrees.items[i];
    if (!subtree.subproof || extractor->last_steps.items[subtree.subproof] != i + 1 ||
        extractor->use_counts.items[subtree.subproof] < 2)
      continue;
    load_steps(extractor, subtree.first_step, i + 1);
    if (extractor->partial->steps.count >= MIN_LEMMA_STEPS)
      add_lemma(extractor, subtree.subproof);
  }
  vec_free(&stack);
  vec_free(&words);
}

/* The comment lines directly above a theorem, and so its annotations, must stay with it. */
static uint32_t find_insertion_offset(Str text, uint32_t theorem_start) {
  uint32_t offset = theorem_start;
  for (uint32_t end = theorem_start;;) {
    uint32_t start = end;
    while (start > 0 && text.bytes[start - 1] != '\n')
      start--;
    uint32_t first = start;
    while (first < end && (text.bytes[first] == ' ' || text.bytes[first] == '\t'))
      first++;
    if (end == theorem_start ? first < end : first == end || text.bytes[first] != '#')
      return offset;
    offset = first;
    if (start == 0)
      return offset;
    end = start - 1;
  }
}

static void add_lemma_edit(const Extractor *extractor, Rewrite *rewrite) {
  Module *module = extractor->partial->module;
  Str line_end = detect_line_end(file_get_text(module->source.file));
  uint32_t offset = find_insertion_offset(
      module_get_text(module), module->commands.items[extractor->partial->command].range.start);
  format_source(&rewrite->text, text_to_str(&extractor->text),
                (FormatOptions){module->budget, line_end, .module = module});
  text_append(&rewrite->text, line_end);
  vec_push(&rewrite->edits, (Edit){{offset, offset}, rewrite->text.count});
}

/* Returns the result of rewrite_proof. On failure, `rewrite` is left empty. */
static ProofError rewrite_with_lemmas(Extractor *extractor, Rewrite *rewrite) {
  add_lemmas(extractor);
  load_steps(extractor, 0, extractor->steps.count);
  if (extractor->text.count > 0)
    add_lemma_edit(extractor, rewrite);
  ProofError fault = infer_with_fallback(extractor->partial)
                         ? rewrite_proof(extractor->partial, rewrite)
                         : ERROR_REJECTED;
  if (fault)
    rewrite->edits.count = rewrite->text.count = 0;
  return fault;
}

ProofError lemmas_rewrite_proof(Lemmas *lemmas, PartialProof *partial, Rewrite *rewrite) {
  Extractor extractor = {lemmas, .partial = partial};
  uint32_t found_count = 0;
  for (uint32_t i = 0; i < partial->steps.count; i++)
    found_count += partial->steps.items[i].was_found;
  if (found_count < MIN_LEMMA_STEPS)
    return rewrite_proof(partial, rewrite);
  Module *module = partial->module;
  uint32_t symbol_count = module->table.symbols.count;
  for (uint32_t i = 0; i < lemmas->symbols.count && module_spend(module, COST_LOOKUP); i++)
    add_temporary_symbol(module, lemmas->symbols.items[i]);
  for (uint32_t i = 0; i < partial->steps.count; i++)
    vec_push(&extractor.steps, partial->steps.items[i]);
  ProofError fault = rewrite_with_lemmas(&extractor, rewrite);
  module->table.symbols.count = symbol_count;
  if (fault) { /* the new lemmas are not written, so nothing may cite them */
    u32_fill_zeros(&lemmas->citations, lemmas->citations.count);
    load_steps(&extractor, 0, extractor.steps.count);
    fault = infer_with_fallback(partial) ? rewrite_proof(partial, rewrite) : ERROR_REJECTED;
  }
  vec_free(&extractor.steps);
  vec_free(&extractor.subtrees);
  vec_free(&extractor.use_counts);
  vec_free(&extractor.last_steps);
  vec_free(&extractor.text);
  return fault;
}

void lemmas_free(Lemmas *lemmas) {
  tuples_free(&lemmas->subproofs);
  vec_free(&lemmas->citations);
  vec_free(&lemmas->symbols);
}

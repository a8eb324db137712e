#include "languages/jhilbert/assist/infer/rewrite.h"

#include "base/text/scan.h"
#include "languages/jhilbert/assist/infer/serialize.h"
#include "languages/jhilbert/check/declare/theorem.h"
#include "languages/jhilbert/explain/replay.h"

typedef struct {
  Serializer serializer; /* its code is the whole proof */
  U32Vector ends;        /* where each mandatory expression starts and ends in that */
  U32Vector groups;      /* the theorem's, and then new pairs */
  Rewrite *rewrite;
  uint32_t stated_count; /* the stated steps that remove_hints has passed */
} Writer;

Str rewrite_get_text(const Rewrite *rewrite, uint32_t index) {
  const Edit *edits = rewrite->edits.items;
  return str_slice(text_to_str(&rewrite->text), index ? edits[index - 1].text_end : 0,
                   edits[index].text_end);
}

void rewrite_free(Rewrite *rewrite) {
  vec_free(&rewrite->edits);
  vec_free(&rewrite->text);
}

/* The text since the last edit replaces the range. Edits that touch become one. */
static void end_edit(Rewrite *rewrite, Range range) {
  if (rewrite->edits.count > 0 && vec_last(&rewrite->edits).range.end == range.start)
    range.start = vec_pop(&rewrite->edits).range.start;
  vec_push(&rewrite->edits, (Edit){range, rewrite->text.count});
}

static bool serialize_steps(Writer *writer) {
  Serializer *serializer = &writer->serializer;
  const PartialProof *partial = serializer->partial;
  serializer->code.count = writer->ends.count = 0;
  for (uint32_t i = 0; i < partial->steps.count; i++) {
    const Step *step = &partial->steps.items[i];
    for (uint32_t nth = 0; nth < step->mandatory_count; nth++) {
      Mandatory mandatory = partial->mandatory.items[step->first_mandatory + nth];
      vec_push(&writer->ends, serializer->code.count);
      if (mandatory.is_kept) {
        Slice code = get_item_code(&partial->module->draft, mandatory.item - 1);
        u32_append(&serializer->code, code.words, code.count);
      } else if (!serialize_expression(serializer, mandatory.value)) {
        return false;
      }
      vec_push(&writer->ends, serializer->code.count);
    }
    vec_push(&serializer->code, step->op);
  }
  return true;
}

/* Declares the pairs that the kernel missed, but none on two of the theorem's own variables. */
static bool add_pairs(Writer *writer, Module *module) {
  uint32_t count, before = writer->groups.count;
  const Violation *unmet = kernel_get_violations(module->kernel, &count);
  Slice claim = get_parsed_claim(&module->draft).code;
  Map listed = {};
  for (uint32_t i = 0; i < count && module_spend(module, COST_LOOKUP + claim.count); i++) {
    Variable a = min_u32(unmet[i].pair[0], unmet[i].pair[1]),
             b = max_u32(unmet[i].pair[0], unmet[i].pair[1]);
    if (unmet[i].reason != VIOLATION_UNDECLARED || map_get(&listed, map_make_key(a, b)) ||
        (slice_contains(claim, make_op(OP_VARIABLE, a)) &&
         slice_contains(claim, make_op(OP_VARIABLE, b))))
      continue;
    map_put(&listed, map_make_key(a, b), 1);
    u32_append(&writer->groups, (Variable[]){a, b, 0}, 3);
  }
  map_free(&listed);
  return writer->groups.count > before;
}

/* Choosing a variable for a dummy unfolds definitions that were already serialized, so this repeats
   until no new variable is chosen. */
static ProofError serialize_and_check(Writer *writer) {
  Module *module = writer->serializer.partial->module;
  for (uint32_t chosen = NOT_FOUND; chosen != writer->serializer.chosen;) {
    chosen = writer->serializer.chosen;
    if (!serialize_steps(writer))
      return ERROR_REJECTED;
  }
  Claim claim = get_parsed_claim(&module->draft);
  u32_append(&writer->groups, claim.groups.words, claim.groups.count);
  Slice proof = make_slice(&writer->serializer.code, 0, writer->serializer.code.count);
  for (;;) {
    claim.groups = make_slice(&writer->groups, 0, writer->groups.count);
    ProofError fault = kernel_check_proof(module->kernel, claim, proof).fault;
    if (fault != ERROR_DISTINCT)
      return fault;
    if (add_pairs(writer, module))
      continue;
    writer->rewrite->failed_step = 0;
    for (uint32_t i = min_u32(find_worst_violation(module)->step, proof.count); i-- > 0;)
      writer->rewrite->failed_step += op_get_type(proof.words[i]) > OP_TERM;
    return fault;
  }
}

static bool is_blank(char byte) { return byte == ' ' || byte == '\t'; }

/* Ends the line as the file does, and indents the next like that of `at`; further, if `at` is not
   the first thing on it. */
static void break_line(Text *out, const Module *module, uint32_t at) {
  constexpr uint32_t MAX_COLUMN = 200;
  Str text = file_get_text(module->source.file);
  uint32_t start = at, first_break = str_find(text, 0, '\n');
  while (start > 0 && at - start < MAX_COLUMN && text.bytes[start - 1] != '\n' &&
         text.bytes[start - 1] != '\r')
    start--;
  uint32_t end = start;
  while (end < at && is_blank(text.bytes[end]))
    end++;
  bool returns = first_break != NOT_FOUND && first_break > 0 && text.bytes[first_break - 1] == '\r';
  text_format(out, "%s%S%s", returns ? "\r\n" : "\n", str_slice(text, start, end),
              end < at ? "  " : "");
}

static void write_declarations(Writer *writer, const Module *module) {
  Rewrite *rewrite = writer->rewrite;
  uint32_t start = module->commands.items[writer->serializer.partial->command].range.start;
  for (uint32_t i = 0; i < writer->serializer.new_variables.count; i++) {
    Variable variable = writer->serializer.new_variables.items[i];
    text_format(&rewrite->text, "var (%S %S)",
                module_get_kind_name(module, kernel_get_variable(module->kernel, variable).kind),
                get_variable_name(module, variable));
    break_line(&rewrite->text, module, start);
    end_edit(rewrite, (Range){start, start});
  }
  uint32_t end = module->draft.groups_range.end - 1;
  for (uint32_t i = module->draft.groups.count; i < writer->groups.count; i += 3) {
    text_format(&rewrite->text, "%s(%S %S)", i ? " " : "",
                get_variable_name(module, writer->groups.items[i]),
                get_variable_name(module, writer->groups.items[i + 1]));
    end_edit(rewrite, (Range){end, end});
  }
}

static void append_mandatory(Writer *writer, uint32_t index) {
  const uint32_t *ends = &writer->ends.items[2 * index];
  append_expression(&writer->rewrite->text, writer->serializer.partial->module,
                    make_slice(&writer->serializer.code, ends[0], ends[1]));
}

/* Starts an edit at `at`. A word needs a space if it comes right after another. */
static void add_separator(Rewrite *rewrite, const Module *module, uint32_t at) {
  bool continues = rewrite->edits.count > 0 && vec_last(&rewrite->edits).range.end == at;
  Str before = continues ? text_to_str(&rewrite->text) : str_slice(module_get_text(module), 0, at);
  if (before.length > 0 && !strchr(" \t\r\n(", before.bytes[before.length - 1]))
    text_add_byte(&rewrite->text, ' ');
}

static void remove_items(Rewrite *rewrite, const Module *module, uint32_t first, uint32_t end) {
  for (uint32_t item = first; item < end; item++) {
    Range range = get_items_range(&module->draft, item, item + 1);
    while (is_blank(module_get_text(module).bytes[range.end]) && !module->source.is_wiki)
      range.end++;
    add_separator(rewrite, module, range.start);
    end_edit(rewrite, range);
  }
}

static void write_expressions(Writer *writer, const Step *step) {
  const PartialProof *partial = writer->serializer.partial;
  const Module *module = partial->module;
  Rewrite *rewrite = writer->rewrite;
  uint32_t next = step->first_item, end = step->first_item + step->item_count;
  for (uint32_t i = step->first_mandatory; i < step->first_mandatory + step->mandatory_count; i++) {
    Mandatory mandatory = partial->mandatory.items[i];
    if (mandatory.item) {
      remove_items(rewrite, module, next, mandatory.item - 1);
      next = mandatory.item;
    }
    if (mandatory.is_kept)
      continue;
    uint32_t item = mandatory.item ? mandatory.item - 1 : next;
    Range range = get_items_range(&module->draft, item, item + 1);
    range.end = mandatory.item ? range.end : range.start;
    add_separator(rewrite, module, range.start);
    append_mandatory(writer, i);
    if (!strchr(" \t\r\n", module_get_text(module).bytes[range.end]))
      text_add_byte(&rewrite->text, ' ');
    end_edit(rewrite, range);
  }
  remove_items(rewrite, module, next, end);
}

void append_resolved(Text *out, PartialProof *partial, Slice nodes) {
  Serializer serializer = {partial, .policy = UNKNOWN_FAILS};
  const Module *module = partial->module;
  Name blank = names_find(&module->table.names, STR("_"));
  bool has_blank = !blank || !(module_lookup(module, SPACE_VALUE, blank) ||
                               module_lookup(module, SPACE_TERM, blank) || is_label(module, blank));
  uint32_t start = out->count;
  for (uint32_t i = 0; i < nodes.count; i++) {
    serializer.code.count = 0;
    if (serialize_expression(&serializer, nodes.words[i])) {
      append_expression(out, module, make_slice(&serializer.code, 0, serializer.code.count));
    } else if (has_blank) {
      text_add_byte(out, '_');
    } else {
      out->count = start;
      break;
    }
    text_add_byte(out, ' ');
  }
  serializer_free(&serializer);
}

static void append_found(Writer *writer, const Step *step) {
  PartialProof *partial = writer->serializer.partial;
  Text *out = &writer->rewrite->text;
  U32Vector open = {};
  for (uint32_t i = step->first_mandatory; i < step->first_mandatory + step->mandatory_count; i++) {
    if (writer->serializer.policy == UNKNOWN_FAILS) {
      vec_push(&open, partial->mandatory.items[i].value);
    } else {
      append_mandatory(writer, i);
      text_add_byte(out, ' ');
    }
  }
  append_resolved(out, partial, (Slice){open.items, open.count});
  text_append(out, get_step_name(partial->module, step->op));
  vec_free(&open);
}

/* The formula as the author wrote it, on one line. */
static void append_formula_comment(Text *out, const Module *module, const char *prefix,
                                   uint32_t number) {
  Range range = module->draft.formulas.items[number - 1].range;
  text_format(out, "%s ", prefix);
  for (uint32_t i = range.start; i < range.end; i++) {
    char byte = module_get_text(module).bytes[i];
    if (!is_ascii_space((uint8_t)byte))
      text_add_byte(out, byte);
    else if (vec_last(out) != ' ')
      text_add_byte(out, ' ');
  }
}

static uint32_t skip_blanks(Str text, uint32_t at) {
  while (at < text.length && is_blank(text.bytes[at]))
    at++;
  return at;
}

/* Ends an edit whose text ends with a comment. Any code after `range` moves to the next line. */
static void end_comment_edit(Rewrite *rewrite, const Module *module, Range range) {
  Str text = file_get_text(module->source.file);
  uint32_t next = skip_blanks(text, range.end);
  if (next < text.length && !is_line_end((uint8_t)text.bytes[next]))
    break_line(&rewrite->text, module, range.start);
  end_edit(rewrite, range);
}

/* `range`, or its whole line if that contains nothing else. */
static Range extend_to_line(Str text, Range range) {
  Range line = {range.start, skip_blanks(text, range.end)};
  while (line.start > 0 && is_blank(text.bytes[line.start - 1]))
    line.start--;
  line.end += text.bytes[line.end] == '\r';
  bool is_alone =
      line.start > 0 && text.bytes[line.start - 1] == '\n' && text.bytes[line.end] == '\n';
  return is_alone ? (Range){line.start, line.end + 1} : range;
}

/* Removes the hints before `offset`. One that the proof does not use stays as a comment. */
static void remove_hints(Writer *writer, uint32_t offset) {
  const PartialProof *partial = writer->serializer.partial;
  const Module *module = partial->module;
  Rewrite *rewrite = writer->rewrite;
  while (partial->are_hints_removed && writer->stated_count < partial->stated.count &&
         partial->stated.items[writer->stated_count].hole.range.start < offset) {
    const StatedStep *stated = get_stated_step(partial, ++writer->stated_count);
    const Step *hole = &stated->hole;
    if (!stated->is_hint)
      continue;
    remove_items(rewrite, module, hole->first_item, hole->first_item + hole->item_count);
    add_separator(rewrite, module, hole->range.start);
    if (stated->is_cited) {
      end_edit(rewrite, extend_to_line(file_get_text(module->source.file), hole->range));
    } else {
      append_formula_comment(&rewrite->text, module, "# not needed:", writer->stated_count);
      end_comment_edit(rewrite, module, hole->range);
    }
  }
}

/* The steps for one hole go on its line if they are short, and else on a line each. Returns the
   index of the last. */
static uint32_t write_found(Writer *writer, uint32_t first) {
  constexpr uint32_t MAX_LINE_LENGTH = 60;
  const PartialProof *partial = writer->serializer.partial;
  const Module *module = partial->module;
  const Step *steps = partial->steps.items;
  Text *out = &writer->rewrite->text;
  Range hole = steps[first].range;
  remove_items(writer->rewrite, module, steps[first].first_item,
               steps[first].first_item + steps[first].item_count);
  add_separator(writer->rewrite, module, hole.start);
  uint32_t start = out->count, last = first;
  while (last + 1 < partial->steps.count && steps[last + 1].range.start == hole.start)
    last++;
  for (uint32_t breaks = 0; breaks == 0 || (breaks == 1 && out->count - start > MAX_LINE_LENGTH);
       breaks++) {
    out->count = start;
    for (uint32_t i = first; i <= last; i++) {
      if (i > first && (breaks || steps[i - 1].stated))
        break_line(out, module, hole.start);
      else if (i > first)
        text_add_byte(out, ' ');
      append_found(writer, &steps[i]);
      if (steps[i].stated)
        append_formula_comment(out, module, "  #", steps[i].stated);
    }
  }
  if (steps[last].stated)
    end_comment_edit(writer->rewrite, module, hole);
  else
    end_edit(writer->rewrite, hole);
  return last;
}

static void write_steps(Writer *writer) {
  const PartialProof *partial = writer->serializer.partial;
  for (uint32_t i = 0; i < partial->steps.count; i++) {
    remove_hints(writer, partial->steps.items[i].range.start);
    if (partial->steps.items[i].was_found)
      i = write_found(writer, i);
    else if (writer->serializer.policy != UNKNOWN_FAILS)
      write_expressions(writer, &partial->steps.items[i]);
  }
  remove_hints(writer, UINT32_MAX);
}

/* Whether `range` has a comment outside the stated formulas, which are kept as comments. */
static bool contains_comment(const Module *module, Range range) {
  const ParsedCommand *draft = &module->draft;
  for (uint32_t at = range.start; at < range.end; at++) {
    bool is_lost = module_get_text(module).bytes[at] == '#';
    for (uint32_t i = 0; is_lost && i < draft->formulas.count; i++)
      is_lost =
          at < draft->formulas.items[i].range.start || at >= draft->formulas.items[i].range.end;
    if (is_lost)
      return true;
  }
  return false;
}

/* An expression that is replaced may have a comment inside it, or a page's prose. That must not be
   lost, so then nothing is changed. */
static bool preserves_comments(Rewrite *rewrite, const Module *module) {
  for (uint32_t i = 0; i < rewrite->edits.count; i++) {
    Range range = rewrite->edits.items[i].range;
    Str code = str_slice(module_get_text(module), range.start, range.end);
    if (code.length > 0 && (contains_comment(module, range) ||
                            !str_equal(code, span_get_text(module_make_span(module, range))))) {
      rewrite->edits.count = 0;
      return false;
    }
  }
  return true;
}

ProofError rewrite_proof(PartialProof *partial, Rewrite *rewrite) {
  const Module *module = partial->module;
  Checkpoint before = graph_get_checkpoint(&partial->graph);
  for (UnknownPolicy policy = UNKNOWN_REUSES;; policy = UNKNOWN_DECLARES) {
    Writer writer = {{partial, .policy = policy}, .rewrite = rewrite};
    ProofError fault = serialize_and_check(&writer);
    bool is_final = !fault || !writer.serializer.has_reused;
    if (is_final && fault != ERROR_REJECTED) {
      write_declarations(&writer, module);
      write_steps(&writer);
      remove_items(rewrite, module, partial->first_pending,
                   partial->first_pending + partial->pending_count);
    }
    serializer_free(&writer.serializer);
    vec_free(&writer.ends);
    vec_free(&writer.groups);
    graph_restore(&partial->graph, before);
    if (is_final)
      return preserves_comments(rewrite, module) ? fault : ERROR_REJECTED;
  }
}

void rewrite_found(PartialProof *partial, Rewrite *rewrite) {
  write_steps(&(Writer){{partial, .policy = UNKNOWN_FAILS}, .rewrite = rewrite});
  preserves_comments(rewrite, partial->module);
}

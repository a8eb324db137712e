/* What a target can do with an input. Any other word is an operation of the language, requested at
   some place in the file. */
#include "fuzz_case.h"

enum { PLACES = 3, MOST_SLICES = 6, MOST_FILL_SLICES = 12 };

static bool is_within_limits(const FuzzCase *fuzz_case) {
  return budget_is_ok(&fuzz_case->session.budget);
}

static Str request_check(FuzzCase *fuzz_case) {
  fuzz_begin_request(fuzz_case, STR("check"));
  return fuzz_send_request(fuzz_case);
}

static void begin_at_random_position(FuzzCase *fuzz_case, Str operation) {
  fuzz_begin_request(fuzz_case, operation);
  File *file = vfs_get_file(&fuzz_case->session.vfs, fuzz_case->bundle.members[0].path);
  Position at = file_get_position(file, fuzz_get_random(fuzz_case, file_get_text(file).length + 1));
  fuzz_add_number(fuzz_case, "line", at.line);
  fuzz_add_number(fuzz_case, "column", at.column);
  if (fuzz_get_random(fuzz_case, 4) == 0)
    fuzz_add_field(fuzz_case, "fully", STR("true"));
  if (fuzz_get_random(fuzz_case, 2) == 0)
    fuzz_add_field(fuzz_case, "ascii", STR("true"));
}

/* Cached state must not affect the reply: a new session gives the same one. */
static void compare_with_fresh(FuzzCase *fuzz_case) {
  FuzzCase fresh = {.bundle = fuzz_case->bundle};
  Str kept = request_check(fuzz_case), expected = request_check(&fresh);
  if (is_within_limits(fuzz_case) && is_within_limits(&fresh) && !str_equal(kept, expected))
    fuzz_report_failure("a second check differs from a fresh one, which is printed last", kept,
                        expected);
  fuzz_case_free(&fresh);
}

/* `before`, with one range replaced by a copy of another. */
static Text mutate_text(FuzzCase *fuzz_case, Str before) {
  uint32_t cut = fuzz_get_random(fuzz_case, before.length + 1);
  uint32_t copy = fuzz_get_random(fuzz_case, before.length + 1);
  uint32_t most = 1U << fuzz_get_random(fuzz_case, 7);
  Text after = {};
  text_append(&after, str_slice(before, 0, cut));
  text_append(&after, str_slice(before, copy,
                                min_u32(copy + fuzz_get_random(fuzz_case, most), before.length)));
  text_append(&after, str_slice_from(
                          before, min_u32(cut + fuzz_get_random(fuzz_case, most), before.length)));
  return after;
}

/* Mutates one file, and then undoes that. */
static void step_edit(FuzzCase *fuzz_case) {
  uint32_t index =
      fuzz_get_random(fuzz_case, 2) ? 0 : fuzz_get_random(fuzz_case, fuzz_case->bundle.count);
  Member *member = &fuzz_case->bundle.members[index];
  Str before = member->contents;
  Text after = mutate_text(fuzz_case, before);
  const Str versions[] = {text_to_str(&after), before};
  for (uint32_t i = 0; i < COUNT_OF(versions); i++) {
    member->contents = versions[i];
    bundle_supply(&fuzz_case->bundle, vfs_get_file(&fuzz_case->session.vfs, member->path));
    compare_with_fresh(fuzz_case);
  }
  vec_free(&after);
}

/* Cuts a request short at some point, to try every way of unwinding. */
static void step_limits(FuzzCase *fuzz_case) {
  static const char *const OPERATIONS[] = {"check",    "check", "inspect", "steps",
                                           "complete", "goals", "fill"};
  if (fuzz_get_random(fuzz_case, 2))
    session_free(&fuzz_case->session);
  begin_at_random_position(fuzz_case,
                           make_str(OPERATIONS[fuzz_get_random(fuzz_case, COUNT_OF(OPERATIONS))]));
  uint32_t choice = fuzz_get_random(fuzz_case, 6);
  if (choice == 0)
    fuzz_add_number(fuzz_case, "nesting", fuzz_get_random(fuzz_case, 8));
  else if (choice == 1)
    fuzz_add_number(fuzz_case, "diagnostics", fuzz_get_random(fuzz_case, 3));
  else if (choice == 2)
    fuzz_add_number(fuzz_case, "memory",
                    (uint32_t)heap_get_usage() + fuzz_get_random(fuzz_case, 1 << 17));
  else
    fuzz_add_number(fuzz_case, "work",
                    fuzz_get_random(fuzz_case, 16U << fuzz_get_random(fuzz_case, 11)));
  fuzz_send_request(fuzz_case);
  request_check(fuzz_case);
}

/* Repeats a request with `index` and `route`. Not every route leads somewhere. */
static void step_unfold(FuzzCase *fuzz_case) {
  static const char *const OPERATIONS[] = {"check", "inspect", "steps", "complete", "goals"};
  static const char *const TURNS[] = {"u.", "u.", "u.", "0.", "0.", "1.", "1.", "2."};
  for (uint32_t i = 0; i < COUNT_OF(OPERATIONS); i++) {
    begin_at_random_position(fuzz_case, make_str(OPERATIONS[i]));
    fuzz_send_request(fuzz_case);
    uint32_t count = fuzz_case->session.reply.expression_count;
    if (count == 0)
      continue;
    Text route = {};
    for (uint32_t turns = fuzz_get_random(fuzz_case, 4); turns; turns--)
      text_append(&route, make_str(TURNS[fuzz_get_random(fuzz_case, COUNT_OF(TURNS))]));
    fuzz_add_number(fuzz_case, "index", fuzz_get_random(fuzz_case, count));
    fuzz_add_field(fuzz_case, "route", text_to_str(&route));
    fuzz_send_request(fuzz_case);
    vec_free(&route);
  }
}

/* A program has a session of its own, as in the loader, and reads its own text as input. */
static void step_run(FuzzCase *fuzz_case) {
  FuzzCase program = {.bundle = fuzz_case->bundle};
  Blob *input = nullptr;
  fuzz_begin_request(&program, STR("run"));
  for (uint32_t slice = 0; slice < MOST_SLICES; slice++) {
    fuzz_send_request(&program);
    Str value = text_to_str(&program.session.reply.value);
    bool wants_input = find_text(value, 0, STR("\"input\"")) != NOT_FOUND;
    bool goes_on = wants_input || find_text(value, 0, STR("\"running\"")) != NOT_FOUND;
    if (!goes_on || !is_within_limits(&program))
      break;
    fuzz_begin_request(&program, STR("resume"));
    if (wants_input && input) {
      fuzz_add_field(&program, "end", STR("true"));
    } else if (wants_input) {
      Str text = program.bundle.members[0].contents;
      input = blob_new(min_u32(text.length, 16));
      memcpy(input->bytes, text.bytes + text.length - input->length, input->length);
      program.data = blob_to_str(input);
    }
  }
  blob_release(input);
  fuzz_case_free(&program);
}

static void fill_in_slices(FuzzCase *fuzz_case) {
  for (uint32_t slice = 0; slice < MOST_FILL_SLICES; slice++) {
    fuzz_send_request(fuzz_case);
    if (find_text(text_to_str(&fuzz_case->session.reply.value), 0, STR("\"done\":false")) ==
        NOT_FOUND)
      return;
    if (fuzz_get_random(fuzz_case, 40) == 0)
      step_edit(fuzz_case); /* the job must notice, and not go on */
    fuzz_begin_request(fuzz_case, STR("resume"));
  }
}

/* Replaces a few words or lists of the first file by `?`, by `_` or by nothing. */
static void insert_holes(FuzzCase *fuzz_case, Str text, Text *out) {
  uint32_t rarity = 2 + fuzz_get_random(fuzz_case, text.length / 8);
  for (uint32_t at = 0; at < text.length; at++) {
    text_add_byte(out, text.bytes[at]);
    if (text.bytes[at] != ' ' || fuzz_get_random(fuzz_case, rarity) > 0)
      continue;
    text_append(out, make_str((const char *[]){"?", "_", ""}[fuzz_get_random(fuzz_case, 3)]));
    for (int depth = 0; at + 1 < text.length; at++) {
      char next = text.bytes[at + 1];
      depth += (next == '(') - (next == ')');
      if (depth < 0 || (depth == 0 && (next == ' ' || next == '\n')))
        break;
    }
  }
}

/* Sends every assistance request, on the input and then with holes in it. None may change state. */
static void step_assist(FuzzCase *fuzz_case) {
  Member *member = &fuzz_case->bundle.members[0];
  Text gapped = {};
  insert_holes(fuzz_case, member->contents, &gapped);
  const Str versions[] = {text_to_str(&gapped), member->contents};
  for (uint32_t i = 0; i < COUNT_OF(versions); i++) {
    member->contents = versions[i];
    bundle_supply(&fuzz_case->bundle, vfs_get_file(&fuzz_case->session.vfs, member->path));
    fuzz_run_step(fuzz_case, STR("goals"));
    uint32_t hole = str_find(versions[i], fuzz_get_random(fuzz_case, versions[i].length), '?');
    Position at = file_get_position(vfs_get_file(&fuzz_case->session.vfs, member->path), hole);
    fuzz_begin_request(fuzz_case, STR("complete"));
    fuzz_add_number(fuzz_case, "line", at.line);
    fuzz_add_number(fuzz_case, "column", at.column);
    fuzz_send_request(fuzz_case);
    if (fuzz_get_random(fuzz_case, 4) == 0)
      begin_at_random_position(fuzz_case, STR("fill"));
    else
      fuzz_begin_request(fuzz_case, STR("fill"));
    fuzz_add_number(fuzz_case, "thousandths", fuzz_get_random(fuzz_case, 3));
    fill_in_slices(fuzz_case);
    compare_with_fresh(fuzz_case);
  }
  vec_free(&gapped);
}

/* The task is the input with holes. The last request is cut short by a limit. */
static void step_grade(FuzzCase *fuzz_case) {
  Member *member = &fuzz_case->bundle.members[0];
  Str original = member->contents;
  Text task = {}, mutated = mutate_text(fuzz_case, original);
  insert_holes(fuzz_case, original, &task);
  member->contents = text_to_str(&task);
  bundle_supply(&fuzz_case->bundle, vfs_get_file(&fuzz_case->session.vfs, member->path));
  fuzz_run_step(fuzz_case, STR("exercises"));
  const Str submissions[] = {original, text_to_str(&mutated), text_to_str(&task)};
  for (uint32_t i = 0; i < COUNT_OF(submissions); i++) {
    fuzz_begin_request(fuzz_case, STR("grade"));
    fuzz_case->data = submissions[i];
    fuzz_send_request(fuzz_case);
  }
  Str grades = text_to_str(&fuzz_case->session.reply.value);
  if (is_within_limits(fuzz_case) && find_text(grades, 0, STR("\":\"solved\"}")) != NOT_FOUND)
    fuzz_report_failure("the task solves one of its own exercises", grades, member->contents);
  compare_with_fresh(fuzz_case);
  fuzz_begin_request(fuzz_case, STR("grade"));
  fuzz_case->data = original;
  fuzz_add_number(fuzz_case, "work",
                  fuzz_get_random(fuzz_case, 256U << fuzz_get_random(fuzz_case, 8)));
  fuzz_send_request(fuzz_case);
  member->contents = original;
  bundle_supply(&fuzz_case->bundle, vfs_get_file(&fuzz_case->session.vfs, member->path));
  vec_free(&task);
  vec_free(&mutated);
}

void fuzz_run_step(FuzzCase *fuzz_case, Str name) {
  if (str_is(name, "check")) {
    request_check(fuzz_case);
  } else if (str_is(name, "edit")) {
    step_edit(fuzz_case);
  } else if (str_is(name, "limits")) {
    step_limits(fuzz_case);
  } else if (str_is(name, "unfold")) {
    step_unfold(fuzz_case);
  } else if (str_is(name, "assist")) {
    step_assist(fuzz_case);
  } else if (str_is(name, "grade")) {
    step_grade(fuzz_case);
  } else if (str_is(name, "run")) {
    step_run(fuzz_case);
  } else {
    bool by_place = str_is(name, "inspect") || str_is(name, "complete");
    for (uint32_t i = 0; i < (by_place ? PLACES : 1); i++) {
      begin_at_random_position(fuzz_case, name);
      fuzz_send_request(fuzz_case);
    }
  }
}

// Finds the checks in C source by their shape, and removes them one at a time. Checks of the budget
// are left alone: the session rejects whatever exceeds it.

/** The files whose checks are removed: the kernel, and import and export. */
export const GUARDED = /^src\/languages\/jhilbert\/(kernel\/.*\.[ch]|check\/link\/.*\.c)$/;

// The patterns name verbs and word stems, not whole identifiers, so that most renamings keep them.

/** The consequence of an `if` that rejects. */
const REJECTS =
  /^(return (false|0|[A-Z]+_(?!NONE|LOOSE|FRESH)|verdict|fault|error|\w*mismatch|report_|\w*silence|\w*suppress|fail_|\(Verdict\)\{\.\w+ = [A-Z]+_(?!NONE))|verdict\.(fault|error) =|add_violation|locate_report|module->in_cycle|link->interface_failed)/;

/** Statements that make a check, or record what a later one needs. */
const ENFORCES =
  /^ *((check_(\w+_pair|merging|obligations)|require_\w+|hide_\w+|\w+_compound|binders_(record\w*|report_guesses)|(binders|parameters)_check_\w+|list_hidden_pairs|add_violation|assume_at|report_assumption|\w+_begin_renaming|row_\w*union|module_join\w*|report_add)\(|(?! |uint32_t)[^;{}=\n]*(is_target|>is_argument|fixed|folded_into|renamed_in|unassigned|merges|also_fresh) \|?= )[^;]*;/gm;

/** Returned conditions. */
const DECIDES =
  /\b(return|\b(?:met|satisfied) =) ([^;]*(same_kind|[=!]=|row_contains|\?|&&)[^;]*);/dg;

const IS_BUDGET =
  /^!?(budget_\w+|module_spend\w*|template_begin|workspace_\w*suspended|tabulate_groups|require_pairs)\(|^!substitution$|LIMIT_/;

/** Functions that only format an error, or that serve inspection. */
const JUDGES_NOTHING =
  /^(report_|append_|why_|explain_|kernel_\w*(fixed|fits|try_statement|mandatory|is_same_kind)$)/;

function findClosingParenthesis(text, open) {
  for (let at = open, depth = 0; ; at++) {
    depth += Number(text[at] === '(') - Number(text[at] === ')');
    if (depth === 0) return at;
  }
}

/** The operands of an operator that is outside all parentheses, each as `[start, end]`. */
function splitOperands(text, [start, end], operator) {
  const ranges = [];
  for (let at = start; at < end; at++) {
    if (text[at] === '(') at = findClosingParenthesis(text, at);
    else if (text.startsWith(operator, at)) {
      ranges.push([start, at]);
      start = at + operator.length;
    }
  }
  return [...ranges, [start, end]];
}

/** A condition is still evaluated for its effects, unless it would report the error itself. */
const forceCondition = (condition, value) =>
  /\b(satisfy_\w+|report_\w+|\w*interface\w*_sound|require_\w+)\(/.test(condition)
    ? `${value}`
    : `((${condition}), ${value})`;

/** Each is `[range, replacement, how]`. */
function* findRemovals(text) {
  const forceFalse = (range) => [range, forceCondition(text.slice(...range), 0), 'never'];
  const forceTrue = (range) => [range, forceCondition(text.slice(...range), 1), 'always'];
  for (const { index } of text.matchAll(/\bif \(/g)) {
    const close = findClosingParenthesis(text, index + 3);
    const consequence = text.slice(close + 1).replace(/^[\s{]*/, '');
    if (REJECTS.test(consequence))
      yield* splitOperands(text, [index + 4, close], '||').map(forceFalse);
    if (consequence.startsWith('return true'))
      yield* [forceFalse, forceTrue].map((as) => as([index + 4, close]));
  }
  for (const { 0: statement, index } of text.matchAll(ENFORCES)) {
    yield [
      [index, index + statement.length],
      /^\s*return/.test(statement) ? 'return 1;' : ';',
      'without',
    ];
  }
  for (const { indices, index } of text.matchAll(DECIDES)) {
    const [condition] = splitOperands(text, indices[2], '?');
    const isVerdict =
      /^(\[\[nodiscard]] )?(static (inline )?(bool|\w*Fault|\w*Error\w*)|bool)/.test(
        findFunctionHeading(text, index),
      );
    if (isVerdict) yield* splitOperands(text, condition, '&&').map(forceTrue);
  }
}

const findFunctionHeading = (text, index) =>
  text
    .slice(0, index)
    .match(/^[A-Za-z_[].*\(/gm)
    .at(-1);

/** Each is `{ name, line, text }`. The name says which function and which check. */
export function findMutants(text) {
  return [...findRemovals(text)].flatMap(([[start, end], replacement, how]) => {
    const check = text.slice(start, end).trim().replace(/\s+/g, ' ');
    const [, inside] = findFunctionHeading(text, start).match(/(\w+)\([^(]*$/);
    if (IS_BUDGET.test(check) || JUDGES_NOTHING.test(inside)) return [];
    return {
      name: `${inside}: ${how} ${check}.`,
      line: text.slice(0, start).split('\n').length,
      text: text.slice(0, start) + replacement + text.slice(end),
    };
  });
}

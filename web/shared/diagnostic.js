// A diagnostic in full: its message, expected over found, notes and fixes.

import { foldEqualSubtrees } from '../../wasm/display/shorten.js';
import { createButton, h, formatMessage } from './dom.js';
import { createExpressionView } from './expression.js';
import { getSeverity } from './verdicts.js';

/** @import { Diagnostic, Expression, Note, Span } from '../../wasm/types/index.js' */
/** @import { DrawingContext, ViewContext } from './context.js' */

/** A mismatch of up to this many characters a side is shown whole. */
const SHORT_MISMATCH = 60;

/**
 * @param {Span} span
 * @param {ViewContext} context
 * @param {string} [label]
 */
export function createLocationView(
  span,
  { reveal },
  label = `${span.path.split('/').pop()}:${span.line}`,
) {
  if (!reveal) return h('span', 'pg-place', label);
  const title = `Go to ${span.path}, line ${span.line}`;
  return createButton(label, () => reveal(span), { class: 'pg-place pg-link', title });
}

/**
 * @param {Diagnostic} diagnostic
 * @param {ViewContext} context
 */
function createComparisonView({ expected, found, unfoldings = [] }, context) {
  /** @type {DrawingContext} */
  const sides = { ...context };
  if (expected && found) {
    sides.beside = [expected.tree, found.tree];
    // Only where a click can bring back what is folded away.
    const isLong = Math.max(expected.text.length, found.text.length) > SHORT_MISMATCH;
    if (isLong && context.unfold) sides.short = foldEqualSubtrees(expected.tree, found.tree);
  }
  /** @type {(label: string, expression?: Expression) => HTMLElement[]} */
  const createRow = (label, expression) =>
    expression
      ? [h('dt', {}, label), h('dd', `pg-${label}`, createExpressionView(expression, sides))]
      : [];
  const steps = unfoldings.flatMap(({ from, to }) => [
    h('dt', {}, 'where'),
    h(
      'dd',
      {},
      createExpressionView(from, context),
      h('span', 'pg-muted', ' unfolds to '),
      createExpressionView(to, context),
    ),
  ]);
  const rows = [...createRow('expected', expected), ...createRow('found', found), ...steps];
  return rows.length > 0 && h('dl', 'pg-rows pg-comparison', rows);
}

/**
 * @param {Note} note
 * @param {ViewContext} context
 */
const createNoteView = (note, context) =>
  h(
    'li',
    {},
    formatMessage(note.message),
    note.expression && [' ', createExpressionView(note.expression, context)],
    note.path !== undefined && [' ', createLocationView(/** @type {Span} */ (note), context)],
  );

/**
 * @param {Diagnostic} diagnostic
 * @param {ViewContext} [context]
 * @param {{ place?: boolean }} [show] Whether to say where it is.
 */
export function buildDiagnosticView(diagnostic, context = {}, { place = false } = {}) {
  const { code, message, notes, fixes, line, column } = diagnostic;
  const severity = getSeverity(diagnostic);
  const { applyFix } = context;
  const fixViews = fixes.map((fix) =>
    applyFix
      ? createButton(formatMessage(fix.title), () => applyFix(fix), { class: 'pg-button pg-fix' })
      : h('span', 'pg-muted', 'Fix: ', formatMessage(fix.title)),
  );
  const actions = [...fixViews, ...(context.createActions?.(diagnostic) ?? [])];
  const noteViews = notes.map((note) => createNoteView(note, context));
  return h(
    'div',
    { class: 'pg-diagnostic', 'data-severity': severity, 'data-code': code },
    h(
      'p',
      'pg-message',
      h('span', 'pg-severity', severity),
      ' ',
      formatMessage(message),
      ' ',
      h('span', 'pg-code', code),
      place && [' ', createLocationView(diagnostic, context, `${line}:${column}`)],
    ),
    createComparisonView(diagnostic, context),
    notes.length > 0 && h('ul', 'pg-notes', noteViews),
    actions.length > 0 && h('p', 'pg-fixes', actions),
  );
}

// Draws a block at build time, as view.js does in the browser. build.js bundles this for Node.

import { languageOf } from '../../wasm/loader/languages.js';
import { isEditable } from '../../wasm/pages/markup.js';
import { buildDiagnosticView } from '../shared/diagnostic.js';
import { h } from '../shared/dom.js';
import { createExcerpt, createLineViews } from '../shared/lines.js';
import { getSeverity } from '../shared/verdicts.js';
import styles from './embed.css';
import { LINES_AT_ONCE, arrangeParts, groupByLine, getBlockTitle, canRun } from './parts.js';
import { createBlockVerdictView, getDiagnostics, findSetupEnd } from './parts.js';
import { createExercisePanel } from './exercise-panel.js';

/** @import { Verdict } from '../../wasm/pages/page-checker.js' */
/** @import { Token } from '../../wasm/types/index.js' */
/** @import { Painter } from '../shared/lines.js' */

export { getStateAttributes } from './parts.js';

/** @type {Painter} */
const PAINTER = {
  token: (_, attributes, text) => h('span', attributes, text),
  mark: (_, attributes) => h('span', { ...attributes, role: 'img' }),
};

/**
 * @param {Verdict} verdict
 * @param {Token[]} tokens
 */
function createListingView(verdict, tokens) {
  const { report, part } = verdict;
  const excerpt = createExcerpt(part.block.text, part.firstLine);
  // These only make the buttons appear. Pressing one brings the live block.
  const context = {
    reveal() {},
    applyFix: isEditable(part.block.settings) ? () => {} : undefined,
  };
  const below = groupByLine(verdict, excerpt, (diagnostic) =>
    h(
      'div',
      { class: 'pg-below', 'data-severity': getSeverity(diagnostic) },
      buildDiagnosticView(diagnostic, context),
    ),
  );
  const shown = { ...report, diagnostics: getDiagnostics(verdict) };
  const lines = createLineViews(excerpt, tokens, shown, PAINTER);
  const attributes = {
    class: lines.length > LINES_AT_ONCE ? 'pg-listing pg-long' : 'pg-listing',
    role: 'group',
    'aria-label': 'Source',
    tabindex: 0,
    'data-digits': String(excerpt.firstLine + lines.length - 1).length,
  };
  const rows = arrangeParts(lines, excerpt.firstLine, below, findSetupEnd(verdict, excerpt));
  return h('div', attributes, h('div', 'pg-part', rows));
}

/**
 * @param {Verdict} verdict
 * @param {Token[]} tokens
 * @returns {string} The HTML of the block's frame.
 */
export function drawBlock(verdict, tokens) {
  const { file, part, exercises } = verdict;
  const language = languageOf(file.path, file.options);
  /** @type {(label: string, isShown: boolean) => HTMLElement | false} */
  const createTool = (label, isShown) =>
    isShown && h('button', { type: 'button', class: `pg-${label.toLowerCase()} pg-button` }, label);
  const tools = [
    createTool('Run', canRun(verdict, language)),
    createTool('Edit', isEditable(part.block.settings)),
    createTool('Copy', true),
  ];
  const bar = h(
    'div',
    { class: 'pg-bar', part: 'bar' },
    h('span', 'pg-title', getBlockTitle(verdict, language)),
    h('span', {}, createBlockVerdictView(verdict, language)),
    h('span', 'pg-tools', tools),
  );
  const attributes = { class: 'pg-frame', part: 'frame', 'data-drawn': true };
  const panel = exercises && createExercisePanel(exercises);
  return h('div', attributes, bar, createListingView(verdict, tokens), panel).outerHTML;
}

/**
 * The style sheet for a frame that carries its own, without the plain rules for classes it lacks.
 * @param {string} frame
 */
export const getStyles = (frame) =>
  styles.replace(/(?<=[{}])(\.pg-[\w-]+)[^{},]*\{[^{}]*\}/g, (rule, name) =>
    frame.includes(name.slice(1)) ? rule : '',
  );

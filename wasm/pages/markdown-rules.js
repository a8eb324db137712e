// Rules for markdown-it: the constructs of generators that CommonMark would take for something
// else, and with them the fences inside.

import { CODE_DIRECTIVE } from './directives.js';

/** @import MarkdownIt from 'markdown-it' */

/** @typedef {Parameters<InstanceType<typeof MarkdownIt>['block']['ruler']['push']>[1]} Rule */
/** @typedef {Parameters<Rule>[0]} State */

/**
 * @param {State} state
 * @param {number} line
 */
const getLineText = (state, line) =>
  state.src.slice(state.bMarks[line] + state.tShift[line], state.eMarks[line]);

/**
 * An admonition or a tab of MkDocs, whose content is indented by four.
 * @type {Rule}
 */
export function parseAdmonition(state, start, end, isProbe) {
  const text = getLineText(state, start);
  if (!/^(!!!|\?\?\?\+?) ?[\w"]|^===[!+]{0,2} +"/.test(text)) return false;
  if (isProbe) return true;
  const { blkIndent } = state;
  state.blkIndent = state.sCount[start] + 4;
  state.line = start + 1;
  state.push('admonition_open', 'section', 1).map = [start, start + 1];
  state.md.block.tokenize(state, start + 1, end);
  state.push('admonition_close', 'section', -1);
  state.blkIndent = blkIndent;
  return true;
}

/**
 * Reads a fence up to its closing line, however far that is indented.
 * @param {State} state
 * @param {number} start
 * @param {number} end
 * @param {string} markup
 */
function readFence(state, start, end, markup) {
  const closing = new RegExp(`^${markup}+\\s*$`);
  /** @param {number} line */
  const isInside = (line) =>
    line < end && (state.isEmpty(line) || state.sCount[line] >= state.blkIndent);
  let last = start + 1;
  while (isInside(last) && !closing.test(getLineText(state, last))) last++;
  state.line = isInside(last) ? last + 1 : last;
  Object.assign(state.push('fence', 'code', 0), {
    markup,
    info: getLineText(state, start).slice(markup.length),
    content: state.getLines(start + 1, last, state.sCount[start], true),
    map: [start, state.line],
  });
}

/**
 * A code directive of MyST between lines of colons.
 * @type {Rule}
 */
export function parseColonFence(state, start, end, isProbe) {
  const [, markup, name] = /^(:{3,})\s*\{([\w-]+)\}/.exec(getLineText(state, start)) ?? [];
  if (!markup || !(CODE_DIRECTIVE.test(name) || name === 'eval-rst')) return false;
  if (!isProbe) readFence(state, start, end, markup);
  return true;
}

/**
 * A fence of MDX, which may be indented by any amount.
 * @type {Rule}
 */
export function parseIndentedFence(state, start, end, isProbe) {
  const markup = /^(`{3,}(?=[^`]*$)|~{3,})/.exec(getLineText(state, start))?.[0];
  if (markup && !isProbe) readFence(state, start, end, markup);
  return Boolean(markup);
}

/**
 * A line of MDX that is only a component's tag. As HTML it would take in the fence after it.
 * @type {Rule}
 */
export function parseComponentTag(state, start, _end, isProbe) {
  const text = getLineText(state, start);
  if (!/^<\/?[A-Z].*>$/.test(text.trimEnd())) return false;
  if (isProbe) return true;
  state.line = start + 1;
  Object.assign(state.push('html_block', '', 0), { content: text, map: [start, state.line] });
  return true;
}

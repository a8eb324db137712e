// Checks a page, and makes the finished look of each of its blocks.

import { SETTINGS, TAG, getHeaderLength, isOn, isSolution } from '../pages/markup.js';
import { serializeBuildOptions } from './build-options.js';
import { createSliceAttribute } from './slice.js';

/** @import { FoundBlock } from '../pages/html.js' */
/** @import { PageOptions, Visitor } from '../pages/index.js' */
/** @import { Report, Token } from '../types/index.js' */
/** @import { Verdict } from '../pages/page-checker.js' */

/**
 * @typedef {object} DrawnBlock
 * @property {FoundBlock} found
 * @property {number} line Where it opens in the page.
 * @property {PageOptions} options Those of the build.
 * @property {Record<string, string | undefined>} state The attributes that give its verdict.
 * @property {string} frame HTML, for its shadow root. Empty for a solution, which is not published.
 * @property {string} [slice] The value of `data-slice`.
 */

/**
 * Blocks share the embed's views, so they are drawn by web/embed/draw.js, which is built into here.
 * @returns {Promise<{
 *   drawBlock: (verdict: Verdict, tokens: Token[]) => string,
 *   getStateAttributes: (verdict: Verdict) => DrawnBlock['state'],
 *   getStyles: (frame: string) => string,
 * }>}
 */
export const loadDrawing = () => import(new URL('../../dist/html/draw.js', import.meta.url).href);

/** @param {string} text */
export const escapeHtml = (text) =>
  text.replace(
    /[&<>"]/g,
    (character) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt' }[character] ?? 'quot'};`,
  );

/** @param {(visit: Visitor) => Promise<Report[]>} check Checks the page. */
export async function renderPage(check) {
  /** @type {DrawnBlock[]} */
  const blocks = [];
  const reports = await check(async (verdict, place, checker) => {
    // Where such an element ends is not known, so it is left as it is.
    if (place.found.isUnclosed) return;
    if (isSolution(place.found.settings))
      return void blocks.push({ ...place, state: {}, frame: '' });
    const { drawBlock, getStateAttributes } = await loadDrawing();
    const { file, part, isChecked } = verdict;
    const lines = { line: part.firstLine, endLine: part.lastLine };
    const tokens = isChecked ? await checker.ask(file, (it) => it.tokens(file.path, lines)) : [];
    const frame = drawBlock(verdict, tokens);
    const isFirst = isChecked && part === file.ownParts[0];
    const slice = isFirst ? await createSliceAttribute(checker, file) : undefined;
    blocks.push({ ...place, state: getStateAttributes(verdict), frame, slice });
  });
  return { reports, blocks: blocks.sort((a, b) => a.found.tag[0] - b.found.tag[0]) };
}

/**
 * A block as an element with a declarative shadow root. It keeps its settings and its source, so
 * that the embed and a later check find in it just what was checked here.
 * @param {DrawnBlock} block
 * @param {string} styles The element that gives the shadow root its styles.
 * @param {Record<string, string | undefined>} [others] Attributes that are not settings.
 */
export function formatElement(
  { found: { settings, source }, options, state, frame, slice },
  styles,
  others = {},
) {
  const named = SETTINGS.map((name) => [name, settings[name]]);
  const hidden = isOn(settings.hidden) ? settings.hidden : undefined;
  const all = {
    ...Object.fromEntries(named),
    hidden,
    ...others,
    'data-build': serializeBuildOptions(options),
    'data-slice': slice,
    ...state,
  };
  const attributes = Object.entries(all)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => ` ${name}="${escapeHtml(value)}"`);
  // A mistake in the first line must not go away, nor a second such line become the first.
  const needsHeader = settings.unknown || getHeaderLength(source.text) > 0;
  const header = needsHeader ? `#| proofglass ${settings.unknown ?? ''}\n` : '';
  return (
    `<${TAG}${attributes.join('')}><template shadowrootmode="open">${styles}${frame}</template>` +
    `<pre>\n${escapeHtml(header + source.text)}</pre></${TAG}>`
  );
}

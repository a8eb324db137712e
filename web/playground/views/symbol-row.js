// For a touch screen: a row below the text with the symbols and commands that its keyboard lacks.

import { decode } from '../../../wasm/loader/text.js';
import { createButton, setChildren } from '../../shared/dom.js';
import { getElement, createIconButton } from '../widgets/controls.js';
import { showSymbols } from './toolbar.js';

/** @import { Page } from './page.js' */

const ALWAYS = ['(', ')', '?'];
const USUAL = ['to', 'not', 'and', 'or', 'iff', 'forall', 'exists', 'in', 'le', 'ne'];
const MAX_SYMBOLS = 24;

/** The symbols of a file are counted in this many characters at its start. */
const SAMPLE = 50_000;

/**
 * Those that the text uses most come first.
 * @param {string} text
 * @param {Map<string, string>} symbols By name.
 */
function rankSymbols(text, symbols) {
  const known = new Set(symbols.values());
  const used = [...text.slice(0, SAMPLE)].filter((character) => known.has(character));
  const byUse = [...Map.groupBy(used, String)].sort(([, a], [, b]) => b.length - a.length);
  const initial = USUAL.flatMap((name) => symbols.get(name) ?? []);
  const all = new Set([...ALWAYS, ...byUse.map(([symbol]) => symbol), ...initial]);
  return [...all].slice(0, MAX_SYMBOLS);
}

/** @param {Page} page */
export function mountSymbolRow(page) {
  const { session, editor } = page;
  const row = getElement('symbol-row');
  // The editor keeps the focus, and so the keyboard stays.
  row.addEventListener('mousedown', (event) => event.preventDefault());
  session.on(['open'], () => {
    if (!matchMedia('(pointer: coarse)').matches) return;
    const keys = rankSymbols(decode(session.file.contents).text, editor.symbols).map((symbol) =>
      createButton(symbol, () => editor.insert(symbol), { class: 'quiet symbol' }),
    );
    const commands = [
      createIconButton('undo', 'Undo', () => editor.undo()),
      createIconButton('complete', 'Complete', () => editor.complete()),
    ];
    const allSymbols = createButton('All symbols', () => showSymbols(page), { class: 'quiet' });
    setChildren(row, commands, keys, allSymbols);
  });
}

// A file of the standard library is in no workspace, so it is shown read-only in a dialog.

import { readStandardFile } from '../../../wasm/loader/standard-library.js';
import { h } from '../../shared/dom.js';
import { openDialog } from '../widgets/dialogs.js';

/** @param {{ path: string, line: number }} location */
export async function showStandardFile({ path, line }) {
  const lines = ((await readStandardFile(path)) ?? '').split(/(?<=\n)/);
  const target = h('mark', {}, lines[line - 1]);
  const text = [lines.slice(0, line - 1).join(''), target, lines.slice(line).join('')];
  openDialog(path, 'full', h('pre', { tabindex: 0 }, text));
  target.scrollIntoView({ block: 'center' });
}

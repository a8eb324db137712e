// The banner above a file that is not UTF-8, and the command that converts it.

import { createButton, setChildren, h } from '../../shared/dom.js';
import { JointEdits } from '../editor/joint-edits.js';
import { promptForName } from '../widgets/dialogs.js';
import { showNotice } from '../widgets/notices.js';
import { getElement } from '../widgets/controls.js';
import { toBytes } from '../workspace/workspace.js';
import { showUndoNotice } from './undo.js';

/** @import { Page } from './page.js' */

/** @param {Page} page */
async function convertFile({ session }) {
  const { workspace, path, file } = session;
  let text = '';
  /** @param {string} label */
  function decodeAs(label) {
    try {
      text = new TextDecoder(label, { fatal: true }).decode(toBytes(file.contents));
    } catch (error) {
      if (error instanceof RangeError) return `This browser knows no encoding named "${label}".`;
      return `The file is not valid ${label}.`;
    }
    return text.includes('\0') ? `Decoded as ${label}, the file is not text.` : undefined;
  }
  const encoding = await promptForName({
    title: 'Convert to UTF-8',
    label: 'Current encoding',
    verb: 'Convert',
    value: '',
    hint: 'For example windows-1252, iso-8859-2, macintosh, shift_jis or utf-16le.',
    validateName: decodeAs,
  });
  if (!encoding) return;
  if (workspace.files.get(path) !== file) {
    return showNotice(`${path} has changed, and was not converted.`, { severity: 'error' });
  }
  const changes = new Map([[path, { contents: text, options: file.options }]]);
  const description = `converting ${path}`;
  const edit = new JointEdits(workspace).applyChanges(changes, { description });
  showUndoNotice(workspace, edit, `Converted ${path} from ${encoding} to UTF-8.`);
}

/** @param {Page} page */
export function mountEncodingBanner(page) {
  const { session } = page;
  const banner = setChildren(
    getElement('encoding'),
    h('p', {}, 'This file is not UTF-8 text. It is read-only until you convert it.'),
    createButton('Convert…', () => convertFile(page)),
  );
  session.on(['open', 'change'], () => {
    banner.hidden = session.isBinary || !page.editor.isReadOnly;
  });
}

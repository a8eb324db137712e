// Share links: the dialog that makes one, and opening one.

import { createButton, setChildren, h } from '../../shared/dom.js';
import { formatCount } from '../../shared/verdicts.js';
import { getErrorMessage } from '../base/tasks.js';
import { openDialog } from '../widgets/dialogs.js';
import { runCommand, showNotice } from '../widgets/notices.js';
import { getFileTitle } from '../workspace/paths.js';
import { decodeShare, encodeShare } from '../workspace/share.js';
import { describeAllow, downloadZip } from './transfer.js';

/** @import { Page } from './page.js' */
/** @import { Shared } from '../workspace/share.js' */

/** Chat and mail programs are apt to cut a link that is longer. */
const LONG_LINK = 8000;
const EXPLANATION =
  'The link itself holds a copy of the files. Nothing is sent to a server, and later edits do not change it.';

/** @typedef {{ label: string, shared: Shared, link: string, remark: string }} ShareOption */

/**
 * @param {string} what
 * @param {Shared} shared
 * @returns {Promise<ShareOption>}
 */
async function createShareOption(what, shared) {
  const label = `${what} (${formatCount(shared.files.size, 'file')})`;
  try {
    const link = new URL(await encodeShare(shared), location.href).href;
    const caution = `It has ${formatCount(link.length, 'character')}, and some programs cut long links. A zip travels better.`;
    return { label, shared, link, remark: link.length > LONG_LINK ? caution : '' };
  } catch (error) {
    return { label, shared, link: '', remark: `This cannot be shared: ${getErrorMessage(error)}.` };
  }
}

/**
 * The whole workspace and, if that is more, the file with what it needs.
 * @param {Page['session']} session
 */
async function listShareOptions({ workspace, path, cursor, options, state, workspaceCheck }) {
  const { name, files, allow } = workspace;
  const fullText = createShareOption('The whole workspace', { name, files, allow, path, cursor });
  // Only a check can tell what a file reads, and one that does not end is not started again.
  if (files.size === 1 || state.name !== 'checked') return [await fullText];
  const needed = new Set(
    await workspaceCheck.listDependencies(path, options).catch(() => files.keys()),
  );
  const part = new Map([...files].filter(([other]) => other === path || needed.has(other)));
  if (part.size === files.size) return [await fullText];
  const shared = { name: getFileTitle(path), files: part, allow, path, cursor };
  return Promise.all([fullText, createShareOption('This file and what it imports', shared)]);
}

/** @param {Page} page */
export async function showShareDialog({ session }) {
  const shareOptions = await listShareOptions(session);
  let option = shareOptions.find(({ remark }) => !remark) ?? shareOptions[shareOptions.length - 1];
  const field = h('input', { type: 'text', readonly: true });
  const remark = h('p', 'pg-muted');
  const outcome = h('span', { class: 'pg-muted', role: 'status' });
  const copier = createButton('Copy link', copyLink, {
    class: 'pg-button primary',
    autofocus: true,
  });
  async function copyLink() {
    field.select();
    try {
      await navigator.clipboard.writeText(option.link);
      outcome.textContent = 'Copied.';
    } catch {
      outcome.textContent = 'Copy the selected link by hand.';
    }
  }
  /** @param {ShareOption} chosen */
  function selectOption(chosen) {
    option = chosen;
    field.value = option.link;
    copier.disabled = !option.link;
    setChildren(remark, option.remark);
    setChildren(outcome);
  }
  const choices = shareOptions.map((candidate) => {
    const state = { checked: candidate === option, change: () => selectOption(candidate) };
    return h('label', {}, h('input', { type: 'radio', name: 'shared', ...state }), candidate.label);
  });
  selectOption(option);
  const download = createButton('Download as zip', () => downloadZip(option.shared));
  openDialog(
    'Share',
    'narrow',
    h('p', {}, EXPLANATION),
    h('div', { class: 'option', role: 'radiogroup', 'aria-label': 'What to share' }, choices),
    h('label', 'field', 'Link', field),
    remark,
    h('div', 'actions', outcome, download, copier),
  );
}

/**
 * @param {Page} page
 * @param {string} fragment
 */
export const openShared = ({ session, library }, fragment) =>
  runCommand('This link cannot be opened', async () => {
    const { name, files, allow, path, cursor } = await decodeShare(fragment);
    const sharedName = `${name.replace(/ \(shared\)$/, '')} (shared)`;
    session.showFile(await library.findOrCreate(sharedName, files, allow), path, cursor);
    showNotice(
      `The link opened as a workspace of its own. Your other work is as you left it.${describeAllow(allow)}`,
    );
  });

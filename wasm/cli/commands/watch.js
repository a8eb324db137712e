// proofglass check --watch. One checker is reused, and only changed files are invalidated.

import { SettingsError } from '../../workspace/settings/error.js';
import { listSettingsFiles } from '../../workspace/settings/settings.js';
import { findInputs } from '../../workspace/disk/inputs.js';
import { listPatternDirectories } from '../../workspace/disk/patterns.js';
import { applySettings } from '../../workspace/settings/options.js';
import { Watcher } from '../../workspace/disk/watcher.js';
import { Workspace } from '../files/workspace.js';
import { UsageError } from '../base/outcome.js';
import { printError, stderr, stdout } from '../terminal/streams.js';

/** @import { Invocation } from '../base/call.js' */
/** @import { FoundInputs } from '../../workspace/disk/inputs.js' */

/** @typedef {(call: Invocation, workspace: Workspace, found: FoundInputs) => Promise<number>} Check */

const CLEAR_SCREEN = '\x1b[H\x1b[2J';

/** @param {FoundInputs} found */
const serializeInputs = ({ inputs, problems, skipped }) =>
  JSON.stringify([inputs.map((input) => input.path), problems, skipped]);

/**
 * The invocation with the current settings, or the error message if those are invalid.
 * @param {Invocation} invocation
 * @returns {Invocation | string}
 */
function reloadSettings(invocation) {
  try {
    return { ...invocation, forbiddenIn: undefined, ...applySettings(invocation.given) };
  } catch (error) {
    if (error instanceof SettingsError) return error.message;
    throw error;
  }
}

const printWaiting = () =>
  stderr.write(`${stderr.style.paint('faint', 'watching for changes; Ctrl-C stops')}\n`);

/**
 * Checks at every change, until the settings change or stdout is closed.
 * @param {Invocation} invocation
 * @param {Watcher} watcher
 * @param {Check} check
 */
async function watchFiles(invocation, watcher, check) {
  const { paths, options, flags } = invocation;
  const workspace = await Workspace.open(options);
  const settings = JSON.stringify(reloadSettings(invocation));
  for (let found = findInputs(paths, options); ;) {
    if (stdout.isTerminal && (flags.format ?? 'text') === 'text') await stdout.write(CLEAR_SCREEN);
    const status = await check(invocation, workspace, found);
    if (stdout.closed) return status;
    await printWaiting();
    const listing = serializeInputs(found);
    do {
      watcher.setPaths(
        [...workspace.files.listPaths(), ...paths, ...found.links, ...listSettingsFiles('.')],
        [...found.directories, ...found.patterns.flatMap(listPatternDirectories)],
      );
      await watcher.waitForChange();
      if (JSON.stringify(reloadSettings(invocation)) !== settings) return status;
      found = findInputs(paths, options);
    } while (!workspace.invalidateChanged() && serializeInputs(found) === listing);
  }
}

/**
 * Waits while the settings are invalid, as they are during an edit.
 * @param {Invocation} invocation
 * @param {Watcher} watcher
 */
async function waitForValidSettings(invocation, watcher) {
  for (let lastMessage; ; await watcher.waitForChange()) {
    const latest = reloadSettings(invocation);
    if (typeof latest !== 'string') return latest;
    if (latest !== lastMessage) await printError((lastMessage = latest)).then(printWaiting);
  }
}

/**
 * Returns only when stdout is closed.
 * @param {Invocation} invocation
 * @param {Check} check Checks once, and gives the exit status.
 */
export async function watchInputs(invocation, check) {
  const { paths, options, flags } = invocation;
  if (paths.includes('-')) throw new UsageError('--watch cannot watch standard input');
  const found = findInputs(paths, options);
  if (found.problems.length > 0 && found.inputs.length === 0) {
    return check(invocation, await Workspace.open(options), found);
  }
  const watcher = new Watcher(Boolean(flags.poll));
  try {
    for (let latest = invocation; ; latest = await waitForValidSettings(invocation, watcher)) {
      const status = await watchFiles(latest, watcher, check);
      if (stdout.closed) return status;
    }
  } finally {
    watcher.close();
  }
}

// The last cursor location: per tab, per workspace, and overall, which is where a new tab
// starts.

/** @import { Position } from '../../../wasm/types/index.js' */

/** @typedef {{ workspace: string, path: string, cursor: Position }} CursorLocation */

const KEY = 'proofglass.place';
const VERSION = 1;

/** @param {string} workspace */
const getKey = (workspace) => `${KEY} ${workspace}`;

/** @param {CursorLocation} location */
export function saveLocation(location) {
  const text = JSON.stringify({ version: VERSION, ...location });
  try {
    sessionStorage.setItem(KEY, text);
    localStorage.setItem(KEY, text);
    localStorage.setItem(getKey(location.workspace), text);
  } catch {
    // The next visit then opens the workspace that was changed last.
  }
}

/**
 * @param {string} [workspace] Without one, the latest place in any.
 * @returns {CursorLocation | undefined}
 */
export function loadLocation(workspace) {
  try {
    const text = workspace
      ? localStorage.getItem(getKey(workspace))
      : (sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY));
    const location = JSON.parse(text ?? '{}');
    return location.version === VERSION ? location : undefined;
  } catch {
    return undefined;
  }
}

/** @param {string} workspace */
export function deleteLocation(workspace) {
  try {
    localStorage.removeItem(getKey(workspace));
  } catch {
    // Then none was kept.
  }
}

// The reader's saved work, in `localStorage`. Each item is one version of one exercise block, and
// its key is the page's prefix and a random suffix. tests/embed/samples has an item of each version.

const VERSION = 1;

/**
 * @typedef {object} SavedWork
 * @property {string} name The block's setting `name` or `src`, or "".
 * @property {string} task The block's text as it was published.
 * @property {number} occurrence How many earlier blocks had the same `name` and `task`.
 * @property {string[]} exercises The names of its exercises.
 * @property {string} text The reader's.
 * @property {number} savedAt Milliseconds since 1970.
 */

/** @typedef {SavedWork & { key: string, json: string }} StoredWork */

/**
 * @param {string} key
 * @returns {StoredWork[]} Empty if the item is invalid or of another version. It is then left alone.
 */
function readItem(key) {
  try {
    const json = localStorage.getItem(key) ?? '';
    const { version, ...work } = JSON.parse(json);
    const isValid =
      version === VERSION &&
      [work.name, work.task, work.text, ...work.exercises].every((it) => typeof it === 'string');
    return isValid ? [{ ...work, key, json }] : [];
  } catch {
    return [];
  }
}

/**
 * @param {string} prefix
 * @returns {StoredWork[]} Newest first. Empty if the browser denies access, which `writeWork` reports.
 */
export function listWork(prefix) {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefix))
      .flatMap(readItem)
      .sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

/** @param {StoredWork} stored */
const isCurrent = ({ key, json }) => localStorage.getItem(key) === json;

/**
 * Replaces `previous`, unless another tab has changed that: then both versions are kept.
 * @param {string} prefix
 * @param {SavedWork} work
 * @param {StoredWork} [previous]
 * @returns {StoredWork}
 * @throws {DOMException} If the storage is full, or access is denied.
 */
export function writeWork(prefix, work, previous) {
  const key =
    previous && isCurrent(previous) ? previous.key : prefix + Math.random().toString(36).slice(2);
  const json = JSON.stringify({ version: VERSION, ...work });
  localStorage.setItem(key, json);
  return { ...work, key, json };
}

/**
 * Removes an item, unless another tab has changed it.
 * @param {StoredWork} stored
 */
export function removeWork(stored) {
  if (isCurrent(stored)) localStorage.removeItem(stored.key);
}

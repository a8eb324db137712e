// Where a block's `root` or `src` is served. A build does not know the site's base path, so it looks
// for a reference that starts with `/` below each directory above the page, nearest first (see
// wasm/pages/disk.js). A rendered page does the same, and so works under any sub-path.

import { resolveBelowRoot } from '../../wasm/pages/locate.js';
import { downloadFile, downloadBelow } from './download.js';

/** @import { Block } from '../../wasm/pages/join.js' */

/**
 * The `root` and `src` URLs of rendered pages that were written with a leading `/`.
 * @type {Set<string>}
 */
const siteRelativeUrls = new Set();

/**
 * For each root, the candidate that has served a file. No other is tried after that: one nearer to
 * the top of the origin may belong to another site.
 * @type {Map<string, string>}
 */
const resolvedRoots = new Map();

/** @param {Block} block A block of a rendered page. */
export function registerSiteRelativeUrls({ settings, root, url }) {
  const pattern = /^\/(?!\/)/;
  if (pattern.test(settings.root ?? '')) siteRelativeUrls.add(root);
  if (url && pattern.test(settings.src)) siteRelativeUrls.add(url);
}

/** @param {string} url */
function getCandidateUrls(url) {
  const prefix = `${location.origin}/`;
  if (!siteRelativeUrls.has(url) || !url.startsWith(prefix)) return [url];
  const directories = location.pathname.matchAll(/\//g);
  return Array.from(directories, ({ index }) => {
    return prefix + location.pathname.slice(1, index + 1) + url.slice(prefix.length);
  }).reverse();
}

/**
 * Downloads a block's `src`.
 * @param {Block} block
 * @returns {Promise<Uint8Array | undefined>} Undefined if there is no such file.
 */
export async function downloadSource({ url = '', above }) {
  for (const candidate of [...getCandidateUrls(url), ...(above?.url ? [above.url] : [])]) {
    const contents = await downloadFile(candidate);
    if (contents) return contents;
  }
  return undefined;
}

/**
 * Downloads the file that a locator names.
 * @param {string} root
 * @param {string} path
 */
export async function downloadImport(root, path) {
  const resolvedRoot = resolvedRoots.get(root);
  for (const candidate of resolvedRoot ? [resolvedRoot] : getCandidateUrls(root)) {
    const contents = await downloadBelow(candidate, path);
    if (!contents) continue;
    resolvedRoots.set(root, candidate);
    return contents;
  }
  return undefined;
}

/**
 * Returns the URL that `downloadImport` found a file at.
 * @param {string} root
 * @param {string} path
 */
export const getImportUrl = (root, path) => resolveBelowRoot(resolvedRoots.get(root) ?? root, path);

// Reads what the embed would fetch, taking the directories around a page for its site.

import path from 'node:path';
import { isBelow } from '../loader/disk.js';
import { languageOf } from '../loader/languages.js';
import { getFormat } from './is-page.js';
import { getParentDirectory, getFileName, resolveBelowRoot } from './locate.js';

/** @import { CheckerOptions, Contents } from '../types/index.js' */

// A page gets a URL so that references mean just what they mean in a browser. Its path on disk
// follows ON_DISK, which a reference that starts with "/" therefore loses.
const SITE = 'https://site.invalid/';
const ON_DISK = `${SITE}${'~/'.repeat(64)}`;

/** Generators copy what these directories contain to the top of the site. */
const STATIC_DIRECTORIES = ['static', 'public'];

/**
 * A drive, or the `\\server\share` of a network path, is one segment.
 * @param {string} file An absolute path.
 */
export function toUrl(file, paths = path) {
  const { root } = paths.parse(file);
  const segments = [root.replace(/[\\/]$/, ''), ...file.slice(root.length).split(paths.sep)];
  return ON_DISK + segments.filter(Boolean).map(encodeURIComponent).join('/');
}

/** @param {string} url One that `toUrl` has made, or a reference from there. */
export const toFilePath = (url, paths = path) =>
  paths.resolve(paths.sep === '/' ? '/' : '', getFileName(ON_DISK, url));

/** @param {string} url */
export const isRemote = (url) => !url.startsWith(SITE);

export class Site {
  #options;
  #cwd;
  #page;
  /**
   * The directories in which a locator has found a file.
   * @type {Set<string>}
   */
  #usedRoots = new Set();

  /**
   * @param {string} page
   * @param {CheckerOptions & { top?: string }} options
   */
  constructor(page, options) {
    this.#options = options;
    this.#cwd = path.resolve(options.cwd ?? '.');
    this.#page = page;
    this.pageUrl = toUrl(path.resolve(this.#cwd, page));
    /** The option `root`, as the URL that it gives blocks without one. */
    this.root = options.root && toUrl(path.resolve(this.#cwd, options.root));
    const directory = path.dirname(path.resolve(this.#cwd, page));
    const isAtTop = [this.#cwd, path.resolve(this.#cwd, options.top ?? '.')].includes(directory);
    /** Where the source of a page with a pretty URL had its files. */
    this.above = isAtTop ? undefined : getParentDirectory(this.pageUrl);
  }

  /**
   * Where a URL may be on disk. The top of the site is not known, so for a URL that starts from
   * there it is each directory above the page, nearest first, and for a source what such a
   * directory has copied there.
   * @param {string} url
   */
  #getCandidatePaths(url) {
    if (url.startsWith(ON_DISK)) return [toFilePath(url)];
    const candidates = [];
    const directories = getFormat(this.#page) === 'html' ? ['.'] : ['.', ...STATIC_DIRECTORIES];
    for (let top = path.resolve(this.#cwd, this.#page); top !== path.dirname(top);) {
      top = path.dirname(top);
      for (const directory of directories)
        candidates.push(path.resolve(top, directory, getFileName(SITE, url)));
    }
    return candidates;
  }

  /**
   * A page may come from anyone. It reads below the option `root` and the working directory; one
   * that is elsewhere reads below its own directory, and beyond that only proofs.
   * @param {string} file
   */
  #findBoundary(file) {
    const page = path.resolve(this.#cwd, this.#page);
    const allowed = [isBelow(this.#cwd, page) ? this.#cwd : path.dirname(page)];
    if (this.#options.root) allowed.push(path.resolve(this.#cwd, this.#options.root));
    if (!isBelow(this.#cwd, page) && languageOf(file)) allowed.push(path.dirname(file));
    return allowed.find((directory) => isBelow(directory, file));
  }

  /**
   * A path in the style of the page's own.
   * @param {string} file
   */
  #formatPath(file) {
    const shown = path.isAbsolute(this.#page) ? file : path.relative(this.#cwd, file);
    return shown.replaceAll(path.sep, '/');
  }

  /**
   * @param {string} file
   * @param {string | undefined} root
   */
  async #readBelow(file, root) {
    if (root === undefined || file.includes('\0')) return undefined;
    return this.#options.resolve?.(this.#formatPath(file), { root: this.#formatPath(root) || '.' });
  }

  /**
   * @param {string} url
   * @returns {Promise<{ path: string, contents: Contents } | undefined>}
   */
  async read(url) {
    for (const file of isRemote(url) ? [] : this.#getCandidatePaths(url)) {
      const contents = await this.#readBelow(file, this.#findBoundary(file));
      if (contents || contents === '') return { path: this.#formatPath(file), contents };
    }
    return undefined;
  }

  /**
   * What a locator finds. No symbolic link leads out of its root.
   * @param {string} root A URL.
   * @param {string} requested
   */
  async readBelow(root, requested) {
    const url = resolveBelowRoot(root, requested);
    const found = url && (await this.read(url));
    if (!found) return undefined;
    const file = path.resolve(this.#cwd, found.path);
    const directory = path.resolve(file, ...requested.split('/').map(() => '..'));
    if ((await this.#readBelow(file, directory)) === undefined) return undefined;
    this.#usedRoots.add(directory);
    return found;
  }

  /**
   * The names in a directory, at each location that `root` may have on disk. A location outside the
   * page's boundary is listed only if a locator has found a file there.
   * @param {string} root A URL.
   * @param {string} requested Relative to `root`, and empty for `root` itself.
   */
  async listBelow(root, requested) {
    if (isRemote(root) || root.includes('%00')) return [];
    if (requested && !resolveBelowRoot(root, requested)) return [];
    const names = [];
    for (const location of this.#getCandidatePaths(root)) {
      const boundary = this.#usedRoots.has(location) ? location : this.#findBoundary(location);
      if (boundary === undefined) continue;
      const directory = path.resolve(location, requested);
      // Each directory is confined to its parent, so that symbolic links form no cycle.
      const parent = requested ? path.dirname(directory) : boundary;
      const context = { root: this.#formatPath(parent) || '.' };
      names.push((await this.#options.resolve?.list?.(this.#formatPath(directory), context)) ?? []);
    }
    return names.flat();
  }
}

// The options that a build checked a page under. Each rendered block carries them in `data-build`,
// which web/embed/build-options.js reads, so that the browser reaches the build's verdict.

import path from 'node:path';
import { isBelow } from '../loader/disk.js';
import { languageOptions } from '../loader/languages.js';

/** @import { PageOptions } from '../pages/index.js' */

const VERDICT_OPTIONS = ['strict', 'allow', 'forbid', 'limits', ...Object.keys(languageOptions)];

/**
 * Returns the option `root` as a URL path from the top of the site, if the site serves it: it is in
 * the built site `top`, or in a `static` or `public` directory, which generators copy there.
 * @param {PageOptions} options
 */
function getRootUrlPath({ root, top, cwd = '.' }) {
  if (!root) return undefined;
  const directory = path.resolve(cwd, root);
  const site = top && path.resolve(cwd, top);
  const isInSite = site && isBelow(site, directory);
  const segments = path.relative(isInSite ? site : cwd, directory).split(path.sep);
  const start = isInSite ? 0 : segments.findIndex((name) => /^(static|public)$/.test(name)) + 1;
  if (!isInSite && start === 0) return undefined;
  return `/${segments.slice(start).map(encodeURIComponent).join('/')}`;
}

/**
 * The name of an included root in the browser, which must not reveal the author's directories.
 * @param {number} index In the option `include`.
 */
export const getPublicRoot = (index) => `/include/${index}`;

/**
 * Returns the value of `data-build`: JSON without the options that are unset, false or empty.
 * @param {PageOptions} options
 */
export function serializeBuildOptions(options) {
  const entries = VERDICT_OPTIONS.map((name) => [name, options[name]]).filter(
    ([, value]) => value === true || Object.keys(value ?? {}).length > 0,
  );
  const include = options.include?.length
    ? options.include.map((_, index) => getPublicRoot(index))
    : undefined;
  return JSON.stringify({ ...Object.fromEntries(entries), include, root: getRootUrlPath(options) });
}

// The option `include` for the blocks of a page, whose other paths start from a block's root.

import path from 'node:path';
import { normalizePath } from '../loader/files.js';

/** @import { Resolver } from '../types/index.js' */

/**
 * The checker options that send included roots to the caller's resolver. The roots are absolute, so
 * that their paths differ from all those of the page.
 * @param {Resolver} resolveInPage
 * @param {import('./index.js').PageOptions} options
 * @returns {{ include: string[], resolve: Resolver }}
 */
export function addIncludedRoots(resolveInPage, { include = [], cwd = '.', resolve }) {
  const roots = include.map((root) =>
    normalizePath(path.resolve(cwd, root).replaceAll(path.sep, '/')),
  );
  /** @type {Resolver} */
  const resolveAnywhere = (requested, context) =>
    (roots.includes(context.root) ? resolve : resolveInPage)?.(requested, context);
  resolveAnywhere.list = (directory, context) => {
    const isIncluded = roots.some((root) => `${context.root}/`.startsWith(`${root}/`));
    return (isIncluded ? resolve : resolveInPage)?.list?.(directory, context) ?? [];
  };
  return { include: roots, resolve: resolveAnywhere };
}

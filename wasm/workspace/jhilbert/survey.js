// Queries to the JHilbert module about a file: see src/languages/jhilbert/inspect/library.

/** @import { Role, Span } from '../../types/index.js' */
/** @import { Catalog } from '../base/catalog.js' */

/**
 * @typedef {object} Connection A `param`, `import` or `export`.
 * @property {string} keyword
 * @property {Span} span
 * @property {string} path Of its interface; empty if there is none.
 * @property {boolean} isCited Whether a proof cites one of its statements.
 * @property {string} name
 * @property {string} locator
 * @property {string} prefix
 * @property {string[]} given The names of its parameters.
 * @property {string[]} parameters The paths that its interface's `param` commands lead to.
 */

/**
 * @typedef {object} Unused Of one theorem; see src/languages/jhilbert/inspect/library/unused.c.
 * @property {string} name
 * @property {{ index: number, span: Span }[]} unusedLabels
 * @property {{ span: Span, count: number, firstPairs: string[], neededGroups: string[][], isVerified: boolean }} [needlessPairs]
 */

/** Whether source text contains a comment, or a wiki page's prose. @param {string} text */
export const hasProse = (text) => /#|<\/jh/i.test(text);

/**
 * The reply has no value if a limit was exceeded.
 * @param {Catalog} catalog
 * @param {string} path
 * @param {{ of: string, name?: string }} query
 */
export async function queryModule(catalog, path, query) {
  await catalog.getEntry(path); // which sets the options
  return catalog.checker.request({ op: 'survey', path, ...query });
}

/**
 * @param {Catalog} catalog
 * @param {string} path
 * @returns {Promise<Connection[] | undefined>} Nothing if the file cannot be read.
 */
export const getConnections = (catalog, path) =>
  catalog.memoize(path, 'connections', async () => {
    const { value } = await queryModule(catalog, path, { of: 'connections' });
    return value?.map((/** @type {Connection & { words: string[] }} */ { words, ...rest }) => {
      const [name, locator, ...given] = words;
      return { ...rest, name, locator, prefix: given.pop(), given };
    });
  });

/**
 * The roles in which a file itself declares a name.
 * @param {Catalog} catalog
 * @param {string} path
 * @param {string} name
 * @returns {Promise<Role[]>}
 */
export const getDeclaredRoles = (catalog, path, name) =>
  catalog.memoize(
    path,
    `declarations ${name}`,
    async () => (await queryModule(catalog, path, { of: 'declarations', name })).value ?? [],
  );

// The listing of a root's JHilbert proof files, in which the trace looks for exporters. A module
// requests it as the file `ROOT/**`; see src/languages/jhilbert/check/verdict/exporters.c.

const NAME = '**';
const PROOF_EXTENSION = /\.(jh|wiki)$/i;
const WIKI_DUMP = /(^|\/)(Main|User module)\//;
const WIKI_INTERFACE = /(^|\/)(Interface|User interface)\/.*\.wiki$/;
const IGNORED = /(^|\/)(\.|node_modules(\/|$))/;

/** @param {string} path */
export const isListingPath = (path) => path === NAME || path.endsWith(`/${NAME}`);

/** @param {string} directory Empty for the working directory. */
export const getListingPath = (directory) => (directory ? `${directory}/${NAME}` : NAME);

/** Whether the trace may read the file although nothing imports it. @param {string} path */
export const mayBeExporter = (path) =>
  !WIKI_INTERFACE.test(path) && (PROOF_EXTENSION.test(path) || WIKI_DUMP.test(path));

/** @param {string} path Relative to a root. */
const isProofPath = (path) => !IGNORED.test(path) && mayBeExporter(path);

/**
 * Whether `path` belongs in the listing at `listingPath`, but is not among its `entries`.
 * @param {string} listingPath
 * @param {Set<string>} entries
 * @param {string} path
 */
function isMissingFromListing(listingPath, entries, path) {
  const prefix = listingPath.slice(0, -NAME.length);
  const relative = path.slice(prefix.length);
  return (
    path.startsWith(prefix) &&
    relative[0] !== '/' &&
    isProofPath(relative) &&
    !entries.has(relative)
  );
}

/**
 * Whether a change of `path` outdates the listing at `listingPath`. A front end reports new entries
 * of a directory as a change of that directory's listing path.
 * @param {string} listingPath
 * @param {Set<string>} entries
 * @param {string} path
 */
export const isListingOutdated = (listingPath, entries, path) =>
  isListingPath(path)
    ? path.startsWith(listingPath.slice(0, -NAME.length))
    : isMissingFromListing(listingPath, entries, path);

/**
 * @param {string} listingPath
 * @param {() => Iterable<string>} getKnownPaths The files that are in memory.
 * @param {import('../types/index.js').Resolver['list']} list
 * @returns {Promise<Set<string>>} Sorted paths, relative to the root.
 */
export async function listProofFiles(listingPath, getKnownPaths, list) {
  const prefix = listingPath.slice(0, -NAME.length);
  const paths = [];
  /** @param {string} relative */
  const getDirectory = (relative) => (prefix + relative).replace(/(?<=.)\/$/, '');
  // Each directory is confined to its parent, so that symbolic links form no cycle.
  const pending = [{ relative: '', parent: '' }];
  for (const { relative, parent } of pending) {
    const names = PROOF_EXTENSION.test(relative)
      ? []
      : ((await list?.(getDirectory(relative), { root: getDirectory(parent) })) ?? []);
    if (names.length === 0 && isProofPath(relative)) paths.push(relative);
    for (const name of new Set(names)) {
      if (IGNORED.test(name)) continue;
      pending.push({ relative: relative ? `${relative}/${name}` : name, parent: relative });
    }
  }
  for (const path of getKnownPaths()) {
    if (isMissingFromListing(listingPath, new Set(), path)) paths.push(path.slice(prefix.length));
  }
  return new Set(paths.sort());
}

/** @param {Set<string>} entries */
export const encodeListing = (entries) => [...entries].map((path) => `${path}//`).join('');

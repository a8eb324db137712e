// The shipped JHilbert library, which the locators `std/…` name. It is loaded on first use.

/** As in src/languages/jhilbert/check/files/roots.h. It is no directory of any resolver. */
export const STANDARD_ROOT = 'proofglass:std';

/** @param {string} path */
export const isStandardPath = (path) => path.startsWith(`${STANDARD_ROOT}/`);

const loadFiles = async () => (await import('../../dist/languages/std.js')).files;

/** The paths of the interfaces and of the proof files that export them. */
export const listStandardPaths = async () => [...(await loadFiles()).keys()];

/** @param {string} path */
export const readStandardFile = async (path) => (await loadFiles()).get(path);

// A wiki page's title, and its prose and blocks of source in turn.

/** @import { WikiSegment } from '../../../wasm/pages/wiki.js' */

/**
 * @typedef {object} Section
 * @property {string} prose
 * @property {string} [source] The block after the prose, padded so that it keeps its columns.
 * @property {number} line Where that starts.
 */

/**
 * Comments are left out.
 * @param {string} text
 * @param {WikiSegment[]} segments
 * @returns {Section[]}
 */
export function splitSections(text, segments) {
  const sections = [];
  let [at, line, column, prose] = [0, 1, 0, ''];
  /** @param {number} end */
  function readUntil(end) {
    const taken = text.slice(at, end);
    const lines = taken.split(/\r\n?|\n/);
    line += lines.length - 1;
    column = (lines.length > 1 ? 0 : column) + lines[lines.length - 1].length;
    at = end;
    return taken;
  }
  for (const { type, start, end, innerStart, innerEnd } of segments) {
    prose += readUntil(start);
    if (type === 'block') {
      readUntil(innerStart);
      sections.push({ prose, line, source: ' '.repeat(column) + readUntil(innerEnd) });
      prose = '';
    }
    readUntil(end);
  }
  return [...sections, { prose: prose + readUntil(text.length), line }];
}

/**
 * The title of the wiki page in a file, in the layout of a dump or the flat one.
 * @param {string} path
 */
export function getTitle(path) {
  const name = (path.split('/').at(-1) ?? '').replace(/\.wiki$/i, '').replaceAll('\x1c', '/');
  const space = /(?:^|\/)(Interface|User module|User interface)\/(?:(?:[^/]+\/){3})?[^/]+$/;
  const namespace = space.exec(path)?.[1];
  return namespace ? `${namespace}:${name}` : name;
}

// Lays a document out as `proofglass fmt` does, or the blocks of a page.

/** @import { Checker, Edit } from '../../types/index.js' */
/** @import { Request } from './request.js' */

const LINE_END = /\r\n?|\n/g;

/**
 * @param {Checker} checker
 * @param {string} path
 * @param {boolean} ascii
 * @returns {Promise<Edit | undefined>} Nothing if the file has to stay as it is.
 */
async function computeFormatEdit(checker, path, ascii) {
  const { bytes } = await checker.format(path, { ascii });
  if (!bytes) return undefined;
  const before = checker.read(path) ?? '';
  const text = new TextDecoder()
    .decode(bytes)
    .replace(LINE_END, before.match(LINE_END)?.[0] ?? '\n');
  const lines = before.split(LINE_END);
  const end = { endLine: lines.length, endColumn: lines[lines.length - 1].length + 1 };
  return text === before ? undefined : { path, line: 1, column: 1, ...end, text };
}

/**
 * @param {Request} request
 * @param {boolean} ascii
 */
export async function formatDocument({ client, project, path }, ascii) {
  const edits = [];
  for (const { unit, path: inner, language } of await project.getSources(path)) {
    if (!language?.can.includes('format')) continue;
    const edit = await unit.query((checker) => computeFormatEdit(checker, inner, ascii));
    // An edit that spans several blocks has no place in the page.
    const placed = edit && unit.toOuterFix({ title: 'format', edits: [edit] })?.edits[0];
    if (placed?.path === path)
      edits.push({ range: client.buffers.toLspRange(placed), newText: placed.text });
  }
  return edits;
}

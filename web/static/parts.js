// A very large file is spread over several pages, since a browser takes long to open one of tens of
// megabytes. The file's own page is the first of them.

/** @typedef {{ page: string, firstLine: number, lastLine: number }} Part */

/** In characters of source. A page is about eight times as large. */
const LARGEST_WHOLE = 1_000_000;
const PART_SIZE = 200_000;

/**
 * @param {string} page The file's own.
 * @param {number} number From 1.
 */
export const getPartPage = (page, number) =>
  number === 1 ? page : page.replace(/html$/, `part-${number}.html`);

/**
 * A part begins at a line that is not indented, which is usually where a theorem does.
 * @param {string} page
 * @param {string} text
 * @returns {Part[]}
 */
export function splitIntoParts(page, text) {
  const lines = text.length > LARGEST_WHOLE ? text.split(/\r\n?|\n/) : [];
  const starts = [1];
  let size = 0;
  for (const [index, line] of lines.entries()) {
    if (size >= (/^[^\s)]/.test(line) ? PART_SIZE : 2 * PART_SIZE) && line) {
      starts.push(index + 1);
      size = 0;
    }
    size += line.length + 1;
  }
  return starts.map((firstLine, index) => ({
    page: getPartPage(page, index + 1),
    firstLine,
    lastLine: (starts[index + 1] ?? Infinity) - 1,
  }));
}

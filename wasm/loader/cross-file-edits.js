// A fix may edit a file other than that of its diagnostic. Such an edit records the text before it,
// so that `applyFix` rejects the wrong file's text and does not corrupt it.

import { decode, positionToIndex, findLineStarts } from './text.js';

/** @import { Files } from './files.js' */
/** @import { Diagnostic } from '../types/index.js' */

const MAX_CONTEXT_LENGTH = 16;

/**
 * Sets `precedingText` on each edit whose `path` differs from that of its diagnostic.
 * @param {Diagnostic[]} diagnostics
 * @param {Files} files
 */
export function addPrecedingText(diagnostics, files) {
  const edits = diagnostics.flatMap(({ path, fixes }) =>
    fixes.flatMap((fix) => fix.edits).filter((edit) => edit.path !== path),
  );
  for (const path of new Set(edits.map((edit) => edit.path))) {
    const { text } = decode(files.get(path) ?? '');
    const starts = findLineStarts(text);
    for (const edit of edits.filter((edit) => edit.path === path)) {
      const end = positionToIndex(starts, edit);
      const start = Math.max(starts[edit.line - 1], end - MAX_CONTEXT_LENGTH);
      // Neither indentation nor half of a surrogate pair is part of the context.
      edit.precedingText = text.slice(start, end).replace(/^[\s\uDC00-\uDFFF]+/u, '');
    }
  }
}

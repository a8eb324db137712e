// The rule for bytes that are not UTF-8. A module warns about them. Outside comments they become an
// error, because all decode to U+FFFD, so that different names could compare equal.

import { createRejection } from './report.js';
import { pickSpan } from './positions.js';

/** @import { Fields } from './connection.js' */
/** @import { Reply } from './instance.js' */
/** @import { Span } from '../types/index.js' */

/**
 * Returns the reply to use in place of `reply`.
 * @param {Reply} reply
 * @param {Fields} fields
 * @param {Set<string>} invalidPaths The files that are not UTF-8.
 * @param {(fields: Fields) => Promise<Reply>} send
 * @returns {Promise<Reply>}
 */
export async function enforceEncoding(reply, fields, invalidPaths, send) {
  if (reply.limit) return reply;
  const { value: dependencies = [] } = await send({ ...fields, op: 'consulted' });
  for (const path of new Set([fields.path, ...dependencies]).intersection(invalidPaths)) {
    const found = await send({ ...fields, op: 'find-characters', invalid: true, path });
    if (found.limit) return { ...found, value: undefined };
    if (found.value?.length !== 0) return rejectInvalidBytes(reply, fields, path, found.value?.[0]);
  }
  // Applying an edit would overwrite the invalid bytes.
  for (const diagnostic of reply.diagnostics) {
    diagnostic.fixes = diagnostic.fixes.filter(({ edits }) =>
      edits.every(({ path }) => !invalidPaths.has(path)),
    );
  }
  return reply;
}

/**
 * The error is at the byte, or for an imported file at its import, where the module's warning is.
 * @param {Reply} reply
 * @param {Fields} fields
 * @param {string} path The file that contains the byte.
 * @param {Span} [byte]
 */
function rejectInvalidBytes(reply, fields, path, byte) {
  const message = `\`${path}\` has bytes outside comments that are not valid UTF-8`;
  const rejection = createRejection(reply.language, fields.path, 'encoding', message);
  const [error] = rejection.diagnostics;
  const warning = reply.diagnostics.find(
    ({ code, notes }) => code === 'encoding' && notes[0]?.path === path,
  );
  const isImported = path !== fields.path;
  const span = isImported ? warning : byte;
  if (span) Object.assign(error, pickSpan(span));
  if (isImported)
    error.notes.push({ message: 'this is the first of them', ...(byte && pickSpan(byte)) });
  error.notes.push({ message: 'convert the file to UTF-8 from the encoding that it was saved in' });
  return rejection;
}

// Causes of errors that lie in how a file was saved, named or typed, and are alike in every
// language. They are added to a module's reply, and never make a file pass.

import { isCodeAllowed } from './allow.js';
import { describeForeignText, HEAD_LENGTH, mayAcceptForeign } from './foreign-files.js';
import { explainMissingFile } from './near-paths.js';
import { explainPunctuation } from './punctuation.js';
import { addPrecedingText } from './cross-file-edits.js';

/** @import { Fields } from './connection.js' */
/** @import { Files } from './files.js' */
/** @import { Reply } from './instance.js' */
/** @import { CheckOptions, Diagnostic, LanguageInfo } from '../types/index.js' */

const MISSING = ['missing-interface', 'missing-library'];

/** The maximum number of missing files to explain, since each costs directory listings. */
const MAX_MISSING_FILES = 20;

/**
 * A file that passes only because its words mean nothing has not been checked.
 * @param {Reply} reply
 * @param {Fields} fields
 * @param {string} message
 */
function reportForeignFile(reply, fields, message) {
  const start = { path: fields.path, line: 1, column: 1, endLine: 1, endColumn: 1 };
  const isAllowed = isCodeAllowed(/** @type {CheckOptions} */ (fields), 'foreign-file');
  const severity = isAllowed ? 'warning' : 'error';
  reply.diagnostics.push({
    severity,
    code: 'foreign-file',
    message,
    ...start,
    notes: [],
    fixes: [],
  });
  reply.ok &&= isAllowed;
}

/** @type {(a: Diagnostic, b: Diagnostic) => number} */
const compareByPosition = (a, b) => a.line - b.line || a.column - b.column;

/**
 * @param {Reply} reply The last to a request that gives a verdict.
 * @param {Fields} fields
 * @param {LanguageInfo} language
 * @param {Files} files
 * @param {(fields: Fields) => Promise<Reply>} send
 */
export async function addCauses(reply, fields, language, files, send) {
  addPrecedingText(reply.diagnostics, files);
  const errors = reply.diagnostics
    .filter(({ severity, path }) => severity === 'error' && path === fields.path)
    .sort(compareByPosition);
  const mayHavePassed = fields.op === 'check' && reply.ok && mayAcceptForeign(language.name);
  if (!files.has(fields.path) || !(errors.length > 0 || mayHavePassed)) return;

  const foreign = describeForeignText(files.getHead(fields.path, HEAD_LENGTH), language.name);
  if (foreign && errors.length > 0) errors[0].notes.unshift({ message: foreign });
  else if (foreign) reportForeignFile(reply, fields, foreign);
  // After a limit the module has dropped its work, and would have to do it all again.
  if (foreign || errors.length === 0 || reply.limit) return;

  await explainPunctuation(errors, language, async (search) => {
    return (await send({ ...fields, op: 'find-characters', ...search })).value;
  });
  for (const error of errors
    .filter(({ code }) => MISSING.includes(code))
    .slice(0, MAX_MISSING_FILES)) {
    await explainMissingFile(error, files);
  }
}

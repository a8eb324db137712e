// proofglass rename

import fs from 'node:fs';
import { editsByFile, Source } from '../../workspace/base/edits.js';
import { decode } from '../../loader/text.js';
import { UsageError } from '../base/outcome.js';
import { getErrorMessage } from '../../workspace/base/errors.js';
import { findAcrossAliases, mergeAliases, RealPaths } from '../../workspace/disk/aliases.js';
import { encodeAsOriginal } from '../files/rewrite.js';
import { formatJsonLine } from '../formats/json.js';
import { printLines, printError, stdout } from '../terminal/streams.js';
import { formatCount, formatLocation, escapeUnsafe } from '../../terminal/style.js';
import { findNamed } from './named.js';

/** @import { Edit } from '../../types/index.js' */
/** @import { Library, References, Renaming } from '../../types/library.js' */
/** @import { FileWrite } from '../files/transaction.js' */

/** @typedef {{ source: Source, edits: Edit[] }} Change */

/**
 * @param {Change} change
 * @returns {FileWrite}
 */
function createWrite({ source, edits }) {
  try {
    const original = fs.readFileSync(source.path);
    if (decode(original).text !== source.text) throw new Error('it was changed in the meantime');
    const contents = encodeAsOriginal(source.edited(edits), original);
    if (contents) return { path: source.path, contents, original };
    throw new Error('its encoding is not certain; save it as UTF-8');
  } catch (error) {
    throw new UsageError(
      `renamed nothing, as ${source.path} cannot be written: ${getErrorMessage(error)}`,
    );
  }
}

/** @param {Change} change */
function formatEdits({ source, edits }) {
  const { paint } = stdout.style;
  return edits.map((edit) => {
    const location = paint('faint', `${formatLocation(edit)}:`);
    return `${location} ${escapeUnsafe(source.getText(edit))} -> ${escapeUnsafe(edit.text)}`;
  });
}

/**
 * @param {Library} library
 * @param {string[]} paths All that the checker has read.
 * @param {References} found
 * @param {string} newName
 * @returns {Promise<Renaming>} It edits each file under one path.
 */
async function renameAcrossAliases(library, paths, { span }, newName) {
  const renaming = await library.rename(span.path, span, newName);
  if (renaming.refusal) return renaming;
  const realPaths = new RealPaths();
  const listAliases = realPaths.groupAliases(paths);
  if (paths.every((path) => listAliases(path).length === 1)) return renaming;
  /** @type {Renaming['refusal']} */
  let refusal;
  const edits = await findAcrossAliases(renaming.fix.edits, listAliases, async (edit) => {
    if (refusal || !(await library.references(edit.path, edit))) return [];
    const result = await library.rename(edit.path, edit, edit.text);
    refusal = result.refusal;
    return result.fix?.edits ?? [];
  });
  if (refusal) return { refusal };
  return { fix: { ...renaming.fix, edits: mergeAliases(edits, (path) => realPaths.get(path)) } };
}

/** @param {import('../base/call.js').Invocation} invocation */
export async function main(invocation) {
  const { write = false, format } = invocation.flags;
  const { checker, library, found } = await findNamed(invocation, invocation.paths.slice(3));
  const { fix, refusal } = await renameAcrossAliases(
    library,
    checker.paths(),
    found,
    invocation.paths[2],
  );
  if (refusal) {
    await printError(refusal.message);
    if (format === 'json')
      await stdout.write(formatJsonLine({ ok: false, written: false, refusal }));
    return 1;
  }
  const changes = [...editsByFile(fix)].map(([path, edits]) => ({
    source: new Source(path, checker.read(path) ?? ''),
    edits,
  }));
  if (write) await (await import('../files/transaction.js')).writeFiles(changes.map(createWrite));

  const extent = `${formatCount(fix.edits.length, 'place')} in ${formatCount(changes.length, 'file')}`;
  const summary = write ? `renamed ${extent}` : `would rename ${extent}; --write does it`;
  if (format === 'json') await stdout.write(formatJsonLine({ ok: true, written: write, fix }));
  else await printLines([...changes.flatMap(formatEdits), summary]);
  return 0;
}

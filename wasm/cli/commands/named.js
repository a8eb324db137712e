// The input of `references` and `rename`: a library of files and pages, and one name in it.

import path from 'node:path';
import { Source } from '../../workspace/base/edits.js';
import { getEndPosition } from '../../loader/positions.js';
import { createLibrary } from '../../workspace/pages/index.js';
import { languageOf } from '../../loader/languages.js';
import { isBelow } from '../../loader/disk.js';
import { UsageError } from '../base/outcome.js';
import { findInputs, toMember } from '../../workspace/disk/inputs.js';
import { toPosixPath } from '../../workspace/settings/exclusion.js';
import { Workspace } from '../files/workspace.js';
import { processInputs } from './batch.js';

/** @import { Library, References } from '../../types/library.js' */
/** @import { Invocation } from '../base/call.js' */

/**
 * By language: two characters that are always part of one word.
 * @type {Record<string, RegExp | undefined>}
 */
const WORD_PAIRS = { metamath: /\S\S/, jhilbert: /[\w.-]{2}/ };

/** A file must have one spelling, or it would be taken for two. @param {string} file */
const toRelativePath = (file) => toPosixPath(path.relative('.', file)) || '.';

/**
 * @param {Invocation} invocation
 * @param {string} file
 * @param {string[]} paths
 */
async function openLibrary({ options: given }, file, paths) {
  const options = { ...given, root: given.root && toRelativePath(given.root) };
  const workspace = await Workspace.open(options);
  const own = findInputs([file], options);
  if (own.problems.length > 0) throw new UsageError(own.problems[0]);
  if (own.inputs.length !== 1 || own.directories.length > 0 || file === '-') {
    throw new UsageError(`the name must be given in one file, which ${file} is not`);
  }
  const around = isBelow(process.cwd(), path.resolve(file)) ? '.' : path.dirname(file);
  const found = findInputs([...(paths.length > 0 ? paths : [around]), file], options);
  if (paths.includes('-')) throw new UsageError('standard input cannot be searched');
  const inputs = found.inputs.map((input) => ({ ...input, path: toRelativePath(input.path) }));
  const problems = await processInputs({ ...found, inputs }, async (input) => {
    const bytes = await workspace.load(input);
    if (!input.language) workspace.checker.write(input.path, bytes);
  });
  // A result that omits a file would look complete.
  if (problems.length > 0) throw new UsageError('not every file could be read');
  const members = inputs.map(toMember);
  const { checker } = workspace;
  return {
    checker,
    library: createLibrary(checker, members),
    file: toRelativePath(own.inputs[0].path),
  };
}

/**
 * @param {Library} library
 * @param {Source} source
 * @param {string} name
 */
async function resolveUniqueName(library, source, name) {
  /** @type {References | undefined} */
  let meant;
  const { text, path } = source;
  /** The positions that have been queried, since each query searches the library. */
  const seen = new Set();
  const language = languageOf(path)?.name ?? '';
  // In Metamath a name has only one meaning.
  const isMetamath = language === 'metamath';
  const wordPair = WORD_PAIRS[language] ?? /\w\w/;
  /** @param {number} at */
  const isInWord = (at) => at > 0 && wordPair.test(text.slice(at - 1, at + 1));
  for (let at = text.indexOf(name); name && at >= 0; at = text.indexOf(name, at + 1)) {
    if (seen.has(at) || isInWord(at) || isInWord(at + name.length)) continue;
    const found = await library.references(path, source.position(at));
    if (isMetamath && found?.name === name) return found;
    for (const span of found?.references.filter((each) => each.path === path) ?? []) {
      for (let index = source.index(span); index < source.index(getEndPosition(span)); index++) {
        seen.add(index);
      }
    }
    if (found?.name !== name) continue;
    if (meant) {
      const [first, second] = [meant, found].map(({ span }) => `${span.line}:${span.column}`);
      const hint = `Give a position in place of the name, such as ${first} or ${second}.`;
      throw new UsageError(`\`${name}\` has several meanings in ${path}`, hint);
    }
    meant = found;
  }
  return meant;
}

/**
 * @param {Invocation} invocation Its first operands are a file, and a name in it or its LINE:COLUMN.
 * @param {string[]} paths The files and directories to search.
 */
export async function findNamed(invocation, paths) {
  const [given, name] = invocation.paths;
  const { checker, library, file } = await openLibrary(invocation, given, paths);
  const [, line, column] = (/^([1-9]\d{0,8}):([1-9]\d{0,8})$/.exec(name) ?? []).map(Number);
  const found = line
    ? await library.references(file, { line, column })
    : await resolveUniqueName(library, new Source(file, checker.read(file) ?? ''), name);
  if (found) return { checker, library, found };
  const which = line ? `at ${name}` : `\`${name}\``;
  throw new UsageError(`${file} has no name ${which} that a file declares`);
}

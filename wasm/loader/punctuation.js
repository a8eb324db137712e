// Attaches the curly quotes and full-width forms that the module finds to the errors they cause.
// The parser sees only an odd name or a missing bracket, so its own fixes would be wrong.

/** @import { Diagnostic, Edit, LanguageInfo } from '../types/index.js' */

/** @typedef {Edit & { typed: string }} Match As src/base/protocol/find_characters.c writes it. */

const ASCII_PUNCTUATION = '!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~';

/** The maximum distance between an error and its cause, in lines. */
const MAX_DISTANCE = 20;

/** @type {(error: Diagnostic, match: Match) => boolean} */
const isOnErrorLines = (error, { line }) => line >= error.line && line <= error.endLine;

/**
 * Only an unclosed bracket is reported before its cause.
 * @type {(error: Diagnostic, match: Match) => boolean}
 */
const isNearError = (error, { line }) =>
  line >= error.line - MAX_DISTANCE &&
  line <= error.endLine + (error.code === 'syntax' ? MAX_DISTANCE : 0);

/** @param {string[]} characters */
const formatCharacters = (characters) => `\`${[...new Set(characters)].join('` and `')}\``;

/**
 * @param {Diagnostic} error
 * @param {Match[]} matches
 */
function addNoteAndFix(error, matches) {
  const [{ typed, text, ...span }] = matches;
  const code = typed.charCodeAt(0).toString(16).toUpperCase();
  const kind = typed.normalize('NFKC') === text ? 'a full-width form' : 'a curly quote';
  const message = `\`${typed}\` (U+${code}) is ${kind}, and only looks like \`${text}\``;
  error.notes.unshift({ message, ...span });
  const from = formatCharacters(matches.map((match) => match.typed));
  const to = formatCharacters(matches.map((match) => match.text));
  const edits = matches.map(({ path, line, column, endLine, endColumn, text }) => {
    return { path, line, column, endLine, endColumn, text };
  });
  error.fixes = [{ title: `change ${from} to ${to}`, edits }];
}

/**
 * @param {Diagnostic[]} errors All in one file, in source order.
 * @param {LanguageInfo} language
 * @param {(fields: object) => Promise<Match[] | undefined>} findCharacters
 */
export async function explainPunctuation(errors, language, findCharacters) {
  const matches = await findCharacters({
    punctuation: language.punctuation ?? ASCII_PUNCTUATION,
    line: Math.max(1, errors[0].line - MAX_DISTANCE),
    endLine: errors.reduce((last, { endLine }) => Math.max(last, endLine), 0) + MAX_DISTANCE,
  });
  if (!matches?.length) return;
  const matchesByError = Map.groupBy(
    matches,
    (match) =>
      errors.find((error) => isOnErrorLines(error, match)) ??
      errors.find((error) => isNearError(error, match)),
  );
  for (const error of errors) {
    const ownMatches = matchesByError.get(error);
    if (ownMatches) addNoteAndFix(error, ownMatches);
    else if (matches.some((match) => isOnErrorLines(error, match))) error.fixes = [];
  }
}

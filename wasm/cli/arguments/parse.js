// Parses the command line into an invocation.

import fs from 'node:fs';
import { parseArgs } from 'node:util';
import { validateAllowedCodes } from '../../loader/allow.js';
import { LIMIT_NAMES } from '../../loader/options.js';
import { createExclusion } from '../../workspace/settings/exclusion.js';
import { parseLanguageNames } from '../../workspace/settings/settings.js';
import { COMMANDS, COMMON_FLAGS, LANGUAGE_FLAGS } from './table.js';
import { toPosixPath } from '../../workspace/settings/exclusion.js';
import { applySettings } from '../../workspace/settings/options.js';
import { parseWholeNumber } from '../base/call.js';
import { UsageError } from '../base/outcome.js';

/** @import { CheckOptions } from '../../types/index.js' */
/** @import { Invocation, Command, Flag } from '../base/call.js' */

const [CHECK] = COMMANDS;

/** @type {Record<string, Flag>} */
const ALL_FLAGS = Object.assign({}, COMMON_FLAGS, ...COMMANDS.map(({ flags }) => flags));

/** The flags of JHilbert's daemon, which checks the pages of a wiki as they are saved. */
const DAEMON_FLAGS = ['-d', '-p', '-t'];

const WIKI_HINT = `To check a wiki, save its pages as files and run \`proofglass check --wiki DIRECTORY\`, with
--watch to check them again as they change. To check them in the reader's browser, load the
<proof-glass> element: see docs/embedding.md.`;

/**
 * @param {Record<string, Flag>} flags
 * @returns {import('node:util').ParseArgsOptionsConfig}
 */
const toParserOptions = (flags) =>
  Object.fromEntries(
    Object.entries(flags).map(([name, { value, short, multiple = false }]) => [
      name,
      { type: value ? 'string' : 'boolean', multiple, ...(short && { short }) },
    ]),
  );

/**
 * @param {string} word
 * @param {string[]} known
 */
const formatSuggestion = async (word, known) =>
  (await import('../base/suggest.js')).formatSuggestion(word, known);

/**
 * The error message for one flag, or undefined if it is valid.
 * @param {{ name: string, rawName: string, value?: string, inlineValue?: boolean }} given
 * @param {Command} command
 */
async function validateFlag({ name, rawName, value, inlineValue }, command) {
  const allowed = { ...COMMON_FLAGS, ...command.flags };
  if (!Object.hasOwn(allowed, name)) {
    if (DAEMON_FLAGS.includes(rawName)) {
      throw new UsageError(
        `${rawName} is for JHilbert's daemon, and there is no daemon here`,
        WIKI_HINT,
      );
    }
    const known = Object.keys(allowed).map((known) => `--${known}`);
    return `\`${command.name}\` has no flag ${rawName}${await formatSuggestion(rawName, known)}`;
  }
  const { value: valueName, choices } = allowed[name];
  if (!valueName) return value === undefined ? undefined : `${rawName} takes no value`;
  if (!value || (!inlineValue && value.startsWith('--'))) return `${rawName} needs a ${valueName}`;
  if (!choices || choices.includes(value)) return undefined;
  return `${rawName} must be one of ${choices.join(', ')}, not \`${value}\``;
}

/**
 * @param {string[]} args
 * @param {Command} command
 * @param {string} hint
 * @returns {Invocation['flags']}
 */
function parseFlags(args, command, hint) {
  const options = toParserOptions({ ...COMMON_FLAGS, ...command.flags });
  try {
    return parseArgs({ args, options, allowPositionals: true }).values;
  } catch (error) {
    throw new UsageError(/** @type {Error} */ (error).message.replaceAll('\n', ' '), hint);
  }
}

/** @param {string} setting */
function parseLimit(setting) {
  const [name, ...value] = setting.split('=');
  if (LIMIT_NAMES.some((known) => known === name)) {
    return [name, parseWholeNumber(value.join('='), `the limit ${name}`)];
  }
  throw new UsageError(`there is no limit \`${name}\`; the limits are ${LIMIT_NAMES.join(', ')}`);
}

/**
 * @param {string} value
 * @param {string} flag
 */
function parseDirectory(value, flag) {
  if (fs.existsSync(value) && fs.statSync(value).isDirectory()) return toPosixPath(value);
  throw new UsageError(`${flag} ${value} is not a directory`);
}

/**
 * @param {Invocation['flags']} flags
 * @returns {CheckOptions}
 */
function toCheckOptions(flags) {
  const { root, include, allow, strict, language, forbid, exclude, languages, limit = [] } = flags;
  if (strict && flags['no-strict']) throw new UsageError('give --strict or --no-strict, not both');
  const allowError = validateAllowedCodes(allow ?? []);
  if (allowError) throw new UsageError(`--allow: ${allowError}`);
  return {
    ...Object.fromEntries(Object.keys(LANGUAGE_FLAGS).map((name) => [name, flags[name]])),
    root: root && parseDirectory(root, '--root'),
    include: include?.map((/** @type {string} */ value) => parseDirectory(value, '--include')),
    allow,
    strict: flags['no-strict'] ? false : strict,
    language,
    languages: languages && parseLanguageNames(languages.split(',')),
    forbid,
    exclude: exclude && { ...createExclusion(exclude, '.'), isGiven: true },
    limits: Object.fromEntries(limit.map(parseLimit)),
  };
}

/**
 * The error message for the operands, or undefined if they are valid.
 * @param {Pick<Invocation, 'command' | 'named' | 'paths'>} invocation
 */
async function validateOperands({ command, named, paths }) {
  const [minCount, maxCount] = command.count;
  if (!named && paths.length === 0) return 'nothing to check: name a file or a directory';
  if (paths.length < minCount || paths.length > maxCount) {
    return `usage: proofglass ${command.name} [flags] ${command.operands}`;
  }
  if (named || !/^\w+$/.test(paths[0]) || fs.existsSync(paths[0])) return undefined;
  const names = COMMANDS.map(({ name }) => name);
  return `there is no command or file \`${paths[0]}\`${await formatSuggestion(paths[0], names)}`;
}

/**
 * @param {string[]} words
 * @returns {Promise<Invocation>}
 */
export async function parseArguments(words) {
  const args = words[0] === 'help' ? ['--help', ...words.slice(1)] : words;
  // The first pass is lenient, since the command determines which flags are allowed.
  const { values, positionals, tokens } = parseArgs({
    args,
    options: toParserOptions(ALL_FLAGS),
    strict: false,
    tokens: true,
  });
  const first = tokens.find((token) => token.kind !== 'option');
  const found = COMMANDS.find(({ name }) => first?.kind === 'positional' && name === first.value);
  const invocation = {
    command: found ?? CHECK,
    named: Boolean(found),
    paths: positionals.slice(found ? 1 : 0),
  };
  // Metamath's `-. ph` would be read as short flags, of which one is `-h`.
  const negation = tokens.find((token) => token.kind === 'option' && /^\W/.test(token.name));
  if (negation && found?.name === 'find') {
    throw new UsageError('put `--` before a pattern that starts with `-`');
  }
  if (values.help || values.version || values.license) {
    return { ...invocation, flags: values, given: {}, options: {} };
  }

  const hint = `Try \`proofglass ${found ? `${found.name} ` : ''}--help\`.`;
  // These messages are more specific than those of the strict pass.
  for (const token of tokens) {
    const message = token.kind === 'option' && (await validateFlag(token, invocation.command));
    if (message) throw new UsageError(message, hint);
  }
  const flags = parseFlags(args, invocation.command, hint);
  const message = await validateOperands(invocation);
  if (message) throw new UsageError(message, hint);
  const given = toCheckOptions(flags);
  const project = invocation.command.findsSettings ? { options: given } : applySettings(given);
  // `axioms` and `show` explain why a theorem is forbidden, so they ignore the setting.
  if (!invocation.command.flags.forbid) project.options = { ...project.options, forbid: undefined };
  return { ...invocation, flags, given, ...project };
}

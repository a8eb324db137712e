// A parsed command line, which is the argument of every command.

import { UsageError } from './outcome.js';

/** @import { CheckOptions, LanguageInfo } from '../../types/index.js' */

/**
 * @typedef {object} Flag
 * @property {string} help
 * @property {string} [value] The name of its value in the help. Without one it is a boolean.
 * @property {string[]} [choices]
 * @property {string} [short]
 * @property {boolean} [multiple]
 */

/**
 * @typedef {object} Command
 * @property {string} name
 * @property {string} operands
 * @property {[number, number]} count The minimum and maximum number of operands.
 * @property {string} help
 * @property {LanguageInfo['can'][number]} [needs] The capability that a language must have.
 * @property {boolean} [takesPages] Its operand may be a page, whose blocks it then works on.
 * @property {boolean} [findsSettings] It reads the settings of package.json by itself.
 * @property {Record<string, Flag>} flags Beyond the common ones.
 */

/**
 * @typedef {object} Invocation
 * @property {Command} command
 * @property {boolean} named False if the command was left out, and is `check` by default.
 * @property {string[]} paths The operands.
 * @property {Record<string, any>} flags Each is a boolean, a string or a list, as its row says.
 * @property {CheckOptions} given The checker options from the flags.
 * @property {CheckOptions} options `given`, merged over the settings of package.json.
 * @property {string} [forbiddenIn] If `forbid` is a setting: the directory that it is set for.
 */

/**
 * @param {string} text
 * @param {string} what
 */
export function parseWholeNumber(text, what) {
  if (/^\d+(e\d\d?)?$/.test(text)) return Number(text);
  throw new UsageError(`${what} must be a whole number, not \`${text}\``);
}

// From the caller's options to the fields of a request.

import { validateAllowedCodes } from './allow.js';
import { MAX_FILE_SIZE, normalizePath } from './files.js';
import { languageOptions } from './languages.js';

/** @import { CheckOptions, LanguageInfo, Limits } from '../types/index.js' */

/** @type {(keyof Limits)[]} */
export const LIMIT_NAMES = ['fileSize', 'nesting', 'work', 'memory', 'diagnostics'];

/**
 * A mistyped limit must not pass for one that is in force.
 * @param {Partial<Limits>} limits
 */
function getLimitFields(limits) {
  const input = Object.entries(limits).filter(([, value]) => value !== undefined);
  for (const [name, value] of input) {
    if (!LIMIT_NAMES.some((known) => known === name)) {
      throw new TypeError(`there is no limit "${name}"; the limits are ${LIMIT_NAMES.join(', ')}`);
    }
    if (!(value >= 0)) throw new TypeError(`the limit "${name}" must be a number, 0 or more`);
  }
  /** @param {string} name */
  const getMaximum = (name) => (name === 'fileSize' ? MAX_FILE_SIZE : 2 ** 32 - 1);
  return Object.fromEntries(
    input.map(([name, value]) => [name, Math.floor(Math.min(value, getMaximum(name)))]),
  );
}

/**
 * @param {LanguageInfo} language
 * @param {CheckOptions} options
 */
function getLanguageFields(language, options) {
  const fields = Object.entries(language.options ?? {}).map(([name, { choices }]) => {
    const value = options[name];
    if (!choices || value === undefined) return [name, value];
    const [input, all] = [[value].flat().map(String), languageOptions[name].choices ?? []];
    // The others are meant for other languages.
    const own = input.findLast((choice) => choices.includes(choice));
    if (input.every((choice) => all.includes(choice))) return [name, own];
    throw new TypeError(`"${name}" must be one of ${all.join(', ')}`);
  });
  return Object.fromEntries(fields);
}

/**
 * @param {LanguageInfo} language
 * @param {CheckOptions} options
 * @returns {Record<string, unknown>}
 */
export function getOptionFields(language, options) {
  const { strict, root, cwd, forbid, allow = [], include = [], limits = {} } = options;
  if (!Array.isArray(allow)) throw new TypeError('"allow" must be an array of codes');
  if (!Array.isArray(include)) throw new TypeError('"include" must be an array of directories');
  const allowError = validateAllowedCodes(allow);
  if (allowError) throw new TypeError(allowError);
  return {
    allow: strict ? [] : allow,
    strict: Boolean(strict),
    root: root === undefined ? undefined : normalizePath(root),
    cwd: cwd === undefined ? undefined : normalizePath(cwd),
    include: include.map(normalizePath),
    forbid,
    ...getLimitFields(limits),
    ...getLanguageFields(language, options),
  };
}

/**
 * @param {CheckOptions} general
 * @param {CheckOptions} [specific]
 * @returns {CheckOptions}
 */
export function mergeOptions(general, specific = {}) {
  const input = Object.entries(specific).filter(([, value]) => value !== undefined);
  const limits = { ...general.limits, ...specific.limits };
  return { ...general, ...Object.fromEntries(input), limits };
}

// The `proofglass` field of package.json, which the command line, the test helper and the language
// server all read here.

import fs from 'node:fs';
import path from 'node:path';
import { validateAllowedCodes } from '../../loader/allow.js';
import { languageOf, languages } from '../../loader/languages.js';
import { LIMIT_NAMES } from '../../loader/options.js';
import { decode } from '../../loader/text.js';
import { SettingsError } from './error.js';
import { createExclusion } from './exclusion.js';
import { toPosixPath } from './exclusion.js';

/** @import { Limits } from '../../types/index.js' */
/** @import { Exclusion } from './exclusion.js' */

/**
 * Only what the field gives is present. All but `exclude` are options of a checker.
 * @typedef {object} Settings
 * @property {string} [root] An absolute path, with `/` between its segments.
 * @property {string[]} [include] Paths like `root`.
 * @property {string[]} [allow]
 * @property {boolean} [strict]
 * @property {string[]} [forbid]
 * @property {Exclusion} [exclude]
 * @property {string[]} [languages] Their names.
 * @property {Partial<Limits>} [limits]
 */

/**
 * The languages of a list, each by its name or one of its extensions.
 * @param {string[]} words
 * @returns {string[]} Their names.
 */
export function parseLanguageNames(words) {
  const names = languages.map(({ name }) => name);
  return words.map((word) => {
    const lower = word.trim().toLowerCase();
    const name = names.includes(lower) ? lower : languageOf(`a.${lower}`)?.name;
    if (name) return name;
    const known = names.join(', ');
    throw new SettingsError(`there is no language \`${word}\`; the languages are ${known}`);
  });
}

/**
 * @param {unknown} value
 * @returns {value is Record<string, unknown>}
 */
const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/**
 * @param {unknown} value
 * @param {string} name
 * @returns {string[]}
 */
function parseStringList(value, name) {
  if (Array.isArray(value) && value.every((each) => typeof each === 'string' && each)) return value;
  throw new SettingsError(`\`${name}\` must be a list of strings, none of them empty`);
}

/**
 * @param {string} value
 * @param {string} directory
 * @param {string} noun For the error message.
 */
function resolveRoot(value, directory, noun) {
  const root = path.resolve(directory, value);
  if (fs.existsSync(root) && fs.statSync(root).isDirectory()) return toPosixPath(root);
  throw new SettingsError(`${noun} \`${value}\` is not a directory`);
}

/**
 * Validates and normalizes each setting. `directory` contains the package.json.
 * @type {Record<string, (value: unknown, directory: string) => unknown>}
 */
const READERS = {
  root(value, directory) {
    if (typeof value !== 'string') throw new SettingsError('`root` must be a string');
    return resolveRoot(value, directory, 'the root');
  },
  include: (value, directory) =>
    parseStringList(value, 'include').map((root) =>
      resolveRoot(root, directory, 'the included root'),
    ),
  allow(value) {
    const codes = parseStringList(value, 'allow');
    const error = validateAllowedCodes(codes);
    if (error) throw new SettingsError(error);
    return codes;
  },
  strict(value) {
    if (typeof value === 'boolean') return value;
    throw new SettingsError('`strict` must be true or false');
  },
  forbid: (value) => parseStringList(value, 'forbid'),
  exclude: (value, directory) => createExclusion(parseStringList(value, 'exclude'), directory),
  languages(value) {
    const names = parseLanguageNames(parseStringList(value, 'languages'));
    if (names.length > 0) return names;
    throw new SettingsError('`languages` must name at least one language');
  },
  limits(value) {
    if (!isObject(value)) throw new SettingsError('`limits` must be an object');
    for (const [name, limit] of Object.entries(value)) {
      if (!LIMIT_NAMES.some((known) => known === name)) {
        const known = LIMIT_NAMES.join(', ');
        throw new SettingsError(`there is no limit \`${name}\`; the limits are ${known}`);
      }
      if (!Number.isInteger(limit) || Number(limit) < 0) {
        throw new SettingsError(`the limit \`${name}\` must be a whole number`);
      }
    }
    return value;
  },
};

/**
 * @param {unknown} field
 * @param {string} directory
 * @returns {Settings}
 */
function parseSettings(field, directory) {
  if (!isObject(field)) throw new SettingsError('the field `proofglass` must be an object');
  const entries = Object.entries(field).map(([name, value]) => {
    if (Object.hasOwn(READERS, name)) return [name, READERS[name](value, directory)];
    const known = Object.keys(READERS).join(', ');
    throw new SettingsError(`there is no setting \`${name}\`; the settings are ${known}`);
  });
  return Object.fromEntries(entries);
}

/**
 * A file that never mentions Proofglass is not parsed, so its syntax errors are ignored.
 * @param {string} file
 * @returns {unknown} Undefined if it has no such field.
 */
function readSettingsField(file) {
  if (!fs.existsSync(file) || !fs.statSync(file).isFile()) return undefined;
  const { text } = decode(fs.readFileSync(file));
  return text.includes('"proofglass"') ? JSON.parse(text).proofglass : undefined;
}

/**
 * The candidate package.json paths for a directory, nearest first.
 * @param {string} directory
 */
export function listSettingsFiles(directory) {
  const files = [];
  for (let ancestor = path.resolve(directory); ; ancestor = path.dirname(ancestor)) {
    files.push(path.join(ancestor, 'package.json'));
    if (ancestor === path.dirname(ancestor)) return files;
  }
}

/**
 * The nearest package.json that has settings, in the directory or above it.
 * @param {string} directory
 * @returns {{ file: string, settings: Settings } | undefined}
 * @throws {SettingsError} Its message starts with the file's path.
 */
export function findSettings(directory) {
  for (const file of listSettingsFiles(directory)) {
    try {
      const field = readSettingsField(file);
      if (field !== undefined) return { file, settings: parseSettings(field, path.dirname(file)) };
    } catch (cause) {
      throw new SettingsError(`${file}: ${/** @type {Error} */ (cause).message}`, { cause });
    }
  }
  return undefined;
}

/**
 * The settings that apply in a directory.
 * @param {string} directory
 * @returns {Settings}
 * @throws {SettingsError}
 */
export const readSettings = (directory) => findSettings(directory)?.settings ?? {};

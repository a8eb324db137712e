// The language table, which is generated from src/languages/*/language.json, and lookups in it.

import { languages } from '../../dist/languages/table.js';

export { languages, templates } from '../../dist/languages/table.js';

/** @import { CheckOptions, LanguageInfo, LanguageOption } from '../types/index.js' */

/**
 * The options of all languages. Where several share a name, it has the choices of them all, and
 * each language takes those that are its own.
 * @type {Record<string, LanguageOption>}
 */
export const languageOptions = {};
for (const [name, option] of languages.flatMap(({ options = {} }) => Object.entries(options))) {
  const shared = languageOptions[name];
  languageOptions[name] = shared
    ? {
        ...shared,
        choices: [...(shared.choices ?? []), ...(option.choices ?? [])],
        help: `${shared.help}, or ${option.help}`,
      }
    : option;
}

/**
 * @param {string} path
 * @param {string[]} [endings] In lower case.
 */
export function hasExtension(path, endings = []) {
  const lower = path.toLowerCase();
  return endings.some((extension) => lower.endsWith(extension));
}

/**
 * @param {LanguageInfo} language
 * @param {CheckOptions} options
 */
const isSelected = (language, options) =>
  Object.entries(language.options ?? {}).some(([name, option]) => option.selects && options[name]);

/**
 * The language of a path, going by the options and then by its extension.
 * @param {string} path
 * @param {CheckOptions} [options]
 */
export function languageOf(path, options = {}) {
  if (options.language) return languages.find(({ name }) => name === options.language);
  return (
    languages.find((language) => hasExtension(path, language.endings)) ??
    languages.find((language) => language.paths?.test(path) || isSelected(language, options))
  );
}

// The optional key `playground` of a language.json. Every pattern is a regular expression.

import { languageOf } from '../../../wasm/loader/languages.js';

/**
 * @typedef {object} LocatorRule Derives the locator by which one file imports another.
 * @property {string} path Matches the imported file's whole path.
 * @property {string} locator The replacement for `path`, such as `$1`.
 * @property {'directory' | 'ancestor'} [relativeTo] Matches `path` from the importing file's
 *   directory, or from the two files' common ancestor. By default, from the workspace's root.
 * @property {Record<string, string>} [replace] Substrings to replace in the locator.
 */

/**
 * @typedef {object} TemplateVariant The first that applies overrides the language's `template`.
 * @property {string} path Matches the new file's path.
 * @property {string} [imports] Matches the text of an importable file. `{{locator}}` in `lines` is
 *   then that file's locator, and `{{NAME}}` is the pattern's named group.
 * @property {string[]} [lines] By default, the language's `template`.
 */

/**
 * @typedef {object} PlaygroundData
 * @property {{ prefix: string, valid?: string, rules: LocatorRule[] }} [locators] `prefix` matches
 *   a line up to the cursor, and captures the typed part of a locator. `valid` matches any locator.
 * @property {TemplateVariant[]} [templateVariants]
 * @property {{ path: string, before: string, after: string }} [templateWrapper] Surrounds the
 *   template of a file whose path matches.
 * @property {string} [theoremLine] Matches the first line of a theorem.
 */

/**
 * @param {string} path
 * @param {{ name: string, playground?: object }} [language]
 * @returns {PlaygroundData}
 */
export const getLanguageData = (path, language = languageOf(path)) => language?.playground ?? {};

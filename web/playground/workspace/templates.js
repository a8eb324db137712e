// The initial text of a new file, from its language.json.

import { languageOf, templates } from '../../../wasm/loader/languages.js';
import { decode } from '../../../wasm/loader/text.js';
import { getLanguageData } from './language-data.js';
import { listLocators } from './locators.js';

/** @import { Files } from './workspace.js' */

/**
 * The placeholder values from the first file that `path` can import and that matches `pattern`.
 * @param {string} pattern
 * @param {string} path
 * @param {Files} files
 * @returns {Record<string, string> | undefined}
 */
function findImport(pattern, path, files) {
  for (const [locator, target] of listLocators(getLanguageData(path), path, files.keys())) {
    const match = new RegExp(pattern).exec(decode(files.get(target)?.contents ?? '').text);
    if (match) return { ...match.groups, locator };
  }
  return undefined;
}

/**
 * @param {string} path
 * @param {Files} files The workspace's other files.
 */
export function createTemplate(path, files) {
  const { templateVariants = [], templateWrapper: wrapper } = getLanguageData(path);
  let text = templates[languageOf(path)?.name ?? ''] ?? '';
  for (const { path: pattern, imports, lines } of templateVariants) {
    if (!new RegExp(pattern).test(path)) continue;
    const values = imports ? findImport(imports, path, files) : {};
    if (!values) continue;
    if (lines) text = `${lines.join('\n')}\n`.replace(/\{\{(\w+)\}\}/g, (_, name) => values[name]);
    break;
  }
  return wrapper && new RegExp(wrapper.path).test(path)
    ? wrapper.before + text + wrapper.after
    : text;
}

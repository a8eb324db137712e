// The languages as the package exports them: each row of the table, with the URL of its module.

import * as table from './loader/languages.js';
import { getModuleUrl } from './loader/modules.js';

export { hasExtension } from './loader/languages.js';

/** @type {import('./types/index.js').Language[]} */
export const languages = table.languages.map((row) => ({
  ...row,
  wasm: () => getModuleUrl(row.name),
}));

/** @type {typeof import('./types/index.js').languageOf} */
export function languageOf(path, options) {
  const row = table.languageOf(path, options);
  return row && languages.find(({ name }) => name === row.name);
}

// The modules stand beside embed.js.

import { MODULE_URLS } from '../../dist/languages/embed-modules.js';

/** @param {string} language */
export const getModuleUrl = (language) => MODULE_URLS[language]();

/**
 * The same, but with the help for writing proofs, which the first JHilbert module lacks.
 * @param {string} language
 */
export const getAssistModuleUrl = (language) =>
  language === 'jhilbert'
    ? new URL('./jhilbert-assist.wasm', import.meta.url)
    : getModuleUrl(language);

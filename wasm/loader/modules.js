// The URLs of the package's WebAssembly modules.

import { MODULE_URLS } from '../../dist/languages/modules.js';

/** @param {string} language */
export const getModuleUrl = (language) => MODULE_URLS[language]();

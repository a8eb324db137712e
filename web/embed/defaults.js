// The settings that the page gives all its blocks.

import { parsePageSettings } from '../../wasm/pages/markup.js';

export const getPageDefaults = () =>
  parsePageSettings(document.querySelector('meta[name=proofglass]')?.getAttribute('content') ?? '');

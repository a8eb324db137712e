// The options that a build checked the page under, from wasm/render/build-options.js.

import { TAG } from '../../wasm/pages/markup.js';

/** @import { CheckOptions } from '../../wasm/types/index.js' */

/**
 * They hold for every block of the page, as they did in the build. `root` is the default of the
 * block setting, a URL path.
 * @returns {CheckOptions | undefined} Undefined if the page has no rendered block.
 */
export function getBuildOptions() {
  const json = document.querySelector(`${TAG}[data-build]`)?.getAttribute('data-build');
  return json ? JSON.parse(json) : undefined;
}

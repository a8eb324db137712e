// Puts a <proof-glass> around each fenced block that a site generator has left in the page.

import { includeGutter } from '../../wasm/pages/listing.js';
import {
  SETTINGS,
  TAG,
  getFenceSettings,
  isOn,
  isSolution,
  isUnchecked,
  isLanguageEnabled,
  findPre,
} from '../../wasm/pages/markup.js';
import { getPageDefaults } from './defaults.js';

/** @param {Element} pre */
function isTaken(pre) {
  const element =
    pre.closest(TAG) ?? pre.previousElementSibling?.querySelector(`${TAG}:last-child`);
  return element && findPre(element) === pre;
}

/** @param {Element} top */
function upgradeFence(top) {
  for (const pre of top.matches('pre') ? [top] : top.querySelectorAll('pre')) {
    if (!pre.isConnected || isTaken(pre)) continue;
    const settings = getFenceSettings(pre, (word) => isLanguageEnabled(word, getPageDefaults()));
    if (!settings || isUnchecked({ ...getPageDefaults(), ...settings })) continue;
    const element = document.createElement(TAG);
    for (const name of SETTINGS) if (name in settings) element.setAttribute(name, settings[name]);
    element.hidden = isOn(settings.hidden) || isSolution(settings);
    const listing = /** @type {Element} */ (includeGutter(pre));
    listing.before(element);
    element.append(listing);
  }
}

/** Sites that change pages without loading them bring new fences at any time. */
export function observeFences() {
  upgradeFence(document.documentElement);
  new MutationObserver((records) => {
    for (const node of records.flatMap((record) => [...record.addedNodes])) {
      if (node instanceof Element) upgradeFence(node);
    }
  }).observe(document, { childList: true, subtree: true });
}

// In a page that no build has checked, marks what looks like a block but was not read as one.

import { isCodeAllowed } from '../../wasm/loader/allow.js';
import {
  TAG,
  isOn,
  isLanguageEnabled,
  parseAllowedCodes,
  findPre,
} from '../../wasm/pages/markup.js';
import { findSuspects } from '../../wasm/pages/unread.js';
import { h, formatMessage } from '../shared/dom.js';
import { getBuildOptions } from './build-options.js';
import { getPageDefaults } from './defaults.js';
import styles from './embed.css';
import { adoptStyles } from './styles.js';

/**
 * @param {string} message
 * @param {'error' | 'warning'} severity
 */
function createNotice(message, severity) {
  const notice = h('div', { 'data-proofglass-unread': true });
  const root = notice.attachShadow({ mode: 'open' });
  adoptStyles(root, styles);
  const text = h('span', { class: 'pg-verdict', 'data-tone': severity }, formatMessage(message));
  const bar = h('div', 'pg-bar', text, h('code', 'pg-muted', 'unread-block'));
  root.append(h('div', { class: 'pg-frame', role: 'note' }, bar));
  return notice;
}

/** Call it once the page's fences are in elements. */
export function showUnreadNotices() {
  const settings = getPageDefaults();
  if (getBuildOptions() || isOn(settings['no-check'])) return;
  const options = { allow: parseAllowedCodes(settings.allow), strict: isOn(settings.strict) };
  const severity = isCodeAllowed(options, 'unread-block') ? 'warning' : 'error';
  const elements = document.querySelectorAll(TAG);
  const holders = new Set(Array.from(elements, (element) => findPre(element) ?? element));
  const suspects = findSuspects(document, holders, (word) => isLanguageEnabled(word, settings));
  // One notice for each listing or paragraph. A child of a block would not be displayed.
  const messages = new Map(
    suspects.map(({ node, message }) => {
      const element = node instanceof Element ? node : /** @type {Element} */ (node.parentNode);
      const anchor = element.closest(TAG) ?? element.closest('pre, p') ?? node;
      return [/** @type {ChildNode} */ (anchor), message];
    }),
  );
  for (const [anchor, message] of messages) anchor.before(createNotice(message, severity));
}

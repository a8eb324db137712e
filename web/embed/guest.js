// A block's manners in somebody else's site, before the checker has come and after.

import scheme from './scheme.css';
import { adoptStyles } from './styles.js';

const NOTICE_MILLISECONDS = 1500;

/** @param {Event} event */
const stopPropagation = (event) => event.stopPropagation();

/**
 * A site cannot see into a shadow root, so it would take typing there for its shortcuts.
 * @param {ShadowRoot} root
 */
export function isolateKeyEvents(root) {
  for (const type of ['keydown', 'keypress', 'keyup']) root.addEventListener(type, stopPropagation);
}

export const trackColorScheme = () => adoptStyles(document, scheme);

/**
 * @param {string} text
 * @param {Element} button It says for a moment how that went.
 */
export async function copyText(text, button) {
  try {
    await navigator.clipboard.writeText(text);
    button.textContent = 'Copied';
  } catch {
    button.textContent = 'Not allowed to copy'; // such as on a page that is not served securely
  }
  setTimeout(() => (button.textContent = 'Copy'), NOTICE_MILLISECONDS);
}

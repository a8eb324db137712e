// Runs before the first paint: applies the stored theme, and reports a failed start.

import { getBrowserError } from '../shared/browsers.js';

try {
  const theme = localStorage.getItem('proofglass.theme');
  if (theme) document.documentElement.dataset.theme = theme;
} catch {
  // Storage is blocked, so the system's theme applies.
}

/** @param {string} message */
function showFailure(message) {
  const splash = document.getElementById('splash');
  if (!splash) {
    if (document.readyState !== 'loading') return;
    addEventListener('DOMContentLoaded', () => showFailure(message));
    return;
  }
  splash.textContent = message;
  splash.dataset.failed = '';
  document.documentElement.dataset.status = 'error';
}

/** @param {ErrorEvent} event */
function showError({ target, message }) {
  const reason = target instanceof HTMLScriptElement ? `could not load ${target.src}` : message;
  if (!reason) return;
  showFailure(`The playground could not start: ${reason}. Reload the page to try again.`);
}

const tooOld = getBrowserError();
if (tooOld) showFailure(tooOld);
else addEventListener('error', showError, true);

// The embed's entry: defines <proof-glass>, and makes one of each fenced block in the page.

import { TAG } from '../../wasm/pages/markup.js';
import { getBrowserError } from '../shared/browsers.js';
import { ProofGlass, isUnsupported } from './element.js';
import { observeFences } from './fences.js';
import { trackColorScheme } from './guest.js';
import { waitForParsing, retryDownloads } from './page.js';
import { showUnreadNotices } from './unread-notices.js';

// A page may load the script twice, and a server that renders pages may load it without a DOM.
if (globalThis.customElements && !customElements.get(TAG)) {
  const reason = getBrowserError();
  if (!reason) trackColorScheme();
  customElements.define(TAG, reason ? isUnsupported(reason) : ProofGlass);
  addEventListener('online', retryDownloads);
  waitForParsing().then(observeFences).then(showUnreadNotices);
}

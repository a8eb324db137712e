// Everything that the embed fetches, apart from its own code.

import { resolveBelowRoot } from '../../wasm/pages/locate.js';

const TIMEOUT_MILLISECONDS = 60_000;
const BYTES_SNIFFED = 4096;

/** Some hosts say "forbidden" of a file that they do not have. */
const ABSENT = [403, 404, 410];

/**
 * A page is checked again at each edit, and must not fetch again each time.
 * @type {Map<string, Promise<Uint8Array | undefined>>}
 */
const downloads = new Map();

/** `fetch` rejected with no status: a CORS or network error. */
class Unreachable extends Error {}

/**
 * Many sites respond to an unknown path with a fallback page and status 200. Neither heuristic
 * is enough alone: some servers call every file HTML, and a wiki page may start with a tag.
 * @param {Response} response
 * @param {Uint8Array} bytes
 */
function isFallbackPage(response, bytes) {
  const start = new TextDecoder().decode(bytes.subarray(0, BYTES_SNIFFED));
  const firstTag = start.replace(/<!--[^]*?-->|<\?xml.*?>/g, '').trimStart();
  if (/^<(!doctype|html|head|body|meta|title|link|script)[\s>]/i.test(firstTag)) return true;
  const isCalledHtml = /html/i.test(response.headers.get('content-type') ?? '');
  const hasMarkup = /^\s*</.test(start) || /^[^#\n]*<\/[a-z]\w*>/im.test(start);
  return isCalledHtml && hasMarkup && !/<jh[\s>]/i.test(new TextDecoder().decode(bytes));
}

/**
 * @param {string} url
 * @param {RequestInit} init
 * @param {Error} error What `fetch` threw.
 */
function describeFailure(url, init, error) {
  if (error.name !== 'TypeError') return new Error(`could not load ${url}: no answer came in time`);
  const causes = ['the network failed'];
  if (new URL(url).origin !== self.origin) {
    causes.push('the server sent no `Access-Control-Allow-Origin` header (CORS)');
  }
  if (init.redirect === 'error') causes.push('it redirected the request');
  if (init.mode === 'same-origin') causes.push('the server redirected to another origin');
  return new Unreachable(`could not load ${url}: ${causes.join(', or ')}`);
}

/**
 * @param {string} url
 * @param {RequestInit} init
 */
async function sendRequest(url, init) {
  /** @type {(error: Error) => never} */
  const throwFailure = (error) => {
    throw describeFailure(url, init, error);
  };
  const signal = AbortSignal.timeout(TIMEOUT_MILLISECONDS);
  const response = await fetch(url, { ...init, signal }).catch(throwFailure);
  if (ABSENT.includes(response.status)) return undefined;
  if (!response.ok) throw new Error(`could not load ${url}: HTTP status ${response.status}`);
  const bytes = new Uint8Array(await response.arrayBuffer().catch(throwFailure));
  return isFallbackPage(response, bytes) ? undefined : bytes;
}

/**
 * @param {string} url
 * @param {RequestInit} [init]
 * @returns {Promise<Uint8Array | undefined>} Nothing if there is no such file.
 */
export function downloadFile(url, init = {}) {
  const key = JSON.stringify([url, init]);
  const bytes = downloads.get(key) ?? sendRequest(url, init);
  downloads.set(key, bytes);
  bytes.catch(() => downloads.delete(key));
  return bytes;
}

/** Makes `downloadFile` request again the files that were not found. */
export async function invalidateMissingDownloads() {
  for (const [key, bytes] of downloads) {
    if (!(await bytes.catch(() => undefined))) downloads.delete(key);
  }
}

/** The files that a locator may stand for, in the order in which the checker requests them. */
const INTERFACE_ENDINGS = ['.jhi', '.JHI', '.jhl'];

/** As in `Interface/S/e/t/Set theory`. */
const IN_WIKI_DUMP = /^(User )?interface\/.*(?<!\.(jh[il]|wiki))$/i;

/**
 * Whether the interface at a URL exists under another of its extensions.
 * @param {string} url
 * @param {RequestInit} init
 */
async function hasOtherForm(url, init) {
  const own = INTERFACE_ENDINGS.find((ending) => url.endsWith(ending));
  if (!own) return false;
  for (const ending of INTERFACE_ENDINGS.filter((each) => each !== own)) {
    const other = url.slice(0, -own.length) + ending;
    if (await downloadFile(other, init).catch(() => undefined)) return true;
  }
  return false;
}

/**
 * The file that a locator names. The browser follows a redirect only within the page's own origin;
 * for a root elsewhere it cannot be told where to stop, so it follows none.
 * @param {string} root
 * @param {string} path
 */
export async function downloadBelow(root, path) {
  const url = root && resolveBelowRoot(root, path);
  if (!url) return undefined;
  const isOwn = new URL(root).origin === self.origin;
  /** @type {RequestInit} */
  const init = isOwn ? { mode: 'same-origin' } : { redirect: 'error' };
  try {
    return await downloadFile(url, init);
  } catch (error) {
    // Many hosts leave the CORS header off a "not found", which then looks like a failure.
    const mayBeAbsent = !isOwn && error instanceof Unreachable;
    // After a path in the layout of a wiki dump, the checker requests the page as a .wiki file.
    if (mayBeAbsent && IN_WIKI_DUMP.test(path)) return undefined;
    if (mayBeAbsent && (await hasOtherForm(url, init))) return undefined;
    throw error;
  }
}

// The oldest browsers that work, and how an older one is recognised. docs/browsers.md derives them.
//
// A bundle for the browser passes `TARGETS` to esbuild. An entry calls `getBrowserError` before all else:
// given a sentence, it shows that beside the text as written, and checks nothing. No built-in needs
// a polyfill, since every browser that can draw our colours has them all.

export const OLDEST = { chrome: 123, edge: 123, firefox: 125, safari: 17.5, ios: 17.5 };

/** For esbuild's `target`, in scripts and style sheets alike. */
export const TARGETS = /* @__PURE__ */ Object.entries(OLDEST).map((entry) => entry.join(''));

/** A module whose one function type returns a 128-bit vector. */
const SIMD_MODULE = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 0, 1, 0x7b];

/**
 * The latest arrivals among the features that we use, each with a test for it.
 * @type {Record<string, () => unknown>}
 */
const FEATURES = {
  'WebAssembly with SIMD': () => WebAssembly.validate(new Uint8Array(SIMD_MODULE)),
  'Map.groupBy': () => Map.groupBy,
  'Object.groupBy': () => Object.groupBy,
  'URL.canParse': () => URL.canParse,
  'Promise.withResolvers': () => Promise.withResolvers,
  'AbortSignal.timeout': () => AbortSignal.timeout,
  toWellFormed: () => ''.toWellFormed,
  toSorted: () => [].toSorted,
  toReversed: () => [].toReversed,
  findLast: () => [].findLast,
  adoptedStyleSheets: () => document.adoptedStyleSheets,
  popovers: () => HTMLElement.prototype.togglePopover,
  'light-dark()': () => CSS.supports('color', 'light-dark(red, red)'),
};

/** @param {string} feature */
function isMissing(feature) {
  try {
    return !FEATURES[feature]();
  } catch {
    return true; // even the object that would have it is missing
  }
}

/** @returns {string | undefined} What to tell the reader, if this browser will not do. */
export function getBrowserError() {
  const missing = Object.keys(FEATURES).filter(isMissing);
  if (missing.length === 0) return undefined;
  const { chrome, firefox, safari } = OLDEST;
  return (
    `This browser cannot check proofs: it lacks ${missing.slice(0, 3).join(', ')}` +
    `${missing.length > 3 ? ' and more' : ''}. Proofglass needs at least ` +
    `Chrome or Edge ${chrome}, Firefox ${firefox} or Safari ${safari}, with WebAssembly turned on.`
  );
}

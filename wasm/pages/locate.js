// Where a page's files are, as URLs. Nothing here touches the network or the disk.

const TOP =
  'from the top of the site, which in the sources may be a `static` or `public` directory';

export const ROOT_ADVICE = `a page looks for files beside itself unless \`root\` is set; if the site has them elsewhere, set it ${TOP}, as in \`#| proofglass root=/proofs/\``;

export const SRC_ADVICE = `if the site has it elsewhere, give its path ${TOP}`;

/**
 * With pretty URLs `guide/page.md` becomes `guide/page/`, and what lay beside it is one directory up.
 * @param {string} pageUrl
 * @returns {string | undefined} That directory, if the page's URL is of this form.
 */
export function getParentDirectory(pageUrl) {
  if (!/^https?:/.test(pageUrl)) return undefined;
  const isPretty = /[^/]\/(index\.html?)?$/.test(new URL(pageUrl).pathname);
  return isPretty ? new URL('..', pageUrl).href : undefined;
}

/**
 * The directory that locators are looked for in.
 * @param {string | undefined} root The setting.
 * @param {string} base The page's URL.
 */
export function resolveRoot(root, base) {
  const url = new URL(root || '.', base);
  url.search = url.hash = '';
  if (!url.pathname.endsWith('/')) url.pathname += '/';
  return url.href;
}

/**
 * The URL of a path below a root. Every character of a path stands for itself, so `%2e`, `?`, `#`
 * and `:` are only parts of a name. A server may take a backslash for a slash, so none is sent.
 * @param {string} root From `resolveRoot`.
 * @param {string} path
 * @returns {string | undefined} Nothing for a path that would leave the root.
 */
export function resolveBelowRoot(root, path) {
  const segments = path.split('/');
  if (segments.some((segment) => /^\.{0,2}$|\\/.test(segment))) return undefined;
  return root + segments.map(encodeURIComponent).join('/');
}

/**
 * The name of the file at a URL: its path below the root, or else its last segment.
 * @param {string} root From `resolveRoot`.
 * @param {string} url
 */
export function getFileName(root, url) {
  const bare = url.replace(/[?#].*/, '');
  const encoded = bare.slice(bare.startsWith(root) ? root.length : bare.lastIndexOf('/') + 1);
  try {
    return decodeURIComponent(encoded);
  } catch {
    return encoded; // a "%" that encodes nothing
  }
}

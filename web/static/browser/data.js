// Loads the files that lie beside the pages. A page that is opened from disk may not fetch, so
// each is a classic script, which leaves its value on its own element.

/** Where the page's script is: the top of the site. */
const SITE_ROOT = new URL('.', /** @type {HTMLScriptElement} */ (document.currentScript).src);

/** @type {Map<string, Promise<any>>} */
const loaded = new Map();

/** @param {string} name A URL from the top of the site. */
export const resolveUrl = (name) => new URL(name, SITE_ROOT).href;

/** @param {string} name */
export function loadScript(name) {
  const value =
    loaded.get(name) ??
    new Promise((resolve, reject) => {
      const script = Object.assign(document.createElement('script'), {
        src: resolveUrl(name),
        value: undefined,
      });
      script.onload = script.onerror = () => {
        script.remove();
        if (script.value !== undefined) return resolve(script.value);
        loaded.delete(name); // the reader may try again
        reject(new Error(`could not load ${name.replace(/\?.*/, '')}`));
      };
      document.head.append(script);
    });
  loaded.set(name, value);
  return value;
}

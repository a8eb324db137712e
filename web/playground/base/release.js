// The page's side of the service worker in offline/.

/** Absent where the page is not served securely. */
const container = /** @type {ServiceWorkerContainer | undefined} */ (navigator.serviceWorker);

/** @param {() => void} onNewRelease Called when this page is no longer the latest. */
export function registerServiceWorker(onNewRelease) {
  container?.addEventListener('message', ({ data }) => {
    if (data.release !== document.documentElement.dataset.release) onNewRelease();
  });
  container?.startMessages();
  container
    ?.register('offline.js')
    .then((registration) => {
      document.addEventListener('visibilitychange', () => {
        if (!document.hidden) registration.update().catch(() => {});
      });
    })
    .catch(() => {}); // the page works without it, only not offline
}

/** @type {Set<string>} */
const cached = new Set();

/**
 * Asks the service worker to cache `url`, which may have been fetched before it was installed.
 * @param {string} url
 */
export function cacheOffline(url) {
  if (cached.has(url)) return;
  cached.add(url);
  container?.ready.then(({ active }) => active?.postMessage({ keep: url }));
}

/**
 * A sentence to follow the message of a failed load, if the network is the cause.
 * @param {string} message
 * @param {string} subject
 */
export const getOfflineHint = (message, subject) =>
  /^could not load .*: (?!HTTP status)/.test(message)
    ? `. You seem to be offline. ${subject} is downloaded when first used, and works offline after that`
    : '';

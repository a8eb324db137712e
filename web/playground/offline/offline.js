// The service worker. The page is fetched network-first, so a reload picks up a new release.
// Every other file has a content hash in its name, and is served cache-first.

/* global RELEASE */

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

/** Several copies of the site may share an origin. */
const CACHE_PREFIX = `proofglass ${worker.registration.scope} `;
const CACHE = CACHE_PREFIX + RELEASE.id;

/** After this timeout, the cached page is served. */
const NETWORK_TIMEOUT = 3000;

/** @param {string} path */
const resolveUrl = (path) => new URL(path, location.href).href;
const PAGE = resolveUrl('./');
const PAGE_URLS = [PAGE, resolveUrl('index.html')];
const ASSETS = resolveUrl('assets/');

/** @param {string} url */
const stripHash = (url) => url.replace(/-\w+(\.\w+)$/, '$1');

const listOwnCaches = async () =>
  (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX));

/** @param {string} url */
async function cacheAsset(url) {
  const cache = await caches.open(CACHE);
  if (await cache.match(url)) return;
  const known = await caches.match(url);
  await (known ? cache.put(url, known) : cache.add(url));
}

/**
 * This release's page. A host may serve it at only one of its two addresses, and redirect or
 * reject the other.
 */
async function fetchPage() {
  for (const address of PAGE_URLS) {
    const response = await fetch(address, { cache: 'no-cache' }).catch(() => undefined);
    const text = response?.ok ? await response.text() : '';
    // A copy, since a browser will not navigate to a response that came by a redirect.
    if (text.includes(RELEASE.id)) return new Response(text, { headers: response?.headers });
  }
  throw new Error('not this release');
}

/** Caches the core assets, and the new versions of those that earlier releases cached. */
async function installRelease() {
  const used = new Set();
  for (const name of await listOwnCaches()) {
    for (const { url } of await (await caches.open(name)).keys()) used.add(stripHash(url));
  }
  const extras = RELEASE.onDemand.map(resolveUrl).filter((url) => used.has(stripHash(url)));
  await Promise.all([...RELEASE.core.map(resolveUrl), ...extras].map(cacheAsset));

  const page = await fetchPage();
  await (await caches.open(CACHE)).put(PAGE, page);
  await worker.skipWaiting();
}

/** The release before this one stays, for tabs that still show it. */
async function activateRelease() {
  const earlier = (await listOwnCaches()).filter((name) => name !== CACHE);
  await Promise.all(earlier.slice(0, -1).map((name) => caches.delete(name)));
  await worker.clients.claim();
  for (const client of await worker.clients.matchAll()) client.postMessage({ release: RELEASE.id });
}

/** @param {Request} request */
async function respondWithPage(request) {
  const cached = await caches.match(PAGE, { cacheName: CACHE, ignoreVary: true });
  const fresh = fetch(request, { cache: 'no-cache' });
  if (!cached) return fresh;
  return Promise.race([
    fresh.then((response) => (response.status < 400 ? response : cached)).catch(() => cached),
    new Promise((resolve) => setTimeout(resolve, NETWORK_TIMEOUT, cached)),
  ]);
}

/** @param {Request} request */
const respondWithAsset = async (request) =>
  (await caches.match(request.url, { ignoreVary: true })) ?? fetch(request);

worker.addEventListener('install', (event) => event.waitUntil(installRelease()));
worker.addEventListener('activate', (event) => event.waitUntil(activateRelease()));

// The page reports URLs that loaded successfully, so an error page is never cached as a module.
worker.addEventListener('message', (event) => {
  if (RELEASE.onDemand.includes(event.data.keep)) {
    event.waitUntil(cacheAsset(resolveUrl(event.data.keep)).catch(() => {}));
  }
});

worker.addEventListener('fetch', (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/s, '');
  if (request.method !== 'GET') return;
  if (PAGE_URLS.includes(address)) event.respondWith(respondWithPage(request));
  else if (address.startsWith(ASSETS)) event.respondWith(respondWithAsset(request));
});

export {};

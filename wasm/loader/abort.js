// Giving way to an AbortSignal.

const YIELD_INTERVAL_MS = 40;

/**
 * Waits for something, unless the signal comes first.
 * @template T
 * @param {T | Promise<T>} awaited
 * @param {AbortSignal} [signal]
 * @returns {Promise<T>}
 */
export function raceWithSignal(awaited, signal) {
  return new Promise((resolve, reject) => {
    const onAbort = () => reject(signal?.reason);
    if (signal?.aborted) onAbort();
    signal?.addEventListener('abort', onAbort);
    Promise.resolve(awaited)
      .then(resolve, reject)
      .finally(() => signal?.removeEventListener('abort', onAbort));
  });
}

/**
 * Gives the function to await between slices of work. Now and then it lets timers and events run,
 * since nothing else could abort the signal.
 * @param {AbortSignal} [signal]
 */
export function createYielder(signal) {
  let lastYield = performance.now();
  return async () => {
    if (performance.now() - lastYield > YIELD_INTERVAL_MS) {
      // The first call may resolve before the event loop has run the timers that are due.
      await yieldToEventLoop();
      await yieldToEventLoop();
      lastYield = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/**
 * Resolves in a later task, after pending messages and I/O. Browsers delay a nested `setTimeout` by
 * 4 ms, and by a second in a background tab, but do not delay a message. Node takes 30 ms to load
 * what a message needs.
 * @returns {Promise<void>}
 */
export function yieldToEventLoop() {
  if ('setImmediate' in globalThis)
    return new Promise((resolve) => /** @type {any} */ (globalThis).setImmediate(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

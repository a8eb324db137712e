// Scheduling of asynchronous tasks.

/**
 * Serializes the runs of `work`. Any number of calls during a run cause one more run.
 * @param {() => Promise<unknown>} work
 * @param {{ isImmediate?: boolean }} [how] By default, whatever asks in the same task shares the run.
 * @returns {() => Promise<void>} Settles when no run is left.
 */
export function coalesce(work, { isImmediate = false } = {}) {
  /** @type {Promise<void> | undefined} */
  let running;
  let requested = false;
  async function runPending() {
    try {
      if (!isImmediate) await undefined;
      while (requested) {
        requested = false;
        await work();
      }
    } finally {
      running = undefined;
    }
  }
  return () => {
    requested = true;
    return (running ??= runPending());
  };
}

/** Returns a function that runs tasks one at a time, in call order. */
export function createTaskQueue() {
  /** @type {Promise<unknown>} */
  let last = Promise.resolve();
  /**
   * @template T
   * @param {() => Promise<T>} task
   */
  return (task) => {
    const result = last.then(task);
    last = result.catch(() => {});
    return result;
  };
}

/**
 * Limits `draw` to one call per animation frame.
 * @param {() => unknown} draw
 */
export const throttleToFrames = (draw) =>
  coalesce(() => new Promise(requestAnimationFrame).then(draw));

/** @param {unknown} error */
export const getErrorMessage = (error) =>
  error instanceof Error ? error.message || error.name : String(error);

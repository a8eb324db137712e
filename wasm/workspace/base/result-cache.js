// Results by path. Each is valid until a path that it has read changes, whether that existed or not.

/** @typedef {{ consulted: Set<string> | undefined }} Result `consulted` is undefined if it is unknown. */

/** @param {Result} result @param {string} path */
export const dependsOn = ({ consulted }, path) => consulted?.has(path) ?? true;

/**
 * @template {Result} T
 * @extends {Map<string, T>}
 */
export class ResultCache extends Map {
  /**
   * For each running computation, the paths that have changed since it started.
   * @type {Set<string[]>}
   */
  #pending = new Set();
  /** Increases at each change, so that a long call can detect one. */
  version = 0;

  /** @param {string} changedPath */
  invalidate(changedPath) {
    this.version++;
    for (const changes of this.#pending) changes.push(changedPath);
    for (const [path, result] of this) if (dependsOn(result, changedPath)) this.delete(path);
  }

  /**
   * Caches the result unless one of its inputs changed during the computation.
   * @param {string} path
   * @param {() => Promise<T>} compute
   * @param {() => boolean} isValid A further condition for caching it.
   */
  async update(path, compute, isValid) {
    /** @type {string[]} */
    const changes = [];
    this.#pending.add(changes);
    const result = await compute().finally(() => this.#pending.delete(changes));
    if (isValid() && !changes.some((changed) => dependsOn(result, changed))) this.set(path, result);
    return result;
  }
}

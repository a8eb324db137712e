// Astro renders the Markdown of a content collection outside its bundler, with two consequences.

import { randomUUID } from 'node:crypto';
import path from 'node:path';
import process from 'node:process';

/**
 * Astro caches such a page until its text or the JSON of the configuration changes, and takes no
 * other dependencies. As the plugin's `toJSON`, this makes each run check the pages again.
 */
export const createAstroCacheKey = () =>
  path.parse(process.argv[1] ?? '').name === 'astro' ? randomUUID() : undefined;

const setFailureStatus = () => void (process.exitCode ||= 1);

/** Astro only logs what the plugin throws, publishes the page empty, and calls `process.exit(0)`. */
export function failAstroBuild() {
  process.off('exit', setFailureStatus).on('exit', setFailureStatus);
}

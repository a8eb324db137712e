/** The Node entry: everything of the browser's, and files on disk. */
import type { Resolver } from './index.js';

export * from './index.js';

/**
 * Looks for files below the directories, in order; by default the working directory. Nothing outside
 * them is read, even through a symbolic link.
 */
export function diskResolver(...directories: (string | URL | (string | URL)[])[]): Resolver;

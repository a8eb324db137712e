#!/usr/bin/env node
// The package's `bin`. Node caches only the files that it loads after the cache is enabled, so this
// is apart from the bundle of main.js.

import fs from 'node:fs';
import { createRequire, enableCompileCache } from 'node:module';
import os from 'node:os';
import path from 'node:path';

/**
 * Whether no other user can write to the directory. Windows has no `getuid`, and private profiles.
 * @param {string} directory
 */
function isPrivate(directory) {
  const { uid, mode } = fs.statSync(directory);
  return !process.getuid || (uid === process.getuid() && (mode & 0o022) === 0);
}

/**
 * Node runs what it finds in the cache, and its default directory is in the shared `os.tmpdir()`,
 * where another user can create it first.
 */
function enablePrivateCache() {
  const { XDG_CACHE_HOME: cacheHome = '' } = process.env;
  const [parent, name] = path.isAbsolute(cacheHome)
    ? [cacheHome, 'proofglass']
    : [os.homedir(), '.cache/proofglass'];
  if (!isPrivate(parent)) return;
  const directory = path.join(parent, name);
  fs.mkdirSync(directory, { recursive: true, mode: 0o700 });
  if (isPrivate(directory)) enableCompileCache(directory);
}

try {
  if (!process.env.NODE_COMPILE_CACHE && !process.env.NODE_DISABLE_COMPILE_CACHE)
    enablePrivateCache();
} catch {
  // With no writable home directory, the command runs without a cache.
}
createRequire(import.meta.url)('./main.cjs');

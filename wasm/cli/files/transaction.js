// Writes a set of files, all or none. Each is first staged beside its target, with a backup of the
// target. The staged files are then renamed in one synchronous loop, which no signal handler can
// interrupt; if a rename fails, the backups are restored.

import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { onExit } from 'signal-exit';
import writeFileAtomic from 'write-file-atomic';
import { UsageError } from '../base/outcome.js';
import { getErrorMessage } from '../../workspace/base/errors.js';

/**
 * It has either `original` or `isGenerated`.
 * @typedef {object} FileWrite
 * @property {string} path
 * @property {Uint8Array} contents
 * @property {Uint8Array} [original] For an edit of a user's file: the bytes that it must still have.
 *   A symbolic link is followed.
 * @property {(existing: Buffer) => boolean} [isGenerated] For our own output: whether an existing
 *   file is such output too. We create no symbolic link, so one is never replaced or followed.
 */

/** @typedef {{ path: string, target: string, staged: string, backup?: string }} StagedFile */

/**
 * Throws if `write` must not replace the file that is at its path.
 * @param {FileWrite} write
 * @param {string} target
 * @param {Buffer} existing
 */
function assertReplaceable({ path: file, original, isGenerated }, target, existing) {
  if (original && !existing.equals(original)) throw new Error('it was changed in the meantime');
  if (isGenerated && fs.lstatSync(file).isSymbolicLink()) throw new Error('it is a symbolic link');
  if (isGenerated && !isGenerated(existing)) {
    throw new Error('Proofglass did not write it, or it was edited since; move or delete it');
  }
  // `access` alone lets root write a read-only file.
  if ((fs.statSync(target).mode & 0o222) === 0) throw new Error('it is read-only');
  fs.accessSync(target, fs.constants.W_OK);
}

/**
 * @param {string} file
 * @param {Uint8Array} contents
 * @param {fs.Stats} [stats] Of the file whose mode and owner it gets.
 */
function writeStagedFile(file, contents, stats) {
  // A new file replaces no contents that a power failure could lose, so it is not flushed.
  const options = stats
    ? { mode: stats.mode, chown: { uid: stats.uid, gid: stats.gid } }
    : { fsync: false };
  writeFileAtomic.sync(file, /** @type {Buffer} */ (contents), options);
  // The library ignores a short write, which is how a full disk first shows.
  const { size } = fs.statSync(file);
  if (size < contents.length) throw new Error(`only ${size} of ${contents.length} bytes fit`);
}

class Transaction {
  /**
   * By the real path of the target.
   * @type {Map<string, StagedFile>}
   */
  #files = new Map();
  /** @type {string[]} */
  #temporaryFiles = [];
  /**
   * Parents come first.
   * @type {string[]}
   */
  #createdDirectories = [];

  /** @param {string} directory Absolute. */
  #createDirectory(directory) {
    if (fs.existsSync(directory)) return;
    this.#createDirectory(path.dirname(directory));
    fs.mkdirSync(directory);
    this.#createdDirectories.push(directory);
  }

  /** @param {string} target */
  #createTemporaryPath(target) {
    const file = path.join(path.dirname(target), `.proofglass-${randomUUID()}.tmp`);
    this.#temporaryFiles.push(file);
    return file;
  }

  /**
   * @param {FileWrite} write
   * @returns {string} The real path, whether or not the file exists.
   */
  #resolveTarget({ path: file, original }) {
    if (original || fs.existsSync(file)) return fs.realpathSync.native(file);
    if (fs.lstatSync(file, { throwIfNoEntry: false })) throw new Error('it is a symbolic link');
    const directory = path.resolve(path.dirname(file));
    this.#createDirectory(directory);
    return path.join(fs.realpathSync.native(directory), path.basename(file));
  }

  /** @param {FileWrite} write */
  stage(write) {
    const target = this.#resolveTarget(write);
    const stats = fs.statSync(target, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw new Error('it is not a regular file');
    if (stats) {
      const existing = fs.readFileSync(target);
      if (existing.equals(write.contents)) return;
      assertReplaceable(write, target, existing);
    }
    const alias = this.#files.get(target);
    if (alias) {
      if (fs.readFileSync(alias.staged).equals(write.contents)) return;
      throw new Error(`it is the same file as ${alias.path}, which gets other contents`);
    }
    const staged = this.#createTemporaryPath(target);
    writeStagedFile(staged, write.contents, stats);
    const backup = stats && this.#createTemporaryPath(target);
    if (backup) fs.copyFileSync(target, backup, fs.constants.COPYFILE_FICLONE);
    this.#files.set(target, { path: write.path, target, staged, backup });
  }

  commit() {
    const files = [...this.#files.values()];
    for (const [index, file] of files.entries()) {
      try {
        fs.renameSync(file.staged, file.target);
      } catch (error) {
        const failures = files.slice(0, index).flatMap((renamed) => this.#restore(renamed));
        throw createWriteError(file.path, error, failures);
      }
    }
    this.#createdDirectories = [];
  }

  /**
   * @param {StagedFile} file
   * @returns {string[]} A message, if it could not be restored.
   */
  #restore({ path: file, target, backup }) {
    try {
      if (backup) fs.renameSync(backup, target);
      else fs.rmSync(target);
      return [];
    } catch (error) {
      this.#temporaryFiles = this.#temporaryFiles.filter((temporary) => temporary !== backup);
      const hint = backup ? `, whose backup is ${backup}` : '';
      return [`cannot restore ${file}${hint}: ${getErrorMessage(error)}`];
    }
  }

  cleanUp() {
    for (const file of this.#temporaryFiles) {
      if (fs.existsSync(file)) fs.rmSync(file);
    }
    for (const directory of this.#createdDirectories.toReversed()) {
      if (fs.readdirSync(directory).length === 0) fs.rmdirSync(directory);
    }
  }
}

/**
 * @param {string} file
 * @param {unknown} error
 * @param {string[]} [restoreFailures]
 */
function createWriteError(file, error, restoreFailures = []) {
  const outcome = restoreFailures.join('; ') || 'no file was changed';
  return new UsageError(`cannot write ${file}: ${getErrorMessage(error)} (${outcome})`);
}

/**
 * A file that already has its contents is not written.
 * @param {Iterable<FileWrite> | AsyncIterable<FileWrite>} writes
 * @throws {UsageError} It names the file that could not be written.
 */
export async function writeFiles(writes) {
  const transaction = new Transaction();
  const removeExitHandler = onExit(() => transaction.cleanUp());
  try {
    for await (const write of writes) {
      try {
        transaction.stage(write);
      } catch (error) {
        throw createWriteError(write.path, error);
      }
      // Signal handlers run only in a turn of the event loop.
      await yieldToEventLoop();
    }
    // The last turn may have ended before the event loop polled for signals.
    await yieldToEventLoop();
    transaction.commit();
  } finally {
    transaction.cleanUp();
    removeExitHandler();
  }
}

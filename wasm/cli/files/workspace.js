// One checker that reads from disk through a file cache.

import fs from 'node:fs';
import { readBelow, readFile } from '../../loader/disk.js';
import { MAX_FILE_SIZE } from '../../loader/files.js';
import { createChecker } from '../../loader/node.js';
import { mergeOptions } from '../../loader/options.js';
import { isStandardPath } from '../../loader/standard-library.js';
import { decode } from '../../loader/text.js';
import { toPosixPath } from '../../workspace/settings/exclusion.js';
import { FileCache } from '../../workspace/disk/file-cache.js';
import { NothingToCheck, UsageError } from '../base/outcome.js';
import { getNoBlockMessage, getErrorMessage } from '../../workspace/base/errors.js';

/** @import { Checker, CheckOptions, Report, Resolver } from '../../types/index.js' */
/** @import { Input } from '../../workspace/disk/inputs.js' */

/** More would not fit into a string. */
const MAX_DISPLAYED_BYTES = 2 ** 28;

/** Stops once there is more than any limit allows. */
async function readStdin() {
  const chunks = [];
  let size = 0;
  for await (const chunk of process.stdin) {
    chunks.push(chunk);
    if ((size += chunk.length) > MAX_FILE_SIZE) return new Uint8Array(MAX_FILE_SIZE + 1);
  }
  return Buffer.concat(chunks);
}

/** @param {Input} input */
export async function readInput({ path, directory, isStdin }) {
  try {
    if (isStdin) return await readStdin();
    if (directory === undefined) return readFile(path);
    fs.accessSync(path, fs.constants.R_OK); // for the reason, which readBelow does not give
    const bytes = readBelow([directory], path);
    if (bytes) return bytes;
    throw new Error(`it is no longer a file in ${directory}`);
  } catch (error) {
    throw new UsageError(`cannot read ${path}: ${getErrorMessage(error)}`);
  }
}

export class Workspace {
  /** @type {Checker} */
  checker = /** @type {never} */ (undefined);
  /** @type {CheckOptions} */
  #options = {};
  files;
  /** The cached contents that `checker` has. A page has checkers of its own. */
  #loaded = new WeakSet();

  /** @param {FileCache} files */
  constructor(files) {
    this.files = files;
  }

  /** @param {CheckOptions} options */
  static async open(options) {
    const workspace = new Workspace(new FileCache({ exclude: options.exclude }));
    // Each input says its own language.
    workspace.#options = {
      ...options,
      language: undefined,
      exclude: undefined,
      cwd: toPosixPath(process.cwd()),
    };
    const read = workspace.files.createResolver('.');
    /** @type {Resolver} */
    const resolve = (path, context) => {
      const bytes = read(path, context);
      if (bytes instanceof Uint8Array) workspace.#loaded.add(bytes);
      return bytes;
    };
    resolve.list = read.list;
    workspace.checker = await createChecker({
      ...workspace.#options,
      resolve,
    });
    return workspace;
  }

  /**
   * Reads an input, and writes it to the checker only once, since a write discards results.
   * @param {Input} input
   * @returns {Promise<Uint8Array>}
   */
  async load(input) {
    const { path } = input;
    const entry = this.files.getEntry(path);
    const bytes = /** @type {Uint8Array} */ (entry.contents ??= await readInput(input));
    if (input.language && !this.#loaded.has(bytes)) this.checker.write(path, bytes);
    this.#loaded.add(bytes);
    return bytes;
  }

  /**
   * @param {Input} input
   * @param {import('../../pages/index.js').Visitor} [visit] For a page.
   * @returns {Promise<Report[]>} One for a file; any number for a page.
   * @throws {NothingToCheck}
   */
  async check(input, visit) {
    const bytes = await this.load(input);
    if (input.language) {
      const report = await this.checker.check(input.path, input.options);
      const message = getNoBlockMessage(report);
      if (message) throw new NothingToCheck(`${input.path}: ${message}`);
      return [await this.markIfEmpty(report)];
    }
    const { checkPage } = await import('../../pages/index.js');
    return checkPage(input.path, bytes, this.#getPageOptions(input), visit);
  }

  /** @param {Input} input */
  #getPageOptions(input) {
    return {
      ...mergeOptions(this.#options, input.options),
      top: input.directory,
      resolve: this.files.createResolver('.'),
    };
  }

  /**
   * Checks a version of a page, and keeps its checkers for queries.
   * @param {Input} input
   * @param {Uint8Array | string} contents
   */
  async openPage(input, contents) {
    const { openPage } = await import('../../workspace/pages/page.js');
    return openPage(input.path, contents, this.#getPageOptions(input));
  }

  /**
   * A file that holds no code is valid, but must not look like one that was proved.
   * @param {Report} report
   * @returns {Promise<Report>}
   */
  async markIfEmpty(report) {
    if (!report.ok || report.theorems.length > 0) return report;
    const { text, encoding } = decode(this.files.entries.get(report.path)?.contents ?? '');
    const { hasNoCode } = await import('../../pages/comments.js');
    const isEmpty = encoding !== 'binary' && (await hasNoCode(this.checker, report.path, text));
    return isEmpty ? { ...report, empty: true } : report;
  }

  /**
   * The text of a file as it was checked.
   * @param {string} path
   */
  getText = (path) => {
    if (isStandardPath(path)) return this.checker.read(path);
    const bytes = this.files.entries.get(path)?.contents;
    return bytes && bytes.length <= MAX_DISPLAYED_BYTES ? decode(bytes).text : undefined;
  };

  /** @param {string} path */
  invalidate(path) {
    this.files.entries.delete(path);
    this.checker.remove(path);
  }

  /** Invalidates the files that have changed on disk, and returns whether there were any. */
  invalidateChanged() {
    const changed = this.files.listPaths().filter((path) => this.files.invalidateIfChanged(path));
    for (const path of changed) this.invalidate(path);
    return changed.length > 0;
  }
}

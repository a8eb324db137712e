// Standard output and standard error, which the reader may close at any time.

import { UsageError } from '../base/outcome.js';
import { getErrorMessage } from '../../workspace/base/errors.js';
import { COLOURED, PLAIN, escapeUnsafe } from '../../terminal/style.js';

/** @import { Style } from '../../terminal/style.js' */

class Stream {
  #name;
  /** @type {NodeJS.WriteStream | undefined} */
  #opened;
  /** Whether the reader has closed the pipe. Later writes are dropped. */
  closed = false;
  /** See Style. */
  asWritten = false;

  /** @param {'stdout' | 'stderr'} name */
  constructor(name) {
    this.#name = name;
  }

  get #stream() {
    // `write` gets the same errors through its callback.
    return (this.#opened ??= process[this.#name].on('error', () => {}));
  }

  get isTerminal() {
    return Boolean(this.#stream.isTTY) && process.env.TERM !== 'dumb';
  }

  /** @returns {Style} */
  get style() {
    const { NO_COLOR, FORCE_COLOR } = process.env;
    const usesColor = FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : this.isTerminal;
    const style = usesColor && !NO_COLOR ? COLOURED : PLAIN;
    return { ...style, columns: this.#stream.columns || style.columns, asWritten: this.asWritten };
  }

  /**
   * Resolves when `contents` is flushed.
   * @param {string | Uint8Array} contents
   */
  async write(contents) {
    if (this.closed || contents.length === 0) return;
    /** @type {NodeJS.ErrnoException | null | undefined} */
    const error = await new Promise((resolve) => this.#stream.write(contents, resolve));
    if (!error) return;
    this.closed = true;
    if (this.#name === 'stderr' || error.code === 'EPIPE' || error.code === 'ECONNRESET') return;
    throw new UsageError(`cannot write the output: ${getErrorMessage(error)}`);
  }
}

export const stdout = new Stream('stdout');
export const stderr = new Stream('stderr');

/** @param {string[]} lines Already escaped. */
export const printLines = (lines) => stdout.write(lines.map((line) => `${line}\n`).join(''));

/** @param {string} message */
export const printError = (message) => stderr.write(`proofglass: ${escapeUnsafe(message)}\n`);

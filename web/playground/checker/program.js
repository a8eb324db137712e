// A running program's input and output, on the worker's side.

/** @import { Checker, CheckOptions } from '../../../wasm/types/index.js' */

/** @typedef {{ event: 'output', text: string, isTruncated: boolean } | { event: 'waiting' }} ProgramEvent */

/** The console's capacity in characters. Older output is dropped before it is sent. */
export const CONSOLE_SIZE = 20_000;

/** The minimum interval between two `output` events. */
const OUTPUT_INTERVAL_MS = 80;

export class ProgramHost {
  #emitEvent;
  #unsent = '';
  #isTruncated = false;
  /** @type {(string | null)[]} */
  #inputs = [];
  #resumeInput = () => {};

  /** @param {(event: ProgramEvent) => void} emitEvent */
  constructor(emitEvent) {
    this.#emitEvent = emitEvent;
  }

  /** @param {string | null} text Null ends the input. */
  sendInput(text) {
    this.#inputs.push(text);
    this.#resumeInput();
  }

  /**
   * @param {Checker} checker
   * @param {string} path
   * @param {CheckOptions} options
   */
  async run(checker, path, options) {
    const decoder = new TextDecoder();
    const timer = setInterval(() => this.#flushOutput(), OUTPUT_INTERVAL_MS);
    try {
      return await checker.run(path, {
        ...options,
        input: this.#readInput(),
        onOutput: (bytes) => this.#appendOutput(decoder.decode(bytes, { stream: true })),
      });
    } finally {
      clearInterval(timer);
      this.#appendOutput(decoder.decode());
      this.#flushOutput();
    }
  }

  async *#readInput() {
    for (;;) {
      if (this.#inputs.length === 0) {
        this.#flushOutput();
        this.#emitEvent({ event: 'waiting' });
        await new Promise((resolve) => (this.#resumeInput = () => resolve(undefined)));
      }
      const text = this.#inputs.shift();
      if (typeof text !== 'string') return;
      yield text;
    }
  }

  /** @param {string} text */
  #appendOutput(text) {
    const all = this.#unsent + text;
    this.#isTruncated ||= all.length > CONSOLE_SIZE;
    this.#unsent = all.slice(-CONSOLE_SIZE);
  }

  #flushOutput() {
    if (this.#unsent)
      this.#emitEvent({ event: 'output', text: this.#unsent, isTruncated: this.#isTruncated });
    this.#unsent = '';
    this.#isTruncated = false;
  }
}

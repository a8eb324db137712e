// One running module. This is the only JavaScript that knows its exports and its memory.

import { toBytes, decode, REPLACEMENT_CHARACTER, stripMarks } from './text.js';

/** @import { Contents, Diagnostic, TextChange } from '../types/index.js' */

/**
 * @typedef {object} Exports As wasm/exports.c defines them.
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {(length: number) => number} allocate
 * @property {(blob: number) => number} bytesOf
 * @property {(blob: number) => void} release
 * @property {(blob: number) => number} isText
 * @property {(path: number, state: number, contents: number, firstInvalid?: number) => void} write
 * @property {(path: number, text: number, ...rangeAndSizeLimit: number[]) => number} edit
 * @property {(fields: number, data: number) => number} ask
 * @property {() => number} answerLength
 * @property {() => number} data
 * @property {() => number} dataLength
 */

/**
 * @typedef {object} Reply As src/base/protocol/session.c writes it.
 * @property {string | null} language
 * @property {{ path: string, root: string }} [requiredFile] If present, nothing below is.
 * @property {boolean} ok
 * @property {boolean} [fileMissing]
 * @property {Diagnostic[]} diagnostics
 * @property {(string | number)[]} theorems
 * @property {(string | number)[]} [assumes]
 * @property {number[]} [unfinished]
 * @property {string[]} [forbidden]
 * @property {Diagnostic} [limit]
 * @property {any} [value] Its shape depends on the request.
 * @property {Uint8Array} [data]
 */

/** FileState of src/base/text/file.h. */
const STATE = { unknown: 0, absent: 1, text: 2, invalidUtf8: 3, binary: 4, tooLarge: 5 };

const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** The module cannot go on, and must be replaced. */
export class OutOfMemory extends Error {}

/**
 * Lists repeat their key, and a flag is on when its key is there.
 * @param {Record<string, unknown>} fields
 */
function joinFields(fields) {
  let joined = '';
  for (const [key, input] of Object.entries(fields)) {
    if (input === undefined || input === null || input === false) continue;
    for (const value of Array.isArray(input) ? input : [input]) {
      joined += `${key}\0${String(value).replaceAll('\0', '\uFFFD')}\0`;
    }
  }
  return joined;
}

export class Instance {
  /** @type {Exports} */
  #exports;

  /** @param {Exports} exports */
  constructor(exports) {
    this.#exports = exports;
  }

  /** @param {WebAssembly.Module} module */
  static async start(module) {
    const host = {
      outOfMemory() {
        throw new OutOfMemory();
      },
      /** @type {(character: number, out: number) => number} */
      decompose(character, out) {
        const parts = [...String.fromCodePoint(character).normalize('NFKD')];
        const view = new Uint32Array(exports.memory.buffer, out >>> 0, parts.length);
        view.set(parts.map((part) => part.codePointAt(0) ?? 0));
        return parts.length;
      },
    };
    const instance = await WebAssembly.instantiate(module, { host });
    const exports = /** @type {Exports} */ (/** @type {unknown} */ (instance.exports));
    if (typeof exports.ask !== 'function') throw new Error('this is not a Proofglass module');
    exports._initialize();
    return new Instance(exports);
  }

  get memoryBytes() {
    return this.#exports.memory.buffer.byteLength;
  }

  /**
   * A view is valid only until the next call: memory growth detaches it.
   * @param {number} address
   * @param {number} length
   */
  #getView(address, length) {
    return new Uint8Array(this.#exports.memory.buffer, address >>> 0, length);
  }

  /**
   * @param {string | Uint8Array} contents
   * @returns {number} A blob, which the export that gets it takes over.
   */
  #copyIn(contents) {
    const { allocate, bytesOf: address, release } = this.#exports;
    const blob = allocate(contents.length);
    const buffer = this.#getView(address(blob), contents.length);
    if (typeof contents !== 'string') buffer.set(contents);
    // ASCII fits in one byte per unit; other text needs a larger buffer.
    else if (encoder.encodeInto(contents, buffer).read < contents.length) {
      release(blob);
      return this.#copyIn(encoder.encode(contents));
    }
    return blob;
  }

  /**
   * @param {string} path
   * @param {keyof typeof STATE} state
   * @param {string | Uint8Array} [contents]
   * @param {number} [firstInvalid] The byte offset of the first U+FFFD.
   */
  #write(path, state, contents, firstInvalid = 0) {
    const blob = contents === undefined ? 0 : this.#copyIn(contents);
    this.#exports.write(this.#copyIn(path), STATE[state], blob, firstInvalid);
    return state;
  }

  /**
   * Makes the module request `path` again when it next needs it.
   * @param {string} path
   */
  invalidateFile(path) {
    this.#write(path, 'unknown');
  }

  /**
   * @param {string} path
   * @param {Contents | null} contents Null for a file that does not exist.
   * @param {{ raw: boolean, sizeLimit: number }} options
   * @returns {keyof typeof STATE}
   */
  write(path, contents, { raw, sizeLimit }) {
    if (contents === null) return this.#write(path, 'absent');
    const input = typeof contents === 'string' ? contents : toBytes(contents);
    if (exceedsSize(input, sizeLimit)) return this.#write(path, 'tooLarge');
    if (raw) return this.#write(path, 'text', input);
    const blob = this.#copyIn(stripMarks(input));
    if (this.#exports.isText(blob)) {
      this.#exports.write(this.#copyIn(path), STATE.text, blob);
      return 'text';
    }
    this.#exports.release(blob);
    const { text, encoding } = decode(input);
    if (encoding === 'binary') return this.#write(path, 'binary');
    if (encoding !== 'unknown') return this.#write(path, 'text', text);
    const validPrefix = text.slice(0, text.indexOf(REPLACEMENT_CHARACTER));
    return this.#write(path, 'invalidUtf8', text, toBytes(validPrefix).length);
  }

  /**
   * @param {string} path
   * @param {TextChange} change
   * @param {number} sizeLimit
   * @returns {boolean} False if the module refuses the change, and needs the whole file.
   */
  edit(path, { line, column, endLine, endColumn, text }, sizeLimit) {
    const range = [line, column, endLine, endColumn].map((value) => Math.min(value, 2 ** 31));
    return (
      text.isWellFormed() &&
      Boolean(this.#exports.edit(this.#copyIn(path), this.#copyIn(text), ...range, sizeLimit))
    );
  }

  /**
   * @param {Record<string, unknown>} fields
   * @param {Uint8Array} [data]
   * @returns {Reply}
   */
  ask(fields, data) {
    const wasm = this.#exports;
    const address = wasm.ask(this.#copyIn(joinFields(fields)), data ? this.#copyIn(data) : 0);
    const reply = JSON.parse(decoder.decode(this.#getView(address, wasm.answerLength())));
    reply.data = this.#getView(wasm.data(), wasm.dataLength()).slice();
    return reply;
  }
}

/**
 * @param {string | Uint8Array} contents
 * @param {number} limit In bytes; a UTF-16 unit takes one to three of them.
 */
export function exceedsSize(contents, limit) {
  if (contents.length > limit) return true;
  return typeof contents === 'string' && contents.length * 3 > limit
    ? encoder.encode(contents).length > limit
    : false;
}

// Records all that crosses the boundary of each WebAssembly instance, so that the native build can
// get the same requests. Any use of the API thereby becomes a test under the sanitizers.

const RECORD = { start: 0, write: 1, ask: 2, decompose: 3 }; // as in replay.c

const encodeNumbers = (...values) => Buffer.from(Uint32Array.from(values).buffer);
const encodeString = (bytes) => Buffer.concat([encodeNumbers(bytes.length), bytes]);

/** The requests to one instance, and its responses. */
class Transcript {
  language;
  records = [encodeNumbers(RECORD.start)];
  /** For each `ask`: `{ request, reply, data }`. */
  exchanges = [];
  #decomposed = new Set();
  #wasm;

  #bytes(address, length) {
    return Buffer.from(new Uint8Array(this.#wasm.memory.buffer, address >>> 0, length));
  }

  #blob(blob) {
    if (!blob) return Buffer.alloc(0);
    const address = this.#wasm.bytesOf(blob);
    return this.#bytes(address, this.#bytes(address - 4, 4).readUInt32LE());
  }

  watchHost(host) {
    const decompose = (character, out) => {
      const count = host.decompose(character, out);
      if (!this.#decomposed.has(character)) {
        this.records.push(
          encodeNumbers(RECORD.decompose, character, count),
          this.#bytes(out, 4 * count),
        );
      }
      this.#decomposed.add(character);
      return count;
    };
    return { ...host, decompose };
  }

  watchExports(wasm) {
    this.#wasm = wasm;
    return { ...wasm, write: this.#write.bind(this), ask: this.#ask.bind(this) };
  }

  #write(path, state, contents, firstGuess = 0) {
    this.records.push(encodeNumbers(RECORD.write), encodeString(this.#blob(path)));
    this.records.push(encodeNumbers(state, Number(contents !== 0)));
    if (contents) this.records.push(encodeString(this.#blob(contents)));
    this.records.push(encodeNumbers(firstGuess));
    this.#wasm.write(path, state, contents, firstGuess);
  }

  #ask(fields, data) {
    const [request, given] = [this.#blob(fields), this.#blob(data)];
    const address = this.#wasm.ask(fields, data); // one that throws is left out
    const reply = this.#bytes(address, this.#wasm.answerLength());
    this.language ??= JSON.parse(reply).language;
    this.records.push(encodeNumbers(RECORD.ask), encodeString(request), encodeString(given));
    const output = this.#bytes(this.#wasm.data(), this.#wasm.dataLength());
    this.exchanges.push({ request, reply, data: output });
    return address;
  }
}

/** Starts recording. The function returned stops it, and gives the transcripts. */
export function startRecording() {
  const { instantiate } = WebAssembly;
  const transcripts = [];
  WebAssembly.instantiate = async (module, imports) => {
    if (!imports?.host) return instantiate(module, imports);
    const transcript = new Transcript();
    const host = transcript.watchHost(imports.host);
    const instance = await instantiate(module, { ...imports, host });
    if (!instance.exports?.ask) return instance;
    transcripts.push(transcript);
    return { exports: transcript.watchExports(instance.exports) };
  };
  return () => {
    WebAssembly.instantiate = instantiate;
    return transcripts.filter(({ language }) => language);
  };
}

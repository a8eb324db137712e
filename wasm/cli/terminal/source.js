// A file's text by line. Lines are found only as far as they are asked for.

export class Source {
  #text;
  #starts = [0];
  #lineEnd = /\r\n?|\n/g;
  #complete = false;

  /** @param {string} text */
  constructor(text) {
    this.#text = text;
  }

  /**
   * @param {number} number From 1.
   * @returns {string | undefined} Without its line break.
   */
  getLine(number) {
    while (!this.#complete && this.#starts.length <= number) {
      if (this.#lineEnd.test(this.#text)) this.#starts.push(this.#lineEnd.lastIndex);
      else this.#complete = true;
    }
    const [start, next] = [this.#starts[number - 1], this.#starts[number]];
    if (start === undefined) return undefined;
    if (next === undefined) return this.#text.slice(start);
    return this.#text.slice(start, next - (this.#text.startsWith('\r\n', next - 2) ? 2 : 1));
  }
}

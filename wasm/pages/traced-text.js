// Text made from a source, which remembers where in the source each of its characters is.

/**
 * The last of some ascending numbers that is not above a number, as an index.
 * @param {number[]} numbers
 * @param {number} number
 */
export function findFloorIndex(numbers, number) {
  let low = 0;
  for (let high = numbers.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (numbers[middle] <= number) low = middle;
    else high = middle;
  }
  return low;
}

export class TracedText {
  text = '';
  /**
   * Where each run starts in the text.
   * @type {number[]}
   */
  #starts = [];
  /**
   * A run that is no copy, such as a character reference, stands for its source as a whole.
   * @type {{ from: number, to: number, isCopy: boolean }[]}
   */
  #runs = [];
  #origin;

  /** @param {number} origin Where the text is while it is empty. */
  constructor(origin) {
    this.#origin = origin;
  }

  /**
   * @param {string} text
   * @param {number} from
   * @param {number} [to]
   */
  append(text, from, to = from + text.length) {
    if (!text) return;
    this.#starts.push(this.text.length);
    this.#runs.push({ from, to, isCopy: to - from === text.length });
    this.text += text;
  }

  /**
   * The text from an index on.
   * @param {number} index
   */
  sliceFrom(index) {
    if (index === 0) return this;
    const rest = new TracedText(this.mapStart(index));
    this.#starts.forEach((start, run) => {
      const end = this.#starts[run + 1] ?? this.text.length;
      const first = Math.max(start, index);
      if (first < end)
        rest.append(this.text.slice(first, end), this.mapStart(first), this.#runs[run].to);
    });
    return rest;
  }

  /**
   * Where the character at an index starts in the source.
   * @param {number} index
   * @returns {number}
   */
  mapStart(index) {
    if (index >= this.text.length) return this.#runs.at(-1)?.to ?? this.#origin;
    const run = findFloorIndex(this.#starts, index);
    const { from, isCopy } = this.#runs[run];
    return isCopy ? from + index - this.#starts[run] : from;
  }

  /**
   * Where the character before an index ends in the source.
   * @param {number} index
   */
  mapEnd(index) {
    if (index <= 0 || index >= this.text.length) return this.mapStart(index);
    const run = findFloorIndex(this.#starts, index - 1);
    const { from, to, isCopy } = this.#runs[run];
    return isCopy ? from + index - this.#starts[run] : to;
  }
}

// A status line on the terminal that shows the progress of a long run.

import { escapeUnsafe } from '../../terminal/style.js';
import { stderr } from './streams.js';

const INITIAL_DELAY_MS = 300;
const UPDATE_INTERVAL_MS = 50;
const ERASE_LINE = '\r\x1b[K';
const [WRAP_OFF, WRAP_ON] = ['\x1b[?7l', '\x1b[?7h'];

export class Progress {
  #nextUpdate = Date.now() + INITIAL_DELAY_MS;
  #isVisible = false;

  /**
   * @param {string} status
   * @param {boolean} [force] Shows it even if no update is due.
   */
  async update(status, force = false) {
    if ((Date.now() < this.#nextUpdate && !force) || !stderr.isTerminal) return;
    this.#nextUpdate = Date.now() + UPDATE_INTERVAL_MS;
    this.#isVisible = true;
    await stderr.write(ERASE_LINE + WRAP_OFF + escapeUnsafe(status) + WRAP_ON);
  }

  /** Call it before any other output. */
  async clear() {
    if (this.#isVisible) await stderr.write(ERASE_LINE);
    this.#isVisible = false;
  }
}

// What the tests do with a page, in the same words for each browser. Input is by real events.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { waitUntil } from '../../playground/support.js';

const { SCREENSHOTS } = process.env;

/** WebDriver's code points for the keys that have no character. */
const KEYS = {
  Backspace: '\uE003',
  Enter: '\uE006',
  Shift: '\uE008',
  Control: '\uE009',
  Escape: '\uE00C',
  End: '\uE010',
  Home: '\uE011',
  ArrowLeft: '\uE012',
  ArrowUp: '\uE013',
};

/** Runs in the page: the elements that match, also within shadow roots. */
function queryAll(selector, root = document) {
  return [...root.querySelectorAll('*')].flatMap((element) => [
    ...(element.matches(selector) ? [element] : []),
    ...(element.shadowRoot ? queryAll(selector, element.shadowRoot) : []),
  ]);
}

/**
 * Runs in the page: the middle of the last element with this text, once it stays in place and
 * nothing covers it. New formulas are laid out just before they are painted, so a place that was
 * read between two frames may be one that no reader ever sees.
 */
async function getCenter(elements, text) {
  const element = elements.findLast(
    (each) => each.getClientRects().length > 0 && (!text || each.textContent === text),
  );
  if (!element) throw new Error(`none of ${elements.length} is shown with the text ${text}`);
  element.scrollIntoView({ block: 'nearest' });
  const computeCenter = () => {
    const [box] = element.getClientRects();
    if (!box) throw new Error('replaced');
    return [box.x + box.width / 2, box.y + box.height / 2].map(Math.round);
  };
  const [x, y] = computeCenter();
  for (let frames = 0; frames < 3; frames++) {
    await new Promise(requestAnimationFrame);
    if (String(computeCenter()) !== String([x, y])) throw new Error('moving');
  }
  if (!element.contains(element.getRootNode().elementFromPoint(x, y))) throw new Error('covered');
  return { x, y };
}

const createKeyDown = (value) => ({ type: 'keyDown', value });
const createKeyUp = (value) => ({ type: 'keyUp', value });

export class Page {
  #driver;
  #name;

  constructor(name) {
    this.#name = name;
  }

  attach(driver) {
    this.#driver = driver;
    console.log(`${this.#name} ${driver.version}`);
  }

  async open(url) {
    // An address that differs only in its fragment would not be loaded afresh.
    await this.#driver.navigate('about:blank');
    await this.#driver.navigate(url);
  }

  /** Calls a function in the page with the elements that match and `args`. Values go as JSON. */
  async read(selector, inPage, ...args) {
    const call = `(${inPage})((${queryAll})(${JSON.stringify(selector)}), ...${JSON.stringify(args)})`;
    const json = `Promise.resolve(${call}).then((value) => JSON.stringify([value]))`;
    return JSON.parse(await this.#driver.evaluate(json))[0];
  }

  /** Waits until `read` gives what is expected. */
  gives(selector, inPage, expected) {
    return waitUntil(async () => assert.deepEqual(await this.read(selector, inPage), expected));
  }

  /** Waits until the texts of the elements, one to a line, match. */
  shows(selector, pattern) {
    const joinTexts = (elements) => elements.map((each) => each.textContent).join('\n');
    return waitUntil(async () => assert.match(await this.read(selector, joinTexts), pattern));
  }

  /** Waits until the first element that matches is underlined in this style. */
  underlines(selector, style) {
    const getDecoration = ([element]) => {
      const { textDecorationLine, textDecorationStyle } = getComputedStyle(element);
      return [textDecorationLine, textDecorationStyle];
    };
    return this.gives(selector, getDecoration, ['underline', style]);
  }

  async hover(selector, text, ...more) {
    const point = await waitUntil(() => this.read(selector, getCenter, text));
    const actions = [{ type: 'pointerMove', ...point }, ...more];
    await this.#driver.perform([{ type: 'pointer', id: 'mouse', actions }]);
  }

  click(selector, text) {
    const press = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }));
    return this.hover(selector, text, ...press);
  }

  /** Each chord is like `Control+End`. */
  async press(...chords) {
    for (const chord of chords) {
      const keys = chord.split('+').map((key) => KEYS[key] ?? key);
      const actions = [...keys.map(createKeyDown), ...keys.toReversed().map(createKeyUp)];
      await this.#driver.perform([{ type: 'key', id: 'keyboard', actions }]);
    }
  }

  type(text) {
    const actions = [...text].flatMap((key) => [createKeyDown(key), createKeyUp(key)]);
    return this.#driver.perform([{ type: 'key', id: 'keyboard', actions }]);
  }

  /** Keeps a picture for people to look at, if they have named a directory. */
  async photograph(title) {
    if (!SCREENSHOTS) return;
    fs.mkdirSync(SCREENSHOTS, { recursive: true });
    const file = path.join(SCREENSHOTS, `${this.#name}-${title}.png`);
    fs.writeFileSync(file, await this.#driver.screenshot(), 'base64');
  }
}

// Rejects a request that has invalid parameters or is invalid in the server's lifecycle state, and
// drops a notification that is invalid in that state. The protocol library validates neither.

import { ErrorCodes, Message, Position, Range, ResponseError } from 'vscode-languageserver';

/** @param {unknown} value */
const isString = (value) => typeof value === 'string';

/** @param {unknown} value */
const isPosition = (value) =>
  Position.is(value) && Number.isInteger(value.line) && Number.isInteger(value.character);

/** @satisfies {Record<string, (value: any) => boolean>} */
const FIELDS = {
  textDocument: (value) => isString(value?.uri),
  position: isPosition,
  range: (value) => Range.is(value) && isPosition(value.start) && isPosition(value.end),
  newName: isString,
  query: isString,
};

/** @typedef {keyof typeof FIELDS} Field */

export class Guard {
  /** @type {'new' | 'serving' | 'shut down'} */
  #stage = 'new';

  initialize() {
    if (this.#stage !== 'new') {
      throw new ResponseError(ErrorCodes.InvalidRequest, 'the server is initialized already');
    }
    this.#stage = 'serving';
  }

  /**
   * Before `initialize` and after `shutdown`, the only notification that counts is `exit`.
   * @param {Message} message
   */
  shouldDrop(message) {
    return (
      this.#stage !== 'serving' && Message.isNotification(message) && message.method !== 'exit'
    );
  }

  shutDown() {
    this.validateRequest(undefined, []);
    this.#stage = 'shut down';
  }

  /**
   * @param {any} params
   * @param {Field[]} fields Those that the request must have.
   */
  validateRequest(params, fields) {
    if (this.#stage === 'new') {
      throw new ResponseError(ErrorCodes.ServerNotInitialized, '`initialize` must come first');
    }
    if (this.#stage === 'shut down') {
      throw new ResponseError(ErrorCodes.InvalidRequest, 'the server has been shut down');
    }
    const wrong = fields.find((field) => !FIELDS[field](params?.[field]));
    if (wrong) {
      throw new ResponseError(ErrorCodes.InvalidParams, `\`${wrong}\` is missing or malformed`);
    }
  }
}

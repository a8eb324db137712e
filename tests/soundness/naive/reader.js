// Text to commands. An atom is a string and a list is an array.

export class Rejection extends Error {}

export function requireCondition(condition, why) {
  if (!condition) throw new Rejection(why);
}

export function catchRejection(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}

export const isAtom = (item) => typeof item === 'string';

export function requireAtom(item) {
  requireCondition(isAtom(item), 'a name is expected');
  return item;
}

export function list(item, length) {
  requireCondition(Array.isArray(item), 'a list is expected');
  requireCondition(length === undefined || item.length === length, `${length} items are expected`);
  return item;
}

/** Each token with its line and its index in the text. An annotation is one token. */
export function* readTokens(text) {
  let line = 1;
  for (const { 0: token, index } of text.matchAll(/\r\n?|\n|#.*|[()]|[^()#\t\r\n\p{Zs}]+/gu)) {
    if (/^[\r\n]/.test(token)) line++;
    else if (token[0] !== '#' || token[1] === '@') yield { token, line, index };
  }
}

/**
 * Yields `{ word, body, line }`, up to the first error. `position.line` follows the commands. An
 * annotation has the word `#@`.
 */
export function* readCommands(text, position = {}) {
  let command;
  const open = [];
  for (const { token, line } of readTokens(text)) {
    if (token[0] === '#') {
      yield { word: '#@', body: token.slice(2).match(/[^\t\p{Zs}]+/gu) ?? [], line };
      continue;
    }
    if (!command) position.line = line;
    requireCondition(!/\p{Cc}/u.test(token), 'a control character');
    if (!command) {
      requireCondition(token !== '(' && token !== ')', 'a command is expected');
      command = { word: token, line };
    } else if (token === '(') {
      open.push([]);
    } else {
      requireCondition(open.length > 0, 'a list is expected');
      const item = token === ')' ? open.pop() : token;
      if (open.length > 0) open.at(-1).push(item);
      else yield { ...command, body: item };
      if (open.length === 0) command = undefined;
    }
  }
  requireCondition(!command, 'the last command is not finished');
}

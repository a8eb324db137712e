// Colours and escaping: text from a file must not control the terminal or be invisible.

import process from 'node:process';
import { styleText } from 'node:util';

/** @typedef {'error' | 'warning' | 'info' | 'good' | 'faint' | 'frame' | 'strong'} Tone */

/**
 * @typedef {object} Style
 * @property {(tone: Tone, text: string) => string} paint
 * @property {number} columns
 * @property {boolean} [asWritten] Expressions keep their text: no notation, and nothing shortened.
 */

/** @type {Record<Tone, Parameters<typeof styleText>[0]>} */
const TONE_FORMATS = {
  error: ['bold', 'red'],
  warning: ['bold', 'yellow'],
  info: ['bold', 'cyan'],
  good: ['bold', 'green'],
  faint: 'dim',
  frame: ['bold', 'blue'],
  strong: 'bold',
};

/** @type {Style} */
export const PLAIN = { paint: (_, text) => text, columns: 140 };

/** @type {Style} */
export const COLOURED = {
  ...PLAIN,
  paint: (tone, text) => text && styleText(TONE_FORMATS[tone], text, { validateStream: false }),
};

/** Controls, invisible formatting such as bidi overrides, and what is no character at all. */
export const UNSAFE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}]/gu;

/** @param {string} character */
const escapeCharacter = (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`;

/** @param {string} text */
export function escapeUnsafe(text) {
  const safe = /[^ -~]/.test(text) ? text.replace(UNSAFE, escapeCharacter) : text;
  // GitHub's runner obeys `##[command]` anywhere in a line of the log.
  return safe.includes('##[') && process.env.GITHUB_ACTIONS
    ? safe.replace(/#(?=#\[)/g, escapeCharacter)
    : safe;
}

/**
 * @param {number} count
 * @param {string} one
 * @param {string} [many]
 */
export const formatCount = (count, one, many = `${one}s`) => `${count} ${count === 1 ? one : many}`;

/** @param {{ path?: string, line?: number, column?: number }} span */
export const formatLocation = ({ path, line, column }) =>
  `${escapeUnsafe(path ?? '')}:${line}:${column}`;

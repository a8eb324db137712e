// From a module's reply to the public report.

import { ALLOWABLE_CODES } from './allow.js';
import { markUnfinished } from './unfinished.js';

/** @import { Reply } from './instance.js' */
/** @import { Diagnostic, Limits, Report, Theorem, TheoremStatus, Token } from '../types/index.js' */

/**
 * TheoremStatus of src/base/protocol/reply.h.
 * @type {TheoremStatus[]}
 */
export const STATUSES = ['proved', 'failed', 'rests-on-failed', 'well-formed'];

/**
 * @param {any[]} cells Six to a theorem, as `reply_theorem` writes them.
 * @param {any[]} assumes Pairs of a theorem's index and a warning's code.
 * @returns {Theorem[]}
 */
function parseTheorems(cells, assumes = []) {
  /** @type {Theorem[]} */
  const theorems = [];
  for (let i = 0; i < cells.length; i += 6) {
    theorems.push({
      name: cells[i],
      status: STATUSES[cells[i + 1]],
      line: cells[i + 2],
      column: cells[i + 3],
      endLine: cells[i + 2] + cells[i + 4],
      endColumn: cells[i + 5],
    });
  }
  for (let i = 0; i < assumes.length; i += 2) {
    (theorems[assumes[i]].assumes ??= []).push(assumes[i + 1]);
  }
  return theorems;
}

/**
 * @param {Reply} reply As `reply_tokens` writes it.
 * @returns {Token[]}
 */
export function parseTokens({ value: roles, data }) {
  const words = new Uint32Array(/** @type {Uint8Array} */ (data).buffer);
  const tokens = new Array(words.length / 5);
  for (let i = 0; i < words.length; i += 5) {
    tokens[i / 5] = {
      role: roles[words[i]],
      line: words[i + 1],
      column: words[i + 2],
      endLine: words[i + 3],
      endColumn: words[i + 4],
    };
  }
  return tokens;
}

/**
 * At one position, an error that `allow` can remove comes after those that it cannot.
 * @param {Diagnostic} diagnostic
 */
const getRank = ({ severity, code }) =>
  Number(severity === 'error' && ALLOWABLE_CODES.includes(code));

/**
 * @param {string} path
 * @param {Reply} reply
 * @returns {Report}
 */
export function toReport(path, reply) {
  const { language, ok, theorems, assumes, diagnostics, forbidden, limit, value } = reply;
  const all = limit ? [...diagnostics, limit] : diagnostics;
  all.sort((a, b) => a.line - b.line || a.column - b.column || getRank(a) - getRank(b));
  const more = forbidden?.length ? { ...value, forbidden: [...new Set(forbidden)] } : value;
  const listed = parseTheorems(theorems, assumes);
  if (reply.unfinished) markUnfinished(path, reply.unfinished, listed, all);
  return { path, language, ok, theorems: listed, diagnostics: all, ...more };
}

/**
 * The reply for a file that no module gave a verdict on.
 * @param {string | null} language
 * @param {string} path
 * @param {string} code
 * @param {string} message
 * @param {keyof Limits} [limit]
 * @returns {Reply}
 */
export function createRejection(language, path, code, message, limit) {
  const start = { path, line: 1, column: 1, endLine: 1, endColumn: 1 };
  /** @type {Diagnostic} */
  const error = { severity: 'error', code, message, ...start, notes: [], fixes: [] };
  const found = limit ? { diagnostics: [], limit: { ...error, limit } } : { diagnostics: [error] };
  return { language, ok: false, theorems: [], ...found };
}

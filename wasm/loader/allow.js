// The diagnostic codes that stand for something unchecked. Each is an error unless `allow` names it.

import { languages } from './languages.js';

const COMMON_CODES = ['foreign-file', 'look-alike', 'unread-block'];

export const ALLOWABLE_CODES = [
  ...new Set([...COMMON_CODES, ...languages.flatMap(({ allowableCodes = [] }) => allowableCodes)]),
].sort();

/**
 * Returns the error message for the first of `codes` that cannot be allowed, if there is one.
 * @param {readonly string[]} codes
 * @returns {string | undefined}
 */
export function validateAllowedCodes(codes) {
  const invalidCode = codes.find((code) => !ALLOWABLE_CODES.includes(code));
  if (invalidCode === undefined) return undefined;
  return `\`${invalidCode}\` cannot be allowed; the codes that can are ${ALLOWABLE_CODES.join(', ')}`;
}

/**
 * Whether `options` make a warning of `code`.
 * @param {{ allow?: readonly string[], strict?: boolean }} options
 * @param {string} code
 */
export const isCodeAllowed = ({ allow = [], strict }, code) => !strict && allow.includes(code);

// The nearest known word to a mistyped one on the command line.

import { closestMatch } from 'leven';

/**
 * The suffix for an error message, or '' if no known word is similar.
 * @param {string} word
 * @param {string[]} known
 */
export function formatSuggestion(word, known) {
  const nearest = closestMatch(word, known, { maxDistance: word.length > 3 ? 2 : 1 });
  return nearest === undefined || nearest === word ? '' : `; did you mean \`${nearest}\`?`;
}

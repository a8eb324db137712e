// Helpers for proof assistance in the small logic of the JHilbert suites.

import { HEAD, checkerFor } from '../languages/jhilbert/support.js';
import { extractCursor } from '../support/project.js';

/** What `fill` makes of the body, with `body` for its text. The logic has no annotations. */
export async function fill(body, options, files) {
  const filled = await (
    await checkerFor(body, files)
  ).fill('a.jh', { effort: 0.02, allow: ['hidden-dummy'], ...options });
  return { ...filled, body: filled.text.slice(HEAD.length) };
}

export async function getGoals(body) {
  const { goals } = await (await checkerFor(body)).goals('a.jh');
  return goals.map(({ goal }) => goal.text);
}

/** The applicable completions at the mark ‸. */
export async function getCompletions(marked, options) {
  const [text, position] = extractCursor(HEAD + marked);
  const checker = await checkerFor(text.slice(HEAD.length), {}, options);
  return (await checker.complete('a.jh', position)).items.filter((item) => item.applicable);
}

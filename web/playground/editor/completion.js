// What the playground completes: locators, and the names and steps that the checker offers.

import { createCompletionList } from '../../shared/editor/completion.js';
import { getPosition } from '../../shared/editor/positions.js';
import { getLocatorCompletions } from './locators.js';

/** @import { CompletionContext } from '@codemirror/autocomplete' */
/** @import { Session } from '../session/session.js' */

/** The minimum word length that opens the list automatically. */
const MIN_WORD_LENGTH = 2;

/**
 * @param {Session} session
 * @param {CompletionContext} context
 */
export async function getCompletions(session, context) {
  const { state, pos, explicit } = context;
  const locators = getLocatorCompletions(session, context);
  const position = getPosition(state.doc, pos);
  const response =
    locators || (await session.query('complete', session.path, position).catch(() => null));
  if (!response) return null;
  const list = 'items' in response ? createCompletionList(context, response) : response;
  const typed = state.sliceDoc(list.from, pos);
  // After a whole name or a hole, Enter must start a new line and not pick another name.
  const isExactMatch = list.options.some(({ label }) => label === typed);
  const isTriggered = locators || typed.length >= MIN_WORD_LENGTH;
  return explicit || (isTriggered && !isExactMatch) ? list : null;
}

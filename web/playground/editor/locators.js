// Completion of what an import names, from the files of the workspace.

import { getLanguageData } from '../workspace/language-data.js';
import { listLocators } from '../workspace/locators.js';

/** @import { CompletionContext } from '@codemirror/autocomplete' */
/** @import { Session } from '../session/session.js' */

/** The number of characters before the cursor that are matched. */
const MAX_PREFIX_LENGTH = 500;

/**
 * @param {Session} session
 * @param {CompletionContext} context
 */
export function getLocatorCompletions({ language, path, workspace }, { state, pos }) {
  const data = getLanguageData(path, language);
  if (!data.locators) return null;
  const start = Math.max(state.doc.lineAt(pos).from, pos - MAX_PREFIX_LENGTH);
  const typed = new RegExp(data.locators.prefix).exec(state.sliceDoc(start, pos))?.[1];
  if (typed === undefined) return null;
  const locators = listLocators(data, path, workspace.files.keys());
  const options = [...locators.keys()].map((label) => ({ label, type: 'module' }));
  return { from: pos - typed.length, options };
}

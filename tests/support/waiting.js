// A page responds asynchronously: workers reply later, and formulas are laid out in the next frame.
// So a browser test reads the page until it sees what it expects.

import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

/** Runs an assertion until it holds. */
export async function waitUntil(assertion) {
  for (const deadline = Date.now() + 60_000; ; await sleep(25)) {
    try {
      return await assertion();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Reads a value until it equals the expected one, or matches it if that is a pattern. */
export const waitForValue = (readPage, expected) =>
  waitUntil(async () => {
    if (expected instanceof RegExp) assert.match(await readPage(), expected);
    else assert.deepEqual(await readPage(), expected);
  });

/** Waits until the elements' texts are the given list, or until they match a pattern together. */
export function waitForTexts(locator, expected) {
  const getTexts = () => locator.allTextContents();
  if (expected instanceof RegExp)
    return waitForValue(async () => (await getTexts()).join('\n'), expected);
  return waitForValue(getTexts, [expected].flat());
}

/**
 * The editor's completions that can be chosen. While it waits for a new list it shows the old one,
 * which takes no clicks.
 */
export const COMPLETIONS = '.cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled)';

export const waitForCompletion = (page, label) =>
  page
    .locator(COMPLETIONS)
    .getByRole('option')
    .filter({ has: page.getByText(label, { exact: true }) });

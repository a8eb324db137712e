// What a student does in a page with exercises.

import fs from 'node:fs';
import { waitForValue } from '../support/waiting.js';

export const pressButton = (scope, name) =>
  scope.getByRole('button', { name, exact: true }).click();

export const locateExercise = (page, index = 0) =>
  page.locator('proof-glass[data-exercise]').nth(index);

export const getSource = (block) => block.evaluate(({ source }) => source);

export const setSource = (block, text) =>
  block.evaluate((element, source) => void (element.source = source), text);

/** Waits until a block has been checked, and its exercises have the `expected` statuses. */
export const waitForGrades = (block, ...expected) =>
  waitForValue(
    () =>
      block.evaluate(
        ({ dataset, exercises }) =>
          dataset.status !== 'checking' && exercises?.map(({ status }) => status),
      ),
    expected,
  );

/** Opens the editor, which selects the first hole, and types `proof` in its place. */
export async function typeProof(block, proof) {
  await pressButton(block, 'Edit');
  await block.locator('.cm-focused').waitFor();
  await block.page().keyboard.insertText(proof);
}

/** Returns the name and the text of the file that the block's button downloads. */
export async function downloadWork(block) {
  const event = block.page().waitForEvent('download');
  await pressButton(block, 'Download my work');
  const download = await event;
  return {
    name: download.suggestedFilename(),
    text: fs.readFileSync(await download.path(), 'utf8'),
  };
}

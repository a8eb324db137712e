// Which saved work belongs to which exercise block, on a page that may have been built anew.

/** @import { SavedWork, StoredWork } from './work-store.js' */

/** @typedef {Pick<SavedWork, 'name' | 'task' | 'occurrence' | 'exercises'>} Identity */
/** @typedef {(a: Identity, b: Identity) => boolean} Criterion */

/** @type {Criterion} */
export const hasSameTask = (a, b) => a.task.trim() === b.task.trim();

/** @type {Criterion} */
const isSameBlock = (a, b) =>
  hasSameTask(a, b) && a.name === b.name && a.occurrence === b.occurrence;

/** @type {Criterion} */
const sharesExercise = (a, b) => a.exercises.some((name) => b.exercises.includes(name));

/**
 * For an item whose block is no longer on the page as it was, best first.
 * @type {Criterion[]}
 */
const FALLBACKS = [
  hasSameTask,
  (a, b) => a.name === b.name && sharesExercise(a, b),
  sharesExercise,
];

/**
 * Gives each block at most one item as its text. Every other item is listed below the block that
 * it is closest to, or else below the first, so that none goes unnoticed.
 * @param {Identity[]} blocks At least one.
 * @param {StoredWork[]} items Newest first.
 * @returns {{ item?: StoredWork, others: StoredWork[] }[]} One for each block.
 */
export function matchWork(blocks, items) {
  /** @type {ReturnType<typeof matchWork>} */
  const matches = blocks.map(() => ({ others: [] }));
  const unmatched = new Set(items);
  /** @type {(candidates: StoredWork[], criterion: Criterion) => void} */
  function assignItems(candidates, criterion) {
    for (const [index, block] of blocks.entries()) {
      const item = candidates.find((it) => unmatched.has(it) && criterion(block, it));
      if (!item || matches[index].item) continue;
      matches[index].item = item;
      unmatched.delete(item);
    }
  }
  assignItems(items, isSameBlock);
  const outdated = items.filter((item) => !blocks.some((block) => isSameBlock(block, item)));
  for (const criterion of FALLBACKS) assignItems(outdated, criterion);
  for (const item of unmatched) {
    const indices = [isSameBlock, ...FALLBACKS].map((criterion) =>
      blocks.findIndex((block) => criterion(block, item)),
    );
    matches[indices.find((index) => index >= 0) ?? 0].others.push(item);
  }
  return matches;
}

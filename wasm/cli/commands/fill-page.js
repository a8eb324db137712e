// Fills the blocks of a page.

import { decode } from '../../loader/text.js';
import { Source } from '../../workspace/base/edits.js';
import { UsageError } from '../base/outcome.js';
import { mergeReports, openSubjects } from './subjects.js';

/** @import { Edit, Filled, FilledTheorem, FillOptions } from '../../types/index.js' */
/** @import { Input } from '../../workspace/disk/inputs.js' */
/** @import { Command } from '../base/call.js' */
/** @import { Workspace } from '../files/workspace.js' */
/** @import { Subject } from './subjects.js' */

/**
 * @param {Subject} subject
 * @param {string} page
 * @param {FillOptions} options
 */
async function fillSubject(subject, page, options) {
  const { path } = subject;
  const filled = await subject.query((checker) => checker.fill(path, options));
  /** @template {import('../../types/index.js').Range} T @param {T} range */
  const toPage = (range) => subject.toOuter({ ...range, path });
  /** @param {{ line: number }} position */
  const canFill = ({ line }) => subject.canFillLine?.(line);
  // A block with a `src` shows another file, which is not the one to be written.
  const ownEdits = filled.edits.filter((edit) => canFill(edit) && toPage(edit).path === page);
  const fix = subject.toOuterFix({ title: 'Fill', edits: ownEdits });
  if (!fix) {
    throw new UsageError(`left ${page} alone: an edit would cut through the page's markup`);
  }
  return {
    edits: fix.edits,
    theorems: filled.theorems
      .filter(canFill)
      .map((theorem) => ({ ...toPage(theorem), gaps: theorem.gaps?.map(toPage) }))
      .filter((theorem) => theorem.path === page),
    limit: filled.limit && subject.toOuter(filled.limit),
  };
}

/**
 * The verdict is that of an ordinary check of the edited page.
 * @param {Workspace} workspace
 * @param {Input} input
 * @param {Command} command
 * @param {FillOptions} options
 * @returns {Promise<Filled>}
 */
export async function fillPage(workspace, input, command, options) {
  const opened = await openSubjects(workspace, input, command);
  const results = await Array.fromAsync(
    opened.subjects.filter(({ isMeantToFail }) => !isMeantToFail),
    (subject) => fillSubject(subject, input.path, options),
  );
  /** @type {Edit[]} */
  const edits = results.flatMap((result) => result.edits);
  /** @type {FilledTheorem[]} */
  const theorems = results.flatMap((result) => result.theorems);
  const text = new Source(input.path, decode(await workspace.load(input)).text).edited(edits);
  const report =
    edits.length > 0
      ? mergeReports(input.path, (await workspace.openPage(input, text)).reports)
      : opened.report;
  const limit = results.find((result) => result.limit)?.limit;
  return { edits, text, theorems, report, complete: report.ok, limit };
}

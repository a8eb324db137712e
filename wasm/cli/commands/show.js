// proofglass show

import { getNodeText } from '../../display/node-view.js';
import { comparePositions } from '../../loader/positions.js';
import { readStepGraphs } from '../../loader/step-graph.js';
import { formatJsonLine } from '../formats/json.js';
import { printLines, stdout } from '../terminal/streams.js';
import { getErrors, printDiagnostics, findOperand, rejectUnknownTheorem } from './operands.js';
import { mapSpans, openSubjects, queryTheorem } from './subjects.js';
import { formatTable } from '../terminal/steps.js';
import { Workspace } from '../files/workspace.js';

/** @import { Checker, Position, StepTable } from '../../types/index.js' */
/** @import { Subject } from './subjects.js' */

/** @typedef {(checker: Checker, path: string, theorem: string | Position) => Promise<StepTable[]>} TableReader */

/** Output is written in chunks of about this many characters. */
const CHUNK_LENGTH = 1 << 16;

/** @param {Position} position */
const getPositionKey = ({ line, column }) => `${line}:${column}`;

/** @param {StepTable} table */
const getClaimKey = ({ name, goal }) => JSON.stringify([name, goal && getNodeText(goal.tree)]);

/**
 * The table of each item of a file's outline that has one, and of each theorem beside those, such
 * as an assertion that has no name.
 * @param {Subject} subject
 * @param {TableReader} readTables
 */
async function* collectTables(subject, readTables) {
  const { path, theorems } = await subject.check();
  const outline = await subject.query((checker) => checker.outline(path));
  const items = new Map(outline.map((item) => [getPositionKey(item), item]));
  const others = theorems.filter((theorem) => !items.has(getPositionKey(theorem)));
  const positions = [...items.values(), ...others].filter(({ line }) => subject.ownsLine(line));
  const claims = new Set();
  /**
   * The tables that came with an earlier one, by the positions of their names.
   * @type {Map<string | undefined, StepTable>}
   */
  let following = new Map();
  let previous;
  for (const position of positions.sort(comparePositions)) {
    const key = getPositionKey(position);
    let table = following.get(key);
    if (!table) {
      const tables = await subject.query((checker) => readTables(checker, path, position));
      table = tables.shift();
      if (tables.length > 0)
        following = new Map(tables.map((next) => [next.span && getPositionKey(next.span), next]));
    }
    // A statement that is named and then asserted by that name is shown once.
    if (table && others.length > 0) {
      const claim = getClaimKey(table);
      if (claims.has(claim) && !items.has(key)) continue;
      // Truncated statements may differ in what they omit.
      if (!claim.includes('…')) claims.add(claim);
    }
    // Items nested in a declaration all lead to that declaration's table.
    const identity = table && JSON.stringify([table.name, table.span ?? key]);
    if (table && identity !== previous) yield table;
    previous = identity;
  }
}

/** @param {import('../base/call.js').Invocation} invocation */
export async function main(invocation) {
  const input = findOperand(invocation);
  const name = invocation.paths.at(1);
  const workspace = await Workspace.open(invocation.options);
  const { report, subjects } = await openSubjects(workspace, input, invocation.command);
  const options = { fully: invocation.flags.unfold, syntax: invocation.flags.syntax };
  const asJson = invocation.flags.format === 'json';
  /** @type {TableReader} */
  const readTables = async (checker, path, theorem) =>
    asJson
      ? [(await checker.steps(path, theorem, options)) ?? []].flat()
      : readStepGraphs(checker, path, theorem, { ...options, following: name === undefined });
  const named =
    name === undefined
      ? undefined
      : await queryTheorem(
          subjects,
          async (checker, path) => (await readTables(checker, path, name))[0],
        );

  async function* collectAllTables() {
    for (const subject of subjects) {
      for await (const table of collectTables(subject, readTables)) {
        // Text has no other span than these.
        mapSpans(subject, asJson ? table : [table.span, table.limit]);
        yield table;
      }
    }
  }

  const errors = getErrors(report);
  const { style } = stdout;
  /** @type {StepTable[]} */
  const tables = [];
  let [tableCount, chunk] = [0, ''];
  for await (const table of name === undefined ? collectAllTables() : [named]) {
    if (!table || stdout.closed) break;
    if (table.limit) errors.push(table.limit);
    if (asJson) tables.push(table);
    else chunk += `${tableCount++ > 0 ? '\n' : ''}${formatTable(table, style)}\n`;
    if (chunk.length < CHUNK_LENGTH) continue;
    await stdout.write(chunk);
    chunk = '';
  }
  await stdout.write(chunk);
  await printDiagnostics(errors, workspace);
  if (name !== undefined && !named) return rejectUnknownTheorem(report, name, subjects[0]);
  const ok = report.ok && errors.length === 0;
  if (asJson) await stdout.write(formatJsonLine({ ok, path: report.path, tables }));
  else if (tableCount === 0)
    await printLines([`there are no ${subjects[0]?.language?.nouns[1] ?? 'theorems'} to show`]);
  return ok ? 0 : 1;
}

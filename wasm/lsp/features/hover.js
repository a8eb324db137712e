// Hover text for a position: the name there, the proof state, and other information.

import { getEndPosition, containsPosition } from '../../loader/positions.js';
import { formatEntries, toMarkup, numberEntries, wrapText } from './text.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Checker, Fact, ProofState } from '../../types/index.js' */
/** @import { Cursor } from '../workspace/unit.js' */
/** @import { Request } from './request.js' */
/** @import { Section } from './text.js' */

/** @param {Fact} fact */
const formatInfo = ({ label, expression, text }) =>
  expression
    ? [...formatEntries([{ label, expression }]), ...(text ? [`  ${text}`] : [])]
    : [`${label}: ${text}`];

/**
 * @param {ProofState} proof
 * @param {string} stackTitle
 * @returns {Section[]}
 */
const getProofSections = ({ stack, pending, hypotheses, goal }, stackTitle) => [
  { title: stackTitle, lines: stack.length > 0 ? formatEntries(numberEntries(stack)) : ['empty'] },
  { title: 'Pending expressions', lines: formatEntries(numberEntries(pending)) },
  { title: 'Hypotheses', lines: formatEntries(hypotheses) },
  { title: 'Goal', lines: goal ? formatEntries([{ label: '', expression: goal }]) : [] },
];

/**
 * On a step, the state after it says more than the state before: it shows what the step gives.
 * @param {Checker} checker
 * @param {Cursor} cursor
 * @param {ProofState} proof
 */
async function getProofState(checker, cursor, proof) {
  const item = proof.items.findLast((each) => containsPosition(each, cursor));
  const state = (item && (await checker.inspect(cursor.path, getEndPosition(item))).proof) ?? proof;
  if (!state.stoppedAt) return getProofSections(state, item ? 'Stack after this step' : 'Stack');
  const { line } = cursor.unit.toOuter(state.stoppedAt);
  return getProofSections(state, `Stack before the proof fails, on line ${line}`);
}

/**
 * @param {Checker} checker
 * @param {Cursor} cursor
 * @returns {Promise<Section[]>}
 */
async function findHole(checker, cursor) {
  const { goals } = await checker.goals(cursor.path);
  const hole = goals.find((each) => containsPosition(each, cursor));
  return hole
    ? [{ title: 'To prove here', lines: formatEntries([{ label: '', expression: hole.goal }]) }]
    : [];
}

/**
 * @param {Request} request
 * @param {Lsp.HoverParams} params
 * @returns {Promise<Lsp.Hover | null>}
 */
export async function provideHover({ client, project, path }, { position }) {
  const cursor = await project.getCursor(client.buffers.fromLspPosition(path, position));
  if (!cursor) return null;
  return cursor.unit.query(async (checker) => {
    const { name, proof, facts, limit } = await checker.inspect(cursor.path, cursor);
    const sections = [
      { lines: name ? [name.declaration || name.text] : [] },
      { lines: name?.description ? wrapText(name.description) : [] },
      { lines: facts.flatMap(formatInfo) },
      ...(await findHole(checker, cursor)),
      ...(proof ? await getProofState(checker, cursor, proof) : []),
      { lines: limit ? [limit.message] : [] },
    ];
    const contents = toMarkup(sections, client.can.textDocument?.hover?.contentFormat);
    const range = name ? client.buffers.toLspRange(cursor.unit.toOuter(name.span)) : undefined;
    return contents.value ? { contents, range } : null;
  });
}

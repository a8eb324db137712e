// Fill is offered as a quick fix, but searches only once it has been chosen. So it is a command.

import { CodeActionKind, MessageType } from 'vscode-languageserver';
import { formatCount } from '../../terminal/style.js';
import { createCancelledError } from '../protocol/errors.js';
import { containsPosition } from '../../loader/positions.js';
import { toLspDiagnostic } from './diagnostics.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Diagnostic, Filled } from '../../types/index.js' */
/** @import { Request } from './request.js' */

/** @typedef {Lsp.TextDocumentPositionParams & { wholeFile?: boolean }} FillParams */

export const FILL_COMMAND = 'proofglass.fill';

/** The errors of a proof that has holes, or leaves out expressions. */
const FILLABLE = ['incomplete', 'mandatory-count'];

/**
 * @param {Request} request
 * @param {Pick<Lsp.CodeActionParams, 'textDocument' | 'range'>} params
 * @param {Diagnostic[]} diagnostics The document's.
 * @returns {Promise<Lsp.CodeAction[]>}
 */
export async function listFillActions(
  { client, project, path },
  { textDocument, range },
  diagnostics,
) {
  const fillable = diagnostics.filter(({ code }) => FILLABLE.includes(code));
  const location = client.buffers.fromLspPosition(path, range.start);
  const cursor = fillable.length > 0 && (await project.getCursor(location));
  if (!cursor || !cursor.language?.can.includes('fill')) return [];
  const outline = await cursor.unit.query((checker) => checker.outline(cursor.path));
  const theorem = outline.findLast(({ extent }) => containsPosition(extent, cursor));
  const extent = theorem && cursor.unit.toOuter({ ...theorem.extent, path: cursor.path });
  const here = fillable.filter((each) => extent && containsPosition(extent, each));
  if (!theorem || here.length === 0) return [];

  /** @type {(title: string, target: Omit<FillParams, 'textDocument'>) => Lsp.CodeAction} */
  const createAction = (title, target) => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: here.map((each) => toLspDiagnostic(client, each)),
    command: { title, command: FILL_COMMAND, arguments: [{ textDocument, ...target }] },
  });
  const { goals } = await cursor.unit.query((checker) => checker.goals(cursor.path));
  const hole = goals.find((goal) => containsPosition(goal, cursor));
  const name = cursor.unit.toOuter({ ...theorem, path: cursor.path });
  const { start: position } = client.buffers.toLspRange(name);
  const holeStart =
    hole && client.buffers.toLspRange(cursor.unit.toOuter({ ...hole, path: cursor.path })).start;
  return [
    ...(holeStart && here.length > 1
      ? [createAction('Fill this hole', { position: holeStart })]
      : []),
    createAction(`Fill \`${theorem.name}\``, { position }),
    ...(here.length < fillable.length
      ? [createAction('Fill the whole file', { position, wholeFile: true })]
      : []),
  ];
}

/**
 * The warning for an incomplete fill, since the edit alone may look like success.
 * @param {Filled} filled
 */
function describeIncompleteFill({ edits, theorems, limit }) {
  if (limit) return `Fill stopped: ${limit.message}`;
  if (edits.length === 0) return 'Fill found nothing to write.';
  const left = theorems.filter(({ finished }) => !finished);
  return left.length > 0 ? `Fill left ${formatCount(left.length, 'proof')} unfinished.` : undefined;
}

/**
 * @param {Request} request
 * @param {FillParams} params
 * @param {number} [effort]
 */
export async function fillProof(
  { client, project, path, signal },
  { position, wholeFile },
  effort,
) {
  const cursor = await project.getCursor(client.buffers.fromLspPosition(path, position));
  if (!cursor?.language?.can.includes('fill')) return null;
  const stop = new AbortController();
  const ended = AbortSignal.any([signal, stop.signal, project.nextChange]);
  const options = { at: wholeFile ? undefined : cursor, effort, signal: ended };
  const filled = await client.withProgress(
    'Filling in proofs',
    () => cursor.unit.query((checker) => checker.fill(cursor.path, options)),
    () => stop.abort(createCancelledError()),
  );
  ended.throwIfAborted();
  const fix = cursor.unit.toOuterFix({ title: 'Fill', edits: filled.edits });
  if (fix?.edits.length) await client.applyEdit(fix.title, client.toWorkspaceEdit(fix));
  const shortfall = fix
    ? describeIncompleteFill(filled)
    : "Fill would cut through the page's markup.";
  if (shortfall) client.showMessage(MessageType.Info, shortfall);
  return null;
}

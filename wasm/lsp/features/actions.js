// Code actions: the fixes of the diagnostics in the requested range, and Fill.

import { CodeActionKind } from 'vscode-languageserver';
import { createModifiedError } from '../protocol/errors.js';
import { toLspDiagnostic } from './diagnostics.js';
import { listFillActions } from './fill.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Request } from './request.js' */

/** @typedef {Pick<Lsp.CodeActionParams, 'textDocument' | 'range'> & { edit: string }} ApplyFixParams */

export const APPLY_FIX_COMMAND = 'proofglass.applyFix';

/** @param {string} title */
const capitalize = (title) => title.replace(/^\p{Ll}/u, (letter) => letter.toUpperCase());

/**
 * The fixes come from a check of the text as it is now, which the editor's diagnostics may not.
 * @param {Request} request
 * @param {Pick<Lsp.CodeActionParams, 'textDocument' | 'range'>} params
 * @returns {Promise<Lsp.CodeAction[]>}
 */
async function listActions(request, params) {
  const { client, project, path, signal } = request;
  const { range } = params;
  const getDiagnostics = (await project.getDiagnostics(path, signal)).filter(
    (each) => each.path === path,
  );
  const here = getDiagnostics.filter(
    (each) => each.line <= range.end.line + 1 && each.endLine > range.start.line,
  );
  const fixes = here.flatMap((diagnostic) =>
    diagnostic.fixes.map((fix) => ({
      title: capitalize(fix.title),
      kind: CodeActionKind.QuickFix,
      diagnostics: [toLspDiagnostic(client, diagnostic)],
      isPreferred: diagnostic.fixes.length === 1,
      edit: client.toWorkspaceEdit(fix),
    })),
  );
  return [...fixes, ...(await listFillActions(request, params, getDiagnostics))];
}

/**
 * @param {Request} request
 * @param {Lsp.CodeActionParams} params
 * @returns {Promise<(Lsp.CodeAction | Lsp.Command)[]>}
 */
export async function provideCodeActions(request, { textDocument, range, context }) {
  const isRequested = context?.only?.some(
    (kind) => kind === CodeActionKind.QuickFix || kind === CodeActionKind.Empty,
  );
  if (isRequested === false) return [];
  const actions = await listActions(request, { textDocument, range });
  if (request.client.supportsCodeActionLiterals) return actions;
  return actions.map(
    ({ title, command, edit }) =>
      command ?? {
        title,
        command: APPLY_FIX_COMMAND,
        arguments: [{ textDocument, range, edit: JSON.stringify(edit) }],
      },
  );
}

/**
 * The text may have changed since the command was offered, so it must still be among the fixes.
 * @param {Request} request
 * @param {ApplyFixParams} params
 */
export async function applyFix(request, params) {
  const nextChange = request.project.nextChange;
  const actions = await listActions(request, params);
  const action = actions.find(({ edit }) => JSON.stringify(edit) === params.edit);
  if (!action?.edit || nextChange.aborted) throw createModifiedError();
  await request.client.applyEdit(action.title, action.edit);
  return null;
}

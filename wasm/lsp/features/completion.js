// The names that are valid at the cursor, in the checker's order: those that apply come first.

import { layoutText } from '../../display/layout.js';
import { ROLES } from './roles.js';
import { formatEntries, toMarkup, numberEntries } from './text.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Completion } from '../../types/index.js' */
/** @import { Request } from './request.js' */

/** @param {Completion} provideCompletions */
function formatEffect({ closes, goals, result }) {
  if (closes) return 'closes the goal';
  if (goals?.length) return `leaves ${goals.map(({ tree }) => layoutText(tree)).join(';  ')}`;
  return result && `gives ${layoutText(result.tree)}`;
}

/**
 * @param {Request} request
 * @param {Lsp.CompletionParams} params
 * @returns {Promise<Lsp.CompletionList | null>}
 */
export async function provideCompletions({ client, project, path }, { position }) {
  const cursor = await project.getCursor(client.buffers.fromLspPosition(path, position));
  if (!cursor) return null;
  const { unit, line, column } = cursor;
  const answer = await unit.query((checker) => checker.complete(cursor.path, cursor));
  const span = answer.span ?? { path: cursor.path, line, column, endLine: line, endColumn: column };
  const formats = client.can.textDocument?.completion?.completionItem?.documentationFormat;
  const items = answer.items.flatMap((item, index) => {
    const { label, role, detail, insert = label, goals = [] } = item;
    const edit = unit.toOuterFix({ title: label, edits: [{ ...span, text: insert }] })?.edits[0];
    if (!edit) return [];
    const effect = formatEffect(item);
    const sections = [
      { lines: [detail] },
      { title: 'Writes', lines: insert === label ? [] : [insert] },
      { title: 'Leaves to prove', lines: formatEntries(numberEntries(goals)) },
    ];
    return {
      label,
      kind: ROLES[role]?.item,
      detail: effect ?? detail,
      documentation: effect ? toMarkup(sections, formats) : undefined,
      filterText: label,
      sortText: String(index).padStart(6, '0'),
      textEdit: { range: client.buffers.toLspRange(edit), newText: edit.text },
    };
  });
  return { isIncomplete: Boolean(answer.incomplete), items };
}

// Renames a name in every file and page as one edit, or rejects the request with a reason.

import { MessageType } from 'vscode-languageserver';
import { mergeReferences, mergeRenamings } from '../../workspace/pages/names.js';
import { createFailedError } from '../protocol/errors.js';
import { extendToAliases, findOccurrencesAt } from './navigation.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Occurrence } from '../../workspace/pages/names.js' */
/** @import { Fix } from '../../types/index.js' */
/** @import { Request } from './request.js' */

const ONLY_OPEN =
  'this file is in no folder of the workspace, so only the open files beside it and what they import are renamed';

/**
 * @param {Request} request
 * @param {Lsp.PrepareRenameParams} params
 */
export async function prepareRename(request, { position }) {
  const found = mergeReferences(await findOccurrencesAt(request, position));
  return (
    found && { range: request.client.buffers.toLspRange(found.stem), placeholder: found.stem.text }
  );
}

/**
 * @param {Request} request
 * @param {Lsp.RenameParams} params
 */
export async function renameSymbol(request, { position, newName }) {
  const { client, project, path, signal } = request;
  /** @type {(sightings: Occurrence[], name: string) => Promise<Fix>} */
  const computeFix = async (occurrences, name) => {
    const { fix, refusal } = await mergeRenamings(occurrences, name, signal);
    if (refusal) throw createFailedError(refusal.message);
    return fix;
  };
  const fix = await computeFix(await findOccurrencesAt(request, position), newName);
  const edits = await extendToAliases(
    request,
    fix.edits,
    async (occurrences, { text }) => (await computeFix(occurrences, text)).edits,
  );
  if (project.isLoose) client.showMessage(MessageType.Warning, ONLY_OPEN);
  return client.toWorkspaceEdit({ ...fix, edits }, path);
}

// From a name to its declaration, to its uses, and to the theorems that prove it.

import { MessageType } from 'vscode-languageserver';
import { findAcrossAliases } from '../../workspace/disk/aliases.js';
import { collectProofs, mergeReferences, findOccurrences } from '../../workspace/pages/names.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Occurrence } from '../../workspace/pages/names.js' */
/** @import { Span } from '../../types/index.js' */
/** @import { Location } from '../workspace/unit.js' */
/** @import { Request } from './request.js' */

/**
 * Each project's library searches its own files and pages. The search continues in every project
 * that reads a file with a result.
 * @param {Request} request
 * @param {Location} location An outer one, in a file that `request.project` reads.
 */
export function findInProjects({ workspace, project, signal }, { path, line, column }) {
  const start = { unit: project.plain, path: project.plain.toInnerPath(path), line, column };
  /** @param {Location} location */
  async function findDependentUnits({ path: file }) {
    const others = await workspace.findDependentProjects(file, project, signal);
    return [project, ...others].map(({ plain }) => plain);
  }
  return findOccurrences(start, findDependentUnits, signal);
}

/**
 * @param {Request} request
 * @param {Lsp.Position} position
 */
export async function findOccurrencesAt(request, position) {
  const { client, project, path } = request;
  if (!project.hasInput(path)) return [];
  return findInProjects(request, client.buffers.fromLspPosition(path, position));
}

/**
 * Extends the results of a search to the files that reach them through symbolic links.
 * @template {Span} T
 * @param {Request} request
 * @param {T[]} spans
 * @param {(sightings: Occurrence[], span: T) => Promise<T[]>} search
 */
export async function extendToAliases(request, spans, search) {
  const projects = await request.workspace.getProjects();
  const projectsByPath = new Map(
    projects.flatMap((project) => project.listKnownPaths().map((path) => [path, project])),
  );
  const listAliases = request.client.buffers.realPaths.groupAliases([...projectsByPath.keys()]);
  return findAcrossAliases(spans, listAliases, async (span) => {
    const project = projectsByPath.get(span.path) ?? request.project;
    const occurrences = await findInProjects({ ...request, project }, span);
    return occurrences.length > 0 ? search(occurrences, span) : [];
  });
}

/**
 * @param {Request} request
 * @param {Lsp.DefinitionParams} params
 */
export async function findDefinition({ client, project, path }, { position }) {
  const cursor = await project.getCursor(client.buffers.fromLspPosition(path, position));
  if (!cursor) return null;
  const { name } = await cursor.unit.query((checker) => checker.inspect(cursor.path, cursor));
  return name?.declaredAt
    ? client.buffers.toLspLocation(cursor.unit.toOuter(name.declaredAt))
    : null;
}

/**
 * @param {Request} request
 * @param {Lsp.ImplementationParams} params
 */
export async function findImplementations(request, { position }) {
  const proofs = await collectProofs(await findOccurrencesAt(request, position), request.signal);
  const { buffers } = request.client;
  return buffers.mergeAliases(proofs).map((span) => buffers.toLspLocation(span));
}

/**
 * @param {Request} request
 * @param {Lsp.ReferenceParams} params
 */
export async function findReferences(request, { position, context }) {
  const { client } = request;
  const found = mergeReferences(await findOccurrencesAt(request, position));
  if (found?.incomplete) {
    const message = `there may be more references in ${found.incomplete.join(', ')}, which could not be read to the end`;
    client.showMessage(MessageType.Warning, message);
  }
  const spans = await extendToAliases(
    request,
    found?.references ?? [],
    async (occurrences) => mergeReferences(occurrences)?.references ?? [],
  );
  return client.buffers
    .mergeAliases(spans, request.path)
    .filter(({ isDeclaration }) => context?.includeDeclaration || !isDeclaration)
    .map((span) => client.buffers.toLspLocation(span));
}

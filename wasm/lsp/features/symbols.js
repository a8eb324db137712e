// The declarations of a document, and those of the workspace by name.

import { SymbolKind } from 'vscode-languageserver';
import { yieldToEventLoop } from '../../loader/abort.js';
import { comparePositions } from '../../loader/positions.js';
import { ROLES } from './roles.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Span } from '../../types/index.js' */
/** @import { Declaration } from '../../types/library.js' */
/** @import { Client } from '../protocol/client.js' */
/** @import { Project } from '../workspace/project.js' */
/** @import { Unit } from '../workspace/unit.js' */
/** @import { Request } from './request.js' */

/** An empty query has no limit: the editor asks for all symbols, to filter them itself. */
const MAX_MATCH_COUNT = 1000;

/** @param {Declaration} declaration */
const getSymbolKind = ({ role }) => ROLES[role]?.symbol ?? SymbolKind.Object;

/**
 * @param {Client} client
 * @param {Declaration} declaration
 * @returns {Lsp.SymbolInformation}
 */
const toSymbolInformation = ({ buffers }, declaration) => ({
  name: declaration.name,
  kind: getSymbolKind(declaration),
  location: buffers.toLspLocation(declaration),
});

/** @type {(inner: Span, outer: Span) => boolean} */
const endsWithin = (inner, outer) =>
  (inner.endLine - outer.endLine || inner.endColumn - outer.endColumn) <= 0;

/** @param {Request} request */
export async function listDocumentSymbols({ client, project, path }) {
  const lists = [];
  for (const { unit, path: inner } of await project.getSources(path)) {
    const outline = await unit.query((checker) => checker.outline(inner));
    const own = outline.filter(({ line, name }) => name && unit.ownsLine(line));
    lists.push(
      own.map((item) => ({
        ...unit.toOuter({ ...item, path: inner }),
        extent: unit.toOuter({ ...item.extent, path: inner }),
      })),
    );
  }
  const items = lists
    .flat()
    .filter((item) => item.path === path)
    .sort(comparePositions);
  if (!client.can.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport) {
    return items.map((item) => toSymbolInformation(client, item));
  }
  /** @type {Lsp.DocumentSymbol[]} */
  const symbols = [];
  /** @type {{ extent: Span, symbol: Lsp.DocumentSymbol }[]} */
  const headings = [];
  for (const item of items) {
    const symbol = {
      name: item.name,
      kind: getSymbolKind(item),
      range: client.buffers.toLspRange(item.extent),
      selectionRange: client.buffers.toLspRange(item),
    };
    headings.length = headings.findLastIndex(({ extent }) => endsWithin(item.extent, extent)) + 1;
    const parent = headings.at(-1)?.symbol;
    (parent ? (parent.children ??= []) : symbols).push(symbol);
    if (item.role === 'module') headings.push({ extent: item.extent, symbol });
  }
  return symbols;
}

/**
 * The protocol asks that a name match if it has the characters of `query` in order, in any case.
 * @param {string} name
 * @param {string} query
 * @returns {number} From 0, which is best, or -1 if it does not match.
 */
function rankMatch(name, query) {
  const [lowerName, lowerQuery] = [name.toLowerCase(), query.toLowerCase()];
  let index = 0;
  for (const character of lowerQuery) {
    index = lowerName.indexOf(character, index);
    if (index < 0) return -1;
    index += character.length;
  }
  return [
    name === query,
    lowerName === lowerQuery,
    lowerName.startsWith(lowerQuery),
    lowerName.includes(lowerQuery),
    true,
  ].indexOf(true);
}

/**
 * @param {Client} client
 * @param {Project[]} projects
 * @param {string} query
 * @param {AbortSignal} signal
 */
export async function findWorkspaceSymbols(client, projects, query, signal) {
  /** @type {(Declaration & { rank: number })[]} */
  const found = [];
  /** @param {Unit} unit */
  async function searchSource(unit) {
    const { matches } = await unit.queryLibrary((library) =>
      library.findName('', { signal, limit: Infinity }),
    );
    for (const match of matches) {
      const rank = rankMatch(match.name, query);
      if (rank >= 0) found.push({ ...unit.toOuter(match), rank });
    }
  }
  for (const project of projects) {
    await searchSource(project.plain);
    for (const page of project.listPages()) {
      await yieldToEventLoop();
      signal.throwIfAborted();
      for (const { unit } of await project.getSources(page)) await searchSource(unit);
    }
  }
  return client.buffers
    .mergeAliases(found)
    .sort((a, b) => a.rank - b.rank || a.name.length - b.name.length)
    .slice(0, query ? MAX_MATCH_COUNT : Infinity)
    .map((declaration) => toSymbolInformation(client, declaration));
}

// Finds the references to a JHilbert name across files.
//
// An interface's declarations appear, under a prefix, in each file that takes it by `param`,
// `import` or `export`, and in each that must provide it as a parameter. All the aliases that are
// linked in this way are one name: none can change unless the others do.

import { comparePositions, containsPosition } from '../../loader/positions.js';
import { getConnections, getDeclaredRoles, queryModule } from './survey.js';

/** @import { Position, Range, Role } from '../../types/index.js' */
/** @import { Proof, Reference } from '../../types/library.js' */
/** @import { Catalog } from '../base/catalog.js' */
/** @import { UsageFinder } from '../base/names.js' */
/** @import { Pause } from '../base/pause.js' */

/** @typedef {Range & { name: string, role: Role, scope: number, isDeclaration: boolean }} Occurrence */
/** @typedef {{ file: string, name: string }} Alias */

/**
 * @typedef {object} Edge The declarations of `source` are visible in `file` under `prefix`.
 * @property {string} file
 * @property {string} source
 * @property {string} prefix
 * @property {string} by A link's keyword, or `parameter` for what an import or export requires.
 */

/** Terms and definitions can stand for each other. @param {Role} role */
const getNamespace = (role) => (role === 'definition' ? 'term' : role);

const SHARED_SPACES = ['statement', 'term', 'kind'];
const LOCAL_SPACES = ['variable', 'label', 'module'];

/**
 * @param {Catalog} catalog
 * @param {string} path
 * @param {string} name
 * @returns {Promise<Occurrence[] | undefined>}
 */
const findOccurrences = (catalog, path, name) =>
  catalog.memoize(path, `mentions ${name}`, async () => {
    // A query may make the module check the file again. `#@ avoids` may omit the name's prefix.
    const { text } = catalog.source(path);
    if (!text.includes(name) && !text.includes('#@')) return [];
    return (await queryModule(catalog, path, { of: 'mentions', name })).value;
  });

/**
 * @param {Catalog} catalog
 * @param {string} path
 * @param {Position} position
 */
async function findOccurrenceAt(catalog, path, position) {
  const { line } = position;
  const tokens = await catalog.memoize(path, `tokens ${line}`, () =>
    catalog.checker.tokens(path, { line, endLine: line }),
  );
  const source = catalog.source(path);
  for (const token of tokens.filter((item) => containsPosition(item, position))) {
    // A comment is one token, and an annotation has names in it.
    if (token.role === 'comment' && !source.getText(token).startsWith('#@')) continue;
    const cursor = source.index(position) - source.index(token);
    for (const { 0: word, index } of source.getText(token).matchAll(/[^\s()#]+/g)) {
      if (cursor < index || cursor > index + word.length) continue;
      const occurrences = await findOccurrences(catalog, path, word);
      const occurrence = occurrences?.find((item) => containsPosition(item, position));
      if (occurrence) return occurrence;
    }
  }
  return undefined;
}

/**
 * @param {Catalog} catalog
 * @param {string[]} files
 */
async function getEdges(catalog, files) {
  /** @type {Edge[]} */
  const edges = [];
  for (const file of files) {
    const connections = (await getConnections(catalog, file)) ?? [];
    for (const { keyword, path, prefix, given, parameters } of connections) {
      edges.push({ file, source: path, prefix, by: keyword });
      for (const [index, source] of parameters.entries()) {
        const provider = connections.find(({ name }) => name === given[index]);
        const by = keyword === 'param' ? keyword : 'parameter';
        if (provider) edges.push({ file, source, prefix: provider.prefix, by });
      }
    }
  }
  const sources = new Set(files);
  return edges.filter(({ source }) => sources.has(source));
}

/**
 * The files in which a name of `path` may occur. The module keeps only a few checked proof files,
 * so the connections of each are queried directly after its check.
 * @param {Catalog} catalog
 * @param {string} path
 * @param {Pause} pause
 */
async function listConnectedFiles(catalog, path, pause) {
  for (const file of [path, ...catalog.members]) {
    await pause();
    if (catalog.getLanguage(file) === 'jhilbert') await getConnections(catalog, file);
  }
  return catalog.listSameLanguageFiles(path, pause);
}

/**
 * @param {Catalog} catalog
 * @param {Alias} alias
 * @param {string} space
 */
const isDeclared = async (catalog, { file, name }, space) =>
  (await getDeclaredRoles(catalog, file, name)).some((role) => getNamespace(role) === space);

/**
 * The aliases that are reachable from `start` through the given edges, `start` included.
 * @param {Catalog} catalog
 * @param {Alias} start
 * @param {string} space
 * @param {{ toSource: Edge[], fromSource: Edge[] }} edges
 */
async function findAliases(catalog, start, space, { toSource, fromSource }) {
  /** @type {Map<string, Alias>} */
  const found = new Map();
  const addAlias = (/** @type {Alias} */ alias) => found.set(`${alias.file}\0${alias.name}`, alias);
  addAlias(start);
  const edgesByFile = Map.groupBy(toSource, ({ file }) => file);
  const edgesBySource = Map.groupBy(fromSource, ({ source }) => source);
  for (const { file, name } of found.values()) {
    for (const { source, prefix } of edgesByFile.get(file) ?? []) {
      const declared = { file: source, name: name.slice(prefix.length) };
      if (name.startsWith(prefix) && (await isDeclared(catalog, declared, space)))
        addAlias(declared);
    }
    const dependents = edgesBySource.get(file) ?? [];
    if (dependents.length === 0 || !(await isDeclared(catalog, { file, name }, space))) continue;
    for (const edge of dependents) addAlias({ file: edge.file, name: edge.prefix + name });
  }
  return [...found.values()];
}

/**
 * Where a parenthesis is missing or extra, a word's position does not determine its role.
 * @param {Catalog} catalog
 * @param {string} path
 * @param {Occurrence} occurrence
 */
async function isInMalformedCommand(catalog, path, occurrence) {
  const { diagnostics } = (await catalog.getEntry(path)).report;
  if (!diagnostics.some((item) => item.code === 'syntax' && item.path === path)) return false;
  return !(await catalog.checker.inspect(path, occurrence)).name;
}

/** @type {UsageFinder} */
export async function findUsage(catalog, path, position, pause) {
  const start = await findOccurrenceAt(catalog, path, position);
  const space = start ? getNamespace(start.role) : '';
  const isShared = SHARED_SPACES.includes(space);
  if (!start || !(isShared || LOCAL_SPACES.includes(space))) return null;
  const files = isShared ? await listConnectedFiles(catalog, path, pause) : [path];
  // A `param` brings no statements.
  const edges = (await getEdges(catalog, files)).filter(
    ({ by }) => isShared && (space !== 'statement' || by !== 'param'),
  );
  const aliases = await findAliases(catalog, { file: path, name: start.name }, space, {
    toSource: edges,
    fromSource: edges,
  });

  const aliasesByFile = Map.groupBy(aliases, ({ file }) => file);
  /** @type {Reference[]} */
  const references = [];
  const doubtful = [];
  const unread = [];
  for (const file of files) {
    await pause();
    /** @type {Occurrence[]} */
    const occurrences = [];
    let isRead = Boolean(await getConnections(catalog, file));
    for (const { name } of aliasesByFile.get(file) ?? []) {
      const found = await findOccurrences(catalog, file, name);
      isRead &&= Boolean(found);
      for (const item of found ?? []) {
        if (item.name === name && getNamespace(item.role) === space && item.scope === start.scope) {
          occurrences.push(item);
        } else if (space !== 'label' && (await isInMalformedCommand(catalog, file, item))) {
          const { line, column, endLine, endColumn } = item;
          doubtful.push({ path: file, line, column, endLine, endColumn, text: name });
        }
      }
    }
    if (!isRead) unread.push(file);
    if (occurrences.length === 0) continue;
    const source = catalog.source(file);
    occurrences.sort(comparePositions);
    for (const [index, occurrence] of occurrences.entries()) {
      // One word of `#@ avoids` may name several aliases.
      if (index > 0 && comparePositions(occurrences[index - 1], occurrence) === 0) continue;
      const { line, column, endLine, endColumn, isDeclaration } = occurrence;
      const text = source.getText(occurrence);
      references.push({ path: file, line, column, endLine, endColumn, text, isDeclaration });
    }
  }
  const here = references.find((item) => item.path === path && comparePositions(item, start) === 0);
  return here ? { role: start.role, here, references, doubtful, unread } : null;
}

/**
 * A file may export a statement that it has only imported, so the search goes on from there.
 * @param {Catalog} catalog
 * @param {string} path
 * @param {Position} position
 * @param {Pause} pause
 * @returns {Promise<Proof[]>}
 */
export async function findProofs(catalog, path, position, pause) {
  const start = await findOccurrenceAt(catalog, path, position);
  if (start?.role !== 'statement') return [];
  const files = await listConnectedFiles(catalog, path, pause);
  const edges = await getEdges(catalog, files);
  const aliases = await findAliases(catalog, { file: path, name: start.name }, 'statement', {
    toSource: edges.filter(({ by }) => by === 'import'),
    fromSource: edges.filter(({ by }) => by === 'export'),
  });
  /** @type {Proof[]} */
  const proofs = [];
  for (const { file, name } of aliases.slice(1)) {
    const { report } = await catalog.getEntry(file);
    const theorem = report.theorems.find((item) => item.name === name);
    if (!theorem || (await catalog.checker.links(file))?.expectedToFail) continue;
    const { status, line, column, endLine, endColumn } = theorem;
    proofs.push({ name, role: 'statement', status, path: file, line, column, endLine, endColumn });
  }
  return proofs;
}

// Finds what each source file includes or imports, and what in that breaks the project's layout.

import fs from 'node:fs';
import { posix as path } from 'node:path';
import { parse } from 'es-module-lexer/minimal/js';

/**
 * The layers of a directory, lowest first. Each may use only those before it. The files that lie in
 * the directory itself, such as a language's `language.c`, join the layers and are above them all.
 */
const LAYERS = [
  [/^$/, ['src', 'wasm', 'web', 'tests']],
  [/^src$/, ['base', 'analysis', 'grade', 'assist', 'languages']],
  [/^src\/base$/, ['memory', 'text', 'display', 'diagnostics', 'protocol']],
  [
    /^src\/languages\/[^/]+$/,
    [
      'kernel',
      'syntax',
      'check',
      'grammar',
      'terms',
      'explain',
      'inspect',
      'format',
      'grade',
      'assist',
      'convert',
      'run',
    ],
  ],
];

/** What a directory may not use, even by way of a third. */
const FORBIDDEN = {
  'wasm/loader': ['wasm/pages', 'wasm/cli', 'wasm/lsp'],
  'wasm/pages': ['wasm/cli', 'wasm/lsp'],
  'wasm/workspace': ['wasm/cli', 'wasm/lsp'],
  'wasm/cli': ['wasm/lsp'],
  'wasm/lsp': ['wasm/cli'],
  'web/shared': ['web/playground', 'web/embed', 'web/static'],
};

const isC = (file) => /\.[ch]$/.test(file);
const isInDirectory = (file, directory) => file.startsWith(`${directory}/`);
const getLayers = (directory) => LAYERS.find(([pattern]) => pattern.test(directory))?.[1];

/** The text of the product's C and JavaScript files, by their paths from `root`. */
export const readSources = (root) =>
  Object.fromEntries(
    ['src', 'wasm', 'web']
      .flatMap((top) =>
        fs.readdirSync(path.join(root, top), { recursive: true }).map((name) => `${top}/${name}`),
      )
      .filter((file) => /\.([ch]|js)$/.test(file))
      .map((file) => [file, fs.readFileSync(path.join(root, file), 'utf8')]),
  );

/** The paths that a file includes or imports. Types named in JSDoc load nothing, and are left out. */
function findDependencies(file, sources) {
  const resolveSibling = (name) => path.join(path.dirname(file), name);
  if (isC(file)) {
    return [...sources[file].matchAll(/^\s*#\s*include\s*["<](.+?)[">]/gm)].flatMap(
      ([, name]) =>
        [resolveSibling(name), path.join('src', name)].find((each) => each in sources) ?? [],
    );
  }
  const [imports] = parse(sources[file]);
  return imports.flatMap(({ n: specifier }) =>
    specifier?.startsWith('.') ? resolveSibling(specifier) : [],
  );
}

/** Whether `file` may use `used`, by the layers of the directory in which their paths part. */
function isAllowedDependency(file, used) {
  const [from, to] = [file.split('/'), used.split('/')];
  const fork = from.findIndex((part, index) => part !== to[index]);
  const directory = from.slice(0, fork).join('/');
  if (directory === 'src/languages') return false;
  const layers = getLayers(directory);
  if (!layers) return true;
  const getRank = (parts) =>
    parts.length === fork + 1 ? layers.length : layers.indexOf(parts[fork]);
  return getRank(to) <= getRank(from);
}

/** A shortest path in the graph from `start` to a node that satisfies `isTarget`, if there is one. */
function findPath(start, graph, isTarget) {
  const paths = [[start]];
  const seen = new Set();
  for (const nodes of paths) {
    for (const next of graph.get(nodes.at(-1)) ?? []) {
      if (isTarget(next)) return [...nodes, next];
      if (!seen.has(next)) paths.push([...nodes, next]);
      seen.add(next);
    }
  }
  return undefined;
}

function* findUnlistedDirectories(files) {
  for (const directory of new Set(files.map(path.dirname))) {
    const parts = directory.split('/');
    const isListed = (part, depth) =>
      getLayers(parts.slice(0, depth).join('/'))?.includes(part) ?? true;
    if (!parts.every(isListed)) {
      yield `not in the layout: ${directory}`;
    }
  }
}

function* findWrongDirections(uses) {
  for (const [file, used] of uses) {
    for (const each of used) {
      if (!isAllowedDependency(file, each)) yield `wrong direction: ${file} -> ${each}`;
    }
    const banned =
      Object.entries(FORBIDDEN).find(([directory]) => isInDirectory(file, directory))?.[1] ?? [];
    const chain = findPath(file, uses, (each) =>
      banned.some((directory) => isInDirectory(each, directory)),
    );
    if (chain) yield `wrong direction: ${chain.join(' -> ')}`;
  }
}

/**
 * Circles between directories. An entry point stands apart from its directory: that is a script which
 * nothing imports, or a file at the top of wasm/ or web/.
 */
function* findCycles(uses) {
  const imported = new Set([...uses.values()].flat());
  const isEntry = (file) => /^(wasm|web)\/[^/]+$/.test(file) || (!isC(file) && !imported.has(file));
  const getNode = (file) => (isEntry(file) ? file : path.dirname(file));
  const graph = new Map();
  for (const [file, used] of uses) {
    const node = getNode(file);
    const others = used.map(getNode).filter((other) => other !== node);
    graph.set(node, [...(graph.get(node) ?? []), ...others]);
  }
  const reported = new Set();
  for (const node of graph.keys()) {
    const cycle = !reported.has(node) && findPath(node, graph, (other) => other === node);
    if (!cycle) continue;
    cycle.forEach((each) => reported.add(each));
    yield `cycle: ${cycle.join(' -> ')}`;
  }
}

/** One line for each violation. `sources` has the text of each file by its path. */
export function findViolations(sources) {
  const files = Object.keys(sources).sort();
  const uses = new Map(files.map((file) => [file, findDependencies(file, sources)]));
  return [...findUnlistedDirectories(files), ...findWrongDirections(uses), ...findCycles(uses)];
}

// Where the names in a file are declared.

/** @import { OutlineItem, Role, Span, Token } from '../../wasm/types/index.js' */
/** @import { Source } from './site.js' */

/** @typedef {{ declaredAt?: Span, declaration?: string }} Declared */

/**
 * Variables and labels are declared close by.
 * @type {Role[]}
 */
const LINKED = ['kind', 'term', 'definition', 'statement', 'module'];

/** It keeps a request well within the `work` limit. */
const NAMES_PER_REQUEST = 200;

/**
 * A key for a Map. Most names are a few ASCII characters, and a number is much faster to look up
 * than a string that has just been sliced.
 * @param {string} text
 */
export function getTextKey(text) {
  let key = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (index === 4 || code === 0 || code > 0x7f) return text;
    key = (key << 7) | code;
  }
  return key;
}

/**
 * The names that a file declares more than once.
 * @param {OutlineItem[]} outline
 */
function findRepeatedNames(outline) {
  const [seen, repeated] = [new Set(), new Set()];
  for (const { name } of outline) (seen.has(name) ? repeated : seen).add(name);
  return repeated;
}

/**
 * JHilbert describes many names in one request; other languages take one for each.
 * @param {Source} source
 * @param {Token[]} tokens
 * @returns {Promise<(Declared | undefined)[]>}
 */
async function inspectNames({ checker, language, report: { path } }, tokens) {
  const names = [];
  if (language.name !== 'jhilbert') {
    for (const token of tokens) names.push((await checker.inspect(path, token)).name ?? undefined);
    return names;
  }
  for (let start = 0; start < tokens.length; start += NAMES_PER_REQUEST) {
    const batch = tokens.slice(start, start + NAMES_PER_REQUEST);
    const position = batch.flatMap(({ line, column }) => [line, column]);
    const { value } = await checker.request({ op: 'survey', of: 'names', path, position });
    names.push(...batch.map((_, index) => value?.[index].name));
  }
  return names;
}

/**
 * A name is queried once, unless the file has several things of that name.
 * @param {Source} source
 * @param {string[]} lines
 * @param {OutlineItem[]} outline
 * @param {boolean} withTexts Whether to get the text of each declaration, which is slow.
 * @returns {(tokens: Token[]) => Promise<(Declared | undefined)[]>} It gives one entry for each
 *   token, which is undefined if that is itself a declaration.
 */
export function createDeclarationFinder(source, lines, outline, withTexts) {
  const { path } = source.report;
  const repeated = findRepeatedNames(outline);
  /** @type {Map<Role, Map<string | number, Declared>>} */
  const known = new Map(LINKED.map((role) => [role, new Map()]));
  for (const { name, role, line, column, endLine, endColumn } of withTexts ? [] : outline) {
    const declaredAt = { path, line, column, endLine, endColumn };
    if (!repeated.has(name))
      known.get(role)?.set(getTextKey(name), { declaredAt, declaration: undefined });
  }
  const columnsByLine = new Map(
    Map.groupBy(outline, ({ line }) => line)
      .entries()
      .map(([line, items]) => [line, new Set(items.map(({ column }) => column))]),
  );
  return async (tokens) => {
    /** @type {(Declared | undefined)[]} */
    const declarations = new Array(tokens.length);
    /** @type {Map<Token, Declared>} */
    const pending = new Map();
    for (let index = 0, line = 0, columns; index < tokens.length; index++) {
      const token = tokens[index];
      if (token.line !== line) columns = columnsByLine.get((line = token.line));
      const byName = known.get(token.role);
      if (!byName || columns?.has(token.column)) continue;
      const text = lines[line - 1].slice(token.column - 1, token.endColumn - 1);
      const key = getTextKey(text);
      let declared = byName.get(key);
      if (!declared) {
        pending.set(token, (declared = { declaredAt: undefined, declaration: undefined }));
        if (!repeated.has(text)) byName.set(key, declared);
      }
      declarations[index] = declared;
    }
    const names = (await inspectNames(source, [...pending.keys()])).values();
    for (const declared of pending.values()) {
      const name = names.next().value;
      declared.declaredAt = name?.declaredAt;
      if (withTexts) declared.declaration = name?.declaration;
    }
    for (let index = 0; index < tokens.length; index++) {
      const at = declarations[index]?.declaredAt;
      if (!at || (at.line === tokens[index].line && at.path === path))
        declarations[index] = undefined;
    }
    return declarations;
  };
}

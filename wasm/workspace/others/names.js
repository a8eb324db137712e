// Finds references in a language without prefixes: each token with the name's text is inspected,
// and those with the same declaration are its references.

import { comparePositions, getEndPosition, containsPosition } from '../../loader/positions.js';

/** @import { NameInfo, Span, Token } from '../../types/index.js' */
/** @import { Reference } from '../../types/library.js' */
/** @import { Catalog } from '../base/catalog.js' */
/** @import { UsageFinder } from '../base/names.js' */
/** @import { Pause } from '../base/pause.js' */

/** @typedef {{ token: Token, span: Span, name: NameInfo | null }} Word */

const NOT_NAMES = ['comment', 'string'];

/** @param {Span} span */
const getSpanKey = ({ path, line, column }) => `${line}:${column}:${path}`;

/**
 * The tokens that may be names, by line. Undefined if a limit is exceeded.
 * @param {Catalog} catalog
 * @param {string} path
 */
async function readNameTokens({ checker }, path) {
  /** @type {{ value?: Token[] }} */
  const { value } = await checker.request({ op: 'tokens', path });
  const tokens = value?.filter(({ role }) => !NOT_NAMES.includes(role));
  return tokens && Map.groupBy(tokens, ({ line }) => line);
}

/**
 * At either edge of a word, a cursor may be taken to be on its neighbour.
 * @param {Catalog} catalog
 * @param {string} path
 * @param {Token} token
 */
async function inspectName({ checker }, path, token) {
  for (const edge of [token, getEndPosition(token)]) {
    const { name } = await checker.inspect(path, edge);
    if (
      name &&
      containsPosition(name.span, token) &&
      containsPosition(name.span, getEndPosition(token))
    )
      return name;
  }
  return null;
}

/**
 * @param {Catalog} catalog
 * @param {string} path
 * @param {string} text
 * @param {Pause} pause
 * @param {Map<number, Token[]>} [knownTokens] The file's, if they have been read.
 * @returns {Promise<Word[] | undefined>} Nothing if a limit is exceeded.
 */
async function findWords(catalog, path, text, pause, knownTokens) {
  const source = catalog.source(path);
  if (!source.text.includes(text)) return [];
  const tokens = knownTokens ?? (await readNameTokens(catalog, path));
  if (!tokens) return undefined;
  // A rename follows a search for the references, and so inspects the same tokens again.
  /** @type {Map<string, NameInfo | null>} */
  const names = await catalog.memoize(path, `names ${text}`, async () => new Map());
  const words = [];
  for (const token of [...tokens.values()].flat()) {
    if (source.getText(token) !== text) continue;
    await pause();
    const span = source.span(source.index(token), source.index(getEndPosition(token)));
    const key = getSpanKey(span);
    if (!names.has(key)) names.set(key, await inspectName(catalog, path, token));
    words.push({ token, span, name: names.get(key) ?? null });
  }
  return words;
}

/**
 * The declarations that `text` refers to. A Gentzen rule `r` shares its name with each variant `r/v`
 * of its file, since the bare name stands for them all.
 * @param {NameInfo} name
 * @param {string} text
 * @param {NameInfo[]} others
 */
function getDeclarationKeys(name, text, others) {
  const isVariant = (/** @type {NameInfo} */ info) => info.text.startsWith(`${text}/`);
  const family = others.filter(
    (info) =>
      info.role === name.role &&
      info.declaredAt?.path === name.declaredAt?.path &&
      (info.text === text || isVariant(info)),
  );
  const isFamily = family.some(isVariant) && (name.text === text || isVariant(name));
  return new Set(
    (isFamily ? family : [name]).flatMap((info) => info.declaredAt ?? []).map(getSpanKey),
  );
}

/** @type {UsageFinder} */
export async function findUsage(catalog, path, position, pause) {
  // Cached, since a caller that has only a name tries each position at which its text occurs.
  const tokens = await catalog.memoize(path, 'name tokens', () => readNameTokens(catalog, path));
  const touched = [];
  for (const token of tokens?.get(position.line) ?? []) {
    if (!containsPosition(token, position)) continue;
    touched.push({ start: token, name: await inspectName(catalog, path, token) });
  }
  const { start, name } = touched.findLast((item) => item.name?.declaredAt) ?? {};
  const declaringPath = name?.declaredAt?.path;
  if (!start || !name || declaringPath === undefined) return null;
  const text = catalog.source(path).getText(start);

  const words = [];
  const unread = [];
  for (const file of name.role === 'variable'
    ? [path]
    : await catalog.listSameLanguageFiles(path, pause)) {
    if ((await catalog.getEntry(file)).consulted?.has(declaringPath) === false) continue;
    const found = await findWords(catalog, file, text, pause, file === path ? tokens : undefined);
    if (!found) unread.push(file);
    for (const word of found ?? []) words.push(word);
  }

  const names = words.flatMap((word) => word.name ?? []);
  const declarations = getDeclarationKeys(name, text, names);
  /** @type {Reference[]} */
  const references = [];
  const doubtful = [];
  for (const { span, token, name: resolved } of words) {
    const declared = resolved?.declaredAt;
    if (declared && declarations.has(getSpanKey(declared))) {
      const isDeclaration = declared.path === span.path && containsPosition(declared, span);
      references.push({ ...span, text, isDeclaration });
    } else if (!resolved && !isTypeVariable(catalog, span, token)) {
      doubtful.push({ ...span, text });
    }
  }
  const here = references.find((item) => item.path === path && comparePositions(item, start) === 0);
  return here ? { role: name.role, here, references, doubtful, unread } : null;
}

/**
 * Gentzen's type variables have no declaration, and a namespace of their own.
 * @param {Catalog} catalog
 * @param {Span} span
 * @param {Token} token
 */
const isTypeVariable = (catalog, span, token) =>
  token.role === 'variable' && catalog.getLanguage(span.path) === 'gentzen';

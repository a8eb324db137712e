// Semantic tokens, which are all the highlighting that most editors have for these languages.

import { SemanticTokensBuilder } from 'vscode-languageserver';
import { comparePositions } from '../../loader/positions.js';
import { ROLES } from './roles.js';

/** @import * as Lsp from 'vscode-languageserver' */
/** @import { Span, Token } from '../../types/index.js' */
/** @import { Source } from '../workspace/unit.js' */
/** @import { Request } from './request.js' */

/** In characters. An editor asks again after each edit, and would wait seconds for a longer file. */
const MAX_FULL_LENGTH = 300_000;

/** @type {Lsp.SemanticTokensLegend} */
export const LEGEND = {
  tokenTypes: [...new Set(Object.values(ROLES).map(({ token }) => token))],
  tokenModifiers: [],
};

/**
 * Few editors take a token of several lines.
 * @param {Token} token
 * @param {string[]} lines The file's.
 * @returns {Token[]}
 */
const splitByLine = (token, lines) =>
  lines.slice(token.line - 1, token.endLine).map((text, index) => {
    const line = token.line + index;
    const column = index === 0 ? token.column : 1;
    const endColumn = line === token.endLine ? token.endColumn : text.length + 1;
    return { role: token.role, line, column, endLine: line, endColumn };
  });

/**
 * @param {Source} source
 * @param {{ line: number, endLine: number }} [lines]
 * @returns {Promise<(Token & Span)[]>}
 */
const getTokens = ({ unit, path }, lines) =>
  unit.query(async (checker) => {
    const tokens = await checker.tokens(path, lines);
    /** @type {string[] | undefined} */
    let text;
    const getLines = () => (text ??= (checker.read(path) ?? '').split(/\r\n?|\n/));
    return tokens
      .flatMap((token) => (token.line === token.endLine ? token : splitByLine(token, getLines())))
      .filter(({ line }) => unit.ownsLine(line))
      .map((token) => unit.toOuter({ path, ...token }));
  });

/**
 * @param {Request} request
 * @param {Lsp.SemanticTokensParams & { range?: Lsp.Range }} params
 */
export async function provideSemanticTokens({ client, project, path }, { range }) {
  const lines = range && { line: range.start.line + 1, endLine: range.end.line + 1 };
  const lists = [];
  for (const source of await project.getSources(path)) {
    // A page's lines are not those of its blocks, so it is given whole.
    const lineRange = source.unit === project.plain ? lines : undefined;
    const text = lineRange
      ? ''
      : await source.unit.query(async (checker) => checker.read(source.path));
    if (Number(text?.length) > MAX_FULL_LENGTH) return null;
    lists.push(await getTokens(source, lineRange));
  }
  const builder = new SemanticTokensBuilder();
  for (const token of lists.flat().sort(comparePositions)) {
    const type = ROLES[token.role]?.token;
    const length = token.line === token.endLine ? token.endColumn - token.column : 0;
    if (!type || length <= 0 || token.path !== path) continue;
    const { start } = client.buffers.toLspRange(token);
    builder.push(start.line, start.character, length, LEGEND.tokenTypes.indexOf(type), 0);
  }
  return { data: builder.build().data };
}

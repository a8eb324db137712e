// What a JHilbert proof file may not need.

import { findUnusedHypotheses } from './lint-hypotheses.js';
import { getConnections, hasProse, queryModule } from './survey.js';

/** @import { Span } from '../../types/index.js' */
/** @import { Source } from '../base/edits.js' */
/** @import { Finding, Linter } from '../base/finding.js' */
/** @import { Connection, Unused } from './survey.js' */

/**
 * An import has many possible uses, so the dry run decides for each that is neither cited nor an
 * argument.
 * @param {Source} source
 * @param {Connection[]} connections
 * @returns {Finding[]}
 */
function findUnusedImports(source, connections) {
  const given = new Set(connections.flatMap((connection) => connection.given));
  return connections
    .filter(({ keyword, name, isCited }) => keyword === 'import' && !isCited && !given.has(name))
    .map(({ locator, span }) => ({
      code: 'unused-import',
      message: `nothing uses the import of \`${locator}\``,
      span,
      title: 'remove the import',
      edits: [source.makeRemoval(span)],
      losesText: hasProse(source.getText(span)),
    }));
}

/**
 * @param {Source} source
 * @param {Unused} theorem
 * @returns {Finding[]}
 */
function findNeedlessPairs(source, { name, needlessPairs }) {
  if (!needlessPairs) return [];
  const { span, count, firstPairs, neededGroups, isVerified } = needlessPairs;
  const more = count > firstPairs.length ? ` and ${count - firstPairs.length} more` : '';
  const list = firstPairs.map((pair) => `\`(${pair})\``).join(', ') + more;
  const noun = count === 1 ? 'pair' : 'pairs';
  const losesText = hasProse(source.getText(span));
  const groups = neededGroups.map((group) => `(${group.join(' ')})`);
  return [
    {
      code: 'needless-distinct',
      message: `the proof of \`${name}\` does not need the distinct ${noun} ${list}`,
      span,
      title: `remove the needless ${noun}`,
      edits: [{ ...span, text: `(${groups.join(' ')})` }],
      losesText,
      isVerified: isVerified && !losesText,
    },
  ];
}

/**
 * @param {{ name: string, span: Span, original: string, originalSpan: Span }} duplicate
 * @returns {Finding}
 */
const toDuplicateFinding = ({ name, span, original, originalSpan }) => ({
  code: 'duplicate-theorem',
  message: `\`${name}\` states the same as \`${original}\``,
  span,
  notes: [{ message: `\`${original}\` is proved here`, ...originalSpan }],
  edits: [],
  isCertain: true,
});

/** @type {Linter} */
export async function lintJhilbert(catalog, path) {
  /** @type {{ value?: Unused[] }} */
  const { value: theorems = [] } = await queryModule(catalog, path, { of: 'unused' });
  const { value: duplicates = [] } = await queryModule(catalog, path, { of: 'duplicates' });
  const source = catalog.source(path);
  return [
    ...findUnusedImports(source, (await getConnections(catalog, path)) ?? []),
    ...(await findUnusedHypotheses(catalog, source, theorems)),
    ...theorems.flatMap((theorem) => findNeedlessPairs(source, theorem)),
    ...duplicates.map(toDuplicateFinding),
  ];
}

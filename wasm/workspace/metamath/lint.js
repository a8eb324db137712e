// Turns the findings of src/languages/metamath/inspect/library/lint.c into edits.

/** @import { Edit, Span } from '../../types/index.js' */
/** @import { Source } from '../base/edits.js' */
/** @import { Finding, Linter } from '../base/finding.js' */

/** @type {Linter} */
export async function lintMetamath(catalog, path) {
  /** @type {{ value?: (Finding & { removed: Span, proofEdits?: Edit[] })[] }} */
  const { value: findings = [] } = await catalog.checker.request({ op: 'lint', path });
  /** @type {Map<string, Source>} */
  const sources = new Map();
  /** @param {Span} span */
  const getSource = (span) =>
    sources.getOrInsertComputed(span.path, () => catalog.source(span.path));
  return findings.map(({ removed, proofEdits = [], ...finding }) => {
    const edits = finding.obstacle ? [] : [getSource(removed).makeRemoval(removed), ...proofEdits];
    const losesText = edits.some((edit) => getSource(edit).getText(edit).includes('$('));
    return { ...finding, edits, losesText, isCertain: Boolean(finding.obstacle) };
  });
}

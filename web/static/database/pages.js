// The pages of a Metamath database with its included files: statements and descriptions under their
// headings. Proofs are not listed; the page's script makes a step table when the reader opens it.

import { isAsWritten } from '../../shared/as-written.js';
import { h } from '../../shared/dom.js';
import { getBadge } from '../../shared/verdicts.js';
import { computeDigest, createDataFile } from '../data-files.js';
import { getPartPage } from '../parts.js';
import { INDEX, createDocument, getPagePath, getRelativeUrl, getVerdict } from '../site.js';
import { readContents } from './contents.js';
import { TextRenderer } from './text.js';

/** @import { Theorem } from '../../../wasm/types/index.js' */
/** @import { Child } from '../../shared/dom.js' */
/** @import { Names, PageFile, Written } from '../data-files.js' */
/** @import { Source } from '../site.js' */
/** @import { Assertion, Heading, Part } from './contents.js' */

const HEADING_TAGS = /** @type {const} */ (['h2', 'h3', 'h4', 'h5']);

/**
 * @param {Assertion} assertion
 * @param {TextRenderer} renderer
 */
function renderDistinct({ distinct }, renderer) {
  /** @type {Map<string, string[]>} */
  const groups = new Map();
  for (let index = 0; index < distinct.length; index += 2) {
    groups.getOrInsert(distinct[index], []).push(distinct[index + 1]);
  }
  const views = Array.from(groups, ([variable, others], index) => [
    index > 0 && '; ',
    renderer.renderFormula(variable),
    ' from ',
    others.flatMap((other, at) => [at > 0 && ', ', renderer.renderFormula(other)]),
  ]);
  return views.length > 0 && h('p', 'pg-muted', 'Distinct: ', views.flat(2));
}

/**
 * @param {Assertion} assertion
 * @param {TextRenderer} renderer
 * @param {Theorem | undefined} theorem The report's entry, which an included theorem lacks.
 * @param {boolean} hasSteps
 */
function renderAssertion(assertion, renderer, theorem, hasSteps) {
  const { label, formula, hypotheses, description, isTheorem, status } = assertion;
  const { verdict, sign, words } = getBadge(theorem ?? /** @type {Theorem} */ ({ status }));
  const hasBadge = isTheorem || status !== 'proved';
  const title = h(
    'p',
    'pg-statement-title',
    h('a', { href: `#${label}` }, label),
    h('span', 'pg-muted', isTheorem ? 'theorem' : 'axiom'),
    hasBadge && h('span', { 'data-verdict': verdict }, `${sign} ${words}`),
  );
  const rows = [...hypotheses, { label: '', formula }].flatMap((row) => [
    h('dt', {}, row.label),
    h('dd', {}, renderer.renderFormula(row.formula)),
  ]);
  const table = h(
    'details',
    { class: 'pg-table', 'data-label': label, 'data-status': status },
    h('summary', {}, 'Steps'),
  );
  return h(
    'article',
    { id: label, class: 'pg-statement' },
    title,
    renderer.renderDescription(description),
    h('dl', {}, rows),
    renderDistinct(assertion, renderer),
    isTheorem && hasSteps && table,
  );
}

/**
 * @param {Heading} heading
 * @param {TextRenderer} renderer
 */
const renderHeading = ({ level, id, title, description }, renderer) => [
  h(HEADING_TAGS[level - 1], { id }, title),
  ...renderer.renderDescription(description),
];

/** @param {Part[]} parts */
function renderTableOfContents(parts) {
  const links = parts.flatMap(({ page, entries }) =>
    entries.flatMap((entry) => {
      if (!('level' in entry)) return [];
      const href = `${getRelativeUrl(parts[0].page, page)}#${entry.id}`;
      return h('li', { 'data-level': entry.level }, h('a', { href }, entry.title));
    }),
  );
  const attributes = { class: 'pg-headings', open: true };
  return (
    links.length > 0 && h('details', attributes, h('summary', {}, 'Contents'), h('ul', {}, links))
  );
}

/**
 * @param {Part[]} parts
 * @param {number} index
 */
function renderNavigation(parts, index) {
  const targets = {
    Previous: parts[index - 1],
    Contents: index > 0 && parts[0],
    Next: parts[index + 1],
  };
  const links = Object.entries(targets).map(
    ([text, part]) => part && h('a', { href: getRelativeUrl(parts[index].page, part.page) }, text),
  );
  return parts.length > 1 && h('p', 'pg-parts', `Page ${index + 1} of ${parts.length}`, links);
}

/**
 * @param {Source} source
 * @param {object} options
 * @param {PageFile} [options.file] What the script needs for step tables, if there are any.
 * @param {Child[]} options.diagnostics
 * @param {(page: string) => boolean} options.exists
 * @param {(fraction: number) => unknown} options.onProgress
 * @returns {AsyncGenerator<Written, Names>}
 */
export async function* renderDatabase(source, { file, diagnostics, exists, onProgress }) {
  const { name, report, language } = source;
  const { symbols, parts } = await readContents(source, getPagePath(source));
  const theorems = new Map(report.theorems.map((theorem) => [theorem.name, theorem]));
  /** @type {Names} */
  const names = parts.map(({ page, entries }) => ({
    title: name,
    page: getRelativeUrl(INDEX, page),
    names: entries.flatMap((entry) => ('label' in entry ? [[entry.label]] : [])),
  }));
  const pageByLabel = new Map(
    names.flatMap((part, index) => part.names.map(([label]) => [label, parts[index].page])),
  );
  const labels = file && (yield* createDataFile(`labels-${computeDigest(name)}`, names));
  let currentPage = '';
  const renderer = new TextRenderer(symbols, (label) => {
    const page = pageByLabel.get(label);
    return page && `${page === currentPage ? '' : getRelativeUrl(currentPage, page)}#${label}`;
  });
  const header = h(
    'header',
    { 'data-status': report.ok ? 'ok' : 'error' },
    h('h1', {}, name),
    h('p', 'pg-title', h('span', 'pg-muted', language.title), getVerdict(source)),
  );
  const attributes = {
    'data-file': file && JSON.stringify({ ...file, labels }),
    'data-as-written': isAsWritten(),
  };
  for (const [index, { page, entries }] of parts.entries()) {
    await onProgress(index / parts.length);
    currentPage = page;
    const navigation = renderNavigation(parts, index);
    const body = entries.flatMap((entry) =>
      'level' in entry
        ? renderHeading(entry, renderer)
        : renderAssertion(entry, renderer, theorems.get(entry.label), Boolean(file)),
    );
    const front = index === 0 ? [...diagnostics, renderTableOfContents(parts)] : [];
    yield [
      page,
      createDocument(page, name, [header, navigation, ...front, ...body, navigation], attributes),
    ];
  }
  // A page that an earlier run has written must not go on showing its verdicts.
  for (let number = parts.length + 1; exists(getPartPage(parts[0].page, number)); number++) {
    const page = getPartPage(parts[0].page, number);
    const href = getRelativeUrl(page, parts[0].page);
    yield [page, createDocument(page, name, [h('a', { href }, name)], { 'data-moved': href })];
  }
  return names;
}

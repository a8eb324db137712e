// The index: every file with its verdict, wiki pages by namespace and other files by directory.

import { buildAudit, getLinkedFile } from '../../wasm/workspace/jhilbert/audit.js';
import { h } from '../shared/dom.js';
import { createInterfaceGraphView } from '../shared/interface-graph.js';
import {
  INDEX,
  createDocument,
  getHeading,
  getPagePath,
  getRelativeUrl,
  getVerdict,
} from './site.js';

/** @import { Site, Source } from './site.js' */

const ARTICLES = 'Articles';

/**
 * @param {Source} source
 * @returns {[group: string, name: string]}
 */
function formatPosition(source) {
  const heading = getHeading(source);
  const pattern = source.isWiki ? /^(Interface|User module|User interface):(.*)/s : /^(.*\/)(.*)/s;
  const [, group, name] = pattern.exec(heading) ?? ['', source.isWiki ? ARTICLES : '', heading];
  return [group, name];
}

/** @param {Source} source */
function createRowView(source) {
  const link = h(
    'a',
    { href: getRelativeUrl(INDEX, getPagePath(source)) },
    formatPosition(source)[1],
  );
  const attributes = { class: 'pg-bar', 'data-title': getHeading(source) };
  return h('li', attributes, h('span', 'pg-title', link), getVerdict(source));
}

/**
 * Nothing if no file exports an interface.
 * @param {Site} site
 * @param {Source[]} sources
 */
async function createGraphSection(site, sources) {
  const files = [];
  for (const { checker, report, language } of sources) {
    const file = language.name === 'jhilbert' && (await getLinkedFile(checker, report));
    if (file) files.push(file);
  }
  if (!files.some(({ links }) => links.exports.length > 0)) return undefined;
  const getCanonicalPath = (/** @type {string} */ path) =>
    site.getSource(path)?.report.path ?? path;
  const { interfaces } = await buildAudit(files, sources[0].checker, getCanonicalPath);
  const graph = createInterfaceGraphView(
    interfaces,
    (path) => {
      const source = site.getSource(path);
      // A library file has no page, and its directory may be private.
      return source ? getHeading(source) : path.replace(/^.*\//s, '');
    },
    (path) => {
      const source = site.getSource(path);
      return source && getRelativeUrl(INDEX, getPagePath(source));
    },
  );
  return h('section', {}, h('h2', {}, 'Interfaces and their proofs'), graph);
}

/**
 * @param {Site} site
 * @param {Source[]} sources
 * @param {string} names The URL of the declared names, for the search box.
 */
export async function renderIndexPage(site, sources, names) {
  const { compare } = new Intl.Collator('en');
  const sorted = sources.toSorted((a, b) => compare(getHeading(a), getHeading(b)));
  /** @type {Map<string, HTMLElement[]>} */
  const groups = new Map();
  for (const source of sorted) {
    const [group] = formatPosition(source);
    if (!groups.get(group)?.push(createRowView(source))) groups.set(group, [createRowView(source)]);
  }
  const sections = [...groups]
    .sort(([a], [b]) => compare(a, b))
    .map(([group, rows]) =>
      h('section', 'pg-group', group && h('h2', {}, group), h('ul', 'pg-frame', rows)),
    );
  const search = h('div', { id: 'search', role: 'search', 'data-names': names });
  return createDocument(INDEX, 'All files', [
    h('h1', {}, 'All files'),
    search,
    ...sections,
    await createGraphSection(site, sorted),
  ]);
}

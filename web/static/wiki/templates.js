// A wiki's templates. A dump does not hold their text, so those of Wikiproofs are drawn here, and
// any other as a box with its name and arguments.

import { h } from '../../shared/dom.js';
import { isBlank, splitNodes, removePrefix, getText } from './markup.js';

/** @import { Child } from '../../shared/dom.js' */
/** @import { Markup } from './markup.js' */

const LABELS = new Map([
  ['importedby', 'imported by'],
  ['exportedby', 'exported by'],
  ['left', 'previous'],
  ['right', 'next'],
]);

/** These say nothing to a reader. */
const SILENT = /^(clear$|defaultsort:|displaytitle:)/;

/** These stand within a line. */
const INLINE = ['sc', 'pagename', '!'];

/** @param {Markup[]} markup */
const getTemplateName = (markup) => getText(splitNodes(markup, '|')[0]).trim().replaceAll('_', ' ');

/** @param {Markup[]} markup What is between the braces. */
export const isBlockTemplate = (markup) => !INLINE.includes(getTemplateName(markup).toLowerCase());

/**
 * Those that are not empty. One that goes by its position has no name.
 * @param {Markup[]} markup
 */
const getArguments = (markup) =>
  splitNodes(markup, '|')
    .slice(1)
    .map((argument) => removePrefix(argument, /^\s*\w[\w -]{0,40}=/))
    .map(([start, value]) => ({ name: start.slice(0, -1).trim().replace(/^\d+$/, ''), value }))
    .filter(({ value }) => !isBlank(value));

/**
 * @param {Markup[]} markup What is between the braces.
 * @param {string} title The page's.
 * @param {(markup: Markup[]) => Child[]} inline
 * @returns {Child[]}
 */
export function createTemplateView(markup, title, inline) {
  const written = getTemplateName(markup);
  const template = written.toLowerCase();
  const all = getArguments(markup);
  /** @param {string} requested */
  const getArgument = (requested) =>
    all.filter(({ name }) => name === requested).map(({ value }) => inline(value));
  /** @param {string[]} except */
  function createFactList(...except) {
    const rows = all
      .filter(({ name }) => !except.includes(name))
      .flatMap(({ name, value }) => [
        h('dt', {}, LABELS.get(name) ?? name),
        h('dd', {}, inline(value)),
      ]);
    return rows.length > 0 && h('dl', 'pg-rows pg-about', rows);
  }

  if (SILENT.test(template)) return [];
  switch (template) {
    case '!':
      return ['|'];
    case 'pagename':
      return [title.replace(/^(Interface|User module|User interface):/, '')];
    case 'sc':
      return [h('span', 'pg-small-caps', getArgument('')[0])];
    case 'header': {
      const leads = [...getArgument('subtitle'), ...getArgument('notes')];
      return [
        ...leads.map((lead) => h('p', 'pg-lead', lead)),
        createFactList('title', 'subtitle', 'notes', 'shortcut'),
      ];
    }
    case 'interfaces':
    case 'modules':
      return [createFactList()];
    default: {
      const remarks = getArgument('').flatMap((each, index) => [index ? ' · ' : ': ', ...each]);
      return [h('div', 'pg-notice', h('p', {}, h('b', {}, written), remarks), createFactList(''))];
    }
  }
}

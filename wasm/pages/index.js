// Checks a page as the embed would, with positions in the page.

import { isCodeAllowed, validateAllowedCodes } from '../loader/allow.js';
import { normalizePath } from '../loader/files.js';
import { createChecker } from '../loader/node.js';
import { createRejection, toReport } from '../loader/report.js';
import { toBytes, decode, findLineStarts, REPLACEMENT_CHARACTER } from '../loader/text.js';
import { isRemote, Site } from './disk.js';
import { makeBlock, setContents } from './join.js';
import { SRC_ADVICE } from './locate.js';
import { isOn, isSolution, parseAllowedCodes } from './markup.js';
import { addIncludedRoots } from './included-roots.js';
import { PageChecker } from './page-checker.js';
import { Page } from './page.js';
import { PagePositions } from './page-positions.js';
import { checkWithSolutions } from './solutions.js';

/** @import { CheckerOptions, Contents, Diagnostic, Limits, Report } from '../types/index.js' */
/** @import { Block } from './join.js' */

/**
 * @callback Visitor Sees each block's verdict while its checker can still be asked about it.
 * @param {import('./page-checker.js').Verdict} verdict
 * @param {{ found: import('./html.js').FoundBlock, line: number, positions: PagePositions, options: PageOptions }} place
 * @param {PageChecker} checker
 * @returns {Promise<void>}
 */

/**
 * @typedef {object} SiteOptions
 * @property {string[]} [languages] The only ones whose fences are checked.
 * @property {string} [defaults] The settings of a page that has no `meta` element.
 * @property {boolean} [isHtmlText] Whether the page is Markdown in which HTML is plain text.
 * @property {string} [top] The directory that the site is known not to reach beyond.
 */

/** @typedef {CheckerOptions & SiteOptions} PageOptions */

export { isPage } from './is-page.js';

/** The parsers need far more time and memory for a byte than a checker does. */
const MAX_PAGE_SIZE = 16 * 2 ** 20;

const UNCLOSED = {
  code: 'unclosed-block',
  message: 'this element has no `</proof-glass>`, so it hides the part of the page after it',
};

/**
 * @param {string} path
 * @param {string} code
 * @param {string} message
 * @param {keyof Limits} [limit]
 */
const rejectPage = (path, code, message, limit) => [
  toReport(path, createRejection(null, path, code, message, limit)),
];

/**
 * Gives a block the text of its `src`.
 * @param {Block} block
 * @param {Site} site
 * @returns {Promise<string | undefined>} The path that it was read from.
 */
async function loadSource(block, site) {
  if (!block.url || block.problem) return undefined;
  const found =
    (await site.read(block.url)) ??
    (block.above?.url ? await site.read(block.above.url) : undefined);
  if (found) setContents(block, found.contents);
  else {
    const why = isRemote(block.url)
      ? 'is on another site, and nothing is downloaded here'
      : `is not there, or lies outside the working directory; ${SRC_ADVICE}`;
    block.problem = { code: 'missing-file', message: `\`${block.settings.src}\` ${why}` };
  }
  return found?.path;
}

/**
 * @param {Page} page
 * @param {string} path
 * @param {PageOptions} options
 * @param {boolean} hasInvalidBytes
 * @param {Visitor} [visit]
 */
async function checkBlocks(page, path, options, hasInvalidBytes, visit) {
  const site = new Site(path, options);
  const base = URL.canParse(page.base ?? '', site.pageUrl)
    ? new URL(page.base ?? '', site.pageUrl).href
    : site.pageUrl;
  const above = page.base === undefined ? site.above : undefined;
  const general = { ...options, root: undefined, cwd: undefined, language: undefined };
  const pageChecker = new PageChecker(
    (own) => createChecker({ ...general, ...addIncludedRoots(own.resolve, options) }),
    async (root, requested) => {
      const found = await site.readBelow(root, requested);
      if (found) positions.addFile(root, requested, found.path);
      return found?.contents;
    },
    (root, directory) => site.listBelow(root, directory),
  );
  const positions = new PagePositions(path, page, pageChecker);
  const defaults = { ...(site.root && { root: site.root }), ...(options.wiki ? { wiki: '' } : {}) };
  const blocks = [];
  let blockNumber = 0;
  for (const found of page.blocks) {
    const settings = { ...defaults, ...found.settings };
    // An unnamed file has the same path in the built site, which has no solutions.
    if (!isSolution(settings)) blockNumber++;
    const block = makeBlock(settings, found.source.text, blockNumber, base, above);
    // A block's `allow` adds to the caller's, which it would otherwise replace.
    block.options.allow?.push(...(options.allow ?? []));
    block.hasInvalidBytes = hasInvalidBytes;
    if (found.isUnclosed) block.problem = UNCLOSED;
    positions.addBlock(block, found, await loadSource(block, site));
    blocks.push(block);
  }
  const files = [];
  const order = new Map(blocks.map((block, index) => [block, index]));
  for await (const verdicts of checkWithSolutions(pageChecker, blocks)) {
    files.push(verdicts);
    for (const verdict of verdicts) {
      const found = page.blocks[Number(order.get(verdict.part.block))];
      await visit?.(
        verdict,
        { found, line: page.getOpeningSpan(found).line, positions, options },
        pageChecker,
      );
    }
  }
  files.sort(([a], [b]) => Number(order.get(a.part.block)) - Number(order.get(b.part.block)));
  return files.map((verdicts) => positions.createReport(verdicts));
}

/**
 * The report on what looks like a block but was not read, if the page has any. It has no language.
 * @param {Page} page
 * @param {string} path
 * @param {PageOptions} options
 * @returns {Report[]}
 */
function reportUnreadBlocks(page, path, options) {
  const strict = options.strict || isOn(page.defaults.strict);
  const allow = [...(options.allow ?? []), ...parseAllowedCodes(page.defaults.allow)];
  const allowError = validateAllowedCodes(allow);
  const isAllowed = !allowError && isCodeAllowed({ allow, strict }, 'unread-block');
  /** @type {Diagnostic[]} */
  const diagnostics = page.unread.map((unread) => ({
    severity: isAllowed ? 'warning' : 'error',
    code: 'unread-block',
    message: unread.message,
    ...page.locateUnread(unread),
    notes: allowError ? [{ message: allowError }] : [],
    fixes: [],
  }));
  return diagnostics.length > 0
    ? [{ path, language: null, ok: isAllowed, theorems: [], diagnostics }]
    : [];
}

/**
 * Warns about the first invalid byte of a page whose blocks have none.
 * @param {Report[]} reports
 * @param {string} path
 * @param {string} text
 */
function addEncodingWarning(reports, path, text) {
  if (reports.some(({ diagnostics }) => diagnostics.some(({ code }) => code === 'encoding')))
    return;
  const index = text.indexOf(REPLACEMENT_CHARACTER);
  const starts = findLineStarts(text.slice(0, index));
  const [line, column] = [starts.length, index - starts[starts.length - 1] + 1];
  const { diagnostics } = reports[0];
  const next = diagnostics.findIndex((diagnostic) => diagnostic.line >= line);
  diagnostics.splice(next < 0 ? diagnostics.length : next, 0, {
    severity: 'warning',
    code: 'encoding',
    message: `\`${path}\` is not valid UTF-8`,
    ...{ path, line, column, endLine: line, endColumn: column + 1 },
    notes: [{ message: 'save the file as UTF-8' }],
    fixes: [],
  });
}

/**
 * One report for each file that the page's blocks make, and one for all that only looks like a block.
 * @param {string} input The page's path.
 * @param {Contents} contents
 * @param {PageOptions} [options] `root` and `wiki` stand for the settings in blocks that have none.
 * @param {Visitor} [visit]
 * @returns {Promise<Report[]>}
 */
export async function checkPage(input, contents, options = {}, visit) {
  const path = normalizePath(input);
  const largest = options.limits?.fileSize ?? MAX_PAGE_SIZE;
  if (toBytes(contents).length > largest) {
    const message = `the page is larger than ${largest} bytes, the \`fileSize\` limit`;
    return rejectPage(path, 'limit', message, 'fileSize');
  }
  const { text, encoding } = decode(contents);
  if (encoding === 'binary') return rejectPage(path, 'binary-file', 'this file is not text');
  const page = await Page.read(path, text, options.languages, options.defaults, options.isHtmlText);
  if (page.deeperThan) {
    const message = `the page is nested deeper than ${page.deeperThan} levels, the \`nesting\` limit for such pages`;
    return rejectPage(path, 'limit', message, 'nesting');
  }
  const hasInvalidBytes = encoding === 'unknown';
  const reports = await checkBlocks(page, path, options, hasInvalidBytes, visit);
  if (hasInvalidBytes && reports.length > 0) {
    addEncodingWarning(reports, path, text);
    // Applying a fix to the page would overwrite its invalid bytes.
    for (const diagnostic of reports.flatMap((report) => report.diagnostics)) diagnostic.fixes = [];
  }
  return [...reports, ...reportUnreadBlocks(page, path, options)];
}

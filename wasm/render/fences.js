// What the plugins share: from the fences that a generator has parsed to their finished look.

import { resolve, sep } from 'node:path';
import { normalizePath } from '../loader/files.js';
import { diskResolver } from '../loader/node.js';
import { findLineStarts } from '../loader/text.js';
import { getListingPath } from '../loader/proof-listing.js';
import { removeExcludedNames } from '../workspace/settings/exclusion.js';
import { checkPage } from '../pages/index.js';
import { getHeaderLength, findLanguage, getInfoMarks, isSolution } from '../pages/markup.js';
import { findSettings, listSettingsFiles } from '../workspace/settings/settings.js';
import { renderPage, formatElement, escapeHtml, loadDrawing } from './blocks.js';
import { serializeBuildOptions } from './build-options.js';

/** @import { PageOptions } from '../pages/index.js' */
/** @import { Diagnostic } from '../types/index.js' */
/** @import { PluginOptions } from '../types/plugin.js' */
/** @import { DrawnBlock } from './blocks.js' */

/**
 * @typedef {object} Segment A fence of a page, or some of its raw HTML, which may contain blocks too.
 * @property {number} line Where it starts in the page.
 * @property {string} text
 * @property {string} [info] What follows the backticks of a fence.
 */

/**
 * @typedef {object} Source What a generator has parsed, where that is known.
 * @property {string} [text]
 * @property {boolean} [isMdx]
 * @property {boolean} [isHtmlText] Whether the generator escapes HTML.
 * @property {string} [cwd] The directory that the page's path and the settings are found from.
 */

/**
 * @typedef {object} Reading
 * @property {(DrawnBlock | undefined)[]} blocks By segment.
 * @property {Diagnostic[]} diagnostics
 */

/**
 * @typedef {object} Rendered
 * @property {(string | null)[]} html For each segment, what replaces it, if anything does.
 * @property {Diagnostic[]} diagnostics The errors and warnings.
 * @property {string[]} dependencies The absolute paths of the files that were read or were missing,
 *   and the listing paths of the directories that were listed.
 * @property {string} buildOptions The value of `data-build`.
 */

/** @param {Segment} segment */
export const isOurFence = ({ text, info }) =>
  info !== undefined && (getHeaderLength(text) > 0 || getInfoMarks(info).some(findLanguage));

/** @param {Segment} segment */
export const mayBeBlock = (segment) =>
  segment.info === undefined ? /proof-?glass/i.test(segment.text) : isOurFence(segment);

/**
 * Tildes, since backticks would not allow a backtick in the info.
 * @param {Segment} segment
 */
function toMarkdown({ text, info }) {
  if (info === undefined) return `${text.trimEnd()}\n\n`;
  const longest = (text.match(/~+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = '~'.repeat(longest + 1);
  return `${fence} ${info}\n${text.replace(/([^\n])$/, '$1\n')}${fence}\n\n`;
}

/**
 * Returns the options to check a page with, and the set of files that the verdicts depend on. It
 * grows as files are requested, and includes those that are missing.
 * @param {PluginOptions} options
 * @param {string} cwd An absolute path.
 */
function createPageOptions({ settings, allow = [] }, cwd) {
  const found = findSettings(cwd);
  const candidates = listSettingsFiles(cwd);
  const dependencies = new Set(candidates.slice(0, found && candidates.indexOf(found.file) + 1));
  const readFile = diskResolver(cwd);
  /** @type {import('../types/index.js').Resolver} */
  const resolveFile = (path, context) => {
    dependencies.add(resolve(cwd, path));
    return readFile(path, context);
  };
  resolveFile.list = async (path, context) => {
    const directory = resolve(cwd, path);
    const names = (await readFile.list?.(path, context)) ?? [];
    if (names.length > 0) dependencies.add(getListingPath(directory));
    return removeExcludedNames(found?.settings.exclude, directory, names);
  };
  /** @type {PageOptions} */
  const pageOptions = {
    ...found?.settings,
    // `exclude` is for finding files, and the generator has done that.
    exclude: undefined,
    allow: [...(found?.settings.allow ?? []), ...allow],
    defaults: settings,
    cwd,
    resolve: resolveFile,
  };
  return { pageOptions, dependencies };
}

/**
 * The errors for the solutions that stay in the page, since a plugin replaces only fences.
 * @param {string} path
 * @param {DrawnBlock[]} all
 * @param {Reading['blocks']} bySegment
 * @param {Segment[]} segments
 * @returns {Diagnostic[]}
 */
function reportPublishedSolutions(path, all, bySegment, segments) {
  const replaced = new Set(bySegment.filter((_, index) => segments[index].info !== undefined));
  return all
    .filter((block) => isSolution(block.found.settings) && !replaced.has(block))
    .map(({ line }) => ({
      severity: 'error',
      code: 'published-solution',
      message:
        'the plugin cannot remove this solution from the page; write it as a plain fence ' +
        'that starts with the line `#| proofglass solution`',
      ...{ path, line, column: 1, endLine: line, endColumn: 1, notes: [], fixes: [] },
    }));
}

/**
 * @param {string} path
 * @param {string} text
 * @param {PageOptions} options
 */
const renderSource = (path, text, options) =>
  renderPage((visit) => checkPage(path, text, options, visit));

/** @param {DrawnBlock | undefined} block */
async function toHtml(block) {
  if (!block) return null;
  if (isSolution(block.found.settings)) return '<span hidden></span>';
  return formatElement(block, `<style>${(await loadDrawing()).getStyles(block.frame)}</style>`);
}

/**
 * Whether a block of the source is a fence just as the generator has it.
 * @param {DrawnBlock} block
 * @param {Segment} fence
 */
const isSame = (block, { text }) =>
  block.found.source.text.trimEnd() === text.slice(getHeaderLength(text)).trimEnd();

/**
 * The segments as a Markdown page of their own, whatever syntax of the generator's they stood in.
 * @param {string} path
 * @param {Segment[]} segments
 * @param {PageOptions} options
 * @returns {Promise<Reading>}
 */
async function readPieces(path, segments, options) {
  const texts = segments.map(toMarkdown);
  const starts = [1];
  for (const text of texts)
    starts.push(starts[starts.length - 1] + findLineStarts(text).length - 1);
  starts.pop();
  const { reports, blocks } = await renderSource(path.replace(/x$/, ''), texts.join(''), options);
  /** @param {Diagnostic} diagnostic */
  function locateDiagnostic(diagnostic) {
    const index = starts.findLastIndex((start) => start <= diagnostic.line);
    if (diagnostic.path !== reports[0].path || index < 0) return diagnostic;
    return { ...diagnostic, path, line: segments[index].line + diagnostic.line - starts[index] };
  }
  const bySegment = starts.map((start) => blocks.find(({ line }) => line === start));
  const diagnostics = [
    ...reports.flatMap((report) => report.diagnostics),
    ...reportPublishedSolutions(reports[0]?.path, blocks, bySegment, segments),
  ];
  return { blocks: bySegment, diagnostics: diagnostics.map(locateDiagnostic) };
}

/**
 * The source is checked just as `proofglass check` does it, unless the generator has a fence of
 * ours that is not there, such as one that another plugin has made or changed. Then the segments are
 * checked, and the source tells only what was not read.
 * @param {string} path
 * @param {Segment[]} segments
 * @param {PageOptions} options
 * @param {string} [text]
 * @returns {Promise<Reading>}
 */
async function readPage(path, segments, options, text) {
  if (text === undefined) return readPieces(path, segments, options);
  const whole = await renderSource(path, text, options);
  const diagnostics = whole.reports.flatMap((report) => report.diagnostics);
  const blocks = segments.map((segment) =>
    whole.blocks.find((block) => block.line === segment.line && isSame(block, segment)),
  );
  const differing = [...segments.keys()].filter(
    (index) => isOurFence(segments[index]) && !blocks[index],
  );
  const own = differing.length > 0 && (await readPieces(path, segments, options));
  // A fence may be no block after all, as with `no-check`.
  if (!own || !differing.some((index) => own.blocks[index])) {
    const published = reportPublishedSolutions(path, whole.blocks, blocks, segments);
    return { blocks, diagnostics: [...diagnostics, ...published] };
  }
  /** @param {number} line */
  const isInPiece = (line) =>
    segments.some((it) => line >= it.line && line < it.line + findLineStarts(it.text).length);
  const unread = diagnostics.filter(
    ({ code, line }) => code === 'unread-block' && !isInPiece(line),
  );
  return { ...own, diagnostics: [...own.diagnostics, ...unread] };
}

/**
 * @param {string} file The page's path.
 * @param {Segment[]} segments
 * @param {PluginOptions} options
 * @param {Source} [source]
 * @returns {Promise<Rendered>}
 */
export async function renderFences(file, segments, options, source = {}) {
  const { text, isMdx, isHtmlText, cwd = '.' } = source;
  const extension = isMdx ? '.mdx' : '.md';
  const standIn = normalizePath(file.replaceAll(sep, '/').replace(/(\.\w+)?$/, extension));
  const { pageOptions, dependencies } = createPageOptions(options, resolve(cwd));
  const { blocks, diagnostics } = await readPage(
    standIn,
    segments,
    { ...pageOptions, isHtmlText },
    text,
  );
  const fences = blocks.map((block, index) =>
    segments[index].info === undefined ? undefined : block,
  );
  return {
    html: await Promise.all(fences.map(toHtml)),
    diagnostics: diagnostics
      .filter(({ severity }) => severity !== 'info')
      .map((diagnostic) =>
        diagnostic.path === standIn ? { ...diagnostic, path: file } : diagnostic,
      ),
    dependencies: [...dependencies],
    buildOptions: serializeBuildOptions(pageOptions),
  };
}

/**
 * Adds the build's options to the elements in raw HTML, which are checked but not rendered.
 * @param {string} html
 * @param {string} buildOptions
 */
export const addBuildOptions = (html, buildOptions) =>
  html.replace(
    /<proof-glass(?=[\s>])/gi,
    (tag) => `${tag} data-build="${escapeHtml(buildOptions)}"`,
  );

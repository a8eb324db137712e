// proofglass render

import fs from 'node:fs';
import path from 'node:path';
import { readBelow } from '../../loader/disk.js';
import { decode } from '../../loader/text.js';
import { isSolution } from '../../pages/markup.js';
import { renderPage } from '../../render/blocks.js';
import { ASSETS, rewritePage } from '../../render/built-page.js';
import { SearchIndex } from '../../render/search-index.js';
import { SolutionCopies } from '../../render/solution-copies.js';
import { getExitStatus, UsageError } from '../base/outcome.js';
import { getPackageUrl } from '../../workspace/disk/package.js';
import { createGeneratedWrite, updateChecksum } from '../files/generated.js';
import { writeFiles } from '../files/transaction.js';
import { findInputs } from '../../workspace/disk/inputs.js';
import { toPosixPath } from '../../workspace/settings/exclusion.js';
import { Workspace } from '../files/workspace.js';
import { open } from '../formats/text.js';
import { printLines, printError, stdout } from '../terminal/streams.js';
import { formatCount, escapeUnsafe } from '../../terminal/style.js';
import { processInputs } from './batch.js';
import { reportUnmatchedNames } from './forbid.js';

/** @import { DrawnBlock } from '../../render/blocks.js' */
/** @import { Report } from '../../types/index.js' */
/** @import { Invocation } from '../base/call.js' */
/** @import { Input } from '../../workspace/disk/inputs.js' */
/** @import { FileWrite } from '../files/transaction.js' */

const EMBED = getPackageUrl('dist/embed/');

/**
 * As a page lists them.
 * @param {Invocation} invocation
 * @returns {string | undefined}
 */
const listLanguages = ({ flags, options }) =>
  flags.languages ?? /** @type {string[] | undefined} */ (options.languages)?.join(',');

/** @param {string} site */
const createAssetWrites = (site) =>
  fs
    .readdirSync(EMBED)
    .filter((name) => /\.(js|css|wasm|txt)$/.test(name))
    .map((name) =>
      createGeneratedWrite(path.join(site, ASSETS, name), fs.readFileSync(new URL(name, EMBED))),
    );

/**
 * A page and the symbolic links to it are one file, whose URLs of assets can suit only one
 * directory. The path that is no link wins.
 * @param {Input[]} pages
 * @param {string[]} links
 * @returns {{ inputs: Input[], skipped: string[] }}
 */
function removeAliases(pages, links) {
  const linkSet = new Set(links);
  const groups = Map.groupBy(pages, (page) => fs.realpathSync.native(page.path));
  const [inputs, skipped] = /** @type {[Input[], string[]]} */ ([[], []]);
  for (const group of groups.values()) {
    const input = group.find((page) => !linkSet.has(page.path)) ?? group[0];
    inputs.push(input);
    for (const alias of group) {
      if (path.dirname(alias.path) === path.dirname(input.path)) continue;
      skipped.push(`skipped ${alias.path}: it is a symbolic link to the page ${input.path}`);
    }
  }
  return { inputs, skipped };
}

/**
 * A page in another encoding than UTF-8 would be corrupted.
 * @param {Input} input
 * @param {Uint8Array} bytes
 * @param {DrawnBlock[]} blocks
 * @param {Invocation} invocation
 * @returns {FileWrite[]} Empty if the page does not change.
 */
function createPageWrites(input, bytes, blocks, invocation) {
  const [site] = invocation.paths;
  const { text } = decode(bytes);
  const mark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? '\ufeff' : '';
  if (!Buffer.from(mark + text).equals(bytes)) {
    if (blocks.length > 0) throw new UsageError(`cannot render ${input.path}: it is not UTF-8`);
    return [];
  }
  const name = toPosixPath(path.relative(site, input.path));
  const html = rewritePage(text, name, blocks, { languages: listLanguages(invocation) });
  if (html === text) return [];
  const contents = updateChecksum(input.path, bytes, Buffer.from(mark + html));
  return [{ path: input.path, contents, original: bytes }];
}

/**
 * @param {string} site
 * @param {Map<string, string>} texts The new text of files below `site`, by path.
 * @returns {FileWrite[]}
 */
const createTextWrites = (site, texts) =>
  [...texts].flatMap(([file, text]) => {
    const original = readBelow([site], file);
    return original ? { path: file, contents: Buffer.from(text), original } : [];
  });

/**
 * Deletes the caches that contain a solution. If any other file would still contain one after
 * `writes`, it throws first: a page keeps its solutions, so that a second run fails too.
 * @param {SolutionCopies} solutionCopies
 * @param {FileWrite[]} writes
 */
function removeSolutionCaches(solutionCopies, writes) {
  const { caches, others } = solutionCopies.findCopies(writes);
  if (others.length > 0) {
    const [{ file, page }] = others;
    const rest =
      others.length > 1 ? ` (as do ${formatCount(others.length - 1, 'other file')})` : '';
    throw new UsageError(
      `nothing was rendered: ${file} contains a solution from ${page}${rest}; ` +
        'keep that file out of the site, generate it after `render`, or use a plugin',
    );
  }
  for (const { file } of caches) fs.rmSync(file);
}

/** @param {Invocation} invocation */
export async function main(invocation) {
  const [site] = invocation.paths;
  if (!fs.statSync(site, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UsageError(
      `\`render\` takes the directory of a built site, and ${site} is not a directory`,
    );
  }
  // A project that excludes its built pages from `check` still wants them rendered.
  const exclude = invocation.flags.exclude && invocation.options.exclude;
  const found = findInputs([site], { ...invocation.options, exclude });
  const pages = found.inputs.filter((input) => /\.html?$/i.test(input.path));
  const { inputs, skipped } = removeAliases(pages, found.links);
  found.skipped.push(...skipped);
  const workspace = await Workspace.open(invocation.options);
  const format = open({ getText: workspace.getText });
  /** @type {Map<Input, Report[]>} */
  const reportsByPage = new Map();
  /** @type {FileWrite[]} */
  const pageWrites = [];
  /** @type {Input[]} */
  const plain = [];
  const searchIndex = new SearchIndex(site);
  const solutionCopies = new SolutionCopies(site);
  /**
   * The output for the pages with solutions, whose diagnostics a rewritten page would lack.
   * @type {Map<Input, string>}
   */
  const earlyOutputs = new Map();
  let count = 0;
  const problems = await processInputs({ ...found, inputs }, async (input) => {
    const bytes = await workspace.load(input);
    const { blocks, reports } = await renderPage((visit) => workspace.check(input, visit));
    if (blocks.length > 0) pageWrites.push(...createPageWrites(input, bytes, blocks, invocation));
    else if (reports.every(({ ok }) => ok)) plain.push(input);
    const published = blocks.filter(({ found }) => !isSolution(found.settings));
    if (published.length < blocks.length) {
      earlyOutputs.set(input, (await format.file?.(reports, input)) ?? '');
    }
    workspace.invalidate(input.path);
    searchIndex.addPage(input.path, blocks);
    solutionCopies.addPage(input.path, blocks);
    count += published.length;
    reportsByPage.set(input, reports);
  });
  const texts = new Map([
    ...searchIndex.getChangedFiles(),
    ...solutionCopies.getChangedFiles(pageWrites),
  ]);
  const writes = [...pageWrites, ...createTextWrites(site, texts)];
  removeSolutionCaches(solutionCopies, writes);

  async function* generateWrites() {
    yield* createAssetWrites(site);
    yield* writes;
    for (const input of plain) {
      yield* createPageWrites(input, await workspace.load(input), [], invocation);
      workspace.invalidate(input.path);
    }
  }
  if (count > 0 || writes.length > 0) await writeFiles(generateWrites());

  /** @type {Report[]} */
  const reports = [];
  for (const [input, drawnReports] of reportsByPage) {
    // Other positions are given in the page as it is now.
    const earlyOutput = earlyOutputs.get(input);
    const needsCheck =
      earlyOutput === undefined && drawnReports.some(({ diagnostics }) => diagnostics.length > 0);
    if (needsCheck) workspace.invalidate(input.path);
    const latest = needsCheck ? await workspace.check(input) : drawnReports;
    reports.push(...latest);
    await stdout.write(earlyOutput ?? (await format.file?.(latest, input)) ?? '');
  }
  if (count > 0) {
    await printLines([`rendered ${formatCount(count, 'block')} in ${escapeUnsafe(site)}`]);
    if (problems.length === 0) problems.push(...(await reportUnmatchedNames(invocation, reports)));
  } else if (problems.length === 0 && reports.every(({ ok }) => ok)) {
    problems.push(`nothing to render: no HTML page in ${site} has a block`);
    await printError(problems[0]);
  }
  await stdout.write(format.end({ reports, problems }));
  return getExitStatus({ reports, problems });
}

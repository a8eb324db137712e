// proofglass html

import fs from 'node:fs';
import path from 'node:path';
import { isBelow } from '../../loader/disk.js';
import { hasExtension, languageOf } from '../../loader/languages.js';
import { getModuleUrl } from '../../loader/modules.js';
import { createChecker } from '../../loader/node.js';
import { mergeOptions } from '../../loader/options.js';
import { isStandardPath } from '../../loader/standard-library.js';
import { isListingPath, mayBeExporter } from '../../loader/proof-listing.js';
import { findWikiSegments, isWikiPage } from '../../pages/wiki.js';
import { createGeneratedWrite, isGeneratedFile } from '../files/generated.js';
import { writeFiles } from '../files/transaction.js';
import { reportUnmatchedNames } from './forbid.js';
import { createPathAnonymizer } from '../files/public-paths.js';
import { processInputs } from './batch.js';
import { removeIncludedInputs } from './included.js';
import { hasIncludes } from '../../workspace/disk/includers.js';
import { toPosixPath } from '../../workspace/settings/exclusion.js';
import { getExitStatus, UsageError } from '../base/outcome.js';
import { getNoBlockMessage } from '../../workspace/base/errors.js';
import { getPackageUrl } from '../../workspace/disk/package.js';
import { Progress } from '../terminal/progress.js';
import { printLines } from '../terminal/streams.js';
import { getErrors, printDiagnostics, findOperands } from './operands.js';
import { escapeUnsafe } from '../../terminal/style.js';
import { Workspace } from '../files/workspace.js';

/** @import { CheckOptions, LanguageInfo, Report } from '../../types/index.js' */

/** @typedef {{ report: Report, language: LanguageInfo, options: CheckOptions, paths: string[] }} Checked */

/** The built web/static, which renders the pages with the embed's views. */
const BUILD_URL = getPackageUrl('dist/html/');

const ASSETS = ['proofglass.css', 'proofglass.js', 'proofglass/tables.js'];

const DEFAULT_OUTPUT_DIRECTORY = 'html';

/**
 * Drops the files that only the trace has read, since the user has not asked to publish them. A
 * checker that cannot list directories reads just the others.
 * @param {Workspace} workspace
 * @param {Checked[]} checked
 */
async function removeTracedFiles(workspace, checked) {
  if (!workspace.files.listPaths().some(isListingPath)) return;
  const general = workspace.checker.options();
  const untraced = await createChecker({
    ...general,
    resolve: (file, context) => general.resolve(file, context),
  });
  for (const { report, options } of checked) await untraced.check(report.path, options);
  const publicPaths = new Set(untraced.paths());
  for (const file of workspace.checker.paths()) {
    if (!publicPaths.has(file)) workspace.invalidate(file);
  }
}

/**
 * Adds the dependencies of the checked files, which need pages as link targets.
 * @param {Workspace} workspace
 * @param {Map<string, Checked>} checked By absolute path.
 * @param {CheckOptions} options
 */
async function addImported(workspace, checked, options) {
  const { checker } = workspace;
  for (const file of checker.paths().filter((each) => checker.read(each))) {
    const language = languageOf(toPosixPath(path.resolve(file)), {
      ...options,
      language: undefined,
    });
    const known = checked.get(path.resolve(file));
    if (known) known.paths.push(file);
    // The trace needs no directory listing to read the proofs of `std/`.
    else if (isStandardPath(file) && mayBeExporter(file)) workspace.invalidate(file);
    // An included file is shown in the pages of its includer.
    else if (
      language &&
      !hasIncludes(language.name) &&
      !hasExtension(file, language.binaryEndings)
    ) {
      const report = await checker.check(file, { language: language.name });
      // A wiki page without blocks is still rendered, and its `no-block` error is only a remark.
      if (getNoBlockMessage(report)) for (const each of report.diagnostics) each.severity = 'info';
      checked.set(path.resolve(file), {
        report: await workspace.markIfEmpty(report),
        language,
        options: { language: language.name },
        paths: [file],
      });
    }
  }
}

/** @param {string[]} files Absolute paths. */
function findCommonDirectory(files) {
  let directory = path.dirname(files[0]);
  for (const file of files) {
    while (!isBelow(directory, file) && directory !== path.dirname(directory))
      directory = path.dirname(directory);
  }
  return directory;
}

/**
 * @param {string} outputDirectory
 * @param {AsyncIterable<[name: string, contents: string | Buffer]>} siteFiles
 */
async function* generateWrites(outputDirectory, siteFiles) {
  for (const name of ASSETS) {
    const contents = fs.readFileSync(new URL(`assets/${name}`, BUILD_URL));
    yield createGeneratedWrite(path.join(outputDirectory, name), contents);
  }
  for await (const [name, contents] of siteFiles) {
    yield createGeneratedWrite(path.join(outputDirectory, name), contents);
  }
}

/** @param {string} file */
const isGeneratedPage = (file) =>
  Boolean(fs.statSync(file, { throwIfNoEntry: false })?.isFile()) &&
  isGeneratedFile(file, fs.readFileSync(file));

/**
 * What a page needs to check its file again, for the step tables.
 * @param {Workspace} workspace
 * @param {Checked[]} checked
 * @param {string} top The directory that holds them all.
 */
async function collectInputs(workspace, checked, top) {
  const { checker } = workspace;
  /** @type {Map<string, Uint8Array>} */
  const files = new Map();
  const texts = [];
  for (const file of checker.paths()) {
    const text = checker.read(file);
    if (text === undefined) continue;
    texts.push(text);
    const bytes = isStandardPath(file)
      ? Buffer.from(text)
      : await workspace.load({ path: file, options: {} });
    files.set(file, bytes);
  }
  const names = new Set(checked.map(({ language }) => language.name));
  const modules = new Map([...names].map((name) => [name, fs.readFileSync(getModuleUrl(name))]));
  return {
    files,
    modules,
    publicPath: createPathAnonymizer([top, process.cwd()].map(toPosixPath), texts),
  };
}

/**
 * @param {Workspace} workspace
 * @param {Map<string, Checked>} checked
 * @param {import('../base/call.js').Invocation} invocation
 */
async function writeSite(workspace, checked, { flags, options }) {
  const { checker } = workspace;
  const general = { ...options, exclude: undefined, cwd: toPosixPath(process.cwd()) };
  const top = findCommonDirectory(
    [...checked].filter(([, { report }]) => !isStandardPath(report.path)).map(([file]) => file),
  );
  const sources = await Array.fromAsync(checked, async ([file, each]) => ({
    ...each,
    checker,
    isDatabase: hasIncludes(each.language.name),
    options: mergeOptions(general, each.options),
    // Windows allows no colon in a file name.
    name: isStandardPath(each.report.path)
      ? each.report.path.replace(':', '-')
      : toPosixPath(path.relative(top, file)),
    isWiki: isWikiPage(
      toPosixPath(file),
      { ...options, language: each.language.name },
      await findWikiSegments(checker, each.report.path),
    ),
  }));
  const directory = flags.out ?? DEFAULT_OUTPUT_DIRECTORY;
  const { renderSite } = await import(new URL('render.js', BUILD_URL).href);
  const hasSteps =
    !flags['no-steps'] &&
    sources.some(({ report }) => report.theorems.length > 0 || report.includedTheorems);
  const progress = new Progress();
  /** @type {(index: number, fraction: number) => Promise<void>} */
  const onProgress = (index, fraction) =>
    progress.update(
      `writing ${index + 1}/${sources.length} ${sources[index].name} ${Math.floor(fraction * 100)}%`,
      index === 0 && fraction === 0,
    );
  let count = sources.length + 1;
  const files = renderSite(sources, {
    inputs: hasSteps ? await collectInputs(workspace, sources, top) : undefined,
    asWritten: Boolean(flags['as-written']),
    exists: (/** @type {string} */ page) => isGeneratedPage(path.join(directory, page)),
    onProgress,
    onFurtherPages: (/** @type {number} */ pageCount) => (count += pageCount),
  });
  try {
    await writeFiles(generateWrites(directory, files));
  } finally {
    await progress.clear();
  }
  await printLines([
    `wrote ${count} pages; start at ${escapeUnsafe(path.join(directory, 'index.html'))}`,
  ]);
}

/** @param {import('../base/call.js').Invocation} invocation */
export async function main(invocation) {
  if (invocation.paths.includes('-')) throw new UsageError('`html` cannot take standard input');
  const workspace = await Workspace.open(invocation.options);
  /** @type {Map<string, Checked>} */
  const checked = new Map();
  const { found, checkInput } = await removeIncludedInputs(workspace, findOperands(invocation));
  const problems = await processInputs(found, async (input, progress) => {
    const [report] = await checkInput(input);
    const language = /** @type {LanguageInfo} */ (input.language);
    checked.set(path.resolve(input.path), { report, language, options: input.options, paths: [] });
    await progress.clear();
    await printDiagnostics(getErrors(report), workspace);
  });
  const reports = Array.from(checked.values(), ({ report }) => report);
  if (reports.length > 0) {
    if (problems.length === 0) problems.push(...(await reportUnmatchedNames(invocation, reports)));
    await removeTracedFiles(workspace, [...checked.values()]);
    await addImported(workspace, checked, invocation.options);
    await writeSite(workspace, checked, invocation);
  }
  return getExitStatus({ reports, problems });
}

// The files that a rendered file carries, so that the browser reaches the build's verdict without
// them being served: a slice of an included database, which src/languages/metamath/inspect/slice.c
// makes, or JHilbert's included interfaces and exporters. web/embed/slice.js reads them.

import { isDeepStrictEqual } from 'node:util';
import { gzipSync } from 'node:zlib';
import { languageOf } from '../loader/languages.js';
import { createChecker } from '../loader/node.js';
import { mayBeExporter } from '../loader/proof-listing.js';
import { isStandardPath } from '../loader/standard-library.js';
import { hasIncludes } from '../workspace/disk/includers.js';
import { getPublicRoot } from './build-options.js';

/** @import { JoinedFile, Slice } from '../pages/join.js' */
/** @import { PageChecker } from '../pages/page-checker.js' */
/** @import { Checker, Report } from '../types/index.js' */

/** @param {Report} report */
const summarizeReport = ({ ok, theorems, diagnostics }) => [
  ok,
  theorems,
  diagnostics.map(({ severity, code, message, path, line }) => [
    severity,
    code,
    message,
    path,
    line,
  ]),
];

/**
 * Returns nothing if the verdict against the slice would differ from the build's, as when an
 * included theorem fails; the browser then downloads the whole files.
 * @param {Checker} checker
 * @param {PageChecker} pageChecker
 * @param {JoinedFile} file
 * @returns {Promise<Slice>}
 */
async function sliceDatabase(checker, pageChecker, { path, options }) {
  const report = await checker.check(path, options);
  const edits = report.diagnostics.flatMap(({ fixes }) => fixes.flatMap((fix) => fix.edits));
  /** @type {{ value?: Slice }} */
  const { value: slice } = await checker.request({
    op: 'slice',
    path,
    whole: checker.paths().filter((each) => pageChecker.getFile(each)),
    keep: edits.map(({ text }) => text),
  });
  if (!slice?.length) return [];
  const fork = await checker.fork();
  for (const [slicedPath, text] of slice) fork.write(slicedPath, text);
  const slicedReport = await fork.check(path, options);
  return isDeepStrictEqual(summarizeReport(slicedReport), summarizeReport(report)) ? slice : [];
}

/**
 * The source files on disk that the check of `path` has used, without those that the trace has
 * only scanned.
 * @param {Checker} checker
 * @param {PageChecker} pageChecker
 * @param {string} path
 */
async function listUsedFiles(checker, pageChecker, path) {
  /** @type {{ value?: string[] }} */
  const { value = [] } = await checker.request({ op: 'consulted', path, direct: true });
  return value.filter(
    (each) =>
      !/(\.jhl|\*\*)$/.test(each) &&
      !isStandardPath(each) &&
      !pageChecker.getFile(each) &&
      checker.read(each) !== undefined,
  );
}

/**
 * A checker that, like the browser's, finds no exporter but the page's blocks.
 * @param {Checker} checker
 * @param {PageChecker} pageChecker
 */
async function forkWithoutListing(checker, pageChecker) {
  const general = checker.options();
  const fork = await createChecker({
    ...general,
    resolve: (path, context) => general.resolve(path, context),
  });
  for (const path of checker.paths()) {
    if (pageChecker.getFile(path)) fork.write(path, checker.read(path) ?? '');
  }
  return fork;
}

/**
 * The interfaces of included roots. Exporters, with what they import, are published only if the
 * verdict would differ without them.
 * @param {Checker} checker
 * @param {PageChecker} pageChecker
 * @param {JoinedFile} file
 * @returns {Promise<Slice>}
 */
async function collectLibraryFiles(checker, pageChecker, { path, options }) {
  const { include = [] } = checker.options();
  /** @param {string} each */
  const findRootIndex = (each) => include.findIndex((root) => each.startsWith(`${root}/`));
  let paths = await listUsedFiles(checker, pageChecker, path);
  let needsExporters = false;
  if (paths.some(mayBeExporter)) {
    const fork = await forkWithoutListing(checker, pageChecker);
    const [expected, actual] = [
      await checker.check(path, options),
      await fork.check(path, options),
    ];
    needsExporters = !isDeepStrictEqual(summarizeReport(actual), summarizeReport(expected));
    if (!needsExporters) paths = await listUsedFiles(fork, pageChecker, path);
  }
  return paths.flatMap((each) => {
    const index = findRootIndex(each);
    if (index < 0 && !needsExporters) return [];
    const publicPath = index < 0 ? each : getPublicRoot(index) + each.slice(include[index].length);
    return [[publicPath, checker.read(each) ?? '']];
  });
}

/**
 * Returns the value of `data-slice`, or undefined if the file needs none.
 * @param {PageChecker} pageChecker
 * @param {JoinedFile} file
 */
export async function createSliceAttribute(pageChecker, file) {
  const name = languageOf(file.path, file.options)?.name;
  if (name !== 'jhilbert' && !hasIncludes(name)) return undefined;
  const createSlice = name === 'jhilbert' ? collectLibraryFiles : sliceDatabase;
  const slice = await pageChecker.ask(file, (checker) => createSlice(checker, pageChecker, file));
  return slice.length > 0 ? gzipSync(JSON.stringify(slice)).toString('base64') : undefined;
}

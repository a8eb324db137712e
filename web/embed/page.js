// The page as a whole: its blocks are checked together, and again whenever one changes.

import { yieldToEventLoop } from '../../wasm/loader/abort.js';
import { createRejection } from '../../wasm/loader/report.js';
import { findPart } from '../../wasm/pages/join.js';
import { PageChecker, rejectPart } from '../../wasm/pages/page-checker.js';
import { isEditable, isExercise } from '../../wasm/pages/markup.js';
import { loadBlocks } from './blocks.js';
import { getBuildOptions } from './build-options.js';
import { openUpgradableChecker } from './checker.js';
import { invalidateMissingDownloads } from './download.js';
import { createPageSource, getPublishedPage, isGraded, recordPublishedPage } from './published.js';
import { downloadImport, getImportUrl } from './site-urls.js';

/** @import { Block, JoinedFile } from '../../wasm/pages/join.js' */
/** @import { Verdict } from '../../wasm/pages/page-checker.js' */
/** @import { Diagnostic, Span } from '../../wasm/types/index.js' */
/** @import { Exercises } from './embed-exercises.js' */
/** @import { BlockSource } from './published.js' */

/**
 * @typedef {object} Member What the page needs of one of its elements.
 * @property {HTMLElement} element
 * @property {() => BlockSource | undefined} read Nothing if it takes no part.
 * @property {() => string | undefined} getEdit What the reader or a script has put in place of the source.
 * @property {(text: string | undefined) => void} setEdit It does not save the text.
 * @property {import('./work.js').Work} [work] If it is an exercise.
 * @property {(verdict: Verdict) => Promise<void>} show
 * @property {() => void} markStale
 * @property {(diagnostic: Diagnostic) => boolean} hasBuiltDiagnostic Whether it displays the build's
 *   verdict, and that has a diagnostic of the same code.
 * @property {(error: Diagnostic) => boolean} keepBuiltVerdict False if it displays none.
 * @property {(line: number) => void} reveal
 */

const MILLISECONDS_BETWEEN_PAUSES = 30;

/** The codes of a module or a file that could not be downloaded. */
const DOWNLOAD_CODES = ['not-checked', 'missing-file', 'missing-interface', 'missing-library'];

/** The codes with which a trace rejects a block. */
const TRACE_CODES = ['forbidden', 'limit'];

const hasEditableBlock = () => [...owners.keys()].some(({ settings }) => isEditable(settings));

/** @param {typeof getBuildOptions} getOptions */
export const createPageChecker = (getOptions) =>
  new PageChecker(
    (options) => openUpgradableChecker(options, hasEditableBlock, getOptions),
    downloadImport,
  );

export const pageChecker = createPageChecker(getBuildOptions);

/** @type {Set<Member>} */
export const members = new Set();
/** @type {Map<Block, Member>} */
let owners = new Map();
let isOutdated = false;
let isBusy = false;
/** Whether a block still displays the build's verdict because a download failed. */
let needsRetry = false;
/** @type {Exercises | undefined} */
let exercises;

/** Resolves once all of the page's own HTML is there. */
export const waitForParsing = () =>
  new Promise((resolve) => {
    if (document.readyState !== 'loading') resolve(undefined);
    else document.addEventListener('readystatechange', resolve, { once: true });
  });

/**
 * An element and the shadow hosts around it, outermost first.
 * @param {Node} node
 * @returns {Node[]}
 */
function getHosts(node) {
  const root = node.getRootNode();
  return root instanceof ShadowRoot ? [...getHosts(root.host), node] : [node];
}

/** @type {(a: Member, b: Member) => number} */
function compareByPosition(a, b) {
  const [left, right] = [getHosts(a.element), getHosts(b.element)];
  const level = left.findIndex((node, index) => node !== right[index]);
  const relation = right[level] ? left[level]?.compareDocumentPosition(right[level]) : 0;
  return relation & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1;
}

/**
 * Returns the diagnostic of a download that failed here but not in the build, if there is one.
 * @param {Verdict} verdict
 */
function findDownloadError({ report, part }) {
  const owner = owners.get(part.block);
  return report.diagnostics.find(
    (diagnostic) =>
      DOWNLOAD_CODES.includes(diagnostic.code) && !owner?.hasBuiltDiagnostic(diagnostic),
  );
}

/**
 * Returns a diagnostic if a block passes here that the build has rejected through the trace, which
 * then needs files that the page does not carry.
 * @param {Verdict} verdict
 */
function findTraceError({ outcome, file, part }) {
  if (outcome !== 'passed') return undefined;
  const message = 'the files that the build has traced are not available here';
  return TRACE_CODES.map(
    (code) => createRejection(null, file.path, code, message).diagnostics[0],
  ).find((diagnostic) => owners.get(part.block)?.hasBuiltDiagnostic(diagnostic));
}

/**
 * Returns the function that adds grades to the verdicts of a file.
 * @param {Member[]} sorted
 * @param {boolean} hasEdits
 * @returns {Promise<(verdicts: Verdict[]) => Verdict[] | Promise<Verdict[]>>}
 */
async function prepareExercises(sorted, hasEdits) {
  /** @param {HTMLElement} element */
  const getEdit = (element) => [...members].find((it) => it.element === element)?.getEdit();
  try {
    const { Exercises } = await import('./embed-exercises.js');
    const current = (exercises ??= new Exercises({ loadBlocks, createPageChecker, getEdit }));
    await current.prepare(sorted, hasEdits);
    return (verdicts) => current.judge(verdicts, owners);
  } catch (error) {
    const problem = { code: 'not-checked', message: /** @type {Error} */ (error).message };
    return (verdicts) =>
      verdicts[0].file.ownParts.some(({ block }) => isExercise(block.settings))
        ? verdicts.map(({ file, part }) => rejectPart(file, part, problem))
        : verdicts;
  }
}

async function checkOnce() {
  /** @type {Map<Member, BlockSource>} */
  const sources = new Map();
  for (const member of [...members].sort(compareByPosition)) {
    const source = member.read();
    if (source) sources.set(member, source);
  }
  const [sorted, page] = [[...sources.keys()], createPageSource([...sources.values()])];
  const elements = sorted.map(({ element }) => element);
  if (
    page.blocks.some(({ element, settings }) => isGraded(settings) && !getPublishedPage(element))
  ) {
    recordPublishedPage(elements);
  }
  const hasEdits = page.blocks.some(({ isEdited }) => isEdited);
  const addGrades = elements.some(getPublishedPage) && (await prepareExercises(sorted, hasEdits));
  const blocks = await loadBlocks(page, hasEdits);
  // Saved work may have been restored meanwhile.
  if (isOutdated) return;
  owners = new Map(blocks.map((block, index) => [block, sorted[index]]));
  let lastPause = performance.now();
  /**
   * By path: the other blocks of such a file fail too, but only as a consequence.
   * @type {Map<string, Diagnostic>}
   */
  const downloadErrors = new Map();
  for await (const ungraded of pageChecker.check(blocks)) {
    const verdicts = addGrades ? await addGrades(ungraded) : ungraded;
    for (const verdict of verdicts) {
      const error =
        downloadErrors.get(verdict.file.path) ??
        findDownloadError(verdict) ??
        findTraceError(verdict);
      if (error) downloadErrors.set(verdict.file.path, error);
    }
    for (const verdict of verdicts) {
      if (isOutdated) return;
      const owner = owners.get(verdict.part.block);
      const error = downloadErrors.get(verdict.file.path);
      if (error && owner?.keepBuiltVerdict(error)) needsRetry = true;
      else await owner?.show(verdict);
      if (performance.now() - lastPause < MILLISECONDS_BETWEEN_PAUSES) continue;
      await yieldToEventLoop();
      lastPause = performance.now();
    }
  }
}

/** Whether a verdict that is on its way is about the page as it was. */
export const isSuperseded = () => isOutdated;

/** Any block may depend on any other, so a change to one invalidates every verdict. */
export async function checkPage() {
  if (!isOutdated) for (const { element } of members) element.dataset.status &&= 'checking';
  isOutdated = true;
  if (isBusy) return;
  isBusy = true;
  await waitForParsing();
  while (isOutdated) {
    await yieldToEventLoop();
    isOutdated = false;
    await checkOnce().catch(reportError);
  }
  isBusy = false;
}

/** Checks the page again if a failed download has left a block with the build's verdict. */
export async function retryDownloads() {
  if (!needsRetry) return;
  needsRetry = false;
  await invalidateMissingDownloads();
  checkPage();
}

/**
 * Marks as stale the verdicts that a change to `changed` may affect.
 * @param {Member} changed
 */
export function invalidateVerdicts(changed) {
  // Only a block with a name can be continued or imported, possibly through a downloaded file.
  const block = [...owners].find(([, owner]) => owner === changed)?.[0];
  const isIsolated = block && !block.settings.name && !block.settings.src;
  for (const member of isIsolated ? [changed] : members) member.markStale();
}

/**
 * Goes to a position: in one of the blocks, or else in a file that was fetched.
 * @param {JoinedFile} from
 * @param {Span} span
 */
export function revealSpan(from, { path, line }) {
  const file = path === from.path ? from : pageChecker.getFile(path);
  const url = getImportUrl(from.root, path);
  if (file) owners.get(findPart(file.parts, line).block)?.reveal(line);
  else if (url) open(url, '_blank', 'noopener');
}

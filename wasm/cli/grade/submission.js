// What a student hands in: a proof file, a copy of the page, or the download from a page.

import { decode } from '../../loader/text.js';
import { isPage } from '../../pages/is-page.js';
import { UsageError } from '../base/outcome.js';

/** @import { Contents } from '../../types/index.js' */

/** @typedef {{ path?: string, contents: Contents }} SubmittedFile A plain file has no path. */

/** As for the pages that `check` reads. */
const MAX_CONTAINER_SIZE = 16 * 2 ** 20;

/** The settings of a submitted page that count: they say which text is in which file. */
const FILE_SETTINGS = ['name', 'language', 'expect-error'];

/** @param {string} path */
export const isDownload = (path) => /\.json$/i.test(path);

/**
 * @param {string} text
 * @returns {SubmittedFile[]}
 */
function parseDownload(text) {
  let work;
  try {
    work = JSON.parse(text);
  } catch {
    throw new UsageError('the download is damaged: it is not valid JSON');
  }
  if (work?.format !== 'proofglass-work') throw new UsageError('it is no download from a page');
  if (work.version !== 1)
    throw new UsageError('the download is not in version 1, the only one that this release reads');
  /** @type {(file: any) => boolean} */
  const isFile = (file) => typeof file?.path === 'string' && typeof file.text === 'string';
  if (!Array.isArray(work.files) || !work.files.every(isFile)) {
    throw new UsageError('the download is damaged: `files` is not a list of paths and texts');
  }
  return work.files.map((/** @type {{ path: string, text: string }} */ { path, text }) => ({
    path,
    contents: text,
  }));
}

/**
 * @param {string} path
 * @param {string} text
 * @returns {Promise<SubmittedFile[]>}
 */
async function parsePage(path, text) {
  const { Page } = await import('../../pages/page.js');
  const { joinFiles, makeBlock } = await import('../../pages/join.js');
  const { isSolution } = await import('../../pages/markup.js');
  const page = await Page.read(path, text);
  if (page.deeperThan) throw new UsageError(`the page is nested deeper than ${page.deeperThan}`);
  const blocks = page.blocks
    .filter(({ settings }) => !isSolution(settings))
    .map(({ settings, source }, index) => {
      const entries = Object.entries(settings).filter(([name]) => FILE_SETTINGS.includes(name));
      return makeBlock(Object.fromEntries(entries), source.text, index + 1, 'about:blank');
    });
  return joinFiles(blocks).all.map(({ path, contents }) => ({ path, contents }));
}

/**
 * @param {string} path
 * @param {Uint8Array} bytes
 * @returns {Promise<SubmittedFile[]>}
 * @throws {UsageError} With the reason that it cannot be graded.
 */
export async function parseSubmission(path, bytes) {
  if (!isDownload(path) && !isPage(path)) return [{ contents: bytes }];
  if (bytes.length > MAX_CONTAINER_SIZE) {
    throw new UsageError(
      `it is larger than ${MAX_CONTAINER_SIZE} bytes, the limit for pages and downloads`,
    );
  }
  const { text, encoding } = decode(bytes);
  if (encoding === 'binary') throw new UsageError('the file is not text');
  return isDownload(path) ? parseDownload(text) : parsePage(path, text);
}

// From the sources of a page's elements to blocks that can be checked.

import { languageOf } from '../../wasm/loader/languages.js';
import { makeBlock, setContents } from '../../wasm/pages/join.js';
import { getParentDirectory, SRC_ADVICE } from '../../wasm/pages/locate.js';
import { downloadSource, registerSiteRelativeUrls } from './site-urls.js';
import { readSlice } from './slice.js';

/** @import { Block } from '../../wasm/pages/join.js' */
/** @import { PageSource } from './published.js' */

/** @param {Block} block */
async function loadSource(block) {
  if (!block.url || block.problem) return;
  const contents = await downloadSource(block).catch((error) => /** @type {Error} */ (error));
  if (contents instanceof Uint8Array) return setContents(block, contents);
  const why = contents
    ? `could not be fetched: ${contents.message}`
    : `is not there; ${SRC_ADVICE}`;
  block.problem = { code: 'missing-file', message: `\`${block.settings.src}\` ${why}` };
}

/**
 * @param {PageSource} page
 * @param {boolean} hasEdits Whether the reader has edited any block.
 * @returns {Promise<Block[]>} One for each of `page.blocks`.
 */
export function loadBlocks({ blocks, base, hasBaseElement, buildOptions }, hasEdits) {
  const above = hasBaseElement ? undefined : getParentDirectory(base);
  const loads = blocks.map(async (source, index) => {
    const settings = { ...(buildOptions?.root && { root: buildOptions.root }), ...source.settings };
    const block = makeBlock(settings, source.text, index + 1, base, above);
    if (buildOptions) registerSiteRelativeUrls(block);
    if (!source.isEdited) await loadSource(block);
    // JHilbert's files are whole. A database's slice is valid only for the text of the build.
    if (source.slice && (!hasEdits || languageOf(block.path, block.options)?.name === 'jhilbert')) {
      await readSlice(source.slice).then((slice) => (block.slice = slice), reportError);
    }
    return block;
  });
  return Promise.all(loads);
}

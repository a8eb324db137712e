// The checker behind a static page's step tables. The page supplies its modules and files.

import { expose, proxy } from 'comlink';
import { openChecker } from '../../../wasm/loader/checker.js';
import { decompressBase64 } from '../../shared/base64.js';

/** @param {(type: 'file' | 'module', name: string) => Promise<string>} loadData Runs in the page. */
async function createChecker(loadData) {
  const { check, steps, unfold } = await openChecker(
    {
      async resolve(path) {
        const base64 = await loadData('file', path);
        return base64 ? decompressBase64(base64) : undefined;
      },
    },
    async (url) => decompressBase64(await loadData('module', new URL(url).pathname)),
    (language) => new URL(`module:${language}`),
  );
  return proxy({ check, steps, unfold });
}

expose(createChecker);

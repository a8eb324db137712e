// Under the sanitizers, every sample gets the same replies as in WebAssembly.

import { test } from 'node:test';
import { needsShared, createSeededRandom } from '../support/project.js';
import { runAndReplayNatively } from './replay.js';
import { builtLanguages, createDirectoryChecker, COLLECTIONS, listFiles } from './samples.js';
import { exerciseFile } from './tour.js';

for (const { name: language } of builtLanguages) {
  for (const [collection, directories] of Object.entries(COLLECTIONS)) {
    const options = collection === 'real' ? needsShared : {};
    test(`${language}: ${collection}, checked and inspected natively`, options, async (t) => {
      const found = directories.filter((directory) => listFiles(directory, language).length > 0);
      if (found.length === 0) return t.skip('there are no such files');
      const random = createSeededRandom(1);
      await runAndReplayNatively(async () => {
        for (const directory of found) {
          const checker = await createDirectoryChecker(directory);
          for (const file of listFiles(directory, language))
            await exerciseFile(checker, file, random);
        }
      });
    });
  }
}

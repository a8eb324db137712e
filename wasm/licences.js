// For the build: the licences of the packages in a bundle, which must be passed on with their code.

import fs from 'node:fs';
import path from 'node:path';

/**
 * @param {string[]} inputs The paths of the files that were bundled.
 * @returns {string} The text of a LICENSES.txt.
 */
export function collectLicences(inputs) {
  const directories = inputs.flatMap(
    (file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const texts = [...new Set(directories)].sort().map((directory) => {
    const name = directory.split('node_modules/').at(-1);
    const file = fs.readdirSync(directory).find((name) => /^licen[cs]e/i.test(name));
    if (!file) throw new Error(`${name} is bundled, but has no licence file`);
    return `${name}\n\n${fs.readFileSync(path.join(directory, file), 'utf8').trim()}\n`;
  });
  return ['This directory holds code from the following packages.\n', ...texts].join('\n----\n\n');
}

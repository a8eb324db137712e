// proofglass init

import fs from 'node:fs';
import path from 'node:path';
import { escapeUnsafe } from '../../terminal/style.js';
import { getErrorMessage } from '../../workspace/base/errors.js';
import { UsageError } from '../base/outcome.js';
import { PROJECT_FILES } from '../base/project-template.js';
import { printLines } from '../terminal/streams.js';

/**
 * Creates `file` unless anything is at that path, even a broken symbolic link.
 * @param {string} file
 * @param {string} contents
 * @returns {boolean} Whether it was created.
 */
function createFile(file, contents) {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, contents, { flag: 'wx' });
    return true;
  } catch (error) {
    const { code, syscall } = /** @type {NodeJS.ErrnoException} */ (error);
    if (code === 'EEXIST' && syscall === 'open') return false;
    throw new UsageError(`cannot write ${file}: ${getErrorMessage(error)}`);
  }
}

/** @param {import('../base/call.js').Invocation} invocation */
export async function main({ paths: [directory = '.'] }) {
  const nextSteps = ['Check the proofs with `npx proofglass check .` in the project.'];
  for (const [name, contents] of Object.entries(PROJECT_FILES)) {
    const file = path.join(directory, name);
    const isCreated = createFile(file, contents);
    await printLines([escapeUnsafe(isCreated ? `wrote ${file}` : `kept ${file}, which exists`)]);
    if (name !== 'package.json') continue;
    nextSteps.unshift(
      isCreated
        ? 'Add Proofglass to the project as a dev dependency, so that CI has it: see docs/ci.md.'
        : 'If package.json has no settings, add them with `npm pkg set proofglass.root=proofs`.',
    );
  }
  await printLines(['', ...nextSteps]);
  return 0;
}

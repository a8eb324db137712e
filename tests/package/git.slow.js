// Installing from a git URL, which builds the last commit from nothing.

import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { ROOT } from '../support/project.js';
import { assertWorks, createProject } from './support.js';

const skip = !fs.existsSync(path.join(ROOT, '.git')) && 'this is not a git checkout';

test('a git URL installs a working package', { skip }, (t) => {
  assertWorks(createProject(t, `git+${pathToFileURL(path.resolve(ROOT))}`));
});

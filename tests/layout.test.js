// Includes and imports point one way. docs/contributing.md has the layout.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { readSources, findViolations } from './support/layout.js';
import { ROOT } from './support/project.js';

test('no directories form a cycle, and none uses a layer above its own', () => {
  const sources = readSources(ROOT);
  assert.ok('src/languages/jhilbert/language.c' in sources && 'wasm/cli/main.js' in sources);
  assert.deepEqual(findViolations(sources), []);
});

const createInclude = (file, header) => ({
  [`src/${file}`]: `#include "${header}"`,
  [`src/${header}`]: '',
});

test('an include against the direction is caught, and its reverse is not', () => {
  for (const [low, high] of [
    ['base/memory/a.h', 'base/text/b.h'],
    ['base/text/a.h', 'base/display/b.h'],
    ['base/display/a.h', 'base/diagnostics/b.h'],
    ['base/diagnostics/a.h', 'base/protocol/b.h'],
    ['base/protocol/a.h', 'analysis/b.h'],
    ['analysis/a.h', 'assist/b.h'],
    ['assist/a.h', 'languages/logic/kernel/b.h'],
    ['languages/logic/kernel/a.h', 'languages/logic/syntax/b.h'],
    ['languages/logic/syntax/a.h', 'languages/logic/check/b.h'],
    ['languages/logic/check/a.h', 'languages/logic/explain/b.h'],
    ['languages/logic/explain/a.h', 'languages/logic/inspect/b.h'],
    ['languages/logic/inspect/a.h', 'languages/logic/assist/b.h'],
    ['languages/logic/assist/a.h', 'languages/logic/run/b.h'],
    ['languages/logic/run/a.h', 'languages/logic/language.h'],
  ]) {
    assert.deepEqual(findViolations(createInclude(high, low)), []);
    assert.deepEqual(findViolations(createInclude(low, high)), [
      `wrong direction: src/${low} -> src/${high}`,
    ]);
  }
});

const VIOLATIONS = {
  'wrong direction: src/languages/logic/run/a.c -> src/languages/gentzen/kernel/b.h': createInclude(
    'languages/logic/run/a.c',
    'languages/gentzen/kernel/b.h',
  ),
  'wrong direction: src/languages/logic/kernel/a.c -> src/languages/logic/check/b.h': {
    'src/languages/logic/kernel/a.c': '#include "../check/b.h"',
    'src/languages/logic/check/b.h': '',
  },
  'not in the layout: src/languages/logic/misc': { 'src/languages/logic/misc/a.c': '' },
  'cycle: src/languages/logic/run/a -> src/languages/logic/run/b -> src/languages/logic/run/a': {
    ...createInclude('languages/logic/run/a/a.c', 'languages/logic/run/b/b.h'),
    ...createInclude('languages/logic/run/b/b.c', 'languages/logic/run/a/a.h'),
  },
  'wrong direction: wasm/cli/a.js -> web/shared/b.js': {
    'wasm/cli/a.js': "export * from '../../web/shared/b.js';",
  },
  'wrong direction: wasm/loader/a.js -> wasm/pages/b.js': {
    'wasm/loader/a.js': "const load = () => import('../pages/b.js');",
  },
  'wrong direction: wasm/loader/a.js -> wasm/b.js -> wasm/cli/c.js': {
    'wasm/loader/a.js': "import { b } from '../b.js';",
    'wasm/b.js': "import './cli/c.js';",
  },
  'cycle: web/a -> web/b -> web/c -> web/a': {
    'web/a/a.js': "import '../b/b.js';",
    'web/b/b.js': "import '../c/c.js';",
    'web/c/c.js': "import '../a/other.js';",
    'web/main.js': "import './a/a.js';",
  },
};

for (const [violation, sources] of Object.entries(VIOLATIONS)) {
  test(`this is caught: ${violation}`, () =>
    assert.deepEqual(findViolations(sources), [violation]));
}

// Reading the `proofglass` field of package.json. tests/cli/settings.test.js has its effects.

import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'node:test';
import { SettingsError } from '../../wasm/workspace/settings/error.js';
import { createExclusion, isExcluded } from '../../wasm/workspace/settings/exclusion.js';
import { readSettings } from '../../wasm/workspace/settings/settings.js';
import { createTempDirectory } from '../support/project.js';

const createManifest = (proofglass) => JSON.stringify({ proofglass });

test('the nearest package.json that has the field gives the settings', (t) => {
  const field = { root: 'lib', strict: true, forbid: ['em'], limits: { work: 5 } };
  const directory = createTempDirectory(t, {
    'package.json': `\uFEFF${createManifest({ ...field, exclude: ['out'], languages: ['jh', 'logic'] })}`,
    'lib/package.json': '{ "devDependencies": { "proofglass": "*" } }',
    'lib/deep/package.json': '{ broken, but not ours',
    'own/package.json': createManifest({}),
  });
  assert.deepEqual(readSettings(path.join(directory, 'lib/deep')), {
    ...field,
    root: `${directory}/lib`,
    exclude: { directory: directory, patterns: ['out'] },
    languages: ['jhilbert', 'logic'],
  });
  assert.deepEqual(readSettings(path.join(directory, 'own')), {});
});

for (const [text, message] of [
  ['{ "proofglass": { "strict": true, } }', /JSON/],
  [createManifest(true), /must be an object/],
  [
    createManifest({ stirct: true }),
    /no setting `stirct`; the settings are root, include, allow, strict, /,
  ],
  [createManifest({ constructor: 1 }), /no setting `constructor`/],
  [createManifest({ strict: 'false' }), /`strict` must be true or false/],
  [createManifest({ root: 'absent' }), /`absent` is not a directory/],
  [createManifest({ forbid: 'em' }), /`forbid` must be a list/],
  [createManifest({ exclude: [''] }), /`exclude` must be a list/],
  [createManifest({ exclude: ['!a.jh'] }), /cannot start with `!`/],
  [createManifest({ languages: ['coq'] }), /no language `coq`/],
  [createManifest({ languages: [] }), /at least one/],
  [createManifest({ limits: { depth: 1 } }), /no limit `depth`/],
  [createManifest({ limits: { work: -1 } }), /whole number/],
]) {
  test(`${text} is rejected`, (t) => {
    const directory = createTempDirectory(t, { 'package.json': text });
    assert.throws(
      () => readSettings(directory),
      (error) =>
        error instanceof SettingsError &&
        error.message.startsWith(`${directory}/package.json: `) &&
        message.test(error.message),
    );
  });
}

for (const [pattern, excluded, kept] of [
  ['build', ['build', 'build/a.ll', 'src/build/a.ll', '../x/build/a'], ['builder', 'a.ll', '.']],
  ['build/', ['build/a.ll', 'src/build/a.ll'], ['a.ll']],
  ['./build', ['build/a.ll'], ['src/build/a.ll']],
  ['/build', ['build/a.ll'], ['src/build/a.ll']],
  ['/build/top/out', ['out/a.ll'], ['src/out/a.ll']],
  ['build/**', ['build/a.ll', 'build/.20/a'], ['src/build/a.ll']],
  ['*.{ll,md}', ['a.ll', 'src/.20/a.md', '../a.ll'], ['a.jh', '..']],
  ['src/*.ll', ['src/a.ll'], ['src/deep/a.ll', 'lib/src/a.ll', '../src/a.ll']],
  ['../other/old', ['../other/old/a.jh'], ['other/old/a.jh']],
  ['*(2)', ['old (2)/a.jh', '.old(2)'], ['2', 'old']],
  ['old (2)', ['old (2)/a.jh'], ['old/a.jh']],
  ['caf\u00e9', ['cafe\u0301/a.jh'], ['cafe/a.jh']],
]) {
  test(`what the pattern ${pattern} excludes`, () => {
    const exclusion = createExclusion([pattern], '/build/top');
    const isMatch = (file) => isExcluded(exclusion, path.join('/build/top', file));
    assert.deepEqual([...excluded, ...kept].filter(isMatch), excluded);
  });
}

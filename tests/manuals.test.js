// The error manuals. Each entry has a wrong example that gives just its code, and a fixed one that
// gives nothing; and the codes in a manual are those in the sources.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { createLibrary } from '../wasm/workspace/index.js';
import { createChecker, languages } from '../wasm/node.js';
import { findErrorManual, readErrorManual } from './support/manual.js';
import { createCheckerWith, ROOT } from './support/project.js';

/** A code in the C sources: the first string given to a function that reports, or a table's row. */
const CODE_PATTERNS = [
  /\b(?:\w+_error|fail)\(\s*[\w>-]+,\s*"([a-z-]+)"/g,
  /\b(?:report_error|reply_error|report_add|error_at|unchecked_at)\([^";]*"([a-z-]+)"/g,
  /\b(?:report_unproven|report_usage|report_token)\([^";]*"([a-z-]+)"/g,
  /\[(?:ERROR|VIOLATION|ASSUMES|PROOF|DECLARATION)_\w+\] = \{?"([a-z-]+)"/g,
];

/**
 * What is special to a manual.
 * - `noExample`: codes that no page can show.
 * - `options`: the options of the check, by code.
 * - `atRun`: codes that only running gives.
 * - `fromBase`: codes of the manual that src/base or src/analysis reports.
 * - `general`: codes of the sources that docs/errors.md describes.
 * - `lint`: codes that only lint gives, which wasm/workspace reports.
 */
const SPECIAL = {
  jhilbert: {
    lint: ['unused-hypothesis', 'needless-distinct', 'unused-import', 'duplicate-theorem'],
  },
  metamath: { fromBase: ['forbidden'], lint: ['unused-hypothesis', 'needless-distinct'] },
  automath: { fromBase: ['forbidden'], options: { forbidden: { forbid: ['choice'] } } },
  gentzen: {
    noExample: ['fault'],
    atRun: ['no-main'],
    fromBase: ['forbidden'],
    general: ['binary-file'],
    lint: ['unused-import'],
    options: { forbidden: { forbid: ['cut'] } },
  },
  // The example of `encoding` is in languages/logic/format.test.js.
  logic: { noExample: ['encoding'], fromBase: ['limit'], lint: ['unused-import'] },
};

const getCodes = (report) => report.diagnostics.map(({ code }) => code);
const getDocumentedCodes = (page) => readErrorManual(page).entries.map(({ code }) => code);

const getLintCodes = async (checker, name) =>
  (await createLibrary(checker, [name]).check({ lint: true })).files[0];

function findUsedCodes(...directories) {
  const source = directories
    .map((directory) => path.join(ROOT, directory))
    .flatMap((directory) =>
      fs
        .readdirSync(directory, { recursive: true })
        .filter((name) => /\.[ch]$/.test(name))
        .map((name) => fs.readFileSync(path.join(directory, name), 'utf8')),
    )
    .join('');
  const uses = CODE_PATTERNS.flatMap((pattern) => [...source.matchAll(pattern)]);
  return [...new Set(uses.map(([, code]) => code))];
}

for (const { name: language } of languages) {
  const { noExample = [], options = {}, atRun = [], lint = [] } = SPECIAL[language] ?? {};
  const { common, entries } = readErrorManual(findErrorManual(language));
  for (const { code, blocks } of entries.filter((each) => !noExample.includes(each.code))) {
    test(`${language}: the examples of ${code}`, async () => {
      assert.equal(blocks.length, 2);
      const [wrong, fixed] = blocks;
      // An example may import any block of its page.
      const page = [...common, ...entries.flatMap((entry) => entry.blocks), ...blocks];
      const files = page.map(({ name, content }) => [name, content]);
      const checker = await createCheckerWith(Object.fromEntries(files));
      const checkExample = ({ name, dialect }) => {
        if (atRun.includes(code)) return checker.run(name);
        if (lint.includes(code)) return getLintCodes(checker, name);
        return checker.check(name, { dialect, ...options[code] });
      };
      const [failed, passed] = [await checkExample(wrong), await checkExample(fixed)];
      assert.deepEqual(getCodes(failed), [code]);
      assert.equal(failed.ok, failed.diagnostics[0].severity !== 'error');
      assert.deepEqual([getCodes(passed), passed.ok], [[], true]);

      // The marks tell `proofglass check`, and the embed, what to expect of the page.
      const isMarked = (block) => 'expect-error' in block || 'no-check' in block;
      const failsAsWritten = !failed.ok && !atRun.includes(code) && !options[code];
      assert.deepEqual([isMarked(wrong), isMarked(fixed)], [failsAsWritten, false]);
    });
  }
}

for (const { code, blocks } of readErrorManual('docs/errors.md').entries) {
  test(`every language: the examples of ${code}`, async () => {
    const runCommand = async ({ content }) => {
      const source = `export default async (checker, report) => {${content}; return report}`;
      const example = await import(`data:text/javascript,${encodeURIComponent(source)}`);
      return getCodes(await example.default(await createChecker()));
    };
    assert.deepEqual(await runCommand(blocks[0]), [code]);
    assert.deepEqual(await runCommand(blocks[1]), []);
  });
}

for (const { name: language } of languages.filter(({ name }) => name !== 'jhilbert')) {
  test(`${language}: the codes in the manual are those in the sources`, () => {
    const { general = [], fromBase = [], lint = [] } = SPECIAL[language] ?? {};
    assert.deepEqual(
      [...getDocumentedCodes(findErrorManual(language)), ...general].sort(),
      [...new Set([...findUsedCodes(`src/languages/${language}`), ...fromBase, ...lint])].sort(),
    );
  });
}

test('jhilbert and the base: every code in the sources has an entry', () => {
  const documented = ['docs/jhilbert-errors.md', 'docs/errors.md'].flatMap(getDocumentedCodes);
  // No report has this code: a grade's `reason` takes only the error's message.
  const known = [...documented, 'foreign-import'];
  const used = findUsedCodes('src/languages/jhilbert', 'src/base', 'src/analysis');
  assert.ok(used.length > 20);
  assert.deepEqual(
    used.filter((code) => !known.includes(code)),
    [],
  );
});

test('every code of lint has an entry in each language that gives it', () => {
  const types = fs.readFileSync(path.join(ROOT, 'wasm/workspace/base/finding.d.ts'), 'utf8');
  const codes = /\bcode: (.+);/.exec(types)[1].match(/[a-z-]+/g);
  assert.deepEqual(SPECIAL.jhilbert.lint.toSorted(), codes.toSorted());
  for (const [language, { lint = [] }] of Object.entries(SPECIAL)) {
    const entries = getDocumentedCodes(findErrorManual(language));
    for (const code of lint) assert.ok(entries.includes(code), `${language}: ${code}`);
  }
});

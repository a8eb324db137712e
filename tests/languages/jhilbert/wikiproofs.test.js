// Wikiproofs under the rules for dummies and binders, as it is and with six annotations added.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { applyFix, createChecker } from '../../../wasm/node.js';
import { needsShared, SHARED } from '../../support/project.js';

const WIKI = path.join(SHARED, 'real/wikiproofs');
const ANNOTATIONS = {
  '∀': 'binder ∀ 1 2',
  '∃': 'binder ∃ 1 2',
  subst: 'binder subst 2 3',
  abstract: 'binder abstract 1 2',
  separate: 'binder separate 1 3',
  asSetVariable: 'same-variable asSetVariable',
};

const addAnnotations = (text) =>
  text.replace(/^\s*term\s*\(\S+\s*\((\S+)[^()]*\)\s*\)/gm, (command, name) =>
    Object.hasOwn(ANNOTATIONS, name) ? `${command} #@ ${ANNOTATIONS[name]}\n` : command,
  );

async function openWiki(rewrite = (text) => text) {
  const checker = await createChecker({ root: '', wiki: true });
  const pages = fs
    .readdirSync(WIKI, { recursive: true })
    .filter((file) => /^(Main|Interface)\//.test(file))
    .filter((file) => fs.statSync(path.join(WIKI, file)).isFile());
  for (const page of pages)
    checker.write(page, rewrite(fs.readFileSync(path.join(WIKI, page), 'utf8')));
  const checkAll = (allow) => Array.fromAsync(pages, (page) => checker.check(page, { allow }));
  return { checker, checkAll };
}

const getFailedPaths = (reports) => reports.filter(({ ok }) => !ok).map((report) => report.path);

const findPagesWithCode = (reports, code) =>
  reports.filter(({ diagnostics }) => diagnostics.some((each) => each.code === code));

test(
  'every page checks, and some lean on a guess, but none of propositional logic',
  needsShared,
  async () => {
    const { checkAll } = await openWiki();
    const reports = await checkAll(['hidden-dummy', 'parameter-statements']);
    assert.deepEqual(getFailedPaths(reports), []);
    const guessing = findPagesWithCode(reports, 'hidden-dummy');
    assert.ok(guessing.length > 0);
    assert.deepEqual(
      guessing.filter((report) => report.path.endsWith('propositional logic')),
      [],
    );
  },
);

test('with six annotations, no page leans on a guess', needsShared, async () => {
  const { checkAll } = await openWiki(addAnnotations);
  const reports = await checkAll(['parameter-statements']);
  assert.deepEqual(getFailedPaths(reports), []);
  assert.deepEqual(findPagesWithCode(reports, 'hidden-dummy'), []);
  assert.deepEqual(findPagesWithCode(reports, 'annotation'), []);
});

// An annotation in one interface can call for another in the interface that it is proved from.
test('applying fixes until none is left makes every page pass', needsShared, async () => {
  const { checker, checkAll } = await openWiki();
  let reports;
  for (let round = 0; round < 5; round++) {
    reports = await checkAll(['parameter-statements']);
    const edits = reports
      .flatMap(({ diagnostics }) => diagnostics)
      .filter(({ severity }) => severity === 'error')
      .flatMap(({ fixes }) => fixes[0]?.edits ?? []);
    assert.ok(round > 0 || edits.length > 0);
    if (edits.length === 0) break;
    const distinctEdits = new Map(edits.map((edit) => [JSON.stringify(edit), edit])).values();
    for (const [page, pageEdits] of Map.groupBy(distinctEdits, (edit) => edit.path)) {
      checker.write(page, applyFix(checker.read(page), { edits: pageEdits }));
    }
  }
  assert.deepEqual(getFailedPaths(reports), []);
});

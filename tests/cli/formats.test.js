// The formats that programs read, on names and text that are awkward for each.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import Ajv from 'ajv-draft-04';
import addFormats from 'ajv-formats';
import { SaxesParser } from 'saxes';
import { BAD, HEAD, LIBRARY, createTestProject, WARNED } from './support.js';

const SPECIAL_NAME = 'a,b: 100% <&">#?é\n::stop\x1b\u202e.jh';
const FILES = {
  ...LIBRARY,
  [SPECIAL_NAME]: `${HEAD}thm (t () () p (<{0}&"]]>%0A[x]\uffff))\n`,
  'bad.jh': BAD,
  'mismatch.jh': `${HEAD}thm (t () () (p → (q → q)) (p q weaken))\nthm (mp () ((h p)) p (h))\n`,
  'warned.jhi': WARNED,
};

const UNSAFE = /[^\P{Cc}\n]|\p{Cf}/u;

test('json keeps names exact, yet prints no control character', (t) => {
  const { stdout, files } = createTestProject(t, FILES).json(['.']);
  assert.equal(files[0].path, SPECIAL_NAME);
  assert.doesNotMatch(stdout, UNSAFE);
});

test('text escapes paths, and in GitHub Actions its log commands', (t) => {
  const { run } = createTestProject(t, { ...FILES, 'log.jh': 'wrong ##[error]' });
  const { stdout, stderr } = run(['-lTRACE', '.', '\x1b.jh'], { env: { GITHUB_ACTIONS: 'true' } });
  assert.doesNotMatch(stdout + stderr, UNSAFE);
  assert.doesNotMatch(stdout, /^\s*::|##\[/m);
});

test('github gives one annotation for each diagnostic', (t) => {
  const { run, json } = createTestProject(t, FILES);
  const { status, stdout } = run(['--format', 'github', '.']);
  const lines = stdout.trimEnd().split('\n');
  assert.equal(status, 1);
  assert.equal(lines.length - 1, json(['.']).files.flatMap((it) => it.diagnostics).length);
  assert.ok(lines[0].startsWith('::error file=a%2Cb%3A 100%25 <&">#?é%0A%3A%3Astop\\u{1b}'));
  assert.ok(lines[0].includes('%250A[x]'));
  const place = 'file=bad.jh,line=3,col=36,endLine=3,endColumn=42,title=unknown-name';
  assert.ok(lines[1].startsWith(`::error ${place}::bad.jh:3:36: there is no `));
  assert.match(lines[2], /%0Aexpected: \(p → \(q → q\)\)%0A {3}found: \(p → \(q → p\)\)/);
  assert.match(lines.at(-2), /^::warning file=warned.jhi,/);
  assert.match(lines.at(-1), /^failed: /);
});

test("github's paths start from the checkout", (t) => {
  const { directory, run } = createTestProject(t, { 'proofs/a.jh': 'wrong' });
  const options = { cwd: path.join(directory, 'proofs'), env: { GITHUB_WORKSPACE: directory } };
  assert.match(run(['--format', 'github', 'a.jh'], options).stdout, /^::error file=proofs\/a.jh,/);
});

test('paths stay relative when the checkout is reached through a symbolic link', (t) => {
  const twice = 'kind (k)\nkind (k)';
  const { directory, run } = createTestProject(t, {
    'real/proofs/a.jhi': twice,
    'outside.jhi': twice,
  });
  const [real, link] = ['real', 'link'].map((name) => path.join(directory, name));
  fs.symlinkSync('real', link);
  for (const [GITHUB_WORKSPACE, file] of [
    [link, 'a.jhi'],
    [link, `${link}/proofs/a.jhi`],
    [real, `${link}/proofs/a.jhi`],
  ]) {
    const options = { cwd: path.join(link, 'proofs'), env: { GITHUB_WORKSPACE } };
    const { stdout } = run(['--format', 'github', file], options);
    assert.match(
      stdout,
      /^::error file=proofs\/a.jhi,.*::proofs\/a.jhi:2:7: .*\(proofs\/a.jhi:1:7\)/,
    );
    const [{ locations }] = parseValidSarif(
      run(['--format', 'sarif', file], options).stdout,
    ).results;
    assert.equal(locations[0].physicalLocation.artifactLocation.uri, 'proofs/a.jhi');
  }
});

function parseValidSarif(text) {
  const require = createRequire(import.meta.url);
  const schema = require('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json');
  // One of the schema's patterns is not valid in Unicode mode.
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  const log = JSON.parse(text);
  assert.ok(validate(log), JSON.stringify(validate.errors));
  assert.ok(!validate({ ...log, version: '2' }));
  return log.runs[0];
}

test('sarif is valid, and carries locations, notes and fixes', (t) => {
  const { directory, run } = createTestProject(t, FILES);
  const { results, originalUriBaseIds, tool } = parseValidSarif(
    run(['--format', 'sarif', '.']).stdout,
  );
  for (const { locations, ruleId, ruleIndex } of results) {
    const { uri, uriBaseId } = locations[0].physicalLocation.artifactLocation;
    const file = fileURLToPath(new URL(uri, originalUriBaseIds[uriBaseId].uri));
    assert.ok(fs.existsSync(file) && path.dirname(file) === directory, uri);
    assert.equal(tool.driver.rules[ruleIndex].id, ruleId);
  }
  assert.ok(results[0].message.text.includes('<{{0}}&'));
  assert.deepEqual(results[1].fixes[0].artifactChanges[0].replacements, [
    {
      deletedRegion: { startLine: 3, startColumn: 36, endLine: 3, endColumn: 42 },
      insertedContent: { text: 'weaken' },
    },
  ]);
  assert.ok(results.some((result) => result.relatedLocations.length > 0));
  assert.equal(results.at(-1).level, 'warning');
});

test('each rule of sarif has the descriptions that code scanning requires', (t) => {
  const files = {
    ...FILES,
    'a.aut': '@a:=b:TYPE',
    'a.md': '```jhilbert\n```\n```jhilbret\nx\n```',
  };
  const { rules } = parseValidSarif(
    createTestProject(t, files).run(['--format', 'sarif', '.']).stdout,
  ).tool.driver;
  for (const { id, shortDescription, fullDescription, help } of rules) {
    assert.ok(shortDescription.text && fullDescription.text.startsWith(shortDescription.text), id);
    assert.ok(fullDescription.text.length <= 1000);
    assert.match(help.text, /See docs\/[\w/-]+\.md/, id);
  }
  const { help } = rules.find(({ id }) => id === 'unknown-name');
  assert.match(help.text, /automath-errors.*\n.*jhilbert-errors/);
});

test('sarif has at most 25,000 results, keeps the errors, and says what it left out', (t) => {
  const many = Array.from({ length: 26 }, (_, i) => [`e${i}.jhi`, 'kind (k)\n'.repeat(971)]);
  const { run } = createTestProject(t, { 'a.jhi': WARNED, ...Object.fromEntries(many) });
  const [{ results, invocations }] = JSON.parse(run(['--format', 'sarif', '.']).stdout).runs;
  assert.equal(results.length, 25_000);
  assert.ok(results.every(({ level }) => level === 'error'));
  assert.match(invocations[0].toolExecutionNotifications[0].message.text, /leaves out 221$/);
});

test('sarif is valid for a clean run and for a failed invocation', (t) => {
  const { run } = createTestProject(t, LIBRARY);
  assert.deepEqual(parseValidSarif(run(['--format', 'sarif', '.']).stdout).results, []);
  const { invocations } = parseValidSarif(run(['--format', 'sarif', 'absent.jh']).stdout);
  assert.equal(invocations[0].executionSuccessful, false);
});

/** Every element, in order. It throws unless the document is well-formed. */
function parseElements(xml) {
  const elements = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) =>
    elements.push({ tag: name, text: '', ...attributes }),
  );
  parser.on('text', (text) => elements.length > 0 && (elements.at(-1).text += text));
  parser.write(xml).close();
  return elements;
}

test('junit has one test case for each file, and for each error of the invocation', (t) => {
  const args = ['--format', 'junit', '--max-warnings', '0', '.', 'absent.jh'];
  const elements = parseElements(createTestProject(t, FILES).run(args).stdout);
  const findElements = (name) => elements.filter(({ tag }) => tag === name);
  const [{ tests, failures, errors }] = findElements('testsuite');
  assert.deepEqual([tests, failures, errors], ['8', '4', '1']);
  assert.deepEqual(
    ['testcase', 'failure', 'error'].map((tag) => findElements(tag).length),
    [8, 4, 1],
  );
  assert.equal(
    findElements('testcase')[0].name,
    'a,b: 100% <&">#?é\\u{a}::stop\\u{1b}\\u{202e}.jh',
  );
  assert.ok(findElements('failure')[0].text.includes('<{0}&"]]>%0A[x]\\u{ffff}'));
  assert.match(findElements('system-out')[0].text, /^warning/);
});

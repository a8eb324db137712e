import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import writeFileAtomic from 'write-file-atomic';
import { BAD, GOOD, LOGIC, createTestProject } from './support.js';

function startWatch(t, files, args, nodeFlags) {
  const { directory, start } = createTestProject(t, files);
  const saveFile = (name, contents) => {
    fs.mkdirSync(path.dirname(path.join(directory, name)), { recursive: true });
    writeFileAtomic.sync(path.join(directory, name), contents);
  };
  const removeFile = (name) => fs.rmSync(path.join(directory, name));
  return {
    save: saveFile,
    remove: removeFile,
    directory,
    ...start(['check', '--watch', ...args], nodeFlags),
  };
}

test('edits, new files and removed files are noticed', async (t) => {
  const files = { 'logic.jhi': LOGIC, 'proofs/a.jh': GOOD };
  const { save: saveFile, remove: removeFile, next, directory } = startWatch(t, files, ['proofs']);
  await next(/^ok: 1 file checked/m);
  fs.writeFileSync(path.join(directory, 'proofs/a.jh'), BAD);
  assert.match(await next(/^failed: 1 file checked, 1 error/m), /weakne mp/);
  saveFile('proofs/new/b.jh', GOOD);
  await next(/^failed: 2 files checked/m);
  removeFile('proofs/a.jh');
  await next(/^ok: 1 file checked/m);
});

for (const [name, contents] of Object.entries({
  'a.jh': GOOD,
  'a.md': `~~~jhilbert\n${GOOD}~~~`,
})) {
  test(`what ${name} imports is watched, even while it is missing`, async (t) => {
    const {
      save: saveFile,
      remove: removeFile,
      next,
    } = startWatch(t, { [name]: contents }, [name]);
    await next(/missing-interface[^]*^failed/m);
    saveFile('logic.jhi', LOGIC);
    await next(/^ok/m);
    saveFile('logic.jhi', LOGIC.replace('weaken', 'other'));
    await next(/unknown-name[^]*^failed/m);
    removeFile('logic.jhi');
    await next(/missing-interface[^]*^failed/m);
  });
}

test('watching ends when stdout is closed', async (t) => {
  const { save: saveFile, next, child, ended } = startWatch(t, { 'a.jhi': LOGIC }, ['.']);
  await next(/^ok/m);
  child.stdout.destroy();
  saveFile('a.jhi', 'wrong');
  assert.equal((await ended).status, 1);
});

/** Loaded into the command. Asked by a signal, it prints how many timers the command has set. */
const TIMER_SPY = `process.on('SIGUSR2', () => {
  console.log('timers:', process.getActiveResourcesInfo().filter((it) => it === 'Timeout').length);
});`;

test('an idle watch has no timer to wake it', { skip: process.platform === 'win32' }, async (t) => {
  const files = { 'a/b/c.jh': GOOD, 'logic.jhi': LOGIC, 'spy.cjs': TIMER_SPY };
  const { next, child } = startWatch(t, files, ['.'], ['-r', './spy.cjs']);
  await next(/^ok/m);
  for (let idleTimes = 0, tries = 0; idleTimes < 5; tries++) {
    assert.ok(tries < 20_000, 'a timer is always set');
    child.kill('SIGUSR2');
    idleTimes = (await next(/timers: \d+\n/)).includes('timers: 0') ? idleTimes + 1 : 0;
  }
});

for (const [why, args, broken] of [
  ['with --poll', ['--poll'], '() => ({ on() {}, close() {} })'],
  ['with no watches left', [], "() => { throw Object.assign(new Error(), { code: 'ENOSPC' }) }"],
]) {
  test(`${why}, changes are noticed without events`, async (t) => {
    const files = { 'a.jhi': LOGIC, 'deaf.cjs': `require('node:fs').watch = ${broken};` };
    const { save: saveFile, next } = startWatch(t, files, [...args, '.'], ['-r', './deaf.cjs']);
    for (const [before, contents] of [
      [/^ok/m, 'wrong'],
      [/^failed/m, LOGIC],
    ]) {
      await next(before);
      saveFile('a.jhi', contents);
    }
    await next(/^ok/m);
  });
}

test('changes behind a link, in a directory created later and in a replaced one are noticed', async (t) => {
  const files = { 'proofs/a.jh': GOOD.replace('logic', 'lib/deep/logic'), 'store/real.jhi': LOGIC };
  const { save: saveFile, next, directory } = startWatch(t, files, ['proofs']);
  const resolvePath = (name) => path.join(directory, name);
  await next(/missing-interface[^]*^failed/m);
  fs.mkdirSync(resolvePath('lib/deep'), { recursive: true });
  fs.symlinkSync('../../store/real.jhi', resolvePath('lib/deep/logic.jhi'));
  await next(/^ok/m);
  fs.writeFileSync(resolvePath('store/real.jhi'), LOGIC.replace('weaken', 'other'));
  await next(/unknown-name[^]*^failed/m);
  fs.renameSync(resolvePath('store'), resolvePath('old'));
  saveFile('store/real.jhi', LOGIC);
  await next(/^ok/m);
  fs.writeFileSync(resolvePath('store/real.jhi'), LOGIC.replace('weaken', 'other'));
  await next(/unknown-name[^]*^failed/m);
});

test('a new match of a pattern is noticed', async (t) => {
  const { save: saveFile, next } = startWatch(t, { 'a.jhi': LOGIC, 'sub/deep/notes.txt': '' }, [
    '**/*.jhi',
  ]);
  await next(/^ok: 1 file/m);
  saveFile('sub/deep/b.jhi', LOGIC);
  await next(/^ok: 2 files/m);
});

test('a change of the settings is followed, even after an invalid package.json', async (t) => {
  const {
    save: saveFile,
    next,
    child,
  } = startWatch(t, { 'logic.jhi': LOGIC, 'a.jh': GOOD }, ['.']);
  await next(/^ok/m);
  saveFile('package.json', '{ "proofglass": { "forbid": ["weaken"] } }');
  await next(/forbidden[^]*^failed/m);
  saveFile('package.json', '{ "proofglass": {');
  for (let said = ''; !said.includes('package.json: ');) [said] = await once(child.stderr, 'data');
  saveFile('package.json', '{ "proofglass": {} }');
  await next(/^ok/m);
});

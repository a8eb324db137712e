// Imports and exports.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createChecker } from '../../../wasm/node.js';
import {
  assertAccepted,
  FILE,
  gz,
  LIBRARIES,
  openChecker,
  getOutput,
  makeProgram,
  assertRejected,
} from './support.js';

const makeUnitRule = (name, body = 'true') => `${name} : () / (|- ++); ${name} = ${body};`;
const makeLibrary = (text) => ({ 'lib.gentzen': `<- "stdlib" true init succ; ${text}` });

test('no library is imported by itself, but `+` needs none', async () => {
  await assertAccepted('f : (|- ++; ++ |-) / (|-); f = [a, b /] a + b;');
  await assertRejected(makeUnitRule('f'), 'unknown-name', 'true');
  await assertRejected('<- "iolib"; t := string;', 'unknown-name', 'string');
  await assertRejected(`f : () / (|- ++); <- "stdlib"; f = true;`, 'declared-later', 'true');
  await assertAccepted(`<- "stdlib"; <- "stdlib" true, true; ${makeUnitRule('f')}`);
});

test('a listed name is the type, the macro and every variant', async () => {
  const others = makeLibrary(
    `-> x; x := ++; ${makeUnitRule('x/a')} ${makeUnitRule('x/b')} ${makeUnitRule('hidden')} y == true; -> y;`,
  );
  await assertAccepted(
    `${LIBRARIES}<- "lib" x y; f : () / (|- x); f = x/b; ${makeUnitRule('g', 'y')}`,
    others,
  );
  await assertRejected(`<- "lib" x/a; ${makeUnitRule('f', 'x/b')}`, 'unknown-name', 'x/b', others);
  await assertRejected('<- "lib" x/a; t := x;', 'unknown-name', 'x', others);
  await assertRejected('<- "lib" hidden;', 'unknown-name', 'hidden', others);
  await assertRejected('x := ++; <- "lib";', 'duplicate-name', '"lib"', others);
});

test('a name may be imported through two libraries', async () => {
  const others = {
    ...makeLibrary(`${makeUnitRule('f')} -> f true;`),
    'other.gentzen': '<- "lib"; -> f;',
  };
  await assertAccepted(`<- "other"; <- "lib"; <- "stdlib"; ${makeUnitRule('g', 'f')}`, others);
});

test('an opaque export is opaque in every library of its file, and only outside', async () => {
  const others = makeLibrary(
    `-> ?code make; code := ++; same := code; make : () / (|- code); make = true; -> "more" same;`,
  );
  await assertAccepted('<- "lib"; <- "more"; f : () / (|- same); f = make;', others);
  await assertRejected(
    '<- "lib"; <- "more"; <- "stdlib"; f : () / (|- same); f = true;',
    'type-mismatch',
    'true',
    others,
  );
  await assertRejected('<- "more";', 'missing-library', '"more"', others);
  await assertRejected(`${LIBRARIES}${makeUnitRule('f')} -> ?f;`, 'unknown-name', 'f');
});

test('a library is a file in the same directory', async () => {
  const asked = [];
  const files = {
    'a/main.gentzen': '<- "b"; <- "c"; <- "b";',
    'a/b.gentzen': '<- "c";',
    'a/c.gentzen': '',
  };
  const resolve = (path, { root }) => (asked.push(`${root}: ${path}`), files[path]);
  assert.ok((await (await createChecker({ resolve })).check('a/main.gentzen')).ok);
  assert.deepEqual(asked.slice(1), ['a: a/b.gentzen', 'a: a/c.gentzen']);
  for (const name of ['"../lib"', '"a/b"', '"lib.gentzen"', '""'])
    await assertRejected(`<- ${name};`, 'missing-library', name, makeLibrary(''));
});

test('an error in a library is at the import, with its cause, and is the only one', async () => {
  const others = { 'lib.gentzen': '<- "deep";', 'deep.gentzen': '\n\nt := nothing;' };
  const error = await assertRejected(
    `<- "lib"; ${makeUnitRule('f', 'lost')}`,
    'library-error',
    '"lib"',
    others,
  );
  assert.deepEqual([error.notes[0].path, error.notes[0].line], ['deep.gentzen', 3]);
  await assertRejected('<- "lib";', 'library-error', '"lib"', makeLibrary('-> nothing;'));
  await assertRejected('<- "main";', 'import-cycle', '"main"');
  const cycle = await assertRejected(
    '<- "lib";',
    'library-error',
    '"lib"',
    makeLibrary('<- "main";'),
  );
  assert.match(cycle.notes[0].message, /imports itself/);
  await assertRejected('<- "lib";', 'binary-file', '"lib"', {
    'lib.gentzen': new Uint8Array([0, 1, 2, 0, 0, 255, 7]),
  });
});

test('a library that is created, changed or deleted invalidates the cache', async () => {
  const checker = await openChecker(`<- "lib"; ${makeUnitRule('g', 'f')}`);
  const getFirstCode = async () => (await checker.check(FILE)).diagnostics[0]?.code;
  assert.equal(await getFirstCode(), 'missing-library');
  checker.write('lib.gentzen', `${LIBRARIES}${makeUnitRule('f')} -> f;`);
  assert.equal(await getFirstCode(), undefined);
  checker.write('lib.gentzen', `${LIBRARIES}${makeUnitRule('f')}`);
  assert.equal(await getFirstCode(), 'unknown-name');
  checker.remove('lib.gentzen');
  assert.equal(await getFirstCode(), 'missing-library');
});

test('waiting for files repeats no work', async () => {
  // The limit covers all the repetitions of a request, and starting over would be quadratic.
  const files = Array.from({ length: 300 }, (_, i) => [
    `l${i}.gentzen`,
    `<- "l${i + 1}"; t := ++;`,
  ]);
  const checker = await openChecker('<- "l0";', {
    ...Object.fromEntries(files),
    'l300.gentzen': '',
  });
  assert.ok((await checker.check(FILE, { limits: { work: 300_000 } })).ok);
});

test('main', async () => {
  const makeMain = (type, body) =>
    `${LIBRARIES}world := iosys; main : ${type}; main = ${body}; -> main;`;
  assert.equal(await getOutput(makeMain(gz`() / (|- |\|)`, '65')), '');
  assert.equal(
    await getOutput(
      makeMain(
        '() / ($3(world), $2(iosys), *a |- $1(++), ?b)',
        '[k, _, io, _] 65 + [c] outbyte io c k',
      ),
    ),
    'A',
  );
  await assertRejected(makeMain('(|-) / (|-)', '[f /] f'), 'bad-main', 'main');
  await assertRejected(makeMain('() / (?a |- ?a)', 'init'), 'bad-main', 'main');
  await assertRejected(makeMain('() / (|- $1(*a), ++)', '[_, k] true k'), 'bad-main', 'main');
  await assertAccepted(makeMain('() / (?a |- ?a)', 'init').replace('-> main;', ''));
  const others = { 'lib.gentzen': makeProgram('65 + [c] outbyte io c done') };
  assert.equal(await getOutput('<- "lib"; -> main;', { others }), 'A');
  const { diagnostics } = await (await openChecker('<- "lib";', others)).run(FILE);
  assert.equal(diagnostics[0].code, 'no-main');
});

test('an error within an import is reported once, though the import waits for its library', async () => {
  const others = makeLibrary(`-> x; x := ++;`);
  await assertRejected('<- #no space\n "lib"; t := x;', 'syntax', '#', others);
  await assertRejected('<- "lib"', 'syntax', '"lib"', others);
});

// Files as people save, name and type them, in every language.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { normalizePath } from '../../wasm/loader/files.js';
import { applyFix, createChecker, decode, diskResolver } from '../../wasm/node.js';
import {
  checkFiles,
  createTempDirectory,
  createSeededRandom,
  getTextAt,
} from '../support/project.js';

const BASE = `kind (prop) var (prop a b) term (prop (⇒ prop prop))
stmt (keep () () (a ⇒ (b ⇒ a))) stmt (detach () (a (a ⇒ b)) b)`;
const IMPORT = 'import (B base () ())\nvar (prop a b)\n';

/** For each ending: a text that passes, and how it writes a comment. */
const SAMPLES = {
  jh: [
    `${IMPORT}thm (one () ((h a))\n  (b ⇒ a)\n  (h a b keep detach))\n`,
    (value) => `# ${value}\n`,
  ],
  aut: [
    '@nat:=PN:TYPE\n+p\no:=PN:nat\n-p\n@[x:nat]\ns:=PN:nat\n@t:=s(o".p"):nat\n',
    (value) => `# ${value}\n`,
  ],
  ll: ['(X = X)[X / 0]\n⊦ (0 = 0)\n', (value) => `/* ${value} */\n`],
  gentzen: [
    '<- "stdlib";\nr : () / ($1(++) |- $2(++));\nr = [x,k] init x k;\n',
    (value) => `# ${value}\n`,
  ],
  jonprl: ['Def d : exp = [Squash(Ax)].\nDef s : str = ["a"].\n', (value) => `// ${value}\n`],
};

/** Encodes each U+FFFD as the Latin-1 byte of `é`. */
const encodeWithInvalidBytes = (text) =>
  Buffer.from(text.replaceAll('\uFFFD', '\0')).map((byte) => byte || 0xe9);

const checkSource = (extension, contents, options) =>
  checkFiles({ [`a.${extension}`]: contents, 'base.jhi': BASE }, options);
const getCodes = ({ diagnostics }) => diagnostics.map(({ code }) => code);
const getNotes = ({ diagnostics }) =>
  diagnostics.flatMap(({ notes }) => notes.map(({ message }) => message)).join('\n');

/** Applies the first fix that is offered, until none is. */
async function applyAllFixes(text, checkText) {
  for (let round = 0; round < 10; round++) {
    const fix = (await checkText(text)).diagnostics.flatMap(({ fixes }) => fixes)[0];
    if (!fix) break;
    text = applyFix(text, fix);
  }
  return text;
}

for (const [extension, [text, comment]] of Object.entries(SAMPLES)) {
  test(`.${extension}: an invalid byte in a comment is a warning, at that byte`, async () => {
    const source = text + comment('𝑥 ⇒ caf\uFFFD');
    for (const mark of ['', '\uFEFF']) {
      const bytes = encodeWithInvalidBytes(mark + source);
      assert.deepEqual(decode(bytes), { text: source, encoding: 'unknown' });
      const report = await checkSource(extension, bytes);
      assert.deepEqual([report.ok, getCodes(report)], [true, ['encoding']]);
      assert.equal(getTextAt(source, report.diagnostics[0]), '\uFFFD');
    }
  });

  test(`.${extension}: an invalid byte anywhere outside a comment is an error, at that byte`, async () => {
    for (const { index } of text.matchAll(/[\w"]/g)) {
      const before = comment('caf\uFFFD') + text.slice(0, index);
      const source = `${before}\uFFFD${text.slice(index)}`;
      const { ok, theorems, diagnostics } = await checkSource(
        extension,
        encodeWithInvalidBytes(source),
      );
      const lines = before.split('\n');
      assert.deepEqual(
        [
          ok,
          theorems,
          diagnostics.map(({ severity, code, line, column }) => [severity, code, line, column]),
        ],
        [false, [], [['error', 'encoding', lines.length, lines.at(-1).length + 1]]],
        source,
      );
    }
  });

  test(`.${extension}: a final Ctrl-Z is ignored, and no other`, async () => {
    const expected = await checkSource(extension, text);
    assert.deepEqual([expected.ok, expected.diagnostics], [true, []]);
    const toFullWidth = Buffer.from(`\uFEFF${text}`, 'utf16le');
    for (const contents of [
      ...['\x1a', '\x1a\x1a\x1a', '\x1a\r\n'].flatMap((end) => [
        text + end,
        Buffer.from(text + end),
      ]),
      Buffer.concat([toFullWidth, Buffer.from([0x1a, 0])]),
      Buffer.concat([toFullWidth, Buffer.from([0x1a])]),
    ]) {
      assert.deepEqual(await checkSource(extension, contents), expected);
      assert.equal(decode(contents).text, text);
    }
    assert.equal((await checkSource(extension, `${text}\x1a\n)`)).ok, false);
  });

  test(`.${extension}: each full-width parenthesis is named, and the fix restores it`, async () => {
    const whole = comment('（as meant）') + text;
    const toFullWidth = (bracket) => (bracket === '(' ? '（' : '）');
    const indices = Array.from(whole.matchAll(/[()]/g), ({ index }) => index);
    const variants = indices.map(
      (at) => whole.slice(0, at) + toFullWidth(whole[at]) + whole.slice(at + 1),
    );
    for (const typed of [...variants, whole.replace(/[()]/g, toFullWidth)]) {
      assert.match(getNotes(await checkSource(extension, typed)), /U\+FF0[89]/, typed);
      assert.equal(await applyAllFixes(typed, (source) => checkSource(extension, source)), whole);
    }
  });

  test(`.${extension}: look-alikes in a comment are not blamed for an error beside them`, async () => {
    const report = await checkSource(extension, `${text}) ${comment('“so” （so）')}`);
    assert.equal(report.ok, false);
    assert.doesNotMatch(getNotes(report), /only looks like/);
  });

  if (!text.includes('"')) continue;
  test(`.${extension}: curly quotes are named, and the fix straightens them`, async () => {
    const typed = text.replace(/"(.*?)"/, '“$1”');
    assert.match(getNotes(await checkSource(extension, typed)), /`“` \(U\+201C\) is a curly quote/);
    assert.equal(await applyAllFixes(typed, (source) => checkSource(extension, source)), text);
  });
}

test('whatever is UTF-8 stays so between invalid bytes', () => {
  const random = createSeededRandom(1);
  const segments = ['a', '¬', '⇒', '𝑥', '\uFFFD', '\u{10FFFF}', '\uD7FF', '\u0800'];
  const replacementCounts = {
    '\xe9': 1,
    '\x93': 1,
    '\xc0\x80': 2,
    '\xed\xa0\x80': 3,
    '\xe2\x82': 1,
  };
  for (let round = 0; round < 200; round++) {
    const [before, after] = [random.pick(segments), random.pick([...segments, ''])];
    const [invalid, count] = random.pick(Object.entries(replacementCounts));
    const bytes = Buffer.concat([
      Buffer.from(before),
      Buffer.from(invalid, 'latin1'),
      Buffer.from(after),
    ]);
    assert.equal(decode(bytes).text, before + '\uFFFD'.repeat(count) + after);
  }
});

test('a file with invalid bytes gets no fix, formatting or filled proof', async () => {
  const comment = '# caf\uFFFD\n';
  const typo = `${comment}${IMPORT}thm (one () () (a ⇒ (b ⇒ a)) (a b kep))`;
  const countFixes = ({ diagnostics }) => diagnostics.flatMap(({ fixes }) => fixes).length;
  assert.notEqual(countFixes(await checkSource('jh', typo)), 0);
  assert.equal(countFixes(await checkSource('jh', encodeWithInvalidBytes(typo))), 0);

  const checker = await createChecker();
  const unfinished = typo.replace('a b kep', '?');
  checker.write('base.jhi', BASE);
  checker.write('a.jh', unfinished);
  assert.notDeepEqual((await checker.fill('a.jh')).edits, []);
  checker.write('a.jh', encodeWithInvalidBytes(unfinished));
  assert.deepEqual((await checker.fill('a.jh')).edits, []);
  checker.write('a.ll', encodeWithInvalidBytes('/* caf\uFFFD */'));
  assert.equal((await checker.format('a.ll')).bytes, null);
});

test('an invalid byte in the code of an indirect import fails every check', async () => {
  const checker = await createChecker();
  checker.write('a.gentzen', '<- "b";');
  checker.write('b.gentzen', '<- "c";');
  checker.write('c.gentzen', encodeWithInvalidBytes('r\uFFFD : () / ($1(++) |- $2(++));'));
  for (const name of ['b', 'a', 'a']) {
    const report = await checker.check(`${name}.gentzen`);
    assert.deepEqual([report.ok, getCodes(report)], [false, ['encoding']]);
  }
  checker.write('c.gentzen', '');
  assert.equal((await checker.check('a.gentzen')).ok, true);
});

test('an invalid byte of an imported file is pointed at by a note', async () => {
  const base = Buffer.concat([Buffer.from(`${BASE}\n# `), Buffer.from([0x93])]);
  const [{ line, notes }] = (await checkFiles({ 'a.jh': IMPORT, 'base.jhi': base })).diagnostics;
  assert.deepEqual([line, notes[0].path, notes[0].line, notes[0].column], [1, 'base.jhi', 3, 3]);
});

for (const [typed, meant] of [
  ['base () “”', 'base () ()'],
  ['base () ‘’', 'base () ()'],
  ['base () （）', 'base () ()'],
  ['base () “b.”', 'base () b.'],
  ['base () "b."', 'base () b.'],
  ['“base” () ()', 'base () ()'],
]) {
  test(`JHilbert: the fix of import (B ${typed})`, async () => {
    const text = await applyAllFixes(`import (B ${typed})`, (source) => checkSource('jh', source));
    assert.equal(text, `import (B ${meant})`);
  });
}

for (const [name, written, meant, file, cause] of [
  [
    'a.jh',
    'Lib/BASE',
    'lib/base',
    'lib/base.jhi',
    /`lib\/base.jhi`, which differs only in letter case/,
  ],
  ['a.jh', 'ÉCOLE', 'école', 'école.jhi', /letter case/],
  ['a.jh', 'e\u0301cole', '\u00e9cole', '\u00e9cole.jhi', /Unicode normal form/],
  ['a.jh', '\u00e9cole', 'e\u0301cole', 'e\u0301cole.jhi', /Unicode normal form/],
  ['a.jh', 'lib\\base', 'lib/base', 'lib/base.jhi', /never `\\`/],
  ['a.jh', 'LIB\\base', 'lib/base', 'lib/base.jhi', /never `\\`/],
  ['sub/a.jh', 'Base', 'base', 'sub/base.jhi', /`sub\/base.jhi`/],
  [
    'a.jh',
    'Interface:SOME_Logic',
    'Interface:Some_logic',
    'Interface/S/o/m/Some logic',
    /letter case/,
  ],
  ['sub/a.gentzen', 'Base', 'base', 'sub/base.gentzen', /`sub\/base.gentzen`/],
]) {
  test(`${name} asks for ${written}, and there is ${file}`, async (t) => {
    const makeImport = (value) =>
      name.endsWith('.jh') ? `import (B ${value} () ())` : `<- "${value}";`;
    const imported = { [file]: file.startsWith('Interface') ? '<jh></jh>' : '' };
    const checkOnDisk = async (text) => {
      const checker = await createChecker({
        resolve: diskResolver(createTempDirectory(t, imported)),
      });
      checker.write(name, text);
      return checker.check(name);
    };
    for (const checkText of [checkOnDisk, (text) => checkFiles({ [name]: text, ...imported })]) {
      assert.match(getNotes(await checkText(makeImport(written))), cause);
      assert.equal(await applyAllFixes(makeImport(written), checkText), makeImport(meant));
      assert.equal((await checkText(makeImport(meant))).ok, true);
    }
  });
}

test('names outside the root are not given away', async (t) => {
  const directory = createTempDirectory(t, {
    'in/a.jh': 'import (B link/Secret () ())',
    'out/secret.jhi': '',
  });
  fs.symlinkSync('../out', path.join(directory, 'in/link'));
  const checker = await createChecker({ resolve: diskResolver(path.join(directory, 'in')) });
  const report = await checker.check('a.jh');
  assert.deepEqual(getCodes(report), ['missing-interface']);
  assert.doesNotMatch(JSON.stringify(report), /secret/);
});

for (const [name, extension, text] of [
  ['Ghilbert', 'jh', 'import (B base.ghi () "")\n'],
  ['Ghilbert', 'jhi', 'kind (wff)\ntvar (wff p)\n'],
  ['Metamath', 'jh', '$( A comment $)\n$c wff $.\n'],
  ['Metamath', 'aut', '$c wff $.\n'],
  ['Objective-C', 'mm', '// View\n#import <UIKit/UIKit.h>\n'],
  ['FreeMind', 'mm', '<map version="1.0.1">\n<node TEXT="a"/>\n</map>\n'],
  ['LLVM', 'll', "; ModuleID = 'a.c'\n"],
  ['LLVM', 'll', '; RUN: opt\n\ndefine dso_local i32 @main() {\n  ret i32 0\n}\n'],
]) {
  test(`a .${extension} file of ${name} is said to be that`, async () => {
    const report = await checkSource(extension, text);
    assert.equal(report.ok, false);
    assert.match(getNotes(report), new RegExp(`looks like a file of ${name}`));
  });
}

test('a file of LLVM does not pass in silence for a program that asserts nothing', async () => {
  const text = 'define void @f() {\n  ret void\n}\n';
  assert.match(JSON.stringify((await checkSource('ll', text)).diagnostics), /a file of LLVM/);
  assert.equal((await checkSource('ll', text, { strict: true })).ok, false);
  assert.deepEqual((await checkSource('ll', `/*\n${text}*/`)).diagnostics, []);
});

test("a wiki page that quotes Metamath is not taken for Metamath's", async () => {
  const report = await checkSource('wiki', '$c wff $.\n<jh>wrong</jh>');
  assert.equal(report.ok, false);
  assert.doesNotMatch(getNotes(report), /Metamath/);
});

test('a Windows network path stays whole, and no import is looked for above its share', async () => {
  for (const [input, normal] of [
    ['//host/share/./x/../a.jh', '//host/share/a.jh'],
    ['//host/share/../../a.jh', '//host/share/a.jh'],
    ['//?/C:/x//a.jh', '//?/C:/x/a.jh'],
    ['//a.jh', '/a.jh'],
    ['//x/../a.jh', '/a.jh'],
    ['///x/y/a.jh', '/x/y/a.jh'],
  ]) {
    assert.equal(normalizePath(input), normal);
  }
  const requestedPaths = [];
  const resolve = (requested) => void requestedPaths.push(requested);
  const report = await checkFiles({ '//host/share/x/a.jh': IMPORT }, { resolve, cwd: 'C:/here' });
  assert.equal(report.path, '//host/share/x/a.jh');
  assert.deepEqual(
    requestedPaths.filter((source) => source.endsWith('.jhi')),
    ['base.jhi', '//host/share/x/base.jhi', '//host/share/base.jhi'],
  );
});

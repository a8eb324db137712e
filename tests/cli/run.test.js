import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createTestProject } from './support.js';

const runGentzen = (body) => `<- "stdlib"; <- "iolib";
main : () / ($1(iosys) |- $2(@ ++));
main = [io,done] true + [u] 256 + [eof] loop u done [_,again,stop] ${body};
-> main;
`;

const FILES = {
  'cat.gentzen': runGentzen(
    'inbyte io + [c] cmp c eof (outbyte io c again) (true stop) (true stop)',
  ),
  'first.gentzen': runGentzen('inbyte io + [c] outbyte io c stop'),
  'yes.gentzen': runGentzen("'y' + [c] outbyte io c again"),
  'wrong.gentzen': runGentzen('absent io'),
  'fails.ll': 'X = X ℻\n⊦ 0 = 𝗦(0)\n',
};

test('any bytes pass through a program unchanged', (t) => {
  const input = Buffer.from(Array.from({ length: 300_000 }, (_, index) => (index * 7) % 256));
  const { status, stdout } = createTestProject(t, FILES).run(['run', 'cat.gentzen'], {
    input,
    encoding: 'buffer',
  });
  assert.equal(status, 0);
  assert.ok(stdout.equals(input));
});

test('output comes before the input has ended', async (t) => {
  const { child, next, ended } = createTestProject(t, FILES).start(['run', 'cat.gentzen']);
  for (const word of ['one', 'two']) {
    child.stdin.write(word);
    assert.equal(await next(new RegExp(word)), word);
  }
  child.stdin.end();
  assert.equal((await ended).status, 0);
});

test('a program that is done does not wait for the rest of its input', async (t) => {
  const { child, ended } = createTestProject(t, FILES).start(['run', 'first.gentzen']);
  child.stdin.write('ab');
  assert.deepEqual(await ended, { status: 0, stdout: 'a', stderr: '' });
});

test('an endless program stops quietly when its pipe closes', async (t) => {
  const { child, next, ended } = createTestProject(t, FILES).start(['run', 'yes.gentzen']);
  await next(/y{1000}/);
  child.stdout.destroy();
  const { status, stderr } = await ended;
  assert.deepEqual([status, stderr], [0, '']);
});

test('diagnostics go to standard error, after whatever was printed', (t) => {
  const { run } = createTestProject(t, FILES);
  const wrong = run(['run', 'wrong.gentzen']);
  assert.deepEqual([wrong.status, wrong.stdout], [1, '']);
  assert.match(wrong.stderr, /^error\[.*\n --> wrong.gentzen:3:/);
  const fails = run(['run', 'fails.ll']);
  assert.equal(fails.status, 1);
  assert.match(fails.stdout, /^fails.ll:1:6\t\w+:\(X = X\)\n$/);
  assert.match(fails.stderr, /--> fails.ll:2:/);
});

test('the program itself may come from standard input', (t) => {
  const { stdout } = createTestProject(t).run(['run', '--language', 'logic', '-'], {
    input: '0 ℻',
  });
  assert.equal(stdout, '<stdin>:1:2\tUnproven:0\n');
});

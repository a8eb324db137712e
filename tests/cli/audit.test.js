// What an audit must not call plainly proved.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { ANNOTATED, GUESSED } from '../support/assumptions.js';
import { createTestProject } from './support.js';

const getVerdicts = ({ interfaces }) =>
  interfaces
    .filter(({ status }) => status !== 'notation')
    .map(({ path, status, assumes = [] }) => [path, status, ...assumes].join(' '));

const SYNTAX = { 'syntax.jhi': 'kind (k)\nterm (k (T k))\n' };
const CLAIM = 'param (S syntax () ())\nvar (k x)\nstmt (claim () () (T x))\n';

const formatDerivation = (goal, used) => `import (S syntax () ())
import (U ${used} (S) used.)
var (k x)
thm (claim () () (T x) (x used.claim))
export (G ${goal} (S) ())
`;

test('an unchecked assumption shows in each interface that rests on it', (t) => {
  const formatInterface = (name, more = '') =>
    `param (S syntax () ()) ${more} stmt (${name} () () (⊤))`;
  const more = {
    'main.jh': `${GUESSED['main.jh']}export (G first (S) ())\n`,
    'first.jhi': formatInterface('again', 'term (formula (⊤))'),
    'second.jhi': formatInterface('later', 'term (formula (⊤))'),
    'second.jh': `import (S syntax () ()) import (F first (S) ())
thm (later () () (⊤) (again)) export (G second (S) ())`,
  };
  const { json, run } = createTestProject(t, { ...GUESSED, ...more });
  assert.ok(getVerdicts(json(['audit', '.'])).includes('first.jhi assumed'));
  const allowing = ['audit', '--allow', 'hidden-dummy', '.'];
  assert.deepEqual(getVerdicts(json(allowing)), [
    'axioms.jhi assumed',
    'first.jhi proved hidden-dummy',
    'second.jhi proved hidden-dummy',
    'syntax.jhi assumed',
  ]);
  const { stdout } = run(allowing);
  assert.match(stdout, /^proved +second.jhi .* on unchecked assumptions \(hidden-dummy\)$/m);
  assert.match(stdout, /and on \d unchecked assumptions?:\n +- .* hidden-dummy /);
  assert.match(stdout, /^4 interfaces: 2 proved on unchecked assumptions, 2 assumed;/m);

  const confirmed = createTestProject(t, { ...ANNOTATED, ...more }).run(['audit', '.']).stdout;
  assert.match(confirmed, /and on 1 annotation:\n +- binder ∀ 1 2 /);
  assert.doesNotMatch(confirmed, /unchecked/);
});

test('a page that is expected to fail proves nothing', (t) => {
  const source = `${formatDerivation('b', 'a')}thm (wrong () () (T x) (x))`;
  const page = `{{error expected|it is wrong}}\n<jh>\n${source}\n</jh>\n`;
  const { json, run } = createTestProject(t, {
    ...SYNTAX,
    'a.jhi': CLAIM,
    'b.jhi': `${CLAIM}# A different interface.\n`,
    'b.wiki': page,
  });
  const audit = json(['audit', '.']);
  assert.deepEqual([audit.status, ...getVerdicts(audit)], [0, 'a.jhi assumed', 'b.jhi assumed']);
  assert.match(run(['audit', '.']).stdout, /not proved by b.wiki, which is expected to fail/);
});

const AUDIT_CYCLES = ['audit', '--allow', 'circular-export', '.'];

/** Each makes a second way to lib/z.jhi, and gives its locator. */
const ALIASES = {
  'a link to the file': ({ link: createSymlink }) => (createSymlink('lib/z.jhi', 'a.jhi'), 'a'),
  'a link to its directory': ({ link: createSymlink }) => (createSymlink('lib', 'also'), 'also/z'),
  'a doubled slash': () => 'lib//z',
  'a link to its library file': ({ link: createSymlink, run }) => {
    assert.equal(run(['compile', 'lib/z.jhi']).status, 0);
    createSymlink('lib/z.jhl', 'a.jhl');
    return 'a';
  },
};

for (const [name, makeAlias] of Object.entries(ALIASES)) {
  test(`proving an interface from itself through ${name} is a circle`, (t) => {
    const { directory, json, run } = createTestProject(t, { ...SYNTAX, 'lib/z.jhi': CLAIM });
    const createSymlink = (target, file) => fs.symlinkSync(target, path.join(directory, file));
    fs.writeFileSync(
      path.join(directory, 'z.jh'),
      formatDerivation('lib/z', makeAlias({ link: createSymlink, run })),
    );
    const rejected = json(['audit', '.']);
    assert.deepEqual([rejected.ok, ...getVerdicts(rejected)], [false, 'lib/z.jhi assumed']);
    const audit = json(AUDIT_CYCLES);
    assert.deepEqual([audit.ok, ...getVerdicts(audit)], [true, 'lib/z.jhi circular']);
    assert.deepEqual(audit.circles, [['lib/z.jhi']]);
  });
}

test('an absolute path and a relative one are one interface', (t) => {
  const { directory, json } = createTestProject(t, {
    ...SYNTAX,
    'z.jhi': CLAIM,
    'z.jh': formatDerivation('z', 'z'),
  });
  assert.deepEqual(getVerdicts(json([...AUDIT_CYCLES, '--root', directory])), ['z.jhi circular']);
});

test('a redirect is the page that it leads to', (t) => {
  const { json } = createTestProject(t, {
    ...SYNTAX,
    'Interface/Claim.wiki': `<jh>\n${CLAIM}</jh>`,
    'Interface/Alias.wiki': '#REDIRECT [[Interface:Claim]]',
    'z.jh': formatDerivation('Interface:Claim', 'Interface:Alias'),
  });
  assert.deepEqual(
    json(AUDIT_CYCLES).interfaces.map(({ path, status }) => `${path} ${status}`),
    ['Interface/Claim.wiki circular', 'syntax.jhi notation'],
  );
});

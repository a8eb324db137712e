import { createDeepInputs, joinMapped, nestText } from './text.js';

const LOGIC = `kind (wff) kind (name) var (wff p q) var (name x)
term (wff (-> wff wff)) term (wff (~ wff)) term (wff (all name wff))
stmt (id () () (-> p p))
stmt (weaken () () (-> p (-> q p)))
stmt (mp () (p (-> p q)) q)
stmt (same () (p) p)
stmt (double () (p) (-> p p))
stmt (wrap () (p) (~ p))
stmt (drop () (p q) p)
stmt (vacuous ((x p)) () (-> p (all x p)))
stmt (apart ((p q)) () (-> p q))
`;

const createProofFile = (text, others) => ({
  'main.jh': `import (L logic () ())\nvar (wff p q r)\nvar (name x)\n${text}\n`,
  'logic.jhi': LOGIC,
  ...others,
});

const createGoal = (text) => ({ 'goal.jhi': `param (L logic () ())\nvar (wff p q)\n${text}\n` });
const EXPORT = 'export (G goal (L) ())';

/** Definitions `name`0 to `name``height`; `use(previous)` is the definiens of each but the first. */
const createTower = (name, height, use) =>
  `def ((${name}0 p) (~ p))\n${joinMapped(height, (i) => `def ((${name}${i + 1} p) ${use(name + i)})`)}\n`;

const applySideBySide = (d) => `(-> (${d} p) (${d} p))`;
const applyComposed = (d) => `(${d} (${d} p))`;
const applyBranching = (d) => `(-> (${d} (~ p)) (${d} (-> p p)))`;
const applyOnce = (d) => `(~ (${d} p))`;

/** Two towers that must be unfolded to the bottom to be seen to be the same. */
const createTwoTowers = (height, use, last = 'p') =>
  createProofFile(
    `${createTower('a', height, use)}${createTower('b', height, use)}` +
      `thm (t () () (-> (a${height} p) (b${height} ${last})) ((a${height} p) id))`,
  );

const listVariables = (count, name = 'v') => joinMapped(count, (i) => name + i, ' ');

/** A balanced formula over many variables. */
const spreadVariables = (from, to, name = 'v') =>
  to - from === 1
    ? name + from
    : `(-> ${spreadVariables(from, (from + to) >> 1, name)} ${spreadVariables((from + to) >> 1, to, name)})`;

const createTrivialTheorem = (i) => `thm (t${i} () () (-> p p) (p id))`;

export const JHILBERT = {
  ...createDeepInputs('an expression', (depth) => {
    const deep = nestText(depth - 1, '(~ ', 'p', ')');
    return createProofFile(`thm (t () () (-> ${deep} ${deep}) (${deep} id))`);
  }),
  ...createDeepInputs('an infix expression in an export', (depth) => {
    const deep = nestText(depth, '(', 'p', ' -> q)');
    return createProofFile(
      `thm (t () ((h ${deep})) ${deep} (h same))\n${EXPORT}`,
      createGoal(`stmt (t () (${deep}) ${deep})`),
    );
  }),
  ...createDeepInputs('an expression built by a proof', (depth) =>
    createProofFile(`thm (t () ((h p)) p (h h ${'wrap '.repeat(depth)} same drop))`),
  ),
  'a chain of 1,000 definitions': {
    is: 'accepted',
    deep: true,
    make: () => createTwoTowers(1000, applyOnce),
  },
  'a long chain of definitions': {
    is: 'accepted or refused',
    deep: true,
    make: (n) => createTwoTowers(2 * n, applyOnce),
  },
  'a mismatch 1,000 deep': {
    is: 'rejected',
    deep: true,
    make: () =>
      createProofFile(
        `thm (t () ((h ${nestText(1000, '(~ ', 'p', ')')})) ${nestText(1000, '(~ ', 'q', ')')} (h))`,
      ),
  },
  'a mismatch a million deep, built by a proof': {
    is: 'rejected or refused',
    deep: true,
    make: () => createProofFile(`thm (t () ((h p)) p (h ${'wrap '.repeat(1e6)}))`),
  },
  'a million parentheses never closed': {
    is: 'rejected or refused',
    deep: true,
    make: () => createProofFile(`thm ${'('.repeat(1e6)}`),
  },
  'a million parentheses never opened': {
    is: 'rejected or refused',
    make: () => createProofFile(')'.repeat(1e6)),
  },

  'a tower of 200, side by side': {
    is: 'accepted',
    make: () => createTwoTowers(200, applySideBySide),
  },
  'a tower of 200 with a mismatch': {
    is: 'rejected',
    make: () => createTwoTowers(200, applySideBySide, 'q'),
  },
  'a tower of 200 under a distinct pair': {
    is: 'accepted',
    make: () =>
      createProofFile(
        `${createTower('a', 200, applySideBySide)}thm (t ((x p)) () (-> (a200 p) (all x (a200 p))) ((a200 p) x vacuous))`,
      ),
  },
  'a tower of 200 in an export': {
    is: 'accepted',
    make: () =>
      createProofFile(
        `${createTower('a', 200, applySideBySide)}thm (t () () (-> (a200 p) (a200 p)) ((a200 p) id))\n${EXPORT}`,
        createGoal(
          `${createTower('a', 200, applySideBySide)}stmt (t () () (-> (a200 q) (a200 q)))`,
        ),
      ),
  },
  'a proof that doubles its result 200 times': {
    is: 'rejected',
    make: () => createProofFile(`thm (t () ((h p)) p (h ${'double '.repeat(200)}))`),
  },
  'a tower that grows deep': { is: 'refused', make: () => createTwoTowers(200, applyComposed) },
  'a tower that grows wide': { is: 'refused', make: () => createTwoTowers(200, applyBranching) },

  'many theorems': {
    is: 'accepted',
    make: (n) => createProofFile(joinMapped(n, createTrivialTheorem)),
  },
  'many theorems on one line': {
    is: 'accepted',
    make: (n) => createProofFile(joinMapped(n, (i) => createTrivialTheorem(`→${i}`), ' ')),
  },
  'a chain of theorems': {
    is: 'accepted',
    make: (n) =>
      createProofFile(
        `${createTrivialTheorem(0)}\n${joinMapped(n, (i) => `thm (t${i + 1} () () (-> p p) (p t${i}))`)}`,
      ),
  },
  'a chain of theorems from a failed one': {
    is: 'rejected or refused',
    make: (n) =>
      createProofFile(
        `thm (t0 () () (-> p p) ())\n${joinMapped(n, (i) => `thm (t${i + 1} () () (-> p p) (p t${i}))`)}`,
      ),
  },
  'a long proof': {
    is: 'accepted',
    make: (n) => createProofFile(`thm (t () ((h p)) p (h ${'same '.repeat(n)}))`),
  },
  'a tall stack': {
    is: 'accepted',
    make: (n) => createProofFile(`thm (t () ((h p)) p (h ${'h '.repeat(n)} ${'drop '.repeat(n)}))`),
  },
  'many hypotheses': {
    is: 'accepted',
    make: (n) =>
      createProofFile(
        `thm (t () (${joinMapped(n, (i) => `(h${i} p)`)}) p (h0 ${joinMapped(n, (i) => `h${i} drop`)}))`,
      ),
  },
  'many variables, then many theorems': {
    is: 'accepted',
    make: (n) =>
      createProofFile(
        `var (wff ${listVariables(n)})\n${joinMapped(n, (i) => `thm (t${i} () () (-> v${i} v${i}) (v${i} id))`)}`,
      ),
  },
  'a theorem with many variables': {
    is: 'accepted or refused',
    make: (n) =>
      createProofFile(
        `var (wff ${listVariables(n)})\nthm (t () ((h ${spreadVariables(0, n)})) ${spreadVariables(0, n)} (h same))`,
      ),
  },
  'a definition with many arguments': {
    is: 'accepted or refused',
    make: (n) =>
      createProofFile(`var (wff ${listVariables(n)})\ndef ((d ${listVariables(n)}) ${spreadVariables(0, n)})
        thm (t () ((h (d ${listVariables(n)}))) ${spreadVariables(0, n)} (h))`),
  },
  'a definition with many dummies': {
    is: 'accepted or refused',
    make: (n) =>
      createProofFile(
        `var (wff ${listVariables(n)})\ndef ((d) (-> ${spreadVariables(0, n)} ${spreadVariables(0, n)}))
        thm (t () () (d) (${spreadVariables(0, n)} id))\n${EXPORT}`,
        createGoal(
          `var (wff ${listVariables(n)})\ndef ((d) (-> ${spreadVariables(0, n)} ${spreadVariables(0, n)})) stmt (t () () (d))`,
        ),
      ),
  },
  'a huge distinct group': {
    is: 'accepted or refused',
    make: (n) =>
      createProofFile(`var (wff ${listVariables(n)})
        thm (t ((${listVariables(n)})) () ${spreadVariables(0, n)} (${spreadVariables(0, n >> 1)} ${spreadVariables(n >> 1, n)} apart))`),
  },
  'a huge distinct group that is not declared': {
    is: 'rejected or refused',
    make: (n) =>
      createProofFile(`var (wff ${listVariables(n)})
        thm (t () () ${spreadVariables(0, n)} (${spreadVariables(0, n >> 1)} ${spreadVariables(n >> 1, n)} apart))`),
  },
  'many distinct groups': {
    is: 'accepted or refused',
    make: (n) =>
      createProofFile(`var (wff ${listVariables(n)})
        thm (t (${joinMapped(n, (i) => `(x v${i})`)}) () (-> ${spreadVariables(0, n)} (all x ${spreadVariables(0, n)})) (${spreadVariables(0, n)} x vacuous))`),
  },
  'many kindbinds in a row': {
    is: 'accepted',
    make: (n) =>
      createProofFile(
        `kindbind (wff k0)\n${joinMapped(n, (i) => `kindbind (k${i} k${i + 1})`)}\nvar (k${n} v)\nthm (t () () (-> v v) (v id))`,
      ),
  },
  'many kinds joined': {
    is: 'accepted',
    make: (n) =>
      createProofFile(
        `import (G goal (L) ())\nvar (k0 v)\n${joinMapped(n - 1, (i) => `kindbind (k${i + 1} k${i})`)}
        kindbind (wff k0)\n${joinMapped(n, (i) => `thm (t${i} () () (-> v v) (v id))`)}`,
        createGoal(joinMapped(n, (i) => `kind (k${i})`)),
      ),
  },
  'many hidden dummies among many terms': {
    is: 'accepted or refused',
    make: (n) =>
      createProofFile(
        `import (G goal (L) ())\ndef ((closed p) (-> p (all x p)))
        ${joinMapped(900, (i) => `thm (t${i} ((x p)) () (closed p) (p x vacuous))`)}`,
        createGoal(joinMapped(n, (i) => `term (wff (c${i}))`)),
      ),
  },
  'many errors': {
    is: 'refused',
    limit: 'diagnostics',
    make: (n) => createProofFile(joinMapped(n, (i) => `thm (t${i} () () p (p id))`)),
  },
  'many unknown names among many known': {
    is: 'refused',
    make: (n) =>
      createProofFile(
        `${joinMapped(n, createTrivialTheorem)}\n${joinMapped(n, (i) => `thm (u${i} () () (-> p p) (p tt${i}))`)}`,
      ),
  },
  'errors at both ends of one line': {
    is: 'rejected or refused',
    make: (n) =>
      createProofFile(
        `${createTrivialTheorem(0)} ${joinMapped(n, (i) => createTrivialTheorem(`→${i}`), ' ')} ${joinMapped(900, () => createTrivialTheorem(0), ' ')}`,
      ),
  },
  'a huge name': {
    is: 'rejected',
    make: (n) =>
      createProofFile(
        `${createTrivialTheorem('a'.repeat(20 * n))} thm (u () () p (t${'a'.repeat(20 * n)}b))`,
      ),
  },
  'a huge prefix': {
    is: 'accepted or refused',
    make: (n) =>
      createProofFile(
        `import (G goal (L) ${'a'.repeat(10 * n)})`,
        createGoal(joinMapped(n, (i) => `kind (k${i})`)),
      ),
  },
  'one interface imported many times': {
    is: 'accepted or refused',
    make: (n) => createProofFile(joinMapped(n, (i) => `import (L${i} logic () p${i}.)`)),
  },
  'one interface exported many times': {
    is: 'accepted or refused',
    make: (n) =>
      createProofFile(
        `${joinMapped(n, createTrivialTheorem)}\n${joinMapped(n, (i) => `export (G${i} goal (L) ())`)}`,
        createGoal(joinMapped(n, (i) => `stmt (t${i} () () (-> p p))`)),
      ),
  },
  'many interfaces': {
    is: 'accepted',
    make: (n) => ({
      'main.jh': joinMapped(n / 10, (i) => `import (I${i} i${i} () ())`),
      ...Object.fromEntries(
        Array.from({ length: n / 10 }, (_, i) => [`i${i}.jhi`, `kind (k${i})`]),
      ),
    }),
  },
  'much work between many imports': {
    is: 'accepted or refused',
    make: (n) => {
      const createCostlyProof = (i) =>
        `import (I${i} i${i} () ()) thm (t${i} () ((h (a19 p))) (a19 p) (h))`;
      const interfaces = Array.from({ length: n / 500 }, (_, i) => [`i${i}.jhi`, `kind (k${i})`]);
      const text =
        createTower('a', 19, applyComposed) + joinMapped(interfaces.length, createCostlyProof);
      return createProofFile(text, Object.fromEntries(interfaces));
    },
  },
  'a long chain of interfaces': {
    is: 'rejected or refused',
    deep: true,
    make: (n) => ({
      'main.jh': 'import (I i0 () ())',
      ...Object.fromEntries(
        Array.from({ length: n / 10 }, (_, i) => [`i${i}.jhi`, `param (P i${i + 1} () ())`]),
      ),
    }),
  },
  'interfaces that each take all the earlier ones': {
    is: 'accepted',
    make: () => {
      const createImports = (word, count) =>
        joinMapped(count, (i) => `${word} (I${i} i${i} (${listVariables(i, 'I')}) ())`);
      const interfaces = Array.from({ length: 60 }, (_, i) => [
        `i${i}.jhi`,
        `${createImports('param', i)} kind (k${i})`,
      ]);
      return { 'main.jh': createImports('import', 60), ...Object.fromEntries(interfaces) };
    },
  },
  'a wiki page of many blocks': {
    is: 'accepted',
    make: (n) => ({
      'Interface/Page.wiki': joinMapped(n, (i) => `{{ <j <jh>kind</jh> <jh>(k${i})</jh>`, ' '),
    }),
  },
  'wiki pages that redirect in a circle': {
    is: 'rejected',
    make: () => ({
      'Main/Page.wiki': '<jh>import (A Interface:A () ())</jh>',
      'Interface/A.wiki': '#REDIRECT [[Interface:B]]',
      'Interface/B.wiki': '#REDIRECT [[Interface:A]]',
    }),
  },
};

// Two theories, one in Unicode and one in the manner of set_mm, and their expressions as trees.

import assert from 'node:assert/strict';
import { createCheckerWith } from '../support/project.js';

const mapNames = (names, value) =>
  Object.fromEntries(names.split(' ').map((name) => [name, value]));

export const UNICODE = {
  variables: { wff: ['p', 'q'], set: ['x', 'y'], class: ['A', 'B'] },
  terms: {
    ...mapNames('→ ↔ ∧ ∨ nand ⊕', ['wff', 'wff', 'wff']),
    ...mapNames('∀ ∃', ['wff', 'set', 'wff']),
    ...mapNames('= ≠ ∈', ['wff', 'class', 'class']),
    ...mapNames('+ − · / ∪ ∩ ^ pair', ['class', 'class', 'class']),
    ...mapNames('S neg', ['class', 'class']),
    '¬': ['wff', 'wff'],
    between: ['wff', 'class', 'class', 'class'],
    '≡': ['wff', 'class', 'class', 'class', 'class'],
    value: ['class', 'set'],
    0: ['class'],
  },
  positions: { nand: 1, pair: 1, '≡': 2, '∧': 1 },
  notations: ['⊕ 25 right $1 xor $2', 'neg −'],
  infix: {
    '↔': [20],
    '→': [20, 'right'],
    xor: [25, 'right'],
    '∨': [30, 'left'],
    '∧': [35, 'left'],
    ...mapNames('= ≠ ∈', [50]),
    ...mapNames('+ −₂ ∪ ∩', [60, 'left']),
    '·': [70, 'left'],
    '/': [70],
    '^': [80],
  },
  prefix: { '¬': [40, 0], '∀': [40, 1], '∃': [40, 1], '−': [65, 0] },
  spelling: { xor: '⊕', '−': 'neg', '−₂': '−' },
  lift: 'value',
};

export const ASCII = {
  variables: UNICODE.variables,
  terms: {
    ...mapNames('-> <-> /\\ \\/', ['wff', 'wff', 'wff']),
    ...mapNames('A. E.', ['wff', 'set', 'wff']),
    ...mapNames('= e. C_', ['wff', 'class', 'class']),
    ...mapNames('u. i^i \\', ['class', 'class', 'class']),
    ...mapNames('+ - x. < 1 gcd', ['class']),
    '-.': ['wff', 'wff'],
    '{|}': ['class', 'set', 'wff'],
    ran: ['class', 'class'],
    cv: ['class', 'set'],
    opr: ['class', 'class', 'class', 'class'],
    br: ['wff', 'class', 'class', 'class'],
  },
  positions: {},
  notations: ['opr 60 $1 $2 $3', 'br 50 $1 $2 $3'],
  infix: {
    '<->': [20],
    '->': [20, 'right'],
    '\\/': [30, 'left'],
    '/\\': [35, 'left'],
    ...mapNames('= e. C_', [50]),
    '<': [50, undefined, 'br'],
    ...mapNames('u. i^i', [60, 'left']),
    '\\': [60],
    ...mapNames('+ -', [60, 'left', 'opr']),
    'x.': [70, 'left', 'opr'],
  },
  prefix: { '-.': [40, 0], 'A.': [40, 1], 'E.': [40, 1] },
  apply: { class: 'opr', wff: 'br' },
  lift: 'cv',
};

export const formatInterface = ({ terms, notations }) =>
  [
    'kind (wff) kind (set) kind (class)',
    ...Object.entries(terms).map(
      ([name, [kind, ...kinds]]) => `term (${kind} (${[name, ...kinds].join(' ')}))`,
    ),
    ...notations.map((text) => `#@ notation ${text}`),
    '',
  ].join('\n');

export const HEAD = 'import (T theory () ())\nvar (wff p q) var (set x y) var (class A B)\n';

/** The formulas, as the checker gives them. */
export async function parseExpressions(theory, formulas, head = HEAD) {
  const theorems = formulas.map((text, at) => `thm (t${at} () ((h ${text})) ${text} (h))\n`);
  const checker = await createCheckerWith({
    'theory.jhi': formatInterface(theory),
    'a.jh': head + theorems.join(''),
  });
  assert.deepEqual((await checker.check('a.jh')).diagnostics, []);
  const goals = [];
  for (const at of formulas.keys()) goals.push((await checker.steps('a.jh', `t${at}`)).goal);
  return goals;
}

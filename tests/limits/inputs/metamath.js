import { PRELUDE } from '../../languages/metamath/support.js';
import { createDeepInputs, joinMapped, nestText } from './text.js';

const createDatabase = (text) => ({ 'main.mm': `${PRELUDE}${text}\n` });

const listVariables = (count) => joinMapped(count, (i) => `v${i}`, ' ');

const declareVariables = (count) =>
  `$v ${listVariables(count)} $.\n${joinMapped(count, (i) => `f${i} $f wff v${i} $.`)}\n`;

const THEOREM = '$p |- ( p -> ( p -> p ) ) $= wp wp weaken $.';

export const METAMATH = {
  ...createDeepInputs('blocks', (depth) =>
    createDatabase(nestText(depth, '${ ', `t ${THEOREM}`, ' $}')),
  ),
  ...createDeepInputs('a formula', (depth) =>
    createDatabase(`deep $a |- ${nestText(depth - 1, '( p -> ', 'p', ' )')} $.`),
  ),
  'a substitution that doubles 200 times': {
    is: 'refused',
    make: () =>
      createDatabase(`twice $a wff ( p -> p ) $.\nt $p wff p $= wp ${'twice '.repeat(200)}$.`),
  },
  'a huge $d': {
    is: 'accepted or refused',
    make: (n) => createDatabase(`${declareVariables(n)}$d ${listVariables(n)} $.\nt ${THEOREM}`),
  },
  'a huge $d of mandatory variables': {
    is: 'accepted or refused',
    make: (n) =>
      createDatabase(
        `${declareVariables(n)}$d ${listVariables(n)} $.\n` +
          joinMapped(20, (i) => `a${i} $a |- ${listVariables(n)} $.`),
      ),
  },
  'many variables in one proof': {
    is: 'accepted or refused',
    make: (n) =>
      createDatabase(
        `${declareVariables(n)}left $a wff p q $.\nt $p wff ${listVariables(n)} $= f0 ` +
          `${joinMapped(n - 1, (i) => `f${i + 1} left`)} $.`,
      ),
  },
  'many hypotheses, and many axioms in their scope': {
    is: 'accepted or refused',
    make: (n) => createDatabase(joinMapped(n, (i) => `h${i} $e |- p $. a${i} $a |- q $.`)),
  },
  'a long chain of includes': {
    is: 'accepted or refused',
    make(n) {
      const count = Math.min(n, 5000);
      const files = Array.from({ length: count }, (_, i) => [
        `f${i}.mm`,
        `$[ f${(i + 1) % count}.mm $] t${i} ${THEOREM}\n`,
      ]);
      return { ...createDatabase('$[ f0.mm $]'), ...Object.fromEntries(files) };
    },
  },
  'one file included many times': {
    is: 'accepted or refused',
    make: (n) => ({ ...createDatabase('$[ a.mm $]\n'.repeat(n)), 'a.mm': `t ${THEOREM}\n` }),
  },
  'an ambiguous grammar': {
    is: 'rejected or refused',
    make: (n) =>
      createDatabase(
        `two $a wff p q $.\nsame $a wff p $.\nt $p |- ${'p '.repeat(n)}$= wp wp weaken $.`,
      ),
  },
  'many wrong proofs': {
    is: 'rejected or refused',
    make: (n) => createDatabase(joinMapped(n, (i) => `t${i} $p |- p $= wp wp weaken $.`)),
  },
  'many theorems on one line': {
    is: 'accepted',
    make: (n) => createDatabase(joinMapped(n, (i) => `t${i} ${THEOREM}`, ' ')),
  },
  'many unknown names among many similar ones': {
    is: 'rejected or refused',
    make: (n) => createDatabase(joinMapped(n, (i) => `t${i} $p |- p $= u${i} $.`)),
  },
};

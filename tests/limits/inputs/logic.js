import { createDeepInputs, joinMapped, nestText } from './text.js';

const createProgram = (text) => ({ 'main.ll': `${text}\n` });

const createDoublings = (height) =>
  `t0 ≔ y\n${joinMapped(height, (i) => `t${i + 1} ≔ t${i} + t${i}`)}\n`;

export const LOGIC = {
  ...createDeepInputs('successors', (depth) => {
    const deep = nestText(depth - 1, '𝗦(', '0', ')');
    return createProgram(`(X = X)[X / ${deep}]\n⊦ ${deep} = ${deep}`);
  }),
  ...createDeepInputs('a substitution', (depth) =>
    createProgram(`(${'¬'.repeat(depth - 1)}y = y)[y / 0]`),
  ),
  ...createDeepInputs('parentheses', (depth) => createProgram(nestText(depth, '(', '0', ')'))),
  ...createDeepInputs('blocks', (depth) => createProgram(nestText(depth, '{', '', '}'))),
  ...createDeepInputs('comments', (depth) => createProgram(nestText(depth, '/* ', '', ' */'))),
  'a tower of 200, side by side': {
    is: 'accepted',
    make: () => createProgram(`${createDoublings(200)}(X = X)[X / t200][y / 0]\n⊦ t200 = t200`),
  },
  'a tower of 200 that is not proven': {
    is: 'rejected',
    make: () => createProgram(`${createDoublings(200)}⊦ t200 = 0`),
  },
  'a tower of 200, printed': {
    is: 'accepted or refused',
    make: () => createProgram(`${createDoublings(200)}t200 ℻`),
  },
  'a term that squares its size': {
    is: 'refused',
    make: () =>
      createProgram(`t0 ≔ y + 𝗦(y)\n${joinMapped(200, (i) => `t${i + 1} ≔ t${i}[y / t${i}]`)}`),
  },
  'many theorems on one line': {
    is: 'accepted or refused',
    make: (n) => createProgram(joinMapped(n, (i) => `⊦ v${i} = v${i}`, ' ')),
  },
  'many names, and many blocks': {
    is: 'accepted or refused',
    make: (n) => createProgram(joinMapped(n, (i) => `v${i} ≔ 0 { w ≔ v${i} }`)),
  },
  'a long list': {
    is: 'accepted or refused',
    make: (n) => createProgram(`list ≔ ${joinMapped(n, (i) => `v${i}`, '; ')}`),
  },
};

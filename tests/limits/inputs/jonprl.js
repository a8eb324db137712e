import { createDeepInputs, joinMapped, nestText } from './text.js';

const createSignature = (text) => ({ 'main.jonprl': `${text}\n` });

export const JONPRL = {
  ...createDeepInputs('a term', (depth) =>
    createSignature(`Def d : exp = [${nestText(depth, 'Squash(', 'Ax', ')')}].`),
  ),
  ...createDeepInputs('an operator', (depth) =>
    createSignature(
      `Def f(M : exp) : exp = [M].\nDef d : exp = [${nestText(depth, 'f(', 'Ax', ')')}].`,
    ),
  ),
  ...createDeepInputs('binders', (depth) =>
    createSignature(`Def d : exp = [${nestText(depth, '{x : Base | ', 'x', '}')}].`),
  ),
  ...createDeepInputs('a script', (depth) =>
    createSignature(`Tac t = [${'h <- intro; '.repeat(depth)}id].`),
  ),
  ...createDeepInputs('a tactic', (depth) =>
    createSignature(`Tac t = [${nestText(depth, '(', 'id', ')')}].`),
  ),
  ...createDeepInputs('a sort', (depth) =>
    createSignature(`Def d : ${'vec '.repeat(depth)}exp = [[]].`),
  ),
  ...createDeepInputs('comments', (depth) => createSignature(nestText(depth, '(* ', '', ' *)'))),
  'a tower of 200, side by side': {
    is: 'accepted',
    make: () =>
      createSignature(
        `Def d0 : exp = [Ax].\n${joinMapped(200, (i) => `Def d${i + 1} : exp = [~(d${i}; d${i})].`)}`,
      ),
  },
  'many declarations on one line': {
    is: 'accepted',
    make: (n) => createSignature(joinMapped(n, (i) => `Def d${i} : exp = [Ax].`, ' ')),
  },
  'many arguments': {
    is: 'accepted or refused',
    make: (n) =>
      createSignature(
        `Def d(${joinMapped(n, (i) => `A${i} : exp`, ', ')}) : vec exp = [[${joinMapped(n, (i) => `A${i}`, ', ')}]].`,
      ),
  },
  'many unknown names among many known': {
    is: 'rejected or refused',
    make: (n) =>
      createSignature(
        joinMapped(n, (i) => `Def d${i} : exp = [Ax].\n`) +
          joinMapped(n, (i) => `Def e${i} : exp = [dd${i}].`),
      ),
  },
};

import { createDeepInputs, joinMapped, nestText } from './text.js';

const createProgram = (text) => ({ 'main.gentzen': `<- "stdlib";\n${text}\n` });

const createConversion = (from, to) => `r : () / ($1(${from}) |- $2(${to}));\nr = [x,k] init x k;`;

const createTower = (name, height, bottom) =>
  `${name}0 := ${bottom};\n${joinMapped(height, (i) => `${name}${i + 1} := ${name}${i} /\\ ${name}${i};`)}\n`;

const createTwoTowers = (bottom) =>
  createProgram(
    createTower('a', 200, '++') + createTower('b', 200, bottom) + createConversion('a200', 'b200'),
  );

const createRule = (name, body) =>
  `${name} : () / ($1(++) |- $2(++)); ${name} = [x,k] ${body} x k;`;

export const GENTZEN = {
  ...createDeepInputs('a type', (depth) =>
    createProgram(createConversion(`${'~'.repeat(depth)}++`, `${'~'.repeat(depth)}++`)),
  ),
  ...createDeepInputs('parentheses', (depth) =>
    createProgram(createConversion(nestText(depth, '(', '++', ')'), '++')),
  ),
  ...createDeepInputs('cuts', (depth) =>
    createProgram(
      `r : () / ($1(++) |- $2(++));\nr = [x,k] ${'true + [y] '.repeat(depth)}init x k;`,
    ),
  ),
  'a tower of 200, side by side': { is: 'accepted', make: () => createTwoTowers('++') },
  'a tower of 200 with a mismatch': { is: 'rejected', make: () => createTwoTowers('|\\|') },
  'a tower that grows deep': {
    is: 'accepted or refused',
    make: () =>
      createProgram(
        `a0 t := ~ t;\n${joinMapped(200, (i) => `a${i + 1} t := a${i} (a${i} t);`)}\n${createConversion('a200 ++', 'a199 (a199 ++)')}`,
      ),
  },
  'macros that double': {
    is: 'refused',
    make: () => createProgram(`m0 == x x;\n${joinMapped(200, (i) => `m${i + 1} == m${i} m${i};`)}`),
  },
  'a chain of rules on one line': {
    is: 'accepted or refused',
    make: (n) =>
      createProgram(
        createRule('r0', 'init') + joinMapped(n, (i) => createRule(`r${i + 1}`, `r${i}`), ' '),
      ),
  },
  'many unknown names among many known': {
    is: 'rejected or refused',
    make: (n) =>
      createProgram(
        joinMapped(n, (i) => createRule(`r${i}`, 'init')) +
          joinMapped(n, (i) => createRule(`s${i}`, `rr${i}`)),
      ),
  },
  'a long chain of libraries': {
    is: 'rejected or refused',
    deep: true,
    make: (n) => ({
      'main.gentzen': '<- "l0";',
      ...Object.fromEntries(
        Array.from({ length: n / 10 }, (_, i) => [`l${i}.gentzen`, `<- "l${i + 1}";`]),
      ),
    }),
  },
};

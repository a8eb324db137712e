import { createDeepInputs, joinMapped, nestText } from './text.js';

const createBook = (text) => ({
  'main.aut': `@nat:=PN:TYPE\no:=PN:nat\n[x:nat]\ns:=PN:nat\nP:=PN:TYPE\nrefl:=PN:P\n[y:nat]\npair:=PN:nat\n@\n${text}\n`,
});

const createTower = (name, height, use) =>
  `x@${name}0:=s(x):nat\n${joinMapped(height, (i) => `${name}${i + 1}:=${use(name + i)}:nat`)}\n`;

const createTwoTowers = (height, use, last = 'o') =>
  createBook(
    `${createTower('a', height, use)}${createTower('b', height, use)}@t:=refl(a${height}(o)):P(b${height}(${last}))`,
  );

const applyOnce = (d) => `s(${d}(x))`;
const applySideBySide = (d) => `pair(${d}(x),${d}(x))`;

export const AUTOMATH = {
  ...createDeepInputs('arguments', (depth) => {
    const deep = nestText(depth - 1, 's(', 'o', ')');
    return createBook(`t:=refl(${deep}):P(${deep})`);
  }),
  ...createDeepInputs('abstractions', (depth) =>
    createBook(`t:=${'[v:nat]'.repeat(depth)}o:${'[v:nat]'.repeat(depth)}nat`),
  ),
  ...createDeepInputs('applications', (depth) =>
    createBook(`f:=[v:nat]v:[v:nat]nat\nt:=refl(o):P(${nestText(depth - 1, '<', 'o', '>f')})`),
  ),
  ...createDeepInputs('paragraphs', (depth) =>
    createBook(`${joinMapped(depth, (i) => `+p${i}`)}\nt:=o:nat\n${'--\n'.repeat(depth)}`),
  ),
  ...createDeepInputs('comments', (depth) => createBook(nestText(depth, '{', '', '}'))),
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
  'a tower of 200, side by side': {
    is: 'accepted',
    make: () => createTwoTowers(200, applySideBySide),
  },
  'a tower of 200 with a mismatch': {
    is: 'rejected',
    make: () => createTwoTowers(200, applySideBySide, 's(o)'),
  },
  'a tower that grows deep': {
    is: 'accepted or refused',
    make: () => createTwoTowers(200, (d) => `${d}(${d}(x))`),
  },
  'a tower that grows wide': {
    is: 'refused',
    make: () => createTwoTowers(200, (d) => `pair(${d}(s(x)),${d}(pair(x,x)))`),
  },
  'many definitions on one line': {
    is: 'accepted',
    make: (n) => createBook(joinMapped(n, (i) => `d${i}:=o:nat`, ' ')),
  },
  'a long context': {
    is: 'accepted or refused',
    make: (n) =>
      createBook(
        `${joinMapped(n, (i) => `[v${i}:nat]`)}\nd0:=v0:nat\n${joinMapped(n, (i) => `d${i + 1}:=d${i}:nat`)}`,
      ),
  },
  'many unknown names among many known': {
    is: 'rejected or refused',
    make: (n) =>
      createBook(
        `${joinMapped(n, (i) => `d${i}:=o:nat`)}\n${joinMapped(n, (i) => `e${i}:=dd${i}:nat`)}`,
      ),
  },
};

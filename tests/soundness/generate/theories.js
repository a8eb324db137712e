// What the generated libraries start from. All these axioms are true; see ../semantics.js.

import { readCommands } from '../naive/reader.js';

const CLASSICAL = `
  term (wff (-> wff wff))
  term (wff (~ wff))
  stmt (weaken () () (-> p0 (-> p1 p0)))
  stmt (distribute () () (-> (-> p0 (-> p1 p2)) (-> (-> p0 p1) (-> p0 p2))))
  stmt (transpose () () (-> (-> (~ p0) (~ p1)) (-> p1 p0)))
  stmt (id () () (-> p0 p0))
  stmt (mp () (p0 (-> p0 p1)) p1)
  stmt (same () (p0) p0)
  stmt (both () (p0 p1) (~ (-> p0 (~ p1))))
  stmt (given () (p0) (-> p1 p0))
  stmt (explode () (p0 (~ p0)) p1)`;

// Quantifiers over truth values. Without its pair, each statement that has one is false.
// `(subst q x p)` is p with q for x. `(at x p)` binds nothing, so the guess about it is wrong.
const QUANTIFIED = `${CLASSICAL}
  term (wff (val name))
  term (wff (all name wff))
  #@ binder all 1 2
  term (wff (subst wff name wff))
  #@ binder subst 2 3
  term (nickname (as name))
  #@ same-variable as
  term (wff (some nickname wff))
  #@ binder some 1 2
  term (wff (at name wff))
  stmt (instance () () (-> (all x0 p0) p0))
  stmt (vacuous ((x0 p0)) () (-> p0 (all x0 p0)))
  stmt (generalise ((x0 p0)) (p0) (all x0 p0))
  stmt (apart ((x0 x1)) () (-> (all x0 (-> (val x0) (val x1))) (val x1)))
  stmt (cases ((x0 p0)) () (-> (all x0 (-> (val x0) p0)) p0))
  stmt (varies () () (~ (all x0 (val x0))))
  stmt (replace () () (-> (subst p0 x0 (val x0)) p0))
  stmt (unmoved ((x0 p0)) () (-> (subst p1 x0 p0) p0))
  stmt (witness () () (-> (val x0) (some (as x0) (val x0))))
  stmt (idle ((y0 p0)) () (-> (some y0 p0) p0))
  stmt (either ((x0 p0)) () (-> (all x0 (at x0 p0)) p0))
  stmt (here () () (-> (at x0 p0) (-> (val x0) p0)))`;

export const WITH_CONSTANT = {
  kinds: ['wff', 'name', 'nickname', 'object'],
  text: `${QUANTIFIED}
  term (object (zero))`,
};

const WITH_OBJECTS = `${WITH_CONSTANT.text}
  term (object (next object))
  term (wff (= object object))
  stmt (refl () () (= s0 s0))`;

export const THEORIES = {
  classical: { kinds: ['wff'], text: CLASSICAL },
  quantified: { kinds: ['wff', 'name', 'nickname'], text: QUANTIFIED },
  /** This one also gets random axioms, so it means nothing. */
  arbitrary: { kinds: WITH_CONSTANT.kinds, text: WITH_OBJECTS, isArbitrary: true },
};

/** The terms and statements of a theory, as the generator keeps them. */
export function parseTheory({ text }, origin) {
  const [heads, statements] = [[], []];
  const tree = (item) =>
    Array.isArray(item)
      ? { head: heads.find(({ name }) => name === item[0]), args: item.slice(1).map(tree) }
      : item;
  for (const { word, body } of readCommands(text)) {
    if (word === 'term') {
      const [kind, [name, ...inputs]] = body;
      heads.push({ name, origin, kind, inputs, place: inputs.length === 2 ? 1 : 0 });
    } else if (word === '#@') {
      heads.at(-1).annotation = body.toSpliced(1, 1);
    } else {
      const [name, groups, hypotheses, conclusion] = body;
      const trees = { hypotheses: hypotheses.map(tree), conclusion: tree(conclusion) };
      statements.push({ name, origin, groups, ...trees });
    }
  }
  return { heads, statements };
}

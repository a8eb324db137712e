// Invents expressions, definitions, axioms and theorems. A theorem is usually right; when it is not,
// it is a near miss, such as a dummy that takes a variable it should not.

import {
  isDummy,
  getKind,
  LETTERS,
  matchPattern,
  getDefiniens,
  getVariableName,
  replaceVariables,
  listSubtrees,
  unfoldTree,
  listVariables,
} from './trees.js';

const MAX_TREE_SIZE = 400;

export const createArray = (count, make) =>
  Array.from({ length: count }, (_, index) => make(index));

export class Author {
  heads = [];
  /** Each is `{ name, origin, groups, hypotheses, conclusion }`. */
  statements = [];
  #count = 0;

  /** There are `width` variables of each of the `kinds`. */
  constructor(random, kinds, width) {
    Object.assign(this, { random, kinds, width });
  }

  chance = (percent) => this.random(100) < percent;
  variables = (kind) => createArray(this.width, (index) => LETTERS[kind] + index);

  /** Few variables are in common use, so that they meet; of many, these are the last. */
  variable(kind) {
    return LETTERS[kind] + (this.width - 1 - this.random(Math.min(this.width, 6)));
  }

  expression(kind, depth) {
    const heads = this.heads.filter((head) => head.kind === kind);
    if (depth === 0 || heads.length === 0 || this.chance(30)) return this.variable(kind);
    const head = this.random.pick(heads);
    const tree = { head, args: head.inputs.map((input) => this.expression(input, depth - 1)) };
    return listSubtrees(unfoldTree(tree)).length > MAX_TREE_SIZE / 8 ? this.variable(kind) : tree;
  }

  /** A formula with most of the variables in it. */
  #generateWideFormula() {
    const head = this.heads.find(({ name }) => name === '->');
    return this.variables('wff')
      .filter(() => this.chance(97))
      .reduce((rest, variable) => ({ head, args: [variable, rest] }));
  }

  #generateValue(kind) {
    const wide = kind === 'wff' && this.width > 64 && this.chance(15);
    return wide ? this.#generateWideFormula() : this.expression(kind, this.random(3));
  }

  #shuffleItems(items) {
    const keyed = items.map((item) => [this.random(1000), item]);
    return keyed.sort(([a], [b]) => a - b).map(([, item]) => item);
  }

  /** Some variables of the body become dummies, and some parameters are not used. */
  definition(origin, body = this.expression(this.random.pick(this.kinds), 2)) {
    const unused = this.chance(20) ? [this.variable(this.random.pick(this.kinds))] : [];
    const kept = this.chance(40) ? 100 : 50;
    const used = listVariables(body).filter((variable) =>
      this.chance(variable[0] === 'x' ? kept / 2 : kept),
    );
    const parameters = this.#shuffleItems([...new Set([...used, ...unused])]);
    const inputs = parameters.map(getKind);
    const name = `d${this.#count++}`;
    const place = this.random(inputs.length + 1);
    return { name, origin, kind: getKind(body), inputs, parameters, body, place };
  }

  /** One that is well formed for the head, and may or may not be true of it. */
  annotation({ kind, inputs }) {
    const at = inputs.findIndex((input) => input.endsWith('name'));
    if (at < 0) return undefined;
    if (inputs.length === 1) return kind.endsWith('name') ? ['same-variable'] : undefined;
    const scope = this.random.pick([...inputs.keys()].filter((place) => place !== at));
    return ['binder', at + 1, scope + 1];
  }

  axiom(origin) {
    const claim = () => this.expression(this.chance(90) ? 'wff' : this.random.pick(this.kinds), 2);
    const [conclusion, ...hypotheses] = createArray(1 + this.random(3), claim);
    const variables = listVariables(conclusion, ...hypotheses, this.variable('wff'));
    const group = () => this.#shuffleItems(variables).slice(0, 2 + this.random(2));
    const groups = createArray(Math.max(this.random(4) - 1, 0), group);
    return { name: `a${this.#count++}`, origin, groups, hypotheses, conclusion };
  }

  /** `loosely` lets a dummy stand for any variable, as at the end of a proof. */
  #foldOnce(tree, definition, loosely) {
    const assignment = matchPattern(getDefiniens(definition), tree);
    if (!assignment) return undefined;
    const dummies = Object.keys(assignment).filter(isDummy);
    const isAssignable = (dummy) =>
      loosely ? !assignment[dummy].head : assignment[dummy] === dummy;
    if (!dummies.every(isAssignable)) return undefined;
    const args = definition.parameters.map((p) => assignment[p] ?? this.variable(getKind(p)));
    return { head: definition, args };
  }

  /** Says the same with definitions, and tries hard where there are dummies to hide. */
  fold(tree, loosely = false, eager = listVariables(tree).some(isDummy)) {
    for (const head of this.heads.toReversed()) {
      const isTrivial = head.body && head.parameters.includes(getDefiniens(head));
      const percentage = isTrivial ? 4 : eager || head === this.heads.at(-1) ? 95 : 35;
      const folded = head.body && this.chance(percentage) && this.#foldOnce(tree, head, loosely);
      // A definition of a bare variable would fit its own arguments again, without end.
      if (folded && !getDefiniens(head).head) return folded;
      if (folded) return { head, args: folded.args.map((arg) => this.fold(arg, loosely, eager)) };
    }
    return tree.head
      ? { ...tree, args: tree.args.map((arg) => this.fold(arg, loosely, eager)) }
      : tree;
  }

  /** Makes a hypothesis of the theorem out of one that a statement needs. */
  #assumeHypothesis(pattern, assignment, proof) {
    for (const variable of listVariables(pattern)) {
      const stays = isDummy(variable) && this.chance(50);
      assignment[variable] ??= stays
        ? variable
        : unfoldTree(this.#generateValue(getKind(variable)));
    }
    proof.hypotheses.push(this.fold(replaceVariables(pattern, (variable) => assignment[variable])));
    proof.steps.push(`h${proof.hypotheses.length - 1}`);
  }

  /** Adds steps to the proof, and returns what they prove, unfolded. */
  #deriveFormula(depth, proof) {
    const statement = this.random.pick(this.statements);
    let assignment = {};
    for (const pattern of statement.hypotheses.map(unfoldTree)) {
      const trial = Object.fromEntries(Object.entries(proof).map(([key, all]) => [key, [...all]]));
      const extended =
        depth > 0 && matchPattern(pattern, this.#deriveFormula(depth - 1, trial), assignment);
      if (extended) Object.assign(proof, trial);
      if (extended) assignment = extended;
      else this.#assumeHypothesis(pattern, assignment, proof);
    }
    const assumed = listVariables(...statement.hypotheses);
    for (const variable of listVariables(statement.conclusion)) {
      if (assumed.includes(variable)) continue;
      proof.steps.push({ expression: this.#generateValue(getKind(variable)) });
      assignment[variable] = unfoldTree(proof.steps.at(-1).expression);
    }
    proof.steps.push({ statement });
    const written = listVariables(statement.conclusion, ...statement.hypotheses);
    for (const group of statement.groups) {
      const sides = group
        .filter((v) => written.includes(v))
        .map((v) => listVariables(assignment[v] ?? v));
      proof.groups.push(...this.#generateGroups(sides));
    }
    return replaceVariables(
      unfoldTree(statement.conclusion),
      (variable) => assignment[variable] ?? variable,
    );
  }

  /** Declares that the sides share no variable, as one group or pair by pair, or nearly so. */
  #generateGroups(sides) {
    const listPairsFrom = (left, index) =>
      left.flatMap((a) =>
        sides
          .slice(index + 1)
          .flat()
          .map((b) => [a, b]),
      );
    const isMany = sides.length > 6 || sides.toSorted((a, b) => b.length - a.length)[1]?.length > 3;
    const groups = isMany || this.chance(30) ? [sides.flat()] : sides.flatMap(listPairsFrom);
    if (this.chance(10)) groups[this.random(groups.length)]?.pop();
    return groups.map((group) => this.#shuffleItems([...new Set(group.map(getVariableName))]));
  }

  /** A theorem, perhaps after a definition that was made for it. Nothing if it is too large. */
  theorem(origin) {
    const proof = { hypotheses: [], steps: [], groups: [] };
    const result = this.#deriveFormula(this.random(3), proof);
    const parts = listSubtrees(result);
    if (listSubtrees(result, ...proof.hypotheses).length > MAX_TREE_SIZE) return undefined;
    const part = this.chance(50) ? result : this.random.pick(parts);
    const isNew = this.chance(40) && listVariables(part).length < 8;
    const definition =
      isNew && this.definition(origin, replaceVariables(this.fold(part), getVariableName));
    if (definition) this.heads.push(definition);
    const conclusion = replaceVariables(
      this.fold(result, isNew || this.chance(25)),
      getVariableName,
    );
    const hypotheses = proof.hypotheses.map((hypothesis) =>
      replaceVariables(hypothesis, getVariableName),
    );
    const name = `t${this.#count++}`;
    return { definition, theorem: { ...proof, name, origin, hypotheses, conclusion } };
  }
}

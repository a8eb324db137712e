// Proves forwards: applies statements to the facts so far, and claims what comes out. It is
// careless with dummies on purpose, and leaves it to the checker to say which theorems stand.

import { createArray } from './author.js';
import {
  areTreesEqual,
  isDummy,
  isName,
  getKind,
  matchPattern,
  getVariableName,
  replaceVariables,
  listSubtrees,
  unfoldTree,
  listVariables,
} from './trees.js';

const MAX_TREE_SIZE = 70;
const MAX_DUMMIES = 5;

const containsDummy = (tree) => listVariables(unfoldTree(tree)).some(isDummy);

/** The pairs that a statement's groups ask for under an assignment. */
export function listRequiredPairs({ groups, hypotheses, conclusion }, assignment) {
  const written = listVariables(conclusion, ...hypotheses);
  const listSideVariables = (variable) => listVariables(assignment[variable] ?? variable);
  return groups
    .filter((pair) => pair.every((variable) => written.includes(variable)))
    .flatMap(([a, b]) =>
      listSideVariables(a).flatMap((x) => listSideVariables(b).map((y) => [x, y])),
    );
}

/** One attempt at a theorem. A fact is `{ tree, steps }`, and its tree is unfolded. */
export class Prover {
  #author;
  #facts = [];
  #hypotheses = [];
  #pairs = [];

  constructor(author) {
    this.#author = author;
  }

  #named = (name) => this.#author.statements.find((statement) => statement.name === name);
  #write = (tree, loosely) => replaceVariables(this.#author.fold(tree, loosely), getVariableName);

  /** Often a definition with a dummy, as it is or spelled out with a variable for the dummy. */
  #generateValue(kind) {
    const { chance, random, heads } = this.#author;
    const head = random.pick(heads.filter((each) => each.kind === kind && each.body));
    if (!head || chance(60)) return this.#author.expression(kind, random(3));
    const tree = { head, args: head.inputs.map((input) => this.#author.expression(input, 1)) };
    return chance(60) ? tree : replaceVariables(unfoldTree(tree), getVariableName);
  }

  /** An instance of a hypothesis, maybe with its dummies replaced: proved by `id`, or assumed. */
  #supplyHypothesis(pattern, assignment) {
    const values = { ...assignment };
    for (const variable of listVariables(pattern)) {
      const stays = isDummy(variable) && this.#author.chance(30);
      values[variable] ??= stays ? variable : unfoldTree(this.#generateValue(getKind(variable)));
    }
    const instance = replaceVariables(pattern, (variable) => values[variable]);
    if (instance.head?.name === '->' && areTreesEqual(...instance.args)) {
      const expression = this.#write(instance.args[0]);
      const tree = unfoldTree({ ...instance, args: [expression, expression] });
      return { tree, steps: [{ expression }, { statement: this.#named('id') }] };
    }
    const index = this.#hypotheses.push(this.#write(instance)) - 1;
    return { tree: unfoldTree(this.#hypotheses[index]), steps: [`h${index}`] };
  }

  #applyStatement(statement) {
    let assignment = {};
    const steps = [];
    for (const pattern of statement.hypotheses.map(unfoldTree)) {
      const known = this.#facts.findLast(({ tree }) => matchPattern(pattern, tree, assignment));
      const fact =
        known && this.#author.chance(80) ? known : this.#supplyHypothesis(pattern, assignment);
      assignment = matchPattern(pattern, fact.tree, assignment);
      if (!assignment) return;
      steps.push(...fact.steps);
    }
    const assumed = listVariables(...statement.hypotheses);
    for (const variable of listVariables(statement.conclusion)) {
      if (assumed.includes(variable)) continue;
      steps.push({ expression: this.#generateValue(getKind(variable)) });
      assignment[variable] = unfoldTree(steps.at(-1).expression);
    }
    this.#pairs.push(...listRequiredPairs(statement, assignment));
    const tree = replaceVariables(unfoldTree(statement.conclusion), (v) => assignment[v] ?? v);
    this.#facts.push({ tree, steps: [...steps, { statement }] });
  }

  #pickStatement() {
    const { chance, random, statements } = this.#author;
    const withDummies = statements.filter(({ conclusion }) => containsDummy(conclusion));
    const likely = chance(55) ? withDummies.slice(chance(50) ? -3 : 0) : statements.slice(-6);
    return random.pick(chance(70) && likely.length > 0 ? likely : statements);
  }

  /** A hypothesis that is always true, but lets the theorem's user choose a dummy of the claim. */
  #openDummy(conclusion) {
    const { random, heads } = this.#author;
    const defined = listSubtrees(conclusion).filter(
      ({ head }) => head?.body && head.kind === 'wff',
    );
    const { head } = random.pick(defined) ?? {};
    if (!head) return;
    const listSideVariables = {
      head,
      args: head.inputs.map((kind) => this.#author.variable(kind)),
    };
    this.#hypotheses.push({
      head: heads.find(({ name }) => name === '->'),
      args: [listSideVariables, listSideVariables],
    });
  }

  /** The required pairs, and some more that hidden pairs may need. */
  #generateGroups(...trees) {
    const percent = this.#author.random.pick([0, 0, 60, 100]);
    const variables = [...new Set(listVariables(...trees).map(getVariableName))];
    const spare = variables.filter(isName).flatMap((x) => variables.map((other) => [x, other]));
    const pairs = [...this.#pairs, ...spare.filter(() => this.#author.chance(percent))];
    const texts = new Set(pairs.map((pair) => pair.map(getVariableName).sort().join()));
    return [...texts].map((text) => text.split(',')).filter(([a, b]) => a !== b);
  }

  /** Returns `{ definition?, theorem }`, or nothing if no fact within the size limit came out. */
  prove(name, origin) {
    const author = this.#author;
    createArray(1 + author.random(3), () => this.#applyStatement(this.#pickStatement()));
    const { tree, steps } = this.#facts.at(-1) ?? {};
    const trees = [tree, ...this.#hypotheses.map(unfoldTree)];
    if (!tree || listSubtrees(...trees).length > MAX_TREE_SIZE) return undefined;
    if (listVariables(...trees).filter(isDummy).length > MAX_DUMMIES) return undefined;
    const part = author.chance(50) ? tree : author.random.pick(listSubtrees(tree));
    const definition = author.chance(20) && author.definition(origin, this.#write(part));
    if (definition) author.heads.push(definition);
    const conclusion = this.#write(tree, Boolean(definition) || author.chance(40));
    if (author.chance(45)) this.#openDummy(conclusion);
    const groups = this.#generateGroups(...trees, conclusion);
    const theorem = { name, origin, groups, hypotheses: this.#hypotheses, conclusion, steps };
    return { definition, theorem };
  }
}

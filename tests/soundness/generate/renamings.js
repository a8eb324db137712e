// Proofs over a random signature that instantiate a statement, its dummies included, and fold some
// names of the result into the dummies of a new definition. Many are wrong; the checker decides.
//
// A statement is `{ name, groups, conclusion, source }`, where `source` is the text that proves it.

import { createSeededRandom } from '../../support/project.js';
import { createArray } from './author.js';
import * as write from './commands.js';
import {
  applyPrimitive,
  formatTerm,
  FORMULA,
  generateTerm,
  isValidUnder,
  NAMES,
  PRIMITIVES,
} from './signatures.js';
import {
  isDummy,
  isName,
  LETTERS,
  replaceVariables,
  listSubtrees,
  replaceSubtree,
  unfoldTree,
  listVariables,
} from './trees.js';

const TERM_COUNT = 3;
const AXIOM_COUNT = 5;
const PREFIXES = { base: '', main: '' };

const VARIABLES = ['wff', 'name', 'nickname']
  .map((kind) => `var (${kind} ${createArray(5, (index) => `${LETTERS[kind]}${index}`).join(' ')})`)
  .join('\n');
/** A second copy of each variable, for a hypothesis that shares only dummies with a conclusion. */
const COPIES = `var (wff ${FORMULA}') var (name ${NAMES.join("' ")}')`;

const listPairs = (items) =>
  items.flatMap((first, index) => items.slice(index + 1).map((second) => [first, second]));
const ALL_PAIRS = listPairs([...NAMES, FORMULA]);

/** The unfolded conclusion is valid with each dummy distinct from all other variables. */
export function isTrueStatement({ conclusion, groups }) {
  const unfolded = unfoldTree(conclusion);
  const dummyPairs = listPairs(listVariables(unfolded)).filter((pair) => pair.some(isDummy));
  return isValidUnder(unfolded, [...groups, ...dummyPairs]);
}

export class RenamingGenerator {
  #random;
  #theoremCount = 0;
  #interfaceText;
  terms;
  /** The axioms, all true. The caller appends the theorems that were accepted. */
  statements;

  constructor(seed) {
    this.#random = createSeededRandom(seed);
    this.terms = createArray(TERM_COUNT, (index) => generateTerm(this.#random, `b${index}`));
    this.statements = createArray(AXIOM_COUNT, (index) => this.#generateAxiom(`a${index}`));
    this.#interfaceText = [
      'kind (wff) kind (name) kind (nickname)',
      VARIABLES,
      ...[...Object.values(PRIMITIVES), ...this.terms].map(formatTerm),
      `stmt (id () () (-> ${FORMULA} ${FORMULA}))`,
      ...this.statements.map((axiom) => write.formatStatement(axiom, PREFIXES)),
    ].join('\n');
  }

  #generateFormula(depth) {
    const random = this.#random;
    if (depth === 0) {
      if (random(4)) return applyPrimitive('val', random.pick(NAMES));
      return random(2) ? FORMULA : applyPrimitive('true');
    }
    const head = random.pick(
      random(3) ? this.terms : ['->', '<->', 'all', 'all'].map((name) => PRIMITIVES[name]),
    );
    const args = head.inputs.map((kind) => {
      if (kind === 'wff') return this.#generateFormula(random(depth));
      return kind === 'name' ? random.pick(NAMES) : applyPrimitive('as', random.pick(NAMES));
    });
    return { head, args };
  }

  /** A valid formula that needs a distinct pair, with a minimal set of pairs. */
  #generateAxiom(name) {
    for (;;) {
      const formula = this.#generateFormula(1 + this.#random(3));
      const conclusion = this.#random(2) ? formula : applyPrimitive('~', formula);
      if (!isValidUnder(conclusion, ALL_PAIRS)) continue;
      let groups = ALL_PAIRS;
      for (const pair of ALL_PAIRS) {
        const remaining = groups.filter((other) => other !== pair);
        if (isValidUnder(conclusion, remaining)) groups = remaining;
      }
      if (groups.length > 0) return { name, origin: 'base', groups, hypotheses: [], conclusion };
    }
  }

  /** Maps each variable of `unfolded` to an expression; names are mostly kept distinct. */
  #generateSubstitution(unfolded) {
    const random = this.#random;
    const unusedNames = [...NAMES];
    const generateValue = (variable) => {
      if (!isName(variable)) return random(2) ? FORMULA : this.#generateFormula(random(2));
      if (random(100) < (isDummy(variable) ? 60 : 5)) return random.pick(NAMES);
      return unusedNames.splice(random(unusedNames.length), 1)[0];
    };
    const variables = listVariables(unfolded).toSorted((a, b) => isDummy(a) - isDummy(b));
    const substitution = {};
    for (const variable of variables) substitution[variable] = generateValue(variable);
    return substitution;
  }

  /** Replaces a subformula of `instance` by a new definition, in which some names are dummies. */
  #foldNames(instance, name, substitution) {
    const random = this.#random;
    // A name that replaces two variables can only be right as a dummy, so it is folded more often.
    const isMerged = (variable) =>
      Object.values(substitution).filter((value) => value === variable).length > 1;
    const folded = listVariables(instance).filter(
      (variable) => isName(variable) && random(100) < (isMerged(variable) ? 90 : 40),
    );
    const countFolded = (tree) => listSubtrees(tree).filter((part) => folded.includes(part)).length;
    const body = random.pick(
      listSubtrees(instance).filter(
        (tree) => tree.head?.kind === 'wff' && countFolded(tree) === countFolded(instance),
      ),
    );
    const parameters = listVariables(body).filter((variable) => !folded.includes(variable));
    const definition = { name, origin: 'main', kind: 'wff', parameters, body };
    return {
      definition,
      conclusion: replaceSubtree(instance, body, { head: definition, args: parameters }),
    };
  }

  /** Returns a new `theorem`, and the `files` in which main.jh ends with its proof. */
  generateTheorem() {
    const random = this.#random;
    const index = this.#theoremCount++;
    const premise = random.pick(this.statements);
    const mandatory = listVariables(premise.conclusion);
    const unfolded = unfoldTree(premise.conclusion);
    const substitution = this.#generateSubstitution(unfolded);
    const instance = replaceVariables(unfolded, (variable) => substitution[variable]);
    const { definition, conclusion } = this.#foldNames(instance, `d${index}`, substitution);

    // Only a hypothesis can assign a dummy, so a lemma first puts the premise's dummies in one.
    const copy = replaceVariables(premise.conclusion, (variable) => `${variable}'`);
    const lemma = {
      ...premise,
      name: `lemma${index}`,
      origin: 'main',
      hypotheses: [applyPrimitive('->', copy, copy)],
      steps: [...mandatory, { statement: premise }],
    };
    const values = mandatory.map((variable) => ({ expression: substitution[variable] }));
    const theorem = {
      name: `t${index}`,
      origin: 'main',
      groups: ALL_PAIRS.filter(() => random(100) < 80),
      hypotheses: [],
      conclusion,
      steps: [{ expression: conclusion }, 'id', ...values, { statement: lemma }],
    };
    theorem.source = [
      premise.source ?? `import (BASE base () ())\n${VARIABLES}\n${COPIES}`,
      write.formatDefinition(definition, PREFIXES),
      write.formatTheorem(lemma, PREFIXES),
      write.formatTheorem(theorem, PREFIXES),
    ].join('\n');
    return { theorem, files: { 'base.jhi': this.#interfaceText, 'main.jh': theorem.source } };
  }
}

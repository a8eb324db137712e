// A proof file that grows by whatever a checker lets in, over interfaces that are all true:
//
//   base.jhi     quantifiers, most of them annotated
//   axioms.jhi   instances of those axioms, with a name folded into the dummy of a definition
//   lemmas.jhi   the axioms of base again; main.jh imports it for terms that it has redefined
//   unary.jhi    a term, which main.jh exports a definition for
//   facts.jhi    what holds of any such term

import { createSeededRandom } from '../../support/project.js';
import { Author, createArray } from './author.js';
import * as write from './commands.js';
import { Prover, listRequiredPairs } from './prover.js';
import { parseTheory, WITH_CONSTANT } from './theories.js';
import {
  isName,
  getKind,
  LETTERS,
  replaceVariables,
  listSubtrees,
  replaceSubtree,
  listVariables,
} from './trees.js';

const ATTEMPTS = 30;
const PREFIXES = { base: '', axioms: '', main: '', my: 'my.', lemmas: 'lemma.' };

class Development {
  files = { 'nothing.jhi': '', 'main.jh': '' };
  #admits;
  #author;
  #base = parseTheory(WITH_CONSTANT, 'base');

  constructor(seed, admits) {
    this.#admits = admits;
    this.#author = new Author(createSeededRandom(seed), WITH_CONSTANT.kinds, 3);
    this.#author.heads.push(...this.#base.heads);
    this.#author.statements.push(...this.#base.statements);
  }

  #head = (name) => this.#base.heads.find((head) => head.name === name);
  #statements = (items) => items.map((item) => write.formatStatement(item, PREFIXES));

  #writeInterface(name, lines) {
    const variables = write.formatVariables(this.#author, PREFIXES);
    this.files[`${name}.jhi`] = ['param (BASE base () ())', ...variables, ...lines].join('\n');
  }

  /** Adds the lines to main.jh, if the checker admits them. */
  async #add(...lines) {
    const files = { ...this.files, 'main.jh': `${this.files['main.jh']}${lines.join('\n')}\n` };
    const isAdmitted = await this.#admits(files);
    if (isAdmitted) this.files = files;
    return isAdmitted;
  }

  /** True because a dummy is apart from all else, so that it can do the work of any one name. */
  #generateFoldedAxiom(index) {
    const author = this.#author;
    const source = author.random.pick(this.#base.statements.filter((s) => !s.hypotheses.length));
    const value = (variable) => [variable, author.expression(getKind(variable), author.random(2))];
    const values = Object.fromEntries(listVariables(source.conclusion).map(value));
    const pairs = listRequiredPairs(source, values);
    const instance = replaceVariables(source.conclusion, (variable) => values[variable]);
    const x = author.random.pick(listVariables(instance).filter(isName));
    const isNeeded = pairs.flat().includes(x) || author.chance(15);
    if (!isNeeded || !x || pairs.some(([a, b]) => a === b)) return this.#generateFoldedAxiom(index);

    const count = (tree) => listSubtrees(tree).filter((part) => part === x).length;
    const body = author.random.pick(
      listSubtrees(instance).filter((t) => count(t) === count(instance)),
    );
    const parameters = listVariables(body).filter((variable) => variable !== x);
    const signature = { kind: getKind(body), inputs: parameters.map(getKind), parameters };
    const head = { name: `folded${index}`, origin: 'axioms', ...signature, body };
    const conclusion = replaceSubtree(instance, body, { head, args: parameters });
    const groups = pairs.filter((pair) => !pair.includes(x));
    const axiom = { name: `a${index}`, origin: 'axioms', groups, hypotheses: [], conclusion };
    author.heads.push(head);
    author.statements.push(axiom);
    return [write.formatDefinition(head, PREFIXES), write.formatStatement(axiom, PREFIXES)];
  }

  #writeInterfaces() {
    const author = this.#author;
    // Without `same-variable` a nickname's dummy would be loose, and its folded axiom false.
    const isAnnotated = ({ name }) => name === 'as' || author.chance(85);
    this.files['base.jhi'] = [
      ...author.kinds.map((kind) => `kind (${kind})`),
      ...write.formatVariables(author, PREFIXES),
      ...this.#base.heads.map((head) => write.formatTerm(head, PREFIXES, isAnnotated(head))),
      ...this.#statements(this.#base.statements),
    ].join('\n');
    this.#writeInterface(
      'axioms',
      createArray(3, (index) => this.#generateFoldedAxiom(index)).flat(),
    );
    this.#writeInterface('lemmas', this.#statements(this.#base.statements));
    this.#writeInterface('unary', ['term (wff (f wff))']);
    this.#writeInterface('facts', [
      'param (UNARY unary (BASE) ())',
      'stmt (steady ((x0 p0)) () (-> (f p0) (all x0 (f p0))))',
    ]);
  }

  /** A definiens over the parameters, with a few other variables left in it as dummies. */
  #generateFormula(parameters) {
    const author = this.#author;
    return replaceVariables(author.expression('wff', 2), (variable) => {
      const alike = parameters.filter((parameter) => getKind(parameter) === getKind(variable));
      return alike.length > 0 && author.chance(85) ? author.random.pick(alike) : variable;
    });
  }

  /** Gives the base's terms anew, one perhaps with another meaning, and imports lemmas on them. */
  async #redefineBase() {
    const author = this.#author;
    const changed =
      author.chance(70) && author.random.pick(this.#base.heads.filter((h) => h.kind === 'wff'));
    const mine = new Map();
    for (const head of this.#base.heads) {
      const parameters = head.inputs.map((kind, place) => LETTERS[kind] + place);
      const body =
        head === changed ? this.#generateFormula(parameters) : { head, args: parameters };
      mine.set(head, { ...head, origin: 'my', parameters, body });
    }
    await this.#add(
      ...author.kinds.map((kind) => `kindbind (${kind} my.${kind})`),
      ...[...mine.values()].map((head) => write.formatDefinition(head, PREFIXES)),
    );
    const copy = (tree) =>
      tree.head ? { head: mine.get(tree.head), args: tree.args.map(copy) } : tree;
    const lemmas = [];
    for (const statement of this.#base.statements) {
      const { hypotheses, conclusion } = statement;
      const claim = {
        ...statement,
        hypotheses: hypotheses.map(copy),
        conclusion: copy(conclusion),
      };
      const mandatory = listVariables(conclusion).filter(
        (v) => !listVariables(...hypotheses).includes(v),
      );
      const steps = [...hypotheses.map((_, index) => `h${index}`), ...mandatory, { statement }];
      await this.#add(write.formatTheorem({ ...claim, origin: 'my', steps }, PREFIXES));
      lemmas.push({ ...claim, origin: 'lemmas' });
    }
    if (await this.#add('export (MY nothing () my.)', 'import (LEMMAS lemmas (MY) lemma.)')) {
      author.statements.push(...lemmas);
    }
  }

  /** Lets a definition, often with dummies, stand for a term, and imports a fact about it. */
  async #exportUnary() {
    const author = this.#author;
    const signature = { kind: 'wff', inputs: ['wff'], parameters: ['p0'] };
    const head = { name: 'f', origin: 'main', ...signature, body: this.#generateFormula(['p0']) };
    const links = ['export (UNARY unary (BASE) ())', 'import (FACTS facts (BASE UNARY) ())'];
    if (!(await this.#add(write.formatDefinition(head, PREFIXES), ...links))) return;
    const applied = { head, args: ['p0'] };
    const args = [applied, { head: this.#head('all'), args: ['x0', applied] }];
    const claim = {
      groups: [['x0', 'p0']],
      hypotheses: [],
      conclusion: { head: this.#head('->'), args },
    };
    author.heads.push(head);
    author.statements.push({ name: 'steady', origin: 'main', ...claim });
  }

  /** Makes a name of the constant, which no pair can keep apart from anything. */
  async #joinKinds() {
    const isJoined = await this.#add('kindbind (name object)');
    if (isJoined) this.#author.heads.push({ ...this.#head('zero'), kind: 'name' });
  }

  async #prove(name) {
    const { definition, theorem } = new Prover(this.#author).prove(name, 'main') ?? {};
    if (definition) await this.#add(write.formatDefinition(definition, PREFIXES));
    if (theorem && (await this.#add(write.formatTheorem(theorem, PREFIXES)))) {
      this.#author.statements.push(theorem);
    }
  }

  async write() {
    const { chance, random } = this.#author;
    this.#writeInterfaces();
    const imports = ['import (BASE base () ())', 'import (AXIOMS axioms (BASE) ())'];
    await this.#add(...imports, ...write.formatVariables(this.#author, PREFIXES));
    const pickAttempt = (percent) => (chance(percent) ? random(random(ATTEMPTS)) : undefined);
    const [join, redefinition, unary] = [15, 20, 40].map(pickAttempt);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (attempt === join) await this.#joinKinds();
      if (attempt === redefinition) await this.#redefineBase();
      if (attempt === unary) await this.#exportUnary();
      await this.#prove(`t${attempt}`);
    }
    return this.files;
  }
}

/** Returns the files. `admits(files)` says whether main.jh may stay as it is in them. */
export const generateDevelopment = (seed, admits) => new Development(seed, admits).write();

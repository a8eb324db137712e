// A second JHilbert checker, written from the language's rules and sharing nothing with the
// product. It is as plain as can be: it unfolds everything, and takes exponential time if need be.

import { annotateTerm, guessBinders, isAtomic } from './binders.js';
import { addHiddenPairs } from './dummies.js';
import { joinKinds, isSameKind } from './expressions.js';
import { Translation } from './interfaces.js';
import { checkProof } from './proofs.js';
import { requireAtom, readCommands, requireCondition, list, catchRejection } from './reader.js';
import { Scope, createStatement } from './scope.js';

const ANYWHERE = ['kindbind', 'var', 'def'];
const IN_INTERFACES = [...ANYWHERE, 'kind', 'term', 'stmt', 'param'];
const IN_PROOF_FILES = [...ANYWHERE, 'thm', 'import', 'export'];

/** The codes whose condition holds. */
const listCodes = (conditions) => Object.keys(conditions).filter((code) => conditions[code]);

/**
 * Each command is the method of its name. It may return the `warnings` that it must get, what it
 * `assumes` through others too, and whether it `meetsGuess`, and so may get `hidden-dummy`.
 */
class File {
  scope = new Scope();
  entries = [];
  #read;
  #importers;
  #loaded;
  /** Pairs of kinds that some import keeps apart. */
  #apart = [];
  /** The kinds that imported terms bind, while they are atomic. */
  #bound = [];
  /** Those that no longer are, and have had their warning. */
  #unbound = [];

  /** `importers` are the paths from the checked file to this one. */
  constructor(read, importers, loaded = new Map()) {
    this.#loaded = loaded;
    this.#read = read;
    this.#importers = importers;
  }

  get #isInterface() {
    return this.#importers.at(-1).endsWith('.jhi');
  }

  run({ word, body }) {
    if (word === '#@') return this.#applyAnnotation(body);
    const allowed = this.#isInterface ? IN_INTERFACES : IN_PROOF_FILES;
    requireCondition(allowed.includes(word), `${word} is not a command here`);
    return this[word](body);
  }

  #declareName(space, name, item) {
    this.scope.declare(space, name, item);
    this.entries.push({ space, name, item });
  }

  #applyAnnotation([word, name, ...numbers]) {
    const own = this.entries.find((e) => e.space === 'term' && e.name === name && !('from' in e));
    if (own && !own.item.body) annotateTerm(own.item, word, numbers);
  }

  /** Applies rule 10. Returns whether kinds have become what some import does not allow for. */
  #reviewKinds() {
    for (const kind of this.scope.mustStayAtomic) {
      requireCondition(isAtomic(this.scope, kind), 'binder-mismatch');
    }
    const before = this.#apart;
    this.#apart = before.filter((pair) => !isSameKind(...pair));
    const lost = this.#bound.filter(({ kind, isGuess }) => !isAtomic(this.scope, kind, isGuess));
    this.#bound = this.#bound.filter((each) => !lost.includes(each));
    this.#unbound.push(...lost);
    return this.#apart.length < before.length || lost.length > 0;
  }

  kind(body) {
    this.#declareName('kind', list(body, 1)[0], {});
  }

  kindbind(body) {
    const [old, other] = list(body, 2);
    const kind = this.scope.find('kind', old);
    if (!this.scope.spaces.kind.has(other)) this.#declareName('kind', other, {});
    const item = [kind, this.scope.find('kind', other)];
    joinKinds(...item);
    this.entries.push({ space: 'join', item });
    return { warnings: listCodes({ 'kinds-joined': this.#reviewKinds() }) };
  }

  var([kindName, ...names]) {
    const kind = this.scope.find('kind', kindName);
    for (const name of names) this.scope.declare('symbol', name, { kind });
  }

  term(body) {
    const [kindName, signature] = list(body, 2);
    const [name, ...inputNames] = list(signature);
    const [kind, ...inputs] = [kindName, ...inputNames].map((k) => this.scope.find('kind', k));
    const term = { kind, inputs };
    this.#declareName('term', name, term);
    term.binders = guessBinders(this.scope, term);
  }

  def(body) {
    const [signature, definiens] = list(body, 2);
    const [name, ...parameters] = list(signature);
    this.#declareName('term', name, this.scope.definition(parameters, definiens));
  }

  stmt(body) {
    const [name, groups, hypotheses, conclusion] = list(body, 4);
    const statement = createStatement(this.scope.claim(groups, hypotheses, conclusion));
    this.#declareName(
      'symbol',
      name,
      addHiddenPairs(statement, ({ isFresh }) => isFresh),
    );
  }

  thm(body) {
    const [name, groups, labelled, conclusion, steps] = list(body, 5);
    const labels = list(labelled).map((hypothesis) => requireAtom(list(hypothesis, 2)[0]));
    const hypotheses = labelled.map((hypothesis) => hypothesis[1]);
    const claim = this.scope.claim(groups, hypotheses, conclusion);
    const { hidden, used, needsGuess, meetsGuess } = checkProof(
      this.scope,
      claim,
      labels,
      list(steps),
    );
    const warnings = listCodes({ 'hidden-dummy': needsGuess });
    const assumes = [...new Set([...warnings, ...used.flatMap((each) => each.assumes)])];
    this.#declareName('symbol', name, { ...createStatement({ ...claim, hidden }), assumes });
    return { warnings, assumes, meetsGuess };
  }

  #loadInterface(locator) {
    const path = `${locator}.jhi`;
    const text = /^\/|(^|\/)\.\.\//.test(path) ? undefined : this.#read(path);
    requireCondition(text !== undefined, `there is no ${path}`);
    requireCondition(!this.#importers.includes(path), `${path} needs itself`);
    if (!this.#loaded.has(path)) {
      const file = new File(this.#read, [...this.#importers, path], this.#loaded);
      const outcomes = [...readCommands(text)].map((command) => file.run(command) ?? {});
      this.#loaded.set(path, { ...file, outcomes });
    }
    return this.#loaded.get(path);
  }

  /** What `param`, `import` and `export` have in common; `take` gets the interface's own entries. */
  #linkInterface(body, take, { isImport = false } = {}) {
    const [name, locator, givenNames, prefixItem] = list(body, 4);
    const prefix = prefixItem.length === 0 || prefixItem === '""' ? '' : requireAtom(prefixItem);
    const { entries, scope, outcomes } = this.#loadInterface(requireAtom(locator));
    const prefixes = list(givenNames).map((given) => this.scope.find('parameter', given));
    requireCondition(
      prefixes.length === scope.spaces.parameter.size,
      'the wrong number of parameters',
    );
    const translation = new Translation(this.scope);
    let lacksStatement = false;
    for (const entry of entries) {
      const meet = () => translation.satisfyEntry(entry, prefixes[entry.from]);
      if (!('from' in entry)) take(translation, entry, prefix);
      else if (entry.space !== 'symbol') meet();
      else if (catchRejection(meet)) lacksStatement = true;
    }
    const { needsGuess, meetsGuess } = translation.checkSubstitutes();
    const isNew = ({ kind }) => !this.#unbound.some((other) => isSameKind(kind, other.kind));
    if (isImport) this.#bound.push(...translation.listBoundKinds(scope).filter(isNew));
    this.scope.declare('parameter', name, prefix);
    const warnings = listCodes({
      'hidden-dummy':
        needsGuess || outcomes.some((each) => each.warnings?.includes('hidden-dummy')),
      'parameter-statements': lacksStatement && !this.#isInterface,
      'kinds-joined': this.#reviewKinds(),
    });
    for (const statement of translation.brought) statement.assumes = warnings;
    return { translation, warnings, meetsGuess: meetsGuess || outcomes.some((e) => e.meetsGuess) };
  }

  /** The statements are not declared here, but whatever is given for the parameter must have them. */
  param(body) {
    const from = this.scope.spaces.parameter.size;
    return this.#linkInterface(body, (translation, entry, prefix) => {
      const isOwed = entry.space === 'symbol';
      const copy = isOwed
        ? { ...entry, item: translation.translateTarget(entry.item) }
        : translation.importEntry(entry, prefix);
      this.entries.push({ ...copy, from });
    });
  }

  import(body) {
    const bring = (translation, entry, prefix) => translation.importEntry(entry, prefix);
    const outcome = this.#linkInterface(body, bring, { isImport: true });
    this.#apart.push(...outcome.translation.listDistinctKinds());
    return outcome;
  }

  export(body) {
    return this.#linkInterface(body, (translation, entry, prefix) =>
      translation.satisfyEntry(entry, prefix),
    );
  }
}

/**
 * Checks up to the first error. `read` gives a path's text, or undefined. Returns the commands that
 * were `accepted`, each with its outcome, their `scope`, and any `fault`, with `why` and its
 * command's `line`.
 */
export function checkNaively(path, read) {
  const file = new File(read, [path]);
  const accepted = [];
  const position = {};
  const fault = catchRejection(() => {
    for (const command of readCommands(read(path), position)) {
      const { warnings = [], assumes = [], meetsGuess } = file.run(command) ?? {};
      if (command.word !== '#@') accepted.push({ ...command, warnings, assumes, meetsGuess });
    }
  });
  return { accepted, scope: file.scope, fault: fault && { why: fault, ...position } };
}

/** Checks a file as it is being written: the function returned says whether a command is right. */
export function createNaiveValidator(path, read) {
  const file = new File(read, [path]);
  return (text) => !catchRejection(() => file.run([...readCommands(text)][0]));
}

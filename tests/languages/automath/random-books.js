// Random AUT-QE books. Lines are tried against the naive rules, so that most are valid and depend on
// reduction; invalid candidates are collected separately.

import { getDegree, normalizeTerm, Rules, RuleError } from './naive-rules.js';

/** In column syntax. Binders are named by depth, so none hides another. */
export function formatTerm(term, names = new Map()) {
  if (term.sort) return term.sort;
  if (term.variable) return names.get(term.variable) ?? term.variable.name;
  const formatPart = (part) => formatTerm(part, names);
  if (term.fn) return `{${formatPart(term.argument)}}${formatPart(term.fn)}`;
  if (term.constant) return `${term.constant.name}(${term.args.map(formatPart).join()})`;
  const name = `b${names.depth ?? 0}`;
  const inner = Object.assign(new Map([...names, [term.bound, name]]), {
    depth: (names.depth ?? 0) + 1,
  });
  return `[${name},${formatPart(term.domain)}]${formatTerm(term.body, inner)}`;
}

function isAccepted(work) {
  try {
    work();
    return true;
  } catch (error) {
    if (error instanceof RuleError) return false;
    throw error;
  }
}

class BookGenerator {
  rules = new Rules();
  constants = [];
  contexts = [[]];
  validLines = [];
  wrong = [];
  /** The names of the definitions with their bodies. */
  definitions = [];

  constructor(random) {
    this.random = random;
  }

  #attemptTerm(scope, depth) {
    const { random } = this;
    const makePart = () => this.generateTerm(scope, depth - 1);
    const choice = random(depth > 0 ? 10 : 3);
    if (choice === 0) return { sort: random.pick(['type', 'type', 'prop', 'prop', 'type*']) };
    if (choice < 3 && scope.length) return { variable: random.pick(scope) };
    if (choice < 6) {
      const constant = random.pick(this.constants);
      const makeArgument = (x) => (scope.includes(x) && random(2) ? { variable: x } : makePart());
      const usable = constant && (depth > 0 || constant.parameters.length === 0);
      return usable ? { constant, args: constant.parameters.map(makeArgument) } : { sort: 'type' };
    }
    if (choice < 8) return { argument: makePart(), fn: makePart() };
    const domain = makePart();
    if (!isAccepted(() => this.rules.inferCategory(domain)) || getDegree(domain) !== 2)
      return domain;
    const bound = { category: domain };
    const variable = { variable: bound };
    const body = random(4)
      ? this.generateTerm([...scope, bound], depth - 1)
      : { argument: variable, fn: this.generateTerm([...scope, bound], depth - 1) };
    return { bound, domain, body };
  }

  /** A well-formed term, or, with a small probability, an ill-formed one. */
  generateTerm(scope, depth) {
    for (let tries = 0; tries < 6; tries++) {
      const term = this.#attemptTerm(scope, depth);
      if (this.random(150) === 0 || isAccepted(() => this.rules.inferCategory(term))) return term;
    }
    return { sort: 'type' };
  }

  #generateCategory(body, context) {
    let found;
    isAccepted(() => (found = body && this.rules.inferCategory(body)));
    const choice = found ? this.random(6) : 0;
    if (choice === 0) return this.generateTerm(context, 2);
    if (choice === 1 && getDegree(found) === 1) return { sort: this.random.pick(['type', 'prop']) };
    return choice < 4 ? normalizeTerm(found, { eta: choice === 2 }) : found;
  }

  addLine() {
    const { random } = this;
    const context = random.pick(this.contexts);
    const kind = random.pick(['EB', 'PN', 'body', 'body']);
    const body = kind === 'body' ? this.generateTerm(context, 3) : undefined;
    const category = this.#generateCategory(body, context);
    const name = `n${this.validLines.length}`;
    const indicator = context.at(-1)?.name ?? 0;
    const line = `${indicator} ${name} := ${body ? formatTerm(body) : kind} ${formatTerm(category)}`;
    if (!isAccepted(() => this.rules.checkLine(category, body))) {
      this.wrong.push([...this.validLines, line].join('\n'));
      return;
    }
    this.validLines.push(line);
    if (body) this.definitions.push({ name, body, line: this.validLines.length });
    if (kind !== 'EB') this.constants.push({ name, category, body, parameters: context });
    else if (context.length < 3) this.contexts.push([...context, { name, category }]);
  }
}

/** One valid book, its definitions, and books that are invalid in their last line only. */
export function generateBook(random, attempts) {
  const generator = new BookGenerator(random);
  for (let i = 0; i < attempts; i++) generator.addLine();
  return {
    text: generator.validLines.join('\n'),
    wrong: generator.wrong,
    definitions: generator.definitions,
  };
}

// The names of one file, and the reading of expressions, definitions and statements in it.

import { isAtomic } from './binders.js';
import { applyTerm, getKind, isSameKind, substituteVariables, zip } from './expressions.js';
import { requireAtom, requireCondition, isAtom, list } from './reader.js';

export class Scope {
  /** Variables and statements share `symbol`; a statement is what has a `conclusion`. */
  spaces = { kind: new Map(), term: new Map(), symbol: new Map(), parameter: new Map() };
  /** The statements that imports brought. */
  imported = [];
  /** The kinds at which an annotation has been used. */
  mustStayAtomic = new Set();

  declare(space, name, item) {
    requireCondition(!this.spaces[space].has(requireAtom(name)), `${name} is declared twice`);
    this.spaces[space].set(name, item);
  }

  find(space, name) {
    requireCondition(this.spaces[space].has(requireAtom(name)), `there is no ${space} ${name}`);
    return this.spaces[space].get(name);
  }

  variable(name) {
    const symbol = this.find('symbol', name);
    requireCondition(symbol.kind, `${name} is not a variable`);
    return symbol;
  }

  /** Adds the variables to `written` as they are read. */
  expression(item, written = new Set()) {
    if (isAtom(item)) {
      written.add(this.variable(item));
      return this.variable(item);
    }
    const head = item.findIndex((part) => this.spaces.term.has(part));
    requireCondition(head >= 0, 'a list has no term');
    const term = this.find('term', item[head]);
    const args = item.toSpliced(head, 1).map((arg) => this.expression(arg, written));
    requireCondition(args.length === term.inputs.length, 'the wrong number of arguments');
    for (const [arg, input] of zip(args, term.inputs)) {
      requireCondition(isSameKind(getKind(arg), input), 'an argument of the wrong kind');
    }
    return applyTerm(term, args);
  }

  definition(parameterNames, definiens) {
    const parameters = parameterNames.map((name) => this.variable(name));
    requireCondition(new Set(parameters).size === parameters.length, 'an argument is repeated');
    const written = new Set();
    const body = this.expression(definiens, written);
    const own = new Map([...parameters, ...written].map((v) => [v, { kind: v.kind }]));
    const unfolded = substituteVariables(body, own);
    for (const [variable, copy] of own) {
      if (parameters.includes(variable)) continue;
      Object.assign(copy, {
        isDummy: true,
        isFresh: isAtomic(this, copy.kind),
        definiens: unfolded,
      });
    }
    return {
      kind: getKind(body),
      inputs: parameters.map(({ kind }) => kind),
      parameters: parameters.map((variable) => own.get(variable)),
      body: unfolded,
    };
  }

  pairs(groups) {
    return list(groups).flatMap((group) => {
      const variables = list(group).map((name) => this.variable(name));
      requireCondition(
        new Set(variables).size === variables.length,
        'a variable is twice in a group',
      );
      return variables.flatMap((a, index) => variables.slice(index + 1).map((b) => [a, b]));
    });
  }

  /** A statement over the file's own variables, with every pair that it declares. */
  claim(groups, hypothesisItems, conclusionItem) {
    const [assumed, concluded] = [new Set(), new Set()];
    return {
      pairs: this.pairs(groups),
      hidden: [],
      hypotheses: list(hypothesisItems).map((item) => this.expression(item, assumed)),
      conclusion: this.expression(conclusionItem, concluded),
      mandatory: [...concluded].filter((variable) => !assumed.has(variable)),
      written: [...new Set([...assumed, ...concluded])],
    };
  }
}

/** The statement with `change` made to each of its expressions and variables. */
export const mapStatement = (statement, change) => ({
  hypotheses: statement.hypotheses.map(change),
  conclusion: change(statement.conclusion),
  mandatory: statement.mandatory.map(change),
  written: statement.written.map(change),
  pairs: statement.pairs.map((pair) => pair.map(change)),
  hidden: statement.hidden.map((pair) => pair.map(change)),
});

/** What is kept of a claim: it gets private variables, and loses its pairs on any others. */
export function createStatement(claim) {
  const own = new Map(claim.written.map((variable) => [variable, { kind: variable.kind }]));
  const pairs = claim.pairs.filter((pair) => pair.every((variable) => own.has(variable)));
  return mapStatement({ ...claim, pairs }, (expression) => substituteVariables(expression, own));
}

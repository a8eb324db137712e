// A reference implementation of AUTOMATH's rules, kept simple: it substitutes by name, renames
// every binder that it passes, and compares full normal forms. It shares nothing with the kernel.
//
// A term is { sort }, { variable }, { constant, args }, { bound, domain, body } or { argument, fn }.
// Variables, bound or not, are objects { name, category }; constants also have parameters and body.

export class RuleError extends Error {}

export function assertValid(condition) {
  if (!condition) throw new RuleError();
}

function substituteTerm(term, values) {
  if (term.sort) return term;
  if (term.variable) return values.get(term.variable) ?? term;
  if (term.constant) return { ...term, args: term.args.map((arg) => substituteTerm(arg, values)) };
  if (term.fn)
    return { argument: substituteTerm(term.argument, values), fn: substituteTerm(term.fn, values) };
  const domain = substituteTerm(term.domain, values);
  const bound = { name: term.bound.name, category: domain };
  const inner = new Map([...values, [term.bound, { variable: bound }]]);
  return { bound, domain, body: substituteTerm(term.body, inner) };
}

const instantiateBody = ({ bound, body }, value) => substituteTerm(body, new Map([[bound, value]]));

const getArgumentMap = ({ constant, args }) =>
  new Map(constant.parameters.map((x, i) => [x, args[i]]));

function hasOccurrence(variable, term) {
  const parts = term.args ?? [term.argument, term.fn, term.domain, term.body].filter(Boolean);
  return term.variable === variable || parts.some((part) => hasOccurrence(variable, part));
}

function reduceHead(term) {
  if (term.constant?.body)
    return reduceHead(substituteTerm(term.constant.body, getArgumentMap(term)));
  if (!term.fn) return term;
  const fn = reduceHead(term.fn);
  return fn.bound ? reduceHead(instantiateBody(fn, term.argument)) : { ...term, fn };
}

export function normalizeTerm(given, { eta = true } = {}) {
  const term = reduceHead(given);
  const normalizePart = (part) => normalizeTerm(part, { eta });
  if (term.constant) return { ...term, args: term.args.map(normalizePart) };
  if (term.fn) return { argument: normalizePart(term.argument), fn: normalizePart(term.fn) };
  if (!term.bound) return term;
  const body = normalizePart(term.body);
  if (eta && body.argument?.variable === term.bound && !hasOccurrence(term.bound, body.fn))
    return body.fn;
  return { ...term, domain: normalizePart(term.domain), body };
}

export function areAlphaEquivalent(a, b) {
  if (a.sort || a.variable) return a.sort === b.sort && a.variable === b.variable;
  if (a.constant)
    return (
      a.constant === b.constant && a.args.every((arg, i) => areAlphaEquivalent(arg, b.args[i]))
    );
  if (a.fn)
    return (
      Boolean(b.fn) && areAlphaEquivalent(a.argument, b.argument) && areAlphaEquivalent(a.fn, b.fn)
    );
  const shared = { variable: {} };
  return (
    Boolean(b.bound) &&
    areAlphaEquivalent(a.domain, b.domain) &&
    areAlphaEquivalent(instantiateBody(a, shared), instantiateBody(b, shared))
  );
}

const areEqual = (a, b) => areAlphaEquivalent(normalizeTerm(a), normalizeTerm(b));

export function getDegree(term) {
  if (term.sort) return 1;
  if (term.bound || term.fn) return getDegree(term.body ?? term.fn);
  return getDegree((term.variable ?? term.constant).category) + 1;
}

function isIncluded(narrowGiven, wideGiven) {
  const [narrow, wide] = [reduceHead(narrowGiven), reduceHead(wideGiven)];
  if (narrow.sort) return narrow.sort === wide.sort;
  if (wide.sort) return isIncluded(narrow.body, wide);
  return (
    areEqual(narrow.domain, wide.domain) &&
    isIncluded(narrow.body, instantiateBody(wide, { variable: narrow.bound }))
  );
}

const getLastSort = (term) => term.sort ?? getLastSort(term.body ?? term.fn);

export class Rules {
  constructor(dialect = 'aut-qe') {
    this.dialect = dialect;
  }

  checkCategory(term, expected) {
    const found = this.inferCategory(term);
    assertValid(getDegree(term) === getDegree(expected) + 1);
    assertValid(
      getDegree(expected) === 1 ? isIncluded(found, expected) : areEqual(found, expected),
    );
  }

  /** Checks a term, and gives its category; null at degree 1. */
  inferCategory(term) {
    if (term.variable) return term.variable.category;
    if (term.sort) {
      assertValid(term.sort === 'type' || this.dialect === 'aut-qe');
      return null;
    }
    if (term.constant) {
      const values = getArgumentMap(term);
      for (const [parameter, arg] of values)
        this.checkCategory(arg, substituteTerm(parameter.category, values));
      return substituteTerm(term.constant.category, values);
    }
    assertValid(this.dialect !== 'pal');
    return term.bound ? this.#checkAbstraction(term) : this.#checkApplication(term);
  }

  #checkAbstraction(term) {
    const above = this.inferCategory(term.domain);
    assertValid(getDegree(term.domain) === 2 && getLastSort(above) !== 'type*');
    const body = this.inferCategory(term.body);
    if (this.dialect === 'aut-68') assertValid(body);
    if (this.dialect === 'aut-68' && getDegree(term) === 2) return { sort: 'type' };
    return body && { ...term, body };
  }

  #checkApplication({ argument, fn }) {
    const category = this.inferCategory(fn);
    assertValid(this.dialect === 'aut-qe' || getDegree(fn) === 3);
    const form = reduceHead(category ?? fn);
    if (form.bound) {
      this.checkCategory(argument, form.domain);
      return category && instantiateBody(form, argument);
    }
    assertValid(getDegree(fn) === 3);
    const family = reduceHead(this.inferCategory(form));
    assertValid(family.bound);
    this.checkCategory(argument, family.domain);
    return { argument, fn: form };
  }

  checkLine(category, body) {
    this.inferCategory(category);
    assertValid(getDegree(category) <= 2);
    if (body) this.checkCategory(body, category);
  }
}

// Reads a certificate's assertions, and compares them with the naive checker's unfolded statements.

import assert from 'node:assert/strict';
import { checkNaively } from './naive/checker.js';
import { extendRenaming, hasPair, isSameKind } from './naive/expressions.js';

/** A variable is its symbol, and an application is `{ symbol, args }`. */
function parseFormula(tokens, typecodes) {
  const token = tokens.shift();
  if (token !== '(') return token;
  const application = { args: [] };
  while (tokens[0] !== ')') {
    if (tokens[0] === '(' || typecodes.has(tokens[0])) {
      application.args.push(parseFormula(tokens, typecodes));
    } else {
      assert.equal(application.symbol, undefined);
      application.symbol = tokens.shift();
    }
  }
  tokens.shift();
  return application;
}

/** The `|-` assertions in order, and the typecode of each variable. */
export function parseDatabase(text) {
  const typecodes = new Map();
  const assertions = [];
  let block;
  const statements = /\$\{|(\S+) \$([feap]) (\S+) ([^$]*)|\$d (\S+) (\S+) \$\./g;
  for (const [, label, type, typecode, body, ...pair] of text
    .replace(/\$\([^$]*\$\)/g, '')
    .matchAll(statements)) {
    if (pair[0]) block.pairs.push(pair);
    else if (!type) block = { pairs: [], formulas: [] };
    else if (type === 'f') typecodes.set(body.trim(), typecode);
    else if (typecode === '|-') {
      block.formulas.push(parseFormula(body.split(/\s+/), typecodes));
      if (type !== 'e') assertions.push({ label, isAxiom: type === 'a', ...block });
    }
  }
  return { assertions, typecodes };
}

/**
 * Each statement must read back up to a renaming of its variables, and one renaming of terms and
 * kinds for the whole file. Its `$d` must be its declared pairs and pairs of fresh dummies.
 */
export function assertReadsBack(text, path, files) {
  const { scope } = checkNaively(path, (name) => files[name]);
  const statements = [...scope.spaces.symbol.values()].filter(({ conclusion }) => conclusion);
  const { assertions, typecodes } = parseDatabase(text);
  assert.equal(assertions.length, statements.length);
  assert.equal(assertions.filter(({ isAxiom }) => isAxiom).length, scope.imported.length);
  const termSymbols = new Map();
  const kinds = new Map();
  for (const [index, { label, isAxiom, formulas, pairs }] of assertions.entries()) {
    const statement = statements[index];
    const symbols = new Map();
    const isSameTree = (expected, actual) =>
      expected.term
        ? actual.args?.length === expected.args.length &&
          extendRenaming(termSymbols, expected.term, actual.symbol) &&
          expected.args.every((arg, argIndex) => isSameTree(arg, actual.args[argIndex]))
        : typecodes.has(actual) && extendRenaming(symbols, expected, actual);
    const expectedFormulas = [...statement.hypotheses, statement.conclusion];
    assert.equal(formulas.length, expectedFormulas.length, label);
    assert.ok(
      expectedFormulas.every((each, i) => isSameTree(each, formulas[i])),
      label,
    );
    for (const [variable, symbol] of symbols) {
      const typecode = typecodes.get(symbol);
      if (!kinds.has(typecode)) kinds.set(typecode, variable.kind);
      assert.ok(isSameKind(kinds.get(typecode), variable.kind), `${label}: ${symbol}`);
      for (const [other, otherSymbol] of symbols) {
        const isRequired =
          hasPair(statement.pairs, [variable, other]) ||
          (isAxiom && hasPair(statement.hidden, [variable, other]));
        const message = `${label}: $d ${symbol} ${otherSymbol}`;
        if (hasPair(pairs, [symbol, otherSymbol])) {
          assert.ok(isRequired || (!isAxiom && (variable.isFresh || other.isFresh)), message);
        } else assert.ok(!isRequired, message);
      }
    }
  }
}

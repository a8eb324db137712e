// Reads shown text as a mathematician would, knowing the signature and the manual's table of
// precedences but nothing of the code that shows it. It gives the expression in prefix form.

import assert from 'node:assert/strict';

const TOKEN = /-\.|[(){},¬]|−₂?|[^\s(){},]+/g;

/**
 * A theory has `terms`, from each name to its kind and its arguments' kinds; `variables`, by kind;
 * `infix`, from a symbol to its precedence, the side it groups to, and the term that applies it if
 * it is a constant; `prefix`, from a symbol to its precedence and how many things come before its
 * body; `lift`; and `applyEdits`, from a kind to the term that three things side by side stand for.
 */
export function parseDisplayed(text, theory, kind) {
  const { terms, infix, prefix, lift, apply: applyEdits, spelling = {} } = theory;
  const tokens = text.replace(/−(?=\s)/g, '−₂').match(TOKEN);
  const expectToken = (expected) => assert.equal(tokens.shift(), expected, text);
  const getArity = (name) => (terms[name]?.length ?? 1) - 1;

  function parseAtom() {
    const token = tokens.shift();
    if (token === '{') {
      const bound = parseAtom();
      expectToken('|');
      const body = parseExpression(0);
      expectToken('}');
      return ['{|}', bound, body];
    }
    if (token !== '(') return terms[token] ? [token] : token;
    const inner = tokens[1] === ')' && terms[tokens[0]] ? [tokens.shift()] : parseExpression(0);
    expectToken(')');
    return inner;
  }

  /** Things side by side: a name with its arguments, wherever it stands among them. */
  function parseApplication() {
    const things = [];
    let name;
    while (tokens.length > 0 && !infix[tokens[0]] && !')}|'.includes(tokens[0])) {
      if (getArity(tokens[0]) === 0) things.push(parseAtom());
      else [name] = [tokens.shift(), assert.equal(name, undefined, text)];
    }
    if (name) return [name, ...things];
    assert.ok(things.length === 1 || things.length === 3, text);
    return things.length === 1 ? things[0] : [undefined, ...things];
  }

  function parsePrefix() {
    const symbol = tokens.shift();
    const heads = Array.from({ length: prefix[symbol][1] }, parseAtom);
    return [
      spelling[symbol] ?? symbol,
      ...heads,
      prefix[tokens[0]] ? parsePrefix() : parseApplication(),
    ];
  }

  function parseExpression(minPrecedence) {
    if (prefix[tokens[0]]) assert.ok(prefix[tokens[0]][0] >= minPrecedence, text);
    let left = prefix[tokens[0]] ? parsePrefix() : parseApplication();
    for (let previous; infix[tokens[0]]?.[0] >= minPrecedence;) {
      const symbol = tokens.shift();
      const [precedence, side, applier] = infix[symbol];
      if (infix[previous]?.[0] === precedence) assert.equal(side, 'left', text);
      const right = parseExpression(side === 'right' ? precedence : precedence + 1);
      left = applier ? [applier, left, [symbol], right] : [spelling[symbol] ?? symbol, left, right];
      previous = symbol;
    }
    return left;
  }

  function formatPrefix(tree, expected) {
    if (typeof tree === 'string') {
      return theory.variables[expected].includes(tree) ? tree : `(${lift} ${tree})`;
    }
    const [name = applyEdits[expected], ...operands] = tree;
    const kinds = terms[name].slice(1);
    return `(${[name, ...operands.map((each, at) => formatPrefix(each, kinds[at]))].join(' ')})`;
  }

  const tree = parseExpression(0);
  assert.deepEqual(tokens, [], text);
  return formatPrefix(tree, kind);
}

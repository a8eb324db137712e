// Texts with one small change.

import { readTokens } from '../naive/reader.js';

const isName = ({ token }) => token !== '(' && token !== ')';

/** For each variable, those that were declared with it. Also marks the tokens of `var` commands. */
function findSiblings(tokens) {
  const siblings = new Map();
  for (let start = 0; start < tokens.length; start++) {
    if (tokens[start].token !== 'var') continue;
    const group = [];
    for (let at = start + 3; at < tokens.length && isName(tokens[at]); at++) {
      tokens[at].isDeclared = true;
      group.push(tokens[at]);
      siblings.set(tokens[at].token, group);
    }
  }
  return siblings;
}

/** Returns a function that gives a mutant. Half change one variable, and so stay well formed. */
export function createMutator(text, random) {
  const tokens = [...readTokens(text)];
  const siblings = findSiblings(tokens);
  const names = tokens.filter((each) => isName(each) && !each.isDeclared);
  const variables = names.filter(({ token }) => siblings.has(token));

  function pickReplacement(target) {
    const pickOtherToken = (all) =>
      random.pick(all.filter(({ token }) => token !== target.token))?.token;
    const near = names.filter(({ line }) => Math.abs(line - target.line) <= 2);
    const group = siblings.get(target.token);
    if (group && random(10))
      return (
        pickOtherToken(near.filter((n) => siblings.get(n.token) === group)) ?? pickOtherToken(group)
      );
    const alike = names.filter(({ token }) => token.slice(0, -1) === target.token.slice(0, -1));
    const choices = [
      pickOtherToken(alike),
      pickOtherToken(alike),
      pickOtherToken(near),
      pickOtherToken(names),
      '',
    ];
    return random.pick([...choices, `${target.token} ${pickOtherToken(near) ?? '()'}`]);
  }

  return () => {
    const target =
      random.pick(random(2) ? variables : random(20) ? names : tokens) ?? random.pick(tokens);
    const end = target.index + target.token.length;
    return `${text.slice(0, target.index)} ${pickReplacement(target) ?? ''} ${text.slice(end)}`;
  };
}

/** The text with one line dropped, repeated or moved, which tries what a second check keeps. */
export function rearrangeLines(text, random) {
  const lines = text.split('\n');
  const [line] = lines.splice(random(lines.length), 1);
  for (let copies = random(3); copies > 0; copies--)
    lines.splice(random(lines.length + 1), 0, line);
  return lines.join('\n');
}

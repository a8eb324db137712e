// Which notation a term of JHilbert has: its own, or the usual one for its name.

import { DEFAULT_NOTATIONS } from './default-notations.js';

/**
 * @typedef {object} Notation
 * @property {number} precedence A higher one binds tighter.
 * @property {'left' | 'right'} [groups] The side on which it needs no parentheses around its family.
 * @property {string} [family] The operators it associates with, if not only itself.
 * @property {(string | number)[]} template Symbols, single spaces, and arguments counted from 0.
 * @property {boolean} [plain] Its arguments need parentheses unless they are atomic.
 * @property {(string | number)[]} words Its template without spaces.
 * @property {string[]} symbols Those of its template.
 * @property {string} shape Its words without the order of its arguments.
 */

export const RELATION = 50;
export const APPLICATION = 90;
export const CLOSED = 100;

/**
 * @param {Notation['template']} template
 * @param {number} precedence
 * @param {Partial<Notation>} [attributes]
 * @returns {Notation}
 */
export function makeNotation(template, precedence, { groups, family, plain } = {}) {
  const words = template.filter((item) => item !== ' ');
  const symbols = words.filter((word) => typeof word === 'string');
  const shape = JSON.stringify(words.map((word) => (typeof word === 'number' ? 0 : word)));
  return { template, precedence, groups, family, plain, words, symbols, shape };
}

/** @param {(string | number)[]} template */
const getArity = (template) => template.filter((item) => typeof item === 'number').length;

/** @param {string} text What follows the term in `#@ notation`. */
function parseNotation(text) {
  const [, precedence, groups, rest] = /** @type {string[]} */ (
    /^(?:(\d+) (?:(left|right) )?)?(.*)$/s.exec(text.trim().replace(/\s+/g, ' '))
  );
  return {
    precedence: precedence === undefined ? undefined : Math.min(Number(precedence), CLOSED - 1),
    groups: /** @type {Notation['groups']} */ (groups),
    template: rest
      // Arguments and names must not run together.
      .replace(/(\$\d+)(?=\p{L}|\$\d)/gu, '$1 ')
      .replace(/([\p{L}\p{N}])(?=\$\d)/gu, '$1 ')
      .split(/(\$\d+| )/)
      .filter(Boolean)
      .map((item) => (/^\$\d+$/.test(item) ? Number(item.slice(1)) - 1 : item)),
  };
}

/**
 * By name and then by arity. It is filled at the first use, as most diagnostics have no expression.
 * @type {Map<string, Notation[]>}
 */
const defaults = new Map();

/**
 * @param {string} requestedName
 * @param {number} arity
 * @returns {Notation | undefined}
 */
function getDefaultNotation(requestedName, arity) {
  for (const [names, text, family] of defaults.size === 0 ? DEFAULT_NOTATIONS : []) {
    for (const name of names.split(' ')) {
      const { precedence = CLOSED, groups, template } = parseNotation(text.replace('@', name));
      const byArity = defaults.get(name) ?? [];
      byArity[getArity(template)] = makeNotation(template, precedence, { groups, family });
      defaults.set(name, byArity);
    }
  }
  return defaults.get(requestedName)?.[arity];
}

/**
 * The notation of the usual infix operator of that name, if there is one.
 * @param {string} name
 */
export function getDefaultInfix(name) {
  const notation = getDefaultNotation(name, 2);
  return notation?.template[0] === 0 ? notation : undefined;
}

/**
 * A term applied to its arguments.
 * @typedef {object} Use
 * @property {string} name
 * @property {number} position How many arguments are written before the name.
 * @property {number} arity
 * @property {boolean} isRelation Whether its kind differs from those of all its arguments.
 * @property {string} [annotation]
 */

/**
 * The name stays where it is written. Between its arguments it makes a relation if it leads to
 * another kind; of any other infix term nobody knows how tightly it binds.
 * @param {Use} use
 * @returns {Notation}
 */
export function makePlainNotation({ name, position, arity, isRelation }) {
  /** @type {(string | number)[]} */
  const words = [...Array(arity).keys()];
  words.splice(position, 0, name);
  const infix = isRelation ? RELATION : 0;
  return makeNotation(
    words.flatMap((word, index) => (index === 0 ? [word] : [' ', word])),
    arity === 0 ? CLOSED : position === 0 ? APPLICATION : infix,
    { plain: true },
  );
}

/**
 * @param {Use} use
 * @returns {Notation}
 */
function chooseNotation(use) {
  /** @param {string} name */
  const getDefault = (name) => getDefaultNotation(name, use.arity);
  if (use.annotation === undefined) return getDefault(use.name) ?? makePlainNotation(use);
  const { precedence, groups, template } = parseNotation(use.annotation);
  if (getArity(template) > 0) {
    const closed = typeof template[0] === 'string' && typeof template.at(-1) === 'string';
    return makeNotation(template, closed ? CLOSED : (precedence ?? 0), { groups });
  }
  // A symbol alone takes its usual position, or else that of the name.
  const symbol = template.join('') || use.name;
  const forName = getDefault(use.name);
  const renamed =
    forName?.template.includes(use.name) &&
    makeNotation(
      forName.template.map((item) => (item === use.name ? symbol : item)),
      forName.precedence,
      forName,
    );
  const base = getDefault(symbol) ?? (renamed || makePlainNotation({ ...use, name: symbol }));
  if (precedence === undefined || use.arity === 0) return base;
  const infix = use.arity === 2 && base.plain;
  return makeNotation(infix ? [0, ' ', symbol, ' ', 1] : base.template, precedence, { groups });
}

/**
 * The latest use of each name, with its notation.
 * @type {Map<string, [Use, Notation]>}
 */
const latestUses = new Map();

/** @param {Use} use */
export function getNotation(use) {
  let latest = latestUses.get(use.name);
  if (
    latest?.[0].arity !== use.arity ||
    latest[0].position !== use.position ||
    latest[0].isRelation !== use.isRelation ||
    latest[0].annotation !== use.annotation
  )
    latestUses.set(use.name, (latest = [use, chooseNotation(use)]));
  return latest[1];
}

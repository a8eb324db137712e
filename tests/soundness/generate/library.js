// A whole library from a seed:
//
//   base.jhi    a theory, and definitions
//   extra.jhi   takes base as a parameter; more definitions
//   main.jh     imports both, proves theorems, exports goal, and imports user with goal as a parameter
//   goal.jhi    the definitions of main, some as terms, and its theorems
//   client.jh   imports goal, and proves more
//
// Each file has its own prefixes. In some libraries main imports base twice, and joins the kinds.

import { createSeededRandom } from '../../support/project.js';
import { createNaiveValidator } from '../naive/checker.js';
import { Author, createArray } from './author.js';
import * as write from './commands.js';
import { parseTheory } from './theories.js';
import { replaceVariables } from './trees.js';

const ATTEMPTS = 14;

/** The same items from a second import: they look alike, but have other terms and dummies. */
function duplicateItems(heads, statements) {
  const twins = new Map();
  const copy = (tree) =>
    tree.head ? { head: twins.get(tree.head), args: tree.args.map(copy) } : tree;
  for (const head of heads) {
    twins.set(head, {
      ...head,
      origin: 'twin',
      meaning: undefined,
      body: head.body && copy(head.body),
    });
  }
  const createDuplicate = (item) => {
    const trees = { hypotheses: item.hypotheses.map(copy), conclusion: copy(item.conclusion) };
    return { ...item, origin: 'twin', ...trees };
  };
  return { heads: [...twins.values()], statements: statements.map(createDuplicate) };
}

class Library {
  files = {};
  /** Versions of a proof file that end in a wrong theorem: each is `{ path, text }`. */
  nearMisses = [];
  #imports = ['base', 'extra'];

  constructor(seed, theory) {
    const random = createSeededRandom(seed);
    this.theory = theory;
    this.author = new Author(random, theory.kinds, theory.isArbitrary && !random(5) ? 75 : 6);
    this.hasTwin = theory.isArbitrary && !random(4);
  }

  #generatePrefixes(own) {
    const { chance } = this.author;
    const prefix = (origin) => [
      origin,
      origin !== own && chance(40) ? `${origin}${this.author.random(9)}.` : '',
    ];
    return {
      ...Object.fromEntries(['base', 'extra', 'goal', 'user', 'client'].map(prefix)),
      twin: 'twin.',
    };
  }

  #saveFile(path, lines) {
    this.files[path] = lines.map((line) => `${line}\n`).join('');
  }

  #getParameters(origin) {
    if (origin === 'extra') return ['base'];
    if (origin === 'base' || origin === 'twin') return [];
    return this.#imports.slice(0, [...this.#imports, origin].indexOf(origin));
  }

  #formatLink(word, origin, prefixes) {
    const line = write.formatLink(word, origin, this.#getParameters(origin), prefixes);
    return line.replace('TWIN twin', 'TWIN base');
  }

  /** The links to all that there is so far, and the variables. */
  #formatPreamble(word, prefixes) {
    const { author } = this;
    const join = (kind) => `kindbind (${prefixes.base}${kind} twin.${kind})`;
    const lines = this.#imports.flatMap((origin) => [
      this.#formatLink(word, origin, prefixes),
      ...(origin === 'twin' ? author.kinds.map(join) : []),
    ]);
    return [...lines, ...write.formatVariables(author, prefixes)];
  }

  /** Adds definitions, and axioms if any will do. */
  #generateDeclarations(origin, prefixes) {
    const { author } = this;
    const definitions = createArray(1 + author.random(3), () => {
      author.heads.push(author.definition(origin));
      return write.formatDefinition(author.heads.at(-1), prefixes);
    });
    const axioms = createArray(this.theory.isArbitrary ? 4 : 0, () => author.axiom(origin));
    author.statements.push(...axioms);
    return [...definitions, ...axioms.map((axiom) => write.formatStatement(axiom, prefixes))];
  }

  #writeBase() {
    const { author } = this;
    const prefixes = this.#generatePrefixes('base');
    Object.assign(author, parseTheory(this.theory, 'base'));
    this.#saveFile('base.jhi', [
      ...author.kinds.map((kind) => `kind (${kind})`),
      ...write.formatVariables(author, prefixes),
      ...author.heads.map((head) => write.formatTerm(head, prefixes, author.chance(75))),
      ...author.statements.map((statement) => write.formatStatement(statement, prefixes)),
      ...this.#generateDeclarations('base', prefixes),
    ]);
  }

  #writeExtra() {
    const { author } = this;
    const twin = duplicateItems(author.heads, author.statements);
    const prefixes = this.#generatePrefixes('extra');
    this.#saveFile('extra.jhi', [
      this.#formatLink('param', 'base', prefixes),
      `kindbind (${prefixes.base}wff formula)`,
      ...write.formatVariables(author, prefixes),
      ...this.#generateDeclarations('extra', prefixes),
    ]);
    if (!this.hasTwin) return;
    this.#imports.push('twin');
    author.heads.push(...twin.heads);
    author.statements.push(...twin.statements);
  }

  /** The theorems that the naive checker accepts stay in the file; the others are near misses. */
  #generateProofs(path, origin, prefixes) {
    const { author } = this;
    const lines = this.#formatPreamble('import', prefixes);
    const accepts = createNaiveValidator(path, (requestedPath) => this.files[requestedPath]);
    lines.forEach(accepts);
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const { definition, theorem } = author.theorem(origin) ?? {};
      if (definition) lines.push(write.formatDefinition(definition, prefixes));
      if (definition) accepts(lines.at(-1));
      if (!theorem) continue;
      const line = write.formatTheorem(theorem, prefixes);
      if (accepts(line)) {
        lines.push(line);
        author.statements.push(theorem, theorem); // to be used more often than the axioms
      } else {
        this.nearMisses.push({ path, text: [...lines, line].join('\n') });
      }
    }
    return lines;
  }

  #writeGoal() {
    const { author } = this;
    const prefixes = this.#generatePrefixes('goal');
    const isOwn = ({ origin }) => origin === 'goal';
    const shift = author.random(author.width);
    const rename = (variable) => variable[0] + ((Number(variable.slice(1)) + shift) % author.width);
    const renameStatement = ({ groups, hypotheses, conclusion, ...rest }) => ({
      ...rest,
      groups: groups.map((group) => group.map(rename)),
      hypotheses: hypotheses.map((tree) => replaceVariables(tree, rename)),
      conclusion: replaceVariables(conclusion, rename),
    });
    const asTerm = author.random.pick([0, 15, 50]);
    const head = (item) =>
      author.chance(asTerm)
        ? write.formatTerm(
            { ...item, annotation: author.annotation(item) },
            prefixes,
            author.chance(40),
          )
        : write.formatDefinition(item, prefixes);
    const theorems = [...new Set(author.statements.filter(isOwn))];
    this.#saveFile('goal.jhi', [
      ...this.#formatPreamble('param', prefixes),
      ...author.heads.filter(isOwn).map(head),
      ...theorems.map((theorem) => write.formatStatement(renameStatement(theorem), prefixes)),
    ]);
  }

  #writeUser() {
    const prefixes = this.#generatePrefixes('user');
    const opening = this.#formatPreamble('param', prefixes);
    this.#saveFile('user.jhi', [...opening, ...this.#generateDeclarations('user', prefixes)]);
  }

  write() {
    this.#writeBase();
    this.#writeExtra();
    const prefixes = this.#generatePrefixes();
    const main = this.#generateProofs('main.jh', 'goal', prefixes);
    this.#writeGoal();
    main.push(this.#formatLink('export', 'goal', prefixes));
    this.#imports.push('goal');
    this.#writeUser();
    this.#saveFile('main.jh', [...main, this.#formatLink('import', 'user', prefixes)]);
    this.#imports.push('user');
    this.#saveFile(
      'client.jh',
      this.#generateProofs('client.jh', 'client', this.#generatePrefixes()),
    );
    return { files: this.files, nearMisses: this.nearMisses };
  }
}

/** Returns `{ files, nearMisses }`. */
export const generateLibrary = (seed, theory) => new Library(seed, theory).write();

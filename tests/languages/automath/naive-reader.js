// Reads a book for the naive rules, and stops at its first wrong line. It knows the usual
// spellings of both syntaxes, but not SEMIPAL.

import { assertValid, Rules, RuleError } from './naive-rules.js';

const COLUMN_TOKEN = /:=|---?|[\p{L}\w']+\*?|\S/gu;
const CLASSIC_TOKEN = /:=|---?|[\w'`]+|\S/g;
const SORTS = { "'type'": 'type', TYPE: 'type', "'prop'": 'prop', PROP: 'prop' };
const PN = ['PN', "'prim'"];
const EB = ['---', '—', 'EB'];

class Reader {
  tokens = [];
  at = 0;
  context = [];
  paragraph = { lines: new Map(), children: new Map() };

  constructor(text, dialect) {
    const rows = text.split('\n').map((row) => row.replace(/[#%].*/, ''));
    this.columns = /^[^:@*[]*:=[^:;]*$/.test(rows.find((row) => row.trim()) ?? '');
    this.rules = new Rules(dialect);
    rows.forEach((row, index) => {
      const words = row.match(this.columns ? COLUMN_TOKEN : CLASSIC_TOKEN) ?? [];
      if (this.columns && words.length) words.push('\n');
      this.tokens.push(...words.map((word) => ({ word, line: index + 1 })));
    });
  }

  peekToken = (ahead = 0) => this.tokens[this.at + ahead]?.word ?? '';
  acceptToken = (...words) => words.includes(this.peekToken()) && ++this.at > 0;
  expectToken = (...words) => assertValid(this.acceptToken(...words));

  isAtName() {
    const reserved = this.columns ? ['0', 'type', 'type*'] : Object.keys(SORTS);
    return (
      /^[\p{L}\w'`]/u.test(this.peekToken()) &&
      ![...reserved, ...PN, ...EB].includes(this.peekToken())
    );
  }

  readName() {
    assertValid(this.isAtName());
    return this.tokens[this.at++].word;
  }

  *walkOutwards() {
    for (let paragraph = this.paragraph; paragraph; paragraph = paragraph.parent) yield paragraph;
  }

  findLine = (name) =>
    [...this.walkOutwards()].find(({ lines }) => lines.has(name))?.lines.get(name);

  readQualified(name) {
    const first = this.isAtName() && this.readName();
    let paragraph = first ? [...this.walkOutwards()].find((p) => p.name === first) : this.paragraph;
    while (this.acceptToken('.', '-')) paragraph = paragraph?.children.get(this.readName());
    this.expectToken('"');
    assertValid(paragraph?.lines.has(name));
    return paragraph.lines.get(name);
  }

  readBinder(bound) {
    const name = this.readName();
    this.expectToken(',', this.columns ? ',' : ':');
    const category = this.readExpression(bound);
    this.expectToken(']');
    return { name, category };
  }

  readExpression(bound = []) {
    const sort = this.columns ? /^type\*?$/.exec(this.peekToken())?.[0] : SORTS[this.peekToken()];
    if (sort && this.acceptToken(this.peekToken())) return { sort };
    if (this.acceptToken('[')) {
      const variable = this.readBinder(bound);
      const body = this.readExpression([...bound, variable]);
      return { bound: variable, domain: variable.category, body };
    }
    if (!this.acceptToken(this.columns ? '{' : '<')) return this.readReference(bound);
    const argument = this.readExpression(bound);
    this.expectToken(this.columns ? '}' : '>');
    return { argument, fn: this.readExpression(bound) };
  }

  readReference(bound) {
    const name = this.readName();
    const qualified = !this.columns && this.acceptToken('"') && this.readQualified(name);
    const variable = [...this.context, ...bound].findLast((entry) => entry.name === name);
    if (variable && !qualified) return { variable };
    const constant = qualified || this.findLine(name);
    if (!constant && this.columns && name === 'prop') return { sort: 'prop' };
    assertValid(constant?.parameters);
    const written = [];
    if (this.acceptToken('(') && !this.acceptToken(')')) {
      do written.push(this.readExpression(bound));
      while (this.acceptToken(','));
      this.expectToken(')');
    }
    assertValid(written.length <= constant.parameters.length);
    const omitted = constant.parameters.slice(0, constant.parameters.length - written.length);
    assertValid(omitted.every((entry) => this.context.includes(entry)));
    return { constant, args: [...omitted.map((entry) => ({ variable: entry })), ...written] };
  }

  enterContext(variable) {
    assertValid(variable?.chain);
    this.context = variable.chain;
  }

  addVariable(variable) {
    const old = this.paragraph.lines.get(variable.name);
    assertValid(!old || (old.chain && !this.columns));
    assertValid(this.context.every(({ name }) => name !== variable.name));
    this.rules.checkLine(variable.category);
    this.context = variable.chain = [...this.context, variable];
    this.paragraph.lines.set(variable.name, variable);
  }

  /** From just after `:=`. */
  readDefinition(name) {
    const isVariable = this.acceptToken(...EB);
    const opaque = !this.columns && this.acceptToken('~');
    const body = isVariable || this.acceptToken(...PN) ? undefined : this.readExpression();
    if (!this.columns) this.expectToken(':', ';');
    const category = this.readExpression();
    if (isVariable) return this.addVariable({ name, category });
    assertValid(!this.paragraph.lines.has(name));
    this.rules.checkLine(category, body);
    const parameters = this.context;
    this.paragraph.lines.set(name, { name, category, body: !opaque && body, parameters });
  }

  readColumnLine() {
    let bars = 0;
    while (this.acceptToken('|')) bars++;
    if (this.peekToken(1) === ':=') {
      const kept = bars - EB.includes(this.peekToken(2));
      assertValid(kept >= 0 && kept <= this.context.length);
      this.context = this.context.slice(0, kept);
    } else if (this.acceptToken('0')) this.context = [];
    else this.enterContext(this.findLine(this.readName()));
    while (this.acceptToken('|'));
    const name = this.readName();
    this.expectToken(':=');
    this.readDefinition(name);
    if (/^\d+$/.test(this.peekToken())) this.at++;
    this.expectToken('\n');
  }

  openParagraph(again) {
    const name = this.readName();
    const { children } = this.paragraph;
    assertValid(
      children.has(name) === again && [...this.walkOutwards()].every((p) => p.name !== name),
    );
    const fresh = { name, parent: this.paragraph, lines: new Map(), children: new Map() };
    if (!again) children.set(name, fresh);
    this.paragraph = Object.assign(children.get(name), { outer: this.context });
  }

  closeParagraph(name = this.paragraph.name) {
    assertValid(this.paragraph.parent && name === this.paragraph.name);
    this.context = this.paragraph.outer;
    this.paragraph = this.paragraph.parent;
  }

  readClassicItem() {
    if (this.acceptToken('@', '*')) this.context = [];
    else if (this.acceptToken('+')) this.openParagraph(this.acceptToken('*'));
    else if (this.acceptToken('-')) this.closeParagraph(this.readName());
    else if (this.acceptToken('--')) this.closeParagraph();
    else if (this.acceptToken('[')) this.addVariable(this.readBinder([]));
    else if (!this.acceptToken(';')) {
      const name = this.readName();
      if (this.acceptToken(':=')) return this.readDefinition(name);
      this.enterContext(this.acceptToken('"') ? this.readQualified(name) : this.findLine(name));
      this.expectToken('@', '*');
    }
  }

  /** The text line of the first wrong item, or 0. */
  findFirstInvalidLine() {
    while (this.at < this.tokens.length) {
      const { line } = this.tokens[this.at];
      try {
        if (this.columns) this.readColumnLine();
        else this.readClassicItem();
      } catch (error) {
        if (error instanceof RuleError) return line;
        throw error;
      }
    }
    return this.paragraph.parent ? this.tokens.at(-1).line : 0;
  }
}

export const findFirstInvalidLine = (text, dialect) =>
  new Reader(text, dialect).findFirstInvalidLine();

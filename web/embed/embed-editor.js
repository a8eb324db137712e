// The editor of an editable block. It is a file of its own, fetched when the reader asks to edit.

import { startCompletion } from '@codemirror/autocomplete';
import { Compartment, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, keymap, lineNumbers } from '@codemirror/view';
import { setChildren, h } from '../shared/dom.js';
import { createBaseExtensions } from '../shared/editor/basics.js';
import { createCompletionExtension, createCompletionList } from '../shared/editor/completion.js';
import { typedSinceFill } from '../shared/editor/fill.js';
import { createHighlightExtension, rehighlight } from '../shared/editor/highlight.js';
import { findFixAtCursor, createProblemKey, createUnfoldKey } from '../shared/editor/keys.js';
import { getOffset, getPosition } from '../shared/editor/positions.js';
import { ownSymbols } from '../shared/editor/symbols.js';
import { setDiagnostics, underlines } from '../shared/editor/underlines.js';
import {
  isOnWalk,
  getNextPosition,
  createStepKeys,
  createProofWalk,
  createTableWalk,
} from '../shared/editor/walk.js';
import { FillBar } from './editor-fill.js';
import { createLockExtension, selectFirstHole } from './editor-locks.js';

/** @import { CompletionContext } from '@codemirror/autocomplete' */
/** @import { DecorationSet, ViewUpdate } from '@codemirror/view' */
/** @import { Completion, Diagnostic, Fix, Position, Range } from '../../wasm/types/index.js' */
/** @import { Walk } from '../shared/editor/walk.js' */
/** @import { Explainer } from './explain.js' */

/**
 * @typedef {object} Actions What the block does for its editor.
 * @property {(text: string) => void} edit
 * @property {() => string[]} getLockedStatements
 * @property {(fix: Fix) => void} applyFix If it touches no other block.
 * @property {() => void} run If the block is a program.
 */

export { default as styles } from './editor.css';

class Below extends WidgetType {
  /** @param {HTMLElement[]} views */
  constructor(views) {
    super();
    this.views = views;
  }

  toDOM() {
    return h('div', 'pg-in-editor', this.views);
  }
}

/** @type {import('@codemirror/state').StateEffectType<DecorationSet>} */
const setBelow = StateEffect.define();

const belowLines = StateField.define({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((effect) => effect.is(setBelow))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/**
 * For an exercise: the names alone, in an order that gives nothing away.
 * @param {Completion[]} items
 * @returns {Completion[]}
 */
const stripCompletionHints = (items) =>
  items
    .map(({ label, role, detail }) => ({ label, role, detail, applicable: false }))
    .sort((a, b) => a.label.localeCompare(b.label));

export class Editor {
  #view;
  /** @type {FillBar} */
  #fillBar;
  #explainer;
  #panel = h('div', { class: 'pg-panel', role: 'group', 'aria-label': 'At the cursor' });
  #lockStatus = h('p', { class: 'pg-panel', role: 'status' });
  #numbers = new Compartment();
  /** Whether the last verdict is about the text as it is now. */
  #isCurrent = true;
  /** @type {((value: void) => void)[]} */
  #waiting = [];
  #isReplacing = false;
  /** @type {Walk | undefined} */
  #walk;
  /** Each step starts where the one before it has led. */
  #steps = Promise.resolve();

  /**
   * @param {HTMLElement} parent
   * @param {ShadowRoot} root
   * @param {Explainer} explainer
   * @param {Actions} actions
   */
  constructor(parent, root, explainer, { edit, getLockedStatements, applyFix, run }) {
    this.#explainer = explainer;
    this.#view = new EditorView({
      parent,
      root,
      doc: explainer.verdict.part.block.text,
      extensions: [
        keymap.of([
          { key: 'Mod-Enter', run: () => this.#fillBar.toggle() || (run(), true) },
          { key: 'Escape', run: () => (this.#fillBar.stop(), false) },
          { key: 'Mod-.', run: () => (this.#applyFixAtCursor(applyFix), true) },
          { key: 'F12', run: () => (this.#goToDeclaration(), true) },
          createProblemKey(),
          createUnfoldKey(() => this.#toggleUnfolding()),
          ...createStepKeys(
            (direction) =>
              (this.#steps = this.#steps
                .then(() => this.#moveByStep(direction))
                .catch(reportError)),
          ),
        ]),
        ownSymbols.of(explainer.language?.symbols ?? {}),
        createBaseExtensions(
          `Source of ${explainer.verdict.file.path}`,
          () => explainer.language?.name,
        ),
        createLockExtension(getLockedStatements, this.#lockStatus),
        typedSinceFill,
        this.#numbers.of([]),
        EditorView.lineWrapping,
        createHighlightExtension((lines) => this.#getTokens(lines)),
        createCompletionExtension((context) => this.#getCompletions(context), explainer.shownText),
        underlines,
        belowLines,
        EditorView.updateListener.of((update) => this.#onUpdate(update, edit)),
      ],
    });
    this.#fillBar = new FillBar(explainer, {
      view: this.#view,
      checked: () => this.#waitForCheck(),
      offerSteps: (position) => (this.#moveTo(position), startCompletion(this.#view)),
    });
    parent.append(this.#lockStatus, this.#fillBar.element, this.#panel);
    const selection = selectFirstHole(this.#view.state.doc.toString(), getLockedStatements());
    if (selection) this.#view.dispatch({ selection });
    this.#view.focus();
  }

  /** How many lines of the file come before this block. */
  get #linesBefore() {
    return this.#explainer.verdict.part.firstLine - 1;
  }

  /**
   * @template {Range} T
   * @param {T} range In the file.
   * @returns {T} In the editor.
   */
  #toBlockRange(range) {
    const shift = this.#linesBefore;
    return { ...range, line: range.line - shift, endLine: range.endLine - shift };
  }

  /** @param {number} offset */
  #toFilePosition(offset) {
    const { line, column } = getPosition(this.#view.state.doc, offset);
    return { line: line + this.#linesBefore, column };
  }

  /** Waits until the checker has the text as it is now. */
  async #waitForCheck() {
    if (!this.#isCurrent) await new Promise((resolve) => this.#waiting.push(resolve));
  }

  /** @param {{ line: number, endLine: number }} lines */
  async #getTokens({ line, endLine }) {
    await this.#waitForCheck();
    const shift = this.#linesBefore;
    const tokens = await this.#explainer.tokens({ line: line + shift, endLine: endLine + shift });
    return tokens.map((token) => this.#toBlockRange(token));
  }

  /** @param {CompletionContext} context */
  async #getCompletions(context) {
    if (!context.explicit) return null;
    await this.#waitForCheck();
    const position = this.#toFilePosition(context.pos);
    const { span, items, incomplete } = await this.#explainer.runQuery((checker, path) =>
      checker.complete(path, position),
    );
    const isExercise = this.#explainer.language?.can.includes('fill') && !this.#explainer.canFill;
    return createCompletionList(context, {
      span: span && this.#toBlockRange(span),
      items: isExercise ? stripCompletionHints(items) : items,
      incomplete,
    });
  }

  /**
   * @param {ViewUpdate} update
   * @param {(text: string) => void} edit
   */
  #onUpdate({ docChanged, selectionSet, state }, edit) {
    if (docChanged && !this.#isReplacing) {
      this.#isCurrent = false;
      edit(state.doc.toString());
    } else if (selectionSet && this.#isCurrent) {
      this.#followCursor();
    }
  }

  get #cursor() {
    return this.#toFilePosition(this.#view.state.selection.main.head);
  }

  async #followCursor() {
    setChildren(this.#panel, await this.#explainer.at(this.#cursor, { anywhere: true }));
  }

  async #inspectCursor() {
    await this.#waitForCheck();
    return this.#explainer.runQuery((checker, path) => checker.inspect(path, this.#cursor));
  }

  /** @param {Actions['applyFix']} applyFix */
  async #applyFixAtCursor(applyFix) {
    await this.#waitForCheck();
    const fix = findFixAtCursor(this.#view.state);
    if (fix) applyFix(fix);
  }

  async #goToDeclaration() {
    const { name } = await this.#inspectCursor();
    if (name?.declaredAt) this.#explainer.context.reveal?.(name.declaredAt);
  }

  #toggleUnfolding() {
    /** @type {HTMLElement | null} */ (this.#panel.querySelector('.pg-unfold-all'))?.click();
  }

  /** @param {1 | -1} direction */
  async #moveByStep(direction) {
    const { proof } = await this.#inspectCursor();
    const { report, part, file } = this.#explainer.verdict;
    if (proof) this.#walk = createProofWalk(proof);
    else if (!isOnWalk(this.#walk, this.#cursor)) {
      const table = await this.#explainer.runQuery((checker, path) =>
        checker.steps(path, this.#cursor),
      );
      this.#walk = createTableWalk(table, file.path);
    }
    const next = getNextPosition(this.#walk, report.theorems, this.#cursor, direction);
    if (next && next.line >= part.firstLine && next.line <= part.lastLine) this.#moveTo(next);
  }

  /**
   * Takes over a text that a fix, a reset, a script or another tab has changed, keeping what is the same.
   * @param {string} source
   */
  replaceText(source) {
    const text = source.replace(/\r\n?/g, '\n');
    const old = this.#view.state.doc.toString();
    if (old === text) return;
    let [from, kept] = [0, 0];
    const shorter = Math.min(old.length, text.length);
    while (from < shorter && old[from] === text[from]) from++;
    while (from + kept < shorter && old.at(-1 - kept) === text.at(-1 - kept)) kept++;
    const insert = text.slice(from, text.length - kept);
    this.#isReplacing = true;
    this.#view.dispatch({ changes: { from, to: old.length - kept, insert }, filter: false });
    this.#isReplacing = false;
  }

  /**
   * Shows the explainer's verdict, which must be about the latest edit.
   * @param {Diagnostic[]} diagnostics
   * @param {Map<number, HTMLElement[]>} below By line of the file.
   */
  show(diagnostics, below) {
    this.replaceText(this.#explainer.verdict.part.block.text);
    const { doc } = this.#view.state;
    const shift = this.#linesBefore;
    const widgets = [...below].map(([line, views]) => {
      const widget = Decoration.widget({ widget: new Below(views), block: true, side: 1 });
      return widget.range(getOffset(doc, { line: line - shift, column: Infinity }));
    });
    this.#view.dispatch({
      effects: [
        setDiagnostics.of(diagnostics.map((diagnostic) => this.#toBlockRange(diagnostic))),
        setBelow.of(Decoration.set(widgets, true)),
        rehighlight.of(null),
        this.#numbers.reconfigure(lineNumbers({ formatNumber: (line) => String(line + shift) })),
      ],
    });
    this.#isCurrent = true;
    this.#walk = undefined;
    for (const resume of this.#waiting.splice(0)) resume();
    this.#fillBar.show();
    this.#followCursor();
  }

  /** @param {number} line In the file. */
  reveal(line) {
    this.#moveTo({ line, column: 1 });
  }

  /** @param {Position} position In the file. */
  #moveTo({ line, column }) {
    const anchor = getOffset(this.#view.state.doc, { line: line - this.#linesBefore, column });
    this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.#view.focus();
  }

  destroy() {
    this.#fillBar.stop();
    this.#view.destroy();
  }
}

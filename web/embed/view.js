// What is in a <proof-glass>'s shadow root: the bar, and the listing or the editor.

import { isEditable } from '../../wasm/pages/markup.js';
import { applyFix } from '../../wasm/loader/text.js';
import { buildDiagnosticView } from '../shared/diagnostic.js';
import { createButton, setChildren, h } from '../shared/dom.js';
import { createTitleView } from '../shared/verdict-bar.js';
import styles from './embed.css';
import { Explainer } from './explain.js';
import { createExcerpt } from '../shared/lines.js';
import { copyText, isolateKeyEvents } from './guest.js';
import { showDownloadError, getState } from './handover.js';
import { Listing, truncateText } from './listing.js';
import { LINES_AT_ONCE, groupByLine, getBlockTitle, canRun } from './parts.js';
import { createBlockVerdictView, getDiagnostics, findSetupEnd } from './parts.js';
import { Popover } from './popover.js';
import { adoptStyles } from './styles.js';

/** @import { Verdict } from '../../wasm/pages/page-checker.js' */
/** @import { Diagnostic, Fix, Theorem } from '../../wasm/types/index.js' */
/** @import { Excerpt } from '../shared/lines.js' */
/** @import { Work } from './work.js' */

export class View {
  #root;
  #edit;
  #title = h('span', 'pg-title');
  #verdict = h('span');
  #tools = h('span', 'pg-tools');
  #body = h('div');
  #exercisePanel = h('div');
  #footer = h('div');
  #popover = new Popover(async (token) => {
    const showSteps = (/** @type {Theorem} */ theorem) => this.#toggleSteps(theorem);
    return (await this.#explainer?.at(token, { showSteps })) ?? [];
  });
  #frame = h(
    'div',
    { class: 'pg-frame', part: 'frame' },
    h('div', { class: 'pg-bar', part: 'bar' }, this.#title, this.#verdict, this.#tools),
    this.#body,
    this.#popover.element,
    this.#exercisePanel,
    this.#footer,
  );
  #editButton = createButton('Edit', () => this.#toggleEditor(), { class: 'pg-edit pg-button' });
  #resetButton = createButton('Reset', () => {
    this.#editButton.focus();
    if (this.#work) this.#work.reset();
    else this.#edit(undefined);
  });
  #runButton = createButton('Run', () => this.#run(), { class: 'pg-run pg-button' });
  #copyButton = createButton('Copy', () => this.#copy(), { class: 'pg-copy pg-button' });
  /** @type {Explainer | undefined} */
  #explainer;
  /** @type {Work | undefined} */
  #work;
  /** @type {Listing | undefined} */
  #listing;
  /** @type {import('./embed-editor.js').Editor | undefined} */
  #editor;
  /** @type {AbortController | undefined} */
  #program;
  /** @type {Map<Theorem, HTMLElement>} */
  #tables = new Map();

  /**
   * @param {ShadowRoot} root
   * @param {(text: string | undefined) => void} edit Nothing stands for the original text.
   */
  constructor(root, edit) {
    this.#root = root;
    this.#edit = edit;
    adoptStyles(root, styles);
    isolateKeyEvents(root);
    setChildren(
      this.#tools,
      this.#runButton,
      this.#resetButton,
      this.#editButton,
      this.#copyButton,
    );
    if (!this.#drawn) this.showAsWritten();
  }

  /** The frame that was drawn at build time. It stays until there is a verdict to replace it. */
  get #drawn() {
    return this.#root.querySelector('.pg-frame[data-drawn]');
  }

  /** Whether the build's verdict is displayed, and no edit has made it stale. */
  get hasCurrentBuiltVerdict() {
    return Boolean(this.#drawn?.matches(':not([data-stale])'));
  }

  /** @param {string} code */
  hasBuiltDiagnostic(code) {
    return Boolean(this.#drawn?.querySelector(`[data-code="${code}"]`));
  }

  /** @param {string} message */
  showDownloadError(message) {
    showDownloadError(this.#root, message);
  }

  /** @param {boolean} isStale Whether what is displayed is about an earlier text. */
  setStale(isStale) {
    for (const frame of [this.#frame, this.#drawn]) frame?.toggleAttribute('data-stale', isStale);
    this.#verdict.ariaBusy = String(isStale);
  }

  async #adoptRenderedView() {
    // A long listing is drawn as it is reached, and the reader may be anywhere in it.
    const listing = this.#root.querySelector('.pg-long');
    const bottom = listing?.getBoundingClientRect().bottom ?? 0;
    const seen = [...(listing?.querySelectorAll('.pg-line') ?? [])].filter(
      (line) => line.getBoundingClientRect().top < bottom,
    );
    for (const line of seen) await this.#listing?.line(Number(line.getAttribute('data-line')));
    // A click would be lost between the press and the release.
    while (this.#drawn?.matches(':active')) await new Promise(requestAnimationFrame);
    const restore = getState(this.#root);
    this.#root.replaceChildren(this.#frame);
    restore();
  }

  #copy() {
    const { lines, indent } = createExcerpt(this.#explainer?.verdict.part.block.text ?? '', 1);
    return copyText(lines.map((line) => `${line.slice(indent)}\n`).join(''), this.#copyButton);
  }

  showAsWritten() {
    this.#root.replaceChildren(h('slot'));
  }

  /**
   * @param {string | undefined} name
   * @param {string} text
   */
  showUnchecked(name, text) {
    if (this.#drawn) return;
    const { lines, indent } = createExcerpt(text, 1);
    const shown = lines.slice(0, LINES_AT_ONCE).map((line) => truncateText(line.slice(indent)));
    setChildren(this.#title, createTitleView(name, undefined));
    setChildren(this.#verdict, h('span', 'pg-verdict', 'Checking…'));
    setChildren(this.#body, h('div', 'pg-listing', h('div', 'pg-plain', shown.join('\n'))));
    this.#tools.hidden = true;
    this.#root.replaceChildren(this.#frame);
  }

  /**
   * @param {Verdict} verdict
   * @param {{ isNew: boolean, isEdited: boolean, work?: Work }} state
   */
  async show(verdict, { isNew, isEdited, work }) {
    const explainer = (this.#explainer ??= new Explainer(verdict));
    explainer.verdict = verdict;
    if (!isNew) return;
    const { language } = explainer;
    const canEdit = isEditable(verdict.part.block.settings);
    if (work !== this.#work) setChildren(this.#exercisePanel, work?.panel);
    this.#work = work;
    await (this.#editor ? this.#updateEditor(explainer) : this.#drawListing(explainer));
    setChildren(this.#title, getBlockTitle(verdict, language));
    setChildren(this.#verdict, createBlockVerdictView(verdict, language));
    work?.showGrades(verdict.exercises ?? []);
    this.#runButton.hidden = !canRun(verdict, language);
    this.#editButton.hidden = !canEdit && !this.#editor;
    this.#resetButton.hidden = !canEdit || !isEdited;
    this.#tools.hidden = false;
    this.stop();
    if (this.#drawn) await this.#adoptRenderedView();
  }

  /** @param {string} text The editor gets it before its verdict, so that no key undoes it. */
  replaceText(text) {
    this.#editor?.replaceText(text);
  }

  /** Stops whatever is going on. */
  stop() {
    this.#popover.close();
    this.#program?.abort();
    setChildren(this.#footer);
  }

  /**
   * A fix as edits of this block's text, if that is all that it touches, and no locked statement.
   * @param {Verdict} verdict
   * @param {Fix} fix
   */
  #getFixedText({ file, part: { block, firstLine, lastLine } }, fix) {
    const edits = fix.edits
      .filter(({ path, line }) => path === file.path && line >= firstLine && line <= lastLine + 1)
      .map((edit) => ({
        ...edit,
        line: edit.line - firstLine + 1,
        endLine: edit.endLine - firstLine + 1,
      }))
      .filter(({ endLine }) => endLine <= lastLine - firstLine + 2);
    const text = block.text.replace(/\n?$/, '\n');
    if (edits.length < fix.edits.length) return undefined;
    const fixed = applyFix(text, { ...fix, edits });
    const locked = this.#work?.statements.filter((statement) => text.includes(statement)) ?? [];
    return locked.every((statement) => fixed.includes(statement)) ? fixed : undefined;
  }

  /**
   * @param {Explainer} explainer
   * @param {Diagnostic} diagnostic
   */
  #createDiagnosticView({ verdict, context }, diagnostic) {
    const canFix =
      isEditable(verdict.part.block.settings) &&
      diagnostic.fixes.every((fix) => this.#getFixedText(verdict, fix) !== undefined);
    const applyFix = (/** @type {Fix} */ fix) => {
      this.#editButton.focus({ preventScroll: true });
      this.#edit(this.#getFixedText(verdict, fix));
    };
    const view = buildDiagnosticView(diagnostic, canFix ? { ...context, applyFix } : context);
    view.classList.add('pg-below');
    return view;
  }

  /**
   * @param {Explainer} explainer
   * @param {Excerpt} excerpt
   */
  #createLineViews(explainer, excerpt) {
    return groupByLine(explainer.verdict, excerpt, (each) =>
      this.#createDiagnosticView(explainer, each),
    );
  }

  /** @param {Explainer} explainer */
  async #drawListing(explainer) {
    const { report, part } = explainer.verdict;
    const excerpt = createExcerpt(part.block.text, part.firstLine);
    const diagnostics = getDiagnostics(explainer.verdict);
    const listing = new Listing(excerpt, {
      report: { ...report, diagnostics },
      tokens: (lines) => explainer.tokens(lines),
      below: this.#createLineViews(explainer, excerpt),
      setupEnd: findSetupEnd(explainer.verdict, excerpt),
      choose: (theorem) => this.#toggleSteps(theorem),
    });
    await listing.line(excerpt.firstLine);
    const firstError = diagnostics.find(({ severity }) => severity === 'error');
    const faulty = firstError && (await listing.line(firstError.line));
    if (this.#editor) return; // opened meanwhile
    this.#listing = listing;
    this.#tables.clear();
    this.#popover.watch(listing.element);
    setChildren(this.#body, listing.element);
    // A long listing scrolls by itself, and opens where something is wrong.
    if (faulty instanceof HTMLElement && listing.element.matches('.pg-long')) {
      const offset = faulty.getBoundingClientRect().top - this.#body.getBoundingClientRect().top;
      listing.element.scrollTop = offset - listing.element.clientHeight / 3;
    }
  }

  /** @param {Theorem} theorem */
  async #toggleSteps(theorem) {
    this.#popover.close();
    const shown = this.#tables.get(theorem);
    if (shown || !this.#explainer) {
      shown?.remove();
      this.#tables.delete(theorem);
      return this.#listing?.element.focus({ preventScroll: true });
    }
    const { view, line } = await this.#explainer.steps(theorem, this.#root, () =>
      this.#toggleSteps(theorem),
    );
    const above = await this.#listing?.line(line);
    if (this.#tables.has(theorem)) return;
    this.#tables.set(theorem, view);
    above?.after(view);
    // Left to itself, the focus would go to the middle of a long table.
    view.focus({ preventScroll: true });
    view.scrollIntoView({ block: 'nearest' });
  }

  /** @param {number} line */
  async reveal(line) {
    if (this.#editor) return this.#editor.reveal(line);
    const element = await this.#listing?.line(line);
    element?.closest('details')?.setAttribute('open', '');
    element?.scrollIntoView({ block: 'center' });
    element?.animate({ background: ['var(--pg-highlight)', 'none'] }, 2000);
  }

  /** @param {unknown} error Why a part of the embed did not arrive. */
  #showLoadFailure(error) {
    setChildren(this.#footer, h('p', { class: 'pg-panel', role: 'alert' }, String(error)));
  }

  async #toggleEditor() {
    const explainer = this.#explainer;
    if (!explainer) return;
    this.stop();
    if (this.#editor) {
      this.#editor.destroy();
      this.#editor = undefined;
      this.#editButton.textContent = 'Edit';
      return this.#drawListing(explainer);
    }
    const loaded = await import('./embed-editor.js').catch((error) => this.#showLoadFailure(error));
    if (!loaded || this.#editor) return;
    adoptStyles(this.#root, loaded.styles);
    this.#verdict.role = 'status';
    this.#editButton.textContent = 'Done';
    this.#editor = new loaded.Editor(setChildren(this.#body), this.#root, explainer, {
      edit: this.#edit,
      getLockedStatements: () => this.#work?.statements ?? [],
      applyFix: (fix) => {
        const text = this.#getFixedText(explainer.verdict, fix);
        if (text !== undefined) this.#edit(text);
      },
      run: () => this.#runButton.hidden || this.#run(),
    });
    this.#updateEditor(explainer);
  }

  /** @param {Explainer} explainer */
  #updateEditor(explainer) {
    const { block, firstLine } = explainer.verdict.part;
    const below = this.#createLineViews(explainer, createExcerpt(block.text, firstLine));
    this.#editor?.show(getDiagnostics(explainer.verdict), below);
  }

  async #run() {
    const loaded = await import('./embed-console.js').catch((error) =>
      this.#showLoadFailure(error),
    );
    if (!loaded || !this.#explainer) return;
    this.stop();
    this.#program = new AbortController();
    adoptStyles(this.#root, loaded.styles);
    loaded.runInConsole(this.#footer, this.#explainer, this.#program);
  }
}

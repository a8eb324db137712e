// <proof-glass>: where its source comes from, and the events that it dispatches.

import * as markup from '../../wasm/pages/markup.js';
import { h } from '../shared/dom.js';
import { ACTIVATE_EVENT, getRenderedRoot } from './handover.js';
import { checkPage, invalidateVerdicts, isSuperseded, members, retryDownloads } from './page.js';
import { getStateAttributes, getStatus } from './parts.js';
import { clearPublishedPage, getPublishedPage, getStoragePrefix } from './published.js';
import { readBlockSource } from './published.js';
import { View } from './view.js';

/** @import { Verdict } from '../../wasm/pages/page-checker.js' */
/** @import { Diagnostic, Report } from '../../wasm/types/index.js' */
/** @import { Member } from './page.js' */

const Base = globalThis.HTMLElement ?? Object;

/**
 * The element in a browser that cannot check: its contents as they are, and why.
 * @param {string} reason
 */
export const isUnsupported = (reason) =>
  class extends Base {
    constructor() {
      super();
      const root = getRenderedRoot(this) ?? this.attachShadow({ mode: 'open' });
      if (!root.firstChild) root.append(h('slot'));
      root.append(h('p', { role: 'note' }, reason));
    }
  };

/**
 * A build lets an open exercise pass. For a script in the page, it is not ok until it is solved.
 * @param {Verdict} verdict
 * @returns {Report}
 */
const getPublicReport = (verdict) =>
  verdict.exercises || verdict.isPending
    ? { ...verdict.report, ok: getStatus(verdict) === 'ok' }
    : verdict.report;

export class ProofGlass extends Base {
  static observedAttributes = markup.SETTINGS;

  #view = new View(getRenderedRoot(this) ?? this.attachShadow({ mode: 'open' }), (text) =>
    this.#edit(text),
  );
  #observer = new MutationObserver(() => this.#handleMutation());
  /**
   * What the reader or a script has put in place of the source.
   * @type {string | undefined}
   */
  #edited;
  /** @type {Verdict | undefined} */
  #verdict;
  /** What the last event was about. */
  #announced = '';
  /** What the last `proofglass-exercise` event was about. */
  #announcedGrades = '';
  /**
   * The `data-status` that the build wrote.
   * @type {string | undefined}
   */
  #builtStatus;
  /** Whether the reader has requested something of this block that needs the checker. */
  #isActivated = false;

  /** @type {Member} */
  #member = {
    element: this,
    read: () => this.#read(),
    getEdit: () => this.#edited,
    setEdit: (text) => {
      if (text !== undefined) this.#view.replaceText(text);
      this.#setEdit(text);
    },
    show: (verdict) => this.#show(verdict),
    markStale: () => this.#view.setStale(true),
    hasBuiltDiagnostic: ({ code }) => this.#view.hasBuiltDiagnostic(code),
    keepBuiltVerdict: (error) => this.#keepBuiltVerdict(error),
    reveal: (line) => this.#view.reveal(line),
  };

  constructor() {
    super();
    this.addEventListener(ACTIVATE_EVENT, () => {
      this.#isActivated = true;
      retryDownloads();
    });
  }

  /** @returns {Report | undefined} */
  get report() {
    return this.#verdict && getPublicReport(this.#verdict);
  }

  get exercises() {
    return this.#verdict && (this.#verdict.exercises ?? []);
  }

  get source() {
    return this.#edited ?? this.#verdict?.part.block.text ?? this.#getWrittenSource();
  }

  set source(text) {
    this.#edit(String(text));
  }

  connectedCallback() {
    this.#builtStatus ??= this.dataset.status;
    members.add(this.#member);
    this.#observer.observe(this, { childList: true, characterData: true, subtree: true });
    this.#handleChange();
  }

  disconnectedCallback() {
    members.delete(this.#member);
    this.#observer.disconnect();
    this.#view.stop();
    checkPage();
  }

  /** @param {string} name */
  attributeChangedCallback(name) {
    if (name === 'src' && !this.#member.work) this.#edited = undefined;
    if (!members.has(this.#member)) return;
    invalidateVerdicts(this.#member);
    this.#handleChange();
  }

  #handleChange() {
    this.#announced = '';
    this.dataset.status = 'checking';
    checkPage();
  }

  /** @param {string | undefined} text Nothing for the source as the page has it. */
  #setEdit(text) {
    this.#edited = text;
    invalidateVerdicts(this.#member);
    this.#handleChange();
  }

  /** @param {string | undefined} text As for `#setEdit`. That of an exercise is saved. */
  #edit(text) {
    this.#setEdit(text);
    this.#member.work?.save();
  }

  /** An exercise keeps the reader's text, unless a framework reuses its element for another page. */
  #handleMutation() {
    if (getPublishedPage(this)?.storagePrefix !== getStoragePrefix()) {
      clearPublishedPage(this);
      this.#member.work = undefined;
    }
    this.#setEdit(this.#member.work ? this.#edited : undefined);
  }

  /** @returns {string} */
  #getWrittenSource() {
    return markup.getSource(markup.findPre(this) ?? this);
  }

  /** @type {Member['read']} */
  #read() {
    const pre = /** @type {Element | undefined} */ (markup.findPre(this));
    if (pre && !this.contains(pre)) {
      this.append(pre);
      this.#observer.takeRecords();
    }
    const source = readBlockSource(this);
    const { settings } = source;
    // Only a build can leave a solution out of the page.
    if (markup.isSolution(settings)) this.hidden = true;
    if (markup.isSolution(settings) || markup.isUnchecked(settings)) {
      delete this.dataset.status;
      this.#verdict = undefined;
      this.#view.showAsWritten();
      return undefined;
    }
    const text = this.#edited ?? source.text;
    if (!this.#verdict) this.#view.showUnchecked(settings.name, text);
    return { ...source, text, isEdited: this.#edited !== undefined };
  }

  /** @param {Diagnostic} error Why the block could not be checked here. */
  #keepBuiltVerdict(error) {
    if (!this.#view.hasCurrentBuiltVerdict) return false;
    this.dataset.status = this.#builtStatus;
    if (this.#isActivated) this.#view.showDownloadError(error.message);
    return true;
  }

  /** @param {Verdict} verdict */
  async #show(verdict) {
    const { part, exportsAssume, exercises } = verdict;
    const report = getPublicReport(verdict);
    const state = JSON.stringify([
      report,
      exportsAssume,
      exercises,
      part.firstLine,
      part.block.text,
    ]);
    const isNew = state !== this.#announced;
    this.#verdict = verdict;
    // If this verdict is drawn and then superseded, the previous one must be drawn again.
    if (isNew) this.#announced = '';
    const { work } = this.#member;
    await this.#view.show(verdict, { isNew, isEdited: this.#edited !== undefined, work });
    if (isSuperseded()) return;
    this.#announced = state;
    this.#view.setStale(false);
    for (const [name, value] of Object.entries(getStateAttributes(verdict))) {
      if (value === undefined) this.removeAttribute(name);
      else this.setAttribute(name, value);
    }
    if (isNew) this.#dispatch('proofglass-report', report);
    const grades = JSON.stringify(exercises) ?? '';
    if (grades === this.#announcedGrades) return;
    this.#announcedGrades = grades;
    const solved = this.dataset.exercise === 'solved';
    this.#dispatch('proofglass-exercise', { solved, exercises: exercises ?? [] });
  }

  /**
   * @param {string} type
   * @param {unknown} detail
   */
  #dispatch(type, detail) {
    this.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
  }
}

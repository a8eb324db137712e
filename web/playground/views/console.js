// Runs a program in a worker of its own, so that checks go on and Stop always works.

import { buildDiagnosticView } from '../../shared/diagnostic.js';
import { createButton, setChildren, h } from '../../shared/dom.js';
import { CONSOLE_SIZE } from '../checker/program.js';
import { RemoteChecker, StoppedError } from '../checker/remote.js';
import { getErrorMessage } from '../base/tasks.js';
import { showPane } from './layout.js';
import { getElement, createIconButton, createTitleBar } from '../widgets/controls.js';

/** @import { Page } from './page.js' */

const TRUNCATION_NOTE = `Only the last ${CONSOLE_SIZE.toLocaleString('en')} characters are kept.`;

export class Console {
  #page;
  /** @type {RemoteChecker | undefined} */
  #running;
  #section = getElement('console');
  #state = h('span', { class: 'pg-muted', role: 'status' });
  #truncationNote = h('p', 'pg-muted', TRUNCATION_NOTE);
  #output = h('pre');
  #errors = h('div');
  #screen = h('div', { class: 'screen', tabindex: 0 });
  #stop = createButton('Stop', () => this.stop());
  #line = h('input', {
    type: 'text',
    'aria-label': 'Input',
    placeholder: 'Input: Enter sends a line',
    autocomplete: 'off',
    autocapitalize: 'off',
  });
  #form = h(
    'form',
    { submit: (/** @type {Event} */ event) => this.#sendLine(event) },
    this.#line,
    createButton('End input', () => this.#endInput()),
  );

  /** @param {Page} page */
  constructor(page) {
    this.#page = page;
    const close = createIconButton('close', 'Close the console', () => this.#closeConsole());
    const titleBar = createTitleBar('Console', this.#state, this.#stop, close);
    setChildren(this.#screen, this.#truncationNote, this.#output, this.#errors);
    setChildren(this.#section, titleBar, this.#screen, this.#form);
    page.session.on(['open'], () => !this.#running && this.#closeConsole());
    page.session.on(['workspace'], () => this.#closeConsole());
    page.editor.keys.push({ key: 'Mod-Enter', run: () => (this.run(), this.#canRun) });
  }

  get #canRun() {
    return this.#page.session.language?.can.includes('run') ?? false;
  }

  async run() {
    if (!this.#canRun) return;
    this.stop();
    const { session, editor } = this.#page;
    const { files } = session.workspace;
    const runner = new RemoteChecker(
      () => files,
      (event) => {
        if (event.event === 'output') this.#appendOutput(event.text, event.isTruncated);
        if (event.event === 'waiting') this.#awaitInput();
      },
    );
    this.#running = runner;
    this.#output.textContent = this.#errors.textContent = '';
    this.#truncationNote.hidden = true;
    this.#section.hidden = false;
    this.#showStatus('Running…');
    showPane('problems');
    try {
      const { ok, diagnostics } = await runner.call('run', session.path, session.options);
      // Those that the check found are in the list of problems already.
      const fresh = session.report?.ok ? diagnostics.filter((d) => d.severity === 'error') : [];
      const context = { reveal: editor.context.reveal };
      const views = fresh.map((error) => buildDiagnosticView(error, context, { place: true }));
      setChildren(this.#errors, views);
      this.stop(ok ? 'Finished' : 'Failed');
    } catch (error) {
      if (!(error instanceof StoppedError)) this.stop(`Failed: ${getErrorMessage(error)}`);
    }
  }

  stop(label = 'Stopped') {
    this.#running?.stop();
    this.#running = undefined;
    this.#showStatus(label);
  }

  #closeConsole() {
    this.stop();
    this.#section.hidden = true;
  }

  /** @param {string} label */
  #showStatus(label) {
    this.#state.textContent = label;
    this.#stop.hidden = this.#form.hidden = !this.#running;
  }

  #awaitInput() {
    this.#showStatus('Waiting for input');
    this.#line.focus();
  }

  /** @param {string | null} text */
  #sendInput(text) {
    this.#running?.call('input', text).catch(() => {}); // the run itself reports a failure
    this.#line.value = '';
    this.#showStatus('Running…');
  }

  /** @param {Event} event */
  #sendLine(event) {
    event.preventDefault();
    this.#appendOutput(`${this.#line.value}\n`, false, 'kbd');
    this.#sendInput(`${this.#line.value}\n`);
  }

  /** Whatever has been typed goes first, without a line break. */
  #endInput() {
    if (this.#line.value) {
      this.#appendOutput(this.#line.value, false, 'kbd');
      this.#sendInput(this.#line.value);
    }
    this.#sendInput(null);
    this.#form.hidden = true;
  }

  /**
   * @param {string} text
   * @param {boolean} isTruncated Whether output before it was dropped.
   * @param {'samp' | 'kbd'} [tag]
   */
  #appendOutput(text, isTruncated, tag = 'samp') {
    const [screen, output] = [this.#screen, this.#output];
    const wasAtEnd = screen.scrollHeight - screen.scrollTop - screen.clientHeight < 30;
    const last = output.lastElementChild;
    if (last?.localName === tag) last.textContent += text;
    else output.append(h(tag, {}, text));
    let excess = output.textContent.length - CONSOLE_SIZE;
    if (isTruncated || excess > 0) this.#truncationNote.hidden = false;
    for (let first; excess > 0 && (first = output.firstElementChild);) {
      const fullText = first.textContent;
      if (fullText.length <= excess) first.remove();
      else first.textContent = fullText.slice(excess);
      excess -= fullText.length;
    }
    if (wasAtEnd) screen.scrollTop = screen.scrollHeight;
  }
}

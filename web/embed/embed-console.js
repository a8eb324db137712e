// Runs a block that is a program. It is a file of its own, fetched when the reader asks to run.

import { createButton, setChildren, h, formatMessage } from '../shared/dom.js';

/** @import { Explainer } from './explain.js' */

export { default as styles } from './console.css';

/** A program may print for ever, so only the end of its output is kept. */
const MAX_OUTPUT_LENGTH = 20_000;

/**
 * The lines that the reader types, each prompted for only when the program reads input.
 * @param {HTMLFormElement} form
 * @param {(text: string) => void} echo
 */
async function* readTypedLines(form, echo) {
  const field = h('input', { 'aria-label': 'Input', autocomplete: 'off' });
  const end = h('button', 'pg-button', 'End input');
  setChildren(form, field, h('button', 'pg-button', 'Send'), end);
  for (;;) {
    form.hidden = false;
    field.focus();
    /** @type {SubmitEvent} */
    const event = await new Promise((resolve) => (form.onsubmit = resolve));
    form.hidden = true;
    const text = event.submitter === end ? field.value : `${field.value}\n`;
    field.value = '';
    echo(text);
    if (text) yield text;
    if (event.submitter === end) return;
  }
}

/**
 * @param {HTMLElement} parent
 * @param {Explainer} explainer
 * @param {AbortController} controller
 */
export async function runInConsole(parent, explainer, controller) {
  const output = h('pre', {
    class: 'pg-console',
    tabindex: 0,
    role: 'log',
    'aria-label': 'Output',
  });
  const submitLine = (/** @type {Event} */ event) => event.preventDefault();
  const form = h('form', { class: 'pg-tools', hidden: true, submit: submitLine });
  const state = h('span', { class: 'pg-title pg-muted', role: 'status' }, 'Running…');
  const stop = createButton('Stop', () => controller.abort());
  setChildren(parent, h('div', 'pg-panel', h('div', 'pg-tools', state, stop), output, form));

  let text = '';
  let isDrawn = true;
  function drawOutput() {
    isDrawn = true;
    output.textContent = text;
    output.scrollTop = output.scrollHeight;
  }
  /** @param {string} more */
  function printOutput(more) {
    text = (text + more).slice(-MAX_OUTPUT_LENGTH);
    if (isDrawn) requestAnimationFrame(drawOutput);
    isDrawn = false;
  }

  const decoder = new TextDecoder();
  const options = {
    ...explainer.verdict.file.options,
    input: readTypedLines(form, printOutput),
    onOutput: (/** @type {Uint8Array} */ bytes) =>
      printOutput(decoder.decode(bytes, { stream: true })),
    signal: controller.signal,
  };
  try {
    // Only the start takes its turn with the page's checks: the program may never end.
    const { ended } = await explainer.runQuery(async (checker, path) => ({
      ended: checker.run(path, options),
    }));
    const error = (await ended).diagnostics.find(({ severity }) => severity === 'error');
    setChildren(state, formatMessage(error?.message ?? 'Finished'));
  } catch (error) {
    setChildren(state, controller.signal.aborted ? 'Stopped' : String(error));
  }
  drawOutput();
  stop.hidden = form.hidden = true;
}

// Modal dialogs, including prompts for a choice and for a name.

import { createButton, setChildren, h, formatMessage } from '../../shared/dom.js';
import { PLAIN_INPUT, createIconButton, createTitleBar } from './controls.js';

/** @import { Child } from '../../shared/dom.js' */

/**
 * @param {string} title
 * @param {string} size `narrow`, `wide`, `full` or `palette`.
 * @param {...(Child | Child[])} body
 */
export function openDialog(title, size, ...body) {
  const dialog = h('dialog', { class: size, 'aria-label': title });
  const close = createIconButton('close', 'Close', () => dialog.close());
  const content = h('div', { class: 'dialog-body', tabindex: 0 }, ...body);
  dialog.append(createTitleBar(title, close), content);
  dialog.addEventListener('close', () => dialog.remove());
  dialog.addEventListener('pointerdown', ({ target }) => target === dialog && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * @param {string} title
 * @param {string} question
 * @param {string[]} choices
 * @returns {Promise<string | undefined>} Nothing if the user backs out.
 */
export function promptForChoice(title, question, choices) {
  const buttons = ['Cancel', ...choices].map((label) =>
    createButton(label, () => dialog.close(label), {
      class: label === choices.at(-1) ? 'pg-button primary' : 'pg-button',
      autofocus: label === 'Cancel',
    }),
  );
  const dialog = openDialog(title, 'narrow', h('p', {}, question), h('div', 'actions', buttons));
  return new Promise((resolve) =>
    dialog.addEventListener('close', () => resolve(choices.find((c) => c === dialog.returnValue))),
  );
}

/**
 * @param {object} question
 * @param {string} question.title
 * @param {string} [question.label] Of the field.
 * @param {string} question.verb
 * @param {string} question.value
 * @param {string} [question.hint]
 * @param {HTMLElement} [question.extra] Shown below the field.
 * @param {boolean} [question.selectsAll] Otherwise the directory and the extension are not selected.
 * @param {(name: string) => string | undefined | Promise<string | undefined>} question.validateName
 * @returns {Promise<string | undefined>}
 */
export function promptForName(question) {
  const { title, label = 'Name', verb, value, hint, extra, selectsAll, validateName } = question;
  const input = h('input', { type: 'text', value, autofocus: true, ...PLAIN_INPUT });
  const problem = h('p', { class: 'problem', role: 'alert' });
  const accept = h('button', 'pg-button primary', verb);
  /** @param {Event} event */
  async function submitName(event) {
    event.preventDefault();
    const name = input.value.trim();
    accept.disabled = true;
    const found = await validateName(name);
    accept.disabled = false;
    setChildren(problem, found && formatMessage(found));
    if (!found) dialog.close(name);
  }
  const cancel = createButton('Cancel', () => dialog.close());
  const form = h(
    'form',
    { submit: submitName },
    h('label', 'field', label, input),
    hint && h('p', 'pg-muted', hint),
    extra,
    problem,
    h('div', 'actions', cancel, accept),
  );
  const dialog = openDialog(title, 'narrow', form);
  if (selectsAll) input.select();
  else input.setSelectionRange(value.lastIndexOf('/') + 1, value.replace(/\.\w+$/, '').length);
  return new Promise((resolve) =>
    dialog.addEventListener('close', () => resolve(dialog.returnValue || undefined)),
  );
}

// Short messages at the edge of the page.

import { createButton, h } from '../../shared/dom.js';
import { getErrorMessage } from '../base/tasks.js';
import { getElement, createIconButton } from './controls.js';

const NOTICE_TIMEOUT_MS = 7000;

/**
 * @typedef {object} NoticeOptions
 * @property {string} [topic] A notice replaces an earlier one of its topic.
 * @property {'info' | 'warning' | 'error'} [severity] Only plain information goes by itself.
 * @property {[string, () => unknown]} [action] With one, the notice stays too.
 * @property {boolean} [isGeneral] It is not about the open workspace, and stays when that changes.
 */

/** @type {Map<string, HTMLElement>} */
const byTopic = new Map();

/** @param {string} topic */
export const dismissNotice = (topic) => byTopic.get(topic)?.remove();

export function dismissWorkspaceNotices() {
  for (const notice of byTopic.values()) if (!('general' in notice.dataset)) notice.remove();
}

/**
 * @param {string} message
 * @param {NoticeOptions} [options]
 */
export function showNotice(
  message,
  { topic = message, severity = 'info', action, isGeneral } = {},
) {
  const closeNotice = () => notice.remove();
  /** @type {HTMLElement} */
  const notice = h(
    'div',
    { class: 'notice', 'data-severity': severity, 'data-general': isGeneral },
    h('p', {}, message),
    action && createButton(action[0], () => (closeNotice(), action[1]())),
    createIconButton('close', 'Dismiss', closeNotice),
  );
  dismissNotice(topic);
  byTopic.set(topic, notice);
  getElement('notices').append(notice);
  if (severity === 'info' && !action) setTimeout(closeNotice, NOTICE_TIMEOUT_MS);
}

/**
 * Runs a user command, and displays an error notice if it throws.
 * @param {string} failure Such as "The link cannot be opened".
 * @param {() => unknown} task
 * @returns {Promise<boolean>} Whether it succeeded.
 */
export async function runCommand(failure, task) {
  try {
    await task();
    dismissNotice(failure);
    return true;
  } catch (error) {
    showNotice(`${failure}: ${getErrorMessage(error)}.`, { topic: failure, severity: 'error' });
    return false;
  }
}

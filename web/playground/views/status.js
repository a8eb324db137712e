// The verdicts on the file and on the workspace, at the foot of the page and on its root element.

import { createButton, setChildren, h } from '../../shared/dom.js';
import { formatCount, hasCaveat, isUnfinished, formatSummary } from '../../shared/verdicts.js';
import { showNotice, dismissNotice } from '../widgets/notices.js';
import { getElement } from '../widgets/controls.js';

/** @import { Page } from './page.js' */
/** @import { Session } from '../session/session.js' */

/** A stale verdict turns grey at once, and keeps its text for this many milliseconds. */
const STALE_TEXT_MS = 400;

/** @param {Session} session */
function getStatusText({ state, report, language }) {
  if (state.name === 'checked' && report) return formatSummary(report, language);
  if (state.name === 'failed') return 'The checker failed';
  if (state.name === 'unchecked') return state.reason;
  return state.name === 'cancelled' ? 'Check cancelled' : 'Checking…';
}

/**
 * @param {Session['workspaceCheck']} workspaceCheck
 * @returns {[state: string, words: string]}
 */
function getWorkspaceStatus({ state, verdicts, outdated }) {
  if (state.name === 'failed') return ['failed', `Workspace not checked: ${state.reason}`];
  if (state.name === 'cancelled') return ['cancelled', 'Workspace not checked'];
  if (state.name === 'checking') {
    const remaining = outdated?.size ? formatCount(outdated.size, 'more file') : 'all files';
    return ['checking', `Checking ${remaining}…`];
  }
  const all = formatCount(verdicts.size, 'file');
  const groups = Object.groupBy(verdicts.values(), ({ badge }) => badge.verdict);
  const { failed, unfinished, conditional } = groups;
  const rest = unfinished ? `, ${unfinished.length} unfinished` : '';
  if (failed)
    return ['checked', `${failed.length} of ${all} ${failed.length > 1 ? 'fail' : 'fails'}${rest}`];
  if (unfinished) return ['unfinished', `${unfinished.length} of ${all} unfinished`];
  if (conditional) return ['caveat', `All ${all} pass, ${conditional.length} with warnings`];
  return ['ok', verdicts.size > 1 ? `All ${all} pass` : ''];
}

/**
 * @param {Session} session
 * @param {() => void} showProblems
 */
function createWorkspaceStatus(session, showProblems) {
  const { workspaceCheck } = session;
  const verdict = createButton('', showProblems, {
    id: 'survey',
    title: 'Show the problems of all files',
  });
  const isChecking = () => workspaceCheck.state.name === 'checking';
  const toggleCheck = () =>
    isChecking() ? workspaceCheck.discardResults({ name: 'cancelled' }) : session.check();
  const action = createButton('', toggleCheck, { class: 'pg-link', hidden: true });

  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  function drawStatus() {
    const [state, label] = getWorkspaceStatus(workspaceCheck);
    timer = undefined;
    verdict.dataset.state = state;
    verdict.textContent = label;
    verdict.hidden = !label || workspaceCheck.members.length < 2;
    action.textContent = isChecking() ? 'Stop checking' : 'Check all';
    action.hidden =
      verdict.hidden || workspaceCheck.state.name === 'checked' || session.state.name !== 'checked';
  }
  session.on(['workspace'], () => (verdict.hidden = action.hidden = true));
  session.on(['workspaceCheck', 'state'], () => {
    verdict.toggleAttribute('data-stale', isChecking());
    if (isChecking()) {
      verdict.dataset.state = 'checking';
      timer ??= setTimeout(drawStatus, STALE_TEXT_MS);
      return;
    }
    clearTimeout(timer);
    drawStatus();
  });
  return [verdict, action];
}

/**
 * @param {Page} page
 * @param {() => void} showProblems
 */
export function mountStatus({ session }, showProblems) {
  const verdict = h('span', { id: 'verdict', role: 'status' }, 'Checking…');
  const action = createButton('', () => (isChecking() ? session.cancel() : session.check()), {
    class: 'pg-link',
    hidden: true,
  });
  const location = h('span', 'place');
  const workspaceStatus = createWorkspaceStatus(session, showProblems);
  setChildren(getElement('status'), verdict, action, workspaceStatus, location);
  const isChecking = () => session.state.name === 'checking';

  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let timer;
  function drawStatus() {
    const { state, report } = session;
    timer = undefined;
    if (verdict.textContent !== getStatusText(session))
      verdict.textContent = getStatusText(session);
    verdict.dataset.state = state.name === 'checked' && report?.ok ? 'ok' : state.name;
    if (state.name === 'checked' && report && isUnfinished(report))
      verdict.dataset.state = 'unfinished';
    verdict.toggleAttribute('data-caveat', Boolean(report && hasCaveat(report)));
    action.textContent = isChecking() ? 'Cancel' : 'Check again';
    action.hidden = state.name === 'checked' || state.name === 'unchecked';
  }

  session.on(['state'], () => {
    const { state, report } = session;
    const outcome = state.name === 'checked' && report?.ok ? 'ok' : 'error';
    document.documentElement.dataset.status = isChecking() ? 'checking' : outcome;
    verdict.toggleAttribute('data-stale', isChecking());
    if (isChecking()) {
      if (!report) verdict.textContent = '';
      verdict.dataset.state = 'checking';
      timer ??= setTimeout(drawStatus, STALE_TEXT_MS);
      return;
    }
    clearTimeout(timer);
    drawStatus();
    if (state.name !== 'failed') return dismissNotice('checker');
    showNotice(`The checker failed: ${state.reason}.`, {
      topic: 'checker',
      severity: 'error',
      action: ['Try again', () => session.check()],
    });
  });
  session.on(['cursor'], () => {
    const { language, cursor } = session;
    location.textContent = `${language?.title ?? 'No language'} · ${cursor.line}:${cursor.column}`;
  });
}

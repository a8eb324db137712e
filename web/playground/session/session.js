// The page's state: the open workspace, the open file, and the verdicts on both.

/* global MODULES */

import { ALLOWABLE_CODES } from '../../../wasm/loader/allow.js';
import { languageOf } from '../../../wasm/loader/languages.js';
import { getFileBadge, isHole } from '../../shared/verdicts.js';
import { WorkerCrashError, RemoteChecker, StoppedError } from '../checker/remote.js';
import { cacheOffline, getOfflineHint } from '../base/release.js';
import { coalesce, getErrorMessage } from '../base/tasks.js';
import { selectInitialFile } from '../workspace/paths.js';
import { loadLocation } from '../workspace/cursor-location.js';
import { Workspace, createBlankFile, getOptions } from '../workspace/workspace.js';
import { WorkspaceCheck, isBinary } from './workspace-check.js';
import { NavigationHistory } from './navigation-history.js';

/** @import { Diagnostic, Goal, Position, Report } from '../../../wasm/types/index.js' */
/** @import { Cause, Options } from '../workspace/workspace.js' */

/**
 * - `workspace`: another workspace is shown; `open` follows
 * - `open`: another file is shown, perhaps of another workspace
 * - `unlink`: the open file has been moved or removed, and `path` is still its old one; `open` follows
 * - `change`: the workspace has changed
 * - `cursor`: the cursor has moved
 * - `state`: `state` has changed, and with it perhaps `report`
 * - `workspaceCheck`: the state or a verdict of `workspaceCheck` has changed
 * @typedef {'workspace' | 'open' | 'unlink' | 'change' | 'cursor' | 'state' | 'workspaceCheck'} SessionEvent
 */

/**
 * @typedef {{ name: 'checking' | 'checked' | 'cancelled' }
 *   | { name: 'failed' | 'unchecked', reason: string }} State
 */

/** The debounce delay between an edit and its check. */
const DEBOUNCE_MS = 10;

/** The other files wait this long, so that the verdict on the open one is drawn first. */
const WORKSPACE_DELAY_MS = 50;

/** The number of consecutive worker crashes after which the check fails. */
const MAX_CRASHES = 3;

/** The option that every language has. */
export const STRICT = {
  type: /** @type {const} */ ('boolean'),
  help: 'reject everything unchecked in this file, even if the workspace allows it',
};

export class Session {
  workspace = new Workspace('', '', [createBlankFile()]);
  path = '';
  /** @type {Position} */
  cursor = { line: 1, column: 1 };
  /** @type {State} */
  state = { name: 'checking' };
  /**
   * The latest report on this file. It is out of date unless the state is `checked`.
   * @type {Report | undefined}
   */
  report;
  /**
   * The open goals, as of `report`.
   * @type {Goal[]}
   */
  goals = [];
  workspaceCheck = new WorkspaceCheck(
    () => this.workspace.files,
    () => this.#emitEvent('workspaceCheck'),
  );
  navigation = new NavigationHistory();
  /**
   * The cause of the latest change.
   * @type {Cause}
   */
  cause = {};

  #events = new EventTarget();
  #checker = new RemoteChecker(
    () => this.workspace.files,
    () => this.#onCrash(),
  );
  #crashCount = 0;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  constructor() {
    this.#checker.start(); // it loads while the workspace is read
  }

  /**
   * @param {SessionEvent[]} events
   * @param {() => unknown} listener
   */
  on(events, listener) {
    for (const event of events) this.#events.addEventListener(event, () => listener());
  }

  /** @param {SessionEvent} event */
  #emitEvent(event) {
    this.#events.dispatchEvent(new Event(event));
  }

  get file() {
    return this.workspace.files.get(this.path) ?? { contents: '' };
  }

  /** The options of a check: those of the file, and the workspace's `allow`. */
  get options() {
    return { ...this.fileOptions, allow: [...this.workspace.allow] };
  }

  get fileOptions() {
    return getOptions(this.file);
  }

  /** @param {Options} options */
  set fileOptions(options) {
    this.workspace.changeFiles([[this.path, { contents: this.file.contents, options }]]);
  }

  /**
   * Whether `allowCode(code)` would make a warning of that code in the open file.
   * @param {string} code
   */
  canAllow(code) {
    const isNew = ALLOWABLE_CODES.includes(code) && !this.workspace.allow.includes(code);
    return isNew && !this.fileOptions.strict;
  }

  /** @param {string} code */
  allowCode(code) {
    this.workspace.setAllow([...this.workspace.allow, code]);
  }

  get language() {
    return languageOf(this.path, this.fileOptions);
  }

  /** Whether the file is one that a language reads as bytes. */
  get isBinary() {
    return isBinary(this.path);
  }

  /** The lint diagnostics of the open file's current text, if lint is enabled. */
  get lintDiagnostics() {
    const { workspaceCheck, path, report } = this;
    if (!workspaceCheck.lint || !workspaceCheck.isCurrent(path) || !report) return [];
    /** @param {Diagnostic} diagnostic */
    const getKey = ({ code, line, column }) => `${code} ${line} ${column}`;
    const reported = new Set(report.diagnostics.map(getKey));
    return (
      workspaceCheck.verdicts.get(path)?.diagnostics.filter((d) => !reported.has(getKey(d))) ?? []
    );
  }

  get diagnostics() {
    return [...(this.report?.diagnostics ?? []), ...this.lintDiagnostics];
  }

  /** @param {boolean} isOn */
  setLint(isOn) {
    this.workspaceCheck.lint = isOn;
    this.workspaceCheck.invalidateResults();
    this.check();
  }

  /**
   * The badge of the file at `path`, if it has been checked.
   * @param {string} path
   */
  getFileBadge(path) {
    const { workspaceCheck, report, state } = this;
    if (path === this.path && report && !workspaceCheck.lint) {
      return { ...getFileBadge(report, this.language), isStale: state.name !== 'checked' };
    }
    const badge = workspaceCheck.verdicts.get(path)?.badge;
    return badge && { ...badge, isStale: !workspaceCheck.isCurrent(path) };
  }

  /**
   * @param {Workspace} workspace
   * @param {string} [path] By default, the file that was last shown of that workspace.
   * @param {Position} [cursor] By default, where it was in that file.
   */
  showFile(workspace, path, cursor) {
    const isOther = workspace !== this.workspace;
    const location = isOther && !path ? loadLocation(workspace.id) : undefined;
    if (location && workspace.files.has(location.path)) ({ path, cursor } = location);
    this.workspace.listeners.delete(this.#onChange);
    this.workspace = workspace;
    workspace.listeners.add(this.#onChange);
    this.path = path && workspace.files.has(path) ? path : selectInitialFile(workspace.files);
    this.requestedCursor = cursor;
    this.report = undefined;
    if (isOther) {
      this.navigation = new NavigationHistory();
      this.workspaceCheck.lint = false;
      this.workspaceCheck.allow = workspace.allow;
      this.workspaceCheck.discardResults({ name: 'checking' });
      this.#emitEvent('workspace');
    }
    this.check();
    this.#emitEvent('open');
  }

  /** @param {Position} cursor */
  setCursor(cursor) {
    this.cursor = cursor;
    this.#emitEvent('cursor');
  }

  /** @param {Cause} cause */
  #onChange = (cause) => {
    const { moves } = (this.cause = cause);
    this.navigation.mapLocations((stop) => {
      const path = moves?.get(stop.path) ?? stop.path;
      return this.workspace.files.has(path) ? { ...stop, path } : undefined;
    });
    this.workspaceCheck.allow = this.workspace.allow;
    this.workspaceCheck.invalidateResults();
    const newPath = moves?.get(this.path);
    if (newPath || !this.workspace.files.has(this.path)) {
      this.#emitEvent('unlink');
      this.showFile(this.workspace, newPath, newPath ? this.cursor : undefined);
    } else this.check(DEBOUNCE_MS);
    this.#emitEvent('change');
  };

  /** @param {State} state */
  #setState(state) {
    clearTimeout(this.#timer);
    this.state = state;
    this.#emitEvent('state');
    // The workspace is checked after the open file, unless that check failed or was cancelled.
    if (state.name === 'checked' || state.name === 'unchecked') {
      this.#timer = setTimeout(() => this.workspaceCheck.check(this.path), WORKSPACE_DELAY_MS);
    } else if (state.name !== 'checking') this.workspaceCheck.discardResults({ name: 'cancelled' });
  }

  /** @param {number} [delay] */
  check(delay = 0) {
    this.#crashCount = 0;
    if (['cancelled', 'failed'].includes(this.workspaceCheck.state.name))
      this.workspaceCheck.invalidateResults();
    this.#setState({ name: 'checking' });
    if (delay > 0) this.#timer = setTimeout(this.#checkNow, delay);
    else this.#checkNow();
  }

  cancel() {
    this.report = undefined;
    this.#setState({ name: 'cancelled' });
    this.#checker.stop();
  }

  /** Immediate, so that the worker checks a file while the page lays it out. */
  #checkNow = coalesce(() => this.#checkFile(), { isImmediate: true });

  async #checkFile() {
    if (this.state.name !== 'checking') return;
    if (this.isBinary) {
      return this.#setState({
        name: 'unchecked',
        reason: 'A compiled file is checked where it is used',
      });
    }
    const { path, options, language } = this;
    const isCurrent = this.createFreshnessCheck();
    try {
      const report = await this.#checker.call('check', path, options);
      if (language) cacheOffline(MODULES[language.name]);
      const hasHoles = isCurrent() && report.diagnostics.some(isHole);
      const { goals } = hasHoles ? await this.#checker.call('goals', path) : { goals: [] };
      if (!isCurrent()) return;
      this.#crashCount = 0;
      this.goals = goals;
      this.report = report;
      this.#setState({ name: 'checked' });
    } catch (error) {
      if (!isCurrent() || error instanceof StoppedError || error instanceof WorkerCrashError)
        return;
      const reason = getErrorMessage(error);
      this.#checker.stop(); // whatever went wrong, the next check starts afresh
      this.#setFailure(reason + getOfflineHint(reason, `The ${language?.title} checker`));
    }
  }

  /** @param {string} reason */
  #setFailure(reason) {
    this.report = undefined;
    this.#setState({ name: 'failed', reason });
  }

  #onCrash() {
    if (++this.#crashCount >= MAX_CRASHES)
      return this.#setFailure('its worker keeps ending unexpectedly');
    this.#setState({ name: 'checking' });
    this.#checkNow();
  }

  /** Returns a predicate that is true while the open path and all files are unchanged. */
  createFreshnessCheck() {
    const [files, path] = [this.workspace.files, this.path];
    return () => files === this.workspace.files && path === this.path;
  }

  /**
   * Calls the checker. Rejects after a cancelled or failed check, so as not to restart it.
   * @type {RemoteChecker['call']}
   */
  query(method, ...args) {
    if (this.state.name === 'checking' || this.state.name === 'checked') {
      return this.#checker.call(method, ...args);
    }
    return Promise.reject(new StoppedError('the file has not been checked'));
  }
}

// The editor: displays the open file, writes edits to the workspace, and decorates the text.

import { insertBracket, startCompletion } from '@codemirror/autocomplete';
import { isolateHistory, redo, undo, undoDepth } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { search, searchKeymap } from '@codemirror/search';
import { EditorState, Transaction } from '@codemirror/state';
import {
  EditorView,
  closeHoverTooltips,
  highlightActiveLineGutter,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from '@codemirror/view';
import { isStandardPath } from '../../../wasm/loader/standard-library.js';
import { decode } from '../../../wasm/loader/text.js';
import { createButton, h } from '../../shared/dom.js';
import { createBaseExtensions } from '../../shared/editor/basics.js';
import { createCompletionExtension } from '../../shared/editor/completion.js';
import { applyFill, typedSinceFill } from '../../shared/editor/fill.js';
import { createHighlightExtension, rehighlight } from '../../shared/editor/highlight.js';
import { getOffset, getOffsets, getPosition } from '../../shared/editor/positions.js';
import { ownSymbols, getSymbols } from '../../shared/editor/symbols.js';
import { setDiagnostics, underlines } from '../../shared/editor/underlines.js';
import { getDisplayText } from '../../shared/expression.js';
import { formatCount } from '../../shared/verdicts.js';
import { runCommand, dismissNotice, showNotice } from '../widgets/notices.js';
import { createEditedFile, startEditLog } from '../workspace/edit-log.js';
import { getCompletions } from './completion.js';
import { createHoverExtension } from './hover.js';
import { JointEdits } from './joint-edits.js';
import { marks, setOutput, setStep, setTheorems } from './marks.js';
import { attachStyledShadow } from './shadow-root.js';
import { showStandardFile } from './standard-file.js';
import { trackOffset, trackedOffset } from './tracked-position.js';

/** @import { KeyBinding, ViewUpdate } from '@codemirror/view' */
/** @import { Diagnostic, Fix, NameInfo, Position, Range, Span } from '../../../wasm/types/index.js' */
/** @import { ViewContext } from '../../shared/context.js' */
/** @import { Session } from '../session/session.js' */
/** @import { JointEdit } from './joint-edits.js' */
/** @import { WorkspaceFile } from '../workspace/workspace.js' */

/**
 * The smallest single change from one text to another, so that the cursor and marks stay put.
 * @param {EditorState} state
 * @param {string} text
 */
function computeChange(state, text) {
  const [old, now] = [state.doc.toString(), text.replace(/\r\n?/g, '\n')];
  const shorter = Math.min(old.length, now.length);
  let [head, tail] = [0, 0];
  while (head < shorter && old[head] === now[head]) head++;
  while (tail < shorter - head && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  return { from: head, to: old.length - tail, insert: now.slice(head, now.length - tail) };
}

const READ_ONLY = 'the open file is not UTF-8 text';

const hasPanesBelow = () => Boolean(document.getElementById('panes')?.offsetParent);

/**
 * If panes lie below the editor, tooltips are confined to it, so that they do not cover the tabs.
 * @param {EditorView} view
 */
function getTooltipSpace({ dom }) {
  const { clientWidth, clientHeight } = document.documentElement;
  return hasPanesBelow()
    ? dom.getBoundingClientRect()
    : { top: 0, left: 0, right: clientWidth, bottom: clientHeight };
}

export class Editor {
  /**
   * Key bindings that other views add to the editor.
   * @type {KeyBinding[]}
   */
  keys = [];
  /**
   * The buttons that go with a name's declaration.
   * @type {(name: NameInfo) => HTMLElement | undefined}
   */
  createNameTools = () => undefined;
  /** @type {Required<ViewContext>} */
  context = {
    unfold: (...args) => this.#session.query('unfold', ...args),
    reveal: (span) => this.reveal(span),
    applyFix: (fix) => this.#applyFix(fix),
    createActions: (diagnostic) => this.#createActions(diagnostic),
  };

  #session;
  #view;
  /**
   * The file that the view shows.
   * @type {WorkspaceFile | undefined}
   */
  #file;
  #lineEnd = '\n';
  /**
   * Files that were shown before, with their selection and undo history.
   * @type {WeakMap<WorkspaceFile, EditorState>}
   */
  #states = new WeakMap();
  #jointEdits;

  /**
   * @param {Session} session
   * @param {HTMLElement} host
   */
  constructor(session, host) {
    this.#session = session;
    const root = attachStyledShadow(host);
    this.#view = new EditorView({ parent: root, root });
    this.#jointEdits = new JointEdits(session.workspace);
    this.keys.push(
      { key: 'Mod-z', run: () => this.undo(), preventDefault: true },
      { key: 'Mod-y', run: () => this.redo(), preventDefault: true },
      { key: 'Mod-Shift-z', run: () => this.redo(), preventDefault: true },
      { key: 'Alt-ArrowLeft', mac: 'Ctrl--', run: () => this.navigateHistory('back') },
      { key: 'Alt-ArrowRight', mac: 'Ctrl-Shift--', run: () => this.navigateHistory('forward') },
    );
    session.on(['workspace'], () => (this.#jointEdits = new JointEdits(session.workspace)));
    session.on(
      ['workspaceCheck'],
      () => session.workspaceCheck.lint && this.#drawLintDiagnostics(),
    );
    session.on(['open'], () => this.#showOpenFile());
    session.on(['change'], () => this.#applyExternalChange());
    session.on(['state'], () => {
      const isStale = session.state.name === 'checking';
      this.#view.dom.toggleAttribute('data-stale', isStale);
      if (!isStale) this.#drawReport();
    });
  }

  /**
   * @param {string} text
   * @param {boolean} isBinary
   * @param {boolean} isReadOnly
   */
  #createState(text, isBinary, isReadOnly) {
    const session = this.#session;
    const size = formatCount(session.file.contents.length, 'byte');
    return EditorState.create({
      doc: isBinary ? '' : text,
      extensions: [
        keymap.of(this.keys),
        createCompletionExtension((context) => getCompletions(session, context), getDisplayText),
        createHoverExtension(session, this.context, (name) => this.createNameTools(name)),
        tooltips({ tooltipSpace: getTooltipSpace }),
        createBaseExtensions('Source text', () => session.language?.name),
        typedSinceFill,
        trackedOffset,
        ownSymbols.compute(['selection'], () => session.language?.symbols ?? {}),
        lineNumbers(),
        highlightActiveLineGutter(),
        marks,
        underlines,
        // The first tokens would come just before the report, which asks for them again.
        createHighlightExtension(async (lines) =>
          session.report ? session.query('tokens', session.path, lines) : undefined,
        ),
        bracketMatching(),
        search({ top: true }),
        keymap.of(searchKeymap),
        EditorView.lineWrapping,
        EditorState.readOnly.of(isReadOnly),
        // `readOnly` alone does not stop a dispatched change, such as a clicked completion.
        EditorState.changeFilter.of(() => !isReadOnly),
        placeholder(
          isBinary ? `A binary file of ${size}.` : 'Write here. \\to gives →, \\forall gives ∀.',
        ),
        // Dropped files are opened by the page, not pasted into the text.
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        EditorView.updateListener.of((update) => this.#onUpdate(update)),
      ],
    });
  }

  /** Records the open file as displayed, and returns its decoded text. */
  #readFile() {
    this.#file = this.#session.file;
    const { text, encoding } = decode(this.#file.contents);
    this.#lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
    const isBinary = encoding === 'binary' || this.#session.isBinary;
    return { text, isBinary, isReadOnly: isBinary || !encoding.startsWith('utf-') };
  }

  /** Restores or creates the editor state of the open file. */
  #loadState() {
    if (this.#file) this.#states.set(this.#file, this.#view.state);
    const { text, isBinary, isReadOnly } = this.#readFile();
    const known = this.#states.get(this.#session.file);
    const state =
      known && !known.readOnly && !isReadOnly
        ? known
        : this.#createState(text, isBinary, isReadOnly);
    this.#view.setState(state);
    startEditLog(this.#session.file, text, state.doc, this.#lineEnd);
  }

  #showOpenFile() {
    this.#loadState();
    this.#drawReport();
    const { doc, selection } = this.#view.state;
    this.moveTo(this.#session.requestedCursor ?? getPosition(doc, selection.main.head), 'center');
  }

  /** Shows another version of the file, with the cursor where it was on the screen. */
  #reloadState() {
    const view = this.#view;
    const { cursor } = this.#session;
    const { top } = view.lineBlockAt(view.state.selection.main.head);
    const height = top + view.documentTop - view.scrollDOM.getBoundingClientRect().top;
    const yMargin = Math.min(Math.max(height, 0), view.scrollDOM.clientHeight - 40);
    this.#loadState();
    const anchor = getOffset(view.state.doc, cursor);
    const effects = EditorView.scrollIntoView(anchor, { y: 'start', yMargin });
    view.dispatch({ selection: { anchor }, effects });
  }

  /** Shows a change that was made elsewhere, as in another tab. */
  #applyExternalChange() {
    if (this.#file === this.#session.file) return;
    if (this.#session.cause.isJoint) return this.#reloadState();
    const { text, isBinary, isReadOnly } = this.#readFile();
    const { state } = this.#view;
    if (isReadOnly || state.readOnly) {
      return this.#view.setState(this.#createState(text, isBinary, isReadOnly));
    }
    this.#view.dispatch({
      changes: computeChange(state, text),
      annotations: [Transaction.remote.of(true), Transaction.addToHistory.of(false)],
    });
    startEditLog(this.#session.file, text, this.#view.state.doc, this.#lineEnd);
  }

  /** @param {ViewUpdate} update */
  #onUpdate({ docChanged, selectionSet, changes, startState, state, transactions }) {
    const session = this.#session;
    if (docChanged) {
      session.navigation.mapLocations((stop) => {
        if (stop.path !== session.path) return stop;
        return {
          ...stop,
          ...getPosition(state.doc, changes.mapPos(getOffset(startState.doc, stop))),
        };
      });
    }
    if (docChanged && !transactions.some((item) => item.annotation(Transaction.remote))) {
      this.#file = createEditedFile(session.file, { startState, state, changes }, this.#lineEnd);
      session.workspace.changeFiles([[session.path, this.#file]]);
    }
    if (docChanged || selectionSet)
      session.setCursor(getPosition(state.doc, state.selection.main.head));
  }

  #createUnderlineEffect() {
    const { diagnostics, path } = this.#session;
    return setDiagnostics.of(diagnostics.filter((item) => item.path === path));
  }

  #drawLintDiagnostics() {
    const { state, lintDiagnostics } = this.#session;
    if (state.name !== 'checked' || lintDiagnostics.length === 0) return;
    this.#view.dispatch({ effects: this.#createUnderlineEffect() });
  }

  #drawReport() {
    const { report } = this.#session;
    this.#view.dispatch({
      effects: [
        this.#createUnderlineEffect(),
        setTheorems.of(report?.theorems ?? []),
        setOutput.of(report?.output ?? []),
        rehighlight.of(null),
      ],
    });
  }

  /** @param {Range | null} range */
  markStep(range) {
    this.#view.dispatch({ effects: setStep.of(range) });
  }

  get isReadOnly() {
    return this.#view.state.readOnly;
  }

  get symbols() {
    return getSymbols(this.#view.state);
  }

  focus() {
    this.#view.focus();
  }

  /** Skips touch screens, where focus opens a keyboard that covers the text. */
  focusUnlessTouch() {
    if (!matchMedia('(pointer: coarse)').matches) this.focus();
  }

  /**
   * @param {Position} position
   * @param {'nearest' | 'center'} [y]
   */
  moveTo(position, y = 'nearest') {
    const anchor = getOffset(this.#view.state.doc, position);
    const effects = EditorView.scrollIntoView(anchor, { y, yMargin: 40 });
    this.#view.dispatch({ selection: { anchor }, effects });
  }

  get #currentLocation() {
    const { path, cursor } = this.#session;
    return { path, ...cursor };
  }

  /**
   * @param {string} path
   * @param {Position} [position] By default, where the cursor last was in that file.
   */
  #goToLocation(path, position) {
    const session = this.#session;
    const cursor = position && { line: position.line, column: position.column };
    if (path !== session.path) session.showFile(session.workspace, path, cursor);
    else if (cursor) this.moveTo(cursor, 'center');
    this.focusUnlessTouch();
  }

  /** @param {string} path */
  openFile(path) {
    if (path !== this.#session.path) this.#session.navigation.pushLocation(this.#currentLocation);
    this.#goToLocation(path);
  }

  /** @param {Position & Pick<Span, 'path'>} location */
  reveal(location) {
    const { workspace, navigation, path, cursor } = this.#session;
    if (isStandardPath(location.path))
      return runCommand(`${location.path} cannot be shown`, () => showStandardFile(location));
    if (!workspace.files.has(location.path))
      return showNotice(`${location.path} is not in this workspace.`);
    if (location.path !== path || location.line !== cursor.line)
      navigation.pushLocation(this.#currentLocation);
    this.#goToLocation(location.path, location);
  }

  /** @param {'back' | 'forward'} direction Along the places that jumps have left. */
  navigateHistory(direction) {
    const target = this.#session.navigation.popLocation(direction, this.#currentLocation);
    if (target) this.#goToLocation(target.path, target);
    return true;
  }

  closeTooltips() {
    this.#view.dispatch({ effects: closeHoverTooltips });
  }

  complete() {
    this.focus();
    if (hasPanesBelow()) {
      // The editor is short there, and the list needs its full height.
      const { head } = this.#view.state.selection.main;
      this.#view.dispatch({ effects: EditorView.scrollIntoView(head, { y: 'start' }) });
    }
    startCompletion(this.#view);
  }

  /** @param {string} text Typed at the cursor. */
  insert(text) {
    const { state } = this.#view;
    if (!state.readOnly)
      this.#view.dispatch(insertBracket(state, text) ?? state.replaceSelection(text));
    this.focus();
  }

  /**
   * @param {AbortSignal} signal
   * @param {Parameters<typeof applyFill>[2]} fill
   */
  fillIn(signal, fill) {
    const session = this.#session;
    const check = async () =>
      (await session.query('check', session.path, session.options)).theorems;
    return applyFill(this.#view, signal, fill, check);
  }

  /** @param {Position} position `trackedPosition` follows it through later edits. */
  trackPosition(position) {
    this.#view.dispatch({ effects: trackOffset.of(getOffset(this.#view.state.doc, position)) });
  }

  /** Undefined once the text around the position has been deleted. */
  get trackedPosition() {
    const { state } = this.#view;
    const offset = state.field(trackedOffset);
    return offset === null ? undefined : getPosition(state.doc, offset);
  }

  undo() {
    const isFirst = undoDepth(this.#view.state) === 0;
    const edit = isFirst && this.#jointEdits.findUndoableEdit(this.#session.path);
    return edit ? this.#reverseEdit(edit) : undo(this.#view);
  }

  redo() {
    const edit = this.#jointEdits.findRedoableEdit(this.#session.path);
    return edit ? this.#reverseEdit(edit) : redo(this.#view);
  }

  /** @param {JointEdit} edit */
  #reverseEdit(edit) {
    dismissNotice('joint edit');
    runCommand(`This cannot be ${edit.isUndone ? 'redone' : 'undone'}`, () =>
      this.#jointEdits.reverse(edit),
    );
    return true;
  }

  /**
   * Edits several files as one step.
   * @param {Fix} fix
   * @returns {() => unknown} Undoes it.
   */
  applyJointly(fix) {
    const edit = this.#jointEdits.apply(fix);
    return () => edit.isUndone || this.#reverseEdit(edit);
  }

  /** @param {string} text Replaces the whole text, as one step that can be undone. */
  setText(text) {
    if (this.isReadOnly) return showNotice(`Nothing was changed: ${READ_ONLY}.`);
    const changes = computeChange(this.#view.state, text);
    if (changes.from === changes.to && !changes.insert) return;
    this.#view.dispatch({ changes, annotations: isolateHistory.of('full') });
  }

  /** @param {Fix} fix */
  #applyFix(fix) {
    if (this.isReadOnly) return showNotice(`Nothing was changed: ${READ_ONLY}.`);
    const { path, state } = this.#session;
    if (state.name !== 'checked')
      return showNotice('The text has changed since this fix was offered.');
    if (fix.edits.every((edit) => edit.path === path)) {
      const { doc } = this.#view.state;
      const changes = fix.edits.map((edit) => ({ ...getOffsets(doc, edit), insert: edit.text }));
      this.#view.dispatch({ changes, annotations: isolateHistory.of('full') });
    } else runCommand('The fix cannot be made', () => this.#applyFixToOtherFiles(fix));
    this.focusUnlessTouch();
  }

  /** @param {Fix} fix */
  #applyFixToOtherFiles(fix) {
    const { path } = this.#session;
    const editedPaths = new Set(fix.edits.map((edit) => edit.path));
    // An empty edit makes the open file part of the joint edit, so that Ctrl+Z there undoes it.
    const emptyEdit = { path, line: 1, column: 1, endLine: 1, endColumn: 1, text: '' };
    const edits = editedPaths.has(path) ? fix.edits : [...fix.edits, emptyEdit];
    const undoFix = this.applyJointly({ ...fix, edits });
    showNotice(`Changed ${[...editedPaths].join(', ')}.`, {
      topic: 'joint edit',
      action: ['Undo', undoFix],
    });
  }

  /** @param {Diagnostic} diagnostic */
  #createActions({ code, severity }) {
    const session = this.#session;
    if (severity !== 'error' || !session.canAllow(code)) return [];
    const allowCode = () => {
      this.closeTooltips();
      if (session.canAllow(code)) session.allowCode(code);
      showNotice(`${code} is now a warning in this workspace. Options can make it an error again.`);
      this.focusUnlessTouch();
    };
    return [createButton(['Allow ', h('code', {}, code), ' in this workspace'], allowCode)];
  }
}

// The toolbar: navigation buttons, the file's name and options, and its language's commands.

import { ALLOWABLE_CODES } from '../../../wasm/loader/allow.js';
import { languages } from '../../../wasm/loader/languages.js';
import { createButton, setChildren, h } from '../../shared/dom.js';
import { STRICT } from '../session/session.js';
import { openDialog } from '../widgets/dialogs.js';
import { runCommand } from '../widgets/notices.js';
import { getElement, createIconButton } from '../widgets/controls.js';
import { getDisplayPath } from '../workspace/paths.js';
import { downloadCertificate } from './certificate.js';
import { showPane } from './layout.js';

/** @import { LanguageOption } from '../../../wasm/types/index.js' */
/** @import { Page } from './page.js' */
/** @import { Session } from '../session/session.js' */

/**
 * @param {Session} session
 * @param {string} name
 * @param {LanguageOption} option
 */
function createOptionView(session, name, { type, choices, help }) {
  const value = session.fileOptions[name];
  const values = ['', ...(choices ?? [])].map((choice) =>
    h('option', { value: choice, selected: choice === value }, choice || 'default'),
  );
  const input = choices
    ? h('select', {}, values)
    : h('input', type === 'boolean' ? { type: 'checkbox', checked: Boolean(value) } : { value });
  input.addEventListener('change', () => {
    const { [name]: old, ...others } = session.fileOptions;
    const now = 'checked' in input && type === 'boolean' ? input.checked : input.value;
    session.fileOptions = now ? { ...others, [name]: now } : others;
  });
  const label = [h('code', {}, name), input];
  return h(
    'div',
    'option',
    h('label', {}, type === 'boolean' ? label.reverse() : label),
    h('small', {}, help),
  );
}

/**
 * A checkbox for each code that the workspace can allow.
 * @param {Session} session
 */
function createAllowView({ workspace }) {
  const checkboxes = ALLOWABLE_CODES.map((code) => {
    const input = h('input', { type: 'checkbox', checked: workspace.allow.includes(code) });
    input.addEventListener('change', () => {
      const otherCodes = workspace.allow.filter((other) => other !== code);
      workspace.setAllow(input.checked ? [...otherCodes, code] : otherCodes);
    });
    return h('label', {}, input, h('code', {}, code));
  });
  return h(
    'fieldset',
    'option allow',
    h('legend', {}, 'Allow in the whole workspace'),
    h(
      'small',
      {},
      'Each of these codes stands for something unchecked. An allowed one is a warning, and theorems that depend on it are marked ✓*.',
    ),
    h('div', {}, checkboxes),
  );
}

/**
 * A file of no language is offered the options that would give it one.
 * @param {Session} session
 */
function showOptions(session) {
  const own = session.language
    ? Object.entries(session.language.options ?? {})
    : languages.flatMap(({ options = {} }) => Object.entries(options)).filter(([, o]) => o.selects);
  const views = own.map(([name, option]) => createOptionView(session, name, option));
  openDialog(
    `Options for ${session.path}`,
    'narrow',
    views,
    createOptionView(session, 'strict', STRICT),
    createAllowView(session),
  );
}

/** @param {Page} page */
export function showSymbols({ editor }) {
  const named = h('p', 'pg-muted', 'In the editor, type a backslash and the name under a symbol.');
  const { symbols } = editor;
  const keys = [...Map.groupBy(symbols.keys(), (name) => symbols.get(name) ?? '')].map(
    ([symbol, [name]]) =>
      createButton(
        [h('b', {}, symbol), h('small', {}, name)],
        () => (dialog.close(), editor.insert(symbol)),
        {
          class: 'quiet',
        },
      ),
  );
  const dialog = openDialog('Symbols', 'wide', named, h('div', 'symbols', keys));
}

/**
 * @param {Page} page
 * @param {boolean} ascii
 */
const formatFile = ({ session, editor }, ascii) =>
  runCommand('The file was left as it is', async () => {
    const isCurrent = session.createFreshnessCheck();
    const { bytes, diagnostics } = await session.query('format', session.path, { ascii });
    const error = diagnostics.find(({ severity }) => severity === 'error');
    if (!bytes)
      throw new Error(error ? `line ${error.line}: ${error.message}` : 'it is unreadable');
    if (!isCurrent()) throw new Error('it changed meanwhile');
    editor.setText(new TextDecoder().decode(bytes));
  });

/** @param {Session} session */
function toggleLint(session) {
  session.setLint(!session.workspaceCheck.lint);
  if (session.workspaceCheck.lint) showPane('problems');
}

/**
 * @param {Page} page
 * @param {() => void} run
 * @param {HTMLElement} filler
 */
export function mountToolbar(page, run, filler) {
  const { session, editor } = page;
  /** @type {(label: string, click: () => unknown, title: string) => HTMLElement} */
  const createToolButton = (label, click, title) =>
    createButton(label, click, { class: 'quiet', title });
  const path = h('h2', { id: 'path' });
  const inForce = h('span', { id: 'options-in-force' });
  const formatters = [
    createToolButton('Format', () => formatFile(page, false), 'Lay the file out'),
    createToolButton(
      'To ASCII',
      () => formatFile(page, true),
      'Lay the file out, with ASCII symbols',
    ),
  ];
  const runner = createButton('Run', run, {
    class: 'pg-button primary',
    title: 'Run (Ctrl+Enter)',
  });
  const back = createIconButton('back', 'Go back', () => editor.navigateHistory('back'), {
    title: 'Go back (Alt+←)',
  });
  const forward = createIconButton(
    'forward',
    'Go forward',
    () => editor.navigateHistory('forward'),
    {
      title: 'Go forward (Alt+→)',
    },
  );
  const lint = createToolButton(
    'Lint',
    () => toggleLint(session),
    'Point out what is not needed, in all files',
  );
  const certificate = createToolButton(
    'Certificate',
    () => downloadCertificate(page),
    'Download a Metamath database that confirms this file',
  );
  setChildren(
    getElement('toolbar'),
    back,
    forward,
    path,
    inForce,
    formatters,
    lint,
    certificate,
    createButton('Symbols', () => showSymbols(page), {
      id: 'symbols',
      class: 'quiet',
      title: 'Insert a symbol',
    }),
    createToolButton('Options', () => showOptions(session), 'How this file is checked'),
    runner,
    filler,
  );

  session.on(['cursor', 'change'], () => {
    back.disabled = session.navigation.back.length === 0;
    forward.disabled = session.navigation.forward.length === 0;
  });
  session.on(['workspaceCheck'], () => (lint.ariaPressed = String(session.workspaceCheck.lint)));

  session.on(['open', 'change'], () => {
    const can = session.language?.can ?? [];
    path.title = session.path;
    const title = getDisplayPath(session.path);
    // In a dump, the namespace and the page say all.
    path.textContent = title === session.path ? title : title.split('/').slice(-2).join('/');
    lint.hidden = !session.language;
    const { fileOptions, workspace } = session;
    const labels = Object.entries(fileOptions).map(([name, value]) =>
      value === true ? name : value,
    );
    if (workspace.allow.length > 0 && !fileOptions.strict) {
      const [firstCode, ...otherCodes] = workspace.allow;
      labels.push(`allow ${otherCodes.length > 0 ? `${workspace.allow.length} codes` : firstCode}`);
    }
    inForce.textContent = labels.join(', ');
    const [formatter, asciiFormatter] = formatters;
    formatter.hidden = !can.includes('format');
    asciiFormatter.hidden = formatter.hidden || session.language?.name !== 'logic';
    certificate.hidden = !can.includes('convert');
    runner.hidden = !can.includes('run');
  });
}

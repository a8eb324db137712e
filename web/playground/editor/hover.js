// Tooltips with a diagnostic or a name's declaration, and their key bindings.

import {
  EditorView,
  activateHover,
  closeHoverTooltips,
  hoverTooltip,
  keymap,
} from '@codemirror/view';
import { buildDiagnosticView } from '../../shared/diagnostic.js';
import { h } from '../../shared/dom.js';
import { findFixAtCursor, createProblemKey } from '../../shared/editor/keys.js';
import { getOffsets, getPosition } from '../../shared/editor/positions.js';
import { findDiagnostics } from '../../shared/editor/underlines.js';
import { createNameView } from '../../shared/inspection.js';

/** @import { NameInfo } from '../../../wasm/types/index.js' */
/** @import { ViewContext } from '../../shared/context.js' */
/** @import { Session } from '../session/session.js' */

const MAX_TOOLTIP_DIAGNOSTICS = 3;

/**
 * @param {Session} session
 * @param {EditorView} view
 * @param {number} offset
 */
async function inspectName(session, view, offset) {
  const isCurrent = session.createFreshnessCheck();
  const position = getPosition(view.state.doc, offset);
  const inspection = await session.query('inspect', session.path, position).catch(() => null);
  return (isCurrent() && inspection?.name) || undefined;
}

/**
 * @param {{ from: number, to: number }} range
 * @param {(HTMLElement | undefined)[]} views
 */
const createTooltip = ({ from, to }, views) => ({
  pos: from,
  end: to,
  create: () => ({ dom: h('div', 'explanation', views) }),
});

/** @type {(view: EditorView, offset: number) => void} */
function showTooltip(view, offset) {
  view.dispatch({ effects: closeHoverTooltips });
  activateHover(view, offset, 1, { until: ({ selection }) => Boolean(selection) });
}

/**
 * @param {Session} session
 * @param {Required<ViewContext>} context
 * @param {(name: NameInfo) => HTMLElement | undefined} createTools
 */
export function createHoverExtension(session, context, createTools) {
  /** @type {(view: EditorView, offset: number) => boolean} */
  function goToDeclaration(view, offset) {
    inspectName(session, view, offset).then(
      (name) => name?.declaredAt && context.reveal(name.declaredAt),
    );
    return true;
  }

  /** @param {EditorView} view */
  function applyFixAtCursor({ state }) {
    const fix = findFixAtCursor(state);
    if (fix) context.applyFix(fix);
    return Boolean(fix);
  }

  return [
    hoverTooltip(
      async (view, offset, side) => {
        const problems = findDiagnostics(view.state, offset).slice(0, MAX_TOOLTIP_DIAGNOSTICS);
        const views = problems.map(({ diagnostic }) => buildDiagnosticView(diagnostic, context));
        if (problems.length > 0) return createTooltip(problems[0], views);
        const name = await inspectName(session, view, side < 0 ? Math.max(0, offset - 1) : offset);
        return name
          ? createTooltip(getOffsets(view.state.doc, name.span), [
              createNameView(name, context),
              createTools(name),
            ])
          : null;
      },
      { hideOnChange: true },
    ),
    keymap.of([
      createProblemKey(showTooltip),
      { key: 'F12', run: (view) => goToDeclaration(view, view.state.selection.main.head) },
      { key: 'Mod-.', run: applyFixAtCursor },
      { key: 'Escape', run: (view) => (view.dispatch({ effects: closeHoverTooltips }), false) },
    ]),
    EditorView.domEventHandlers({
      mousedown(event, view) {
        const offset = (event.ctrlKey || event.metaKey) && view.posAtCoords(event);
        return typeof offset === 'number' && event.button === 0 && goToDeclaration(view, offset);
      },
    }),
  ];
}

// What every static page loads. The checker and the views of formulas come only on demand.

import { getBrowserError } from '../../shared/browsers.js';
import { setChildren, h } from '../../shared/dom.js';
import * as data from './data.js';
import { addSearch } from './search.js';

/** @import { Views } from './tables.js' */

const { file, moved } = document.body.dataset;

/** @returns {Promise<Views>} */
async function loadViews() {
  const reason = getBrowserError();
  if (reason) throw new Error(reason);
  return data.loadScript('proofglass/tables.js');
}

/** @param {HTMLDetailsElement} details */
async function showTable(details) {
  if (details.querySelector('.pg-table-body:not(.pg-failed)')) return;
  details.querySelector('.pg-failed')?.remove();
  const body = details.appendChild(
    h('div', 'pg-table-body', h('p', 'pg-muted', 'Making the table…')),
  );
  try {
    setChildren(body, await (await loadViews()).createTable(details, JSON.parse(file ?? ''), data));
  } catch (error) {
    body.classList.add('pg-failed');
    setChildren(
      body,
      h('p', { role: 'alert' }, `No table: ${/** @type {Error} */ (error).message}`),
    );
  }
}

/** @param {Event} event */
function onToggle({ target }) {
  if (target instanceof HTMLDetailsElement && target.matches('.pg-table[open]')) showTable(target);
}

function openTarget() {
  const target = document.getElementById(location.hash.slice(1));
  if (target instanceof HTMLDetailsElement) target.open = true;
  // The place is in a later part of the file.
  if (target instanceof HTMLAnchorElement && target.matches('.pg-moved a'))
    location.replace(target.href);
}

if (moved) location.replace(moved + location.hash);
addEventListener('toggle', onToggle, true);
addEventListener('hashchange', openTarget);
openTarget();
// A long page can be clicked before this script runs.
document
  .querySelectorAll('details.pg-table[open]')
  .forEach((item) => showTable(/** @type {HTMLDetailsElement} */ (item)));

const search = document.getElementById('search');
if (search?.dataset.names) addSearch(search);

/** @type {NodeListOf<HTMLElement>} */
const diagnostics = document.querySelectorAll('[data-diagnostic]');
if (diagnostics.length > 0) {
  // Without the views, the diagnostics stay as the page has them.
  loadViews().then(
    (views) => diagnostics.forEach(views.redrawDiagnostic),
    () => {},
  );
}

// Times the playground from opening set_mm's zip to the verdict. It is timed within the page, since
// handing over a file and polling for a text would add Playwright's own delays.

import fs from 'node:fs';
import path from 'node:path';
import { createZip } from '../playground/zip-support.js';
import { ROOT } from '../support/project.js';
import { SET_MM, readReal } from './measure.js';

/** A quick visitor takes this many milliseconds to pick a file. They are not counted. */
const TIME_TO_CHOOSE = 500;

/** Writes the zip, compressed as usual, and gives its path. */
export async function createSetMmZip() {
  const zip = path.join(ROOT, 'build/set_mm.zip');
  const files = Object.fromEntries(SET_MM.map((name) => [name, readReal(`jhilbert/${name}`)]));
  fs.writeFileSync(zip, await createZip(files));
  return zip;
}

/** Runs in the page. The time ends when the frame that shows the verdict has been drawn. */
function startWatch() {
  let start;
  // The file input is in no document, so its events reach no other listener.
  const { click } = HTMLInputElement.prototype;
  HTMLInputElement.prototype.click = function () {
    this.addEventListener('input', () => (start = performance.now()));
    click.call(this);
  };
  const verdict = document.getElementById('verdict');
  window.opening = new Promise((resolve, reject) => {
    new MutationObserver(() => {
      const { status } = document.documentElement.dataset;
      if (status === 'error') reject(new Error(verdict.textContent));
      if (status !== 'ok' || !/\d,\d{3} theorems proved/.test(verdict.textContent)) return;
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    }).observe(verdict, { childList: true, subtree: true });
  });
}

/** Milliseconds, for a page that shows the playground. */
export async function measureVerdictTime(page, zip) {
  await page.evaluate(startWatch);
  const chooser = page.waitForEvent('filechooser');
  await page.getByRole('button', { name: 'Open files or a zip' }).click();
  await page.waitForTimeout(TIME_TO_CHOOSE);
  await (await chooser).setFiles(zip);
  return page.evaluate(() => window.opening);
}

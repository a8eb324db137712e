// What the playground's suites share: the built site at a sub-path, and ways to use it.

import fs from 'node:fs';
import path from 'node:path';
import { encodeShare } from '../../web/playground/workspace/share.js';
import { setUpBrowser, openPage, startSiteServer } from '../support/browser.js';
import { ROOT, extractCursor } from '../support/project.js';
import { COMPLETIONS, waitForValue, waitUntil, waitForTexts } from '../support/waiting.js';

export { waitUntil };

export const SITE = path.join(ROOT, 'dist/site');

export const PHONE = { viewport: { width: 375, height: 700 }, isMobile: true, hasTouch: true };

/** A header reaches the workers too, which the page's own policy does not. */
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

export const LOGIC = `kind (formula)
kind (variable)
var (formula p q)
var (variable x)
term (formula (→ formula formula))
term (formula (¬ formula))
term (formula (∀ variable formula))
term (formula (= variable variable))
def ((∨ p q) ((¬ p) → q))
def ((either p q) (p ∨ q))
def ((⊤) (∀ x (x = x)))
stmt (weakening () () (p → (q → p)))
stmt (modus-ponens () (p (p → q)) q)
stmt (unused () () (p → p))
`;

/** Two files: the given theorems from line 3 on, and the interface above. */
export const createProofFiles = (theorems) => ({
  'main.jh': `import (LOGIC logic () ())\nvar (formula p q) var (variable x)\n${theorems}\n`,
  'logic.jhi': LOGIC,
});

export const WEAKEN = 'thm (weaken () ((fact p)) (q → p) (fact p q weakening modus-ponens))';

/** Four files: `use.jh` takes as given what `createProofFiles.jh` proves from the axioms. */
export const LIBRARY = {
  'use.jh': `import (LOGIC logic () ())
import (LEMMAS lemmas (LOGIC) ())
var (formula p q)
thm (twice () ((fact p)) (q → (q → p)) (fact q weaken q weaken))
`,
  'proofs.jh': `import (LOGIC logic () ())
var (formula p q)
${WEAKEN}
export (LEMMAS lemmas (LOGIC) ())
`,
  'lemmas.jhi': 'param (LOGIC logic () ())\nvar (formula p q)\nstmt (weaken () (p) (q → p))\n',
  'logic.jhi': LOGIC,
};

export const waitForText = (page, selector, expected) =>
  waitForTexts(page.locator(selector), expected);

export const waitForStatus = (page, value) => page.waitForSelector(`html[data-status=${value}]`);
export const waitForSave = (page) =>
  page.waitForSelector('#saved[data-state=saved]', { state: 'attached' });

export const clickButton = (scope, name) =>
  scope.getByRole('button', { name, exact: true }).click();

export const listFileNames = (page) =>
  page.locator('#files .row').evaluateAll((rows) => rows.map((row) => row.title));

export const waitForFiles = (page, names) => waitForValue(() => listFileNames(page), names);

export const getEditorText = async (page) =>
  (await page.locator('.cm-line').allTextContents()).join('\n');

export const waitForEditorText = (page, expected) =>
  waitForValue(() => getEditorText(page), expected);

/** The first name in the editor that has this text. */
export const locateName = (page, text) =>
  page.locator('.cm-content').getByText(text, { exact: true }).first();

/** The editor forgets a resting pointer if it draws the text under it anew, so this tries again. */
export const hoverUntilTooltip = (target) =>
  waitUntil(async () => {
    await target.page().mouse.move(0, 0);
    await target.hover();
    await target.page().locator('.explanation').waitFor({ timeout: 5000 });
  });

/** From its next message on, the worker is busy for ever. */
export const blockWorker = (worker) =>
  worker.evaluate(() => {
    const get = () => {
      for (;;);
    };
    Object.defineProperty(MessageEvent.prototype, 'data', { get });
  });

export const openFile = (page, path) => page.locator(`#files .row[title="${path}"]`).click();

export async function pickFiles(page, files, button = 'Open files or a zip') {
  const chooser = page.waitForEvent('filechooser');
  await clickButton(page, button);
  await (await chooser).setFiles(files);
}

export const OPTIONS = `${COMPLETIONS} .cm-completionLabel`;

export async function typeAtEnd(page, text) {
  await page.locator('.cm-content').click();
  await page.keyboard.press('Control+End');
  await page.keyboard.type(text);
}

/** Opens another tab of the same profile, on the workspace that `page` showed last. */
export async function openSecondTab(page) {
  await waitForSave(page);
  const tab = await page.context().newPage();
  await tab.goto(page.server.url);
  await tab.waitForSelector('html:not([data-status=checking])');
  return tab;
}

/** Clicks "Download as zip", and returns the zip as an argument for `pickFiles`. */
export async function downloadZip(page) {
  const download = page.waitForEvent('download');
  await clickButton(page, 'Download as zip');
  const buffer = fs.readFileSync(await (await download).path());
  return { name: 'download.zip', mimeType: 'application/zip', buffer };
}

export async function createWorkspace(page, name) {
  await page.locator('#workspaces').click();
  await clickButton(page, 'New workspace');
  await submitName(page, name);
  await waitForText(page, '#workspace-name', name);
}

export const readSample = (name) =>
  fs.readFileSync(new URL(`samples/${name}`, import.meta.url), 'utf8');

/** Answers the dialog that asks for a name. */
export async function submitName(page, name) {
  await page.getByLabel('Name', { exact: true }).fill(name);
  await page.keyboard.press('Enter');
}

/** The fragment that opens the files, at the first of them. ‸ in it marks the cursor. */
export function createShareLink(files) {
  const [[first, waitForBadges], ...others] = Object.entries(files);
  const [text, cursor] = waitForBadges.includes?.('‸')
    ? extractCursor(waitForBadges)
    : [waitForBadges];
  const all = [[first, text], ...others].map(([name, contents]) => [name, { contents }]);
  return encodeShare({ name: 'Test', path: first, cursor, files: new Map(all) });
}

/** Returns the function that opens the playground, in one browser for the whole suite. */
export function setUpPlayground() {
  const getBrowser = setUpBrowser();

  /** The service worker is left out unless asked for, as it makes each visit slower. */
  return async function visitPage(test, options = {}) {
    const {
      files,
      hash = '',
      directory = SITE,
      intercept,
      prepare,
      context,
      wait = true,
    } = options;
    const headers = { 'content-security-policy': POLICY };
    const server = await startSiteServer(directory, {
      base: '/some/sub-path/',
      headers,
      intercept,
    });
    test.after(() => server.close());
    const viewport = { width: 1400, height: 900 };
    const browser = await getBrowser();
    const page = await openPage(test, browser, { viewport, serviceWorkers: 'block', ...context });
    page.server = server;
    await prepare?.(page);
    await page.goto(server.url + (files ? await createShareLink(files) : hash));
    if (wait) await page.waitForSelector('html:not([data-status=checking])');
    // The notice about the link would go by itself, at some moment in the test.
    if (files) await page.locator('.notice').evaluateAll((all) => all.forEach((n) => n.remove()));
    return page;
  };
}

/** Puts the cursor on the name of a declaration, through the outline's filter. */
export async function goToOutlineItem(page, name) {
  await page.locator('#outline:not([data-stale]) .row').first().waitFor();
  await page.getByLabel('Filter names').fill(name);
  await page.locator(`#outline .row[title="${name}"]`).click();
  await page.locator('#proof:not([data-stale]) h2').filter({ hasText: name }).waitFor();
}

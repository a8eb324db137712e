import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createChecker, languages } from '../../wasm/node.js';
import { createTemplate } from '../../web/playground/workspace/templates.js';
import {
  LIBRARY,
  LOGIC,
  OPTIONS,
  WEAKEN,
  submitName,
  waitForEditorText,
  locateName,
  openFile,
  setUpPlayground,
  hoverUntilTooltip,
  clickButton,
  createProofFiles,
  waitForText,
  waitForStatus,
  typeAtEnd,
} from './support.js';

const visitPage = setUpPlayground();

test('hovering shows a declaration, and F12 or Ctrl+click goes to it in its file', async (t) => {
  const page = await visitPage(t, { files: createProofFiles(WEAKEN.replace('modus-', 'modus‸-')) });
  await page.keyboard.press('F12');
  await waitForText(page, '#path', 'logic.jhi');
  await waitForText(page, '#status .place', 'JHilbert · 13:7');
  await clickButton(page, 'main.jh');
  await waitForStatus(page, 'ok');
  const name = locateName(page, 'weakening');
  await hoverUntilTooltip(name);
  await waitForText(page, '.explanation pre', /\(p → \(q → p\)\)/);
  await name.click({ modifiers: ['Control'] });
  await waitForText(page, '#status .place', 'JHilbert · 12:7');
});

test('the outline leads to a theorem, and a long one can be filtered', async (t) => {
  const theorems = Array.from({ length: 400 }, (_, n) => WEAKEN.replace('weaken ', `w${n} `));
  const page = await visitPage(t, { files: createProofFiles(theorems.join('\n')) });
  await page.getByLabel('Filter names').fill('w399');
  await waitForText(page, '#outline .row code', 'w399');
  await page.locator('#outline .row').click();
  await waitForText(page, '#status .place', 'JHilbert · 402:6');
  await waitForText(page, '.cm-content .pg-role-statement', /w399/);
});

test('completion offers what applies first', async (t) => {
  const page = await visitPage(t, { files: createProofFiles(WEAKEN.replace('modus-ponens', '‸')) });
  await page.keyboard.press('Control+Space');
  await waitForText(page, 'completion-section', ['Finishes this', 'Applies here', 'Other names']);
  const names = await page.locator(OPTIONS).allTextContents();
  assert.ok(names.includes('modus-ponens'));
  assert.ok(names.indexOf('modus-ponens') < names.indexOf('unused'), String(names));
  await page.keyboard.type('modu');
  await waitForText(page, OPTIONS, 'modus-ponens');
  await page.locator(OPTIONS).click();
  await waitForStatus(page, 'ok');
});

test('symbols are typed by name, completed, or picked', async (t) => {
  const page = await visitPage(t, { files: { 'a.jh': '' } });
  await page.keyboard.type('# (\\forall x (p \\to \\top)) \\nonesuch a /\\N \\exi');
  await page.locator(OPTIONS).getByText('\\exists').click();
  await clickButton(page, 'Symbols');
  await clickButton(page, 'λ lambda');
  await waitForEditorText(page, '# (∀ x (p → ⊤)) \\nonesuch a /\\N ∃λ');
});

test('each file keeps its own undo history', async (t) => {
  const page = await visitPage(t, { files: { 'a.jh': '# a‸', 'b.jh': '# b' } });
  await page.keyboard.type('!');
  await clickButton(page, 'b.jh');
  await page.locator('.cm-content').press('Control+z');
  await waitForEditorText(page, /^# b$/);
  await clickButton(page, 'a.jh');
  await waitForEditorText(page, /^# a!$/);
  await page.locator('.cm-content').press('Control+z');
  await waitForEditorText(page, /^# a$/);
});

test('brackets close, lines are set in, and comments toggle', async (t) => {
  const page = await visitPage(t, { files: { 'a.jh': '', 'b.ll': '1 ≔ 𝗦0', 'c.jonprl': '' } });
  await page.keyboard.type('thm (t[ () () (\\top) (');
  await waitForEditorText(page, 'thm (t[ () () (⊤) ())');
  await page.keyboard.type('\none \ntwo ');
  await waitForEditorText(page, 'thm (t[ () () (⊤) (\n  one \n  two \n))');
  await page.keyboard.press('Control+/');
  await waitForEditorText(page, /\n {2}# two \n/);
  await page.keyboard.press('Control+/');
  await page.keyboard.type('(');
  await page.keyboard.press('Backspace');
  await typeAtEnd(page, '\nnext');
  await waitForEditorText(page, 'thm (t[ () () (⊤) (\n  one \n  two \n))\nnext');

  await openFile(page, 'b.ll');
  await page.keyboard.press('Control+/');
  await waitForEditorText(page, /^\/\* 1 ≔ 𝗦0 \*\/$/);
  await openFile(page, 'c.jonprl');
  await page.keyboard.type('[');
  await page.keyboard.press('Delete');
  await page.keyboard.type('\nx \n]');
  await waitForEditorText(page, '[\n  x \n]');
});

test('a locator is completed from the interfaces of the workspace', async (t) => {
  const others = {
    'book/base/logic.jhi': LOGIC,
    'book/Interface/S/e/t/Set theory': '<jh>kind (set)</jh>',
    'book/other.jh': '',
  };
  const page = await visitPage(t, { files: { 'book/main.jh': '', ...others } });
  await page.keyboard.type('import (L ');
  await waitForText(page, OPTIONS, ['base/logic', 'Interface:Set_theory']);
  await page.locator(OPTIONS).first().click();
  await page.keyboard.type(' () ())');
  await waitForEditorText(page, /^import \(L base\/logic \(\) \(\)\)$/);
  await waitForStatus(page, 'ok');
});

test('a new file starts from a template that uses the workspace', async (t) => {
  const page = await visitPage(t, { files: LIBRARY });
  await clickButton(page, 'New file');
  await submitName(page, 'next.jh');
  await waitForEditorText(page, /import \(BASE logic \(\) \(\)\)/);
  await waitForText(page, '#verdict', '1 theorem proved');
});

test('every template checks, with an interface to import or without', async () => {
  for (const others of [{}, { 'logic.jhi': LOGIC }]) {
    const files = new Map(Object.entries(others).map(([path, contents]) => [path, { contents }]));
    for (const ending of languages.flatMap(({ endings }) => endings)) {
      const checker = await createChecker({ resolve: (path) => others[path] });
      const text = createTemplate(`new${ending}`, files);
      checker.write(`new${ending}`, text);
      assert.notEqual(text, '', ending);
      assert.deepEqual((await checker.check(`new${ending}`)).diagnostics, [], ending);
    }
  }
});

test('typing over a selection breaks no rule of the policy', async (t) => {
  const page = await visitPage(t, { files: createProofFiles(WEAKEN) });
  await page.locator('.cm-content .pg-role-keyword').first().waitFor();
  await page.keyboard.press('Control+Home');
  await page.keyboard.press('Shift+End');
  await page.keyboard.type('# one');
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.type('# ');
  await page.keyboard.press('Shift+End');
  await page.keyboard.type('(');
  await waitForEditorText(page, /^# one\n# \(thm .*\)\)\)\n$/);
  assert.deepEqual(page.errors, []);
});

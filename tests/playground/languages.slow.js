import assert from 'node:assert/strict';
import { test } from 'node:test';
import { waitForValue, waitUntil } from '../support/waiting.js';
import {
  waitForEditorText,
  setUpPlayground,
  clickButton,
  waitForText,
  waitForStatus,
  typeAtEnd,
} from './support.js';

const visitPage = setUpPlayground();

const BOOK = `* nat := PN : TYPE
* n := --- : nat
n * succ := PN : nat
n * twice := succ(succ(n)) : nat
* step := [x:nat]twi‸ce(x) : [x:nat]nat
`;

test('a language’s options are offered, and kept with the file', async (t) => {
  const page = await visitPage(t, { files: { 'book.aut': BOOK } });
  await waitForStatus(page, 'ok');
  await clickButton(page, 'Options');
  await page.getByLabel('dialect').selectOption('pal');
  await page.keyboard.press('Escape');
  await waitForStatus(page, 'error');
  await waitForText(page, '#options-in-force', 'pal');
  await clickButton(page, 'Options');
  await page.getByLabel('dialect').selectOption('default');
  await waitForStatus(page, 'ok');
});

test('facts about the cursor unfold, and a line says what it rests on', async (t) => {
  const page = await visitPage(t, { files: { 'book.aut': BOOK } });
  await waitForText(page, '.facts dt', /category/);
  await page.locator('.facts').getByRole('button', { name: 'Unfold twice' }).first().click();
  await waitForText(page, '.facts .pg-unfolded', /succ\(succ\(x\)\)/);
  await clickButton(page, 'Rests on');
  await waitForText(page, '.assumptions code', /succ/);
});

test('printed output stands beside its line, and the formatter goes both ways', async (t) => {
  const page = await visitPage(t, { files: { 'a.ll': '' } });
  await page.keyboard.type("\\vdash 'A \\to 'B \\to 'A\nX=X \\print ");
  await waitForText(page, '.cm-line:nth-child(2) .printed', 'Proven:(X = X)');
  await waitForText(page, '#verdict', '1 assertion proved');
  await clickButton(page, 'To ASCII');
  await waitForEditorText(page, /^\|- 'A => 'B => 'A\nX = X FAX/);
  await clickButton(page, 'Format');
  await waitForEditorText(page, /^⊦ 'A ⇒ 'B ⇒ 'A\nX = X ℻/);
  await clickButton(page, 'Run');
  await waitForText(page, '#console pre', /a\.ll:2:\d+\tProven:\(X = X\)/);
});

const LIBRARIES = '<- "stdlib";\n<- "iolib";\n';

test('a derivation is drawn as a tree, with premises above their conclusion', async (t) => {
  const rule = `both : () / ($1(?a) |- $2(?a /\\ ?a));
both = [x,k] split/‸and k ([l] init x l) ([r] init x r);`;
  const page = await visitPage(t, { files: { 'a.gentzen': LIBRARIES + rule } });
  await clickButton(page, 'Derivation');
  const root = page.locator('.pg-trees > .pg-inference');
  const premises = root.locator('> .pg-premises > .pg-inference');
  await waitForValue(() => premises.count(), 2);
  await waitUntil(async () => {
    const [left, right, conclusion] = await premises
      .or(root.locator('> .pg-conclusion'))
      .evaluateAll((all) => all.map((part) => part.getBoundingClientRect().toJSON()));
    assert.ok(left.x + left.width <= right.x && left.bottom <= conclusion.top);
  });
  await clickButton(page, 'Enlarge');
  await waitForText(page, 'dialog .pg-rule', ['init', 'init', 'split/and']);
});

test('the console gives a program its input', async (t) => {
  const echo = `main : () / ($1(iosys) |- $2(@ ++));
main = [io,done] true + [u] 256 + [eof] loop u done [_,again,stop]
  inbyte io + [c] cmp c eof (outbyte io c again) (true stop) (true stop);
-> main;`;
  const page = await visitPage(t, { files: { 'echo.gentzen': LIBRARIES + echo } });
  await page.keyboard.press('Control+Enter');
  await waitForText(page, '#console [role=status]', 'Waiting for input');
  await page.keyboard.type('<b>é\n');
  await waitForText(page, '#console samp', '<b>é\n');
  await clickButton(page, 'End input');
  await waitForText(page, '#console [role=status]', 'Finished');
  await waitForEditorText(page, LIBRARIES + echo);
});

test('a program that prints for ever leaves the page usable, and stops', async (t) => {
  const forever = `main : () / ($1(iosys) |- $2(@ ++));
main = [io,done] 'y' + [c] true + [u] loop u done [_,again,_] outbyte io c again;
-> main;
`;
  const page = await visitPage(t, { files: { 'yes.gentzen': LIBRARIES + forever } });
  await clickButton(page, 'Run');
  await page.getByText('Only the last 20,000 characters are kept').waitFor();
  await typeAtEnd(page, 'nonsense');
  await waitForStatus(page, 'error');
  await clickButton(page, 'Stop');
  await waitForText(page, '#console [role=status]', 'Stopped');
  await waitForText(page, '#console pre', 'y'.repeat(20_000));
  await waitUntil(() => assert.equal(page.workers().length, 1));
});

test('what is only well-formed is never called proved', async (t) => {
  const page = await visitPage(t, { hash: '#example=jonprl' });
  await waitForText(page, '#verdict', /declarations? well-formed$/);
  await page.locator('#outline .row').last().click();
  for (const tab of ['State', 'Steps']) {
    await clickButton(page, tab);
    await waitForText(page, '#proof h2', /well-formed/);
    const words = await page
      .locator('#proof h2, #outline, #status, .verdicts')
      .evaluateAll((all) => all.map((part) => part.innerHTML));
    assert.doesNotMatch(words.join(), /proved|✓/);
  }
});

const STEPS = {
  'a.aut': [BOOK.replace('‸', '').replace('* twice', '* ‸twice'), ['succ', 'succ', 'n']],
  'a.gentzen': [
    `${LIBRARIES}‸both : () / ($1(?a) |- $2(?a /\\ ?a));
both = [x,k] split/and k ([l] init x l) ([r] init x r);`,
    ['split/and', 'init', 'init'],
  ],
};

for (const [path, [text, steps]] of Object.entries(STEPS)) {
  test(`the keys and buttons that step through a proof do so in ${path}`, async (t) => {
    const page = await visitPage(t, { files: { [path]: text } });
    for (const [at, step] of steps.entries()) {
      if (at === 0) await page.keyboard.press('Alt+ArrowDown');
      else await clickButton(page, 'Step forward');
      await waitForText(page, '.stepper span', `${at + 1} of 3`);
      await waitForText(page, '.current-step', step);
    }
    await page.locator('.cm-content').press('Alt+ArrowUp');
    await waitForText(page, '.stepper span', '2 of 3');
    await waitForEditorText(page, text.replace('‸', ''));
  });
}

test('where a proof has one step at most, those keys go from theorem to theorem', async (t) => {
  const text = '‸Def one : lvl = [lbase].\nDef two : lvl = [lbase].\n';
  const page = await visitPage(t, { files: { 'a.jonprl': text } });
  for (const [key, place] of [
    ['Down', /1:5$/],
    ['Down', /2:5$/],
    ['Up', /1:5$/],
  ]) {
    await page.keyboard.press(`Alt+Arrow${key}`);
    await waitForText(page, '#status .place', place);
  }
});

// The work of a module must grow no faster than its input. These tests count it, and never time it.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Instance } from '../../wasm/loader/instance.js';
import { generateInput } from '../bench/growth/inputs.js';
import { createCheckerWith, createSeededRandom } from '../support/project.js';

/** The units of work that modules spend during `run`. */
async function countWork(t, run) {
  const { ask } = Instance.prototype;
  let work = 0;
  const mock = t.mock.method(Instance.prototype, 'ask', function (fields, data) {
    const reply = ask.call(this, { ...fields, countWork: true }, data);
    work += reply.work ?? 0;
    return reply;
  });
  await run();
  mock.mock.restore();
  return work;
}

/** Asserts that `run` takes at most `maxGrowth` times the work on the second input as on the first. */
async function assertWorkGrowth(t, inputs, maxGrowth, run) {
  const [small, large] = await Array.fromAsync(inputs, async (input) => {
    const checker = await createCheckerWith(input.files);
    await checker.check(input.main);
    return countWork(t, () => run(checker, input));
  });
  assert.ok(small > 0 && large <= maxGrowth * small, `the work grew from ${small} to ${large}`);
}

const generateInputs = (language, shape, counts) =>
  counts.map((count) => generateInput(language, shape, count));

/** The position of each occurrence of `text` in the main file. */
const listPositions = ({ files, main }, text) =>
  files[main]
    .split('\n')
    .map((line, index) => ({ line: index + 1, column: line.indexOf(text) + 1 }))
    .filter(({ column }) => column > 0);

for (const language of ['gentzen', 'logic', 'jonprl', 'automath']) {
  test(`${language}: the step table and inspection of every theorem take linear work`, (t) =>
    assertWorkGrowth(t, generateInputs(language, 'file', [30, 240]), 9, async (checker, input) => {
      for (const position of listPositions(input, 'base').slice(1)) {
        assert.ok(await checker.steps(input.main, position));
        assert.equal((await checker.inspect(input.main, position)).name.text, 'base');
      }
    }));
}

test('gentzen: inspecting every type variable takes linear work', (t) =>
  assertWorkGrowth(t, generateInputs('gentzen', 'file', [30, 240]), 9, async (checker, input) => {
    for (const position of listPositions(input, 'x) |-'))
      assert.equal((await checker.inspect(input.main, position)).name.kind, 'type variable');
  }));

test('logic: inspecting every name after an error takes linear work', (t) => {
  const inputs = generateInputs('logic', 'file', [30, 240]).map(({ files, main }) => ({
    main,
    files: { [main]: `⊦ 0 = 𝗦0\n${files[main]}` },
  }));
  return assertWorkGrowth(t, inputs, 9, async (checker, input) => {
    for (const position of listPositions(input, 'base'))
      assert.equal((await checker.inspect(input.main, position)).name.declaredAt.line, 2);
  });
});

for (const language of ['jhilbert', 'metamath']) {
  test(`${language}: filling holes of one step takes linear work`, (t) =>
    assertWorkGrowth(
      t,
      generateInputs(language, 'equal holes', [10, 80]),
      10,
      async (checker, { main }) => assert.ok((await checker.fill(main)).complete),
    ));
}

test('filling holes of theorems that all avoid one name takes linear work', (t) => {
  const inputs = generateInputs('jhilbert', 'equal holes', [100, 800]).map(({ files, main }) => ({
    main,
    files: { ...files, [main]: files[main].replaceAll('thm', '\n#@ avoids t0\nthm') },
  }));
  return assertWorkGrowth(t, inputs, 10, async (checker, { main }) =>
    assert.ok((await checker.fill(main)).complete),
  );
});

test('of the statements that fill a hole in one step, that with the fewest hypotheses is used', async () => {
  const checker = await createCheckerWith({
    'logic.jhi': `kind (wff) var (wff p q r) term (wff (= wff wff))
      stmt (flip () ((p = q)) (q = p))
      stmt (chain () ((p = q) (p = r)) (r = p))`,
    'a.jh': 'import (L logic () ()) var (wff p q) thm (t () ((h (p = q))) (q = p) (?))',
  });
  assert.match((await checker.fill('a.jh')).text, /\(h flip\)/);
});

for (const shape of ['avoids one name', 'avoids many names', 'avoids later names']) {
  test(`a chain of theorems that each ${shape} takes linear work`, async (t) => {
    const inputs = generateInputs('jhilbert', shape, [500, 4000]);
    const [small, large] = await Array.fromAsync(inputs, async ({ files, main }) => {
      const checker = await createCheckerWith(files);
      return countWork(t, async () => assert.ok((await checker.check(main)).ok));
    });
    assert.ok(large <= 8.5 * small, `the work grew from ${small} to ${large}`);
  });
}

test('`avoids` fails exactly the theorems that depend on the name, in random graphs', async () => {
  const random = createSeededRandom(1);
  for (let round = 0; round < 10; round++) {
    const count = 300;
    const dependencies = [];
    const expected = [];
    let text = 'import (L logic () ()) var (wff p)\n';
    for (let index = 0; index < count; index++) {
      const used = index > 0 ? Array.from({ length: random(4) }, () => random(index)) : [];
      dependencies.push(new Set(used.flatMap((other) => [other, ...dependencies[other]])));
      const avoided =
        random(2) && used.length > 0 ? random.pick([...dependencies[index]]) : random(count);
      if (dependencies[index].has(avoided)) expected.push(`t${index}`);
      const proof = used.map((other) => ` t${other}`).join('');
      text += `\n#@ avoids t${avoided}\nthm (t${index} () ((h p)) p (h${proof}))\n`;
    }
    const checker = await createCheckerWith({ 'logic.jhi': 'kind (wff)', 'a.jh': text });
    const { diagnostics } = await checker.check('a.jh');
    assert.ok(expected.length > 64);
    assert.deepEqual(
      diagnostics.map(({ message }) => /^`(\w+)` rests on/.exec(message)?.[1] ?? message),
      expected,
    );
  }
});

test('claims that a second proof of a statement satisfies take linear work', async (t) => {
  const formatExporter = (axiom) =>
    `import (L logic () ()) var (wff p) thm (rule () () p (p ${axiom})) export (R rules (L) ())`;
  const [small, large] = await Array.fromAsync([50, 400], async (count) => {
    const theorems = Array.from(
      { length: count },
      (_, index) => `\n#@ avoids first\nthm (t${index} () () p (p rule))\n`,
    );
    const checker = await createCheckerWith({
      'logic.jhi': 'kind (wff) var (wff p) stmt (first () () p) stmt (second () () p)',
      'rules.jhi': 'param (L logic () ()) var (wff p) stmt (rule () () p)',
      'first.jh': formatExporter('first'),
      'second.jh': formatExporter('second'),
      'a.jh': `import (L logic () ()) import (R rules (L) ()) var (wff p)\n${theorems.join('')}`,
    });
    return countWork(t, async () => assert.ok((await checker.check('a.jh')).ok));
  });
  assert.ok(large <= 8.5 * small, `the work grew from ${small} to ${large}`);
});

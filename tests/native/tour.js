// Sends every kind of query to a checker, as a reader clicking through a file would.

import { readStepGraphs } from '../../wasm/loader/step-graph.js';
import { languageOf } from '../../wasm/node.js';

function* findExpressions(value) {
  if (value?.tree) yield value;
  else if (value && typeof value === 'object') {
    for (const member of Object.values(value)) yield* findExpressions(member);
  }
}

function* findUnfoldableNodes(node) {
  if (node.definition || node.elided) yield node;
  for (const part of node.parts) if (part.parts) yield* findUnfoldableNodes(part);
}

async function unfoldRandomNodes(checker, answer, random) {
  const expressions = [...findExpressions(answer)];
  let expression = random.pick(expressions);
  if (expression) await checker.unfold(expression, expression.tree, { fully: true });
  for (let depth = 0; expression && depth < 3; depth++) {
    const node = random.pick([...findUnfoldableNodes(expression.tree)]);
    expression = node && (await checker.unfold(expression, node));
  }
}

/** A program may print for ever, so it is stopped after a few slices. */
async function runWithLimits(checker, path) {
  const stop = new AbortController();
  let slices = 0;
  const onOutput = () => ++slices > 3 && stop.abort();
  const timer = setTimeout(() => stop.abort(), 200);
  await checker.run(path, { input: '1', onOutput, signal: stop.signal }).catch((error) => {
    if (!stop.signal.aborted) throw error;
  });
  clearTimeout(timer);
}

/** Returns the file's report. `stops` is the number of positions visited. */
export async function exerciseFile(checker, path, random, stops = 2) {
  const { can } = languageOf(path);
  const report = await checker.check(path);
  await unfoldRandomNodes(checker, report.diagnostics, random);
  await checker.outline(path);
  const lines = checker.read(path).split(/\r\n?|\n/);
  for (let stop = 0; stop < stops; stop++) {
    const place = random.pick([...report.theorems, ...report.diagnostics]);
    const line = Math.min(lines.length, (place?.line ?? 1 + random(lines.length)) + random(3));
    const position = { line, column: 1 + random(lines[line - 1].length + 1) };
    await checker.tokens(path, { line, endLine: line + 40 });
    await unfoldRandomNodes(checker, await checker.inspect(path, position), random);
    await checker.complete(path, position);
    await checker.request({ op: 'survey', of: 'names', path, position: [line, position.column] });
    const theorem = place?.name ?? position;
    await unfoldRandomNodes(
      checker,
      await checker.steps(path, theorem, { fully: !random(3) }),
      random,
    );
    await readStepGraphs(checker, path, theorem, { fully: stop > 0, following: true });
    if (can.includes('axioms')) await checker.axioms(path, theorem);
  }
  for (const call of ['links', 'compile', 'format']) {
    if (can.includes(call)) await checker[call](path);
  }
  if (can.includes('run')) await runWithLimits(checker, path);
  return report;
}

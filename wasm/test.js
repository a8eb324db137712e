// Proofs as tests of node:test.

import assert from 'node:assert';
import path from 'node:path';
import process from 'node:process';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { formatDiagnostics } from './cli/formats/text.js';
import { findInputs } from './workspace/disk/inputs.js';
import { toPosixPath, createExclusion } from './workspace/settings/exclusion.js';
import { findUnmatchedNames } from './cli/files/forbidden-names.js';
import { applySettings } from './workspace/settings/options.js';
import { countDiagnostics, NothingToCheck } from './cli/base/outcome.js';
import { formatConditional } from './cli/terminal/assumptions.js';
import { formatCount, PLAIN, escapeUnsafe } from './terminal/style.js';
import { Workspace } from './cli/files/workspace.js';
import { hasNothingChecked, isVerdict } from './pages/is-page.js';
import { mayBeWiki } from './pages/wiki.js';
import { parseLanguageNames } from './workspace/settings/settings.js';

/** @param {string | URL} location */
const toPath = (location) =>
  location instanceof URL ? path.relative(process.cwd(), fileURLToPath(location)) || '.' : location;

/**
 * A failure's message is all there is to read: the stack would only point into this file.
 * @param {string} message
 */
function fail(message) {
  const error = new assert.AssertionError({ message });
  error.stack = `${error.name}: ${message}`;
  throw error;
}

/** @type {typeof import('./types/test.js').testProofs} */
export function testProofs(places, given = {}) {
  const { maxWarnings = Infinity, root, languages, exclude, ...rest } = given;
  const project = applySettings({
    ...rest,
    languages: languages && parseLanguageNames(languages),
    root: root === undefined ? undefined : toPosixPath(toPath(root)),
    include: rest.include?.map((directory) => toPosixPath(toPath(directory))),
    exclude: exclude && { ...createExclusion(exclude, '.'), isGiven: true },
  });
  const { options } = project;
  const paths = [places].flat().map(toPath);
  const { inputs, problems, skipped } = findInputs(paths, options);
  /** @type {Promise<Workspace> | undefined} */
  let opened;

  /** @param {import('./workspace/disk/inputs.js').Input} input */
  async function checkInput(input) {
    const workspace = await (opened ??= Workspace.open(options));
    return workspace.check(input).catch((error) => {
      if (!(error instanceof NothingToCheck)) throw error;
      if (!input.directory) fail(escapeUnsafe(error.message));
      return [];
    });
  }

  for (const problem of problems) test(escapeUnsafe(problem), () => fail(escapeUnsafe(problem)));
  for (const message of skipped) test(escapeUnsafe(message), { skip: true }, () => {});
  for (const input of inputs) {
    test(escapeUnsafe(input.path), async (context) => {
      const workspace = await (opened ??= Workspace.open(options));
      const reports = await checkInput(input);
      if (reports.length === 0) return context.skip('the page holds no proofs');
      const diagnostics = reports.flatMap((report) => report.diagnostics);
      const text = (await formatDiagnostics(diagnostics, PLAIN, workspace.getText)).trimEnd();
      const warnings = countDiagnostics(reports, 'warning');
      if (reports.some((report) => !report.ok)) fail(text);
      if (warnings > maxWarnings) fail(`${text}\n\n${formatCount(warnings, 'warning')}: too many`);
      if (warnings > 0) context.diagnostic(text);
      if (hasNothingChecked(reports)) return context.skip('nothing in it was checked');
      const conditional = formatConditional(reports).trimEnd();
      if (conditional) context.diagnostic(conditional);
    });
  }
  if (options.forbid?.length && inputs.length > 0) {
    test('each forbidden name is that of a statement', async () => {
      const reports = [];
      for (const input of inputs) reports.push(...(await checkInput(input)));
      const idle = (await findUnmatchedNames(project, reports)).problems;
      if (idle.length > 0) fail(idle.map(escapeUnsafe).join('\n'));
    });
  }
  // An empty run must not pass. Whether pages hold proofs shows only on reading them.
  /** @param {import('./workspace/disk/inputs.js').Input} input */
  const mayBeEmpty = ({ language, directory, path: file, options: own }) =>
    !language || (directory && mayBeWiki(toPosixPath(path.resolve(file)), { ...options, ...own }));
  if (problems.length > 0 || !inputs.every(mayBeEmpty)) return;
  test(`there are proofs in ${escapeUnsafe(paths.join(', '))}`, async () => {
    for (const page of inputs) if ((await checkInput(page)).some(isVerdict)) return;
    fail('nothing to check');
  });
}

// proofglass find

import { languageOf, languages } from '../../loader/languages.js';
import { layoutText } from '../../display/layout.js';
import { isName } from '../../workspace/base/is-name.js';
import { createLibrary } from '../../workspace/index.js';
import { parseWholeNumber } from '../base/call.js';
import { getExitStatus, UsageError } from '../base/outcome.js';
import { findInputs } from '../../workspace/disk/inputs.js';
import { Workspace } from '../files/workspace.js';
import { formatJsonLine } from '../formats/json.js';
import { MIN_WIDTH, measureToken } from '../../terminal/expressions.js';
import { printLines, printError, stdout } from '../terminal/streams.js';
import { formatCount, formatLocation, escapeUnsafe } from '../../terminal/style.js';
import { processInputs } from './batch.js';

/** @import { Declaration, FormulaMatch, Found } from '../../types/library.js' */
/** @import { Checker } from '../../types/index.js' */
/** @import { Invocation } from '../base/call.js' */
/** @import { Style } from '../../terminal/style.js' */

const INDENT = '    ';

/** @param {{ language: string | null }} report */
const canFind = ({ language }) =>
  languages.some(({ name, can }) => name === language && can.includes('find'));

/**
 * The hypotheses and then the conclusion. A match has only their texts, and inspection the trees.
 * @param {FormulaMatch} match
 * @param {Checker} checker
 * @param {Style} style
 * @returns {Promise<string[][]>} The lines of each.
 */
async function formatFormulas(match, checker, { asWritten, columns }) {
  const written = [...match.hypotheses, match.conclusion].map((text) => [text]);
  // A Metamath match is printed in the symbols that a pattern uses.
  if (asWritten || languageOf(match.path)?.name === 'metamath') return written;
  const { proof, facts } = await checker.inspect(match.path, match);
  const stated = proof ? [...proof.hypotheses, { expression: proof.goal }] : facts;
  const trees = stated.flatMap(({ expression }) => expression?.tree ?? []);
  if (trees.length !== written.length) return written;
  const options = {
    width: Math.max(columns - INDENT.length - 2, MIN_WIDTH),
    measure: measureToken,
    beside: trees,
  };
  return trees.map((tree) => layoutText(tree, options).split('\n'));
}

/**
 * @param {Declaration | FormulaMatch} match
 * @param {Checker} checker
 * @param {Style} style
 */
async function formatMatch(match, checker, style) {
  const { paint } = style;
  const heading = `${paint('faint', `${formatLocation(match)}:`)} ${paint('strong', escapeUnsafe(match.name))}`;
  if (!('conclusion' in match)) return [`${heading} (${match.role})`];
  const formulas = await formatFormulas(match, checker, style);
  const rows = formulas.flatMap(([first, ...rest], index) => [
    (index === formulas.length - 1 ? `  ${paint('frame', '⊢')} ` : INDENT) + escapeUnsafe(first),
    // Indented further, so that they are not taken for another hypothesis.
    ...rest.map((line) => `${INDENT}  ${escapeUnsafe(line)}`),
  ]);
  return [heading + (match.unfolded ? paint('faint', ' (through definitions)') : ''), ...rows];
}

/** @param {Found<Declaration>} found */
function formatSummary({ matches, total }) {
  const count = total === 0 ? 'no match' : formatCount(total, 'match', 'matches');
  return matches.length < total ? `${count}; --max ${total} shows them all` : count;
}

/**
 * Checks the files, since a search needs their checked state.
 * @param {Invocation} invocation
 */
async function openLibrary({ paths, options, flags }) {
  const workspace = await Workspace.open(options);
  const found = findInputs(paths.slice(0, -1), options, flags['stdin-name']);
  const inputs = found.inputs.filter(({ language }) => language);
  /** @type {typeof inputs} */
  const loaded = [];
  const problems = await processInputs({ ...found, inputs }, async (input) => {
    await workspace.load(input);
    loaded.push(input);
  });
  const library = createLibrary(workspace.checker, loaded);
  const { files: reports } = await library.check();
  if (reports.length === 0 && problems.length === 0) {
    throw new UsageError(`nothing to search in ${paths.slice(0, -1).join(', ')}`);
  }
  return { library, checker: workspace.checker, reports, problems };
}

/** @param {Invocation} invocation */
export async function main(invocation) {
  const { flags } = invocation;
  const pattern = invocation.paths[invocation.paths.length - 1];
  const limit = flags.max === undefined ? undefined : parseWholeNumber(flags.max, '--max');
  const isFormula = flags.in !== undefined || flags['no-unfold'];
  if (flags.name && isFormula) throw new UsageError('--in and --no-unfold do not go with --name');
  const byName = flags.name || (!isFormula && isName(pattern));
  const { library, checker, reports, problems } = await openLibrary(invocation);
  if (!byName && reports.length > 0 && !reports.some(canFind)) {
    throw new UsageError(
      'a formula can be found only in JHilbert and Metamath files; --name finds a name',
    );
  }
  const found = byName
    ? await library.findName(pattern, { limit })
    : await library.findFormula(pattern, { limit, within: flags.in, unfold: !flags['no-unfold'] });
  if (found.error) {
    throw new UsageError(`in the pattern, at column ${found.error.column}: ${found.error.message}`);
  }

  const failed = reports.filter(({ ok }) => !ok).map(({ path }) => path);
  for (const path of failed) await printError(`${path} has errors, so matches may be missing`);
  for (const path of found.incomplete ?? [])
    await printError(`${path} was not searched to its end`);
  const status = getExitStatus({ reports, problems }) || Number(Boolean(found.incomplete));
  if (flags.format === 'json')
    await stdout.write(formatJsonLine({ ok: status === 0, ...found, failed }));
  else {
    for (const match of found.matches)
      await printLines(await formatMatch(match, checker, stdout.style));
    await printLines([formatSummary(found)]);
  }
  return status;
}

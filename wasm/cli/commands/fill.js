// proofglass fill

import { UsageError } from '../base/outcome.js';
import { encodeAsOriginal } from '../files/rewrite.js';
import { writeFiles } from '../files/transaction.js';
import { Workspace } from '../files/workspace.js';
import { formatDiagnostics } from '../formats/text.js';
import { printError, stderr, stdout } from '../terminal/streams.js';
import { formatCount, formatLocation, escapeUnsafe } from '../../terminal/style.js';
import { fillPage } from './fill-page.js';
import { findOperand } from './operands.js';

/** @import { Filled } from '../../types/index.js' */

/** @param {string} [text] */
function parseEffort(text = '1') {
  if (/^(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
  throw new UsageError(`--effort must be a number, 0 or more, not \`${text}\``);
}

/** @param {Filled} filled */
function formatSummary({ theorems, complete }) {
  const finished = theorems.filter(({ finished, shortened }) => finished && !shortened).length;
  const open = theorems.reduce((sum, theorem) => sum + theorem.open, 0);
  const left = open > 0 ? `, ${formatCount(open, 'hole')} left` : '';
  return `${formatCount(finished, 'proof')} finished${left}; the result ${complete ? 'checks' : 'does not check'}`;
}

/**
 * @param {string} path
 * @param {Filled} filled
 */
const formatShortenings = (path, { theorems }) =>
  theorems
    .map(({ name, line, column, shortened }) => {
      if (!shortened) return '';
      const change = `\`${escapeUnsafe(name)}\` from ${shortened.before} to ${formatCount(shortened.after, 'step')}`;
      const message = shortened.applied
        ? `shortened ${change}`
        : `could shorten ${change}, but its proof contains comments or prose`;
      return `${formatLocation({ path, line, column })}: ${message}\n`;
    })
    .join('');

/**
 * One line for each gap of an outline that is still unfinished.
 * @param {string} path
 * @param {Filled} filled
 */
const formatGaps = (path, { theorems }) =>
  theorems
    .flatMap(({ finished, gaps = [] }) => (finished ? [] : gaps))
    .map(({ line, column, follows }) => {
      const verdict = follows ? 'this step follows' : 'no proof was found for this step';
      return `${formatLocation({ path, line, column })}: ${verdict}\n`;
    })
    .join('');

/**
 * @param {string} path
 * @param {Uint8Array | undefined} bytes
 * @param {Uint8Array} original A search can take minutes, in which an editor may save the file.
 */
async function replaceSource(path, bytes, original) {
  if (!bytes) {
    throw new UsageError(`left ${path} alone: its encoding is not certain; save it as UTF-8`);
  }
  await writeFiles([{ path, contents: bytes, original }]);
}

/** @param {import('../base/call.js').Invocation} invocation */
export async function main(invocation) {
  const options = {
    effort: parseEffort(invocation.flags.effort),
    shorten: invocation.flags.shorten,
  };
  const input = findOperand(invocation);
  if (input.isStdin && invocation.flags.write) {
    throw new UsageError('--write cannot replace standard input');
  }
  const workspace = await Workspace.open(invocation.options);
  // This also rejects a wiki page that has nothing to check.
  if (input.language) await workspace.check(input);
  const original = await workspace.load(input);
  const filled = input.language
    ? await workspace.checker.fill(input.path, options)
    : await fillPage(workspace, input, invocation.command, options);
  const { edits, text, report, limit } = filled;

  const bytes = edits.length > 0 ? encodeAsOriginal(text, original) : original;
  /** @param {string} path */
  const getText = (path) => (path === report.path ? text : workspace.getText(path));
  const diagnostics = await formatDiagnostics(report.diagnostics, stderr.style, getText);
  if (!invocation.flags.write) await stdout.write(bytes ?? text);
  else if (edits.length > 0) await replaceSource(input.path, bytes, original);
  await stderr.write(
    diagnostics + formatGaps(input.path, filled) + formatShortenings(input.path, filled),
  );
  if (limit && !report.diagnostics.some(({ code }) => code === 'limit')) {
    await printError(`filling stopped at line ${limit.line}: ${limit.message}`);
  }
  for (const { name, missingRule } of filled.theorems) {
    if (!missingRule) continue;
    const note = `${input.path}: ${name}: a decision procedure found no rule for ${missingRule}`;
    await stderr.write(`${escapeUnsafe(note)}\n`);
  }
  await stderr.write(`${escapeUnsafe(input.path)}: ${formatSummary(filled)}\n`);
  return filled.complete ? 0 : 1;
}

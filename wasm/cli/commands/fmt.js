// proofglass fmt

import { languageOf } from '../../loader/languages.js';
import { decode } from '../../loader/text.js';
import { encodeAsOriginal } from '../files/rewrite.js';
import { writeFiles } from '../files/transaction.js';
import { processInputs } from './batch.js';
import { printError, printLines, stdout } from '../terminal/streams.js';
import { getErrors, printDiagnostics, findOperands } from './operands.js';
import { escapeUnsafe } from '../../terminal/style.js';
import { Workspace } from '../files/workspace.js';

/** @import { Invocation } from '../base/call.js' */
/** @import { Input } from '../../workspace/disk/inputs.js' */
/** @import { FileWrite } from '../files/transaction.js' */

const LINE_END = /\r\n?|\n/g;

/**
 * @param {Input} input
 * @param {Workspace} workspace
 * @param {Invocation['flags']} flags
 * @returns {Promise<Required<Omit<FileWrite, 'isGenerated'>> | undefined>} Undefined after an error.
 */
async function formatInput(input, workspace, { ascii, results }) {
  const { path, language } = input;
  const original = await workspace.load(input);
  // Only a check can tell the checker a language that the name does not show.
  const reports = results || languageOf(path) !== language ? await workspace.check(input) : [];
  const product = await workspace.checker.format(path, { ascii, results });
  if (!product.bytes) {
    await printDiagnostics(product.diagnostics, workspace);
    return undefined;
  }
  // These errors are the reason that some lines get no result.
  if (results) await printDiagnostics(reports.flatMap(getErrors), workspace);
  const lineEnd = decode(original).text.match(LINE_END)?.[0] ?? '\n';
  const text = new TextDecoder().decode(product.bytes).replace(LINE_END, lineEnd);
  const formatted = encodeAsOriginal(text, original);
  if (!formatted) {
    await printError(`left ${path} alone: its encoding is not certain; save it as UTF-8`);
    return undefined;
  }
  return { path, contents: formatted, original };
}

/** @param {Invocation} invocation */
export async function main(invocation) {
  const { check } = invocation.flags;
  const workspace = await Workspace.open(invocation.options);
  /** @type {FileWrite[]} */
  const writes = [];
  let ok = true;
  const problems = await processInputs(findOperands(invocation), async (input, progress) => {
    await progress.clear();
    const write = await formatInput(input, workspace, invocation.flags);
    if (!write) ok = false;
    else if (input.isStdin && !check) await stdout.write(write.contents);
    else if (Buffer.compare(write.contents, write.original) !== 0) writes.push(write);
  });
  if (!check) await writeFiles(writes);
  else if (writes.length > 0) ok = false;
  await printLines(
    writes.map(({ path }) => `${check ? 'would format' : 'formatted'} ${escapeUnsafe(path)}`),
  );
  return problems.length > 0 ? 2 : ok ? 0 : 1;
}

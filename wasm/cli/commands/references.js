// proofglass references

import { formatJsonLine } from '../formats/json.js';
import { printLines, printError, stdout } from '../terminal/streams.js';
import { formatCount, formatLocation, escapeUnsafe } from '../../terminal/style.js';
import { findNamed } from './named.js';

/** @param {import('../base/call.js').Invocation} invocation */
export async function main(invocation) {
  const { found } = await findNamed(invocation, invocation.paths.slice(2));
  const { references, incomplete = [] } = found;
  for (const path of incomplete) await printError(`${path} was not searched to its end`);
  const ok = incomplete.length === 0;
  if (invocation.flags.format === 'json') await stdout.write(formatJsonLine({ ok, ...found }));
  else {
    const lines = references.map((each) => {
      const location = stdout.style.paint('faint', `${formatLocation(each)}:`);
      return `${location} ${escapeUnsafe(each.text)}${each.isDeclaration ? ' (declaration)' : ''}`;
    });
    const files = formatCount(new Set(references.map(({ path }) => path)).size, 'file');
    await printLines([...lines, `${formatCount(references.length, 'reference')} in ${files}`]);
  }
  return ok ? 0 : 1;
}

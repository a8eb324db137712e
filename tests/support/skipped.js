// A reporter for node:test that ends a run with the list of the tests that were skipped, and why.

import path from 'node:path';

export default async function* reportSkipped(events) {
  const lines = [];
  for await (const { type, data } of events) {
    if (type !== 'test:pass' || !data.skip) continue;
    const reason = data.skip === true ? '' : ` (${data.skip})`;
    lines.push(`  ${path.relative('.', data.file ?? '.')}: ${data.name}${reason}\n`);
  }
  if (lines.length > 0) yield `\nSkipped:\n${lines.join('')}`;
}

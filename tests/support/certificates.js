// Verifies a certificate with Debian's `metamath`.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** The sorted labels of the theorems whose proof is `?`. Any error, in a declaration too, throws. */
export function verifyCertificate(contents) {
  using directory = fs.mkdtempDisposableSync(path.join(os.tmpdir(), 'certificate-'));
  fs.writeFileSync(path.join(directory.path, 'main.mm'), contents);
  const commands = ['set width 9999', 'read main.mm', 'verify proof *', 'exit'];
  const output = execFileSync('metamath', commands, { cwd: directory.path, encoding: 'utf8' });
  assert.doesNotMatch(output, /^\?/m);
  assert.match(output, /All proofs in the database were verified|were not proved:/);
  return (/were not proved:([^]*?)^MM>/m.exec(output)?.[1].match(/[\w.-]+/g) ?? []).sort();
}

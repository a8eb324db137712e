// The second checker is itself tested on the cases whose verdicts are known.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { TESTS } from '../support/project.js';
import { checkNaively } from './naive/checker.js';

const WARNINGS = ['hidden-dummy', 'parameter-statements', 'kinds-joined'];
/** The naive checker gives these as its reasons. */
const ERRORS = ['dummy-captured', 'unbound-dummy', 'binder-mismatch', 'distinct-missing'];

const SUPPORTED_FLAGS = /^(-|--strict|--allow \S+)$/;
const DIRECTORIES = [
  'cases/jhilbert',
  'faults/soundness/declared',
  'faults/soundness/guessed',
  'faults/defaults/renaming',
];

for (const name of DIRECTORIES) {
  test(`the naive checker gives the verdicts of ${name}`, () => {
    const read = (file) => {
      const full = path.join(TESTS, name, file);
      return fs.existsSync(full) ? fs.readFileSync(full, 'utf8') : undefined;
    };
    const rows = read('expected.tsv')
      .split('\n')
      .map((row) => row.split('\t'))
      .filter(([file, , , flags]) => /\.jhi?$/.test(file) && SUPPORTED_FLAGS.test(flags));
    assert.ok(rows.length > 0);
    for (const [file, verdict, line, flags, code] of rows) {
      const { accepted, fault } = checkNaively(file, read);
      const warned = accepted.find(({ warnings }) => warnings.length > 0);
      const disallowed = accepted.find(({ warnings }) =>
        warnings.some((warning) => flags !== `--allow ${warning}`),
      );
      const objection = disallowed ?? fault;
      assert.equal(objection ? 'reject' : 'accept', verdict, `${file}: ${fault?.why}`);
      if (objection && line !== '-') assert.equal(objection.line, Number(line), file);
      if (ERRORS.includes(code)) assert.equal(fault.why, code, file);
      if (WARNINGS.includes(code)) assert.deepEqual(warned?.warnings, [code], file);
      else if (!fault) assert.equal(warned, undefined, file);
    }
  });
}

// A small database to build tests on, and Debian's databases and verifier.

import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { createCheckerWith, ROOT } from '../../support/project.js';

export const DATABASE_DIRECTORY = '/usr/share/metamath/databases';

export const needsDebian = {
  skip: !fs.existsSync(DATABASE_DIRECTORY) && "Debian's metamath-databases is not installed",
};

export const readDatabase = (name) => fs.readFileSync(path.join(DATABASE_DIRECTORY, name), 'utf8');

export const LOGIC = fs.readFileSync(path.join(ROOT, 'corpus/metamath/logic.mm'), 'utf8');

export const PRELUDE = `$c ( ) -> A. wff var |- $.
$v p q x y $.
wp $f wff p $. wq $f wff q $. vx $f var x $. vy $f var y $.
wi $a wff ( p -> q ) $.
wal $a wff A. x p $.
weaken $a |- ( p -> ( q -> p ) ) $.
\${ minor $e |- p $. major $e |- ( p -> q ) $. detach $a |- q $. $}
\${ $d x p $. vacuous $a |- ( p -> A. x p ) $. $}
`;

export const openDatabase = (text, options) => createCheckerWith({ 'main.mm': text }, options);

export const checkDatabase = async (text, options) =>
  (await openDatabase(text, options)).check('main.mm');

export const getCodes = (report) => report.diagnostics.map(({ code }) => code);

export const getStatuses = (report) =>
  Object.fromEntries(report.theorems.map(({ name, status }) => [name, status]));

/** The labels of the theorems that Debian's `metamath` does not verify, sorted. */
export function findRejectedByDebian(file) {
  const commands = ['set width 9999', `read "${path.basename(file)}"`, 'verify proof *', 'exit'];
  const { stdout, error } = spawnSync('metamath', commands, {
    cwd: path.dirname(file),
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
  });
  if (error) throw error;
  const wrong = [...stdout.matchAll(/^\?Error.*\s+at statement \d+, label "(\S+)"/gm)];
  const unproved = /were not proved:([^]*?)^MM>/m.exec(stdout)?.[1].match(/[\w.-]+/g) ?? [];
  return [...new Set([...wrong.map(([, label]) => label), ...unproved])].sort();
}

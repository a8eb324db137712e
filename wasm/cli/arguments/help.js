// --help, --version and --license.

import fs from 'node:fs';
import { languages } from '../../loader/languages.js';
import { COMMANDS, COMMON_FLAGS } from './table.js';
import { printLines } from '../terminal/streams.js';
import { getPackageUrl, VERSION } from '../../workspace/disk/package.js';

/** @import { Command, Flag } from '../base/call.js' */

const WIDTH = 80;

/**
 * @param {string} title
 * @param {string[][]} rows Each is a term and what it means.
 */
function formatSection(title, rows) {
  const indent = Math.max(...rows.map(([term]) => term.length)) + 4;
  const piece = new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?= |$)`, 'g');
  const lines = rows.flatMap(([term, meaning]) =>
    (meaning.match(piece) ?? []).map((text, row) => `  ${row ? '' : term}`.padEnd(indent) + text),
  );
  return ['', `${title}:`, ...lines];
}

/** @param {Record<string, Flag>} flags */
const getFlagRows = (flags) =>
  Object.entries(flags).map(([name, { short, value, choices, help }]) => [
    `${short ? `-${short},` : '   '} --${name} ${value ?? ''}`.trimEnd(),
    choices ? `${help} (${choices.join(', ')})` : help,
  ]);

const formatOverview = () => [
  'Proofglass checks formal proofs.',
  '',
  'Usage: proofglass COMMAND [flags] ...',
  '       proofglass [flags] PATH...      the same as `check`',
  ...formatSection(
    'Commands',
    COMMANDS.map(({ name, operands, help }) => [`${name} ${operands}`, help]),
  ),
  ...formatSection(
    'Languages',
    languages.map(({ title, endings }) => [title, endings.join(' ')]),
  ),
  ...formatSection('Flags of `check`', getFlagRows(COMMANDS[0].flags)),
  ...formatSection('Flags of every command', getFlagRows(COMMON_FLAGS)),
  ...formatSection('Exit status', [
    ['0', 'all is well'],
    ['1', 'an error in the input'],
    ['2', 'wrong usage, an unreadable path, or nothing to check'],
  ]),
  '',
  'The field `proofglass` of package.json can hold settings; flags win over them.',
  '`proofglass COMMAND --help` lists the flags of a command.',
];

/** @param {Command} command */
function formatCommandHelp({ name, operands, help, flags, needs }) {
  const capable = languages.filter(({ can }) => can.some((invocation) => invocation === needs));
  return [
    `${help[0].toUpperCase()}${help.slice(1)}.`,
    ...(needs ? [`For ${capable.map(({ title }) => title).join(', ')}.`] : []),
    '',
    `Usage: proofglass ${name} [flags] ${operands}`,
    ...formatSection('Flags', getFlagRows({ ...flags, ...COMMON_FLAGS })),
  ];
}

/** @param {Command | false} command */
export async function printHelp(command) {
  await printLines(command ? formatCommandHelp(command) : formatOverview());
  return 0;
}

export async function printLicence() {
  await printLines([
    `proofglass ${VERSION}`,
    '',
    fs.readFileSync(getPackageUrl('LICENSE'), 'utf8').trim(),
  ]);
  return 0;
}

export async function printVersion() {
  await printLines([`proofglass ${VERSION}`]);
  return 0;
}

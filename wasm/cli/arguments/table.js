// The commands and their flags. Parsing and help are both driven by these tables.

import { languageOptions, languages } from '../../loader/languages.js';
import { LIMIT_NAMES } from '../../loader/options.js';

/** @import { Command, Flag } from '../base/call.js' */

/** @type {Record<string, Flag>} */
export const LANGUAGE_FLAGS = Object.fromEntries(
  Object.entries(languageOptions).map(([name, { type, choices, help }]) => [
    name,
    // Languages may share an option, and each takes the last of the values that are its own.
    choices
      ? { help: `${help}; may be given once for each`, choices, value: 'NAME', multiple: true }
      : { help, value: type === 'string' ? 'NAME' : undefined },
  ]),
);

/** @type {Record<string, Flag>} */
export const COMMON_FLAGS = {
  root: { value: 'DIRECTORY', help: 'look for imported files below this directory alone' },
  include: {
    value: 'DIRECTORY',
    multiple: true,
    help: 'also look for imported interfaces below this directory; may be repeated',
  },
  allow: {
    value: 'CODE',
    multiple: true,
    help: 'make a warning of this error about something unchecked; may be repeated',
  },
  strict: { help: "ignore --allow, and make errors of Gentzen's three warnings" },
  'no-strict': { help: 'override the setting `strict` of package.json' },
  exclude: {
    value: 'GLOB',
    multiple: true,
    help: 'leave out the files and directories that match; may be repeated',
  },
  language: {
    value: 'NAME',
    choices: languages.map(({ name }) => name),
    help: 'the language of standard input, and of named files whatever their endings',
  },
  'stdin-name': { value: 'PATH', help: 'treat standard input (-) as this file' },
  limit: {
    value: 'NAME=NUMBER',
    multiple: true,
    help: `set a limit: ${LIMIT_NAMES.join(', ')}`,
  },
  ...LANGUAGE_FLAGS,
  help: { short: 'h', help: 'print help' },
  version: { short: 'V', help: 'print the version' },
  license: { help: 'print the licence' },
};

/** @param {string[]} others */
const formatFlag = (...others) => ({
  value: 'NAME',
  choices: ['text', ...others],
  help: 'how to print the result',
});

/** @type {Flag} */
const AS_WRITTEN = { help: 'show expressions as they are written, not in notation' };

/** @type {Flag} */
const LANGUAGES = {
  value: 'NAME,...',
  help: 'take only the fences and found files of these languages for proofs',
};

/** @type {Flag} */
const FORBID = {
  value: 'NAME',
  multiple: true,
  help: 'fail each theorem that rests on this statement; may be repeated',
};

/** @type {Command[]} */
export const COMMANDS = [
  {
    name: 'check',
    operands: 'PATH...',
    count: [1, Infinity],
    help: 'check files, directories, and the proofs in Markdown and HTML pages',
    flags: {
      format: formatFlag('json', 'github', 'sarif', 'junit'),
      watch: { short: 'w', help: 'check again whenever a file changes' },
      poll: { help: 'watch by looking every second, for disks that announce no changes' },
      languages: LANGUAGES,
      'as-written': AS_WRITTEN,
      'max-warnings': { value: 'NUMBER', help: 'fail if there are more warnings than this' },
      lint: { help: 'warn of unused hypotheses, pairs and imports, and of duplicate theorems' },
      forbid: FORBID,
      'log-level': {
        short: 'l',
        value: 'LEVEL',
        help: 'how much text to print: OFF, FATAL, ERROR, WARN, INFO (the default), DEBUG, TRACE',
      },
    },
  },
  {
    name: 'show',
    operands: 'FILE [THEOREM]',
    count: [1, 2],
    help: 'print the steps of a theorem, or of every one in the file',
    flags: {
      unfold: { help: 'unfold all definitions' },
      syntax: { help: "also print Metamath's syntax steps" },
      'as-written': AS_WRITTEN,
      format: formatFlag('json'),
    },
    takesPages: true,
  },
  {
    name: 'axioms',
    operands: 'FILE THEOREM',
    count: [2, 2],
    help: 'list the assumptions that a theorem rests on',
    flags: { format: formatFlag('json') },
    needs: 'axioms',
    takesPages: true,
  },
  {
    name: 'find',
    operands: 'PATH... PATTERN',
    count: [2, Infinity],
    help: 'list the statements that have a shape, or the declarations that have a name',
    flags: {
      in: {
        value: 'PART',
        choices: ['conclusion', 'hypothesis', 'anywhere'],
        help: 'what the pattern must match; the default is conclusion',
      },
      'no-unfold': { help: 'do not look through definitions' },
      name: { help: 'take the pattern for part of a name, as a lone word is anyway' },
      max: { value: 'NUMBER', help: 'print at most this many matches; the default is 200' },
      'as-written': AS_WRITTEN,
      format: formatFlag('json'),
    },
  },
  {
    name: 'references',
    operands: 'FILE NAME [PATH...]',
    count: [2, Infinity],
    help: 'list the places of a name, or of the one at LINE:COLUMN, in files and pages',
    flags: { format: formatFlag('json') },
  },
  {
    name: 'rename',
    operands: 'FILE NAME NEW [PATH...]',
    count: [3, Infinity],
    help: 'print the changes that give a name a new spelling, in files and pages',
    flags: {
      write: { help: 'make the changes too' },
      forbid: { ...FORBID, help: 'refuse to rename this statement; may be repeated' },
      format: formatFlag('json'),
    },
  },
  {
    name: 'audit',
    operands: 'PATH...',
    count: [1, Infinity],
    help: 'tell which interfaces are proved, or which Metamath axioms are sound definitions',
    flags: { format: formatFlag('json') },
    needs: 'links',
  },
  {
    name: 'compile',
    operands: 'PATH...',
    count: [1, Infinity],
    help: 'write a library file beside each interface',
    flags: {},
    needs: 'compile',
  },
  {
    name: 'convert',
    operands: 'FILE',
    count: [1, 1],
    help: 'print a Metamath certificate of a proof file, or the interface that it can export',
    flags: {
      to: { value: 'NAME', choices: ['metamath', 'interface'], help: 'what to print' },
    },
    needs: 'convert',
  },
  {
    name: 'init',
    operands: '[DIRECTORY]',
    count: [0, 1],
    help: 'write a small project with its settings and CI workflow; overwrite nothing',
    flags: {},
    findsSettings: true,
  },
  {
    name: 'run',
    operands: 'FILE',
    count: [1, 1],
    help: 'run a program on standard input and output',
    flags: {},
    needs: 'run',
  },
  {
    name: 'fill',
    operands: 'FILE',
    count: [1, 1],
    help: 'infer omitted expressions and search for the holes; print the completed file',
    flags: {
      write: { help: 'replace the file, and do not print it' },
      shorten: { help: 'also replace finished proofs by shorter ones that need no further axiom' },
      effort: { value: 'N', help: 'scale the search: 1 is about two seconds a hole, 0 is none' },
      forbid: {
        value: 'NAME',
        multiple: true,
        help: 'write no proof that rests on this statement; may be repeated',
      },
    },
    needs: 'fill',
    takesPages: true,
  },
  {
    name: 'grade',
    operands: 'TASK SUBMISSION...',
    count: [2, Infinity],
    help: 'tell which exercises of a file or page each submission solves',
    flags: {
      format: formatFlag('json', 'csv', 'junit'),
      forbid: {
        ...FORBID,
        help: 'accept no proof that depends on this statement; may be repeated',
      },
    },
    needs: 'grade',
    takesPages: true,
    findsSettings: true,
  },
  {
    name: 'fmt',
    operands: 'PATH...',
    count: [1, Infinity],
    help: 'lay out source files in place',
    flags: {
      ascii: { help: 'spell symbols in ASCII' },
      results: { help: 'write the result of each line of a JHilbert proof as a comment' },
      check: { help: 'change nothing; fail if a file would change' },
    },
    needs: 'format',
  },
  {
    name: 'render',
    operands: 'SITE',
    count: [1, 1],
    help: "check a built site's pages, and give each block its finished look",
    flags: { languages: LANGUAGES, forbid: FORBID },
  },
  {
    name: 'html',
    operands: 'PATH...',
    count: [1, Infinity],
    help: 'write static pages with cross-links, step tables and unfoldings',
    flags: {
      out: { short: 'o', value: 'DIRECTORY', help: 'where to write them; the default is html' },
      'no-steps': { help: 'leave out the step tables' },
      forbid: FORBID,
      'as-written': AS_WRITTEN,
    },
  },
  {
    name: 'lsp',
    operands: '',
    count: [0, 0],
    help: 'be a language server for an editor, on standard input and output',
    flags: {
      lint: { help: 'also point out what a file does not need' },
      effort: { value: 'NUMBER', help: 'scale the search of Fill; the default is 1' },
      ascii: { help: 'spell symbols in ASCII when formatting' },
      poll: { help: 'watch by looking every second, for disks that announce no changes' },
      stdio: { help: 'use standard input and output, which is the default' },
      pipe: { value: 'PATH', help: "connect to the editor's named pipe or socket file" },
      socket: { value: 'PORT', help: "connect to the editor's TCP port on this machine" },
      port: { value: 'PORT', help: 'the same as --socket' },
      'node-ipc': { help: 'use the IPC channel of the parent Node process' },
      clientProcessId: { value: 'NUMBER', help: 'exit when this process has exited' },
    },
    findsSettings: true,
  },
];

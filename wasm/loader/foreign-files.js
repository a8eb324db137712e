// Detects files of other programs, which share an extension or similar syntax with a language.

/** A file shows whose it is well within this many bytes. */
export const HEAD_LENGTH = 2 ** 16;

const METAMATH_LINE = /^[ \t]*\$[([cv](\s|$)/m;

const EXCLUDE_ADVICE = 'leave such files out with `--exclude` or `--languages`';

/**
 * `pattern` matches a line that only such a file has. `mayPassAs` is a language that may accept it,
 * and `onlyIn` is the one language whose files it is looked for in.
 */
const FOREIGN_FORMATS = [
  {
    name: 'Ghilbert',
    extension: /\.ghi?$/i,
    pattern: /^[ \t]*((tvar|defthm) *\(|(import|export|param) *\(\S+ +\S+\.ghi\s)/m,
    advice: 'JHilbert descends from it, but has its own forms for variables, proofs and imports',
  },
  {
    name: 'Metamath',
    pattern: METAMATH_LINE,
    message:
      'this looks like a file of Metamath; give it the extension `.mm`, or use `--language metamath`',
  },
  {
    name: 'Objective-C++',
    pattern:
      /^[ \t]*(#[ \t]*(import|include)[ \t]*[<"]|@(interface|implementation|import|protocol)\s)/m,
    advice: EXCLUDE_ADVICE,
    onlyIn: 'metamath',
  },
  {
    name: 'FreeMind',
    pattern: /<map\s+version=/,
    advice: EXCLUDE_ADVICE,
    onlyIn: 'metamath',
  },
  {
    name: 'LLVM',
    extension: /\.bc$/i,
    pattern:
      /^(; ModuleID = |source_filename = "|target (datalayout|triple) = "|(define|declare) [^@\n]*@[\w.$"-]+\()/m,
    advice: EXCLUDE_ADVICE,
    mayPassAs: 'logic',
  },
];

/** @param {(typeof FOREIGN_FORMATS)[number]} format */
const describeFormat = ({ name, advice, message }) =>
  message ?? `this looks like a file of ${name}, which Proofglass does not check; ${advice}`;

/** @param {string} language */
export const mayAcceptForeign = (language) =>
  FOREIGN_FORMATS.some((format) => format.mayPassAs === language);

/**
 * Returns the message for a `path` that has another program's extension.
 * @param {string} path
 */
export function describeForeignExtension(path) {
  const format = FOREIGN_FORMATS.find(({ extension }) => extension?.test(path));
  return format && describeFormat(format);
}

/**
 * Returns the message for another program's text. Comments and a wiki's prose may quote such text.
 * @param {string} head The start of a file.
 * @param {string} language The one that it was read as.
 */
export function describeForeignText(head, language) {
  if (language === 'metamath' && METAMATH_LINE.test(head)) return undefined;
  if (/<jh[\s>]/i.test(head)) return undefined;
  const code = head.replace(/\/\*[^]*?(\*\/|$)/g, '');
  const format = FOREIGN_FORMATS.find(
    ({ pattern, onlyIn = language }) => onlyIn === language && pattern.test(code),
  );
  return format && describeFormat(format);
}

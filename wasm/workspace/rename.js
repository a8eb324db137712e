// Renaming. The edits are tried on a copy, where every verdict must be as it was, and the new name
// must have exactly the references of the old: then it captures nothing, and nothing shadows it.

import { isReadOnly } from './base/read-only.js';
import { findExtraDiagnostic, hasSameStatuses, DryRun } from './base/dry-run.js';
import { escapeQuote, findUsage, getStem } from './references.js';

/** @import { Edit, Position, Report, Span } from '../types/index.js' */
/** @import { Renaming } from '../types/library.js' */
/** @import { Catalog } from './base/catalog.js' */
/** @import { Usage } from './base/names.js' */
/** @import { Pause } from './base/pause.js' */

/** @typedef {NonNullable<Renaming['refusal']>} Refusal */

/** The dry run detects any other invalid name. */
const NAME_RULES = {
  metamath: {
    pattern: /^[!-#%-~]+$/,
    description: 'of printable ASCII, with no blank or `$` in it',
  },
  default: {
    pattern: /^[^\s()#\p{Cc}\p{Cs}]+$/u,
    description: 'with no blank, parenthesis or `#` in it',
  },
};

/** @param {Span} span */
const formatLocation = ({ path, line }) => `${path}, line ${line}`;

/** @param {Span} span */
const pickSpan = ({ path, line, column, endLine, endColumn }) => ({
  path,
  line,
  column,
  endLine,
  endColumn,
});

/** @param {Span} span */
const getEndKey = ({ path, endLine, endColumn }) => `${endLine}:${endColumn}:${path}`;

/** @param {Span} a @param {Span} b */
const hasSameEnd = (a, b) =>
  a.path === b.path && a.endLine === b.endLine && a.endColumn === b.endColumn;

/**
 * Where each edit's text lies once all are made. None has a line break.
 * @param {Edit[]} edits In the order of the text.
 * @returns {Span[]}
 */
function getEditedSpans(edits) {
  let shift = 0;
  return edits.map(({ path, line, column, endLine, endColumn, text }, index) => {
    if (index === 0 || edits[index - 1].line !== line || edits[index - 1].path !== path) shift = 0;
    const start = column + shift;
    shift = start + text.length - endColumn;
    return { path, line, column: start, endLine, endColumn: start + text.length };
  });
}

/**
 * The copy receives decoded text, so it never reports `encoding`.
 * @param {Report} report
 */
const omitEncodingDiagnostics = (report) => ({
  ...report,
  diagnostics: report.diagnostics.filter(({ code }) => code !== 'encoding'),
});

/**
 * @param {[Report, Report][]} reports
 * @param {string} newName
 * @returns {Refusal | undefined}
 */
function findVerdictChange(reports, newName) {
  const added = reports.flatMap(([before, after]) => findExtraDiagnostic(after, before) ?? []);
  const clash = added.find(({ code }) => code === 'duplicate-name');
  const first = clash ?? added[0];
  if (first) {
    const effect = clash ? 'would clash' : 'would change a verdict';
    const message = `\`${newName}\` ${effect} in ${formatLocation(first)}: ${first.message}`;
    return { message, span: pickSpan(first) };
  }
  const [freed] = reports.flatMap(([a, b]) =>
    (a.forbidden ?? []).filter((name) => !b.forbidden?.includes(name)),
  );
  if (freed)
    return { message: `\`${freed}\` is forbidden by name, and \`${newName}\` would not be` };
  const changed = reports.find(
    ([a, b]) => !hasSameStatuses(a, b) || findExtraDiagnostic(omitEncodingDiagnostics(a), b),
  );
  return changed && { message: `\`${newName}\` would change the verdict on ${changed[0].path}` };
}

/**
 * @param {DryRun} dryRun
 * @param {Edit[]} edits In the order of the text.
 * @param {number} anchor The index of an edit of the name itself.
 * @param {Pause} pause
 * @returns {Promise<Refusal | undefined>}
 */
async function validateRename(dryRun, edits, anchor, pause) {
  const newName = edits[anchor].text;
  const { copy, reports } = await dryRun.run(edits);
  const changed = findVerdictChange(reports, newName);
  if (changed) return changed;
  const expected = getEditedSpans(edits);
  const usage = await findUsage(copy, expected[anchor].path, expected[anchor], pause);
  const references = usage?.references ?? [];
  const isExact =
    references.length === expected.length &&
    references.every((reference, index) => hasSameEnd(reference, expected[index]));
  if (isExact) return undefined;
  const renamed = new Set(expected.map(getEndKey));
  const captured = references.find((item) => !renamed.has(getEndKey(item)));
  if (captured) {
    const message = `\`${newName}\` would clash with the name in ${formatLocation(captured)}`;
    return { message, span: pickSpan(captured) };
  }
  const found = new Set([...references, ...(usage?.doubtful ?? [])].map(getEndKey));
  const lost = edits.find((_, index) => !found.has(getEndKey(expected[index])));
  if (!lost) return undefined;
  const message = `\`${newName}\` would mean something else in ${formatLocation(lost)}`;
  return { message, span: pickSpan(lost) };
}

/**
 * @param {Catalog} catalog
 * @param {Usage} usage
 * @param {string} newName
 * @param {Pause} pause
 * @returns {Promise<Renaming>}
 */
async function renameUsage(catalog, usage, newName, pause) {
  const { here, references, doubtful, unread } = usage;
  const stem = getStem(usage);
  const rejectRename = (/** @type {string} */ message) => ({
    refusal: { message, span: pickSpan(here) },
  });
  const rule = NAME_RULES[catalog.getLanguage(here.path) === 'metamath' ? 'metamath' : 'default'];
  if (!rule.pattern.test(newName))
    return rejectRename(`a name must be one word, ${rule.description}`);
  if (newName === stem) return rejectRename(`\`${stem}\` has that name already`);
  if (!references.some(({ isDeclaration }) => isDeclaration)) {
    return rejectRename(`\`${here.text}\` is not declared in a file that can be edited`);
  }
  const paths = new Set(references.map(({ path }) => path));
  const readOnlyPath = paths.values().find((path) => isReadOnly(catalog, path));
  if (readOnlyPath !== undefined)
    return rejectRename(`\`${stem}\` is in ${readOnlyPath}, which belongs to another library`);
  const blocking = unread.find((path) => catalog.checker.read(path)?.includes(stem));
  if (blocking)
    return rejectRename(`${blocking} may use \`${stem}\`, but cannot be read to its end`);

  const dryRun = new DryRun(catalog, pause);
  /** @param {(Span & { quote?: string })[]} spans */
  async function tryRename(spans) {
    const edits = spans.map(({ path, line, endLine, endColumn, quote }) => {
      const column = endColumn - escapeQuote(stem, quote).length;
      return { path, line, column, endLine, endColumn, text: escapeQuote(newName, quote) };
    });
    const refusal = await validateRename(dryRun, edits, spans.indexOf(here), pause);
    return refusal
      ? { refusal }
      : { fix: { title: `rename \`${stem}\` to \`${newName}\``, edits } };
  }

  const plain = await tryRename(references);
  if (doubtful.length === 0) return plain;
  // Words that cannot be inspected, as in a macro's body, are the name if leaving them breaks it.
  if (plain.refusal) {
    const extended = await tryRename([...references, ...doubtful].sort(compareSpans));
    return extended.fix ? extended : plain;
  }
  const message = `the \`${stem}\` in ${formatLocation(doubtful[0])} is not checked, so it may be this name or another`;
  return { refusal: { message, span: pickSpan(doubtful[0]) } };
}

/** @param {Span} a @param {Span} b */
const compareSpans = (a, b) =>
  a.path.localeCompare(b.path) || a.line - b.line || a.column - b.column;

/**
 * @param {Catalog} catalog
 * @param {string} path
 * @param {Position} position
 * @param {string} newName
 * @param {Pause} pause
 * @returns {Promise<Renaming>}
 */
export async function rename(catalog, path, position, newName, pause) {
  const { changes } = catalog;
  const usage = await findUsage(catalog, path, position, pause);
  if (!usage) return { refusal: { message: 'there is no name here that can be renamed' } };
  const renaming = await renameUsage(catalog, usage, newName, pause);
  if (catalog.changes === changes) return renaming;
  return { refusal: { message: 'the files changed while the rename was being tried' } };
}

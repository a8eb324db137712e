// SARIF 2.1.0, the format of code-scanning services.

import { pathToFileURL } from 'node:url';
import { getExitStatus } from '../base/outcome.js';
import { escapeUnsafe } from '../../terminal/style.js';
import { VERSION } from '../../workspace/disk/package.js';
import { getCheckoutDirectory, formatMessageLines, toCheckoutPath } from './annotation.js';
import { formatJsonLine } from './json.js';
import { describeRule } from './rules.js';

/** @import { Diagnostic, Fix, Range, Report, Span } from '../../types/index.js' */
/** @import { Outcome } from '../base/outcome.js' */

const LEVELS = { error: 'error', warning: 'warning', info: 'note' };
const BASE = 'SRCROOT';

/** GitHub's code scanning rejects a run with more results, and limits a rule's description. */
const MAX_RESULTS = 25_000;
const MAX_DESCRIPTION_LENGTH = 1000;

/**
 * In a message, braces make placeholders and `[text](target)` a link.
 * @param {string[]} lines
 */
function toMessage(...lines) {
  const text = lines.map(escapeUnsafe).join('\n').replace(/[{}]/g, '$&$&');
  return { text: text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text };
}

/** @param {string} path */
function toArtifactLocation(path) {
  const relative = toCheckoutPath(path);
  if (relative === undefined) return { uri: pathToFileURL(path).href };
  return { uri: relative.split('/').map(encodeURIComponent).join('/'), uriBaseId: BASE };
}

/** @param {Range} range */
const toRegion = ({ line, column, endLine, endColumn }) => ({
  startLine: line,
  startColumn: column,
  endLine,
  endColumn,
});

/** @param {Span} span */
const toLocation = (span) => ({
  physicalLocation: { artifactLocation: toArtifactLocation(span.path), region: toRegion(span) },
});

/** @param {Fix} fix */
const toFix = ({ title, edits }) => ({
  description: toMessage(title),
  artifactChanges: [...new Set(edits.map((edit) => edit.path))].map((path) => ({
    artifactLocation: toArtifactLocation(path),
    replacements: edits
      .filter((edit) => edit.path === path)
      .map((edit) => ({ deletedRegion: toRegion(edit), insertedContent: { text: edit.text } })),
  })),
});

/**
 * @param {Diagnostic} diagnostic
 * @param {string[]} codes
 */
const toResult = (diagnostic, codes) => ({
  ruleId: diagnostic.code,
  ruleIndex: codes.indexOf(diagnostic.code),
  level: LEVELS[diagnostic.severity],
  message: toMessage(...formatMessageLines(diagnostic)),
  locations: [toLocation(diagnostic)],
  relatedLocations: diagnostic.notes
    .filter((note) => note.path !== undefined)
    .map((note, id) => ({
      id,
      ...toLocation(/** @type {Span} */ (note)),
      message: toMessage(note.message),
    })),
  fixes: diagnostic.fixes.filter((fix) => fix.edits.length > 0).map(toFix),
});

/** @param {string} text */
function toDescription(text) {
  const whole = toMessage(text);
  if (whole.text.length <= MAX_DESCRIPTION_LENGTH) return whole;
  return toDescription(`${text.slice(0, -20)}…`);
}

/**
 * @param {string} id
 * @param {Report[]} reports
 */
function toRule(id, reports) {
  const having = reports.filter(({ diagnostics }) => diagnostics.some(({ code }) => code === id));
  const words = describeRule(id, [...new Set(having.map(({ language }) => language))]);
  return {
    id,
    shortDescription: toDescription(words.summary),
    fullDescription: toDescription(words.description),
    help: toMessage(...words.help.split('\n')),
  };
}

/**
 * Truncates the list to the maximum length, in order, dropping the least severe first.
 * @param {Diagnostic[]} all
 */
function keepMostSevere(all) {
  const ranked = Object.keys(LEVELS).flatMap((rankedSeverity) =>
    all.filter(({ severity }) => severity === rankedSeverity),
  );
  const kept = new Set(ranked.slice(0, MAX_RESULTS));
  return all.filter((diagnostic) => kept.has(diagnostic));
}

/**
 * @param {Outcome} outcome
 * @param {number} omittedCount How many diagnostics have no result.
 */
function toInvocation(outcome, omittedCount) {
  const notifications = [...outcome.problems, ...(outcome.excess ? [outcome.excess] : [])].map(
    (text) => ({ level: 'error', message: toMessage(text) }),
  );
  if (omittedCount > 0) {
    const text = `code scanning takes at most ${MAX_RESULTS} results, so this leaves out ${omittedCount}`;
    notifications.push({ level: 'warning', message: toMessage(text) });
  }
  return {
    executionSuccessful: outcome.problems.length === 0,
    exitCode: getExitStatus(outcome),
    toolExecutionNotifications: notifications,
  };
}

/** @param {Outcome} outcome */
function toRun(outcome) {
  const all = outcome.reports.flatMap((report) => report.diagnostics);
  const diagnostics = keepMostSevere(all);
  const codes = [...new Set(diagnostics.map(({ code }) => code))].sort();
  const rules = codes.map((id) => toRule(id, outcome.reports));
  return {
    tool: { driver: { name: 'Proofglass', version: VERSION, rules } },
    invocations: [toInvocation(outcome, all.length - diagnostics.length)],
    originalUriBaseIds: { [BASE]: { uri: pathToFileURL(`${getCheckoutDirectory()}/`).href } },
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r'],
    results: diagnostics.map((diagnostic) => toResult(diagnostic, codes)),
  };
}

/** @returns {import('./format.js').Format} */
export const open = () => ({
  end: (outcome) =>
    formatJsonLine({
      $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
      version: '2.1.0',
      runs: [toRun(outcome)],
    }),
});

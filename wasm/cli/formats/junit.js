// JUnit XML, which most CI services show as test results. Each file is one test case.

import { hasNothingChecked } from '../../pages/is-page.js';
import { formatConditional } from '../terminal/assumptions.js';
import { DiagnosticPrinter } from '../terminal/diagnostic.js';
import { stdout } from '../terminal/streams.js';
import { PLAIN } from '../../terminal/style.js';
import { escapeXml, formatElement, XML_DECLARATION } from './xml.js';

/** @import { Report } from '../../types/index.js' */
/** @import { Format, FormatContext } from './format.js' */

/** @typedef {{ name: string, file?: string, body: string, fault?: 'failure' | 'error' }} Case */

/**
 * @param {Report[]} reports Those of one file or page.
 * @param {FormatContext['getText']} getText
 * @returns {Case}
 */
function formatFileCase(reports, getText) {
  const diagnostics = reports.flatMap((report) => report.diagnostics);
  const printed = new DiagnosticPrinter({ ...PLAIN, asWritten: stdout.asWritten }, getText).format(
    diagnostics,
  );
  const text = escapeXml(printed + formatConditional(reports));
  const names = { name: reports[0].path, file: reports[0].path };
  if (reports.every(({ ok }) => ok)) {
    const skipped = hasNothingChecked(reports) ? '<skipped message="nothing to check"/>' : '';
    return { ...names, body: skipped + (text && formatElement('system-out', {}, text)) };
  }
  const error = diagnostics.find(({ severity }) => severity === 'error');
  const body = formatElement('failure', { message: error?.message, type: error?.code }, text);
  return { ...names, body, fault: 'failure' };
}

/**
 * @param {'failure' | 'error'} fault
 * @param {string} message
 * @returns {Case}
 */
const formatInvocationCase = (fault, message) => ({
  name: message,
  fault,
  body: formatElement(fault, { message }, ''),
});

/** @param {Case[]} cases */
function formatDocument(cases) {
  const totals = {
    name: 'proofglass',
    tests: cases.length,
    failures: cases.filter(({ fault }) => fault === 'failure').length,
    errors: cases.filter(({ fault }) => fault === 'error').length,
  };
  const lines = cases.map(
    ({ name, file, body }) =>
      `${formatElement('testcase', { name, classname: 'proofglass', file }, body)}\n`,
  );
  const suite = formatElement('testsuite', totals, `\n${lines.join('')}`);
  return `${XML_DECLARATION}${formatElement('testsuites', totals, `\n${suite}\n`)}\n`;
}

/**
 * @param {FormatContext} context
 * @returns {Format}
 */
export function open({ getText }) {
  /** @type {Case[]} */
  const cases = [];
  return {
    async file(reports) {
      if (reports.length > 0) cases.push(formatFileCase(reports, getText));
      return '';
    },
    end: ({ problems, excess }) =>
      formatDocument([
        ...cases,
        ...problems.map((problem) => formatInvocationCase('error', problem)),
        ...(excess ? [formatInvocationCase('failure', excess)] : []),
      ]),
  };
}

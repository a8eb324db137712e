// How a plugin reports invalid options and diagnostics to the author.

import { validateAllowedCodes } from '../loader/allow.js';

/** @import { Diagnostic } from '../types/index.js' */
/** @import { PluginOptions } from '../types/plugin.js' */

/** @param {PluginOptions} options */
export function validateOptions({ allow = [] }) {
  const error = Array.isArray(allow)
    ? validateAllowedCodes(allow)
    : 'the option `allow` must be an array of diagnostic codes';
  if (error) throw new TypeError(`proofglass: ${error}`);
}

/** @param {Diagnostic} diagnostic */
const formatDiagnostic = ({ severity, path, line, message, code }) =>
  `proofglass: ${severity}: ${path}:${line}: ${message} [${code}]`;

/**
 * Prints the warnings, and throws the errors unless `failOnError` is false. A solution that would be
 * published is thrown in any case.
 * @param {Diagnostic[]} diagnostics
 * @param {PluginOptions} options
 */
export function reportDiagnostics(diagnostics, { failOnError = true }) {
  const { error = [], warning = [] } = Object.groupBy(diagnostics, ({ severity }) => severity);
  for (const diagnostic of warning) console.warn(formatDiagnostic(diagnostic));
  const lines = error.map(formatDiagnostic).join('\n');
  const hasSolution = error.some(({ code }) => code === 'published-solution');
  if (lines && (failOnError || hasSolution)) throw new Error(lines);
  if (lines) console.warn(lines);
}

// The audit of a library: each interface with its proofs and its status.

import { getAssumptionGroup } from '../../display/assumptions.js';
import { computeStatuses } from './interface-status.js';

/** @import { Checker, Export, Links, Report } from '../../types/index.js' */
/** @import { Audit, AuditedInterface, AuditedProof } from './audit-types.js' */

/**
 * @typedef {object} LinkedFile
 * @property {Report} report
 * @property {Links} links
 * @property {boolean} [isBlank] An interface that says nothing, such as a redirect to another.
 */

/** @param {string[]} codes */
const buildAssumesField = (codes) =>
  codes.length > 0 ? { assumes: [...new Set(codes)].sort() } : {};

/**
 * @param {LinkedFile} file
 * @param {Export} exported Its paths are canonical.
 * @returns {AuditedProof}
 */
function toAuditedProof({ report, links }, { ok, isModel, parameters, uses, assumptions = [] }) {
  const unchecked = assumptions.filter((each) => getAssumptionGroup(each) === 'unchecked');
  return {
    file: report.path,
    ok: ok && report.ok && !links.limit && !links.expectedToFail,
    ...(isModel && { isModel }),
    parameters,
    uses: [...new Set(uses)],
    warnings: report.diagnostics.filter(({ severity }) => severity === 'warning').length,
    assumptions,
    ...buildAssumesField(unchecked.map(({ type }) => type)),
    ...(links.expectedToFail && { expectedToFail: true }),
  };
}

/**
 * Every interface that the files are or mention, with the proofs that they give of it.
 * @param {LinkedFile[]} files
 * @param {(file: string) => string} canonical
 */
function collectProofs(files, canonical) {
  /** @type {Map<string, AuditedProof[]>} */
  const proofs = new Map();
  /** @param {string} file */
  const registerInterface = (file) => {
    if (!proofs.has(canonical(file))) proofs.set(canonical(file), []);
    return canonical(file);
  };
  for (const { report, links, isBlank } of files) {
    if (links.isInterface && !isBlank) registerInterface(report.path);
    links.imports.forEach(registerInterface);
    for (const exported of links.exports) {
      const proof = toAuditedProof(
        { report, links },
        {
          ...exported,
          parameters: exported.parameters.map(canonical),
          uses: exported.uses.map(registerInterface),
        },
      );
      proofs.get(registerInterface(exported.path))?.push(proof);
    }
  }
  return proofs;
}

/**
 * @param {LinkedFile[]} files
 * @param {Checker} checker
 * @param {(file: string) => string} [canonical] Gives one spelling to the paths of one file.
 * @returns {Promise<Audit>}
 */
export async function buildAudit(files, checker, canonical = String) {
  const proofs = collectProofs(files, canonical);
  const { statuses, circles } = await computeStatuses(proofs, checker, files[0]?.report.path);
  const byPath = new Map(files.map((file) => [file.report.path, file]));
  const interfaces = [...statuses].map(([path, { status, restsOn, assumes }]) => {
    const own = byPath.get(path);
    const statements = own?.links.statements;
    const isInvalid = own && (!own.report.ok || own.links.expectedToFail);
    /** @type {AuditedInterface['status']} */
    const displayed = isInvalid ? 'invalid' : statements === 0 ? 'notation' : status;
    const entry = { path, status: displayed, statements, proofs: proofs.get(path) ?? [], restsOn };
    return displayed === 'proved' ? { ...entry, ...buildAssumesField(assumes) } : entry;
  });
  return { interfaces, circles };
}

/**
 * @param {Report} report
 * @param {Links} links
 * @param {Checker} checker
 */
const isBlank = async ({ path, diagnostics }, { statements, imports, isInterface }, checker) =>
  isInterface &&
  statements + imports.length + diagnostics.length === 0 &&
  (await checker.outline(path)).length === 0;

/**
 * Null for a file of a language that has no interfaces.
 * @param {Checker} checker
 * @param {Report} report Of the file's latest check.
 * @returns {Promise<LinkedFile | null>}
 */
export async function getLinkedFile(checker, report) {
  const links = await checker.links(report.path);
  return links && { report, links, isBlank: await isBlank(report, links, checker) };
}

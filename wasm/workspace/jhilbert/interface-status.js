// Which interfaces are proved, given the proofs of each. A cycle of proofs proves nothing.

import { getAssumedCodes } from '../../display/assumptions.js';

/** @import { Checker } from '../../types/index.js' */
/** @import { Proof, Status } from './audit-types.js' */

/**
 * @typedef {object} InterfaceStatus
 * @property {Status} status
 * @property {string[]} restsOn For a proved one: its assumed or circular dependencies.
 * @property {string[]} assumes The codes of the unchecked assumptions in the proofs that lead to those.
 */

/**
 * The strongly connected component of each interface; no dependency has a greater number.
 * @param {Map<string, string[]>} dependencies
 * @param {Checker} checker
 * @param {string} file Any JHilbert file: it selects the module.
 * @returns {Promise<(path: string) => number>}
 */
async function findComponents(dependencies, checker, file) {
  const nodes = new Map(dependencies.keys().map((path, index) => [path, index + 1]));
  const { value, limit } = await checker.request({
    op: 'components',
    path: file,
    dependencies: [...dependencies.values()].map((uses) =>
      uses.map((use) => nodes.get(use)).join(),
    ),
    work: 2 ** 31 - 1, // the user's limit is for one file, and this request takes linear time
  });
  if (!value) throw new Error(`cannot find the cycles of interfaces: ${limit?.message ?? file}`);
  return (path) => value[(nodes.get(path) ?? 0) - 1];
}

/**
 * Chooses one proof for each interface, until no further proof becomes usable.
 * @param {Map<string, Proof>} chosen The choices so far; this function adds to it.
 * @param {string[]} paths
 * @param {(path: string) => Proof[]} getCandidates
 * @param {(used: string, path: string) => boolean} isGranted Whether it may be used with no proof.
 */
function chooseProofs(chosen, paths, getCandidates, isGranted) {
  for (let before = -1; chosen.size > before;) {
    before = chosen.size;
    for (const path of paths.filter((path) => !chosen.has(path))) {
      /** @param {string} used */
      const isAvailable = (used) => chosen.has(used) || isGranted(used, path);
      const proof = getCandidates(path).find(({ uses }) => uses.every(isAvailable));
      if (proof) chosen.set(path, proof);
    }
  }
  return chosen;
}

/**
 * The interfaces that have only models, and those whose every proof uses such a one without having
 * it as a parameter. Nothing shows that either sort holds for the arguments of an import.
 * @param {Map<string, Proof[]>} proofs
 * @returns {{ modelled: Set<string>, rejected: Set<Proof> }} `rejected` are the exports that check,
 *   but prove nothing.
 */
function findModelled(proofs) {
  const exports = [...proofs].flatMap(([path, all]) =>
    all.filter(({ ok }) => ok).map((proof) => ({ path, proof })),
  );
  const users = Map.groupBy(
    exports.flatMap(({ path, proof }) =>
      proof.uses
        .filter((used) => !proof.parameters.includes(used))
        .map((used) => ({ used, path, proof })),
    ),
    ({ used }) => used,
  );
  const result = { modelled: new Set(), rejected: new Set() };
  const pending = exports.filter(({ proof }) => proof.isModel);
  for (const { path, proof } of pending) {
    result.rejected.add(proof);
    const isProvable = proofs.get(path)?.some((each) => each.ok && !result.rejected.has(each));
    if (isProvable || result.modelled.has(path)) continue;
    result.modelled.add(path);
    for (const user of users.get(path) ?? []) pending.push(user);
  }
  return result;
}

/**
 * @param {Map<string, Proof[]>} proofs Has every interface, even those that are only used.
 * @param {Checker} checker
 * @param {string} file Any JHilbert file: it selects the module.
 * @returns {Promise<{ statuses: Map<string, InterfaceStatus>, circles: string[][] }>}
 */
export async function computeStatuses(proofs, checker, file) {
  if (proofs.size === 0) return { statuses: new Map(), circles: [] };
  const paths = [...proofs.keys()].sort();
  const { modelled, rejected } = findModelled(proofs);
  /** @param {string} path */
  const getValidProofs = (path) =>
    proofs.get(path)?.filter((proof) => proof.ok && !rejected.has(proof)) ?? [];
  const dependencies = new Map(
    paths.map((path) => [path, getValidProofs(path).flatMap(({ uses }) => uses)]),
  );
  const getComponent = await findComponents(dependencies, checker, file);

  /** @type {(used: string, path: string) => boolean} */
  const isOutsideCycle = (used, path) => getComponent(used) !== getComponent(path);
  const proved = chooseProofs(new Map(), paths, getValidProofs, isOutsideCycle);
  // Prefer a proof that has no unchecked assumption, direct or transitive.
  const chosen = chooseProofs(
    new Map(),
    paths,
    (path) => getValidProofs(path).filter(({ assumes }) => !assumes),
    (used, path) => !proved.has(used) && isOutsideCycle(used, path),
  );
  chooseProofs(chosen, paths, getValidProofs, isOutsideCycle);

  /** @type {Map<string, InterfaceStatus>} */
  const statuses = new Map();
  for (const path of paths) {
    const unproved = modelled.has(path) ? 'modelled' : 'assumed';
    const status = getValidProofs(path).length > 0 ? 'circular' : unproved;
    statuses.set(path, { status, restsOn: [], assumes: [] });
  }
  // Dependencies come first: within a component, they were chosen earlier.
  for (const [path, proof] of [...chosen].sort(([a], [b]) => getComponent(a) - getComponent(b))) {
    const used = proof.uses.flatMap((use) => statuses.get(use) ?? []);
    const unproved = proof.uses.filter((use) => !chosen.has(use));
    const restsOn = [...new Set([...unproved, ...used.flatMap((status) => status.restsOn)])].sort();
    statuses.set(path, { status: 'proved', restsOn, assumes: getAssumedCodes([proof, ...used]) });
  }
  const circles = [...Map.groupBy(paths, getComponent).values()].filter(([first]) =>
    dependencies.get(first)?.some((used) => !isOutsideCycle(used, first)),
  );
  return { statuses, circles };
}

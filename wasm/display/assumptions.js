// What theorems assume, sorted and worded alike for the command line and for pages.

/** @import { Assumption, TheoremVerdict } from '../types/index.js' */

/**
 * What one and several assumptions of a group are called, in the order in which groups are listed.
 * @satisfies {Record<string, [string, string]>}
 */
export const GROUPS = {
  axiom: ['axiom', 'axioms'],
  annotation: ['annotation', 'annotations'],
  join: ['join of kinds', 'joins of kinds'],
  'defined-term': ['term that a definition stands for', 'terms that definitions stand for'],
  instance: ['import for other terms or kinds', 'imports for other terms or kinds'],
  unchecked: ['unchecked assumption', 'unchecked assumptions'],
};

/** @typedef {keyof typeof GROUPS} Group */

/**
 * An unknown `type` counts as unchecked, so that it is never displayed as safe.
 * @param {Assumption} assumption
 * @returns {Group}
 */
export const getAssumptionGroup = ({ type, unchecked }) =>
  unchecked || !Object.hasOwn(GROUPS, type) ? 'unchecked' : /** @type {Group} */ (type);

/**
 * The groups that have members.
 * @param {Assumption[]} assumptions
 */
export const groupAssumptions = (assumptions) =>
  /** @type {Group[]} */ (Object.keys(GROUPS))
    .map((group) => ({
      group,
      members: assumptions.filter((each) => getAssumptionGroup(each) === group),
    }))
    .filter(({ members }) => members.length > 0);

/** The heading of each type of entry at the end of the trace. */
const TRACE_HEADINGS = {
  unverified: 'exporters that do not check, where the trace stops',
  instance: 'imports for other terms or kinds, in the exporters',
  circular: 'statements that have only circular proofs, where the trace ends',
  axiom: 'axioms that no file proves, where the trace ends',
};

/**
 * The groups of `Axioms.traced` that have members.
 * @param {Assumption[]} traced
 */
export const groupTraced = (traced) =>
  Object.entries(TRACE_HEADINGS)
    .map(([type, heading]) => ({ heading, members: traced.filter((each) => each.type === type) }))
    .filter(({ members }) => members.length > 0);

/**
 * Whether the trace leaves the theorem's file. Otherwise it repeats the list of axioms.
 * @param {import('../types/index.js').Axioms} axioms
 */
export function hasTracedExporters({ assumptions, traced = [] }) {
  /** @param {Assumption} assumption */
  const getKey = ({ type, name, source }) => JSON.stringify([type, name, source]);
  const direct = new Set(assumptions.filter(({ type }) => type === 'axiom').map(getKey));
  return traced.length !== direct.size || traced.some((each) => !direct.has(getKey(each)));
}

/**
 * The names between the ends of a chain. An imported statement and its proof count as one.
 * @param {string[]} chain
 */
export const getIntermediateNames = (chain) =>
  chain.slice(1, -1).filter((name, index) => index === 0 || name !== chain[index]);

/**
 * Whether a theorem holds, but only on unchecked assumptions.
 * @param {TheoremVerdict} theorem
 */
export const isConditional = ({ status, assumes }) =>
  Boolean(assumes?.length) && (status === 'proved' || status === 'well-formed');

/**
 * Such as "on unchecked assumptions (hidden-dummy)".
 * @param {string[]} [codes]
 */
export const formatUnchecked = (codes = []) =>
  `on unchecked assumptions${codes.length > 0 ? ` (${codes.join(', ')})` : ''}`;

/**
 * What follows a count, such as ", 3 of them on unchecked assumptions". Empty if none is.
 * @param {number} conditional
 * @param {number} all
 * @param {string[]} [codes]
 */
export function formatConditionalCount(conditional, all, codes) {
  if (conditional === 0) return '';
  return `${conditional < all ? `, ${conditional} of them` : ''} ${formatUnchecked(codes)}`;
}

/**
 * Every code that any of them assumes, once.
 * @param {{ assumes?: string[] }[]} items
 */
export const getAssumedCodes = (items) =>
  [...new Set(items.flatMap(({ assumes = [] }) => assumes))].sort();

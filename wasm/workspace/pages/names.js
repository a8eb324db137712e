// Searches for a name across units. A library searches one unit; the search continues in the units
// that read the same declaration, such as one in an interface that a page imports.

import { languageOf } from '../../loader/languages.js';

/** @import { Edit, Span } from '../../types/index.js' */
/** @import { References, Renaming } from '../../types/library.js' */
/** @import { Location, Unit } from './unit.js' */

/** @typedef {Location & { unit: Unit }} Start An inner location. */
/** @typedef {Start & { found: References }} Occurrence The name as one unit sees it. */

/** @param {Location} location */
const getLocationKey = ({ path, line, column }) => `${line} ${column} ${path}`;

/**
 * Units that read the same file find the same locations in it.
 * @template {Span} T
 * @param {T[]} spans
 */
export const removeDuplicates = (spans) => [
  ...new Map(spans.map((span) => [getLocationKey(span), span])).values(),
];

/**
 * The references from which the search continues in other units: the declarations. Metamath
 * databases that declare a name separately must also agree on it in each file that they share.
 * @param {Occurrence} occurrence
 */
function listSharedReferences({ unit, path, found: { references } }) {
  const isMetamath = (unit.language ?? languageOf(path))?.name === 'metamath';
  return references.filter(
    (reference, index) =>
      reference.isDeclaration || (isMetamath && reference.path !== references[index - 1]?.path),
  );
}

/**
 * Where the name is declared in the other versions of its file, such as an exercise in its solution.
 * @param {Occurrence} occurrence
 * @returns {AsyncGenerator<Start>}
 */
async function* findCounterparts({ unit: { versions = [] }, found: { name, role } }) {
  for (const unit of versions) {
    const outline = await unit.query((checker) => checker.outline(unit.path));
    const item = outline.find((declared) => declared.name === name && declared.role === role);
    if (item) yield { unit, path: unit.path, line: item.line, column: item.column };
  }
}

/**
 * @param {Start | undefined} start
 * @param {(location: Location) => Promise<Unit[]>} findDependentUnits Takes an outer location.
 * @param {AbortSignal} [signal]
 * @returns {Promise<Occurrence[]>} Empty if there is no name at the start.
 */
export async function findOccurrences(start, findDependentUnits, signal) {
  /** @type {Occurrence[]} */
  const occurrences = [];
  /** @type {Map<Unit, Set<string>>} The inner locations of the references that each has found. */
  const knownByUnit = new Map();
  /** The outer locations from which the search has continued. */
  const followed = new Set();

  /** @param {Start} at */
  async function visit(at) {
    const known = knownByUnit.getOrInsert(at.unit, new Set());
    if (known.has(getLocationKey(at))) return;
    const found = await at.unit.queryLibrary((it) => it.references(at.path, at, { signal }));
    if (!found) return;
    occurrences.push({ ...at, found });
    for (const reference of found.references) known.add(getLocationKey(reference));
  }

  if (start) await visit(start);
  for (const occurrence of occurrences) {
    for await (const counterpart of findCounterparts(occurrence)) await visit(counterpart);
    for (const reference of listSharedReferences(occurrence)) {
      const { path, line, column } = occurrence.unit.toOuter(reference);
      const location = { path, line, column };
      if (followed.has(getLocationKey(location))) continue;
      followed.add(getLocationKey(location));
      for (const unit of await findDependentUnits(location)) {
        const inner = unit !== occurrence.unit && (await unit.toInner(location));
        if (inner) await visit({ ...inner, unit });
      }
    }
  }
  return occurrences;
}

/**
 * One unit may take for a part of the name what another knows to be a prefix.
 * @param {Occurrence[]} occurrences
 */
const getStem = (occurrences) =>
  occurrences.map(({ found }) => found.stem.text).sort((a, b) => a.length - b.length)[0];

/**
 * @param {Occurrence[]} occurrences
 * @returns {References | null} With outer locations.
 */
export function mergeReferences(occurrences) {
  if (occurrences.length === 0) return null;
  const [{ unit, found }] = occurrences;
  const text = getStem(occurrences);
  const places = occurrences.flatMap((it) =>
    it.found.references.map((each) => it.unit.toOuter(each)),
  );
  const start = { line: 1, column: 1, endLine: 1, endColumn: 1 };
  const unread = occurrences.flatMap((it) =>
    (it.found.incomplete ?? []).map((path) => it.unit.toOuter({ path, ...start }).path),
  );
  return {
    name: found.name,
    role: found.role,
    span: unit.toOuter(found.span),
    stem: unit.toOuter({ ...found.span, column: found.span.endColumn - text.length, text }),
    references: removeDuplicates(places),
    ...(unread.length > 0 && { incomplete: [...new Set(unread)] }),
  };
}

/**
 * @param {Occurrence[]} occurrences
 * @param {AbortSignal} [signal]
 */
export async function collectProofs(occurrences, signal) {
  const proofs = [];
  for (const at of occurrences) {
    const own = await at.unit.queryLibrary((library) => library.proofs(at.path, at, { signal }));
    proofs.push(...own.map((proof) => at.unit.toOuter(proof)));
  }
  return removeDuplicates(proofs);
}

/**
 * Converts the location in a rejection from the unit's coordinates to the page's.
 * @param {Unit} unit
 * @param {NonNullable<Renaming['refusal']>} rejection
 */
function toOuterRejection(unit, { message, span: inner }) {
  if (!inner) return { message };
  const span = unit.toOuter(inner);
  const [from, to] = [inner, span].map(({ path, line }) => `${path}, line ${line}`);
  return { message: message.replace(from, () => to), span };
}

/**
 * @param {Occurrence[]} occurrences
 * @param {string} newName
 * @param {AbortSignal} [signal]
 * @returns {Promise<Renaming>} With outer locations.
 */
export async function mergeRenamings(occurrences, newName, signal) {
  if (occurrences.length === 0) {
    return { refusal: { message: 'there is no name here that can be renamed' } };
  }
  const stem = getStem(occurrences);
  /** @type {Edit[][]} */
  const edits = [];
  for (const at of occurrences) {
    const prefix = at.found.stem.text.slice(0, -stem.length);
    const { fix, refusal } = await at.unit.queryLibrary((library) =>
      library.rename(at.path, at, prefix + newName, { signal }),
    );
    if (refusal) return { refusal: toOuterRejection(at.unit, refusal) };
    for (const edit of fix.edits) {
      const bare = { ...edit, column: edit.column + prefix.length, text: newName };
      const placed = at.unit.toOuterFix({ ...fix, edits: [prefix ? bare : edit] });
      if (!placed) {
        const span = at.unit.toOuter(edit);
        const message = `there is markup within the name in ${span.path}, line ${span.line}`;
        return { refusal: { message, span } };
      }
      edits.push(placed.edits);
    }
  }
  return {
    fix: { title: `rename \`${stem}\` to \`${newName}\``, edits: removeDuplicates(edits.flat()) },
  };
}

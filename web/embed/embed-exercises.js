// The exercises of a page. This is a bundle of its own, fetched by the first block that is graded.

import { markPending, rejectWithoutHole } from '../../wasm/pages/exercises.js';
import { isExercise } from '../../wasm/pages/markup.js';
import { isError, rejectPart } from '../../wasm/pages/page-checker.js';
import { h } from '../shared/dom.js';
import { Coursework, getStatements } from './coursework.js';
import styles from './exercises.css';
import { getPublishedPage } from './published.js';
import { adoptStyles } from './styles.js';
import { Work } from './work.js';

/** @import { ExerciseGrade } from '../../wasm/types/grade.js' */
/** @import { Block } from '../../wasm/pages/join.js' */
/** @import { Verdict } from '../../wasm/pages/page-checker.js' */
/** @import { Task } from './coursework.js' */
/** @import { Member } from './page.js' */
/** @import { PublishedPage } from './published.js' */

/**
 * @typedef {object} Host What embed.js lends. A copy of it in this bundle would have its own caches.
 * @property {typeof import('./blocks.js').loadBlocks} loadBlocks
 * @property {typeof import('./page.js').createPageChecker} createPageChecker
 * @property {(element: HTMLElement) => string | undefined} getEdit
 */

/** Browsers read a download's URL after the click has returned. */
const DOWNLOAD_TIMEOUT_MS = 60_000;

/**
 * A block with `expect-error=incomplete` lacks its error once it is solved.
 * @param {Verdict} verdict
 * @returns {Verdict}
 */
function acceptSolved(verdict) {
  const diagnostics = verdict.report.diagnostics.filter(({ code }) => code !== 'missing-error');
  if (diagnostics.some(isError)) return verdict;
  return { ...verdict, outcome: 'passed', report: { ...verdict.report, ok: true, diagnostics } };
}

/**
 * A theorem that is proved but does not solve its exercise must not be marked as proved.
 * @param {Verdict} verdict
 * @param {ExerciseGrade[]} exercises
 * @returns {Verdict}
 */
function addGrades(verdict, exercises) {
  const unsolved = exercises.filter(({ status }) => status !== 'solved').map(({ name }) => name);
  const theorems = verdict.report.theorems.map((theorem) =>
    theorem.status === 'proved' && unsolved.includes(theorem.name)
      ? { ...theorem, status: /** @type {const} */ ('failed') }
      : theorem,
  );
  return { ...verdict, report: { ...verdict.report, theorems }, exercises };
}

/**
 * @param {Task} task
 * @param {Task[]} all Those of its page, in order.
 */
function createIdentity(task, all) {
  /** @param {Task} other */
  const getName = ({ part: { block } }) => block.settings.name ?? block.settings.src ?? '';
  const { text } = task.part.block;
  const identical = all.filter(
    (other) => getName(other) === getName(task) && other.part.block.text.trim() === text.trim(),
  );
  const exercises = task.exercises.map(({ name }) => name);
  return { name: getName(task), task: text, occurrence: identical.indexOf(task), exercises };
}

export class Exercises {
  #host;
  /** @type {WeakMap<PublishedPage, Coursework>} */
  #courseworks = new WeakMap();
  /**
   * The graded blocks, in the order of the page.
   * @type {Map<Member, Coursework>}
   */
  #graded = new Map();

  /** @param {Host} host */
  constructor(host) {
    this.#host = host;
    // A page that returns from the back/forward cache has missed the events.
    for (const type of ['storage', 'pageshow']) addEventListener(type, () => this.#synchronize());
  }

  #synchronize() {
    Work.synchronize([...this.#graded.keys()].flatMap(({ work }) => work ?? []));
  }

  /** @param {PublishedPage} page */
  #download({ path }) {
    const submissions = [...new Set(this.#graded.values())].flatMap((it) => it.listSubmissions());
    const files = [...new Map(submissions.map((file) => [file.path, file])).values()];
    const json = JSON.stringify(
      { format: 'proofglass-work', version: 1, page: path, files },
      null,
      2,
    );
    const href = URL.createObjectURL(new Blob([`${json}\n`], { type: 'application/json' }));
    const name = /([^/]+?)(\.html?|\/|\/index\.html?)?$/.exec(path)?.[1] ?? 'index';
    const decoded = new URLSearchParams(`name=${name.replace(/[+&]/g, '-')}`).get('name');
    h('a', { href, download: `${decoded}.proofglass.json` }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_TIMEOUT_MS);
  }

  /**
   * Finds the tasks of the page, and gives new exercise blocks their saved text.
   * @param {Member[]} members In the order of the page.
   * @param {boolean} hasEdits
   */
  async prepare(members, hasEdits) {
    const graded = members.flatMap((member) => {
      const page = getPublishedPage(member.element);
      if (!page) return [];
      const coursework = this.#courseworks.get(page) ?? new Coursework(page, this.#host);
      this.#courseworks.set(page, coursework);
      return { member, page, coursework };
    });
    this.#graded = new Map(graded.map(({ member, coursework }) => [member, coursework]));
    for (const coursework of new Set(this.#graded.values())) await coursework.load(hasEdits);

    let hasChanged = false;
    for (const { member, page, coursework } of graded) {
      const task = coursework.tasks.get(member.element);
      if (!task || !isExercise(task.part.block.settings)) continue;
      if (member.work?.statements.length) continue;
      const identity = createIdentity(task, [...coursework.tasks.values()]);
      hasChanged ||= !member.work || task.exercises.length > 0;
      member.work ??= new Work(member, page.storagePrefix, identity, {
        download: () => this.#download(page),
        synchronize: () => this.#synchronize(),
      });
      Object.assign(member.work, { identity, statements: getStatements(task) });
      adoptStyles(/** @type {ShadowRoot} */ (member.element.shadowRoot), styles);
    }
    if (hasChanged) this.#synchronize();
  }

  /**
   * @param {Verdict} verdict
   * @param {Member | undefined} member
   */
  async #judgeBlock(verdict, member) {
    const coursework = member && this.#graded.get(member);
    const task = member && coursework?.tasks.get(member.element);
    if (!coursework || !task) return verdict;
    if (!member.work) {
      if (verdict.outcome !== 'failed') return verdict;
      const grades = await coursework.grade(task);
      const isSolved = grades.length > 0 && grades.every(({ status }) => status === 'solved');
      return isSolved ? acceptSolved(verdict) : verdict;
    }
    if (task.error) {
      const { message } = task.error;
      return rejectPart(verdict.file, verdict.part, { code: 'not-checked', message });
    }
    if (task.exercises.length === 0) return rejectWithoutHole(verdict);
    return addGrades(verdict, await coursework.grade(task));
  }

  /**
   * Adds the grades to the verdicts of one file.
   * @param {Verdict[]} verdicts
   * @param {Map<Block, Member>} owners
   */
  judge(verdicts, owners) {
    return Array.fromAsync(markPending(verdicts), (verdict) =>
      this.#judgeBlock(verdict, owners.get(verdict.part.block)),
    );
  }
}

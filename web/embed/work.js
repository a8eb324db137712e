// The reader's work on one exercise block: its saved text, and the panel below the block.

import { createButton, formatMessage, h, setChildren } from '../shared/dom.js';
import { createExcerpt } from '../shared/lines.js';
import { createExercisePanel } from './exercise-panel.js';
import { hasSameTask, matchWork } from './work-matching.js';
import { listWork, removeWork, writeWork } from './work-store.js';

/** @import { ExerciseGrade } from '../../wasm/types/grade.js' */
/** @import { Member } from './page.js' */
/** @import { Identity } from './work-matching.js' */
/** @import { StoredWork } from './work-store.js' */

const RESET_ELSEWHERE =
  'This exercise was reset in another tab. The text here is not saved until you edit it.';

/**
 * @param {string} message
 * @param {string} label Of the disclosure that contains `text`.
 * @param {string} text
 * @param {...HTMLElement} buttons
 */
function createNotice(message, label, text, ...buttons) {
  const { lines, indent } = createExcerpt(text, 1);
  const listing = h('pre', {}, lines.map((line) => line.slice(indent)).join('\n'));
  return h(
    'div',
    { class: 'pg-notice', role: 'note', 'data-tone': 'warning' },
    h('p', {}, formatMessage(message)),
    h('details', {}, h('summary', {}, label), listing),
    h('div', 'pg-tools', buttons),
  );
}

export class Work {
  /**
   * The statements that the editor locks.
   * @type {string[]}
   */
  statements = [];
  /** @type {Identity} */
  identity;
  #member;
  #prefix;
  #host;
  /** @type {StoredWork | undefined} */
  #item;
  /**
   * Saved versions that are not the block's text.
   * @type {StoredWork[]}
   */
  #otherItems = [];
  /** Why the block's text is not saved, if it is not. */
  #unsavedReason = '';
  /** Whether the block's text was written in this tab. */
  #isOwnText = false;
  /**
   * The text of this tab that another tab has replaced.
   * @type {string | undefined}
   */
  #replacedText;
  #grades = h('div');
  #alert = h('p', { class: 'pg-notice', role: 'alert', 'data-tone': 'error', hidden: true });
  #notices = h('div');
  panel = h('div', {}, this.#alert, this.#notices, this.#grades);

  /**
   * @param {Member} member
   * @param {string} prefix That of the page's storage keys.
   * @param {Identity} identity
   * @param {{ download: () => void, synchronize: () => void }} host Both are for the whole page.
   */
  constructor(member, prefix, identity, host) {
    this.#member = member;
    this.#prefix = prefix;
    this.identity = identity;
    this.#host = host;
  }

  /**
   * Gives each block of a page the text that is saved for it.
   * @param {Work[]} works
   */
  static synchronize(works) {
    for (const [prefix, group] of Map.groupBy(works, (work) => work.#prefix)) {
      const matches = matchWork(
        group.map(({ identity }) => identity),
        listWork(prefix),
      );
      for (const [index, { item, others }] of matches.entries()) group[index].#load(item, others);
    }
  }

  /**
   * @param {StoredWork | undefined} item
   * @param {StoredWork[]} others
   */
  #load(item, others) {
    const text = this.#member.getEdit();
    this.#otherItems = others;
    if (item && item.text === text) {
      this.#item = item;
      this.#unsavedReason = '';
    } else if (this.#unsavedReason || (text !== undefined && !this.#item)) {
      // The block's text is not in the storage, so it must stay.
      if (item && item.json !== this.#item?.json) this.#otherItems = [item, ...others];
      if (!this.#unsavedReason) this.save();
    } else if (item) {
      if (this.#isOwnText) this.#replacedText = text;
      this.#isOwnText = false;
      this.#item = item;
      this.#member.setEdit(item.text);
    } else if (this.#item) {
      this.#item = undefined;
      this.#unsavedReason = RESET_ELSEWHERE;
    }
    this.#showNotices();
  }

  /**
   * Saves the block's text.
   * @param {string} [task] The published text that the reader has last seen.
   */
  save(task = this.#item?.task ?? this.identity.task) {
    const text = this.#member.getEdit();
    if (text === undefined) return;
    const previous = this.#item;
    // The names are unknown if the checker could not be downloaded.
    const { exercises } =
      this.identity.exercises.length > 0 || !previous ? this.identity : previous;
    const work = { ...this.identity, exercises, task, text, savedAt: Date.now() };
    this.#isOwnText = true;
    try {
      this.#item = writeWork(this.#prefix, work, previous);
      this.#unsavedReason = '';
    } catch (error) {
      const { name } = /** @type {Error} */ (error);
      const cause =
        name === 'QuotaExceededError' ? 'its storage is full' : 'it denies access to its storage';
      this.#unsavedReason = `This browser has not saved your work, since ${cause}. Download your work before you leave.`;
    }
    if (previous && previous.key !== this.#item?.key) this.#host.synchronize();
    this.#showAlert();
  }

  /** Returns to the published text, if the reader confirms. */
  reset() {
    if (!confirm('Reset this exercise? Your work on it will be deleted.')) return;
    if (this.#item) removeWork(this.#item);
    this.#item = this.#replacedText = undefined;
    this.#unsavedReason = '';
    this.#isOwnText = false;
    this.#member.setEdit(undefined);
    this.#host.synchronize();
  }

  /** @param {ExerciseGrade[]} grades */
  showGrades(grades) {
    setChildren(this.#grades, createExercisePanel(grades, this.#host.download));
  }

  #showAlert() {
    // Assigning the same text would have a screen reader repeat it at each key.
    if (this.#alert.textContent === this.#unsavedReason) return;
    this.#alert.textContent = this.#unsavedReason;
    this.#alert.hidden = !this.#unsavedReason;
  }

  #createTaskNotice() {
    const dismiss = () => (this.save(this.identity.task), this.#showNotices());
    return createNotice(
      'This exercise has changed since you began it. Your text is kept; Reset replaces it with the new one.',
      'The new exercise',
      this.identity.task,
      createButton('Dismiss', dismiss),
    );
  }

  /** @param {string} text */
  #createReplacedNotice(text) {
    const dismiss = () => ((this.#replacedText = undefined), this.#showNotices());
    const restore = () => {
      // The other tab's text stays in its item, and is listed as another version.
      this.#item = undefined;
      this.#member.setEdit(text);
      this.save();
      this.#host.synchronize();
      dismiss();
    };
    return createNotice(
      'Another tab has changed this text.',
      'The text of this tab',
      text,
      createButton('Restore', restore),
      createButton('Dismiss', dismiss),
    );
  }

  /** @param {StoredWork} item */
  #createItemNotice(item) {
    const discard = () => {
      if (!confirm('Delete this saved text?')) return;
      removeWork(item);
      this.#host.synchronize();
    };
    const names = item.exercises.map((name) => `\`${name}\``).join(', ');
    const isOwn = item.exercises.some((name) => this.identity.exercises.includes(name));
    return createNotice(
      isOwn
        ? 'Another version of your work on this exercise is saved.'
        : `Your work on ${names || 'an exercise'} is saved, but this page no longer has that exercise.`,
      'The saved text',
      item.text,
      createButton('Delete', discard),
    );
  }

  #showNotices() {
    this.#showAlert();
    setChildren(
      this.#notices,
      this.#item && !hasSameTask(this.#item, this.identity) && this.#createTaskNotice(),
      this.#replacedText !== undefined && this.#createReplacedNotice(this.#replacedText),
      this.#otherItems.map((item) => this.#createItemNotice(item)),
    );
  }
}

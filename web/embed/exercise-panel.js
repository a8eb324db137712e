// The list of a block's exercises, for a live block and for one that is drawn at build time.

import { formatMessage, h } from '../shared/dom.js';

/** @import { ExerciseGrade } from '../../wasm/types/grade.js' */

/** @param {ExerciseGrade} grade */
function createGradeView({ name, status, reason }) {
  const [tone, sign, words] =
    status === 'solved'
      ? ['ok', '✓', 'solved']
      : status === 'unfinished'
        ? ['unfinished', '…', 'open']
        : ['error', '✗', 'not solved'];
  return h(
    'li',
    { 'data-tone': tone },
    h('span', { class: 'pg-sign', 'aria-hidden': 'true' }, sign),
    h('code', {}, name),
    ` is ${words}`,
    reason && h('span', 'pg-muted', ': ', formatMessage(reason)),
  );
}

/**
 * @param {ExerciseGrade[]} grades
 * @param {() => void} [download]
 */
export function createExercisePanel(grades, download) {
  const attributes = {
    type: 'button',
    class: 'pg-download pg-button',
    title: 'Download your work on all exercises of this page',
    click: download,
  };
  return h(
    'div',
    'pg-panel pg-exercises',
    h('ul', { 'aria-label': 'Exercises' }, grades.map(createGradeView)),
    h('button', attributes, 'Download my work'),
  );
}

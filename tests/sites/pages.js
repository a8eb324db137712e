// The two pages of every site: one where all is right, and one where most is wrong.

import { GOOD, HEAD, LATER, PROP, WRONG } from '../pages/samples.js';

/** If a reader joins lines wrongly, this swallows what follows. Templates must leave it alone. */
const COMMENT = '# a < b && c, <b>"so"</b>\n';

const FETCHED = HEAD.replace('prop', 'served');

/**
 * Each block has its name, its other settings, its text, and the error that it must get. `wrap` is
 * one of the generator's own ways to write a block.
 */
export const createBlocks = (wraps) => ({
  index: [
    { name: 'prop.jhi', text: PROP },
    { name: 'first.jh', text: `${COMMENT}${HEAD}\n${GOOD}` },
    { name: 'first.jh', text: LATER },
    { name: 'meant.jh', settings: 'expect-error=conclusion-mismatch', text: HEAD + WRONG },
    { name: 'fetched.jh', settings: 'root=/proofs/', text: FETCHED + GOOD },
    { name: 'exercise.jh', settings: 'editable', text: HEAD + GOOD },
    ...wraps.map((wrap, index) => ({ name: `right-${index}.jh`, text: HEAD + GOOD, wrap })),
  ],
  wrong: [
    { name: 'first.jh', text: FETCHED + GOOD },
    { name: 'false.jh', text: COMMENT + FETCHED + WRONG, error: 'conclusion-mismatch' },
    // Only the other page has this interface, and nothing of that page may linger.
    { name: 'stale.jh', text: HEAD, error: 'missing-interface' },
    ...wraps.map((wrap, index) => ({
      name: `wrong-${index}.jh`,
      text: FETCHED + WRONG,
      error: 'conclusion-mismatch',
      wrap,
    })),
  ].map((block) => ({ settings: 'root=/proofs/', ...block })),
});

/** The text of /proofs/served.jhi. */
export const SERVED = PROP;

export const indent = (text, width) => text.replace(/^(?=.)/gm, ' '.repeat(width));

export const createFence = (text, info = 'jhilbert') => `\`\`\`${info}\n${text}\`\`\`\n`;

export const createDirective = (text, options = '', language = 'jhilbert') =>
  `.. code-block:: ${language}\n${indent(`${options}\n${text}`, 3)}`;

export const FOREIGN = 'print("not a proof")\n';

const getBody = (blocks, plain) =>
  blocks
    .map(({ name, settings = '', text, wrap = plain }) =>
      wrap(`${`#| proofglass name=${name} ${settings}`.trim()}\n${text}`),
    )
    .join('\n');

/** `link` is the other page's address, and `preamble` comes before the first block. */
export const createMarkdownPage = (blocks, link, preamble = '') => `---
title: Proofs
---

${preamble}

[The other page](${link})

${getBody(blocks, createFence)}
${createFence(FOREIGN, 'python')}`;

export const createRstPage = (blocks, link) => `Proofs
======

:doc:\`The other page <${link}>\`

${getBody(blocks, createDirective)}
${createDirective(FOREIGN, '', 'python')}`;

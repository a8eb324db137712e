// Exercises that the tests of CI and of the embed share.

import { escapeHtml, HEAD, PROP } from './samples.js';

const STATEMENT = 'thm (guard () ((fact p)) (q → p) (';

export const OPEN = `${STATEMENT}?))\n`;
export const SOLVED = `${STATEMENT}fact p q weaken detach))\n`;
export const CHANGED = 'thm (guard () ((fact p)) p (fact))\n';
export const USER = 'thm (twice () ((fact p)) (q → (q → p)) (fact q guard q guard))\n';

export const SECOND_OPEN = 'thm (same () () (p → p) (?))\n';
export const SECOND_SOLVED = 'thm (same () () (p → p) (p identity))\n';

export const DATABASE = `$c ( ) -> wff |- $. $v p q $.
wp $f wff p $. wq $f wff q $. wi $a wff ( p -> q ) $.
ax-weaken $a |- ( p -> ( q -> p ) ) $.
`;
export const MM_OPEN = 'first $p |- ( p -> ( p -> p ) ) $= ? $.\n';
export const MM_SOLVED = MM_OPEN.replace('?', 'wp wp ax-weaken');

/** A block is `[settings, text]`. These two start the file `a.jh`. */
export const PRELUDE = [
  ['name=prop.jhi', PROP],
  ['name=a.jh', HEAD],
];

export const toMarkdown = (blocks) =>
  blocks.map(([settings, text]) => `\`\`\`\n#| proofglass ${settings}\n${text}\`\`\`\n\n`).join('');

export const toHtml = (blocks) =>
  blocks
    .map(([settings, text]) => escapeHtml(`#| proofglass ${settings}\n${text}`))
    .map((code) => `<div class="highlight"><pre><code>${code}</code></pre></div>\n`)
    .join('');

export const toHtmlPage = (blocks) =>
  `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Course</title>
<link rel="icon" href="data:,"></head><body><main>${toHtml(blocks)}</main></body></html>`;

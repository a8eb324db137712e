// Proofs and pages that the tests of CI and of the embed share.

import fs from 'node:fs';
import path from 'node:path';
import { diskResolver } from '../../wasm/node.js';
import { checkPage } from '../../wasm/pages/index.js';

export const PROP = `kind (wff)
var (wff p q r)
term (wff (→ wff wff))
term (wff (¬ wff))
def ((∨ p q) ((¬ p) → q))
stmt (identity () () (p → p))
stmt (weaken () () (p → (q → p)))
stmt (detach () (p (p → q)) q)
`;

export const HEAD = 'import (PROP prop () ())\nvar (wff p q)\n';

export const GOOD = `thm (middle () () (p ∨ (¬ p)) (
  (¬ p) identity
))
`;

export const LATER = `thm (guarded () () (q → (p ∨ (¬ p))) (
  p middle
  (p ∨ (¬ p)) q weaken
  detach
))
`;

/** `identiy` has a fix. */
export const TYPO = 'thm (typo () () (p → p) (p identiy))\n';

export const WRONG = 'thm (wrong () () (p → q) (p identity))\n';

export const escapeHtml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

export const makeFence = (info, text) => `\`\`\`${info}\n${text}\`\`\`\n\n`;

export const makeElement = (attributes, text) =>
  `<proof-glass ${attributes}><pre>\n${escapeHtml(text)}</pre></proof-glass>\n`;

/** The reports on a page that has no files beside it. */
export const checkText = (name, text, options) => checkPage(name, text, options);

/** The reports on a page in a directory, as a command run there would get them. */
export const checkInDirectory = (directory, name, options) =>
  checkPage(name, fs.readFileSync(path.join(directory, name)), {
    cwd: directory,
    resolve: diskResolver(directory),
    ...options,
  });

export const getDiagnostics = (reports) => reports.flatMap((report) => report.diagnostics);

export const getCodes = (reports) => getDiagnostics(reports).map(({ code }) => code);

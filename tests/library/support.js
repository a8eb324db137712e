// A library over given files, and a small one in JHilbert to try things on.

import { createLibrary, editsByFile } from '../../wasm/workspace/pages/index.js';
import { applyFix } from '../../wasm/node.js';
import { createCheckerWith, extractCursor } from '../support/project.js';

/** `at` is the path and position of the cursor mark ‸, if a file has one. */
export async function createTestLibrary(marked, options) {
  const files = { ...marked };
  const path = Object.keys(files).find((name) => files[name].includes('‸'));
  let position;
  if (path) [files[path], position] = extractCursor(files[path]);
  const checker = await createCheckerWith(files, options);
  const library = createLibrary(checker, Object.keys(files));
  return { checker, library, files, at: [path, position] };
}

/** Puts the cursor before the first occurrence of some text in one of the files. */
export function markCursor(files, path, text) {
  if (!files[path].includes(text)) throw new Error(`${path} has no ${text}`);
  return { ...files, [path]: files[path].replace(text, (match) => `‸${match}`) };
}

/** Makes a fix's edits in the checker. */
export function applyEdits(checker, fix) {
  for (const [path, edits] of editsByFile(fix)) {
    checker.write(path, applyFix(checker.read(path), { ...fix, edits }));
  }
}

export const AXIOMS = `kind (formula)
kind (variable)
var (formula p q r)
var (variable x)
term (formula (→ formula formula))
#@ notation → 25 right $1 ⇒ $2
term (formula (¬ formula))
term (formula (∀ variable formula))
#@ binder ∀ 1 2
def ((∨ p q) ((¬ p) → q))
stmt (mp () (p (p → q)) q)
stmt (simp () () (p → (q → p)))
stmt (transpose () () (((¬ p) → (¬ q)) → (q → p)))
stmt (vacuous ((x p)) () (p → (∀ x p)))
`;

export const HEAD = `import (AXIOMS axioms () ())
var (formula p q r)
var (variable x y)
`;

/** `weaken` is proved as `my.weaken`, exported without that prefix, and imported under another. */
export const CHAIN = {
  'axioms.jhi': AXIOMS,
  'rules.jhi': `param (AXIOMS axioms () ())
var (formula p q)
stmt (weaken () (p) (q → p))
`,
  'rules.jh': `${HEAD}thm (my.weaken () ((h p)) (q → p) (h p q simp mp))
export (RULES rules (AXIOMS) my.)
`,
  'user.jh': `import (A axioms () a.)
import (R rules (A) r.)
var (a.formula p q)
#@ avoids transpose a.vacuous
thm (twice () ((h p)) (q a.→ (q a.→ p)) (h q r.weaken q r.weaken))
`,
  'other.jh': `${HEAD}thm (weaken () () (p → (p → p)) (p p simp))
`,
};

// A library in which theorems depend on each sort of assumption.

const SYNTAX = `kind (formula)
kind (variable)
var (formula p q)
term (formula (→ formula formula))
term (formula (∀ variable formula))
term (formula (= variable variable))
stmt (same () () (p → p))
`;

const AXIOMS = `param (S syntax () ())
var (variable x y)
def ((⊤) (∀ x (x = x)))
stmt (given () () (⊤))
stmt (rename () ((⊤)) (∀ y (y = y)))
`;

const HEAD = `import (S syntax () ())
import (A axioms (S) ())
var (formula p)
var (variable x)
`;

/** `truth` renames a variable, so `∀` must bind, which nothing says.
 * `again` depends on it, and `toPlainText` on nothing. */
export const PARTS = [
  `${HEAD}thm (truth () () (⊤) (given x rename))\n`,
  'thm (again () () (⊤) (truth))\n',
  'thm (plain () () (p → p) (p same))\n',
];

export const GUESSED = { 'main.jh': PARTS.join(''), 'syntax.jhi': SYNTAX, 'axioms.jhi': AXIOMS };

export const ANNOTATED = { ...GUESSED, 'syntax.jhi': `${SYNTAX}#@ binder ∀ 1 2\n` };

/** `mine` imports a statement about `→` for a definition of its own, and joins two kinds. */
export const REINTERPRETED = {
  'main.jh': `import (K kinds () ())
var (formula p q) var (variable x)
def ((→ p q) (¬ q))
export (N notation (K) ())
import (L lemma (K N) ())
kindbind (formula variable)
thm (mine () () (x → x) (x lemma))
`,
  'kinds.jhi': 'kind (formula) kind (variable) term (formula (¬ formula))\n',
  'notation.jhi': 'param (K kinds () ()) term (formula (→ formula formula))\n',
  'arrow.jhi': `param (K kinds () ()) term (formula (→ formula formula))
var (formula p) stmt (same () () (p → p))
`,
  'lemma.jhi': `param (K kinds () ()) param (N arrow (K) ())
var (formula p) stmt (lemma () () (p → p))
`,
};

export const ON_A_GUESS = 'proved on unchecked assumptions (hidden-dummy)';

/** What Wikiproofs needs as it stands, as the option `allow` and as flags. */
export const WIKIPROOFS_ALLOW = ['hidden-dummy', 'parameter-statements'];
export const WIKIPROOFS_FLAGS = WIKIPROOFS_ALLOW.flatMap((code) => ['--allow', code]);

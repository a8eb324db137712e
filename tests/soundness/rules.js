// For each check of the kernel and of import and export, a small file that only it stops, and
// beside some the file that it must let through. `make mutate` shows that none is missing.

import { BY_OUTCOME as OF_BINDERS } from './binder-rules.js';

const LOGIC = `kind (wff) kind (name) kind (object)
  var (wff p q) var (name x y) var (object s)
  term (wff (-> wff wff)) term (wff (& wff wff)) term (wff (~ wff)) term (wff (if wff wff wff))
  term (wff (all name wff)) term (wff (val name)) term (object (zero))
  def ((first p q) p)
  stmt (id () () (-> p p))
  stmt (weaken () () (-> p (-> q p)))
  stmt (mp () (p (-> p q)) q)
  stmt (same () (p) p)
  stmt (twice () (p p) p)
  stmt (drop () (p q) p)
  stmt (vacuous ((x p)) () (-> p (all x p)))
  stmt (apart ((x y)) () (-> (val x) (val y)))
  stmt (unrelated ((p q)) () (-> p q))`;

const VARIABLES = 'var (wff p q r) var (name x y z) var (object s)';

const makeProofFiles = (text, others) => ({
  'main.jh': `import (L logic () ()) ${VARIABLES}\n${text}`,
  'logic.jhi': LOGIC,
  ...others,
});

const makeInterface = (text) => `param (L logic () ()) ${VARIABLES}\n${text}`;

/** The file has `actual`, and exports an interface that asks for `expected`. */
const makeExportFiles = (actual, expected) =>
  makeProofFiles(`${actual}\nexport (G goal (L) ())`, { 'goal.jhi': makeInterface(expected) });

/** The file has `actual`, and gives it for a parameter that asks for `expected`. */
const makeParameterFiles = (actual, expected) =>
  makeProofFiles(`${actual}\nimport (U user (L L) ())`, {
    'goal.jhi': makeInterface(expected),
    'user.jhi': `${makeInterface('')} param (G goal (L) ())`,
  });

const ID = 'thm (t () () (-> p p) (p id))';
const VACUOUS = 'thm (t ((x p)) () (-> p (all x p)) (p x vacuous))';
const CLOSED = 'def ((closed p) (-> p (all x p)))';
const WIDE = Array.from({ length: 70 }, (_, index) => `v${index}`);
const WIDE_FORMULA = WIDE.reduce((rest, variable) => `(& ${rest} ${variable})`);
const makeWideFiles = (members) =>
  makeProofFiles(`var (wff ${WIDE.join(' ')})
    thm (t ((x ${members.join(' ')})) () (-> ${WIDE_FORMULA} (all x ${WIDE_FORMULA})) (${WIDE_FORMULA} x vacuous))`);

/** By the diagnostics that they must give, with their severities; '' is none. */
// prettier-ignore
const BY_OUTCOME = {
  '': {
    'a dummy takes a variable of the proof': makeProofFiles('def ((true) (-> p p)) thm (t () () (true) (q id))'),
    'a pair with a variable of the proof alone': makeProofFiles('thm (t ((y z)) () (-> (val y) (val y)) ((val y) id y z apart drop))'),
    'seventy variables in a group': makeWideFiles(WIDE),
    'an export up to renaming': makeExportFiles(VACUOUS, 'stmt (t ((q y)) () (-> q (all y q)))'),
    'a definition up to its dummies': makeExportFiles('def ((d p) (& p q)) def ((e) (d r))', 'def ((d q) (& q r)) def ((e) (d p))'),
    'one definition exported twice': makeProofFiles('def ((d) p) export (G goal (L) ()) export (H goal (L) ())', { 'goal.jhi': makeInterface('def ((d) q)') }),
    'a pair on a dropped variable': makeExportFiles('thm (t ((p q)) () (first (-> p p) q) (p id))', 'stmt (t ((q r)) () (first (-> r r) q))'),
    'a parameter brings no statements': makeProofFiles('', { 'main.jh': 'import (L logic () ()) import (U user (L) ())', 'user.jhi': makeInterface('var (wff id)') }),
  },
  'error mandatory-count': {
    'too few expressions': makeProofFiles('thm (t () () (-> p p) (id))'),
    'too many expressions': makeProofFiles('thm (t () () (-> p p) (p p id))'),
    'an expression before a hypothesis': makeProofFiles('thm (t () ((h p)) p (h q h id drop drop))'),
  },
  'error kind-mismatch': {
    'a mandatory expression of another kind': makeProofFiles('thm (t () ((h p)) p (h s id drop))'),
  },
  'error stack-underflow': { 'too few results': makeProofFiles('thm (t () ((h p)) p (h mp))') },
  'error stack-leftover': {
    'two results': makeProofFiles('thm (t () ((h p)) p (h h))'),
    'no result': makeProofFiles('thm (t () () p ())'),
    'an expression left over': makeProofFiles('thm (t () ((h p)) p (h q))'),
  },
  'error hypothesis-mismatch': {
    'one variable as two hypotheses': makeProofFiles('thm (t () ((h p) (k q)) q (h k twice))'),
    'another term': makeProofFiles('thm (t () ((h p) (k (& p q))) q (h k mp))'),
    'another left argument': makeProofFiles('thm (t () ((h r) (k (-> p q))) q (h k mp))'),
    'another right argument': makeProofFiles('thm (r2 () ((h (& p p))) (& p p) (h)) thm (t () ((h (& p q))) (& p q) (h r2))'),
    'a variable of another kind': makeProofFiles('thm (t () ((h s)) s (h same))'),
    'a dummy that a hypothesis has bound': makeProofFiles(`def ((any) p) thm (a () ((h (any)) (k (any))) (any) (h))
      thm (t () ((h p) (k q)) p (h k a))`),
  },
  'error conclusion-mismatch': {
    'another term': makeProofFiles('thm (t () () (& p p) (p id))'),
    'another middle argument': makeProofFiles('thm (t () ((h (if p p p))) (if p q p) (h))'),
    'a dummy takes a written variable': makeProofFiles('def ((any) p) thm (t () () (-> (any) (first (any) q)) (q id))'),
    "a dummy takes a hypothesis's dummy": makeProofFiles('def ((one) p) def ((other) p) thm (t () ((h (one))) (other) (h))'),
    'a variable becomes a written one': makeProofFiles('thm (t () () (-> p p) (q id))'),
    'a variable becomes a compound': makeProofFiles('def ((any) p) thm (t () () (-> (~ (any)) (~ (any))) (q id))'),
    'a dummy takes two variables': makeProofFiles('def ((d) (-> p (-> p p))) thm (t () () (d) (q r weaken))'),
    'a variable becomes two dummies, on the left': makeProofFiles('def ((d) (-> p q)) thm (t () () (d) (r id))'),
    'a variable becomes two dummies, on the right': makeProofFiles('def ((d) (-> (~ p) (-> r (~ q)))) thm (t () () (d) ((~ p) r weaken))'),
    'a variable becomes two dummies, inside': makeProofFiles('def ((d) (-> (~ p) (-> r (~ p)))) thm (t () () (d) ((~ q) q weaken))'),
    'a variable becomes two dummies, deeper': makeProofFiles('def ((d) (-> p (-> q r))) thm (t () () (d) (p q weaken))'),
    'a dummy of another kind': makeProofFiles('import (G goal (L) ()) def ((d) p) thm (t () () (d) (s any))', { 'goal.jhi': makeInterface('stmt (any () () s)') }),
    'a private variable is no variable of the file': makeProofFiles('thm (a () ((h (first p q))) (-> q q) (q id)) thm (t () ((h p)) (-> q q) (h a))'),
  },
  'error distinct-violation': {
    'one variable on both sides': makeProofFiles('thm (t ((x y)) () (-> (val x) (val x)) (x x apart))'),
  },
  'error distinct-missing': {
    'no group': makeProofFiles('thm (t () () (-> p (all x p)) (p x vacuous))'),
    'two groups': makeProofFiles('thm (t ((x q) (p q)) ((h q)) (-> p (all x p)) (p x vacuous))'),
    'a variable on the right of a term': makeProofFiles('thm (t ((x p)) () (-> (& p q) (all x (& p q))) ((& p q) x vacuous))'),
    'a variable in the middle of a term': makeProofFiles('thm (t ((x p)) ((h p)) p (h (if p q p) x vacuous drop))'),
    'the last of seventy variables': makeWideFiles(WIDE.slice(0, -1)),
    'a pair that a theorem passes on': makeProofFiles(`${VACUOUS} thm (u () () (-> q (all y q)) (q y t))`),
    'a pair that names a dummy': makeProofFiles('def ((any) p) thm (t ((x p)) ((h q)) q (h (any) x vacuous drop))'),
    'a formula folds away, on the left': makeProofFiles('def ((d q) (-> p q)) thm (t ((p q)) () (d q) (p q unrelated))'),
    'a formula folds away, on the right': makeProofFiles('def ((d p) (-> p q)) thm (t ((p q)) () (d p) (p q unrelated))'),
    'two formulas fold away': makeProofFiles('def ((d) (-> p q)) thm (t ((p q)) () (d) (p q unrelated))'),
  },
  'warning kinds-joined,error distinct-missing': {
    'a name folds away that a join has given terms': makeProofFiles(`kindbind (name object) ${CLOSED} thm (t ((y q)) () (closed q) (q y vacuous))`),
  },
  'warning hidden-dummy': {
    'a name folds away': makeProofFiles(`${CLOSED} thm (t ((y q)) () (closed q) (q y vacuous))`),
  },
  'error unbound-dummy': {
    'an exported term hides a dummy': makeExportFiles('def ((d) p)', 'term (wff (d))'),
    "an exported term hides another definition's dummy": makeExportFiles('def ((e) p) def ((d) (~ (e)))', 'term (wff (d))'),
    "a parameter's term hides a dummy": makeParameterFiles('def ((d) p)', 'term (wff (d))'),
  },
  'error export-mismatch': {
    'no such kind': makeExportFiles('', 'kind (k)'),
    'one error for a kind that joins need': makeExportFiles('', 'kind (k) kindbind (k wff) kindbind (wff k)'),
    'one error for a kind that a term needs': makeExportFiles('def ((d p) p)', 'kind (k) term (wff (d k))'),
    'one error for a kind that a statement needs': makeExportFiles('thm (t () ((h p)) p (h))', 'kind (k) var (k v) stmt (t () (v) v)'),
    'one error for a kind that a group needs': makeExportFiles(VACUOUS, 'kind (k) var (k v) stmt (t ((x v p)) () (-> p (all x p)))'),
    'one error for a term that a definition needs': makeExportFiles('def ((d p) p)', 'term (wff (e)) def ((d p) (& p (e)))'),
    'one error for an export that is then a parameter': makeProofFiles('export (G goal (L) ()) import (U user (L G) ())', { 'goal.jhi': makeInterface('kind (k)'), 'user.jhi': `${makeInterface('')} param (G goal (L) ())` }),
    'no such term': makeExportFiles('', 'term (wff (d))'),
    'no such statement': makeExportFiles('', 'stmt (t () () p)'),
    'a variable for a statement': makeProofFiles(`${[1, 2, 3, 4].map((n) => ID.replace('(t', `(t${n}`)).join(' ')} export (G goal (L) ())`, { 'goal.jhi': 'param (L logic () ()) var (wff v) stmt (p () () (-> v v))' }),
    'two kinds that should be one': makeExportFiles('', 'kindbind (name object)'),
    'an alias of another kind': makeExportFiles('kindbind (name k)', 'kindbind (wff k)'),
    'more arguments': makeExportFiles('def ((d p q) p)', 'term (wff (d wff))'),
    'another input kind': makeExportFiles('def ((d p) p)', 'term (wff (d name))'),
    'another result kind': makeExportFiles('def ((d x) x)', 'term (wff (d name))'),
    'a term for a definition': makeProofFiles('import (T terms (L) ()) export (G goal (L) ())', { 'terms.jhi': makeInterface('term (wff (d wff))'), 'goal.jhi': makeInterface('def ((d p) p)') }),
    'another definiens': makeExportFiles('def ((d p) (~ p))', 'def ((d p) (& p p))'),
    'a definiens that is another argument': makeExportFiles('def ((d p q) p)', 'def ((d p q) q)'),
    'a definiens that is a dummy': makeExportFiles('def ((d p) p)', 'def ((d p) q)'),
    'swapped arguments': makeExportFiles('def ((d p q) (& p q))', 'def ((d p q) (& q p))'),
    'a dummy for an argument': makeExportFiles('def ((d p) (~ q))', 'def ((d p) (~ p))'),
    'a dummy for a compound': makeExportFiles('def ((d) (~ p))', 'def ((d) (~ (~ p)))'),
    'two dummies for one': makeExportFiles('def ((d) (& p q))', 'def ((d) (& p p))'),
    'one dummy for those of two definitions': makeExportFiles('def ((d) p) def ((e) (d))', 'def ((d) p) def ((e) q)'),
    "another dummy for an inner definition's": makeExportFiles('def ((d) p) def ((e) q)', 'def ((d) p) def ((e) (d))'),
    'more hypotheses': makeExportFiles('thm (t () ((h p)) p (h))', 'stmt (t () () p)'),
    'a conclusion that is not the hypothesis': makeExportFiles('thm (t () ((h p)) p (h))', 'stmt (t () (p) q)'),
    'a more general statement': makeExportFiles(ID, 'stmt (t () () (-> p q))'),
    'a statement with another term': makeExportFiles(ID, 'stmt (t () () (& p p))'),
    'an instance with a compound': makeExportFiles(ID, 'stmt (t () () (-> (~ p) (~ p)))'),
    'an instance with one variable for two': makeExportFiles('thm (t () () (-> p (-> q p)) (p q weaken))', 'stmt (t () () (-> p (-> p p)))'),
    'a statement of another kind': makeExportFiles('thm (t () ((h p)) p (h))', 'stmt (t () (s) s)'),
    'the same names, but of another kind': makeProofFiles('thm (t () ((h p)) p (h)) export (G goal (L) ())', { 'goal.jhi': 'param (L logic () ()) var (object p) stmt (t () (p) p)' }),
    'the same words, and then more': makeExportFiles(ID, 'stmt (t () () (~ (-> p p)))'),
    'no pair, after the same words with one': makeExportFiles(`${VACUOUS} ${VACUOUS.replace('(t', '(u')}`, 'stmt (t ((x p)) () (-> p (all x p))) stmt (u () () (-> p (all x p)))'),
    'no pair': makeExportFiles(VACUOUS, 'stmt (t () () (-> p (all x p)))'),
    'the same words with another pair': makeExportFiles(VACUOUS, 'stmt (t ((x q)) () (-> p (all x p)))'),
    'the same words with half the pair': makeExportFiles(VACUOUS, 'stmt (t ((x) ()) () (-> p (all x p)))'),
    'another pair': makeExportFiles(VACUOUS, 'stmt (t ((x q) (p q)) () (first (-> p (all x p)) q))'),
    'no variable for the first of a pair': makeExportFiles('thm (t ((q p)) () (first (-> p p) q) (p id))', 'stmt (t () () (-> p p))'),
    'no variable for the second of a pair': makeExportFiles('thm (t ((p q)) () (first (-> p p) q) (p id))', 'stmt (t () () (-> p p))'),
  },
  'error parameter-mismatch': {
    'too few parameters': makeProofFiles('import (G goal () ())', { 'goal.jhi': makeInterface('') }),
    'too many parameters': makeProofFiles('import (G goal (L L) ())', { 'goal.jhi': makeInterface('') }),
    'no such kind': makeParameterFiles('', 'kind (k)'),
    'no such term': makeParameterFiles('', 'term (wff (d))'),
    'two kinds that should be one': makeParameterFiles('', 'kindbind (name object)'),
    'another definiens': makeParameterFiles('def ((d p) (~ p))', 'def ((d p) p)'),
    'another prefix': makeProofFiles('import (M kinds () m.) import (G goal (M) ())', { 'kinds.jhi': 'kind (wff)', 'goal.jhi': makeInterface('') }),
  },
  'error duplicate-name': {
    'an import brings a name that is taken': makeProofFiles('import (G goal (L) ())', { 'goal.jhi': makeInterface('stmt (id () () p)') }),
  },
  'error unknown-name': {
    'no such parameter': makeProofFiles('import (G goal (M) ())', { 'goal.jhi': makeInterface('') }),
    'an interface with a warning, and then an error': makeProofFiles('import (G goal (L L) ())', {
      'goal.jhi': makeInterface('def ((d p) (all x p)) param (U user (L L) ()) var (k v)'),
      'user.jhi': `${makeInterface('')} param (T terms (L) ())`,
      'terms.jhi': makeInterface('term (wff (d wff))'),
    }),
    'one error for a definition that is exported': makeExportFiles('def ((d p) v)', 'term (wff (d wff))'),
    'an interface with an error': makeProofFiles('import (G goal (L) ())', { 'goal.jhi': makeInterface('var (k v)') }),
  },
  'error missing-interface': { 'no such interface': makeProofFiles('import (G goal () ())') },
  'error import-cycle': { 'an interface takes itself': makeProofFiles('import (G goal (L) ())', { 'goal.jhi': 'param (G goal () ())' }) },
};

/** Each is `{ title, files, outcome }`, perhaps with `assuming`; the file to check is main.jh. */
export const RULES = [BY_OUTCOME, OF_BINDERS].flatMap(Object.entries).flatMap(([outcome, cases]) =>
  Object.entries(cases).map(([name, row]) => ({
    title: `${outcome || 'accepted'}: ${name}`,
    outcome,
    assuming: outcome ? undefined : 0,
    ...(row.files ? row : { files: row }),
  })),
);

/** A module's reply has them in a list of its own, as an index and a code. */
const countAssuming = ({ theorems, assumes }) =>
  assumes ? assumes.length / 2 : theorems.filter((theorem) => theorem.assumes).length;

/** Whether a report, or a module's reply, is as the rule says. */
export const matchesRule = (report, { outcome, assuming }) =>
  report.ok === !outcome.includes('error') &&
  report.diagnostics.map(({ severity, code }) => `${severity} ${code}`).join() === outcome &&
  (assuming === undefined || assuming === countAssuming(report));

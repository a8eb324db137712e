// The rows of rules.js for dummies, binders, parameters' statements and joins of kinds.

const TERMS = `kind (wff) kind (name) kind (object) kind (set)
  var (wff p q) var (name x y) var (object s) var (set u)
  term (wff (-> wff wff)) term (wff (all name wff)) term (wff (= object object))
  term (object (val name)) term (object (zero)) term (set (lift name))
  term (wff (each set wff)) term (wff (in set object)) term (wff (let object name wff))
  term (wff (guess name wff))
  #@ binder all 1 2
  #@ same-variable lift
  #@ binder each 1 2
  #@ binder let 2 3
  term (wff (both name name wff)) term (wff (sum name wff wff))
  #@ binder both 1 3
  #@ binder both 2 3
  #@ binder sum 1 3
  `;

// `any` proves whatever a row needs, so that the row is only about its variables.
const LOGIC = `${TERMS}
  def ((only s) (all x (= (val x) s)))
  stmt (any () () p)
  stmt (drop () (p q) p)
  stmt (vacuous ((x p)) () (-> p (all x p)))
  stmt (lonely () () (only s))
  stmt (bind () ((only (zero))) (only s))`;

const VARIABLES = 'var (wff p q r) var (name x y z) var (object s o) var (set u)';

const makeProofFiles = (text, others) => ({
  'main.jh': `import (L logic () ()) ${VARIABLES}\n${text}`,
  'logic.jhi': LOGIC,
  ...others,
});
const makeInterface = (text) => `param (L logic () ()) ${VARIABLES}\n${text}`;
const makeExportFiles = (actual, expected) =>
  makeProofFiles(`${actual}\nexport (G goal (L) ())`, { 'goal.jhi': makeInterface(expected) });
const makeImportFiles = (expected, actual, others) =>
  makeProofFiles(`import (G goal (L) ())\n${actual}`, {
    'goal.jhi': makeInterface(expected),
    ...others,
  });

/** The file has `actual` for a parameter that asks for `required`, of an interface that has `brought`. */
const makeParameterFiles = (actual, required, brought = '', after = '') =>
  makeProofFiles(`${actual}\nimport (U user (L L) ()) ${after}`, {
    'goal.jhi': makeInterface(required),
    'user.jhi': `${makeInterface('')} param (G goal (L) ()) ${brought}`,
  });

/** The file imports the given interface, with `any`, in place of the usual one. */
const makeBareFiles = (terms, text, others) => ({
  'main.jh': `import (L logic () ()) var (wff p)\n${text}`,
  'logic.jhi': `kind (wff) kind (name) var (wff p) term (wff (true)) stmt (any () () p) ${terms}`,
  ...others,
});
const GUESSING = 'term (wff (all name wff))';
const LIFTING = `kind (set) term (set (lift name)) term (wff (each set wff))
  #@ same-variable lift
  #@ binder each 1 2`;
const POINTS = { 'points.jhi': 'param (L logic () ()) kind (point) term (name (named point))' };
const USES_ANY = 'thm (t () () p (p any))';

/** Steps that use `bind` with its dummy standing for `name` and its `s` for `object`. */
const formatBindSteps = (name, object) =>
  `(all ${name} (= (val ${name}) (zero))) any ${object} bind`;
const appendSteps = (steps) => `(h ${steps} drop)`;
/** Steps that prove a formula, and on the way require `y` to be distinct from the dummy of `(v)`. */
const formatDistinctSteps = (formula) => `${formula} any ${formatBindSteps('y', '(val (v))')} drop`;
/** A theorem whose claim is the formula with the dummy of `(v)` in the place of `y`. */
const formatMergingTheorem = (formula) =>
  `def ((v) x) thm (t () () ${formula.replaceAll(/\by\b/g, '(v)')} (${formatDistinctSteps(formula)}))`;
/** A theorem that folds the formula into a definition, with a pair on `y` and `p`. */
const formatFoldingTheorem = (definiens, formula) =>
  `def ((d p) ${definiens}) thm (t ((y p)) () (d p) (${formula} any p y vacuous drop))`;
/** A row in which that many theorems must have `assumes`. */
const assuming = (count, files) => ({ assuming: count, files });
/** The export fails, and must then not serve as a parameter. */
const makeForwardingFiles = (actual, others) =>
  makeProofFiles(`${actual} export (G goal (L) ()) import (U user (L G) ())`, {
    'goal.jhi': makeInterface('term (wff (d))'),
    'user.jhi': `${makeInterface('')} param (G goal (L) ()) stmt (k () () (d))`,
    ...others,
  });
const PAIRED = { 'paired.jhi': makeInterface('stmt (unrelated ((p q)) () (-> p q))') };
const NIL = '(= (zero) (zero))';

const STEADY = 'def ((steady p) (-> p (all x p))) thm (t ((y p)) () (steady p) (p y vacuous))';
const BINDER = 'term (wff (b name wff)) #@ binder b 1 2\n';
const LIFT = 'kind (k) term (k (f name)) #@ same-variable f\n';
const THING = { 'thing.jhi': 'kind (thing) term (thing (one))' };
const GROWN = 'term (name (fixed))';
/** In `goal`, the dummy of `d` is fresh; in this file it is loose. */
const LOOSE_HERE = 'import (N grown (L) ()) def ((d s) (all x (= (val x) s)))';

// prettier-ignore
export const BY_OUTCOME = {
  '': {
    'a bound variable becomes a fresh dummy': makeProofFiles(STEADY),
    'a definition inside itself': makeProofFiles(`${STEADY} thm (t2 () () (steady (steady p)) ((steady p) t))`),
    'a dummy that is bound through a same-variable term': makeProofFiles(formatFoldingTheorem('(each (lift x) (-> p (in (lift x) (zero))))', '(each (lift y) (-> p (in (lift y) (zero))))')),
    'a dummy that is bound in a third argument': makeProofFiles(formatFoldingTheorem('(let (zero) x p)', '(let (zero) y p)')),
    'a free variable becomes a fresh dummy, with no pair on it': makeProofFiles('def ((d p) (-> p (= (val x) (zero)))) thm (t () () (d p) ((-> p (= (val y) (zero))) any))'),
    'a pair that folds away with a variable of the proof alone': makeProofFiles('def ((d p) (-> p (= (val x) (zero)))) thm (t ((y q)) () (d p) ((-> p (= (val y) (zero))) any q y vacuous drop))'),
    'a hidden pair that is declared': makeProofFiles(`thm (t ((y s)) () (all y (= (val y) s)) (${formatBindSteps('y', 's')}))`),
    'a hidden pair on a variable of the proof alone': makeProofFiles(`thm (t () ((h (= s s))) (= s s) ${appendSteps(formatBindSteps('y', 's'))})`),
    'a hidden pair whose other variable is of the proof alone': makeProofFiles(`thm (t () ((h (all y p))) (all y p) ${appendSteps(formatBindSteps('y', 's'))})`),
    'the dummy is bound again in an argument outside the scope of the variable': makeProofFiles(formatMergingTheorem(`(sum y (all (v) (= (val (v)) (zero))) ${NIL})`)),
    'a free dummy with no other variable': makeProofFiles(formatMergingTheorem('(all y (= (val y) (zero)))')),
    'a hidden pair for a closed dummy in a term': makeExportFiles(STEADY, 'term (wff (steady wff)) stmt (t () () (steady p))'),
    'a hidden pair for a written one': makeExportFiles(STEADY, 'stmt (t ((x p)) () (-> p (all x p)))'),
    'a hidden pair for a hidden one': makeExportFiles(STEADY, 'def ((steady p) (-> p (all y p))) stmt (t () () (steady p))'),
    'a written pair for a hidden one': makeExportFiles('def ((steady p) (-> p (all x p))) thm (t ((p y)) () (-> p (all y p)) (p y vacuous))', 'def ((steady p) (-> p (all y p))) stmt (t () () (steady p))'),
    'a fresh dummy in a term that also stands for a fresh one of the interface': makeExportFiles('def ((f p) (all x p)) def ((g p) (f p))', 'term (wff (f wff)) def ((g p) (all y p))'),
    'a loose dummy in a term': makeExportFiles('def ((d) (-> p p))', 'term (wff (d))'),
    'a loose dummy in a term that no brought statement holds': makeParameterFiles('def ((d) (-> p p))', 'term (wff (d))', 'stmt (other () () p)'),
    'a pair on a variable that its statement lacks': makeProofFiles('import (U user (L) ()) def ((d) p) export (G goal (L) ())', { 'user.jhi': makeInterface('stmt (k ((p q) (x p) (x q)) () (all x p))'), 'goal.jhi': makeInterface('term (wff (d))') }),
    'a definition that binds as annotated': makeExportFiles('def ((b x p) (all x (-> p p)))', BINDER),
    'a definition that only lifts': makeExportFiles('kindbind (set k) def ((f x) (lift x))', LIFT),
    'a guess that is not asked for': makeExportFiles('def ((b x p) p)', 'term (wff (b name wff))'),
    'a theorem for a statement of a parameter': makeParameterFiles('thm (k () () p (p any))', 'stmt (k () () q)'),
    "another import for a parameter's statement": makeParameterFiles('', 'stmt (any () () q)'),
    'a join of kinds from two imports': makeProofFiles('import (T thing () ()) kindbind (thing object) thm (t () () (= (one) s) ((= (one) s) any))', THING),
    'an imported definition with a fresh dummy and a loose one': makeImportFiles('def ((d) (all x p)) stmt (k () () (d))', 'thm (t () () (d) (k))'),
    'a join of two atomic kinds from two imports': makeProofFiles('import (T plain () ()) kindbind (plain name)', { 'plain.jhi': 'kind (plain)' }),
    'a join of a kind that nothing binds': makeProofFiles('import (T plain () ()) kindbind (plain object)', { 'plain.jhi': 'kind (plain)' }),
    'a guessed binder, and a term that may be the same variable': makeBareFiles(GUESSING, `import (P points (L) ()) import (O other (L) ()) ${USES_ANY}`, { ...POINTS, 'other.jhi': 'param (L logic () ())' }),
    'a guessed binder, and a join with a kind that may hold only variables': makeBareFiles(GUESSING, 'import (O other () ()) kindbind (name label)', { 'other.jhi': 'kind (point) kind (label) term (label (named point))' }),
    'a join that holds already': makeProofFiles('kindbind (name name)'),
  },
  'warning hidden-dummy': {
    'a guess reaches an import through an export': assuming(3, makeProofFiles(`${formatFoldingTheorem('(guess x p)', '(guess y p)')} thm (k () () p (p any q t drop))
      export (G goal (L) ()) import (U user (L G) ()) thm (c () () p (p used))`, { 'goal.jhi': makeInterface('stmt (k () () p)'), 'user.jhi': `${makeInterface('')} param (G goal (L) ()) stmt (used () () p)` })),
    'a dummy under a guessed binder': makeProofFiles(formatFoldingTheorem('(guess x p)', '(guess y p)')),
    'a term whose dummy is under a guessed binder': makeExportFiles('def ((d p) (guess x p))', 'term (wff (d wff))'),
    'a definition that binds by a guess': makeExportFiles('def ((b x p) (guess x p))', BINDER),
    'a guessed term for an annotated one': makeProofFiles('import (T terms (L) ()) import (U user (L T) ())', { 'terms.jhi': makeInterface('term (wff (b name wff))'), 'goal.jhi': makeInterface(BINDER), 'user.jhi': `${makeInterface('')} param (G goal (L) ())` }),
    'an interface that is imported has the warning': makeProofFiles('import (G goal (L L) ())', {
      'goal.jhi': makeInterface('def ((d p) (guess x p)) param (U user (L L) ())'),
      'user.jhi': `${makeInterface('')} param (T terms (L) ())`,
      'terms.jhi': makeInterface('term (wff (d wff))'),
    }),
  },
  'error dummy-captured': {
    'what a dummy stands for is free in an argument': makeProofFiles(`thm (t () ((h p)) p ${appendSteps(formatBindSteps('y', '(val y)'))})`),
    "a theorem's hidden pair, from folding": makeProofFiles(`${formatFoldingTheorem('(all x p)', '(all y p)')}
      thm (a () ((h (d q))) (d p) (p t)) thm (b () ((h p)) p (h (all y q) any (= (val y) s) a drop))`),
    'the variable is free beside its binder': makeProofFiles(formatMergingTheorem('(-> (all y (= (val y) (zero))) (= (val y) (zero)))')),
    'the variable is free outside the scope': makeProofFiles(formatMergingTheorem(`(let (val y) y ${NIL})`)),
    'the dummy is free beside the binder': makeProofFiles(formatMergingTheorem(`(-> (all y ${NIL}) (= (val (v)) (zero)))`)),
    'the dummy would be captured by the variable': makeProofFiles(formatMergingTheorem('(all (v) (all y (= (val (v)) (zero))))')),
    'one node binds the variable and the dummy': makeProofFiles(formatMergingTheorem('(both y (v) (= (val y) (val (v))))')),
    'the dummy is in an argument outside the scope of the variable': makeProofFiles(formatMergingTheorem(`(all (v) (sum y (= (val (v)) (zero)) ${NIL}))`)),
    'the variable is in an argument outside the scope of the dummy': makeProofFiles(formatMergingTheorem(`(all y (sum (v) (= (val y) (zero)) ${NIL}))`)),
    'the variable would be captured by the dummy': makeProofFiles(formatMergingTheorem('(all y (all (v) (= (val y) (zero))))')),
  },
  'error distinct-missing': {
    'a hidden pair on two written variables': makeProofFiles(`thm (t () () (all y (= (val y) s)) (${formatBindSteps('y', 's')}))`),
    'a hidden pair that folds into a loose dummy': makeProofFiles(`def ((d y) (all y (= (val y) o))) thm (t ((y s)) () (d y) (${formatBindSteps('y', 's')}))`),
    'a hidden pair that a theorem has from a step': makeProofFiles(`thm (a () ((h (only (zero)))) (only s) (s lonely)) thm (b () () (all y (= (val y) s)) ((all y (= (val y) (zero))) any s a))`),
  },
  'error unbound-dummy': {
    'one error for a free dummy that is passed on': makeForwardingFiles('def ((d) (= (val x) (zero)))'),
    'one error for a loose dummy that is passed on': makeForwardingFiles('import (P paired (L) ()) def ((d) p)', PAIRED),
    'a free dummy that merges beside another variable': makeProofFiles(formatMergingTheorem('(all y (= (val y) s))')),
    'a free dummy in a hidden pair': makeProofFiles(`def ((v) x) ${formatFoldingTheorem('(all (v) p)', '(all y p)')}`),
    'a free dummy beside a bound one': makeProofFiles('def ((v) z) def ((d) (all x (= (val x) (val (v))))) thm (t ((y z)) () (d) ((all y (= (val y) (val z))) any (= (val z) (zero)) y vacuous drop))'),
    'a free dummy for a variable of a hidden pair': makeProofFiles('def ((v) z) thm (t () () (only (val (v))) ((val (v)) lonely))'),
    'a free dummy in a term': makeExportFiles('def ((d) (= (val x) (zero)))', 'term (wff (d))'),
    "a free dummy in a parameter's term": makeParameterFiles('def ((d) (= (val x) (zero)))', 'term (wff (d))'),
    "another definition's free dummy in a term": makeExportFiles('def ((v) x) def ((d) (all (v) (= (zero) (zero))))', 'term (wff (d))'),
    'a loose dummy that a definition is given too': makeExportFiles('def ((c) p) def ((e) (c))', 'term (wff (c)) def ((e) q)'),
    'one error for a fresh dummy that also stands for a loose one of the interface': makeForwardingFiles('kindbind (name k) def ((next x) x) def ((every x p) (all x p)) def ((f p) (all x p)) def ((g p) (f p))', {
      'goal.jhi': makeInterface('kind (k) var (k v) term (k (next k)) term (wff (every k wff)) term (wff (f wff)) def ((g p) (every v p))'),
      'user.jhi': `${makeInterface('')} param (G goal (L) ())`,
    }),
    'a loose dummy whose kind is atomic here': makeProofFiles('def ((next x) x) import (U user (L L) ()) kindbind (name k) def ((c) (v)) export (G goal (L) ())', {
      'grown.jhi': makeInterface('term (name (next name))'), 'user.jhi': `${makeInterface('')} param (N grown (L) ()) def ((v) x)`, 'goal.jhi': makeInterface('kind (k) term (k (c))'),
    }),
    'a loose dummy where a hidden pair has two compound kinds': makeProofFiles('import (U user (L) ()) import (N grown (L U) ()) var (k v) def ((c) v) export (G goal (L) ())', {
      'user.jhi': makeInterface('kind (k) var (k v w) def ((d) v) term (wff (differs k k)) stmt (apart () () (differs (d) w))'),
      'grown.jhi': `${makeInterface('')} param (U user (L) ()) term (k (next k))`, 'goal.jhi': makeInterface('kind (k) term (k (c))'),
    }),
    'a loose dummy in a statement that is brought': makeParameterFiles('def ((d) p)', 'term (wff (d))', 'stmt (k () () (d))'),
    'a loose dummy where a pair can tell formulas apart': makeProofFiles('import (U user (L) ()) def ((d) p) export (G goal (L) ())', { 'user.jhi': makeInterface('stmt (k ((p q)) () (-> p q))'), 'goal.jhi': makeInterface('term (wff (d))') }),
  },
  'error export-mismatch': {
    'no pair for a hidden one': makeExportFiles(STEADY, 'stmt (t () () (-> p (all x p)))'),
    'a dummy that is loose in the interface': makeExportFiles(`def ((next x) x) ${STEADY}`, 'term (name (next name)) def ((steady p) (-> p (all y p))) stmt (t () () (steady p))'),
  },
  'error binder-mismatch': {
    'a definition that binds nothing': makeExportFiles('def ((b x p) p)', BINDER),
    'a definition that exposes the variable': makeExportFiles('def ((b x p) (-> (all x p) (= (val x) (zero))))', BINDER),
    'a term that binds another scope': makeProofFiles('import (T terms (L) ()) export (G goal (L) ())', { 'terms.jhi': makeInterface('term (wff (b name wff wff)) #@ binder b 1 3'), 'goal.jhi': makeInterface('term (wff (b name wff wff)) #@ binder b 1 2') }),
    'a term that binds another argument': makeProofFiles('import (T terms (L) ()) export (G goal (L) ())', { 'terms.jhi': makeInterface('term (wff (b name name wff)) #@ binder b 2 3'), 'goal.jhi': makeInterface('term (wff (b name name wff)) #@ binder b 1 3') }),
    'a term that is not the same variable': makeProofFiles('import (T terms (L) ()) export (G goal (L) ())', { 'terms.jhi': makeInterface('kind (k) term (k (f name))'), 'goal.jhi': makeInterface(LIFT) }),
    'a definition that is not the same variable': makeExportFiles('kindbind (object k) def ((f x) (val x))', LIFT),
    'an import after an annotation was used': makeProofFiles(`${STEADY} import (N grown (L) ())`, { 'grown.jhi': makeInterface(GROWN) }),
    'an import after a same-variable annotation was used': makeProofFiles('kindbind (set k) def ((f x) (lift x)) export (G goal (L) ()) import (N grown (L) ())', { 'goal.jhi': makeInterface(LIFT), 'grown.jhi': makeInterface('term (set (empty))') }),
    'an import after an annotation was exported': makeProofFiles('import (T terms (L) ()) export (G goal (L) ()) import (N grown (L) ())', { 'terms.jhi': makeInterface(BINDER), 'goal.jhi': makeInterface(BINDER), 'grown.jhi': makeInterface(GROWN) }),
  },
  'warning kinds-joined,error dummy-captured': {
    'a compound for a dummy, and a variable in both': makeProofFiles(`import (N grown (L) ()) thm (t () ((h p)) p ${appendSteps(formatBindSteps('(next y)', '(val y)'))})`, { 'grown.jhi': makeInterface('term (name (next name))') }),
    'a loose dummy of ours for a fresh one of the interface': makeProofFiles(`${LOOSE_HERE} import (U user (L L) ()) thm (t () ((h p)) p (h (all y (= (val y) (zero))) any (val y) k drop))`, {
      'grown.jhi': makeInterface(GROWN), 'goal.jhi': makeInterface('def ((d s) (all x (= (val x) s)))'), 'user.jhi': `${makeInterface('')} param (G goal (L) ()) stmt (k () ((d (zero))) (d s))`,
    }),
  },
  'warning kinds-joined,error distinct-missing': {
    'a hidden pair through a compound': makeProofFiles(`import (N grown (L) ()) thm (t () () (all (next y) (= (val (next y)) s)) (${formatBindSteps('(next y)', 's')}))`, { 'grown.jhi': makeInterface('term (name (next name))') }),
  },
  'warning kinds-joined,error unbound-dummy': {
    'a lifted binder whose kind a join has made compound': makeProofFiles('def ((d p) (each u p)) import (T thing () ()) kindbind (name thing) export (G goal (L) ())', { ...THING, 'goal.jhi': makeInterface('term (wff (d wff))') }),
    'a binder of a kind that has become compound': makeProofFiles('def ((d p) (all x p)) import (N grown (L) ()) thm (t ((y p)) () (d p) ((all y p) any p y vacuous drop))', { 'grown.jhi': makeInterface(GROWN) }),
    'a lifted binder of a kind that has become compound': makeProofFiles('def ((d p) (each u p)) import (N grown (L) ()) export (G goal (L) ())', { 'grown.jhi': makeInterface(GROWN), 'goal.jhi': makeInterface('term (wff (d wff))') }),
  },
  'warning kinds-joined,error binder-mismatch': {
    'an imported join after an annotation was used': makeProofFiles(`${STEADY} import (G goal (L) ())`, { 'goal.jhi': makeInterface('kindbind (name object)') }),
    'a join after an annotation was used': makeProofFiles(`${STEADY} kindbind (object name)`),
  },
  'warning kinds-joined': {
    'one warning for a bound kind that grows twice': makeProofFiles('import (N grown (L) ()) import (T thing () ()) kindbind (name thing)', { ...THING, 'grown.jhi': makeInterface(GROWN) }),
    'a join that is repeated stays unchecked': assuming(1, makeProofFiles('kindbind (wff object) kindbind (wff object) thm (a () () (-> s s) ((-> s s) any))')),
    'a theorem that needs the join, and one that does not': assuming(1, makeProofFiles('kindbind (wff object) thm (a () () (-> s s) ((-> s s) any)) thm (b () () p (p any))')),
    'an annotation that is handed on, and then loses its ground': makeImportFiles('', 'import (N grown (L) ())', { 'grown.jhi': makeInterface(GROWN) }),
    'a join in an interface': makeImportFiles('kindbind (wff object)', ''),
    'an interface decides that its own dummy is fresh': makeProofFiles('import (N grown (L) ()) def ((d s) (all x (= (val x) s))) export (G goal (L) ())', { 'grown.jhi': makeInterface(GROWN), 'goal.jhi': makeInterface('def ((d s) (all x (= (val x) s)))') }),
    "a compound kind for a parameter's bound one": {
      'main.jh': 'import (C compound () ()) import (B binding (C) ())',
      'names.jhi': 'kind (name)',
      'compound.jhi': 'kind (name) term (name (c))',
      'binding.jhi': 'param (N names () ()) kind (wff) term (wff (all name wff)) #@ binder all 1 2',
    },
    'a guessed binder, and an import that gives its kind a term': assuming(1, makeBareFiles(GUESSING, `import (N grown (L) ()) ${USES_ANY}`, { 'grown.jhi': `param (L logic () ()) ${GROWN}` })),
    'a guessed binder, and a term from its kind to its kind': makeBareFiles(GUESSING, 'import (N grown (L) ())', { 'grown.jhi': 'param (L logic () ()) term (name (next name))' }),
    'a guessed binder, and a term from a compound kind': makeBareFiles(GUESSING, 'import (N grown (L) ())', { 'grown.jhi': 'param (L logic () ()) term (name (pick wff))' }),
    'a guessed binder, and a term from two atomic kinds': makeBareFiles(GUESSING, 'import (N grown (L) ())', { 'grown.jhi': 'param (L logic () ()) kind (point) term (name (pair point point))' }),
    'a guessed binder, a term that may be the same variable, and a join below it': assuming(1, makeBareFiles(GUESSING, 'import (P points (L) ()) import (T thing () ()) kindbind (point thing) thm (t () () (all (named (one)) p) ((all (named (one)) p) any))', { ...THING, ...POINTS })),
    'a guessed binder, a term that may be the same variable, and a term below it': assuming(1, makeBareFiles(GUESSING, `import (P points (L) ()) import (N grown (L P) ()) ${USES_ANY}`, { ...POINTS, 'grown.jhi': 'param (L logic () ()) param (P points (L) ()) term (point (origin))' })),
    'an annotated binder, and a term that is not annotated as the same variable': makeProofFiles('import (P points (L) ())', POINTS),
    'a kind that is bound only through a same-variable term, and a join': assuming(1, makeBareFiles(LIFTING, 'import (T thing () ()) kindbind (name thing) thm (t () () (each (lift (one)) p) ((each (lift (one)) p) any))', THING)),
    'a second join that gives a bound kind compounds': assuming(1, makeProofFiles('import (T thing () ()) import (U thing () u.) kindbind (name u.thing) kindbind (name thing) thm (t () () (all (one) p) ((all (one) p) any))', THING)),
    'a join that gives a bound kind compounds, and then an import that does': assuming(1, makeProofFiles(`import (T thing () ()) kindbind (name thing) import (N grown (L) ()) ${USES_ANY}`, { ...THING, 'grown.jhi': makeInterface(GROWN) })),
    'such a join, and then an import that lifts a compound kind to the bound one': assuming(1, makeBareFiles(GUESSING, `import (T thing () ()) kindbind (name thing) import (N grown (L) ()) ${USES_ANY}`, { ...THING, 'grown.jhi': 'param (L logic () ()) term (name (as wff))' })),
    'such a join, and then an import that has nothing to do with it': assuming(0, makeProofFiles(`import (T thing () ()) kindbind (name thing) import (U thing () u.) ${USES_ANY}`, THING)),
    'such a join, and then an import that is given the compound kind for its bound one': assuming(1, makeProofFiles('import (T thing () ()) kindbind (name thing) kindbind (thing t.name) import (E empty () t.) import (B binding (E) b.) thm (t () () (b.true) (b.truth))', {
      ...THING, 'empty.jhi': '', 'names.jhi': 'kind (name)',
      'binding.jhi': 'param (N names () ()) kind (wff) term (wff (true)) term (wff (all name wff)) stmt (truth () () (true))',
    })),
    "a compound kind for the one that a parameter's term binds": assuming(1, {
      'main.jh': `import (C compound () ()) import (U user (C) ()) var (wff p) ${USES_ANY}`,
      'compound.jhi': 'kind (wff) kind (name) term (name (c)) term (wff (true)) term (wff (all name wff))',
      'binding.jhi': 'kind (wff) kind (name) term (wff (true)) term (wff (all name wff))',
      'user.jhi': 'param (B binding () ()) var (wff p) stmt (any () () p)',
    }),
    'a compound kind for a bound one, beside a bound kind that is atomic': makeProofFiles('import (T thing () ()) import (B binding (T) b.)', {
      ...THING, 'things.jhi': 'kind (thing)', 'binding.jhi': 'param (T things () ()) kind (wff) term (wff (true)) term (wff (all thing wff))',
    }),
    'a definition that needs a join, and stands for a term': assuming(1, makeParameterFiles('kindbind (wff object) def ((f s) (-> s s))', 'term (wff (f object))', 'stmt (k () () (f s))', 'thm (t () ((h p)) p (h s k drop))')),
    'two kinds of one import': makeProofFiles('kindbind (wff object)'),
    'two kinds of one import, through a third': makeProofFiles('import (T thing () ()) kindbind (thing object) kindbind (thing wff)', THING),
    'a bound kind, and then a compound one of another import': makeProofFiles('import (T thing () ()) kindbind (name thing)', THING),
    'a compound kind, and then a bound one of another import': makeProofFiles('import (T thing () ()) kindbind (thing name)', THING),
  },
  'warning parameter-statements': {
    'no such statement': makeParameterFiles('', 'stmt (k () () p)'),
    'a variable for the statement': makeProofFiles('import (U user (L L) ())', { 'goal.jhi': 'param (L logic () ()) var (wff v) stmt (r () () v)', 'user.jhi': `${makeInterface('')} param (G goal (L) ())` }),
    'a weaker statement': makeParameterFiles('thm (k () () (-> p p) ((-> p p) any))', 'stmt (k () () p)'),
    'a statement that the import itself brings': makeParameterFiles('', 'stmt (k () () p)', 'stmt (k () () p)'),
    'at an export': makeProofFiles('export (U user (L L) ())', { 'goal.jhi': makeInterface('stmt (k () () p)'), 'user.jhi': `${makeInterface('')} param (G goal (L) ())` }),
    'the same interface, imported over other terms': {
      'main.jh': 'import (A atom () a.) import (G goal (A) ()) kindbind (a.wff b.wff) def ((b.c) (a.e)) def ((b.e) (a.c)) export (B atom () b.) import (U user (B G) ())',
      'atom.jhi': 'kind (wff) term (wff (c)) term (wff (e))',
      'goal.jhi': 'param (A atom () ()) stmt (k () () (c))',
      'user.jhi': 'param (A atom () ()) param (G goal (A) ())',
    },
    'the same interface, imported over other kinds': {
      'main.jh': 'import (A atom () a.) import (B atom () b.) import (G goal (A) ()) import (U user (B G) ())',
      'atom.jhi': 'kind (wff)',
      'goal.jhi': 'param (A atom () ()) var (wff p) stmt (k () () p)',
      'user.jhi': 'param (A atom () ()) param (G goal (A) ())',
    },
  },
  'warning annotation': {
    'in a proof file': makeProofFiles('#@ binder all 1 2'),
    "for a parameter's term": makeImportFiles('#@ binder guess 1 2', ''),
    'for a definition': makeImportFiles('def ((b x p) (all x p)) #@ binder b 1 2', ''),
    'before its term': makeImportFiles('#@ binder b 1 2\nterm (wff (b name wff))', ''),
    'with no such argument': makeImportFiles('term (wff (b name wff)) #@ binder b 1 3', ''),
    'with an argument bound in itself': makeImportFiles('term (wff (b name wff)) #@ binder b 1 1', ''),
    'with no scope': makeImportFiles('term (wff (b name wff)) #@ binder b 1', ''),
    'with a word for a number': makeImportFiles('term (wff (b name wff)) #@ binder b 1 two', ''),
    'for a same-variable term of two arguments': makeImportFiles('term (wff (b name wff)) #@ same-variable b', ''),
    'on a kind that has compound expressions': { isWellFormed: true, files: makeImportFiles('term (wff (b object wff)) #@ binder b 1 2', '') },
    'of no known form': makeImportFiles('term (wff (b name wff)) #@ binds b 1 2', ''),
  },
};

$( Logic in Metamath

   A small database: propositional logic, two definitions, and a first look at quantifiers.
   The first proofs name every step. The later ones are compressed, as in large databases. $)

$(
################################################################################
  Propositional logic
################################################################################
$)

$(
#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*
  Formulas
#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*
$)

$c ( ) -> -. <-> wff |- $.
$( $j syntax 'wff'; syntax '|-' as 'wff'; $)

$v p q r $.
wp $f wff p $.
wq $f wff q $.
wr $f wff r $.

$( Implication: if ` p ` then ` q `. $)
wff-implies $a wff ( p -> q ) $.

$( Negation. $)
wff-not $a wff -. p $.

$( Equivalence, which definitions are stated with. $)
wff-iff $a wff ( p <-> q ) $.

$(
#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*
  Axioms
#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*
$)

$( What is true follows from anything. $)
ax-weaken $a |- ( p -> ( q -> p ) ) $.

$( An antecedent distributes over an implication. $)
ax-distribute $a |- ( ( p -> ( q -> r ) ) -> ( ( p -> q ) -> ( p -> r ) ) ) $.

$( The one classical axiom. $)
ax-contrapose $a |- ( ( -. p -> -. q ) -> ( q -> p ) ) $.

${
  ax-detach.1 $e |- p $.
  ax-detach.2 $e |- ( p -> q ) $.
  $( Modus ponens. $)
  ax-detach $a |- q $.
$}

${
  ax-forward.1 $e |- ( p <-> q ) $.
  $( An equivalence holds from left to right. $)
  ax-forward $a |- ( p -> q ) $.
$}

${
  ax-backward.1 $e |- ( p <-> q ) $.
  $( An equivalence holds from right to left. $)
  ax-backward $a |- ( q -> p ) $.
$}

${
  ax-equivalent.1 $e |- ( p -> q ) $.
  ax-equivalent.2 $e |- ( q -> p ) $.
  $( Formulas that imply each other are equivalent. $)
  ax-equivalent $a |- ( p <-> q ) $.
$}

$(
#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*
  Implication
#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*
$)

${
  weaken.1 $e |- p $.
  $( The rule form of ~ ax-weaken . $)
  weaken $p |- ( q -> p ) $=
    wp wq wp wff-implies weaken.1 wp wq ax-weaken ax-detach $.
$}

${
  distribute.1 $e |- ( p -> q ) $.
  distribute.2 $e |- ( p -> ( q -> r ) ) $.
  $( Modus ponens under an antecedent. $)
  distribute $p |- ( p -> r ) $=
    wp wq wff-implies wp wr wff-implies distribute.1 wp wq wr wff-implies wff-implies wp wq
    wff-implies wp wr wff-implies wff-implies distribute.2 wp wq wr ax-distribute ax-detach
    ax-detach $.
$}

$( Every formula implies itself. $)
identity $p |- ( p -> p ) $=
  wp wp wp wff-implies wp wp wp ax-weaken wp wp wp wff-implies ax-weaken distribute $.

$( Every formula is equivalent to itself, so a definition adds nothing new. $)
reflexive $p |- ( p <-> p ) $=
  wp wp wp identity wp identity ax-equivalent $.

${
  chain.1 $e |- ( p -> q ) $.
  chain.2 $e |- ( q -> r ) $.
  $( Implications compose. $)
  chain $p |- ( p -> r ) $=
    wp wq wr chain.1 wq wr wff-implies wp chain.2 weaken distribute $.
$}

${
  swap.1 $e |- ( p -> ( q -> r ) ) $.
  $( Two antecedents can change order. $)
  swap $p |- ( q -> ( p -> r ) ) $=
    ( wff-implies ax-weaken ax-distribute ax-detach chain ) BABEZACEZBAFABCEEJKEDABCGHI $.
$}

$( $j usage 'swap' avoids 'ax-contrapose'; $)

$(
#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*
  Negation
#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*
$)

$( Anything follows from a formula and its negation. $)
explosion $p |- ( -. p -> ( p -> q ) ) $=
  ( wff-not wff-implies ax-weaken ax-contrapose chain ) ACZBCZHDABDHIEBAFG $.

$( Two negations cancel. $)
double-negation $p |- ( -. -. p -> p ) $=
  ( wff-not identity wff-implies explosion ax-contrapose chain distribute )
  ABZBZJAJCJIJBZDJADIKEAJFGH $.

$( The converse of ~ double-negation . $)
negate-twice $p |- ( p -> -. -. p ) $=
  ( wff-not wff-implies double-negation ax-contrapose ax-detach ) ABZBZBGCAHCGDHAEF $.

$(
#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*
  Disjunction
#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*#*
$)

$c \/ $.

$( Disjunction. $)
wff-or $a wff ( p \/ q ) $.

$( One of two formulas holds if the second follows from denying the first. $)
df-or $a |- ( ( p \/ q ) <-> ( -. p -> q ) ) $.

$( A disjunction follows from its right side. $)
or-right $p |- ( q -> ( p \/ q ) ) $=
  ( wff-not wff-implies wff-or ax-weaken df-or ax-backward chain ) BACZBDZABEZBJFLKABGHI $.

$( A disjunction follows from its left side. $)
or-left $p |- ( p -> ( p \/ q ) ) $=
  ( wff-not wff-implies wff-or explosion swap df-or ax-backward chain )
  AACZBDZABEZKABABFGMLABHIJ $.

$( Every formula holds, or its negation does. $)
excluded-middle $p |- ( p \/ -. p ) $=
  ( wff-not wff-implies wff-or identity df-or ax-backward ax-detach ) ABZICZAIDZIEKJAIFGH $.

$(
################################################################################
  Quantifiers
################################################################################
$)

$c A. E. var $.
$( $j syntax 'var'; bound 'var'; $)

$v x y $.
vx $f var x $.
vy $f var y $.

$( For all ` x `, ` p ` holds. $)
wff-all $a wff A. x p $.

$( For some ` x `, ` p ` holds. $)
wff-exists $a wff E. x p $.

${
  ax-generalize.1 $e |- p $.
  $( A theorem holds for every value of a variable. $)
  ax-generalize $a |- A. x p $.
$}

$( What holds for all values holds for this one. $)
ax-specialize $a |- ( A. x p -> p ) $.

${
  $d x p $.
  $( A quantifier may be added if its variable does not occur in the formula. $)
  ax-vacuous $a |- ( p -> A. x p ) $.
$}

$( A quantifier distributes over an implication. $)
ax-all-implies $a |- ( A. x ( p -> q ) -> ( A. x p -> A. x q ) ) $.

$( A formula holds for some value if it does not fail for all. $)
df-exists $a |- ( E. x p <-> -. A. x -. p ) $.

${
  $d x p $.
  all-introduce.1 $e |- ( p -> q ) $.
  $( A consequent can be generalized over a variable that the antecedent lacks. $)
  all-introduce $p |- ( p -> A. x q ) $=
    ( wff-all ax-vacuous wff-implies ax-generalize ax-all-implies ax-detach chain )
    AACEZBCEZACFABGZCELMGNCDHABCIJK $.
$}

$( What holds for this value holds for some value. $)
exists-introduce $p |- ( p -> E. x p ) $=
  ( wff-not wff-all wff-exists wff-implies double-negation ax-specialize chain ax-contrapose
  ax-detach df-exists ax-backward ) AACZBDZCZABEZPCZNFAPFRONOGNBHIPAJKQPABLMI $.

$( $t
  althtmldef "(" as "(";
  althtmldef ")" as ")";
  althtmldef "->" as " &rarr; ";
  althtmldef "<->" as " &harr; ";
  althtmldef "-." as "&not;";
  althtmldef "\/" as " &or; ";
  althtmldef "A." as "&forall;";
  althtmldef "E." as "&exist;";
  althtmldef "|-" as "&#8866; ";
  althtmldef "wff" as "wff ";
  althtmldef "var" as "var ";
  althtmldef "p" as "<i>p</i>";
  althtmldef "q" as "<i>q</i>";
  althtmldef "r" as "<i>r</i>";
  althtmldef "x" as "<i>x</i>";
  althtmldef "y" as "<i>y</i>";
$)

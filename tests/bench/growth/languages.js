// Generated source text for each language. Every theorem `tN` uses the declaration `base`, and
// depends on the theorem before it.
//
// `library`  files that `header` imports
// `header`   the start of a file
// `theorem`  the text of the theorem with an index
// `hole`     the same statement with a hole for a proof, which one step fills
// `equalHoles` other fields, for equal theorems with a hole that one axiom fills, and with a
//            hypothesis that every rule accepts
// `footer`   the end of a program

export const repeatText = (count, getText) =>
  Array.from({ length: count }, (_, index) => getText(index)).join('');

/** A distinct term for each `index` below 8,192. All have 13 leaves, so that the input grows as the count does. */
const encodeIndex = (index, leaves, join) =>
  Array.from({ length: 13 }, (_, bit) => leaves[(index >> bit) & 1]).reduce(join);

const getJhilbertTerm = (index) => encodeIndex(index, ['(F)', '(T)'], (a, b) => `(${a} -> ${b})`);

const formatJhilbertTheorem = (index, proof) =>
  `thm (t${index} () ((h p)) (${getJhilbertTerm(index)} -> p) (${proof}))\n`;

const jhilbert = {
  extension: 'jh',
  library: {
    'logic.jhi': `kind (wff)
var (wff p q r)
term (wff (-> wff wff))
term (wff (F))
term (wff (T))
stmt (base () (p q) (r -> q))
`,
  },
  header: 'import (L logic () ())\nvar (wff p)\n',
  theorem: (index, previous = index > 0 ? `t${index - 1}` : '') =>
    formatJhilbertTheorem(index, `h ${previous} h ${getJhilbertTerm(index)} base`),
  hole: (index) => formatJhilbertTheorem(index, '?'),
  equalHoles: {
    library: {
      'logic.jhi': `kind (wff)
var (wff p q)
term (wff (-> wff wff))
stmt (mp () (p (p -> q)) q)
stmt (weaken () () (p -> (q -> p)))
`,
    },
    header: 'import (L logic () ())\nvar (wff p q)\n',
    theorem: (index) => `thm (t${index} () ((h p)) (q -> p) (h ? mp))\n`,
  },
  statement: (index) => `stmt (t${index} () (p) (${getJhilbertTerm(index)} -> p))\n`,
  pattern: '(_ -> ?a)',
};

const formatMetamathTheorem = (index, proof) => {
  const term = encodeIndex(index, ['F', 'T'], (a, b) => `( ${a} -> ${b} )`);
  return `\${ h${index} $e |- p $. t${index} $p |- ( ${term} -> p ) $= ${proof} $. $}\n`;
};
const getMetamathSyntax = (index) => encodeIndex(index, ['wF', 'wT'], (a, b) => `${a} ${b} wi`);

const metamath = {
  extension: 'mm',
  library: {
    'logic.mm': `$c ( ) -> F T wff |- $.
$v p q r $.
wp $f wff p $. wq $f wff q $. wr $f wff r $.
wi $a wff ( p -> q ) $. wF $a wff F $. wT $a wff T $.
\${ base.1 $e |- p $. base.2 $e |- q $. base $a |- ( r -> q ) $. $}
`,
  },
  header: '$[ logic.mm $]\n',
  theorem(index) {
    const [term, premise] =
      index > 0
        ? [`${getMetamathSyntax(index - 1)} wp wi`, `wp h${index} t${index - 1}`]
        : ['wp', `h${index}`];
    const proof = `${term} wp ${getMetamathSyntax(index)} ${premise} h${index} base`;
    return formatMetamathTheorem(index, proof);
  },
  hole: (index) => formatMetamathTheorem(index, '?'),
  equalHoles: {
    library: {
      'logic.mm': `$c ( ) -> wff |- $.
$v p q $.
wp $f wff p $. wq $f wff q $.
wi $a wff ( p -> q ) $.
\${ mp.1 $e |- p $. mp.2 $e |- ( p -> q ) $. mp $a |- q $. $}
weaken $a |- ( p -> ( q -> p ) ) $.
`,
    },
    theorem: (index) =>
      `\${ h${index} $e |- p $. t${index} $p |- ( q -> p ) $= wp wq wp wi h${index} ? mp $. $}\n`,
  },
  pattern: '( _ -> ?a )',
};

const GENTZEN_TYPE = '() / ($1(?x) |- $2(?x))';

const gentzen = {
  extension: 'gentzen',
  library: {
    'logic.gentzen': `<- "stdlib";\nbase : ${GENTZEN_TYPE};\nbase = [a, k] init a k;\n-> base;\n`,
  },
  header: '<- "stdlib";\n<- "logic";\n',
  theorem: (index) =>
    `t${index} : ${GENTZEN_TYPE};\n` +
    `t${index} = [a, k] base a + [b] ${index > 0 ? `t${index - 1}` : 'init'} b k;\n`,
  footer: (count) =>
    `<- "iolib";\nmain : () / ($1(iosys) |- $2(++));\n` +
    `main = [io, done] 10 + [n] t${count - 1} n + [m] outbyte io m done;\n-> main;\n`,
};

// Its theorems are independent, since a step table repeats the steps of the theorems that it uses.
const logic = {
  extension: 'll',
  header: 'base ≔ X + 0 = X\n',
  theorem(index) {
    const term = encodeIndex(index, ['0', '𝗦0'], (a, b) => `(${a} * ${b})`);
    return `t${index} ≔ base[X / ${term}]\n⊦ t${index}\n⊦ ${term} * 0 = 0\n`;
  },
  // Each of these depends on all before it, so the step tables grow as the square of the count.
  chain: {
    header: 'base ≔ X + 0 = X\nt0 ≔ base[X / x0]\n',
    theorem: (index) => `t${index + 1} ≔ t${index}[x${index} / x${index + 1}]\n⊦ t${index + 1}\n`,
  },
};

const jonprl = {
  extension: 'jonprl',
  header: 'Def base : exp = [Ax].\n',
  theorem: (index) => `Def t${index} : exp = [~(base; ${index > 0 ? `t${index - 1}` : 'Ax'})].\n`,
};

const automath = {
  extension: 'aut',
  header: 'nat := PN type\nzero := PN nat\n| x := --- nat\n| base := PN nat\n',
  theorem: (index) => `t${index} := base(${index > 0 ? `t${index - 1}` : 'zero'}) nat\n`,
};

export const GENERATORS = { jhilbert, metamath, gentzen, logic, jonprl, automath };

// A library in which only the trace shows that `goal` depends on `classical`.

const HEADER = 'import (AX axioms () ())\n';

export const createInterface = (name) => `param (AX axioms () ())\nstmt (${name} () () (T))\n`;

/** A file that proves the interface `name` by the statement `step`, imported from `source`. */
export const createExporter = (name, step, source) =>
  `${HEADER}${source ? `import (S ${source} (AX) ())` : ''}
thm (${name} () () (T) (${step}))
export (E ${name} (AX) ())\n`;

export const INTERFACES = {
  'axioms.jhi': 'kind (wff) term (wff (T)) stmt (classical () () (T)) stmt (plain () () (T))',
  'lemma.jhi': createInterface('lemma'),
  'other.jhi': createInterface('other'),
};

export const IMPORTER = `${HEADER}import (L lemma (AX) ())\nthm (goal () () (T) (lemma))\n`;
export const ANNOTATED = IMPORTER.replace('thm', '#@ avoids classical\nthm');
export const CLASSICAL = createExporter('lemma', 'classical');
export const PLAIN = createExporter('lemma', 'plain');

/** @returns {object} `files`, moved into `directory`. */
export const prefixPaths = (directory, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${directory}/${name}`, text]));

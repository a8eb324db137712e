// The command lines that are measured. In `words`, FILE is the input's main file, THEOREM its
// last theorem and POSITION that of its last `base`. PATTERN is a formula, and SUBMISSIONS are the
// files whose names start with `s`.
//
// A command runs for each of its `shapes`, in each language that has that shape and the capability
// `needs`, if there is one. `statuses` are the expected exit statuses.

const MAIN_SHAPES = ['file', 'files', 'page'];
const LIBRARIES = [...MAIN_SHAPES, 'joined page', 'pages', 'export', 'exports'];

export const COMMAND_ROWS = [
  { words: 'check .', shapes: [...LIBRARIES, 'avoids many names', 'avoids later names'] },
  { words: 'check --lint .', shapes: [...MAIN_SHAPES, 'exports'] },
  { words: 'check --forbid base .', shapes: ['file'], needs: 'axioms', statuses: [1] },
  { words: 'show FILE', shapes: ['file', 'page', 'joined page', 'chain'] },
  { words: 'axioms FILE THEOREM', shapes: ['file'], needs: 'axioms' },
  { words: 'find . PATTERN', shapes: ['file', 'files'], needs: 'find' },
  { words: 'find --name . t1', shapes: ['files'] },
  { words: 'references FILE POSITION', shapes: MAIN_SHAPES },
  { words: 'rename FILE POSITION renamed', shapes: LIBRARIES },
  { words: 'audit .', shapes: ['export', 'exports'] },
  { words: 'audit .', shapes: ['file'], needs: 'definitions' },
  { words: 'compile .', shapes: ['export', 'exports'] },
  { words: 'convert --to metamath FILE', shapes: ['file'], needs: 'convert' },
  { words: 'convert --to interface FILE', shapes: ['file'], needs: 'convert' },
  { words: 'init project', shapes: ['exports'] },
  { words: 'run FILE', shapes: ['file'], needs: 'run' },
  { words: 'fill FILE', shapes: ['holes', 'equal holes', 'page of holes'] },
  { words: 'grade FILE SUBMISSIONS', shapes: ['long task', 'class', 'exercises'] },
  { words: 'check FILE', shapes: ['exercises'] },
  { words: 'fmt .', shapes: ['file', 'files'], needs: 'format' },
  { words: 'render .', shapes: ['built page'] },
  { words: 'html .', shapes: ['file', 'files'] },
];

/** Work that once grew faster than its input, at the sizes where that was seen. */
export const REGRESSION_ROWS = [
  ['rename FILE base renamed', 'jhilbert', 'page', [20, 80, 200]],
  ['references FILE base', 'jhilbert', 'page', [20, 80, 200]],
  ['fill FILE', 'jhilbert', 'equal holes', [30, 120]],
  ['fill FILE', 'metamath', 'equal holes', [30, 120]],
  ['rename FILE base renamed', 'jonprl', 'file', [500, 5000]],
  ['show FILE', 'gentzen', 'file', [500, 5000]],
  ['show FILE', 'logic', 'file', [50, 500]],
  ['show FILE', 'logic', 'chain', [50, 500]],
  ['check .', 'jhilbert', 'avoids one name', [7000, 70000]],
  ['check .', 'jhilbert', 'avoids many names', [7000, 70000]],
  ['check --lint .', 'jhilbert', 'files', [200, 2000]],
];

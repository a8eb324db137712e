// The files of a new project. They check with or without the settings of their package.json.

const MANIFEST = {
  private: true,
  scripts: { test: 'proofglass check .' },
  proofglass: { root: 'proofs' },
};

const WORKFLOW = `name: Proofs
on: [push, pull_request]
permissions:
  contents: read
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 26
      - run: npm ci
      - run: npx --no proofglass check --format github --max-warnings 0 .
`;

const PROOF_FILE = `# A proof file imports interfaces, proves theorems, and exports an interface of its own.

import (PROPOSITIONAL std/propositional () ())
import (FIRST-ORDER std/first-order (PROPOSITIONAL) ())

var (object a b c)

# Things that equal the same thing equal each other.
thm (common-value () ((first (a = c)) (second (b = c))) (a = b) (
  first        # a = c
  second flip  # c = b
  chain        # a = b
))

export (EQUALITY equality (PROPOSITIONAL FIRST-ORDER) ())
`;

const INTERFACE = `# An interface states theorems for other files to import. equality.jh proves this one.

param (PROPOSITIONAL std/propositional () ())
param (FIRST-ORDER std/first-order (PROPOSITIONAL) ())

var (object a b c)

# Things that equal the same thing equal each other.
stmt (common-value () ((a = c) (b = c)) (a = b))
`;

/** The contents of each file, by its path in the project. */
export const PROJECT_FILES = {
  'package.json': `${JSON.stringify(MANIFEST, null, 2)}\n`,
  '.gitignore': 'node_modules/\n',
  '.github/workflows/proofs.yml': WORKFLOW,
  'proofs/equality.jh': PROOF_FILE,
  'proofs/equality.jhi': INTERFACE,
};

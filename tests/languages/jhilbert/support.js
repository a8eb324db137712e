// A small logic that the JHilbert suites prove things in.

import { createCheckerWith } from '../../support/project.js';

export const INTERFACES = {
  'prop.jhi': `kind (wff)
var (wff p q r)
term (wff (-> wff wff))
term (wff (~ wff))
stmt (weaken () () (-> p (-> q p)))
stmt (mp () (p (-> p q)) q)
stmt (id () () (-> p p))
stmt (chain () (p (-> p q) (-> q r)) r)
`,
  'pred.jhi': `param (PROP prop () ())
kind (name)
kind (object)
var (wff p)
var (name x)
term (wff (all name wff))
term (object (val name))
term (object (zero))
term (wff (= object object))
stmt (vacuous ((x p)) () (-> p (all x p)))
`,
};

/** Three lines. */
export const HEAD = `import (PROP prop () ()) import (PRED pred (PROP) ())
var (wff p q r)
var (name x y z)
`;

/** A checker whose a.jh is HEAD and then the body. */
export const checkerFor = (body, files, options) =>
  createCheckerWith({ ...INTERFACES, 'a.jh': HEAD + body, ...files }, options);

export const check = async (...given) => (await checkerFor(...given)).check('a.jh');

export const codes = (report) => report.diagnostics.map(({ code }) => code);

export const statuses = (report) =>
  Object.fromEntries(report.theorems.map(({ name, status }) => [name, status]));

export const markedText = ({ text, mark }) => text.slice(...mark);

// A proof file that needs nothing but the standard library.

export const USES_STD = `import (P std/propositional () ())
import (F std/first-order (P) ())
var (object a)
thm (same () () (a = a) (a equality-reflexive flip))
`;

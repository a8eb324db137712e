// Conditions that can be removed without a change in any report: a pattern for the mutant's name,
// and the reason. The patterns leave out the names of variables; each must match exactly one mutant.

const WHOLE_LINK = 'an import stops at its first error, so what it has declared always translates';
const PAST_A_LIMIT = 'only a limit leaves no definiens, and the session then rejects the check';
const NO_TERMS = 'an optimization: the search below it finds no compound of an atomic kind';

export const REDUNDANT = [
  [/conclusion: never \w+ == \w+\.$/, 'an optimization: the loop below it decides the same'],
  [/: never !interface\.$/, 'the check of its soundness has rejected a missing interface'],
  [/^link_\w*statement: never/, WHOLE_LINK],
  [/^link_\w*statement: always/, 'the kernel rejects a checked statement only past a limit'],
  [/^add_definition: never/, WHOLE_LINK],
  [/^satisfy_statement: never !\w+->handle/, WHOLE_LINK],
  [/^satisfy_\w*kind\w*: never \w+ == 0\.$/, 'it chooses between two wordings of one error'],
  [/: always definiens\.$/, PAST_A_LIMIT],
  [/: never !definiens\.$/, PAST_A_LIMIT],
  [/^kernel_\w*(assume|axiom): never/, 'no statement is recorded for a claim that was not stored'],
  [/^has_statement: never \w+->\w+\.$/, 'an invalid statement has no claim, so it is rejected'],
  [/^has_statement: never !\w+->handle/, WHOLE_LINK],
  [/^has_statement: always \w*translate/, WHOLE_LINK],
  [/_if_bound: never \w+_is_atomic/, NO_TERMS],
  [/^is_compound: never \w+_is_atomic/, NO_TERMS],
  [/^has_enough_warnings: always/, 'it matters only under strict, which assumes.test.js tests'],
];

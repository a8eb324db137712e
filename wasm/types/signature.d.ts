/** An elaborated signature, as the `signature` of a report. */
import type { Range } from './index.js';

/** A sort is text: `exp`, `vec vec lvl`. */
export interface Valence {
  symbols: string[];
  variables: string[];
  sort: string;
}

export interface SortedName {
  name: string;
  sort: string;
}

/** A node of an abstract binding tree. */
export interface TermNode {
  form: 'variable' | 'metavariable' | 'operator' | 'ambient';
  name: string;
  sort: string;
  /** The sort in an ambient operator's braces. */
  index?: string;
  /** A string's value, or the digits of `eq`, `cstep` and `focus`. */
  literal?: string;
  /** The symbols that it is given. Like the other lists, left out if empty. */
  symbols?: string[];
  /** What each argument binds, and the index of its body in `nodes`. */
  arguments?: { symbols?: SortedName[]; variables?: SortedName[]; body: number }[];
}

/** A well-formed declaration of Red JonPRL. The range is that of its name. */
export interface SignatureEntry extends Range {
  name: string;
  keyword: 'Def' | 'Tac' | 'Thm';
  parameters: SortedName[];
  arguments: { name: string; valence: Valence }[];
  sort: string;
  /** The elaborated term as text. */
  term: string;
  /** The same as a tree, root first. It is a flat list so that no depth can overflow a stack. */
  nodes: TermNode[];
}

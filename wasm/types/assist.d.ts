/** Help with writing proofs. docs/writing-proofs.md is its manual. */

import type { CheckOptions, Edit, Expression, Limited, Position, Range, Report } from './index.js';

/** An open hole. The range is that of its `?`, or of the whole `(? FORMULA)`. */
export interface Goal extends Range {
  theorem: string;
  /** Present for a stated step. */
  stated?: true;
  /**
   * What must be proved there. Unknown parts have the role `hole`, and names such as `?q` that mean
   * the same throughout a theorem.
   */
  goal: Expression;
}

export interface Goals extends Limited {
  /** In source order. */
  goals: Goal[];
}

export interface GoalOptions {
  /** The call then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface FillOptions extends CheckOptions {
  /** Only the hole at this position or, if there is none, the theorem. By default the whole file. */
  at?: Position;
  /** Scales the search: 1, the default, is about two seconds a hole, and 0 only infers. */
  effort?: number;
  /** In JHilbert: also replaces finished proofs by shorter ones that need no further axiom. */
  shorten?: boolean;
  /** Stops the work; `fill` then rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** A hole in a proof with stated steps. The range is that of its `Goal`, before the edits. */
export interface Gap extends Range {
  /** Whether a proof was found from the hypotheses and the formulas that are stated before it. */
  follows: boolean;
}

/** A theorem that `fill` worked on. The range is that of its name, before the edits. */
export interface FilledTheorem extends Range {
  name: string;
  /** Whether the kernel accepted its proof as filled in. */
  finished: boolean;
  /** How many holes it had, and how many of them are left. */
  holes: number;
  open: number;
  /** Only if it has stated steps: the holes that were searched for, in source order. */
  gaps?: Gap[];
  /** A rule that a decision procedure needed for an open hole, and that the library lacks. */
  missingRule?: string;
  /**
   * With `shorten`: the step counts of its finished proof and of a shorter one. A proof that
   * contains a comment is not replaced, and `applied` is then false.
   */
  shortened?: { before: number; after: number; applied: boolean };
}

export interface Filled extends Limited {
  /** In source order. They refer to the file as it was when the work began. */
  edits: Edit[];
  /** That text, with the edits made. The file itself is not written. */
  text: string;
  /** Whether `text` checks: the same as `report.ok`. */
  complete: boolean;
  /** An ordinary check of `text`. */
  report: Report;
  theorems: FilledTheorem[];
}

/** What a completion in a proof has besides its label. */
export interface StepCompletion {
  /** The text to write, where that is more than the label: holes, expressions and the name. */
  insert?: string;
  /** At a hole: the goals that it would leave, one for each `?` of `insert`. */
  goals?: Expression[];
  /** Present if it proves the hole's goal outright or, away from a hole, ends the proof. */
  closes?: true;
}

export interface Assistance {
  /** The open holes. A language that has no holes gives none. */
  goals(path: string, options?: GoalOptions): Promise<Goals>;
  /** Infers omitted expressions and searches for what the holes stand for. Other calls go on. */
  fill(path: string, options?: FillOptions): Promise<Filled>;
}

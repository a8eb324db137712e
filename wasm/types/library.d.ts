/**
 * `proofglass/library`: work on a set of files as a whole. docs/libraries.md is its manual.
 * Everything returned is plain data, and so is every argument but `signal` and `onReport`.
 */

import type {
  Checker,
  CheckOptions,
  Diagnostic,
  Edit,
  Fix,
  Position,
  Report,
  Role,
  Span,
  TheoremStatus,
} from './index.js';

/**
 * A file of the library, with the options that it is checked under if it has its own. In Node it may
 * be a Markdown, HTML or other page, whose blocks `references`, `rename`, `proofs` and `lint` take in.
 */
export type Member = string | { path: string; options?: CheckOptions };

export interface Cancellable {
  /**
   * Stops the call between two files, or while it waits for the resolver; it then rejects with the signal's reason. Finished work is
   * kept. Long calls yield to the event loop between files, so other requests can run.
   */
  signal?: AbortSignal;
}

export interface VerdictOptions extends Cancellable {
  /** Files to check before the others, such as those that are open. */
  first?: string[];
  /** Adds what `lint` finds to each report's diagnostics. */
  lint?: boolean;
  /** Gets each report that is new, as soon as it is made. `left` files are still to be checked. */
  onReport?: (report: Report, progress: { left: number }) => unknown;
}

export interface Verdict {
  ok: boolean;
  /** One for each member, in their order. Wiki pages that have no block are left out. */
  files: Report[];
  /** The members that this call had to check. The other reports are the ones from before. */
  checked: string[];
}

/** Where in a statement a pattern is looked for. `anywhere` is any subterm of either. */
export type Within = 'conclusion' | 'hypothesis' | 'anywhere';

export interface FindOptions extends Cancellable {
  /** The members to look in. The default is all. */
  paths?: string[];
  /** The most results that are returned. The default is 200. */
  limit?: number;
}

export interface FormulaOptions extends FindOptions {
  /** The default is `conclusion`. */
  within?: Within;
  /** With `false`, definitions are not unfolded: only what is written like the pattern matches. */
  unfold?: boolean;
}

/** A declaration. The span is that of its name, in the file that declares it. */
export interface Declaration extends Span {
  name: string;
  role: Role;
}

export interface FormulaMatch extends Declaration {
  /** As source text, on one line each. */
  hypotheses: string[];
  conclusion: string;
  /** The part that matched: 0 for the conclusion, or the number of a hypothesis, from 1. */
  part: number;
  /** Whether it matches only once a definition is unfolded. Such matches come last. */
  unfolded: boolean;
}

export interface Found<Match> {
  matches: Match[];
  /** How many there are; more than `matches` contains if `limit` truncated it. */
  total: number;
  /** Why nothing could be looked for: the pattern is malformed, or no file knows its terms. */
  error?: { message: string; /** In the pattern, from 1. */ column: number };
  /** Files that could not be searched to their end, such as by a limit. */
  incomplete?: string[];
}

export interface Reference extends Span {
  /** As it is written there, with any prefix. */
  text: string;
  /** A statement has several declarations if it is exported: the interface's and the theorem's. */
  isDeclaration: boolean;
}

export interface References {
  /** The name as it is written at the position, and where. */
  name: string;
  role: Role;
  span: Span;
  /** The part of `span` that a rename replaces, which leaves out a prefix, and its text. */
  stem: Span & { text: string };
  /** In the order of the members, and then of the text. Files that are only imported come last. */
  references: Reference[];
  /** Files that may use the name but could not be read to their end, and pages with unread blocks. */
  incomplete?: string[];
}

export type Renaming =
  /** The edits span files, and each names its own. `editsByFile` groups them. */
  | { fix: Fix; refusal?: undefined }
  /** `message` is a whole reason, such as "`foo` is already a theorem in a.jh". */
  | { fix?: undefined; refusal: { message: string; span?: Span } };

/** A theorem that an `export` offers for an interface's statement. */
export interface Proof extends Declaration {
  status: TheoremStatus;
}

export interface Library {
  /**
   * Says which files make up the library. Their contents come from the checker, written or
   * resolved, and the library notices each `write` and `remove` by itself. To rename a file, remove
   * it, write it and give the new list. Files of no known language are skipped. Calling this
   * with the same list again costs no work.
   */
  setFiles(members: Member[]): void;
  /** The members that `check` would have to check now. */
  outdated(): string[];
  /** The verdict on every member. It checks only those that a change can have affected. */
  check(options?: VerdictOptions): Promise<Verdict>;
  /**
   * Statements that match a pattern, in languages that can `find`. In the pattern, `_` is any expression and `?a` is any
   * expression that is the same wherever `?a` stands. So is any other name that is no term.
   */
  findFormula(pattern: string, options?: FormulaOptions): Promise<Found<FormulaMatch>>;
  /** Declarations whose name contains the text, in any case; the closest come first. */
  findName(text: string, options?: FindOptions): Promise<Found<Declaration>>;
  /** Null if there is no name at the position that the files declare. */
  references(path: string, position: Position, options?: Cancellable): Promise<References | null>;
  /**
   * `newName` replaces the `stem` of `references`. Nothing is changed: the fix is tried on
   * a copy, and returned only if every verdict and the meaning of every name stay as they are.
   */
  rename(
    path: string,
    position: Position,
    newName: string,
    options?: Cancellable,
  ): Promise<Renaming>;
  /** The theorems that prove the interface's statement at the position, a use or its `stmt`. */
  proofs(path: string, position: Position, options?: Cancellable): Promise<Proof[]>;
  /**
   * Warnings of what a file does not need: `unused-hypothesis`, `needless-distinct`,
   * `unused-import` and `duplicate-theorem`. Each fix was tried on a copy and leaves every verdict
   * as it is. For a page, `block` names the file that the warning's block is part of.
   */
  lint(path: string, options?: Cancellable): Promise<(Diagnostic & { block?: string })[]>;
}

export function createLibrary(checker: Checker, members?: Member[]): Library;

/** A fix's edits by the path of their file, each group fit for `applyFix`. */
export function editsByFile(fix: Fix): Map<string, Edit[]>;

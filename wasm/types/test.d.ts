/** Proofs as tests of node:test. */
import type { Limits } from './index.js';

/** Those that are not given come from the field `proofglass` of package.json. */
export interface ProofTestOptions {
  /** The one directory that imported files are looked for in. */
  root?: string | URL;
  /** Further roots for JHilbert's locators, relative to the working directory. */
  include?: string[];
  /** Codes of errors that stand for something unchecked, to be reported as warnings. */
  allow?: string[];
  /** Ignores `allow`, and makes errors of Gentzen's three warnings. */
  strict?: boolean;
  /** Fails each theorem that rests on a statement of one of these names. */
  forbid?: string[];
  /** The only languages whose fences, and whose files in a directory, are checked. */
  languages?: string[];
  /** Patterns of the files and directories to leave out, from the working directory. */
  exclude?: string[];
  limits?: Partial<Limits>;
  /** How many warnings each file may have. By default, any number. */
  maxWarnings?: number;
  /** A language's own options, as its row of `languages` lists them. */
  [option: string]: unknown;
}

/**
 * Declares one test for each file that `proofglass check` would check at these paths. A test fails
 * with the file's diagnostics as its message. Finding nothing to check is a failing test too.
 */
export function testProofs(
  paths: string | URL | (string | URL)[],
  options?: ProofTestOptions,
): void;

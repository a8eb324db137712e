import type { Checker, Fix, LanguageInfo, Position, Span } from '../../types/index.js';
import type { Library } from '../../types/library.js';

export interface Location extends Position {
  path: string;
}

/**
 * Text as one checker sees it: all of a library's plain files, or one file that the blocks of a page
 * make up, with its imports. Locations are "inner" as the checker names them, and "outer" as the
 * user does. For plain files, at most the paths differ.
 */
export interface Unit {
  /** That of a page's file. Plain files have no common one. */
  language?: LanguageInfo;
  /** Other versions of the same file of a page, which declare the same names in other blocks. */
  versions?: (Unit & { path: string })[];
  /** Whether a line is its own. An example that is meant to fail borrows the blocks before it. */
  ownsLine(line: number): boolean;
  /** Runs a query on a checker that has the file's options. */
  query<T>(query: (checker: Checker) => Promise<T>): Promise<T>;
  /** The same for a library of its files. */
  queryLibrary<T>(query: (library: Library) => Promise<T>): Promise<T>;
  /** Undefined if the text at that location is none of the unit's. */
  toInner(location: Location): Promise<Location | undefined>;
  toOuter<T extends Span>(span: T): T;
  /** Undefined if it would cut through a page's markup. */
  toOuterFix(fix: Fix): Fix | undefined;
}

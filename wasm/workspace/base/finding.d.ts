import type { Edit, Note, Span } from '../../types/index.js';
import type { Catalog } from './catalog.js';

/** Something that a file may not need. */
export interface Finding {
  code: 'unused-hypothesis' | 'needless-distinct' | 'unused-import' | 'duplicate-theorem';
  message: string;
  span: Span;
  /** Of the fix. */
  title?: string;
  /** They replace the note that says why there is no fix. */
  notes?: Note[];
  /** None if it is known that there is no fix. */
  edits: Edit[];
  /** Why there is no fix. */
  obstacle?: string;
  /** If so, it is reported even when the edits fail the dry run. Otherwise the dry run decides. */
  isCertain?: boolean;
  /** The module has verified that the edits change no verdict of a file, so only pages are tried. */
  isVerified?: boolean;
  /** The edits would delete a comment or prose, so they are not offered. */
  losesText?: boolean;
}

export type Linter = (catalog: Catalog, path: string) => Promise<Finding[]>;

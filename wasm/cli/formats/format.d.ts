// What a report format of `check` provides, and what it is given.

import type { Report } from '../../types/index.js';
import type { Outcome } from '../base/outcome.js';
import type { Input } from '../../workspace/disk/inputs.js';

export interface Format {
  /** What to print as soon as an input is checked. */
  file?(reports: Report[], input: Input): Promise<string>;
  end(outcome: Outcome): string;
}

export interface FormatContext {
  /** The text of a file as it was checked. */
  getText(path: string): string | undefined;
  /** As given with --log-level. */
  level?: string;
}

import type { Location, Unit } from '../../workspace/pages/unit.js';
import type { LanguageInfo } from '../../types/index.js';

export type { Location, Unit };

/** A file of a unit, by its inner path. */
export interface Source {
  unit: Unit;
  path: string;
  language?: LanguageInfo;
}

/** An inner location. */
export interface Cursor extends Source, Location {}

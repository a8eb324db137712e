/** Importing this defines `<proof-glass>`. docs/embedding.md is its manual. */

import type { Report } from '../../wasm/types/index.js';

export interface ExerciseState {
  name: string;
  status: 'solved' | 'unfinished' | 'wrong' | 'changed' | 'missing';
  /** Why it is not solved. An exercise whose file is untouched has none. */
  reason?: string;
}

export interface ProofGlassElement extends HTMLElement {
  /** The latest report on this block, with lines counted as the block shows them. */
  readonly report: Report | undefined;
  /** The exercises of this block, as last graded. Empty unless it has the setting `exercise`. */
  readonly exercises: ExerciseState[] | undefined;
  /** The text that is checked. Setting it checks the page again. */
  source: string;
}

declare global {
  interface HTMLElementTagNameMap {
    'proof-glass': ProofGlassElement;
  }
  interface GlobalEventHandlersEventMap {
    'proofglass-report': CustomEvent<Report>;
    'proofglass-exercise': CustomEvent<{ solved: boolean; exercises: ExerciseState[] }>;
  }
}

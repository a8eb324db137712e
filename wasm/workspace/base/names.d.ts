import type { Position, Role, Span } from '../../types/index.js';
import type { Reference } from '../../types/library.js';
import type { Catalog } from './catalog.js';
import type { Pause } from './pause.js';

/** In Metamath, `quote` is the delimiter around the reference, which is doubled inside it. */
export type QuotedReference = Reference & { quote?: string };

/** All references to one name. The text of each ends with that of the shortest. */
export interface Usage {
  role: Role;
  /** The reference at the requested position. */
  here: QuotedReference;
  references: QuotedReference[];
  /** Tokens with the name's text that the checker cannot resolve. */
  doubtful: (Span & { text: string })[];
  /** Files whose check exceeded a limit. */
  unread: string[];
}

export type UsageFinder = (
  catalog: Catalog,
  path: string,
  position: Position,
  pause: Pause,
) => Promise<Usage | null>;

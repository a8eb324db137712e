import type { Editor } from '../editor/editor.js';
import type { Session } from '../session/session.js';
import type { Library } from '../workspace/library.js';

/** The parts of the playground that every view is given. */
export interface Page {
  session: Session;
  library: Library;
  editor: Editor;
}

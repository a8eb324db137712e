import type { Client } from '../protocol/client.js';
import type { Project } from '../workspace/project.js';
import type { Workspace } from '../workspace/workspace.js';

/** What each request about a document is answered from. */
export interface Request {
  client: Client;
  workspace: Workspace;
  project: Project;
  /** The document's. */
  path: string;
  signal: AbortSignal;
}

/** What web/site.js tells the scripts that it builds. Paths are relative to index.html. */

export interface Lesson {
  paragraphs: string[];
  hint?: string;
  solution?: string;
}

export interface ExampleFile {
  path: string;
  text: string;
  cursor?: { line: number; column: number };
  lesson?: Lesson;
}

/** Files that open together as one workspace. `url` holds them, as a list of ExampleFile. */
export interface ExampleSet {
  id: string;
  title: string;
  /** Whether its entries come with lessons, to be taken in order. */
  guided: boolean;
  url: string;
  entries: { path: string; title: string }[];
}

declare global {
  /** From a language's name to its module. */
  const MODULES: Record<string, string>;
  const WORKER: string;
  const ZIP: string;
  /** A first visit opens the first. */
  const EXAMPLES: ExampleSet[];
}

/** The public API. docs/api.md is its manual. Everything returned is plain data. */

import type { Assistance, StepCompletion } from './assist.js';
import type { Grading } from './grade.js';
import type { SignatureEntry } from './signature.js';

export type * from './assist.js';
export type * from './grade.js';
export type * from './signature.js';

/** Lines and columns count from 1; columns are UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

/** The end is exclusive. */
export interface Range extends Position {
  endLine: number;
  endColumn: number;
}

export interface Span extends Range {
  path: string;
}

export type Role =
  | 'punctuation'
  | 'keyword'
  | 'comment'
  | 'kind'
  | 'term'
  | 'definition'
  | 'variable'
  | 'dummy'
  | 'hole'
  | 'statement'
  | 'label'
  | 'module'
  | 'string'
  | 'number'
  | 'invalid';

export interface ExpressionToken {
  text: string;
  role: Role;
}

export interface ExpressionNode {
  /** In reading order: punctuation and spaces, names, and subexpressions. */
  parts: (string | ExpressionToken | ExpressionNode)[];
  /** Its kind, sort or type in a word. */
  kind?: string;
  /** Present if the node can be unfolded: what would be unfolded. */
  definition?: string;
  /** Present on a dummy: the definition that it belongs to. */
  owner?: string;
  /** In JHilbert: what follows the term's name in the `#@ notation` that applies to it. */
  notation?: string;
  /** In Metamath: the source tokens of the parts that are not nodes, separated by spaces. */
  written?: string;
  /** The part that differs, in a mismatch. */
  marked?: true;
  /** Cut for size, and shown as "…". `unfold` brings it. */
  elided?: true;
  /** Opaque; `unfold` reads it. */
  route?: string;
}

export interface Expression {
  text: string;
  /** The marked part of `text`, as start and end index. */
  mark?: [number, number];
  tree: ExpressionNode;
  /** Opaque; `unfold` reads it. */
  origin: Record<string, string | number>;
}

export interface Note extends Partial<Span> {
  message: string;
  expression?: Expression;
}

/** Replaces a range with `text`. A position beyond its line or file is the end of that. */
export interface TextChange extends Range {
  text: string;
}

export interface Edit extends Span {
  text: string;
  /** If `path` is not the diagnostic's: the text just before the edit, which `applyFix` verifies. */
  precedingText?: string;
}

/** The edits do not overlap, and all refer to the text as it was checked. */
export interface Fix {
  title: string;
  edits: Edit[];
}

export interface Unfolding {
  definition: string;
  from: Expression;
  to: Expression;
}

export interface Diagnostic extends Span {
  severity: 'error' | 'warning' | 'info';
  code: string;
  message: string;
  notes: Note[];
  fixes: Fix[];
  expected?: Expression;
  found?: Expression;
  /** The unfoldings that lead from `expected` and `found` to their difference. */
  unfoldings?: Unfolding[];
  /** With the code `limit`: the one that was exceeded. */
  limit?: keyof Limits;
  /** With the code `mandatory-count`: present if its theorem is only unfinished. */
  unfinished?: true;
}

export type TheoremStatus = 'proved' | 'failed' | 'rests-on-failed' | 'well-formed';

/** What is found of a theorem, in a report and in each answer about it. */
export interface TheoremVerdict {
  name: string;
  status: TheoremStatus;
  /**
   * The codes of the unchecked assumptions that it depends on, itself or through other
   * theorems. Absent if there are none.
   */
  assumes?: string[];
}

/** The range is that of its name. */
export interface Theorem extends TheoremVerdict, Range {
  /** Present if it has failed only through holes or omitted expressions. */
  unfinished?: true;
  /** With `rests-on-failed`: present if all that has failed before it is only unfinished. */
  restsOnUnfinished?: true;
}

/** A line that a program prints while it is checked, and the place that prints it. */
export interface Output extends Range {
  text: string;
}

export interface Report {
  path: string;
  /** Null if no language has such files. */
  language: string | null;
  ok: boolean;
  theorems: Theorem[];
  diagnostics: Diagnostic[];
  output?: Output[];
  /** How many primitive notions an AUTOMATH book has, if any. They are assumed, not proved. */
  primitives?: number;
  /** How many assertions of a Logic Language program never ran, if any. They are not `theorems`. */
  unreached?: number;
  /** How many theorems of the files that a Metamath database includes are proved, if any. */
  includedTheorems?: number;
  signature?: SignatureEntry[];
  /** Present if it passes with nothing but comments in it. Pages and the command line tell this. */
  empty?: boolean;
  /** The names of the option `forbid` that some statement of the file has, if any. */
  forbidden?: string[];
}

/** Any answer that a limit cut short is empty but for this. */
export interface Limited {
  limit?: Diagnostic;
}

export interface Labelled {
  label: string;
  expression: Expression;
}

/** Something to know about a place, such as a context, a category or a value. */
export interface Fact {
  label: string;
  expression?: Expression;
  text?: string;
}

export interface NameInfo {
  text: string;
  role: Role;
  kind?: string;
  /** As source text. */
  declaration: string;
  /** The declaration's documentation, if it has any. */
  description?: string;
  /** The occurrence that was asked about. */
  span: Span;
  declaredAt?: Span;
}

export interface ProofState {
  theorem: string;
  /** The theorem's name. */
  span: Span;
  goal?: Expression;
  hypotheses: Labelled[];
  /** Bottom first. */
  stack: Expression[];
  pending: Expression[];
  /** Every item of the proof. Inspecting at the end of one gives the state after it. */
  items: Range[];
  /** How many of `items` have been carried out. */
  done: number;
  /** Where nothing has been carried out yet. */
  start: Position;
  /** Present if the proof fails before the position; the state is the one just before that. */
  stoppedAt?: Span;
}

export interface Inspection extends Limited {
  name: NameInfo | null;
  proof: ProofState | null;
  facts: Fact[];
}

export interface Step {
  /** From 1. */
  number: number;
  /** The statement, hypothesis or rule used. */
  rule: string;
  role: Role;
  span?: Span;
  substitution: Labelled[];
  /** The numbers of the steps that feed this one. */
  from: number[];
  result: Expression;
}

export interface StepTable extends TheoremVerdict, Limited {
  span?: Span;
  hypotheses: Labelled[];
  goal?: Expression;
  /** Up to the first that fails. If none does, the last result is the goal. */
  steps: Step[];
  /** In Metamath: the number of steps, including those outside `start` and `count`. */
  stepCount?: number;
  /** In Metamath: the number of the step at the requested position, if there is one. */
  currentStep?: number;
}

export interface StepOptions {
  /** Unfolds every definition. */
  fully?: boolean;
  /** In Metamath: also lists the steps that build formulas. */
  syntax?: boolean;
  /** In Metamath: the index, from 0, of the first step to return. */
  start?: number;
  /** In Metamath: the maximum number of steps to return. */
  count?: number;
}

/** The range is that of its name. */
export interface OutlineItem extends Range {
  name: string;
  role: Role;
  extent: Range;
}

export interface Token extends Range {
  role: Role;
}

export interface Completion extends StepCompletion {
  label: string;
  role: Role;
  detail: string;
  /** Whether it can be used right here. These come first. */
  applicable: boolean;
  result?: Expression;
}

export interface Completions extends Limited {
  /** The word being typed, which a completion replaces. */
  span?: Span;
  items: Completion[];
  /** Whether there are more than these: ask again as the word grows. */
  incomplete?: boolean;
}

export interface Assumption {
  name: string;
  /** `axiom`, `annotation`, `join`, `defined-term` or `instance`; if it is unchecked, a diagnostic's code. */
  type: string;
  /** Present if a diagnostic stands for it. */
  unchecked?: true;
  /** A sentence that says more, such as which statements are missing. */
  detail?: string;
  span?: Span;
  /** The file that states it. */
  source?: string;
  /** One way there: from the theorem asked about to this, both included. */
  chain: string[];
}

export interface Axioms extends TheoremVerdict, Limited {
  span?: Span;
  assumptions: Assumption[];
  /**
   * JHilbert: where the imported statements lead in the files that export them. The `type` is
   * `axiom` (no file proves it), `circular`, `instance`, or `unverified` (an exporter has an error).
   */
  traced?: Assumption[];
}

export interface AuditedAxiom {
  name: string;
  /** A binder is a syntax axiom that the audit assumed to bind its variable. */
  type: 'definition' | 'axiom' | 'binder';
  span: Span;
  /** Why a `df-` is no sound definition. */
  reason?: string;
  message?: string;
}

export interface Export {
  path: string;
  /** Whether it checks. It then proves the interface, unless it is a model. */
  ok: boolean;
  /** Present if a parameter is not a plain import of its own interface. */
  isModel?: true;
  /** The interfaces that the exported one takes as parameters. */
  parameters: string[];
  /** The imports whose statements the exported theorems really rest on. */
  uses: string[];
  /** What else they rest on: every assumption but the axioms. */
  assumptions?: Assumption[];
}

/** What a file assumes and what it proves, as paths of interfaces. */
export interface Links extends Limited {
  /** Whether the file is itself an interface, and how many statements it then makes. */
  isInterface: boolean;
  statements: number;
  imports: string[];
  exports: Export[];
  /** Whether it is a page that is marked as one that must fail. Such a page proves nothing. */
  expectedToFail?: boolean;
}

/** A report, and a file made from the checked one. `bytes` is null if none could be made. */
export interface Product extends Report {
  bytes: Uint8Array | null;
  /** Where it belongs, if not in the place of the original. */
  target?: string;
}

export interface Limits {
  /** Bytes in one file. */
  fileSize: number;
  nesting: number;
  /** Units of work in one call, unfolding included; a unit takes about 10 ns. */
  work: number;
  /** Bytes allocated by one language's module. */
  memory: number;
  diagnostics: number;
}

export type Contents = string | Uint8Array | ArrayBuffer;

/**
 * Supplies a file that was not written. `root` is the directory that the path must not leave. Bytes
 * that it returns are not copied, and must not be changed afterwards.
 */
export interface Resolver {
  (
    path: string,
    context: { root: string },
  ): Contents | null | undefined | Promise<Contents | null | undefined>;
  /** The names in a directory: for finding exporters, and the file that a missing one nearly names. */
  list?: (directory: string, context: { root: string }) => string[] | Promise<string[]>;
}

export type WasmSource =
  string | URL | Uint8Array | ArrayBuffer | WebAssembly.Module | Response | Promise<Response>;

export interface CheckOptions {
  /** Overrides the choice by file ending. */
  language?: string;
  /** Codes of errors that stand for something unchecked, to be reported as warnings. */
  allow?: string[];
  /** Ignores `allow`, and makes errors of Gentzen's three warnings. */
  strict?: boolean;
  /** The one directory that other files are looked for in. */
  root?: string;
  /** Further roots for JHilbert's locators, tried in order. Their own locators stay within them. */
  include?: string[];
  /** The absolute directory that relative paths start from, if there is one. */
  cwd?: string;
  /** Fails each theorem that rests on a statement of one of these names. */
  forbid?: string[];
  limits?: Partial<Limits>;
  /** Makes `check` reject with its reason, if it aborts before the check ends. */
  signal?: AbortSignal;
  /** A language's own options, as its row of `languages` lists them. */
  [option: string]: unknown;
}

export interface CheckerOptions extends CheckOptions {
  resolve?: Resolver;
  /** One module, or a table or function from a language's name to its module. */
  wasm?: WasmSource | Record<string, WasmSource> | ((language: string) => WasmSource | undefined);
}

export interface RunOptions extends CheckOptions {
  /** Read only as the program asks for it. */
  input?: Contents | AsyncIterable<Contents>;
  /** The program waits for a promise that this returns. */
  onOutput?: (bytes: Uint8Array) => unknown;
  /** Stops the program; `run` then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface Conversion extends Product {
  /** The theorems whose proof in a Metamath certificate is `?`. */
  unconverted: { name: string; reason: string; path: string; line: number; column: number }[];
}

export interface Checker extends Assistance, Grading {
  write(path: string, contents: Contents): void;
  /** Changes part of a written or resolved file. In a large file it is much faster than `write`. */
  edit(path: string, change: TextChange): void;
  /** Drops a file, written or resolved, or the knowledge that it is absent. */
  remove(path: string): void;
  /** A written or resolved file's text, decoded as the checker reads it. */
  read(path: string): string | undefined;
  /** Every path that was written or asked of the resolver, found or not. */
  paths(): string[];
  /** Later questions about the file are answered under the same options. */
  check(path: string, options?: CheckOptions): Promise<Report>;
  inspect(path: string, position: Position): Promise<Inspection>;
  /** By name, or the theorem at a position. Null if there is none. */
  steps(path: string, theorem: string | Position, options?: StepOptions): Promise<StepTable | null>;
  /** What a node of an expression becomes. Null if its file has changed so that it is gone. */
  unfold(
    expression: Expression,
    node?: ExpressionNode,
    options?: { fully?: boolean },
  ): Promise<Expression | null>;
  /** The items whose extent touches the given lines, or all. */
  outline(path: string, lines?: { line: number; endLine: number }): Promise<OutlineItem[]>;
  /** The tokens that touch the given lines, or all. Punctuation may be left out. */
  tokens(path: string, lines?: { line: number; endLine: number }): Promise<Token[]>;
  complete(path: string, position: Position): Promise<Completions>;
  axioms(path: string, theorem: string | Position): Promise<Axioms | null>;
  /** In Metamath: sorts the logical axioms into sound definitions and real axioms. Null past a limit. */
  definitions(path: string): Promise<AuditedAxiom[] | null>;
  links(path: string): Promise<Links | null>;
  compile(path: string): Promise<Product>;
  /** Prints a JHilbert proof file in another form. `bytes` is null if the file does not check. */
  convert(path: string, options: { to: 'metamath' | 'interface' }): Promise<Conversion>;
  /** `results`, for JHilbert, writes the result of each line of a proof as a comment. */
  format(path: string, options?: { ascii?: boolean; results?: boolean }): Promise<Product>;
  run(path: string, options?: RunOptions): Promise<Report>;
  /** Calls the listener whenever a file is written or removed, or one that was absent is found. */
  watch(listener: (path: string) => void): void;
  /** A checker with the same options that reads this one's files. What it is given stays its own. */
  fork(): Promise<Checker>;
  /** For the package's other entries: the options that `fork` makes its checker with. */
  options(): CheckerOptions & { resolve: Resolver };
  /** For the package's other entries: one request to the file's module. Its shapes may change. */
  request(
    fields: { op: string; path: string } & Record<string, unknown>,
  ): Promise<Limited & { value?: any; data?: Uint8Array; frames?: any[] }>;
  /** The bytes of WebAssembly memory that the loaded modules hold. */
  memory(): number;
}

export interface LanguageOption {
  type: 'boolean' | 'string';
  help: string;
  choices?: string[];
  /** Giving this option says that files of no known ending are in this language. */
  selects?: boolean;
}

export interface LanguageInfo {
  name: string;
  title: string;
  /** In lower case, with the dot. The first is the usual one. */
  endings: string[];
  /** Paths of files that have no ending but are in this language. */
  paths?: RegExp;
  /** Files that are passed on as bytes, not decoded. */
  binaryEndings?: string[];
  options?: Record<string, LanguageOption>;
  /** What one and several entries of a report's `theorems` are called. */
  nouns: [string, string];
  /** The calls that it answers beyond checking and inspection. */
  can: (
    | 'run'
    | 'format'
    | 'compile'
    | 'convert'
    | 'axioms'
    | 'links'
    | 'fill'
    | 'find'
    | 'definitions'
    | 'grade'
  )[];
  /** Whether a step table is best drawn as a tree of rules. */
  derivationTrees?: boolean;
  /** Symbols that it spells otherwise than TeX does, by their TeX names. */
  symbols?: Record<string, string>;
  /** The opening brackets, and the closing ones in the same order. */
  brackets: { open: string; close: string };
  /** The ASCII punctuation whose look-alikes cause errors. By default, all of it. */
  punctuation?: string;
  comment: { line?: string; block?: { open: string; close: string } };
  /** Data for the playground's locator completion and templates. */
  playground?: object;
  /** Its own diagnostic codes that `allow` accepts. */
  allowableCodes?: string[];
  /** Whether those codes are warnings without `allow`, and errors only under `strict`. */
  allowsByDefault?: boolean;
  /** Whether `name` is also an ordinary word, and so no evidence of a proof block in a page. */
  isCommonWord?: boolean;
  /**
   * Regular expressions that detect a theorem outside a page's blocks: its start in `prose` and in
   * an unmarked `code` block, and a case-insensitive `prefilter` that matches if either does.
   */
  theoremPatterns?: { prefilter: string; prose?: string; code: string };
}

export interface Language extends LanguageInfo {
  /** Where the package keeps its module. */
  wasm(): URL;
}

export const languages: Language[];

/** The language of a path, going by the options and then by its ending. */
export function languageOf(path: string, options?: CheckOptions): Language | undefined;

export function createChecker(options?: CheckerOptions): Promise<Checker>;

/** `unknown`: the bytes are not valid UTF-8, and the text has U+FFFD for each invalid sequence. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'unknown' | 'binary';

/** Text as the checker reads it, without a byte-order mark. It is empty for a binary file. */
export function decode(contents: Contents): { text: string; encoding: Encoding };

/** The text with a fix's edits made. `text` must be that of the file at the edits' `path`. */
export function applyFix(text: string, fix: Fix): string;

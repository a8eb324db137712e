/** The options of `proofglass/remark` and `proofglass/markdown-it`. See docs/embedding.md. */

export interface PluginOptions {
  /** Defaults for the blocks of a page that has no `meta` element, such as `root=/proofs/ strict`. */
  settings?: string;
  /** Codes of unchecked assumptions that are warnings, in addition to those of package.json. */
  allow?: string[];
  /** Whether a wrong proof throws, which is the default. Otherwise it is printed and drawn. */
  failOnError?: boolean;
}

export interface RemarkOptions extends PluginOptions {
  /** Whether to write JSX for React and not HTML elements. By default that is done for MDX, outside Astro. */
  react?: boolean;
  /** Whether an MDX page imports its blocks through a webpack loader, which declares the files that they read. By default that is so in Docusaurus. */
  webpack?: boolean;
}

/** What the remark plugin uses of a `VFile`. */
export interface RemarkFile {
  path?: string;
  cwd?: string;
  data?: object;
  value?: string | Uint8Array;
  message?(reason: string, options?: any): { fatal?: boolean | null };
}

export interface MarkdownItOptions extends PluginOptions {
  /** Whether the HTML becomes a Vue template. By default that is so in VitePress and VuePress. */
  vue?: boolean;
}

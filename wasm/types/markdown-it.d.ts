import type { MarkdownItOptions } from './plugin.js';

export type { MarkdownItOptions as Options };

/**
 * A markdown-it plugin that checks a page's proofs and puts their finished look in their place.
 * `md` is typed by what is used of it, since generators bring their own versions of markdown-it.
 */
export default function markdownItProofglass(
  md: { renderer: { rules: object } },
  options?: MarkdownItOptions,
): void;

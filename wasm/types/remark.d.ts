import type { Root } from 'mdast';
import type { RemarkFile, RemarkOptions } from './plugin.js';

export type { RemarkOptions as Options };

/** A remark plugin that checks a page's proofs and puts their finished look in their place. */
export default function remarkProofglass(
  options?: RemarkOptions,
): (tree: Root, file: RemarkFile) => Promise<void>;

// webpack caches a compiled page until one of its declared files changes, and a remark plugin has no
// way to declare any. So the page imports its blocks through this loader, which has.

import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deflateSync, inflateSync } from 'node:zlib';
import { isListingPath } from '../loader/proof-listing.js';
import { escapeHtml } from './blocks.js';
import { isOurFence, renderFences } from './fences.js';
import { reportDiagnostics } from './diagnostics.js';

/** @typedef {Parameters<typeof renderFences>} RenderRequest */

/**
 * @typedef {object} LoaderContext What is used of webpack's.
 * @property {() => { request: string }} getOptions
 * @property {(file: string) => void} addDependency
 * @property {(directory: string) => void} addContextDependency
 * @property {(file: string) => void} addMissingDependency
 */

/**
 * Returns the specifier of a module whose default export is `{ html, buildOptions }`.
 * @param {string} pagePath An absolute path.
 * @param {RenderRequest} request
 */
export function createLoaderSpecifier(pagePath, request) {
  const query = deflateSync(JSON.stringify(request)).toString('base64url');
  // webpack takes an unescaped `#` or `?` for the end of a path.
  const [loader, resource] = [fileURLToPath(import.meta.url), pagePath].map((file) =>
    file.replace(/[#?]/g, '\0$&'),
  );
  return `!!${loader}?request=${query}!${resource}`;
}

/** @this {LoaderContext} */
export default async function loadBlocks() {
  /** @type {RenderRequest} */
  const request = JSON.parse(
    String(inflateSync(Buffer.from(this.getOptions().request, 'base64url'))),
  );
  const [, segments, options] = request;
  const rendered = await renderFences(...request);
  for (const file of rendered.dependencies) {
    if (isListingPath(file)) this.addContextDependency(dirname(file));
    else if (fs.existsSync(file)) this.addDependency(file);
    else this.addMissingDependency(file);
  }
  reportDiagnostics(rendered.diagnostics, options);
  // After a change of the setting `languages`, a fence that was replaced may be no block any more.
  const html = segments.map(
    (segment, index) =>
      rendered.html[index] ??
      (isOurFence(segment) ? `<pre>\n${escapeHtml(segment.text)}</pre>` : null),
  );
  return `export default ${JSON.stringify({ html, buildOptions: rendered.buildOptions })};`;
}

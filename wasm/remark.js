// proofglass/remark: checks a page's fences, and replaces them with rendered blocks.

import { resolve } from 'node:path';
import { decode } from './loader/text.js';
import { TAG } from './pages/markup.js';
import { createAstroCacheKey, failAstroBuild } from './render/astro.js';
import { escapeHtml } from './render/blocks.js';
import { addBuildOptions, mayBeBlock, renderFences } from './render/fences.js';
import { reportDiagnostics, validateOptions } from './render/diagnostics.js';
import {
  createHtmlNode,
  createImportedMember,
  createImportNode,
  createJsxAttribute,
  createJsxNode,
  createLiteral,
} from './render/mdast-nodes.js';
import { createLoaderSpecifier } from './render/webpack-loader.js';

/** @import { Nodes, Root } from 'mdast' */
/** @import { Segment } from './render/fences.js' */
/** @import { Diagnostic } from './types/index.js' */
/** @import { RemarkFile, RemarkOptions } from './types/plugin.js' */

const DEFAULT_PATH = 'page.md';

/**
 * The fences and the HTML of a tree, in order. Of JSX, only the relevant elements count.
 * @param {Nodes} node
 * @returns {Generator<[Segment, Nodes]>}
 */
function* findSegments(node) {
  const line = node.position?.start.line ?? 1;
  if (node.type === 'code') {
    yield [{ line, text: node.value, info: `${node.lang ?? ''} ${node.meta ?? ''}` }, node];
  }
  if (node.type === 'html') yield [{ line, text: node.value }, node];
  const isJsx = node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement';
  const isOurs = isJsx && (node.name === TAG || node.name === 'meta');
  if (isOurs) {
    const attributes = node.attributes.map((attribute) =>
      'name' in attribute ? ` ${attribute.name}="${escapeHtml(getText(attribute.value))}"` : '',
    );
    yield [{ line, text: `<${node.name}${attributes.join('')}>` }, node];
  }
  if ('children' in node) for (const child of node.children) yield* findSegments(child);
  if (isOurs && node.name === TAG) yield [{ line, text: `</${TAG}>` }, node];
}

/** @param {string | { value: string } | null | undefined} value An attribute's. */
const getText = (value) => (typeof value === 'string' ? value : (value?.value ?? ''));

/**
 * Adds a diagnostic to `file.messages`. One in another file has no position in this one.
 * @param {RemarkFile} file
 * @param {Diagnostic} diagnostic
 * @param {RemarkOptions} options
 */
function addMessage(file, diagnostic, { failOnError = true }) {
  const { severity, code, message, path, line, column, endLine, endColumn } = diagnostic;
  const isInPage = path === (file.path ?? DEFAULT_PATH);
  const place = { start: { line, column }, end: { line: endLine, column: endColumn } };
  const added = file.message?.(isInPage ? message : `${path}:${line}: ${message}`, {
    source: 'proofglass',
    ruleId: code,
    ...(isInPage && { place }),
  });
  if (added) added.fatal = failOnError && severity === 'error';
}

/**
 * @this {{ data(key: string): unknown } | void} The processor.
 * @param {RemarkOptions} [options]
 */
export default function remarkProofglass(options = {}) {
  validateOptions(options);
  const readsJsx = () =>
    [this?.data('fromMarkdownExtensions')]
      .flat(3)
      .some((extension) => 'mdxJsxFlowTag' in Object(Object(extension).enter));
  /** @type {(tree: Root, file: RemarkFile) => Promise<void>} */
  return async (tree, file) => {
    const { path = DEFAULT_PATH, cwd = '.', data = {} } = file;
    const found = [...findSegments(tree)];
    const segments = found.map(([segment]) => segment);
    const text = file.value === undefined ? undefined : decode(file.value).text;
    const source = { text, isMdx: readsJsx(), cwd };
    const rendered = await renderFences(path, segments, options, source);
    for (const diagnostic of rendered.diagnostics) addMessage(file, diagnostic, options);

    const isAstro = 'astro' in data;
    // Docusaurus names its webpack compiler.
    const usesLoader = options.webpack ?? 'compilerName' in data;
    if (!usesLoader) {
      try {
        reportDiagnostics(rendered.diagnostics, options);
      } catch (error) {
        if (isAstro) failAstroBuild();
        throw error;
      }
    } else if (
      rendered.diagnostics.length > 0 ||
      rendered.html.some(Boolean) ||
      segments.some(mayBeBlock)
    ) {
      const specifier = createLoaderSpecifier(resolve(cwd, path), [
        path,
        segments,
        options,
        source,
      ]);
      tree.children.push(createImportNode(specifier));
    }

    const usesJsx = usesLoader || (options.react ?? (readsJsx() && !isAstro));
    for (const [index, [segment, node]] of found.entries()) {
      const html = rendered.html[index];
      if (html) {
        for (const key of ['lang', 'meta', 'value', 'data']) Reflect.deleteProperty(node, key);
        const expression = usesLoader ? createImportedMember('html', index) : createLiteral(html);
        Object.assign(node, usesJsx ? createJsxNode(expression) : createHtmlNode(html));
      } else if (node.type === 'html') {
        node.value = addBuildOptions(node.value, rendered.buildOptions);
      } else if (
        (node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement') &&
        segment.text.startsWith(`<${TAG}`)
      ) {
        const value = usesLoader
          ? createImportedMember('buildOptions')
          : createLiteral(rendered.buildOptions);
        node.attributes.push(createJsxAttribute('data-build', value));
      }
    }
  };
}

remarkProofglass.toJSON = createAstroCacheKey;

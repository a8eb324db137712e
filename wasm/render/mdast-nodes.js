// The mdast nodes that the remark plugin puts into a page.

import { fromParse5 } from 'hast-util-from-parse5';
import { parseFragment } from 'parse5';

/** @import { Expression, Program } from 'estree' */
/** @import { Nodes as HastNode, Element } from 'hast' */
/** @import { Paragraph } from 'mdast' */
/** @import { MdxJsxAttribute, MdxJsxFlowElement, MdxjsEsm } from 'mdast-util-mdx' */

/** The variable that a page imports its blocks as. */
const IMPORT_NAME = '_proofglassBlocks';

/**
 * Makes a tree that survives serialization and rehype-raw.
 * @param {HastNode} node
 */
function prepareElements(node) {
  if (node.type !== 'element') return;
  // rehype-raw reads a template's `children`, and rehype-stringify its `content`.
  if (node.content) node.children = /** @type {Element['children']} */ (node.content.children);
  // An HTML parser drops a line end that directly follows `<pre>`, so a comment goes between.
  const [first] = node.children;
  if (node.tagName === 'pre' && first?.type === 'text' && first.value.startsWith('\n')) {
    node.children.unshift({ type: 'comment', value: '' });
  }
  node.children.forEach(prepareElements);
}

/**
 * remark-rehype drops raw HTML by default, so it gets elements; remark-stringify gets the HTML.
 * @param {string} html
 * @returns {Paragraph}
 */
export function createHtmlNode(html) {
  const element = /** @type {Element} */ (fromParse5(parseFragment(html).childNodes[0]));
  prepareElements(element);
  return {
    type: 'paragraph',
    children: [{ type: 'html', value: `<div>${html}</div>` }],
    data: { hName: 'div', hChildren: [element] },
  };
}

/**
 * @param {Program['body'][number]} statement
 * @returns {{ estree: Program }}
 */
const createProgramData = (statement) => ({
  estree: { type: 'Program', sourceType: 'module', body: [statement] },
});

/**
 * @param {string | number} value
 * @returns {import('estree').Literal}
 */
export const createLiteral = (value) => ({ type: 'Literal', value });

/**
 * Returns the expression for a member of what `createImportNode` imports.
 * @param {(string | number)[]} keys
 * @returns {Expression}
 */
export function createImportedMember(...keys) {
  /** @type {Expression} */
  let object = { type: 'Identifier', name: IMPORT_NAME };
  for (const property of keys.map(createLiteral)) {
    object = { type: 'MemberExpression', object, property, computed: true, optional: false };
  }
  return object;
}

/**
 * @param {string} specifier
 * @returns {MdxjsEsm}
 */
export const createImportNode = (specifier) => ({
  type: 'mdxjsEsm',
  value: `import ${IMPORT_NAME} from ${JSON.stringify(specifier)};`,
  data: createProgramData({
    type: 'ImportDeclaration',
    specifiers: [
      { type: 'ImportDefaultSpecifier', local: { type: 'Identifier', name: IMPORT_NAME } },
    ],
    source: createLiteral(specifier),
    attributes: [],
  }),
});

/**
 * MDX compiles the `estree` and ignores the `value`.
 * @param {string} name
 * @param {Expression} expression
 * @returns {MdxJsxAttribute}
 */
export const createJsxAttribute = (name, expression) => ({
  type: 'mdxJsxAttribute',
  name,
  value: {
    type: 'mdxJsxAttributeValueExpression',
    value: '',
    data: createProgramData({ type: 'ExpressionStatement', expression }),
  },
});

/**
 * React leaves alone what it was given as `dangerouslySetInnerHTML`, so there is nothing to hydrate.
 * @param {Expression} html
 * @returns {MdxJsxFlowElement}
 */
export function createJsxNode(html) {
  /** @type {import('estree').Property} */
  const property = {
    type: 'Property',
    kind: 'init',
    key: { type: 'Identifier', name: '__html' },
    value: html,
    method: false,
    shorthand: false,
    computed: false,
  };
  return {
    type: 'mdxJsxFlowElement',
    name: 'div',
    attributes: [
      // The browser has made a shadow root of the template, so the HTML reads back differently.
      { type: 'mdxJsxAttribute', name: 'suppressHydrationWarning', value: null },
      createJsxAttribute('dangerouslySetInnerHTML', {
        type: 'ObjectExpression',
        properties: [property],
      }),
    ],
    children: [],
  };
}

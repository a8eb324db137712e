// The graph of a library's interfaces and their proofs, as SVG. An arrow leads from an interface to
// each file that uses it, and from a file to each interface that it exports.

import { h, setChildren } from './dom.js';

/** @import { AuditedInterface } from '../../wasm/workspace/jhilbert/audit-types.js' */

/**
 * @typedef {object} GraphNode
 * @property {string} path
 * @property {string} label
 * @property {string} status An interface's, or `proof` or `failed` for a file.
 * @property {Map<GraphNode, string>} sources With the class of each arrow.
 * @property {GraphNode[]} targets
 * @property {number} x Of its centre.
 * @property {number} y Of its top.
 * @property {number} width
 */

/** In pixels. Labels are monospace, so a layout needs no measurement and works at build time. */
const [CHARACTER_WIDTH, PADDING, HEIGHT, COLUMN_GAP, ROW_GAP] = [7.3, 10, 40, 14, 34];

/** @type {Record<string, string>} */
const CAPTIONS = {
  proof: 'proof file',
  failed: 'does not check',
  'proved*': 'proved, on unchecked assumptions',
};

/**
 * @param {string} tag
 * @param {Record<string, unknown>} attributes
 * @param {...(Node | string | Node[])} children
 */
function createSvgElement(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return setChildren(element, ...children);
}

/**
 * @param {AuditedInterface[]} interfaces
 * @param {(path: string) => string} getLabel
 */
function buildNodes(interfaces, getLabel) {
  /** @type {Map<string, GraphNode>} */
  const nodes = new Map();
  /** @type {(path: string, status: string) => GraphNode} */
  const getNode = (path, status) => {
    const label = getLabel(path);
    const length = Math.max(label.length, (CAPTIONS[status] ?? status).length);
    const width = Math.ceil(length * CHARACTER_WIDTH) + 2 * PADDING;
    const node = { path, label, status, width, sources: new Map(), targets: [], x: 0, y: 0 };
    if (!nodes.has(path)) nodes.set(path, node);
    return nodes.get(path) ?? node;
  };
  /** @type {(source: GraphNode, target: GraphNode, type: string) => void} */
  const addArrow = (source, target, type) => {
    if (!target.sources.has(source)) source.targets.push(target);
    target.sources.set(source, type);
  };
  for (const { path, status, assumes } of interfaces) getNode(path, assumes ? 'proved*' : status);
  for (const { path, status, proofs } of interfaces) {
    for (const { file, ok, isModel, uses } of proofs) {
      const proof = getNode(file, ok ? 'proof' : 'failed');
      addArrow(proof, getNode(path, status), ok && !isModel ? 'pg-solid' : 'pg-dashed');
      for (const used of uses) addArrow(getNode(used, 'assumed'), proof, 'pg-solid');
    }
  }
  return [...nodes.values()];
}

/**
 * Each node comes in the row after its last source. A cycle is broken at its first node.
 * @param {GraphNode[]} nodes
 */
function assignRows(nodes) {
  const pendingCounts = new Map(nodes.map((node) => [node, node.sources.size]));
  /** @type {GraphNode[][]} */
  const rows = [];
  let row = nodes.filter(({ sources }) => sources.size === 0);
  while (pendingCounts.size > 0) {
    if (row.length === 0) row = [...pendingCounts.keys().take(1)];
    rows.push(row);
    for (const node of row) pendingCounts.delete(node);
    row = row
      .flatMap(({ targets }) => targets)
      .filter((target) => {
        const count = pendingCounts.get(target);
        if (count) pendingCounts.set(target, count - 1);
        return count === 1;
      });
  }
  return rows;
}

/**
 * Sets the positions, and returns the size of the drawing.
 * @param {GraphNode[][]} rows
 */
function positionNodes(rows) {
  /** @param {GraphNode[]} row */
  const getWidth = (row) => row.reduce((sum, { width }) => sum + width + COLUMN_GAP, 0);
  const width = rows.reduce((maximum, row) => Math.max(maximum, getWidth(row)), 0) + ROW_GAP;
  rows.forEach((row, index) => {
    let left = (width - getWidth(row) + COLUMN_GAP) / 2;
    for (const node of row) {
      node.x = Math.round(left + node.width / 2);
      node.y = PADDING + index * (HEIGHT + ROW_GAP);
      left += node.width + COLUMN_GAP;
    }
  });
  return { width, height: rows.length * (HEIGHT + ROW_GAP) - ROW_GAP + 2 * PADDING };
}

/**
 * An arrow that skips rows or leads upwards runs between the sides of its nodes.
 * @param {GraphNode} source
 * @param {GraphNode} target
 */
function formatArrowPath(source, target) {
  if (target.y - source.y === HEIGHT + ROW_GAP) {
    const middle = target.y - ROW_GAP / 2;
    return `M${source.x} ${source.y + HEIGHT}C${source.x} ${middle} ${target.x} ${middle - 8} ${target.x} ${target.y}`;
  }
  const side = target.y > source.y ? -1 : 1;
  const [x1, x2] = [source, target].map(({ x, width }) => x + (side * width) / 2);
  const [y1, y2] = [source, target].map(({ y }) => y + HEIGHT / 2);
  const bend = side * (Math.max(side * x1, side * x2) + ROW_GAP);
  return `M${x1} ${y1}C${bend} ${y1} ${bend} ${y2} ${x2} ${y2}`;
}

/**
 * @param {GraphNode} node
 * @param {(path: string) => string | undefined} getUrl
 */
function createNodeView({ path, label, status, x, y, width, sources }, getUrl) {
  const href = getUrl(path);
  const origins = [...sources.keys()].map((source) => source.label).join(', ');
  return createSvgElement(
    href ? 'a' : 'g',
    { 'data-status': status, 'data-node': label, ...(href && { href }) },
    createSvgElement('title', {}, origins ? `${label}, from ${origins}` : label),
    createSvgElement('rect', {
      x: x - width / 2,
      y,
      width,
      height: HEIGHT,
      rx: ['proof', 'failed'].includes(status) ? 0 : 10,
    }),
    createSvgElement('text', { x, y: y + 17 }, label),
    createSvgElement('text', { x, y: y + 32, class: 'pg-caption' }, CAPTIONS[status] ?? status),
  );
}

/**
 * @param {AuditedInterface[]} interfaces
 * @param {(path: string) => string} getLabel
 * @param {(path: string) => string | undefined} getUrl
 */
export function createInterfaceGraphView(interfaces, getLabel, getUrl) {
  const nodes = buildNodes(interfaces, getLabel);
  const { width, height } = positionNodes(assignRows(nodes));
  const arrowhead = createSvgElement(
    'marker',
    { id: 'pg-arrowhead', markerWidth: 7, markerHeight: 6, refX: 7, refY: 3, orient: 'auto' },
    createSvgElement('polygon', { points: '0,0 7,3 0,6' }),
  );
  const arrows = nodes.flatMap((target) =>
    [...target.sources].map(([source, type]) =>
      createSvgElement('path', {
        d: formatArrowPath(source, target),
        class: type,
        'marker-end': 'url(#pg-arrowhead)',
      }),
    ),
  );
  const nodeViews = nodes.map((node) => createNodeView(node, getUrl));
  return h(
    'figure',
    'pg-interface-graph',
    h(
      'figcaption',
      'pg-muted',
      'Arrows lead from interfaces to the files that use them, and on to what those prove. A dashed one is a model or a failed proof.',
    ),
    h(
      'div',
      { tabindex: 0, role: 'group', 'aria-label': 'Interfaces and their proofs' },
      createSvgElement('svg', { width, height }, arrowhead, arrows, nodeViews),
    ),
  );
}

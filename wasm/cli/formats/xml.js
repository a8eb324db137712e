// Writes XML.

import { escapeUnsafe } from '../../terminal/style.js';

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

/** @type {Record<string, string>} */
const ENTITIES = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** @param {string} text With no character that XML forbids: `escapeUnsafe` leaves none. */
export const escapeXml = (text) => text.replace(/[&<>"]/g, (character) => ENTITIES[character]);

/**
 * @param {string} name
 * @param {Record<string, string | number | undefined>} attributes
 * @param {string} body As XML.
 */
export function formatElement(name, attributes, body) {
  const given = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const written = given.map(
    ([key, value]) => ` ${key}="${escapeXml(escapeUnsafe(String(value)))}"`,
  );
  return `<${name}${written.join('')}${body ? `>${body}</${name}>` : '/>'}`;
}

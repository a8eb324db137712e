// The locators by which a file can import the other files of its workspace.

import { getDirectory } from './paths.js';

/** @import { LocatorRule, PlaygroundData } from './language-data.js' */

/**
 * @param {LocatorRule} rule
 * @param {string} path The importing file.
 * @param {string} target
 */
function applyRule({ path: pattern, locator, relativeTo, replace = {} }, path, target) {
  if (relativeTo === 'directory' && getDirectory(target) !== getDirectory(path)) return undefined;
  const segments = target.split('/');
  const directories = relativeTo ? path.split('/').slice(0, -1) : [];
  while (segments.length > 1 && segments[0] === directories.shift()) segments.shift();
  const [relativePath, regex] = [segments.join('/'), new RegExp(pattern)];
  if (!regex.test(relativePath)) return undefined;
  return Object.entries(replace).reduce(
    (text, [from, to]) => text.replaceAll(from, to),
    relativePath.replace(regex, locator),
  );
}

/**
 * @param {PlaygroundData} data
 * @param {string} path The importing file.
 * @param {Iterable<string>} paths
 * @returns {Map<string, string>} The path of each locator.
 */
export function listLocators({ locators }, path, paths) {
  const valid = new RegExp(locators?.valid ?? '');
  const pathsByLocator = new Map();
  for (const target of paths) {
    const locator = locators?.rules.map((rule) => applyRule(rule, path, target)).find(Boolean);
    if (target !== path && locator && valid.test(locator)) pathsByLocator.set(locator, target);
  }
  return pathsByLocator;
}

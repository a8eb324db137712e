// Paths for published pages, which must not reveal the author's directory names.

/** In a wiki dump, these directories and their subdirectories determine a page's type. */
const NAMESPACES = ['Main', 'Interface', 'User module', 'User interface'];

/**
 * Renames the ancestors of some directories. One that a file mentions may be part of an import, and
 * keeps its name, so that every import resolves to the same file as before.
 * @param {string[]} directories Absolute directories, with `/` between their segments.
 * @param {string[]} texts The files.
 * @returns {(path: string, isDirectory?: boolean) => string}
 */
export function createPathAnonymizer(directories, texts) {
  /** @param {string[]} segments */
  function stripNamespace(segments) {
    const index = segments.findIndex((segment) => NAMESPACES.includes(segment));
    return index < 0 ? segments : segments.slice(0, index);
  }
  /** @param {string} name */
  const isMentioned = (name) => texts.some((text) => text.includes(`${name}/`));
  const names = new Set(directories.flatMap((location) => stripNamespace(location.split('/'))));
  const hidden = [...names].filter((name) => name && !isMentioned(name));
  return (path, isDirectory) => {
    const segments = path.split('/');
    // A file's own name says which language it is in.
    const count = stripNamespace(isDirectory ? segments : segments.slice(0, -1)).length;
    return segments
      .map((name, index) =>
        index < count && hidden.includes(name) ? `(${hidden.indexOf(name)})` : name,
      )
      .join('/');
  };
}

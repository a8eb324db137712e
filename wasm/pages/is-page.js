// Apart from the rest, so that a run without pages never loads the parsers.

const FORMATS = Object.entries({
  html: /\.html?$/i,
  markdown: /\.(md|markdown|mdown|mkd|mkdn|mkdown|svx)$/i,
  quarto: /\.(qmd|rmd|rmarkdown)$/i,
  mdx: /\.mdx$/i,
  rst: /\.rst$/i,
  // These are not parsed, but only searched for blocks that would go unchecked.
  other: /\.(adoc|asciidoc|mdoc|org)$/i,
});

/** @param {string} path */
export const getFormat = (path) => FORMATS.find(([, extension]) => extension.test(path))?.[0];

/**
 * Whether a file is a page, which may contain blocks among other things.
 * @param {string} path
 */
export const isPage = (path) => getFormat(path) !== undefined;

/**
 * Whether a report is the result of a check, and not only a page's list of unread blocks.
 * @param {import('../types/index.js').Report} report
 */
export const isVerdict = ({ language, ok }) => language !== null || !ok;

/**
 * Whether a file or a page passes only for lack of anything to check.
 * @param {import('../types/index.js').Report[]} reports
 */
export const hasNothingChecked = (reports) =>
  reports.every((report) => report.empty || !isVerdict(report));

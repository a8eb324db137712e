/**
 * Whether a search is for a name. As a formula, a lone name would be a wildcard.
 * @param {string} query
 */
export const isName = (query) => /^[^\s()]+$/.test(query) && !/^(_$|\?.)/.test(query);

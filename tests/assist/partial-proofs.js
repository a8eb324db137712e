// Makes unfinished proofs of finished ones.

const blankOut = (text) => text.replace(/[^\n]/g, ' ');

/** The text with only its JHilbert, in the same offsets. */
const extractCode = (text) =>
  (/<jh>/i.test(text) ? text.replace(/(^|<\/jh>)[^]*?(<jh>|$)/gi, blankOut) : text).replace(
    /#.*/g,
    blankOut,
  );

/** Lists and words, each with its range. */
function parseLists(text) {
  const open = [{ items: [] }];
  for (const { 0: word, index: start } of extractCode(text).matchAll(/[()]|[^\s()]+/g)) {
    if (word === ')') {
      if (open.length > 1) open.pop().end = start + 1;
      continue;
    }
    const item = word === '(' ? { start, items: [] } : { start, end: start + word.length, word };
    open.at(-1).items.push(item);
    if (item.items) open.push(item);
  }
  return open[0].items;
}

/** Each theorem's name, its proof, and the items of that which are expressions. */
export function listProofs(text) {
  const variables = new Set();
  return parseLists(text).flatMap(({ items }, index, all) => {
    const keyword = items && all[index - 1]?.word;
    if (keyword === 'var') for (const { word } of items.slice(1)) variables.add(word);
    if (keyword !== 'thm' || !items[4]?.items) return [];
    const [{ word: name }, , hypotheses, claim, proof] = items;
    const getLabels = hypotheses.items.map((hypothesis) => hypothesis.items?.[0].word);
    const expressions = proof.items.filter(
      ({ word }) => !word || (variables.has(word) && !getLabels.includes(word)),
    );
    return [{ name, claim, proof, expressions }];
  });
}

/** `changes` are ranges in source order, each with its `text`. */
export function applyChanges(text, changes) {
  const parts = changes.map(
    (change, index) => text.slice(changes[index - 1]?.end ?? 0, change.start) + change.text,
  );
  return parts.join('') + text.slice(changes.at(-1)?.end ?? 0);
}

/** What remains of a deleted range: the tags of a page, for a proof that goes on in a later block. */
const extractTags = (text, { start, end }) =>
  (text.slice(start, end).match(/<\/?jh>/gi) ?? []).join('\n');

export const removeExpressions = (text) =>
  applyChanges(
    text,
    listProofs(text).flatMap(({ expressions }) =>
      expressions.map((place) => ({ ...place, text: ` ${extractTags(text, place)}` })),
    ),
  );

/** `isChosen` gets each theorem's index. */
export const insertHoles = (text, isChosen) =>
  applyChanges(
    text,
    listProofs(text)
      .filter((_, index) => isChosen(index))
      .map(({ proof }) => ({ ...proof, text: `(? ${extractTags(text, proof)})` })),
  );

// The shapes of generated input. `generate(generator, count)` returns:
//
// `files`    the contents by path
// `main`     the path of the file that a command about one file receives
// `theorem`  the name of the last theorem of `main`

import { languages } from '../../../wasm/loader/languages.js';
import { GENERATORS, repeatText } from './languages.js';

const { jhilbert } = GENERATORS;
const ALL = Object.keys(GENERATORS);

export const listLanguagesThatCan = (capability) =>
  languages.filter(({ can }) => can.includes(capability)).map(({ name }) => name);

const generateText = ({ header, theorem }, count) => header + repeatText(count, theorem);

const generateFiles = (count, getEntry) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => getEntry(index)));

const formatFence = (settings, text) =>
  `Some prose.\n\n\`\`\`text\n#| proofglass ${settings}\n${text}\`\`\`\n\n`;

const formatHtmlBlock = (settings, text) => {
  const escaped = text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<p>Some prose.</p>\n<pre><code>#| proofglass ${settings}\n${escaped}</code></pre>\n`;
};

function createInput({ library }, main, text, theoremCount = 1, otherFiles = {}) {
  const files = { ...library, ...otherFiles, [main]: text };
  return { files, main, theorem: `t${theoremCount - 1}` };
}

const generateFile = (generator, count, footer = generator.footer?.(count) ?? '') =>
  createInput(
    generator,
    `a.${generator.extension}`,
    generateText(generator, count) + footer,
    count,
  );

const generateBlocks = (generator, count, formatBlock = formatFence) =>
  repeatText(count, () =>
    formatBlock(`language=${generator.extension}`, generateText(generator, 1)),
  );

const generatePage = (generator, count) =>
  createInput(generator, 'a.md', generateBlocks(generator, count));

function generateJoinedPage(generator, count) {
  const settings = `name=joined.${generator.extension}`;
  const blocks = repeatText(count, (index) => formatFence(settings, generator.theorem(index)));
  return createInput(generator, 'a.md', formatFence(settings, generator.header) + blocks, count);
}

function generateDirectory(generator, count, extension, text) {
  const files = generateFiles(count, (index) => [`f${index}.${extension}`, text]);
  return createInput(generator, `f0.${extension}`, text, 1, files);
}

const withHoles = (generator) => ({ ...generator, theorem: generator.hole });

/** A task of `holeCount` holes, and `submissionCount` files that solve it. */
function generateClass(generator, holeCount, submissionCount) {
  const { extension } = generator;
  const solved = generateText(generator, holeCount);
  const submissions = generateFiles(submissionCount, (index) => [`s${index}.${extension}`, solved]);
  const task = generateText(withHoles(generator), holeCount);
  return createInput(generator, `a.${extension}`, task, holeCount, submissions);
}

/** A page of `count` exercises, each with its solution, and a copy in which they are solved. */
function generateExercises(generator, count) {
  const formatBlock = (index, setting, text) =>
    formatFence(`name=e${index}.${generator.extension} ${setting}`, generator.header + text);
  const page = repeatText(
    count,
    (index) =>
      formatBlock(index, 'exercise', generator.hole(0)) +
      formatBlock(index, 'solution', generator.theorem(0)),
  );
  const solved = repeatText(count, (index) => formatBlock(index, 'exercise', generator.theorem(0)));
  return createInput(generator, 'a.md', page, 1, { 'solved.md': solved });
}

/** A file whose theorems prove an interface of `count` statements. */
function generateExport(generator, count) {
  const input = generateFile(generator, count, 'export (OUT out (L) ())\n');
  input.files['out.jhi'] =
    `param (L logic () ())\nvar (wff p)\n${repeatText(count, generator.statement)}`;
  return input;
}

/** `count` interfaces, each with the file that proves it. */
function generateExports(generator, count) {
  const files = {};
  for (let index = 0; index < count; index++) {
    const { 'a.jh': proofs, 'out.jhi': statements } = generateExport(generator, 1).files;
    files[`f${index}.jh`] = proofs.replace('OUT out', `OUT out${index}`);
    files[`out${index}.jhi`] = statements;
  }
  return createInput(generator, 'f0.jh', files['f0.jh'], 1, files);
}

/**
 * A chain of `count` theorems, each of which claims to avoid the statement `getAvoided(index)`. The
 * interface declares `u0` to `u{count}`, and with `isUsed` each theorem uses that of its own index.
 */
function generateAvoids(count, getAvoided, isUsed = false) {
  const statements = repeatText(count + 1, (index) => `stmt (u${index} () (p) p)\n`);
  const library = { 'logic.jhi': jhilbert.library['logic.jhi'] + statements };
  const theorem = (index) => {
    const steps = ['h', index > 0 && `t${index - 1}`, isUsed && `u${index}`].filter(Boolean);
    return `\n#@ avoids ${getAvoided(index)}\nthm (t${index} () ((h p)) p (${steps.join(' ')}))\n`;
  };
  return generateFile({ ...jhilbert, library, theorem }, count);
}

/** `count` is the ordinary size. */
export const SHAPES = {
  file: { count: 300, languages: ALL, generate: generateFile },
  files: {
    count: 30,
    languages: ALL,
    generate: (generator, count) =>
      generateDirectory(generator, count, generator.extension, generateText(generator, 3)),
  },
  page: { count: 20, languages: ALL, generate: generatePage },
  // Joining is the same in all languages, but AUTOMATH's blocks have no theorems.
  'joined page': { count: 70, languages: ['jhilbert', 'automath'], generate: generateJoinedPage },
  pages: {
    count: 10,
    languages: ['jhilbert'],
    generate: (generator, count) =>
      generateDirectory(generator, count, 'md', generateBlocks(generator, 2)),
  },
  'built page': {
    count: 20,
    languages: ALL,
    generate: (generator, count) =>
      createInput(
        generator,
        'a.html',
        `<!doctype html>\n<title>A</title>\n${generateBlocks(generator, count, formatHtmlBlock)}`,
      ),
  },
  holes: {
    count: 100,
    languages: listLanguagesThatCan('fill'),
    generate: (generator, count) => generateFile(withHoles(generator), count),
  },
  'equal holes': {
    count: 100,
    languages: listLanguagesThatCan('fill'),
    generate: (generator, count) => generateFile({ ...generator, ...generator.equalHoles }, count),
  },
  'page of holes': {
    count: 20,
    languages: listLanguagesThatCan('fill'),
    generate: (generator, count) => generatePage(withHoles(generator), count),
  },
  'long task': {
    count: 90,
    languages: listLanguagesThatCan('grade'),
    generate: (generator, count) => generateClass(generator, count, 1),
  },
  class: {
    count: 30,
    languages: listLanguagesThatCan('grade'),
    generate: (generator, count) => generateClass(generator, 5, count),
  },
  exercises: { count: 15, languages: listLanguagesThatCan('grade'), generate: generateExercises },
  chain: {
    count: 20,
    languages: ['logic'],
    generate: (generator, count) => generateFile({ ...generator, ...generator.chain }, count),
  },
  export: { count: 300, languages: ['jhilbert'], generate: generateExport },
  exports: { count: 30, languages: ['jhilbert'], generate: generateExports },
  'avoids one name': {
    count: 3000,
    languages: ['jhilbert'],
    generate: (_, count) => generateAvoids(count, () => 'u0'),
  },
  'avoids many names': {
    count: 3000,
    languages: ['jhilbert'],
    generate: (_, count) => generateAvoids(count, (index) => `u${index}`),
  },
  'avoids later names': {
    count: 3000,
    languages: ['jhilbert'],
    generate: (_, count) => generateAvoids(count, (index) => `u${index + 1}`, true),
  },
};

/** Adds `position`, that of the last `base` in the main file, and the language's `pattern`. */
export function generateInput(language, shape, count) {
  const generator = GENERATORS[language];
  const input = SHAPES[shape].generate(generator, count);
  const text = input.files[input.main];
  const lines = text.slice(0, text.lastIndexOf('base')).split('\n');
  const position = { line: lines.length, column: lines.at(-1).length + 1 };
  return { ...input, position, pattern: generator.pattern };
}

// The playground's examples, read from corpus/.

import fs from 'node:fs';
import path from 'node:path';
import MarkdownIt from 'markdown-it';
import { languageOf, languages } from '../wasm/loader/languages.js';
import { decode } from '../wasm/loader/text.js';

/** @import { ExampleFile, ExampleSet } from './playground/base/build.js' */

/** @typedef {Omit<ExampleSet, 'url'> & { files: ExampleFile[] }} FullSet */

/** The pages in corpus/playground, in the menu's order. A first visit shows the first. */
const GUIDES = ['welcome', 'tutorial', 'errors'];

/**
 * The cursor starts before the first comment that points at it, such as `# ← your steps`.
 * @param {string} text
 */
function findCursor(text) {
  const before = /^(.*?) {1,2}\S+ ←/s.exec(text)?.[1].split('\n');
  return before && { line: before.length, column: (before.at(-1)?.length ?? 0) + 1 };
}

/**
 * A guide is a Markdown page. Each `##` section is a lesson: its paragraphs, perhaps a hint as a
 * quotation, and a block that is its file. A second block of that name is the solution. Any other
 * block is a file that lessons use.
 * @param {string} id
 * @param {string} source
 * @returns {FullSet}
 */
function parseGuide(id, source) {
  /** @type {FullSet} */
  const set = { id, title: id, guided: true, entries: [], files: [] };
  /** @type {{ title: string, lesson: import('./playground/base/build.js').Lesson, path?: string } | undefined} */
  let section;
  const tokens = new MarkdownIt().parse(source, {});
  tokens.forEach(({ type, content, info, level }, index) => {
    const { tag } = tokens[index - 1] ?? {};
    const words = content.replaceAll('\n', ' ');
    if (type === 'inline' && tag === 'h1') set.title = words;
    else if (type === 'inline' && tag === 'h2')
      section = { title: words, lesson: { paragraphs: [] } };
    else if (type === 'inline' && section && level > 1) section.lesson.hint = words;
    else if (type === 'inline') section?.lesson.paragraphs.push(words);
    else if (type === 'fence') {
      const name = /\bname=(\S+)/.exec(info)?.[1];
      if (!name) throw new Error(`a block of the guide ${id} has no name`);
      if (section?.path === name) section.lesson.solution = content;
      else if (!section || section.path) set.files.push({ path: name, text: content });
      else {
        section.path = name;
        set.entries.push({ path: name, title: section.title });
        set.files.push({
          path: name,
          text: content,
          cursor: findCursor(content),
          lesson: section.lesson,
        });
      }
    }
  });
  return set;
}

/**
 * A file's first line is a comment that is its title, whatever the language's comment marks are.
 * @param {ExampleFile} file
 */
const getTitle = ({ path: name, text }) =>
  /^[^\p{L}\p{N}]*(.*?)(\s+[-*/#%{}()$]+)?\s*$/u
    .exec(text.split('\n', 1)[0])?.[1]
    .replace(/\.$/, '') || name;

/**
 * Files with the language's usual extension are in the menu; the others, such as interfaces, come
 * along with them.
 * @param {import('../wasm/types/index.js').LanguageInfo} language
 * @param {string} directory
 * @returns {FullSet}
 */
function readLibrary({ name, title, endings }, directory) {
  const found = fs.existsSync(directory) ? fs.readdirSync(directory, { recursive: true }) : [];
  const files = found
    .map((file) => String(file).replaceAll(path.sep, '/'))
    .filter((file) => languageOf(file))
    .sort()
    .map((file) => ({
      path: file,
      text: decode(fs.readFileSync(path.join(directory, file))).text,
    }));
  const entries = files
    .filter((file) => file.path.endsWith(endings[0]))
    .sort((a, b) => a.text.length - b.text.length) // the short ones are the way in
    .map((file) => ({ path: file.path, title: getTitle(file) }));
  return { id: name, title, guided: false, entries, files };
}

/** @param {string} corpus Its directory. */
export const readExamples = (corpus) =>
  [
    ...GUIDES.map((id) => parseGuide(id, fs.readFileSync(`${corpus}/playground/${id}.md`, 'utf8'))),
    ...languages.map((language) => readLibrary(language, path.join(corpus, language.name))),
  ].filter((set) => set.entries.length > 0);

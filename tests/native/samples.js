// The files that there are to try: the corpus, the cases, and the real libraries where present.

import fs from 'node:fs';
import path from 'node:path';
import { createChecker, diskResolver, languageOf, languages } from '../../wasm/node.js';
import { ROOT, SHARED, TESTS } from '../support/project.js';

export const builtLanguages = languages.filter(({ name }) =>
  fs.existsSync(path.join(ROOT, 'src/languages', name)),
);

const listDirectories = (parent) =>
  fs.existsSync(parent) ? fs.readdirSync(parent).map((name) => path.join(parent, name)) : [];

export const COLLECTIONS = {
  corpus: listDirectories(path.join(ROOT, 'corpus')),
  cases: listDirectories(path.join(TESTS, 'cases')),
  real: listDirectories(path.join(SHARED, 'real')),
};

/** A directory's files in one language, as paths from that directory. */
export const listFiles = (directory, language) =>
  fs.statSync(directory).isDirectory()
    ? fs
        .readdirSync(directory, { recursive: true })
        .filter((file) => languageOf(file)?.name === language)
        .filter((file) => fs.statSync(path.join(directory, file)).isFile())
        .sort()
    : [];

export const createDirectoryChecker = (directory, options) =>
  createChecker({ resolve: diskResolver(directory), ...options });

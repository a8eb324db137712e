// The course of corpus/playground as a page beside the playground, rendered without its solutions.

import fs from 'node:fs';
import path from 'node:path';
import MarkdownIt from 'markdown-it';
import { checkPage } from '../wasm/pages/index.js';
import { renderPage } from '../wasm/render/blocks.js';
import { rewritePage } from '../wasm/render/built-page.js';
import { reportDiagnostics } from '../wasm/render/diagnostics.js';

const PAGE = 'course.html';

/** @param {string} body */
const createDocument = (body) => `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>A course in propositional logic · Proofglass</title>
<link rel="icon" href="course.svg">
<link rel="stylesheet" href="course.css">
</head>
<body>
<nav><a href="./">Proofglass playground</a></nav>
<main>
${body}</main>
</body>
</html>
`;

/**
 * @param {string} corpus Its directory.
 * @returns {Promise<Map<string, string | Uint8Array>>} The files to put beside the embed's, by path.
 * @throws {Error} If an exercise or a solution has an error.
 */
export async function buildCourse(corpus) {
  const source = fs.readFileSync(path.join(corpus, 'playground/course.md'), 'utf8');
  const html = createDocument(new MarkdownIt().render(source));
  const { reports, blocks } = await renderPage((visit) => checkPage(PAGE, html, {}, visit));
  reportDiagnostics(
    reports.flatMap(({ diagnostics }) => diagnostics),
    {},
  );
  /** @param {string} name */
  const readAsset = (name) =>
    fs.readFileSync(new URL(`playground/${name}`, import.meta.url), 'utf8');
  return new Map([
    [PAGE, rewritePage(html, PAGE, blocks, { assetsUrl: './' })],
    ['course.css', readAsset('styles/course.css')],
    ['course.svg', readAsset('icon.svg')],
  ]);
}

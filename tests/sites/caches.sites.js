// A generator that caches a page must check it again when a file that its proofs read changes.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'node:test';
import { makeFence, GOOD, HEAD, PROP } from '../pages/samples.js';
import { createProject, readRecipe, runCommand } from './recipes.js';

const PAGE = `# Proofs\n\n${makeFence('jhilbert', `#| proofglass root=/proofs/\n${HEAD}${GOOD}`)}`;
const WITHOUT_AXIOM = PROP.replace(/^stmt \(identity.*\n/m, '');

async function assertBuild(command, directory, expectedError) {
  const { status, output } = await runCommand(command, directory);
  assert.equal(status, expectedError ? 1 : 0, output);
  if (expectedError) assert.match(output, expectedError);
}

test('Docusaurus', async () => {
  const { files } = readRecipe('Docusaurus');
  const config = files['docusaurus.config.mjs'].replace('failOnError: false', '');
  const directory = createProject('Docusaurus cache', {
    ...files,
    'docusaurus.config.mjs': config,
    'docs/index.md': PAGE,
    'static/proofs/prop.jhi': PROP,
  });
  const command = 'npx docusaurus build --no-minify';
  const writeFile = (name, text) => fs.writeFileSync(path.join(directory, name), text);
  await assertBuild(command, directory);
  assert.match(fs.readFileSync(`${directory}/build/index.html`, 'utf8'), /data-status="ok"/);

  writeFile('static/proofs/prop.jhi', WITHOUT_AXIOM);
  await assertBuild(command, directory, /index\.md:\d+: .*`identity`/);
  writeFile('static/proofs/prop.jhi', PROP);
  await assertBuild(command, directory);

  // This file was looked for first, and was missing.
  fs.mkdirSync(path.join(directory, 'docs/proofs'));
  writeFile('docs/proofs/prop.jhi', WITHOUT_AXIOM);
  await assertBuild(command, directory, /index\.md:\d+: .*`identity`/);
});

test('Astro', async () => {
  const directory = createProject('Astro cache', {
    'astro.config.mjs': `import proofglass from 'proofglass/remark';
export default { markdown: { remarkPlugins: [proofglass] } };`,
    'src/content.config.mjs': `import { glob } from 'astro/loaders';
import { defineCollection } from 'astro:content';
export const collections = { docs: defineCollection({ loader: glob({ pattern: '*.md', base: 'docs' }) }) };`,
    'src/pages/index.astro': `---
import { getEntry, render } from 'astro:content';
const { Content } = await render(await getEntry('docs', 'page'));
---
<Content />`,
    'docs/page.md': PAGE,
    'public/proofs/prop.jhi': PROP,
  });
  await assertBuild('npx astro build', directory);
  const html = fs.readFileSync(`${directory}/dist/index.html`, 'utf8');
  assert.match(html, /data-status="ok"><template shadowrootmode="open"><style>/);
  fs.writeFileSync(`${directory}/public/proofs/prop.jhi`, WITHOUT_AXIOM);
  await assertBuild('npx astro build', directory, /page\.md:\d+: .*`identity`/);
});

test('the preview of VitePress', async () => {
  const directory = createProject('VitePress cache', {
    ...readRecipe('VitePress').files,
    'docs/index.md': PAGE,
    'docs/public/proofs/prop.jhi': PROP,
    // The watcher's listeners are called directly, since nothing tells when it has started.
    'preview.mjs': `import fs from 'node:fs';
import path from 'node:path';
import { createServer } from 'vitepress';
const server = await createServer('docs', { middlewareMode: true, ws: false, watch: null });
const printStatus = async () =>
  console.log(/data-status=\\W+(\\w+)/.exec((await server.transformRequest('/index.md')).code)[1]);
await printStatus();
const file = path.resolve('docs/public/proofs/prop.jhi');
fs.writeFileSync(file, ${JSON.stringify(WITHOUT_AXIOM)});
await Promise.all(server.watcher.listeners('change').map((listener) => listener(file)));
await printStatus();
process.exit();`,
  });
  const { stdout, output } = await runCommand('node preview.mjs', directory);
  assert.deepEqual(stdout.match(/^(ok|error)$/gm), ['ok', 'error'], output);
});

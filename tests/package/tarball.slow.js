// The tarball of `npm pack`, used as its users would.

import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { after, before, test } from 'node:test';
import { languages } from '../../wasm/languages.js';
import { BAD, GOOD, LOGIC } from '../cli/support.js';
import { Editor } from '../lsp/support.js';
import { launchBrowser, openPage, startSiteServer } from '../support/browser.js';
import { createTempDirectory, ROOT } from '../support/project.js';
import { assertWorks, createProject, runSuccessfully } from './support.js';

const cleanUps = [];
const wholeFile = { after: (cleanUp) => cleanUps.push(cleanUp) };
after(() => cleanUps.forEach((cleanUp) => cleanUp()));

let packed;
let directory;

before(() => {
  const shelf = createTempDirectory(wholeFile);
  [packed] = JSON.parse(
    runSuccessfully(ROOT, 'npm', ['pack', '--json', '--pack-destination', shelf]),
  );
  // Any attempt to build would meet these, and fail.
  for (const tool of ['make', 'emcc']) {
    fs.writeFileSync(path.join(shelf, tool), '#!/bin/sh\nexit 1\n', { mode: 0o755 });
  }
  const PATH = shelf + path.delimiter + process.env.PATH;
  directory = createProject(wholeFile, path.join(shelf, packed.filename), { PATH });
});

const saveFile = (name, text) => fs.writeFileSync(path.join(directory, name), text);
const runNode = (...args) => runSuccessfully(directory, process.execPath, args);
const runProofglass = (...args) => runSuccessfully(directory, 'node_modules/.bin/proofglass', args);
const getToolPath = (name, ...args) =>
  runSuccessfully(directory, path.join(ROOT, 'node_modules/.bin', name), args);

test('it holds the product, and no C or tests', () => {
  const paths = packed.files.map((file) => file.path);
  assert.ok(['LICENSE', 'README.md', 'docs/api.md'].every((name) => paths.includes(name)));
  assert.deepEqual(
    paths.filter((name) => /^(src|tests|web|build)\/|\.c$/.test(name)),
    [],
  );
});

test('the command line works, with all that it loads on demand', () => {
  assertWorks(directory);
  saveFile('page.md', `\`\`\`jhilbert expect-error\n${BAD}\`\`\`\n`);
  assert.match(runProofglass('check', 'page.md'), /thm \(add.*→[^]*^ok: /m);
  runProofglass('html', '--out', 'pages', 'good.jh');
  assert.ok(fs.readdirSync(path.join(directory, 'pages')).some((name) => name.endsWith('.html')));
});

test('init writes a project that checks with the standard library', () => {
  runProofglass('init', 'fresh');
  const command = path.join(directory, 'node_modules/.bin/proofglass');
  const printed = runSuccessfully(path.join(directory, 'fresh'), command, ['check', '.']);
  assert.match(printed, /1 theorem proved/);
});

test('the language server works', async (t) => {
  const command = [path.join(directory, 'node_modules/.bin/proofglass')];
  const files = { 'logic.jhi': LOGIC, 'page.md': `~~~jhilbert\n${BAD}~~~\n` };
  await (await Editor.start(t, files, { command })).expect('page.md', ['unknown-name']);
});

test('the API works, and each module can be found', () => {
  saveFile(
    'api.js',
    `import fs from 'node:fs';
    import { createChecker, diskResolver, languages } from 'proofglass';
    import 'proofglass/loader';
    import 'proofglass/node';
    const wasm = (name) => fs.readFileSync(new URL(import.meta.resolve(\`proofglass/\${name}.wasm\`)));
    const checker = await createChecker({ wasm, resolve: diskResolver() });
    const { ok } = await checker.check('good.jh');
    console.log(ok, languages.filter(({ name }) => WebAssembly.validate(wasm(name))).length);`,
  );
  assert.equal(runNode('api.js'), `true ${languages.length}\n`);
});

test('`render`, the plugins and the grammar work', () => {
  fs.mkdirSync(path.join(directory, 'site'));
  saveFile('site/index.html', `<pre>#| proofglass jhi\n${LOGIC}</pre>`);
  assert.match(runProofglass('render', 'site'), /^rendered 1 block/);
  assert.ok(fs.existsSync(path.join(directory, 'site/proofglass/rendered.js')));
  saveFile(
    'plugins.js',
    `import { createRequire } from 'node:module';
    import MarkdownIt from 'markdown-it';
    import plugin from 'proofglass/markdown-it';
    import 'proofglass/remark';
    const grammar = createRequire(import.meta.url)('proofglass/jhilbert.tmLanguage.json');
    console.log(grammar.scopeName, new MarkdownIt().use(plugin).render('~~~jhi\\nkind (k)'));`,
  );
  assert.match(
    runNode('plugins.js'),
    /^source\.jhilbert <proof-glass language="jhi" data-build="\{\}" data-status="ok"/,
  );
});

test('the helper for node:test works', () => {
  saveFile('proofs.js', "import { testProofs } from 'proofglass/test'; testProofs('good.jh');");
  assert.match(runNode('--test-reporter=tap', 'proofs.js'), /^ok 1 - good.jh$/m);
});

test('TypeScript finds the types of every entry', () => {
  saveFile(
    'consumer.ts',
    `import { createChecker, type Report } from 'proofglass';
    import { languages } from 'proofglass/loader';
    import { diskResolver } from 'proofglass/node';
    import { testProofs } from 'proofglass/test';
    import 'proofglass/embed';
    import 'proofglass/rendered';
    import markdownIt from 'proofglass/markdown-it';
    import remark from 'proofglass/remark';
    markdownIt({ renderer: { rules: {} } }, { vue: true });
    await remark({ failOnError: false })({ type: 'root', children: [] }, {});
    // @ts-expect-error
    remark({ vue: true });
    const checker = await createChecker({ resolve: diskResolver('.'), strict: true });
    const report: Report = await checker.check('good.jh');
    const shown: Report | undefined = document.createElement('proof-glass').report;
    testProofs('.', { maxWarnings: languages.length });
    // @ts-expect-error
    const line: string = report.diagnostics[0].line;
    // @ts-expect-error
    testProofs(1);`,
  );
  for (const [module, resolution] of [
    ['nodenext', 'nodenext'],
    ['esnext', 'bundler'],
  ]) {
    const flags = `--strict --skipDefaultLibCheck --noEmit --target es2022 --module ${module} --moduleResolution ${resolution}`;
    assert.equal(getToolPath('tsc', ...flags.split(' '), 'consumer.ts'), '');
  }
});

test('a production build by Vite checks proofs in Chromium', async (t) => {
  saveFile(
    'index.html',
    `<!doctype html><link rel="icon" href="data:,"><script type="module" src="main.js"></script>
    <proof-glass name="logic.jhi"><pre>${LOGIC}</pre></proof-glass>
    <proof-glass name="good.jh"><pre>${GOOD}</pre></proof-glass>`,
  );
  saveFile(
    'main.js',
    `import { createChecker } from 'proofglass';
    import url from 'proofglass/jhilbert.wasm?url';
    import 'proofglass/embed';
    async function verdict(text, options) {
      const checker = await createChecker(options);
      checker.write('logic.jhi', ${JSON.stringify(LOGIC)});
      checker.write('proof.jh', text);
      return (await checker.check('proof.jh')).ok;
    }
    window.verdicts = Promise.all([
      verdict(${JSON.stringify(GOOD)}),
      verdict(${JSON.stringify(BAD)}, { wasm: url }),
    ]);`,
  );
  getToolPath('vite', 'build', '--base', './');
  const server = await startSiteServer(path.join(directory, 'dist'), { base: '/app/' });
  t.after(() => server.close());
  const browser = await launchBrowser();
  t.after(() => browser.close());
  const page = await openPage(t, browser);
  await page.goto(server.url);
  assert.deepEqual(await page.evaluate(() => window.verdicts), [true, false]);
  await page.waitForSelector('proof-glass[name="good.jh"][data-status="ok"]');
  assert.deepEqual(page.errors, []);
  assert.deepEqual(
    server.requests.filter((url) => /(?<!jhilbert.*)\.wasm/.test(url)),
    [],
  );
});

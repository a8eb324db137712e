// What a site has besides its recipe: its pages, in the generator's own markup, and its scaffold.
//
//   recipe      its heading in the guide, if that is not its name
//   pages       the files of the two pages, from their blocks
//   wraps       the generator's own ways to write a block
//   served      the directory that becomes /proofs/
//   built       the directory of the built site
//   ready       waits until the site's own script has taken the page over
//   darkSwitch  turns the site from light to dark
//   isOnePage   whether following a link keeps the document

import {
  createDirective,
  createFence,
  indent,
  createMarkdownPage,
  createRstPage,
} from './pages.js';

/** The links are those to the wrong page and back. */
const placeMarkdown =
  (directory, [there, back], { ending = 'md', preamble } = {}) =>
  ({ index, wrong }) => ({
    [`${directory}/index.${ending}`]: createMarkdownPage(index, there, preamble),
    [`${directory}/wrong.${ending}`]: createMarkdownPage(wrong, back, preamble),
  });

const BY_FILE = ['wrong.md', 'index.md'];
const BY_URL = ['/wrong/', '/'];

const renderLayout = (content) => `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>Proofs</title></head>
<body><main>${content}</main></body></html>
`;

const TOC = '\n.. toctree::\n   :hidden:\n\n   wrong\n';

export const GENERATORS = {
  'MkDocs Material': {
    pages: placeMarkdown('docs', BY_FILE),
    wraps: [
      (text) => `!!! note\n\n${indent(createFence(text), 4)}`,
      (text) => `=== "Tab"\n\n${indent(createFence(text), 4)}`,
      (text) => createFence(text, 'jhilbert linenums="1"'),
    ],
    served: 'docs/proofs',
    built: 'site',
    darkSwitch: (page) => page.click('label[title=Dark]'),
    isOnePage: true,
  },
  'Sphinx with reStructuredText': {
    recipe: 'Sphinx',
    pages: ({ index, wrong }) => ({
      'docs/index.rst': createRstPage(index, 'wrong') + TOC,
      'docs/wrong.rst': createRstPage(wrong, 'index'),
    }),
    wraps: [
      (text) => `.. note::\n\n${indent(createDirective(text), 3)}`,
      (text) => createDirective(text, ':linenos:\n:caption: A proof\n'),
      (text) => `A literal block::\n\n${indent(text, 4)}`,
    ],
    served: 'docs/public/proofs',
    built: 'site',
  },
  'Sphinx with MyST': {
    recipe: 'Sphinx',
    pages: ({ index, wrong }) => ({
      'docs/index.md':
        createMarkdownPage(index, 'wrong.md', '# Proofs') +
        createFence(':hidden:\n\nwrong\n', '{toctree}'),
      'docs/wrong.md': createMarkdownPage(wrong, 'index.md', '# Proofs'),
    }),
    wraps: [
      (text) => `\`\`\`\`{note}\n${createFence(text)}\`\`\`\`\n`,
      (text) => createFence(`:linenos:\n\n${text}`, '{code-block} jhilbert'),
    ],
    served: 'docs/public/proofs',
    built: 'site',
  },
  Hugo: {
    pages: ({ index, wrong }) => ({
      'content/_index.md': createMarkdownPage(index, '/wrong/'),
      'content/wrong.md': createMarkdownPage(wrong, '/'),
    }),
    scaffold: {
      'layouts/index.html': renderLayout('{{ .Content }}'),
      'layouts/_default/single.html': renderLayout('{{ .Content }}'),
    },
    wraps: [
      (text) => createFence(text, 'text {linenos=table}'),
      (text) => createFence(text, 'text {linenos=inline}'),
    ],
    served: 'static/proofs',
    built: 'public',
  },
  Jekyll: {
    pages: ({ index, wrong }) => {
      const applyLayout = (page) => page.replace('---\n', '---\nlayout: default\n');
      return {
        'docs/index.md': applyLayout(createMarkdownPage(index, '/wrong/')),
        'docs/wrong.md': applyLayout(createMarkdownPage(wrong, '/')),
      };
    },
    scaffold: { 'docs/_layouts/default.html': renderLayout('{{ content }}') },
    wraps: [
      (text) => `{% raw %}\n${createFence(text)}{% endraw %}\n`,
      (text) => createFence(text, 'text'),
    ],
    served: 'docs/proofs',
    built: 'site',
  },
  pandoc: {
    pages: placeMarkdown('docs', ['wrong.html', 'index.html']),
    wraps: [
      (text) => createFence(text, '{.jhilbert .numberLines}'),
      (text) => `::: note\n${createFence(text)}:::\n`,
    ],
    served: 'docs/proofs',
    built: 'site',
  },
  VitePress: {
    pages: placeMarkdown('docs', BY_FILE),
    wraps: [
      (text) => `::: tip\n${createFence(text)}:::\n`,
      (text) => createFence(text, 'jhilbert:line-numbers {2}'),
      (text) => `::: code-group\n${createFence(text, 'jhilbert [Tab]')}:::\n`,
    ],
    served: 'docs/public/proofs',
    built: 'docs/.vitepress/dist',
    ready: (page) => page.waitForFunction(() => document.querySelector('#app').__vue_app__),
    darkSwitch: (page) => page.locator('.VPSwitchAppearance:visible').click(),
    isOnePage: true,
  },
  Starlight: {
    pages: placeMarkdown('src/content/docs', BY_URL, {
      ending: 'mdx',
      preamble: "import { Tabs, TabItem } from '@astrojs/starlight/components';",
    }),
    scaffold: {
      'src/content.config.mjs': `import { docsLoader } from '@astrojs/starlight/loaders';
import { docsSchema } from '@astrojs/starlight/schema';
import { defineCollection } from 'astro:content';

export const collections = { docs: defineCollection({ loader: docsLoader(), schema: docsSchema() }) };
`,
    },
    wraps: [
      (text) => `:::note\n${createFence(text)}:::\n`,
      (text) =>
        `<Tabs>\n  <TabItem label="Tab">\n${indent(createFence(text), 4)}  </TabItem>\n</Tabs>\n`,
      (text) => createFence(text, 'jhilbert title="A proof" {2}'),
    ],
    served: 'public/proofs',
    built: 'dist',
    darkSwitch: (page) =>
      page.locator('starlight-theme-select select:visible').selectOption('dark'),
  },
  Docusaurus: {
    pages: placeMarkdown('docs', ['./wrong.mdx', './index.mdx'], {
      ending: 'mdx',
      preamble: "import Tabs from '@theme/Tabs';\nimport TabItem from '@theme/TabItem';",
    }),
    wraps: [
      (text) => `:::note\n\n${createFence(text)}\n:::\n`,
      (text) =>
        `<Tabs>\n  <TabItem value="tab">\n${indent(createFence(text), 4)}  </TabItem>\n</Tabs>\n`,
      (text) => createFence(text, 'jhilbert title="A proof" showLineNumbers'),
    ],
    served: 'static/proofs',
    built: 'build',
    ready: (page) => page.locator('html[data-has-hydrated=true]').waitFor(),
    darkSwitch: (page) => page.getByRole('button', { name: /dark and light mode/ }).click(),
    isOnePage: true,
  },
};

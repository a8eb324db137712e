// The plugins find what the command line finds. Their look is tried in tests/embed.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import MarkdownIt from 'markdown-it';
import { fromMarkdown } from 'mdast-util-from-markdown';
import markdownItProofglass from '../../wasm/markdown-it.js';
import remarkProofglass from '../../wasm/remark.js';
import { createTempDirectory } from '../support/project.js';
import { makeFence, GOOD, HEAD, PROP, WRONG } from './samples.js';

const LIBRARY = makeFence('jhi name=prop.jhi', PROP);

/** Each builds a page. `change` stands for another plugin, which rewrites the text of fences. */
const PLUGINS = {
  async 'markdown-it'(source, options, change = String) {
    const md = new MarkdownIt({ html: true }).use(markdownItProofglass, options);
    md.core.ruler.push('change', ({ tokens }) => {
      for (const token of tokens) token.content = change(token.content);
    });
    md.render(source);
  },
  async remark(source, options, change = String) {
    const tree = fromMarkdown(source);
    for (const node of tree.children) node.value &&= change(node.value);
    await remarkProofglass(options)(tree, { path: 'page.md', value: source });
  },
};

for (const [name, build] of Object.entries(PLUGINS)) {
  test(`${name}: an unread block stops the build unless it is allowed`, async (t) => {
    const warn = t.mock.method(console, 'warn', () => {});
    for (const block of [
      makeFence('jhilbret', WRONG),
      `{{< highlight jhilbert >}}\n${WRONG}{{< /highlight >}}\n`,
      makeFence('jhilbert', WRONG).replace(/^/gm, '    '),
    ]) {
      const [page, finding] = [`# Title\n\n${block}`, /page\.md:3: .*\[unread-block\]/];
      warn.mock.resetCalls();
      await assert.rejects(build(page), finding);
      await build(page, { allow: ['unread-block'] });
      assert.match(warn.mock.calls[0].arguments[0], finding);
      await assert.rejects(build(page, { settings: 'strict', allow: ['unread-block'] }), finding);
    }
    await assert.rejects(build('', { allow: ['syntax'] }), /`syntax` cannot be allowed/);
    await assert.rejects(build('', { allow: 'unread-block' }), /must be an array/);
  });

  test(`${name}: comments alone, and an element that Markdown has cut up, stop the build`, async () => {
    await assert.rejects(build(makeFence('jh', '# to come\n')), /empty-block/);
    const page = `${LIBRARY}<proof-glass>\n${HEAD}\n${WRONG}\n</proof-glass>\n`;
    await assert.rejects(build(page), /conclusion-mismatch/);
  });

  test(`${name}: what is checked is the fence as another plugin has left it`, async (t) => {
    const page = LIBRARY + makeFence('jh', `${HEAD}INCLUDE\n`) + makeFence('jhilbret', WRONG);
    const warn = t.mock.method(console, 'warn', () => {});
    await build(page, { allow: ['unread-block'] }, (text) => text.replace('INCLUDE', GOOD));
    assert.match(warn.mock.calls[0].arguments[0], /unread-block/);
    const wrong = build(page, {}, (text) => text.replace('INCLUDE', WRONG));
    await assert.rejects(wrong, /page\.md:15: .*conclusion-mismatch/);
  });

  test(`${name}: the settings of package.json hold`, async (t) => {
    const proofglass = { forbid: ['identity'], root: 'lib', languages: ['jhilbert'] };
    const files = { 'package.json': JSON.stringify({ proofglass }), 'lib/prop.jhi': PROP };
    const before = process.cwd();
    t.after(() => process.chdir(before));
    process.chdir(createTempDirectory(t, files));
    await build(makeFence('jh', HEAD) + makeFence('ll', 'define void @f() {\n'));
    await assert.rejects(build(makeFence('jh', HEAD + GOOD)), /\[forbidden\]/);
  });
}

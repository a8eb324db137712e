// What `make test-browsers` runs: the same tests in Firefox and in WebKit, one browser at a time.

import { after, before, describe } from 'node:test';
import { startFirefox } from './drivers/firefox.js';
import { Page } from './drivers/page.js';
import { Processes } from './drivers/processes.js';
import { startWebKit } from './drivers/webkit.js';
import { defineEmbedTests } from './embed.js';
import { definePlaygroundTests } from './playground.js';

const VIEWPORT = { width: 1400, height: 900 };

for (const [name, start] of Object.entries({ firefox: startFirefox, webkit: startWebKit })) {
  describe(name, () => {
    const processes = new Processes();
    const page = new Page(name);
    before(async () => page.attach(await start(processes, VIEWPORT)));
    after(() => processes.stop());
    definePlaygroundTests(page);
    defineEmbedTests(page);
  });
}

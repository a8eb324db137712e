// `renderFences` as a process, for a caller that cannot wait: JSON in, and JSON out.

import process from 'node:process';
import { json } from 'node:stream/consumers';
import { renderFences } from './fences.js';

const request = /** @type {Parameters<typeof renderFences>} */ (await json(process.stdin));
process.stdout.write(JSON.stringify(await renderFences(...request)));

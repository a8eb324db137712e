// Imported first, so that nothing else runs in a browser that is too old. boot.js says why.

import { getBrowserError } from '../../shared/browsers.js';

const reason = getBrowserError();
if (reason) throw new Error(reason);

import assert from 'node:assert/strict';
import { test } from 'node:test';
import stringWidth from 'string-width';
import { measureText } from '../../wasm/terminal/cells.js';
import { escapeUnsafe } from '../../wasm/terminal/style.js';

test("symbols that are measured without Unicode's tables have the width that those give", () => {
  for (let code = 0x20; code < 0x3000; code++) {
    const text = `a${String.fromCharCode(code)}`;
    if (escapeUnsafe(text) === text)
      assert.equal(measureText(text), stringWidth(text), code.toString(16));
  }
});

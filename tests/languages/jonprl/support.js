import assert from 'node:assert/strict';
import { createChecker } from '../../../wasm/node.js';

export const PATH = 'test.jonprl';
export const checker = await createChecker();

export function check(text, options) {
  checker.write(PATH, text);
  return checker.check(PATH, options);
}

/** The entries of a text that must be well-formed. */
export async function getSignature(text) {
  const { ok, diagnostics, signature } = await check(text);
  assert.ok(ok, `${diagnostics[0]?.message} in\n${text.slice(0, 2000)}`);
  return signature;
}

/** The elaborated term of a declaration, as an expression that can be unfolded. */
export const getTerm = async (name, options) =>
  (await checker.steps(PATH, name, options)).steps[0].result;

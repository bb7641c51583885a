// Content policies that keep the solver from starting, for the tests of every browser.

import { serveCourse } from "./course.mjs";
import { STRICT_POLICY } from "./harness.mjs";
import { SQUARE } from "./networks.mjs";

/** Each policy, and what its message must say. */
export const REFUSALS = [
  ["default-src 'self'", /^This page's content policy forbids WebAssembly.* add 'wasm-unsafe-eval' to script-src/],
  [
    `${STRICT_POLICY}; connect-src 'none'`,
    /^This page's content policy forbids .*hopnet\.wasm.* add 'self' to connect-src/,
  ],
  [`${STRICT_POLICY}; worker-src 'none'`, /^The solver could not start .* worker-src of the page's content policy/],
];

/** The error of a solve under a policy. `browser` has `goto` and `evaluate`. */
export async function refusalIn(t, browser, policy) {
  const files = { "api.js": { body: 'import * as hopnet from "./hopnet.js"; globalThis.hopnet = hopnet;' } };
  const headers = { "Content-Security-Policy": policy };
  await browser.goto((await serveCourse(t, '<script type="module" src="api.js"></script>', { files, headers })).page);
  return browser.evaluate((instance) => hopnet.solve(instance).catch((error) => error.message), SQUARE);
}

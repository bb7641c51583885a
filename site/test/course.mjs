// A lecturer's page, for the tests of embeds.

import { dist, STRICT_POLICY, serve } from "./harness.mjs";

/** Markup for a <hop-net> that holds an instance. */
export function embed(attributes, instance) {
  return `<hop-net ${attributes}><script type="application/json">${JSON.stringify(instance)}</script></hop-net>`;
}

/**
 * Serves `body` as course.html beside the built site, for the length of a test. `files` adds or overrides
 * files by name, as the server's `override` does.
 */
export async function serveCourse(
  t,
  body,
  { files = {}, headers = { "Content-Security-Policy": STRICT_POLICY } } = {},
) {
  files["course.html"] = {
    body: `<!doctype html><html lang="en"><meta charset="utf-8"><title>Course</title><link rel="icon" href="icon.svg">${body}`,
  };
  const server = await serve(dist, { headers, override: (name) => files[name] });
  t.after(server.close);
  return { ...server, page: `${server.url}course.html` };
}

/** Waits until an embed, a frame or a page shows this cost. */
export function showsCost(scope, cost) {
  return scope.locator('[data-figure="Cost"]', { hasText: new RegExp(`^${cost}$`) }).waitFor();
}

// What must work in every engine. The other tests use Chromium alone.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { embed, serveCourse } from "./course.mjs";
import { launchFirefox, noFirefox } from "./firefox.mjs";
import { dist, PATIENCE_MS, useSite } from "./harness.mjs";
import { SQUARE } from "./networks.mjs";
import { REFUSALS, refusalIn } from "./refusals.mjs";
import { launchWebKit, noWebKit } from "./webkit.mjs";

const site = useSite();

/** Runs in the page: waits for a match of each selector, in any shadow root, and returns their texts. */
async function textsOf([selectors, patience]) {
  const all = (root) => [...root.querySelectorAll("*")].flatMap((e) => [e, ...(e.shadowRoot ? all(e.shadowRoot) : [])]);
  const read = () =>
    selectors.map((selector) =>
      all(document)
        .find((e) => e.matches(selector))
        ?.textContent.trim(),
    );
  const deadline = Date.now() + patience;
  while (Date.now() < deadline && read().includes(undefined)) await new Promise((resolve) => setTimeout(resolve, 100));
  return read();
}

const SOLVED = ['[data-figure="Cost"]', '[role="status"] .good', ".edge.bought"];

for (const [name, launch, skip] of [
  ["Firefox", launchFirefox, noFirefox],
  ["WebKit", launchWebKit, noWebKit],
]) {
  test(`in ${name}`, { skip, timeout: 5 * PATIENCE_MS }, async (t) => {
    const browser = await launch();
    t.after(browser.close);
    const solves = async (address, cost, ...drawn) => {
      await browser.goto(address);
      const texts = await browser.evaluate(textsOf, [[...SOLVED, ...drawn], PATIENCE_MS]);
      assert.deepEqual(texts, [cost, "Optimal", "", ...drawn.map(() => "")]);
    };

    await t.test("the studio solves on its map", async () => solves(await site.url(), "431", ".sea"));
    await t.test("the single file does too", () =>
      solves(pathToFileURL(join(dist, "hopnet-offline.html")).href, "431", ".sea"),
    );
    await t.test("an embed solves", async (t) => {
      const body = `<script type="module" src="hopnet-embed.js"></script>${embed('hops="2" autosolve', SQUARE)}`;
      await solves((await serveCourse(t, body)).page, "5");
    });
    await t.test("a refusal by the content policy is named", async (t) => {
      for (const [policy, message] of REFUSALS) assert.match(await refusalIn(t, browser, policy), message);
    });
  });
}

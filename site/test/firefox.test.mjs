import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { firefoxPath, launchFirefox } from "./firefox.mjs";
import { dist, importSource, PATIENCE_MS, useSite } from "./harness.mjs";
import { SQUARE } from "./networks.mjs";

const site = useSite();
const skip = !firefoxPath && "Firefox is not installed; set HOPNET_FIREFOX to its path";

/** Runs in the page: waits for a proof, and returns the cost shown and whether a design is drawn. */
async function outcome(patience) {
  const all = (root) => [...root.querySelectorAll("*")].flatMap((e) => [e, ...(e.shadowRoot ? all(e.shadowRoot) : [])]);
  const find = (selector) => all(document).find((element) => element.matches(selector));
  document.querySelector("hop-net")?.scrollIntoView();
  const deadline = Date.now() + patience;
  while (Date.now() < deadline && !(find('[role="status"] .good') && find(".edge.bought"))) {
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  return [find('[data-figure="Cost"]')?.textContent, Boolean(find(".edge.bought"))];
}

test("in Firefox, the studio, the single file and a lesson solve", { skip, timeout: 5 * PATIENCE_MS }, async (t) => {
  const { encodeShare } = await importSource("site/components/share.ts");
  const firefox = await launchFirefox();
  t.after(firefox.close);
  const fragment = `#${await encodeShare({ ...SQUARE, hops: 2 })}`;
  for (const [address, cost] of [
    [await site.url(fragment), "5"],
    [pathToFileURL(join(dist, "hopnet-offline.html")) + fragment, "5"],
    [await site.url("lessons/buy-at-bulk.html"), "196"],
  ]) {
    await firefox.goto(address);
    assert.deepEqual(await firefox.evaluate(outcome, PATIENCE_MS), [cost, true], address);
  }
});

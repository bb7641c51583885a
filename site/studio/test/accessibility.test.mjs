import assert from "node:assert/strict";
import { test } from "node:test";
import { axeFindings, useSite } from "../../test/harness.mjs";
import { DESKTOP, openStudio, PHONE } from "./driver.mjs";

const site = useSite();

for (const [name, options] of Object.entries({
  "1440 px, light": { ...DESKTOP, colorScheme: "light" },
  "390 px, dark": { ...PHONE, colorScheme: "dark" },
})) {
  test(`at ${name}, axe finds nothing serious and nothing overflows, in any view or dialog`, async (t) => {
    const s = await openStudio(site, t, "trees", options);
    const check = async (where) => {
      assert.deepEqual(await axeFindings(s.page), [], where);
      assert.equal(await s.page.evaluate(() => document.documentElement.scrollWidth), options.viewport.width, where);
    };
    await s.shows("Cost", 197);
    await s.field("Network name").fill("Saved, and so listed under Open");
    await s.page.getByRole("button", { name: "A → D" }).click();
    await s.button("6 demands").click();
    await check("design");
    await s.view("Failures");
    await s.button("Worst failure").click();
    await s.sees("is down");
    await check("failures");
    await s.view("Hop sweep");
    await s.button("Sweep again").waitFor();
    await check("sweep");
    await s.view("Compare");
    await s.shows("auto", 197);
    await check("compare");
    await s.view("Replay");
    await s.button("Next tree").click();
    await check("replay");
    for (const dialog of ["Examples", "New", "Open", "Export", "Embed", "Help"]) {
      await s.button(dialog).click();
      await check(dialog);
      await s.page.keyboard.press("Escape");
    }
  });
}

test("the choice of light or dark is kept", async (t) => {
  const s = await openStudio(site, t, undefined, { ...DESKTOP, colorScheme: "light" });
  const background = () => s.page.locator("hop-graph").evaluate((graph) => getComputedStyle(graph).backgroundColor);
  assert.equal(await background(), "rgb(255, 255, 255)");
  await s.button("Switch between light and dark").click();
  await s.page.reload();
  assert.equal(await background(), "rgb(26, 32, 40)");
});

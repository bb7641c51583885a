// The lessons as a student meets them.

import assert from "node:assert/strict";
import { test } from "node:test";
import { axeFindings, useSite } from "../test/harness.mjs";

const site = useSite();

/** What each lesson's embeds show once they have solved. */
const LESSONS = {
  "The price of a hop limit": ["Optimal", "With at most 3 hops"],
  "The LP and column generation": ["A lower bound, not a design", "Step 1 of"],
  "Rounding through trees": ["Step 1 of", "Optimal"],
  "Buy-at-bulk": ["Optimal"],
  "Surviving failures": ["Every edge is up"],
};

for (const [index, [title, signs]] of Object.entries(LESSONS).entries()) {
  test(`"${title}" solves, fits a phone and is accessible`, async (t) => {
    const colorScheme = index % 2 ? "dark" : "light";
    const page = await site.open(t, "lessons/", { viewport: { width: 390, height: 800 }, colorScheme });
    await page.getByRole("link", { name: title }).click();
    await page.getByRole("heading", { name: "Try it" }).first().waitFor();
    const embeds = page.locator("hop-net");
    assert.equal(await embeds.count(), signs.length);
    for (const [i, sign] of signs.entries()) {
      await embeds.nth(i).evaluate((element) => element.scrollIntoView());
      await embeds.nth(i).getByText(sign).first().waitFor();
    }
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
    assert.deepEqual(await axeFindings(page), []);
  });
}

test("the buy-at-bulk exercise can be done as written", async (t) => {
  const page = await site.open(t, "lessons/buy-at-bulk.html");
  await page.locator("hop-net").evaluate((element) => element.scrollIntoView());
  await page.getByRole("button", { name: "Port → North" }).click();
  await page.getByLabel("Amount").fill("4");
  await page.keyboard.press("Enter");
  await page.locator('[data-figure="Cost"]', { hasText: "315" }).waitFor();
  await page.getByRole("button", { name: "Reset" }).click();
  await page.locator('[data-figure="Cost"]', { hasText: "196" }).waitFor();
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite } from "../../test/harness.mjs";
import { openStudio, PHONE, triangle } from "./driver.mjs";

const site = useSite();

test("Try it yourself hides the solver's answer, and keeps the picks until the edges change", async (t) => {
  const s = await openStudio(site, t, triangle, PHONE);
  const { page } = s;
  await s.shows("Cost", 4);
  await s.view("Try it yourself");
  await s.button("Hint").waitFor();
  assert.doesNotMatch(await page.getByRole("region", { name: "Solver" }).textContent(), /4|Optimal/);
  assert.equal(await page.locator("hop-outcome, hop-progress").count(), 0);
  const tops = await page.getByRole("tab").evaluateAll((tabs) => tabs.map((tab) => tab.offsetTop));
  assert.equal(new Set(tops).size, 1, "the tabs fit in one row");

  await page.touchscreen.tap(...(await s.edge(2)));
  await s.counts("hop-exercise hop-graph .edge.bought", 1);
  await s.view("Design");
  await s.shows("Cost", 4);
  assert.equal(await page.locator("hop-inspector").count(), 0);
  await s.view("Try it yourself");
  await s.figure("Cost").getByText("5").waitFor();

  await s.view("Design");
  await s.button("3 edges").click();
  await s.button("Add edge").click();
  await s.view("Try it yourself");
  await s.figure("Cost").getByText("0").waitFor();
  assert.deepEqual(await page.locator("hop-exercise").evaluate(({ picked }) => picked), []);
});

// The examples of method `paper` in the studio and in embeds, and its progress.

import assert from "node:assert/strict";
import { test } from "node:test";
import { serveCourse } from "../../test/course.mjs";
import { importSource, useSite } from "../../test/harness.mjs";
import { endless } from "../../test/networks.mjs";
import { openStudio } from "./driver.mjs";

const site = useSite();
const { readSettings } = await importSource("site/components/model/stored.ts");

test("an example brings its constants and seed, and the next one takes them away", async (t) => {
  const s = await openStudio(site, t, "paper-bulk-sets");
  await s.button("Replay the algorithm").click();
  await s.sees("Step 1 of");
  await s.page.getByRole("slider").press("End");
  await s.sees("It bought 14 of the 22 edges in the LPs that it rounded.");
  await s.sees("The paper's constants (5 changed)");

  await s.button("Examples").click();
  await s.page.getByRole("button", { name: /Sensors around a hub/ }).click();
  await s.sees("Spokes are dear");
  await s.view("Replay");
  await s.sees("Step 1 of");
  await s.page.getByRole("slider").press("End");
  await s.sees("The hop budget H limits no path in the one router");
});

test("stored settings keep the new constants", () => {
  const settings = { method: "paper", timeLimit: 10, seed: 4, paper: { large: 0.4, unitDemands: true } };
  assert.deepEqual(readSettings(settings), settings);
  assert.equal(readSettings({ ...settings, paper: { unitDemands: "yes" } }).paper, undefined);
});

test("an embedded example brings its settings, and attributes override them", async (t) => {
  const server = await serveCourse(
    t,
    '<script type="module" src="hopnet-embed.js"></script><hop-net example="paper-forest"></hop-net>',
  );
  const net = (await site.open(t, server.page)).locator("hop-net");
  const solved = (attributes) =>
    net.evaluate(async (element, attributes) => {
      await customElements.whenDefined("hop-net");
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      const { method, paper } = await element.solve();
      return [method, paper?.routers[0].hopBudget];
    }, attributes);
  assert.deepEqual(await solved({}), ["paper", 14]);
  assert.deepEqual(await solved({ example: "paper-sets" }), ["paper", 12]);
  assert.deepEqual(await solved({ example: "wheel" }), ["auto", undefined]);
  assert.deepEqual(await solved({ example: "paper-forest", method: "lp" }), ["lp", undefined]);
});

test("a long run names its phase", async (t) => {
  const s = await openStudio(site, t, endless());
  await s.choose("Method", "paper");
  await s.sees("Solving an LP.");
});

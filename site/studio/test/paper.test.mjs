// The examples of method `paper` in the studio and in embeds, and its progress.

import assert from "node:assert/strict";
import { test } from "node:test";
import { serveCourse } from "../../test/course.mjs";
import { importSource, useSite } from "../../test/harness.mjs";
import { endless } from "../../test/networks.mjs";
import { openStudio } from "./driver.mjs";

const site = useSite();
const { readSettings } = await importSource("site/components/model/stored.ts");
const { findExample } = await importSource("site/examples/index.ts");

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

test("a replay goes to a named step, keeps its keys, takes the pointer under a scale, and can be bare", async (t) => {
  const s = await openStudio(site, t, { ...findExample("trees").instance, k: 2, hops: 5 });
  await s.view("Replay");
  const replay = s.page.locator("hop-replay");
  const set = (properties) => replay.evaluate((element, given) => void Object.assign(element, given), properties);
  // A step that is given before its run has ended waits for it.
  await set({ step: { to: "done" }, settings: { method: "paper", timeLimit: 60, seed: 1 } });
  await s.sees(/The design breaks the hop limit\. If \w – \w fails, \w → \w needs \d hops, and its limit is 5/);
  await s.counts("hop-graph .edge.failed", 1);

  await replay.evaluate((element) => {
    window.leaked = [];
    element.addEventListener("keydown", (event) => event.defaultPrevented || window.leaked.push(event.key));
  });
  await s.button("Previous step").focus();
  // Home disables the button, and the slider takes over.
  for (const key of ["Home", "ArrowRight", "ArrowUp", "ArrowLeft"]) await s.page.keyboard.press(key);
  await s.sees("Step 2 of");
  await s.button("Next step").press("Space");
  await s.sees("Step 3 of");
  await set({ step: { to: "done" } });
  await s.sees("The design breaks the hop limit.");
  await set({ step: { to: "lp-round:3" } });
  await s.button("Fold the LP's rounds").waitFor();
  await set({ step: { to: "tree" } });
  await s.page.locator("hop-tree svg").press("End");
  await s.sees("stands for a path of");
  assert.deepEqual(await s.page.evaluate(() => window.leaked), []);

  await set({ bare: true });
  await s.counts("hop-replay .bar", 0);
  await replay.evaluate((element) => Object.assign(element.style, { height: "300px", scale: "0.7" }));
  await s.page.locator('hop-tree svg[height="300"]').waitFor();
  const middle = await s.page.locator('[data-tree-edge="1"]').evaluate((path) => {
    const { x, y } = path.getPointAtLength(path.getTotalLength() * 0.8).matrixTransform(path.getScreenCTM());
    return { x, y, d: path.getAttribute("d") };
  });
  await s.page.mouse.move(middle.x, middle.y);
  await s.page.locator(`hop-tree .lit[d="${middle.d}"]`).waitFor({ state: "attached" });
  await set({ step: { to: "threshold" } });
  await s.sees("This run has no step “threshold”, so this is its last step.");
  assert.equal(await replay.evaluate((element) => element.offsetHeight), 300);
});

// Exercises, as a student does them and as a course page hears them.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { embed, serveCourse, showsCost } from "../test/course.mjs";
import { listen, middleOf } from "../test/drawing.mjs";
import { axeFindings, dist, useSite } from "../test/harness.mjs";
import { DIAMOND, SQUARE } from "../test/networks.mjs";

const site = useSite();
const SCRIPT = '<script type="module" src="hopnet-embed.js"></script>';

async function open(t, body, options) {
  const page = await site.open(t, (await serveCourse(t, body)).page, options);
  return { page, net: page.locator("hop-net"), attempts: await listen(page, "attempt") };
}

test("by mouse: the failure that breaks it, the distance from the best, a hint, the answer and the file", async (t) => {
  const { page, net, attempts } = await open(t, SCRIPT + embed('views="exercise" k="2"', DIAMOND));
  const click = async (edge) => page.mouse.click(...(await middleOf(net, "edge", edge)));
  const button = (name) => net.getByRole("button", { name });
  await net.getByText("a → d has no route.").waitFor();

  await click(4);
  await net.getByText("a → d has no route if a – d fails.").waitFor();
  await net.locator('.failed[data-edge="4"]').waitFor({ state: "attached" });
  await click(0);
  await click(1);
  await net.getByText("Valid, but 5 above the best").waitFor();
  await showsCost(net, 11);
  const [first, , third] = await attempts(3);
  assert.deepEqual(first, {
    ...{ edges: [4], valid: false, objective: 9, best: 6 },
    problems: ["demand 0 (a to d) has no path when edge 4 fails"],
  });
  assert.deepEqual(third, { edges: [0, 1, 4], valid: true, objective: 11, problems: [], best: 6 });

  await button("Hint").click();
  await net.getByText(/^One best design (has a – c|does without a – d)\.$/).waitFor();
  assert.deepEqual(await axeFindings(page), []);
  await button("Show answer").click();
  await showsCost(net, 6);
  assert.deepEqual(await net.evaluate((element) => element.picked), [0, 1, 4]);
  await button("Show answer").click();
  await showsCost(net, 11);

  await net.getByText("Hand it in").click();
  const saved = [];
  for (const name of ["Save network", "Save attempt"]) {
    const [file] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
    saved.push(JSON.parse(readFileSync(await file.path(), "utf8")));
  }
  const { verify } = await import(pathToFileURL(join(dist, "hopnet.js")));
  const { valid, objective } = await verify(...saved);
  assert.deepEqual([saved[0].k, valid, objective], [2, true, 11]);
});

test("by keyboard, and by touch on a phone", async (t) => {
  const phone = { viewport: { width: 390, height: 800 }, hasTouch: true };
  const { page, net, attempts } = await open(t, SCRIPT + embed('views="exercise" hops="2"', SQUARE), phone);
  await net.getByText("1 of 1 demand unserved").waitFor();
  for (const key of ["Tab", ".", "Enter", ".", "Space", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await net.getByText("a → d needs 3 hops, and may take 2.").waitFor();
  for (const edge of [0, 1, 3]) await page.touchscreen.tap(...(await middleOf(net, "edge", edge)));
  await net.getByText("Valid, but 1 above the best").waitFor();
  await net.getByText("Pick from a list").press("Enter");
  await net.getByLabel("c – d").press("Space");
  await net.getByRole("heading", { name: "Optimal" }).waitFor();
  assert.deepEqual(
    (await attempts(7)).map(({ edges }) => edges.join("")),
    ["0", "01", "012", "12", "2", "23", "3"],
  );
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
});

test("by script: before the element is defined, out of sight, and behind another view", async (t) => {
  const { page, net, attempts } = await open(t, "<br>".repeat(200) + embed('views="design exercise"', SQUARE));
  await net.evaluate(async (element) => {
    element.picked = [3];
    await import(new URL("hopnet-embed.js", document.baseURI).href);
  });
  assert.deepEqual(await attempts(1), [{ edges: [3], valid: true, objective: 5, problems: [], best: 3 }]);
  await net.evaluate((element) => element.setAttribute("hops", "1"));
  assert.equal((await attempts(2))[1].best, 5);
  await net.evaluate((element) => Object.assign(element, { picked: [3, 9, 3] }).picked);
  assert.match((await attempts(3))[2].problems[0], /there is no edge 9/);
  await assert.rejects(
    net.evaluate((element) => Object.assign(element, { picked: "1 2" }).picked),
    /picked must be an array of edge indices/,
  );
  assert.deepEqual(await net.evaluate((element, instance) => Object.assign(element, { instance }).picked, DIAMOND), []);
  await page.getByRole("button", { name: "Try it yourself" }).click();
  await showsCost(net, 0);
});

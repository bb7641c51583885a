// Figures, and what a page can tell an embed and hear from it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { embed, serveCourse } from "../test/course.mjs";
import { listen, middleOf } from "../test/drawing.mjs";
import { axeFindings, useSite } from "../test/harness.mjs";
import { SQUARE } from "../test/networks.mjs";

const site = useSite();
const SCRIPT = '<script type="module" src="hopnet-embed.js"></script>';
const open = async (t, body, options, served) => site.open(t, (await serveCourse(t, body, served)).page, options);
const set = (net, name, value) => net.evaluate((element, pair) => element.setAttribute(...pair), [name, value]);
const heights = (page) => page.locator("hop-net").evaluateAll((all) => all.map((net) => net.offsetHeight));

test("a figure of any view is only its drawing, and keeps its height", async (t) => {
  const views = ["design", "failures", "replay", "sweep", "compare", "exercise"];
  const figures = views.map((view) => embed(`figure autosolve views="${view}"`, SQUARE)).join("");
  const page = await open(t, SCRIPT + figures, { viewport: { width: 700, height: 2000 } });
  for (const net of await page.locator("hop-net").all()) await middleOf(net, "node", 0);
  for (const width of [700, 360]) {
    await page.setViewportSize({ width, height: 2000 });
    assert.deepEqual(await heights(page), Array(views.length).fill(300));
    assert.equal(await page.locator(":is(button, select, input, summary, h2, hop-legend):visible").count(), 0);
  }
  assert.deepEqual(await axeFindings(page), []);
});

test("a page highlights, and hears what the reader selects", async (t) => {
  const spaced = JSON.parse(JSON.stringify(SQUARE).replaceAll('"b"', '"New York, NY"'));
  const page = await open(t, SCRIPT + embed('figure autosolve highlight="node:New York, NY, edge:3"', spaced));
  const [net, selections] = [page.locator("hop-net"), await listen(page, "selection")];
  const centre = async (selector) => {
    await net.locator(selector).first().waitFor({ state: "attached" });
    const { x, y, width, height } = await net.locator(selector).first().boundingBox();
    return [x + width / 2, y + height / 2].map(Math.round);
  };
  await net.locator(".scene .bought").first().waitFor({ state: "attached" });
  assert.deepEqual(await centre(".scene .ring"), await centre('[data-node="1"]'));
  assert.deepEqual(await centre(".scene .lit"), await centre('[data-edge="3"]'));
  await set(net, "highlight", "demand:0");
  await net.locator(".scene .hop").nth(2).waitFor({ state: "attached" });
  assert.equal(await net.locator(".scene .ring").count(), 0);

  await page.mouse.click(...(await middleOf(net, "node", 1)));
  await page.mouse.click(...(await middleOf(net, "edge", 3)));
  await page.keyboard.press("Escape");
  assert.deepEqual(await selections(3), [
    { kind: "node", index: 1, id: "New York, NY" },
    { kind: "edge", index: 3 },
    null,
  ]);

  for (const [value, message] of [
    ["node:z", "No node has that id"],
    ["edge:4", "Its 4 edges are numbered from 0"],
    ["a", "Write a list such as"],
  ]) {
    await set(net, "highlight", value);
    await net.getByRole("alert").getByText(message).waitFor();
  }
});

test("a page goes to a step of the replay, also to one that the reader has left", async (t) => {
  const page = await open(t, `${SCRIPT}<hop-net example="paper-forest" views="replay" step="tree:2"></hop-net>`);
  const net = page.locator("hop-net");
  const at = (name) => net.getByRole("heading", { name }).waitFor();
  await at(/^Tree 2 of/);
  await net.getByRole("button", { name: "Previous step" }).click();
  await at(/^Tree 1 of/);
  await set(net, "step", "tree:2");
  await at(/^Tree 2 of/);
  await set(net, "step", "trees");
  await net.getByRole("alert").getByText("trees").waitFor();
});

test("with no doctype, an embed has its usual height or the one that it is given", async (t) => {
  const body = ["", "display:block", "height:420px", "display:block;height:420px"]
    .map((style) => embed(`style="${style}"`, SQUARE))
    .join("");
  const measured = [];
  for (const start of ["", "<!doctype html>"]) {
    const { url } = await serveCourse(t, "", { files: { "old.html": { body: start + SCRIPT + body } }, headers: {} });
    const page = await site.open(t, `${url}old.html`, { viewport: { width: 900, height: 2600 } });
    for (const net of await page.locator("hop-net").all()) await middleOf(net, "node", 0);
    measured.push([
      await heights(page),
      await page.locator(".frame").evaluateAll((all) => all.map((e) => e.offsetHeight)),
    ]);
  }
  assert.deepEqual(measured[0], measured[1]);
  assert.deepEqual(measured[0][1].slice(2), [420, 420]);
});

test("an embed with no controls gives no advice to press them", async (t) => {
  const nets = ["", 'views="failures"'].map((more) => embed(`controls="none" ${more}`, SQUARE)).join("");
  const page = await open(t, SCRIPT + nets, { viewport: { width: 900, height: 1600 } });
  for (const net of await page.locator("hop-net").all()) await middleOf(net, "node", 0);
  assert.equal(
    await page
      .getByText(/Solve|Stop/)
      .filter({ visible: true })
      .count(),
    0,
  );
});

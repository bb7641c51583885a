// The lecturers' recipes, copied from their page and used as it says.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { serveCourse, showsCost } from "../test/course.mjs";
import { listen, middleOf } from "../test/drawing.mjs";
import { axeFindings, dist, root, serve, useSite } from "../test/harness.mjs";

const site = useSite();

/** Opens a recipe on a host of its own. `headers` are those of Hopnet's host. */
async function follow(t, id, { headers, options, files = {}, change = (code) => code }) {
  const host = await serve(dist, { base: "/hopnet/", headers });
  t.after(host.close);
  const page = await site.open(t, `${host.url}lessons/lecturers.html`, {
    ...options,
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await page.locator(`#${id}`).getByRole("button", { name: "Copy" }).click();
  await page.getByRole("button", { name: "Copied" }).waitFor();
  const code = await page.evaluate(() => navigator.clipboard.readText());
  files["recipe.html"] = { body: change(code) };
  await page.goto(`${(await serveCourse(t, "", { files, headers: {} })).url}recipe.html`);
  return page;
}

const CORS = { "Access-Control-Allow-Origin": "*" };

test("the page fits a phone and is accessible", async (t) => {
  const page = await site.open(t, "lessons/lecturers.html", { viewport: { width: 390, height: 800 } });
  await page.locator("hop-net").scrollIntoViewIfNeeded();
  await showsCost(page, 0);
  assert.equal(await page.getByRole("button", { name: /Hint|Show answer/ }).count(), 0);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  assert.deepEqual(await axeFindings(page), []);
});

test("a web page", async (t) => {
  const page = await follow(t, "plain", { headers: CORS, options: { viewport: { width: 900, height: 1000 } } });
  await page.getByRole("button", { name: "Show one route" }).click();
  await page.locator("#wheel .scene .hop").first().waitFor({ state: "attached" });
  await page.mouse.click(...(await middleOf(page.locator("hop-net").last(), "edge", 0)));
  await page.getByText("Not yet.").waitFor();
});

test("an iframe in a sandbox, where the attempt is copied", async (t) => {
  const change = (code) => code.replace("<iframe", '<iframe sandbox="allow-scripts allow-same-origin"');
  const page = await follow(t, "frame", { change });
  const frame = page.frameLocator("iframe");
  await page.mouse.click(...(await middleOf(frame, "edge", 2)));
  await frame.locator('[data-figure="Cost"]', { hasText: /^[1-9]/ }).waitFor();
  await frame.getByText("Hand it in").click();
  assert.deepEqual(JSON.parse(await frame.getByLabel("copy the attempt").inputValue()).edges, [2]);
});

test("a reveal.js deck: clicks and drags land at any scale, and keys go where they are used", async (t) => {
  const types = { js: "text/javascript", css: "text/css" };
  const files = Object.fromEntries(
    ["reveal.js", "reveal.css", "theme/white.css"].map((name) => [
      `dist/${name}`,
      { body: readFileSync(join(root, "node_modules/reveal.js/dist", name)), type: types[name.split(".").pop()] },
    ]),
  );
  const page = await follow(t, "reveal", { headers: CORS, files });
  const [net, selections] = [page.locator("hop-net").first(), await listen(page, "selection")];
  const near = (a, b, what) => assert.ok(Math.hypot(a[0] - b[0], a[1] - b[1]) < 3, `${what}: ${a} and ${b}`);
  const drag = async (from, [dx, dy]) => {
    await page.mouse.move(...from);
    await page.mouse.down();
    await page.mouse.move(from[0] + dx, from[1] + dy, { steps: 3 });
    await page.mouse.up();
  };
  const settled = () =>
    page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  await net.locator('[data-figure="Cost"]').waitFor();

  for (const [width, height, scaled] of [
    [1600, 900, (scale) => scale > 1.2],
    [800, 520, (scale) => scale < 0.8],
  ]) {
    await page.setViewportSize({ width, height });
    await page.waitForFunction(`(${scaled})(Reveal.getScale())`);
    await settled();
    const before = (await selections(0)).length;
    for (const node of [1, 3, 5]) await page.mouse.click(...(await middleOf(net, "node", node)));
    assert.deepEqual(
      (await selections(before + 3)).slice(before).map((item) => item?.index),
      [1, 3, 5],
    );

    const start = await middleOf(net, "node", 3);
    await drag(start, [30, -20]);
    await settled();
    const moved = await middleOf(net, "node", 3);
    near(moved, [start[0] + 30, start[1] - 20], "a dragged node");
    const { x, y } = await net.locator(".surface").boundingBox();
    await drag([x + 8, y + 8], [40, 10]);
    await settled();
    const panned = await middleOf(net, "node", 3);
    near(panned, [moved[0] + 40, moved[1] + 10], "a panned drawing");
    await page.mouse.move(...panned);
    await page.keyboard.down("Control");
    await page.mouse.wheel(0, 20);
    await page.keyboard.up("Control");
    await settled();
    near(await middleOf(net, "node", 3), panned, "the point zoomed on");
  }

  const place = () => page.evaluate(() => [Reveal.getIndices().h, Reveal.isPaused(), Reveal.isOverview()]);
  await page.mouse.click(...(await middleOf(net, "node", 0)));
  for (const key of ["ArrowRight", ".", "Space", "n", "v", "Escape"]) await page.keyboard.press(key);
  await net.getByLabel("Hop limit").first().focus();
  for (const key of ["End", "ArrowRight", "ArrowDown"]) await page.keyboard.press(key);
  assert.deepEqual(await place(), [0, false, false]);

  for (const key of ["PageDown", "PageDown"]) await page.keyboard.press(key);
  await page.locator('#run[step="tree:1"] hop-tree').waitFor();
});

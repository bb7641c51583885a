// What a newcomer sees first.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { serveCourse } from "../../test/course.mjs";
import { dist, useSite } from "../../test/harness.mjs";
import { DESKTOP, drive, openStudio } from "./driver.mjs";

const site = useSite();

test("the default example shows its source, puts the answer first, and tells hops from costs", async (t) => {
  const s = await openStudio(site, t);
  const { page } = s;
  const texts = (selector) => page.locator(selector).allTextContents();
  await s.shows("Cost", 431);
  await s.counts("hop-graph .node.end", 1);
  assert.ok((await texts("hop-legend li")).includes("Source"));
  const image = String((await s.download("SVG")).bytes);
  assert.equal(image.match(/fill="rgb\(132, 64, 196\)"/g).length, 2, "the source and its key");
  assert.match(image, />Source</);

  assert.deepEqual(await Promise.all(["Seed", "Seconds"].map((name) => s.field(name).count())), [0, 0]);
  const top = async (locator) => (await locator.boundingBox()).y;
  assert.ok((await top(s.figure("Cost"))) < (await top(page.getByText("Time limit and seed"))));
  await page.getByText("Delay and protection").click();
  assert.deepEqual(await s.clippedMenus(), []);

  const costs = (await texts("hop-graph .number")).sort();
  await page.getByRole("button", { name: "Paris → Rome" }).click();
  await s.counts("hop-graph .hop", 3);
  assert.equal((await texts("hop-graph :is(.hop, .ordinal)")).join(""), "1st2nd3rd");
  assert.deepEqual((await texts("hop-graph .number")).sort(), costs);

  // Here only edges are planned to fail, and several of them meet at Frankfurt.
  const frankfurt = (await s.instance()).nodes.findIndex(({ id }) => id === "Frankfurt");
  await s.view("Failures");
  await page.mouse.click(...(await s.node(frankfurt)));
  await s.sees("Frankfurt is down");

  await page.setViewportSize({ width: 830, height: 900 });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 830);
  await page.getByRole("banner").getByRole("link", { name: "Lessons" }).click();
  await page.waitForURL("**/lessons/index.html");
});

test("an embed that asks for the seed and the time shows them, beside a whole method", async (t) => {
  const body =
    '<script type="module" src="hopnet-embed.js"></script><hop-net example="wheel" controls="method seed time">';
  const s = drive(await site.open(t, (await serveCourse(t, body)).page, { viewport: { width: 340, height: 800 } }));
  for (const name of ["Seed", "Seconds"]) await s.field(name).waitFor();
  assert.deepEqual(await s.clippedMenus(), []);
});

test("a card, a report and a comparison give a distance from optimal in one measure", async (t) => {
  const s = await openStudio(site, t, "halves");
  await s.choose("Method", "paper");
  await s.sees("above optimal");
  await s.settled();
  const { objective, lowerBound } = JSON.parse((await s.download("Result JSON")).bytes);
  const measure = `${Math.round(100 * (objective / lowerBound - 1))}%`;
  const shares = (text) => text.match(/[\d.]+[%×]/g);
  assert.deepEqual(shares(await s.page.locator("hop-outcome .stack").innerText()), [measure]);
  const report = String((await s.download("Report")).bytes);
  assert.deepEqual(shares(report.slice(report.indexOf("<h1>"), report.indexOf("<figure>"))), [measure]);
  await s.view("Compare");
  await s.shows("auto", 40);
  assert.deepEqual(shares(await s.page.getByRole("region", { name: /paper/ }).innerText()), [measure, measure]);
});

test("opened from disk, index.html points to the single file, which offers no lessons", async (t) => {
  const s = drive(await site.open(t, pathToFileURL(join(dist, "index.html")).href, DESKTOP));
  await s.page.getByRole("link", { name: "hopnet-offline.html" }).click();
  await s.button("Help").click();
  await s.sees("How Hopnet works");
  assert.equal(await s.page.locator("a").count(), 0);
});

// Work kept by release 0.1.0. The files in release/ were written by its studio in Chromium, from edited examples,
// and must never be regenerated.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import { showsCost } from "../../test/course.mjs";
import { useSite } from "../../test/harness.mjs";
import { DESKTOP, drive } from "./driver.mjs";

const site = useSite();
const fixture = (name) => readFileSync(new URL(`release/${name}`, import.meta.url), "utf8").trim();
const unpack = (link) => JSON.parse(inflateSync(Buffer.from(link.split("#v1=")[1], "base64url")));

/** The costs that the release showed. */
const costs = { "Wind farm, draft 2": 456.4, "Data centres": 344, "Iberia, with Málaga": 340 };

async function openStorage(t) {
  const stored = JSON.parse(fixture("storage.json"));
  const page = await site.open(t, "icon.svg", DESKTOP);
  await page.evaluate(({ local, session }) => {
    Object.assign(localStorage, local);
    Object.assign(sessionStorage, session);
  }, stored);
  await page.goto(await site.url("index.html"));
  return { s: drive(page), written: networksIn(stored.local) };
}

/** The instances in a copy of localStorage, by key. */
function networksIn(storage) {
  const entries = Object.entries(storage).filter(([key]) => key.includes(".network."));
  return Object.fromEntries(entries.map(([key, text]) => [key, JSON.parse(text).instance]));
}

async function networksSaved({ page }) {
  await page.locator("hop-studio").evaluate((studio) => studio.workspace.save());
  return networksIn(await page.evaluate(() => ({ ...localStorage })));
}

test("the release's link opens whole, in the studio and in a frame, and is shared again as it was", async (t) => {
  const link = fixture("link.txt");
  const s = drive(await site.open(t, `index.html${link}`, DESKTOP));
  await s.shows("Cost", 340);
  assert.deepEqual(await s.instance(), { version: 1, ...unpack(link).instance });
  await s.button("Share").click();
  assert.deepEqual(unpack(await s.field("Link").inputValue()), unpack(link));
  await s.page.goto(await site.url(`embed.html?autosolve${link}`));
  await showsCost(s.page, 340);
});

test("the release's storage opens whole, and stays as it is", async (t) => {
  const { s, written } = await openStorage(t);
  await s.shows("Cost", 340);
  await s.page.getByText("Time limit and seed").click();
  assert.deepEqual([await s.field("Seed").inputValue(), await s.field("Seconds").inputValue()], ["7", "30"]);
  assert.equal(await s.page.evaluate(() => document.documentElement.style.colorScheme), "dark");
  assert.equal(Object.keys(written).length, 3);
  for (const instance of Object.values(written)) {
    await s.button("Open").click();
    await s.page.getByRole("list", { name: "Your networks" }).getByText(instance.name).click();
    await s.shows("Cost", costs[instance.name]);
    assert.deepEqual(await s.instance(), { version: 1, ...instance });
  }
  assert.deepEqual(await networksSaved(s), written);
});

test("a network moves out of the release's sight while it uses a planning key, and then back", async (t) => {
  const { s, written } = await openStorage(t);
  const kinds = async () =>
    Object.entries(await networksSaved(s))
      .map(([key, { name, version = 1 }]) => `${key.split(".")[1]} ${version} ${name}`)
      .sort();
  const before = await kinds();
  await s.page.getByText("Delay and protection").click();
  await s.type("Delay limit", 8);
  assert.deepEqual(await kinds(), ["v1 1 Data centres", "v1 1 Wind farm, draft 2", "v2 2 Iberia, with Málaga"]);
  await s.page.reload();
  assert.equal(await s.field("Delay limit").inputValue(), "8");
  await s.type("Delay limit", "");
  assert.deepEqual(await kinds(), before);

  // What a tab of the release saves meanwhile, under the key that it knows, is one more network.
  await s.type("Delay limit", 9);
  await kinds();
  const [key, instance] = Object.entries(written).find(([, { name }]) => name.startsWith("Iberia"));
  await s.page.evaluate(
    ([key, text]) => localStorage.setItem(key, text),
    [key, JSON.stringify({ instance, edited: true })],
  );
  await s.type("Delay limit", 10);
  assert.deepEqual(await kinds(), [...before, "v2 2 Iberia, with Málaga"]);
});

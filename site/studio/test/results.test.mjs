// The result that is saved with a network.

import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite } from "../../test/harness.mjs";
import { endless } from "../../test/networks.mjs";
import { DESKTOP, drive, openStudio, triangle } from "./driver.mjs";

const site = useSite();
const RESTORED = "Saved from an earlier solve";

/** Saves, and returns the saved results. With `changes`, it first merges those into each entry and its result. */
function stored({ page }, changes) {
  return page.locator("hop-studio").evaluate(async (studio, changes) => {
    studio.workspace.save();
    const answer = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const store = (await answer(indexedDB.open("hopnet.v1.results")))
      .transaction("results", "readwrite")
      .objectStore("results");
    const [keys, entries] = await Promise.all([store.getAllKeys(), store.getAll()].map(answer));
    for (const [i, entry] of changes ? entries.entries() : []) {
      await answer(store.put({ ...entry, ...changes, result: { ...entry.result, ...changes.result } }, keys[i]));
    }
    return entries;
  }, changes);
}

test("an unproven result comes back at once, is called verified only once it is, and goes with its network", async (t) => {
  const s = await openStudio(site, t, triangle);
  const { page } = s;
  await s.configure("Seconds", 600);
  await s.configure("Seed", 5);
  await s.paste(JSON.stringify(endless()));
  await s.button("60 demands").waitFor();
  await s.sees("Stop keeps the best");
  await s.field("Network name").fill("Mine");
  await s.button("Stop").click();
  await s.sees("Stopped after");
  const result = JSON.parse((await s.download("Result JSON")).bytes);
  const cost = await s.figure("Cost").innerText();
  assert.equal(result.status, "feasible");
  await stored(s);

  const request = new Promise((resolve) => page.route("**/hopnet.wasm", resolve));
  await page.reload();
  await s.sees("Checking…");
  assert.equal(await s.figure("Cost").innerText(), cost);
  assert.equal(await page.getByText(/verified|above optimal/).count(), 0);
  await (await request).continue();
  await s.sees(/verified\. Stopped after/);
  assert.deepEqual(JSON.parse((await s.download("Result JSON")).bytes), result);

  await s.button("Examples").click();
  await page.getByRole("button", { name: "Three villages" }).click();
  await s.configure("Seed", 6);
  await s.shows("Cost", 18);
  await s.button("Open").click();
  await page.getByRole("button", { name: /^Mine/ }).click();
  await s.sees(RESTORED);
  assert.deepEqual([await s.figure("Cost").innerText(), await s.field("Seed").inputValue()], [cost, "5"]);

  const mine = async () => (await stored(s)).filter((entry) => entry.result.objective === result.objective).length;
  assert.equal(await mine(), 1);
  await s.button("Open").click();
  await s.button("Delete Mine").click();
  await s.button("Delete for good").click();
  assert.equal(await mine(), 0);
});

test("a saved result that is wrong, damaged or for another problem is solved afresh", async (t) => {
  const s = await openStudio(site, t, triangle);
  await s.shows("Cost", 4);
  for (const changes of [
    {},
    { result: { edges: [0] } },
    { result: { edges: [7] } },
    { problem: "{}" },
    { history: 7 },
  ]) {
    assert.equal((await stored(s, changes)).length, 1);
    await s.page.reload();
    await s.shows("Cost", 4);
    await s.counts("hop-graph .edge.bought", 2);
    assert.equal(
      await s.page.getByText(RESTORED).count(),
      Object.keys(changes).length ? 0 : 1,
      JSON.stringify(changes),
    );
  }
  // Nothing of it is where networks need the room, or where the first release would look.
  assert.doesNotMatch(await s.page.evaluate(() => JSON.stringify({ ...localStorage })), /lowerBound/);
});

test("a long solve saves its best as it goes, and the first edit asks once for lasting storage", async (t) => {
  const page = await site.newPage(t, DESKTOP);
  await page.clock.install();
  await page.addInitScript(() => {
    navigator.storage.persist = async () => sessionStorage.setItem("asked", Number(sessionStorage.asked ?? 0) + 1);
  });
  const asked = async () => {
    await page.clock.fastForward(20_000);
    return page.evaluate(() => sessionStorage.asked);
  };
  await page.goto(await site.url("index.html"));
  const s = drive(page);
  await s.configure("Seconds", 600);
  await s.paste(JSON.stringify(endless()));
  await s.button("60 demands").waitFor();
  await s.sees("Stop keeps the best");
  assert.equal(await asked(), undefined);
  await s.field("Network name").fill("Mine");
  assert.equal(await asked(), "1");
  await stored(s);
  await page.reload();
  await s.sees(RESTORED);
  await s.field("Network name").fill("Mine again");
  assert.equal(await asked(), "1");
});

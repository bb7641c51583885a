// The single file, and the hosted site after its host has gone.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { serviceWorker } from "../build/site.mjs";
import { showsCost } from "../test/course.mjs";
import { dist, importSource, PATIENCE_MS, STRICT_POLICY, serve, useSite } from "../test/harness.mjs";
import { endless, SQUARE } from "../test/networks.mjs";

const { encodeShare } = await importSource("site/components/share.ts");
const site = useSite();

async function host(t, override, base = "/course/hopnet/") {
  const server = await serve(dist, { base, headers: { "Content-Security-Policy": STRICT_POLICY }, override });
  t.after(server.close);
  return server;
}

const showsMap = (page) => page.locator("hop-graph .sea").waitFor();
const controlled = (page) => page.waitForFunction(() => navigator.serviceWorker.controller?.state === "activated");

/** Runs a long solve in the studio, stops it, and sees a new worker solve another instance. */
async function stopThenSolve(page) {
  const load = async (instance) => {
    const fragment = await encodeShare(instance, { method: "auto", timeLimit: 600, seed: 1 });
    await page.evaluate((hash) => location.assign(hash), `#${fragment}`);
  };
  const button = (name) => page.getByRole("button", { name, exact: true });
  await load(endless());
  // The second run needs a new worker whatever was idle before.
  for (let run = 0; run < 2; run++) {
    await showsCost(page, "[\\d,]{4,}");
    await button("Stop").click();
    await button("Stop").and(page.locator(":disabled")).waitFor();
    await button("Solve").click();
  }
  await load(SQUARE);
  await showsCost(page, 3);
}

test("the single file downloads from the studio, and solves from file:// with the network off", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "hopnet-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const studio = await site.open(t);
  await studio.getByRole("button", { name: "Export" }).click();
  const link = studio.getByRole("link", { name: "hopnet-offline.html" });
  const [download] = await Promise.all([studio.waitForEvent("download"), link.click()]);
  const file = join(folder, download.suggestedFilename());
  await download.saveAs(file);
  await studio.close();

  const page = await site.newPage(t, { offline: true });
  const requests = [];
  page.on("request", (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  await showsCost(page, ".+");
  await showsMap(page);
  await stopThenSolve(page);
  assert.deepEqual(
    requests.filter((url) => !/^(blob|data):/.test(url)),
    [pathToFileURL(file).href],
  );
});

test("after one visit, the studio and the lessons work with the host gone", async (t) => {
  const server = await host(t);
  const page = await site.open(t, server.url, { serviceWorkers: "allow" });
  await controlled(page);
  await server.close();
  await page.context().setOffline(true);
  await stopThenSolve(page);
  await page.reload();
  await showsCost(page, 3);
  await page.evaluate(() => location.assign("#example=survival"));
  await showsMap(page);
  await stopThenSolve(page);
  await page.goto(`${server.url}lessons/?from=train`);
  await page.getByRole("link", { name: "Surviving failures" }).click();
  await page.locator("#outage").evaluate((element) => element.scrollIntoView());
  await showsCost(page, 30);
  const fonts = await page.evaluate(() => document.fonts.load('1em "STIX Two Math"').then(({ length }) => length));
  assert.equal(fonts, 1, "the font of the formulas is kept too");
});

/** A small site whose page and data both name its version. */
async function version(name) {
  const files = {
    "index.html": `<!doctype html><title>${name}</title><link rel="icon" href="data.txt"><script type="module" src="keep-offline.js"></script>`,
    "keep-offline.js": readFileSync(join(dist, "keep-offline.js")),
    "data.txt": name,
  };
  return { ...files, "service-worker.js": await serviceWorker(files) };
}

/** Looks for an update, and returns the state in which the new worker comes to rest. */
function update(page) {
  return page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const found = new Promise((resolve) => {
      if (registration.installing) resolve(registration.installing);
      registration.onupdatefound = () => resolve(registration.installing);
    });
    await registration.update();
    const worker = await found;
    while (!["activated", "redundant"].includes(worker.state)) {
      await new Promise((resolve) => worker.addEventListener("statechange", resolve));
    }
    return worker.state;
  });
}

test("an update never mixes old and new files", { timeout: 2 * PATIENCE_MS }, async (t) => {
  const [one, two, three] = await Promise.all(["one", "two", "three"].map(version));
  let files = one;
  const server = await host(t, (name) => ({ body: files[name] }));
  const first = await site.open(t, server.url, { serviceWorkers: "allow" });
  const versions = (...tabs) =>
    Promise.all(
      tabs.map((tab) => tab.evaluate(async () => `${document.title} ${await (await fetch("data.txt")).text()}`)),
    );
  await controlled(first);

  files = { ...two, "data.txt": one["data.txt"] };
  assert.equal(await update(first), "redundant", "a half-finished upload is not installed");
  assert.deepEqual(await versions(first), ["one one"]);

  files = two;
  assert.equal(await update(first), "activated");
  const second = await first.context().newPage();
  await second.goto(server.url);
  assert.deepEqual(await versions(first, second), ["one one", "two two"]);

  files = three;
  assert.equal(await update(first), "activated");
  await server.close();
  assert.deepEqual(await versions(first, second), ["one one", "two two"]);
  await first.reload();
  assert.deepEqual(await versions(first, second), ["three three", "two two"]);

  // Old caches go at a navigation after the browser has let go of their last tab.
  await second.close();
  while ((await first.evaluate(() => caches.keys())).length > 1) await first.reload();
  assert.deepEqual(await versions(first), ["three three"]);
});

test("two copies on one origin keep their own files", async (t) => {
  const copies = { a: await version("one"), b: await version("two") };
  const server = await host(t, (name) => ({ body: copies[name[0]]?.[name.slice(2)] }), "/");
  const page = await site.newPage(t, { serviceWorkers: "allow" });
  for (const copy of ["a", "b"]) {
    await page.goto(`${server.url}${copy}/`);
    await controlled(page);
  }
  await server.close();
  for (const [copy, title] of [
    ["a", "one"],
    ["b", "two"],
  ]) {
    await page.goto(`${server.url}${copy}/`);
    assert.equal(await page.title(), title);
  }
});

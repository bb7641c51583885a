// The snippets, pasted into a page on another origin.

import assert from "node:assert/strict";
import { test } from "node:test";
import { serveCourse, showsCost } from "../test/course.mjs";
import { dist, importSource, serve, useSite } from "../test/harness.mjs";
import { DIAMOND, SQUARE } from "../test/networks.mjs";

const { snippets } = await importSource("site/embed/snippet.ts");
const site = useSite();
const SETTINGS = { method: "auto", timeLimit: 30, seed: 5 };

test("both forms solve the instance, and its names stay text", async (t) => {
  const host = await serve(dist, { base: "/hopnet/", headers: { "Access-Control-Allow-Origin": "*" } });
  t.after(host.close);
  const name = '"></script><!--<img src=x onerror=alert(1)>';
  const { element, iframe } = await snippets({ ...SQUARE, name, hops: 2 }, SETTINGS, `${host.url}index.html#v1=abc`);
  assert.equal(element.split("\n").length, 2);
  const page = await site.open(t, (await serveCourse(t, iframe + element, { headers: {} })).page);
  for (const scope of [page.frameLocator("iframe"), page]) {
    await showsCost(scope, 5);
    await scope.getByRole("heading", { name }).waitFor();
    assert.equal(await scope.locator("img").count(), 0);
    assert.equal(await scope.locator('hop-net[time-limit="30"][seed="5"]').count(), 1);
  }
});

test("both forms carry the planning keys as version 2, and the query may override them", async (t) => {
  const host = await serve(dist, { headers: { "Access-Control-Allow-Origin": "*" } });
  t.after(host.close);
  const { element, iframe } = await snippets({ ...DIAMOND, version: 1, maxDelay: 5 }, SETTINGS, host.url);
  assert.match(element, /"version":2/);
  assert.match(iframe, /#v2=/);
  const body = iframe + iframe.replace("?", "?max-delay=1&amp;") + element;
  const page = await site.open(t, (await serveCourse(t, body, { headers: {} })).page, {
    viewport: { width: 900, height: 2000 },
  });
  await showsCost(page, 4);
  await showsCost(page.frameLocator("iframe").first(), 4);
  await showsCost(page.frameLocator("iframe").last(), 9);
});

test("a network is pasted as an exercise or as a figure", async (t) => {
  const host = await serve(dist, { headers: { "Access-Control-Allow-Origin": "*" } });
  t.after(host.close);
  for (const form of ["exercise", "figure"]) {
    const { element, iframe } = await snippets(SQUARE, SETTINGS, host.url, form);
    const { page: address } = await serveCourse(t, iframe + element, { headers: {} });
    const page = await site.open(t, address, { viewport: { width: 900, height: 1400 } });
    for (const scope of [page.frameLocator("iframe"), page]) {
      if (form === "exercise") await showsCost(scope, 0);
      else await scope.locator(".scene .bought").first().waitFor({ state: "attached" });
      assert.equal(await scope.getByRole("button", { name: "Hint" }).count(), form === "exercise" ? 1 : 0);
      assert.equal(await scope.getByRole("button", { name: "Solve" }).count(), 0);
    }
  }
});

test("the iframe form takes attributes from its query, and names a damaged link", async (t) => {
  const page = await site.open(t, "embed.html?src=lessons/valley.json&hops=2&autosolve&onclick=x");
  await showsCost(page, 135);
  assert.equal(await page.locator("hop-net").getAttribute("onclick"), null);
  await page.goto(`${page.url()}#v1=abc`);
  assert.match(await page.getByRole("alert").innerText(), /damaged/);
});

test("a note says when others could not reach the address", async () => {
  const noteAt = async (page) => (await snippets(SQUARE, SETTINGS, page)).note;
  assert.equal(await noteAt("https://example.edu/hopnet/"), undefined);
  assert.match(await noteAt("http://localhost:8080/"), /Only this computer/);
  assert.match(await noteAt("file:///home/hopnet-offline.html"), /in place of https:\/\/example\.org\/hopnet\//);
});

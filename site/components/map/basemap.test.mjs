// The map in Chromium: in the studio and in an embed, with its data and without.

import assert from "node:assert/strict";
import { test } from "node:test";
import { DESKTOP, drive, openStudio } from "../../studio/test/driver.mjs";
import { serveCourse } from "../../test/course.mjs";
import { dist, serve, useSite } from "../../test/harness.mjs";

const site = useSite();

const PLACES = { Madrid: [40.42, -3.7], Paris: [48.86, 2.35], Biscay: [45.5, -5], Lyon: [45.76, 4.84] };
const network = {
  nodes: Object.entries(PLACES).map(([id, [lat, lon]]) => ({ id, lat, lon })),
  edges: [{ source: "Madrid", target: "Paris", cost: 7 }],
  demands: [{ source: "Madrid", target: "Paris" }],
};

/** Which nodes stand in the sea, as it is drawn at this moment. */
function atSea(page) {
  return page.locator("hop-graph .sea").evaluate((sea) =>
    [...sea.getRootNode().querySelectorAll("[data-node]")].map((node) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      return sea.isPointInFill(
        new DOMPoint(x + width / 2, y + height / 2).matrixTransform(sea.getScreenCTM().inverse()),
      );
    }),
  );
}

test("the coast stays under the network through a pan and a zoom, and edits write true places", async (t) => {
  const s = await openStudio(site, t, network);
  const { page } = s;
  assert.deepEqual(await atSea(page), [false, false, true, false]);
  const scale = page.locator("hop-graph .ruler text");
  assert.equal(await scale.textContent(), "100 km");
  await s.drag([400, 300], [480, 320]);
  await s.button("Zoom out").click();
  await s.button("Zoom out").click();
  assert.deepEqual(await atSea(page), [false, false, true, false]);
  await page.locator("hop-graph .basemap:not([style*=translate])").waitFor();
  assert.deepEqual(await atSea(page), [false, false, true, false]);
  assert.equal(await scale.textContent(), "200 km");

  // Lyon goes to where Biscay was, and a new node to where Lyon was.
  const [madrid, biscay, lyon] = [await s.node(0), await s.node(2), await s.node(3)];
  await s.drag(biscay, [biscay[0] - 150, biscay[1]]);
  await s.drag(lyon, biscay);
  await s.button("Node").click();
  await page.mouse.click(...lyon);
  await s.field("Latitude").waitFor();
  assert.deepEqual(await s.node(0), madrid, "the map holds still");
  const { nodes } = await s.instance();
  for (const [{ lat, lon }, place] of [
    [nodes[3], PLACES.Biscay],
    [nodes[4], PLACES.Lyon],
  ]) {
    assert.ok(Math.hypot(lat - place[0], lon - place[1]) < 0.06, `${lat}, ${lon}`);
  }
});

test("without the coastlines or the solver, the network and its scale are still drawn", async (t) => {
  const page = await site.newPage(t, DESKTOP);
  await page.route(/hopnet-map\.json|\.wasm/, (route) => route.fulfill({ status: 404 }));
  await page.goto(await site.url("index.html#example=survival"));
  const s = drive(page);
  await s.sees("Lisbon");
  await s.sees(/^\d+ km$/);
  const svg = String((await s.download("SVG")).bytes);
  assert.match(svg, />Lisbon</);
  assert.doesNotMatch(svg, /evenodd/);
});

test("embeds on another origin fetch the coastlines once, and only for a map", async (t) => {
  const host = await serve(dist, { headers: { "Access-Control-Allow-Origin": "*" } });
  t.after(host.close);
  const { origin } = new URL(host.url);
  const policy = `default-src 'self'; script-src 'self' 'wasm-unsafe-eval' ${origin}; connect-src 'self' ${origin}; worker-src blob:`;
  const body = `<script type="module" src="${host.url}hopnet-embed.js"></script>${'<hop-net example="wheel"></hop-net>'.repeat(2)}`;
  const course = await serveCourse(t, body, { headers: { "Content-Security-Policy": policy } });
  const page = await site.open(t, course.page, { viewport: { width: 900, height: 1400 } });
  const downloads = () => host.requests.filter((name) => name === "hopnet-map.json").length;
  await page.locator("[data-node='0']").nth(1).waitFor();
  assert.equal(downloads(), 0);
  await page.locator("hop-net").evaluateAll((nets) => nets.map((net) => net.setAttribute("example", "europe")));
  await page.locator(".sea").nth(1).waitFor();
  assert.equal(downloads(), 1);
});

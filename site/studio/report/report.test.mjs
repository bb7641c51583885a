// The report and the images, downloaded from the studio and opened.

import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource, useSite } from "../../test/harness.mjs";
import { openStudio, triangle } from "../test/driver.mjs";

const site = useSite();
const { assumptionsOf } = await importSource("site/studio/report/assumptions.ts");

const MARKUP = '</title></svg><script>alert(1)</script><img src=x> & "';
const FORMULA = '=1+1, "so"';

/** The ring a, b, c costs 0 + 20 + 30, and d is skipped for 4. A degree of the equator is 111.195 km. */
const plan = {
  name: MARKUP,
  k: 2,
  hops: 1,
  backupHops: 2,
  nodes: [
    { id: "a", label: MARKUP, lat: 0, lon: 8 },
    { id: FORMULA, lat: 0, lon: 10 },
    { id: "c", lat: 2, lon: 10 },
    { id: "d", lat: 2, lon: 8 },
  ],
  edges: [
    { source: "a", target: FORMULA, status: "built" },
    { source: "a", target: "d", cost: 99 },
    { source: FORMULA, target: "c", cost: 20 },
    { source: "c", target: "a", cost: 30, risks: [MARKUP] },
  ],
  demands: [
    { source: "a", target: FORMULA, amount: 3 },
    { source: "a", target: "d", k: 1, penalty: 4 },
  ],
};

test("the report holds the map, the answer, the worst failure and the bill, and names stay text", async (t) => {
  const s = await openStudio(site, t, plan);
  await s.shows("Cost", 54);
  await s.page.emulateMedia({ colorScheme: "dark" });
  const { name, bytes } = await s.download("Report");
  assert.match(name, /\.report\.html$/);
  const image = String((await s.download("SVG")).bytes);
  for (const part of [/<text [^>]*font-size="17px"[^>]*>&lt;\/title/, />Already built</, />\d+ km</, /evenodd/]) {
    assert.match(image, part);
  }

  const page = await site.newPage(t);
  await page.setContent(String(bytes));
  const texts = (selector) => page.locator(selector).allTextContents();
  assert.equal(await page.locator("script, img, link, [href], [src]").count(), 0);
  assert.deepEqual([await page.title(), ...(await texts("h1"))], [MARKUP, MARKUP]);
  assert.deepEqual(await texts(".figures div"), ["Cost54", "Lower bound54", "Building50", "Penalties4"]);
  assert.equal(await page.locator("svg rect").getAttribute("fill"), "rgb(255, 255, 255)");
  assert.equal(await page.locator("svg [fill-rule=evenodd]").count(), 1);
  assert.ok((await texts("svg text")).includes("Down in the worst failure"));
  const [prose] = await texts("main");
  for (const words of ["Optimal.", `1 demand rerouted. ${MARKUP} – ${FORMULA} is down`, "2 of 2 hops", `“${MARKUP}”`]) {
    assert.ok(prose.includes(words), words);
  }
  const cells = (rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent));
  assert.deepEqual(await page.locator(".bill tr").evaluateAll(cells), [
    ["Edge", "From", "To", "Status", "km", "Traffic", "Cost"],
    ["0", MARKUP, FORMULA, "built", "222.39", "3", "0"],
    ["2", FORMULA, "c", "new", "222.39", "0", "20"],
    ["3", "c", MARKUP, "new", "314.48", "0", "30"],
    ["", `${MARKUP} → d`, "skipped", "", "", "4"],
    ["", "Total", "759.26", "", "54"],
  ]);
});

test("the dialog says why an export does not apply", async (t) => {
  const nodes = triangle.nodes.with(0, { ...triangle.nodes[0], lat: 1, lon: 2 });
  const s = await openStudio(site, t, { ...triangle, nodes, k: 3 });
  await s.sees("No design is possible");
  await s.button("Export").click();
  await s.sees("need a design. None is possible");
  await s.sees("missing for 2 nodes: b and c.");
  for (const name of ["Report", "Bill of materials", "GeoJSON"]) assert.ok(await s.button(name).isDisabled(), name);
});

test("the assumptions follow each demand's own limits", () => {
  const demands = [...plan.demands, { source: "a", target: "c", protection: "disjoint", maxDelay: 5, backupDelay: 7 }];
  const said = Object.fromEntries(assumptionsOf({ ...plan, failures: "nodes", demands }));
  assert.deepEqual(said["Hop limit"], [
    "At most 1 hop on a route, and 2 hops after a failure (2 demands).",
    "At most 1 hop on a route (1 demand).",
  ]);
  assert.match(said["Delay limit"].join(" "), /^None \(2 demands\)\. At most 5 .* 7 .* \(1 demand\)\.$/);
  assert.match(said.Protection.join(" "), /^Rerouting.* any 1 failure.* None.* 2 disjoint paths/);
  assert.match(said.Failures[0], /an edge.* a node.* a risk group/);
});

// A planner's whole job, in the studio alone: 25 towns, some fibre already built; each must reach one of two data
// centres within 8 ms and survive the loss of any link or site.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { axeFindings, useSite } from "../../test/harness.mjs";
import { openStudio, triangle } from "./driver.mjs";

const site = useSite();
const TOWNS = readFileSync(new URL("towns.csv", import.meta.url), "utf8");
/** A ring, with which the cheapest design that survives the loss of any link does not survive that of any site. */
const BUILT = "From,To,Status\nBristol,Cardiff,built\nCardiff,Swansea,built\nSwansea,Bristol,built\n";
const CENTRES = ["London", "Manchester"];

/** Each town's least delay to a centre over some links, at 0.005 ms a km, by Bellman and Ford. */
function delays(links) {
  const best = new Map(CENTRES.map((centre) => [centre, 0]));
  const arcs = links.flatMap(({ from, to, km }) => [
    [from, to, km],
    [to, from, km],
  ]);
  for (const _ of links) {
    for (const [u, v, km] of arcs) {
      if (best.get(u) + 0.005 * km < (best.get(v) ?? Infinity)) best.set(v, best.get(u) + 0.005 * km);
    }
  }
  return best;
}

test("a pasted list of towns becomes a report on a design that survives any one failure", async (t) => {
  const s = await openStudio(site, t, triangle);
  await s.paste(TOWNS);
  await s.sees("25 nodes, 300 edges");
  await s.button("Paste another table").click();
  await s.page.keyboard.insertText(BUILT);
  await s.button("Add candidate links").click();
  await s.sees("96 edges (3 already built)");
  assert.deepEqual(await axeFindings(s.page), []);
  await s.button("Open the network").click();

  await s.button("Choose demands").click();
  for (const name of CENTRES) await s.page.getByRole("checkbox", { name }).check();
  assert.deepEqual(await axeFindings(s.page), []);
  await s.button("To any of these").click();
  await s.button("23 demands").waitFor();
  await s.type("Delay limit", 8);
  await s.choose("Failures to survive", "2");
  await s.choose("What may fail", "nodes");
  await s.figure("Cost").waitFor();
  await s.settled();
  const cost = Number(await s.figure("Cost").innerText());

  const report = await site.newPage(t);
  await report.setContent(String((await s.download("Report")).bytes));
  assert.match(await report.locator(".assumptions").innerText(), /At most 8 in total/);
  const [head, ...rows] = await report
    .locator("section:has(h2:text('Bill of materials')) tr:not(.total)")
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
  const towns = TOWNS.match(/^\w+/gm).slice(1);
  const links = rows.map((row) => {
    const cell = (name) => row[head.indexOf(name)];
    return { from: cell("From"), to: cell("To"), km: Number(cell("km")), built: /built/i.test(cell("Status")) };
  });
  assert.equal(links.filter(({ built }) => built).length, 3);
  const newKm = links.reduce((sum, { km, built }) => (built ? sum : sum + km), 0);
  assert.ok(Math.abs(newKm - cost) < 1, `${newKm} km of new fibre at 1 a km, for ${cost}`);
  for (const lost of [...towns, ...links]) {
    const reached = delays(links.filter((link) => ![link, link.from, link.to].includes(lost)));
    const late = towns.filter((name) => name !== lost && !(reached.get(name) <= 8));
    assert.deepEqual(late, [], `without ${JSON.stringify(lost)}`);
  }
});

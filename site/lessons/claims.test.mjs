// Every figure that a lesson sets in bold, and the claims around them, against real solves.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist } from "../build/paths.mjs";

const { solve, verify } = await import(pathToFileURL(join(dist, "hopnet.js")));

const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
const network = (name, changes) => ({ ...JSON.parse(read(`${name}.json`)), ...changes });
const names = (instance, edges) => edges.map((e) => `${instance.edges[e].source}–${instance.edges[e].target}`);

async function solved(instance, options, status) {
  const result = await solve(instance, { timeLimit: 60, ...options });
  if (status) assert.equal(result.status, status);
  return { ...result, built: names(instance, result.edges), route: (i) => names(instance, result.routes[i]) };
}
const best = (instance) => solved(instance, {}, "optimal");
const lp = (instance) => solved(instance, { method: "lp", trace: true }, "fractional");

/** Checks a lesson's bold figures, in order. A result stands for its objective. */
function assertFigures(lesson, values) {
  const printed = [...read(`${lesson}.html`).matchAll(/<b>([\d.]+)<\/b>/g)].map(([, figure]) => Number(figure));
  assert.deepEqual(
    printed,
    values.map((value) => Number((value.objective ?? value).toFixed(2))),
  );
}

test("the price of a hop limit", async () => {
  const [free, four, three, two] = await Promise.all(
    [undefined, 4, 3, 2].map((hops) => best(network("valley", { hops }))),
  );
  assertFigures("hop-limit", [four, three, two]);
  assert.equal(four.objective, free.objective);
  const [dale, holt] = [3, 7];
  assert.deepEqual([four.route(dale).length, four.route(holt).length, three.route(holt).length], [4, 3, 2]);
  assert.equal(three.route(dale).at(-1), "Dale–Holt");
  assert.ok(two.built.includes("Hub–Holt"));
  assert.equal((await solved(network("valley", { hops: 1 }), {}, "infeasible")).reason.leastHops, 2);
});

test("the LP and column generation", async () => {
  const [halves, direct] = [await lp(network("triangle")), await lp(network("triangle", { hops: 1 }))];
  const valley = (hops) => network("valley", { hops });
  const climb = await lp(valley(3));
  assertFigures("lp", [
    ...[halves, await best(network("triangle")), direct],
    ...[climb, await best(valley(3)), await lp(valley(5)), await lp(valley(8)), await best(valley(8))],
  ]);
  assert.ok(halves.x.every((x) => Math.abs(x - 0.5) < 1e-6));
  assert.equal((await best(network("triangle", { hops: 1 }))).objective, 30);
  const bounds = climb.trace.steps.map((step) => step.value ?? 0);
  assert.ok(bounds.length > 3 && bounds.every((bound, i) => i === 0 || bound >= bounds[i - 1] - 1e-6), `${bounds}`);
});

test("rounding through trees", async () => {
  const [ring, valley] = [network("crossroads"), network("valley", { hops: 3 })];
  const [relaxed, rounded] = [await lp(ring), await solved(ring, { method: "paper", trace: true }, "feasible")];
  assertFigures("rounding", [relaxed, rounded, await best(ring), await lp(valley), await best(valley)]);
  assert.ok(relaxed.x.every((x, edge) => Math.abs(x - (edge < 6 ? 0.5 : 0)) < 1e-6));
  const inTrees = rounded.trace.steps.flatMap((step) => step.tree?.edges ?? []).flatMap((e) => [e.node, e.parent]);
  assert.deepEqual([...new Set(inTrees)].sort(), [0, 1, 2, 3, 4, 5]);
  const costs = await Promise.all(
    [1, 2, 3, 4].map(async (seed) => (await solve(valley, { method: "paper", seed })).objective),
  );
  assert.ok(new Set(costs).size > 1 && Math.min(...costs) > 121, `${costs}`);
});

test("buy-at-bulk", async () => {
  const shipping = (amounts, changes) => {
    const trunk = network("trunk", changes);
    return best({ ...trunk, demands: trunk.demands.map((demand, i) => ({ ...demand, amount: amounts[i] ?? 1 })) });
  };
  const [light, three, four] = [await shipping([]), await shipping([3]), await shipping([4])];
  const [heavy, free] = [await shipping([10, 10, 10]), await shipping([10, 10, 10], { objective: "build" })];
  assertFigures("buy-at-bulk", [light.costs.build, light.costs.routing, light, three, four, heavy, free]);
  assert.deepEqual([three.built, free.built], [light.built, light.built]);
  assert.deepEqual([four.route(0), heavy.route(0), heavy.route(2)], [["Port–North"], ["Port–North"], ["Port–South"]]);
});

test("surviving failures", async () => {
  const changes = [{ k: 1 }, {}, { hops: 3 }, { hops: 3, backupHops: 4 }, { k: 3 }];
  const results = await Promise.all(changes.map((change) => best(network("chain", change))));
  assertFigures("failures", results);
  const [, detours, disjoint, , all] = results;
  assert.deepEqual([detours.edges.length, all.edges.length], [9, 11]);
  assert.deepEqual(disjoint.built, ["S–P", "P–Q", "Q–T", "S–Bypass", "Bypass–T"]);
  const { built, route, ...result } = detours;
  const hopsAfter = async (failed) => (await verify(network("chain"), result, { failed })).routes[0].length;
  assert.deepEqual(await Promise.all([[0], [1], [2], [0, 1]].map(hopsAfter)), [4, 4, 4, 5]);
});

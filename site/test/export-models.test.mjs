// HiGHS must solve the exported LP and MPS models to the optimum that Hopnet proves.

import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist } from "../build/paths.mjs";

const { convert, solve, verify } = await import(pathToFileURL(join(dist, "hopnet.js")).href);
const highs = await createRequire(import.meta.url)("highs")();

/** The model's optimum, or null where it is infeasible. */
function optimum(format, data) {
  return highs.withModel({ format, data }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 1e-9 });
    model.run();
    if (model.getModelStatus() === highs.constants.modelStatus.infeasible) return null;
    assert.equal(model.getModelStatus(), highs.constants.modelStatus.optimal);
    return model.getObjectiveValue();
  });
}

async function assertModelsGive(instance, expected) {
  for (const format of ["lp", "mps"]) {
    const found = optimum(format, await convert(instance, format));
    const agree = found === null || expected === null ? found === expected : Math.abs(found - expected) < 1e-5;
    assert.ok(agree, `${format} gives ${found}, not ${expected}, for ${JSON.stringify(instance)}`);
  }
}

/** A ring with chords and a random mixture of every feature of the model. */
function mixedInstance(seed) {
  let state = seed * 7919;
  const random = (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
  const sometimes = (oneIn, value) => (random(oneIn) === 0 ? value : undefined);
  const k = [1, 1, 2, 2, 3][random(5)];
  const n = 7 - k; // the model grows as the number of edges to the power of k
  const price = () => {
    if (random(3) > 0) return { cost: random(20), length: random(8) / 2 };
    const cables = [
      { cost: 1 + random(8), length: 2 + random(4) },
      { cost: 6 + random(12), capacity: 8 + random(20) },
    ];
    return { cables: k === 1 ? cables : cables.slice(1) };
  };
  const edges = Array.from({ length: 10 }, (_, i) => ({
    source: i % n,
    target: i < n ? (i + 1) % n : random(n),
    ...price(),
  }));
  const end = () => sometimes(4, [random(n), random(n)]) ?? random(n);
  const demands = Array.from({ length: 2 + random(2) }, () => ({
    source: end(),
    target: end(),
    amount: random(6),
    hops: sometimes(4, 1 + random(3)),
    k: sometimes(4, 1),
    penalty: sometimes(3, random(40)),
  }));
  const objective = sometimes(2, "buy-at-bulk");
  return { objective, k, hops: sometimes(2, 2 + random(2)), backupHops: sometimes(3, 3 + random(4)), edges, demands };
}

test("exported models have the optimum that Hopnet proves", async () => {
  const statuses = new Set();
  for (let seed = 1; seed <= 50; seed++) {
    const instance = mixedInstance(seed);
    const { status, objective } = await solve(instance, { timeLimit: 600 });
    statuses.add(status);
    await assertModelsGive(instance, status === "infeasible" ? null : objective);
  }
  assert.deepEqual([...statuses].sort(), ["infeasible", "optimal"]);
});

test("exported models have the optima worked out by hand", async () => {
  const parallel = [
    { source: "a", target: "b", cost: 3 },
    { source: "a", target: "b", cost: 5 },
  ];
  const demands = [{ source: "a", target: "b" }];
  await assertModelsGive({ edges: parallel, demands }, 3);
  await assertModelsGive({ edges: parallel, demands, k: 2 }, 8);
  await assertModelsGive({ edges: parallel, demands, k: 3 }, null);
  await assertModelsGive({ edges: parallel, demands: [{ ...demands[0], k: 3, penalty: 20 }] }, 20);
  await assertModelsGive({ edges: parallel, demands, hops: 0 }, null);
  await assertModelsGive({ edges: [], demands: [] }, 0);
});

test("exported models keep the planning keys", async () => {
  // From a to c: two ways through b, and a dear direct one.
  const edges = [
    { source: "a", target: "b", cost: 1, delay: 2 },
    { source: "b", target: "c", cost: 2, delay: 2 },
    { source: "a", target: "b", cost: 4, delay: 1 },
    { source: "b", target: "c", cost: 8, delay: 1 },
    { source: "a", target: "c", cost: 16, delay: 1 },
  ];
  const given = (keys, edgeKeys = {}) => ({
    ...keys,
    edges: edges.map((edge, e) => ({ ...edge, ...edgeKeys[e] })),
    demands: [{ source: "a", target: "c" }],
  });
  await assertModelsGive(given({}, { 0: { status: "forbidden" }, 3: { status: "built" } }), 4);
  await assertModelsGive(given({}, { 3: { status: "required" } }), 9);
  await assertModelsGive(given({ maxDelay: 3.5 }), 6);
  await assertModelsGive(given({ k: 2 }), 15);
  await assertModelsGive(given({ k: 2, failures: "nodes" }), 19);
  await assertModelsGive(given({ k: 2 }, { 0: { risks: ["duct"] }, 2: { risks: ["duct"] } }), 19);
  await assertModelsGive(given({ k: 2, maxDelay: 2, backupDelay: 3 }), 15);
  await assertModelsGive(given({ k: 2, maxDelay: 2, backupDelay: 3, protection: "disjoint" }), 22);
});

test("a large solver's answer names the instance's edges", async () => {
  const instance = { ...mixedInstance(2), objective: "build", k: 1, hops: undefined };
  instance.demands = instance.demands.map(({ source, target }) => ({ source, target }));
  const answer = highs.solve(await convert(instance, "lp"), { output_flag: false });
  const edges = instance.edges.flatMap((_, e) => (answer.Columns[`x${e}`].Primal > 0.5 ? [e] : []));
  const report = await verify(instance, { status: "feasible", objective: answer.ObjectiveValue, edges, skipped: [] });
  assert.ok(edges.length > 0);
  assert.deepEqual(report.problems, []);
});

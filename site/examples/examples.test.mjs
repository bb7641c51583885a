// Each example's text makes claims. These tests solve the example and hold it to them.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist, importSource } from "../test/harness.mjs";

const { solve, verify } = await import(pathToFileURL(join(dist, "hopnet.js")));
const { examples, findExample } = await importSource("site/examples/index.ts");
const { narrate } = await importSource("site/components/replay/narrate.ts");
const { frameAt } = await importSource("site/components/replay/frame.ts");

const instanceOf = (id) => findExample(id).instance;

async function optimum(id, changes = {}) {
  const result = await solve({ ...instanceOf(id), ...changes }, { timeLimit: 120 });
  assert.equal(result.status, "optimal");
  return result;
}

const costs = async (id, limits) =>
  (await Promise.all(limits.map((hops) => optimum(id, { hops })))).map((r) => r.objective);
const nodesOn = (id, edges) =>
  new Set(edges.flatMap((e) => [instanceOf(id).edges[e].source, instanceOf(id).edges[e].target]));

const claims = {
  async europe() {
    const [three, four, five] = await costs("europe", [3, 4, 5]);
    assert.ok(three > 1.1 * four && four > five);
  },
  async wheel() {
    assert.deepEqual(await costs("wheel", [1, 2, 5]), [8 * 10, 3 * 10 + 5 * 3, 10 + 7 * 3]);
  },
  async junction() {
    assert.deepEqual(await costs("junction", [2, 1]), [18, 30]);
    assert.equal((await optimum("junction", { edges: instanceOf("junction").edges.slice(0, 3) })).objective, 20);
  },
  async halves() {
    assert.equal((await optimum("halves")).edges.length, 4);
    const { x } = await solve(instanceOf("halves"), { method: "lp" });
    assert.ok(x.every((value) => Math.abs(value - 0.5) < 1e-6));
  },
  async trees() {
    const { x, trace } = await solve(instanceOf("trees"), {
      method: "paper",
      trace: true,
      paper: { hopBudget: 16 },
      seed: 1,
    });
    assert.ok(x.filter((value) => value > 0.01 && value < 0.99).length > 15);
    assert.ok(trace.steps.some((step) => step.tree?.excluded?.length));
  },
  async survival() {
    const [rings, tree] = [await optimum("survival"), await optimum("survival", { k: 1 })];
    assert.ok(rings.edges.length > nodesOn("survival", rings.edges).size);
    assert.equal(tree.edges.length, nodesOn("survival", tree.edges).size - 1);
  },
  async detours() {
    const { edges } = instanceOf("detours");
    const design = await optimum("detours");
    assert.equal(design.objective, 12);
    // The edges are listed from s towards t, so following them forwards finds every path.
    const paths = (at) =>
      at === "t" ? [[]] : edges.flatMap((e, i) => (e.source === at ? paths(e.target).map((rest) => [i, ...rest]) : []));
    const disjoint = paths("s").flatMap((p) =>
      paths("s")
        .filter((q) => !q.some((e) => p.includes(e)))
        .map((q) => [p, q]),
    );
    const inDesign = disjoint.filter((pair) => pair.flat().every((e) => design.edges.includes(e)));
    assert.equal(Math.min(...inDesign.map(([p, q]) => Math.max(p.length, q.length))), 7);
    const short = disjoint.filter((pair) => pair.every((path) => path.length <= 5));
    assert.equal(Math.min(...short.map((pair) => pair.flat().reduce((sum, e) => sum + edges[e].cost, 0))), 19);
  },
  async disjoint() {
    const { objective, paths } = await optimum("disjoint");
    assert.deepEqual([objective, ...paths[0].map((path) => path.length).sort()], [19, 2, 3]);
    assert.equal((await optimum("disjoint", { protection: "reroute" })).objective, 12);
  },
  async towns() {
    const { demands, edges } = instanceOf("towns");
    assert.equal(demands.length, 25);
    assert.equal(edges.filter(({ status }) => status === "built").length, 6);
    assert.equal(edges.filter(({ risks }) => risks).length, 3);
    const design = await optimum("towns");
    for (const changes of [{ maxDelay: undefined }, { failures: "edges" }]) {
      assert.ok((await optimum("towns", changes)).objective < design.objective, Object.keys(changes)[0]);
    }
    for (const outage of [{ failedNodes: ["Paris"] }, { failedRisks: ["Rhône duct"] }]) {
      const { valid, routes } = await verify(instanceOf("towns"), design, outage);
      assert.ok(valid);
      assert.notDeepEqual(routes, design.routes);
    }
  },
  async bulk() {
    const { edges, demands } = instanceOf("bulk");
    const toAtlanta = ({ routes }) => routes[0].reduce((sum, e) => sum + edges[e].cost, 0);
    const shortest = await optimum("bulk", { objective: "build", demands: [demands[0]] });
    assert.equal(toAtlanta(await optimum("bulk")), shortest.objective);
    assert.ok(toAtlanta(await optimum("bulk", { objective: "build" })) > 1.5 * shortest.objective);
  },
  async cables() {
    const result = await optimum("cables");
    const { traffic } = await verify(instanceOf("cables"), result);
    assert.deepEqual(new Set(result.cables.map(({ cable }) => cable)), new Set([0, 1]));
    for (const { edge, cable } of result.cables) assert.equal(cable, traffic[edge] > 2 ? 1 : 0);
  },
  async penalties() {
    const { demands } = instanceOf("penalties");
    const skipped = async (demands) => (await optimum("penalties", { demands })).skipped.map((d) => demands[d].target);
    assert.deepEqual(await skipped(demands), ["Portree", "Stornoway", "Wick"]);
    assert.deepEqual(await skipped(demands.map((d) => (d.target === "Stornoway" ? { ...d, penalty: 250 } : d))), [
      "Wick",
    ]);
  },
  async sets() {
    const { edges } = await optimum("sets");
    assert.equal(nodesOn("sets", edges).size - edges.length, 3, "three separate trees");
  },
  async infeasible() {
    assert.equal((await solve(instanceOf("infeasible"))).reason.leastHops, 4);
  },
};

for (const { id, instance, settings } of examples) {
  test(`example ${id} shows its idea, and its replay has a sentence for each step`, async () => {
    if (!settings) await claims[id](); // The others are held to theirs in paper.test.mjs.
    if (instance.version === 2) return assert.rejects(solve(instance, { method: "paper" }), /auto/);
    const { trace, edges } = await solve(instance, { method: "paper", ...settings, trace: true, timeLimit: 120 });
    if (id === "infeasible") return;
    for (const step of trace.steps)
      assert.doesNotMatch(Object.values(narrate(instance, step)).join(), /undefined|NaN|^,/);
    assert.deepEqual(new Set(frameAt(instance, trace.steps, trace.steps.length - 1).bought), new Set(edges));
  });
}

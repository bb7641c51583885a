// The examples of method `paper` promise that each step chooses. These tests read that from their traces.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist, importSource, root } from "../test/harness.mjs";

const { solve, verify } = await import(pathToFileURL(join(dist, "hopnet.js")));
const { paperExamples } = await importSource("site/examples/paper.ts");
const { frameAt } = await importSource("site/components/replay/frame.ts");
const { narrate } = await importSource("site/components/replay/narrate.ts");

const ofKind = (steps, kind) => steps.filter((step) => step.kind === kind);
const isFractional = (values) => values.filter((x) => x > 0.01 && x < 0.9).length >= 5;
const distinct = (candidates) => new Set(candidates.map(({ value }) => value)).size;

function everyStepChooses({ instance, result: { x, paper }, steps }) {
  const trees = ofKind(steps, "tree");
  assert.ok(instance.nodes.length <= 25);
  assert.ok(isFractional(x), "the LP is fractional");
  assert.ok(
    ofKind(steps, "cleanup").some((step) => isFractional(step.x.value)),
    "so is one that is rounded",
  );
  assert.ok(
    trees.some(({ tree }) => tree.excluded?.length),
    "a tree excludes a node",
  );
  assert.ok(
    trees.some(({ tree, bought }) => bought && tree.edges.some((edge) => !edge.bought)),
    "a tree is bought in part",
  );
  assert.ok(trees.filter(({ bought }) => bought).length > 1, "one tree is not enough");
  assert.ok(paper.supportBought <= paper.support - 3, "part of the support is left");
}

function aTreeMissesADemand({ instance, steps }) {
  const [{ demands = [] }] = ofKind(steps, "tree");
  assert.ok(demands.length > 0 && demands.length < instance.demands.length, "the first tree serves some demands");
}

function treeRoundingChooses(run) {
  const [{ tree }] = ofKind(run.steps, "tree");
  assert.ok(!run.result.paper.routers[0].unlimited, "H limits paths");
  assert.ok(tree.edges.filter((edge) => !edge.bought).length > 1, "TreeRounding drops edges of the first tree");
  aTreeMissesADemand(run);
}

/** Whether the edges join the root to the ends of the demands after any one failure. */
async function survives(instance, edges, root, demands) {
  const source = instance.nodes[root].id;
  const ends = demands.flatMap((d) => [instance.demands[d].source, instance.demands[d].target]);
  const spokes = {
    nodes: instance.nodes,
    edges: instance.edges,
    k: 2,
    demands: ends.map((target) => ({ source, target })),
  };
  return (await verify(spokes, { status: "feasible", edges, skipped: [] })).valid;
}

async function smallEdgesRepairAFailure({ instance, steps }) {
  const at = steps.findLastIndex(({ kind }) => kind === "augment");
  const end = steps.findIndex(({ kind }, i) => i > at && kind === "rounded");
  const [minimal, augment, { demands }] = [steps[at - 1], steps[at], steps[end]];
  const [before, after] = [at, end].map((i) => frameAt(instance, steps, i).bought);
  assert.ok(minimal.dropped?.length, "H₁ is made minimal");
  assert.ok(augment.bought?.length && augment.edges.length < augment.x.index.length, "some edges are LARGE");
  assert.ok(!(await survives(instance, before, minimal.root, demands)), "LARGE leaves a failure that cuts");
  assert.ok(await survives(instance, after, minimal.root, demands), "the trees repair it");
}

const claims = {
  "steiner-forest": aTreeMissesADemand,
  "set-connectivity": treeRoundingChooses,
  "single-source": smallEdgesRepairAFailure,
  async junctions(run) {
    const junctions = ofKind(run.steps, "junction");
    assert.ok(junctions.length > 1, "more than one junction is bought");
    assert.ok(
      junctions.every(({ hops }) => hops < run.instance.nodes.length - 1),
      "h′ limits paths",
    );
    assert.ok(distinct(junctions[0].candidates) > 2, "roots compete");
    assert.deepEqual(
      junctions.map(({ demands }) => demands),
      [[2], [0, 1]],
    );
    await smallEdgesRepairAFailure(run);
  },
  "buy-at-bulk"({ steps }) {
    assert.equal(ofKind(steps, "class").length, 2);
    assert.ok(ofKind(steps, "bucket").length > 2, "a class has several buckets");
    assert.ok(
      steps.some(({ tree }) => tree?.severed?.length),
      "a tree severs a long edge",
    );
  },
  "buy-at-bulk-sets"(run) {
    const [only, ...others] = ofKind(run.steps, "class");
    assert.deepEqual([others, new Set(only.shares.value)], [[], new Set([1, 2, 3])]);
    treeRoundingChooses(run);
  },
};

function thresholdsCompete({ result, steps }) {
  const [{ value, candidates }] = ofKind(steps, "threshold");
  assert.ok(distinct(candidates) > 2 && value > 0 && result.skipped.length > 0, "a threshold above 0 wins, and skips");
}

test("every algorithm has an example", async () => {
  const solved = await Promise.all(paperExamples.map(({ instance, settings }) => solve(instance, settings)));
  assert.deepEqual(new Set(solved.map(({ paper }) => paper.algorithm)), new Set(Object.keys(claims)));
});

for (const { id, instance, settings } of paperExamples) {
  test(`each step of example ${id} chooses`, async () => {
    const result = await solve(instance, { ...settings, trace: true, timeLimit: 120 });
    const run = { instance, result, steps: result.trace.steps };
    everyStepChooses(run);
    await (result.paper.threshold === undefined ? claims[result.paper.algorithm] : thresholdsCompete)(run);
  });
}

test("a trace that the first release stored still replays", async () => {
  const stored = async (name) =>
    JSON.parse(await readFile(join(root, "solver/format/testdata/release1", name), "utf8"));
  const [instance, { trace, edges }] = [await stored("grid.json"), await stored("grid.paper.result.json")];
  for (const step of trace.steps) assert.doesNotMatch(narrate(instance, step).text, /undefined|NaN/);
  assert.deepEqual(frameAt(instance, trace.steps, trace.steps.length - 1).bought.toSorted(), edges);
});

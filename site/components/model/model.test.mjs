import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { importSource, root } from "../../test/harness.mjs";

const from = (name) => importSource(`site/components/model/${name}.ts`);
const [edit, fields, fixes, queries, words] = await Promise.all(
  ["edit", "fields", "fixes", "instance", "words"].map(from),
);

const path = {
  hops: 2,
  edges: [
    { source: "a", target: "b", cost: 1 },
    { source: "c", target: "b", cost: 1 },
  ],
  demands: [
    { source: "a", target: "b" },
    { source: "a", target: ["b", "c"] },
  ],
};
const headline = (instance, result) => words.verdict(instance, result).headline;

test("a demand's defaults are Go's", () => {
  const cases = JSON.parse(readFileSync(join(root, "solver/internal/model/testdata/defaults.json")));
  assert.ok(cases.length > 0);
  for (const { instance, demand, want } of cases) {
    const limits = queries.limitsOf({ ...instance, edges: [], demands: [demand] }, 0);
    for (const [key, value] of Object.entries(want)) {
      assert.equal(limits[key], value ?? Infinity, `${key} of ${JSON.stringify({ instance, demand })}`);
    }
  }
});

test("'above optimal' is measured from the bound and rounded up", () => {
  assert.equal(headline(path, { status: "feasible", objective: 150, lowerBound: 100 }), "At most 50% above optimal");
  assert.equal(
    headline(path, { status: "feasible", objective: 102.01, lowerBound: 100 }),
    "At most 2.1% above optimal",
  );
  assert.equal(
    headline(path, { status: "feasible", objective: 100.001, lowerBound: 100 }),
    "At most 0.01% above optimal",
  );
  assert.equal(headline(path, { status: "feasible", objective: 5, lowerBound: 0 }), "A valid design");
});

test("a relaxed design says by how many hops, under failures too", () => {
  const relaxed = { status: "relaxed", routes: [[0], [0, 1, 2, 3]], hopStretch: 2 };
  assert.equal(headline(path, relaxed), "Exceeds the hop limit by 2");
  assert.equal(headline({ ...path, k: 2 }, { ...relaxed, hopStretch: 2.5 }), "Exceeds the hop limit by 3");
  assert.equal(headline({ ...path, k: 2, backupHops: 3 }, relaxed), "Needs up to 2 times the hop limit");
});

test("figures keep their meaning from 1e-6 to 1e9", () => {
  assert.deepEqual([1e-6, 0.5, 5437.3333, 12345, 1e9].map(words.figure), [
    "1.00e-6",
    "0.5",
    "5437.33",
    "12,345",
    "1,000,000,000",
  ]);
});

test("numbers are read with either decimal mark, and an ambiguous one is refused", () => {
  assert.deepEqual(
    ["1.5", " 1,5 ", "0,125", "2e3", ""].map((text) => fields.readNumber(text)),
    [1.5, 1.5, 0.125, 2000, undefined],
  );
  assert.throws(() => fields.readNumber("1,000"), /Write 1000 or 1\.000/);
  for (const text of ["-1", "abc", "Infinity", "1 2"]) assert.throws(() => fields.readNumber(text), /Enter a number/);
  assert.throws(() => fields.readNumber("2.5", { whole: true }), /whole number/);
});

test("deleting a node takes its edges, leaves its sets, and drops the demands that it empties", () => {
  const { nodes, edges, demands } = edit.remove(path, { kind: "node", index: 1 });
  assert.deepEqual([nodes.map(({ id }) => id), edges, demands], [["a", "c"], [], [{ source: "a", target: "c" }]]);
});

test("deleting an edge keeps a node that only that edge named", () => {
  assert.equal(edit.remove(path, { kind: "edge", index: 1 }).nodes.length, 3);
});

test("moving a node keeps a result, and changing a cost does not", () => {
  assert.ok(queries.sameProblem(path, edit.updateNode(path, 0, { x: 5, label: "A" })));
  assert.ok(!queries.sameProblem(path, edit.updateEdge(path, 0, { cost: 2 })));
});

test("a sweep gives every demand the limit and keeps the backup's lead", () => {
  const own = { ...path, backupHops: 3, demands: [path.demands[0], { ...path.demands[1], hops: 1, backupHops: 4 }] };
  const limits = [0, 1].map((demand) => queries.limitsOf(edit.withLimit(own, "hops", 5), demand));
  assert.deepEqual(
    limits.map(({ hops, backupHops }) => `${hops}, then ${backupHops}`),
    ["5, then 6", "5, then 8"],
  );
});

test("a fix changes the limit where it was set", () => {
  const first = (instance, reason) => fixes.fixesFor(instance, { demand: 0, failed: [], leastHops: 4, ...reason })[0];
  assert.equal(first(path).instance.hops, 4);
  const own = first(edit.updateDemand(path, 0, { hops: 1 })).instance;
  assert.deepEqual([own.hops, own.demands[0].hops], [2, 4]);
  const backup = first({ ...path, k: 2, backupHops: 3 }, { failed: [0] });
  assert.deepEqual([backup.label, backup.instance.hops, backup.instance.backupHops], ["Allow 4 backup hops", 2, 4]);
  assert.equal(first(path, { leastHops: undefined }).label, "Add edge a – b");
});

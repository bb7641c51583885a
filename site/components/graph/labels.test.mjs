import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../../test/harness.mjs";

const [{ fitting, geometryOf }, { placeLabels }, { commonEnd }] = await Promise.all(
  ["geometry", "labels", "marks"].map((name) => importSource(`site/components/graph/${name}.ts`)),
);

/** The names drawn on a ring of 150 nodes with these chords. */
function namesWith(chords) {
  const ring = Array.from({ length: 150 }, (_, i) => [i, (i + 1) % 150]);
  const instance = { edges: [...ring, ...chords].map(([u, v]) => ({ source: `n${u}`, target: `n${v}` })), demands: [] };
  const geometry = geometryOf(instance, fitting(instance, 800, 600), 800, 600);
  return placeLabels(instance, geometry, {}, [], []).map(({ text }) => text);
}

test("where not every name fits, the nodes with the most edges are named, if any stand out", () => {
  const spokes = (hub, count) => Array.from({ length: count }, (_, i) => [hub, hub + 2 + i]);
  assert.deepEqual(namesWith([...spokes(0, 20), ...spokes(70, 30)]), ["n70", "n0"]);
  assert.deepEqual(namesWith([]), []);
});

test("a small drawing gives up its costs, unless it is asked for all that fit", () => {
  const nodes = Array.from({ length: 25 }, (_, i) => ({ id: `n${i}`, x: i % 5, y: Math.floor(i / 5) }));
  const joined = (a, b) => b.x + b.y === a.x + a.y + 1 && (a.x === b.x || a.y === b.y);
  const edges = nodes.flatMap((a) =>
    nodes.filter((b) => joined(a, b)).map((b) => ({ source: a.id, target: b.id, cost: 1 })),
  );
  const grid = { nodes, edges, demands: [] };
  const geometry = geometryOf(grid, fitting(grid, 360, 360), 360, 360);
  const costs = (names) =>
    placeLabels(grid, geometry, { numbers: true, names }, [], []).filter(({ text }) => text === "1");
  assert.equal(costs(false).length, 0);
  assert.ok(costs(true).length >= 20);
});

test("lengths are written after costs, and a built edge costs nothing", () => {
  const nodes = [0, 1, 2, 3].map((x) => ({ id: `n${x}`, x, y: 0 }));
  const edges = [undefined, "built", "forbidden"].map((status, i) => ({
    source: `n${i}`,
    target: `n${i + 1}`,
    cost: 5,
    length: 2,
    status,
  }));
  const line = { nodes, edges, demands: [] };
  const geometry = geometryOf(line, fitting(line, 800, 300), 800, 300);
  const numbers = (lengths) =>
    placeLabels(line, geometry, { numbers: true, lengths }, [], []).flatMap(({ kind, text }) =>
      kind === "name" ? [] : text,
    );
  assert.deepEqual([numbers(false), numbers(true)], [["5"], ["5 / 2", "0 / 2"]]);
});

test("the common end of several demands is a node or a set, on either side", () => {
  const of = (...ends) => commonEnd({ demands: ends.map(([source, target]) => ({ source, target })) });
  assert.deepEqual(of(["a", "b"], ["c", "a"]), { source: "a" });
  assert.deepEqual(of(["a", ["x", "y"]], ["b", ["y", "x"]]), { target: ["x", "y"] });
  assert.deepEqual([of(), of(["a", "b"]), of(["a", "b"], ["a", "c"], ["b", "c"])], [{}, {}, {}]);
});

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

test("the common end of several demands is a node or a set, on either side", () => {
  const of = (...ends) => commonEnd({ demands: ends.map(([source, target]) => ({ source, target })) });
  assert.deepEqual(of(["a", "b"], ["c", "a"]), { source: "a" });
  assert.deepEqual(of(["a", ["x", "y"]], ["b", ["y", "x"]]), { target: ["x", "y"] });
  assert.deepEqual([of(), of(["a", "b"]), of(["a", "b"], ["a", "c"], ["b", "c"])], [{}, {}, {}]);
});

import assert from "node:assert/strict";
import { sum } from "./run.mjs";

export default async function facts(solve) {
  const [ring, drawn] = [await solve("ring", { method: "lp" }), await solve("ring")];
  const { edges } = drawn.step("tree").tree;
  const edge = drawn.treeEdge("tree", "B D");
  assert.ok(ring.is("B-C-D", edge.path));
  const below = (node) => [
    node,
    ...edges.filter(({ parent }) => parent === node).flatMap((child) => below(child.node)),
  ];
  assert.equal(ring.names(below(edge.node)), "A B");
  const crossing = ring.edgesOf("B-C F-A");
  // Dropping tiny values has scaled x by m / (m − 1).
  const unscaled = (y) => Number(((y * (ring.m - 1)) / ring.m).toFixed(2));
  const capacity = unscaled(edge.y);
  assert.equal(capacity, sum(crossing.map((e) => Number(ring.x[e].toFixed(6)))));
  const over = (step) => drawn.step(step).tree.edges.filter(({ path }) => path.includes(ring.edgesOf("C-D")[0]));
  assert.deepEqual([over("tree"), over("tree:2")], [[edge, drawn.treeEdge("tree", "C D")], []]);
  const load = unscaled(sum(over("tree").map(({ y }) => y)));

  const [small, full] = [await solve("towns"), await solve("towns", { paper: {} })];
  const [first, second] = small.steps("tree").map(({ tree }) => tree.excluded);
  assert.equal(small.names(first), "A K");
  assert.ok(!second.some((node) => first.includes(node)));
  const [[tight], [loose]] = [small.paper.routers, full.paper.routers];
  assert.ok(loose.exclusion < loose.exclusionBound);

  const best = await solve("exercise");
  assert.ok([..."ABCEFGH"].every((id) => best.cost(`Hub-${id}`) > best.cost("Hub-D")));
  return { ring, crossing, capacity, load, small, tight, loose, best, tempted: await best.having("required", "Hub-D") };
}

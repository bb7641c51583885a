import assert from "node:assert/strict";
import { sum } from "./run.mjs";

export default async function facts(solve) {
  const [ring, drawn] = [await solve("ring", { method: "lp" }), await solve("ring")];
  const edge = drawn.treeEdge("tree:3", "B E");
  assert.ok(ring.is("E-F-A-B", edge.path));
  assert.ok(!drawn.step("tree:3").tree.edges.some(({ parent }) => parent === edge.node), "E is a leaf");
  const crossing = ring.edgesOf("D-E-F");
  // Dropping tiny values has scaled x by m / (m − 1).
  const unscaled = (y) => Number(((y * (ring.m - 1)) / ring.m).toFixed(2));
  const capacity = unscaled(edge.y);
  assert.equal(capacity, sum(crossing.map((e) => Number(ring.x[e].toFixed(6)))));
  const relyingOn = (walk, step) => drawn.step(step).tree.edges.filter(({ path }) => ring.has(walk, path));
  const over = relyingOn("A-B", "tree:3");
  assert.deepEqual(relyingOn("D-E", "tree:3"), []);
  assert.ok(relyingOn("A-B", "tree").length < over.length && relyingOn("D-E", "tree").length > 0);
  const load = unscaled(sum(over.map(({ y }) => y)));

  const wheel = await solve("wheel");
  const surviving = [...wheel.instance.edges.entries()].filter(
    ([, { source, target }]) => !/Hub|A|E/.test(source + target),
  );
  assert.ok(
    wheel.is(
      "B-C-D F-G-H",
      surviving.map(([edge]) => edge),
    ),
    "no rim edge joins the arcs",
  );

  const [small, full] = [await solve("towns"), await solve("towns", { paper: {} })];
  const [first, second] = small.steps("tree").map(({ tree }) => tree.excluded);
  assert.equal(small.names(first), "A K");
  assert.ok(!second.some((node) => first.includes(node)));
  const [[tight], [loose]] = [small.paper.routers, full.paper.routers];
  assert.ok(loose.exclusion < loose.exclusionBound);

  const best = await solve("exercise");
  assert.ok([..."ABCEFGH"].every((id) => best.cost(`Hub-${id}`) > best.cost("Hub-D")));
  return {
    ring,
    crossing,
    capacity,
    over,
    load,
    spoke: wheel.instance.edges[wheel.edgesOf("Hub-A")[0]].cost,
    small,
    tight,
    loose,
    best,
    tempted: await best.having("required", "Hub-D"),
  };
}

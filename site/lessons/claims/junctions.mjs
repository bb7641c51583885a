import assert from "node:assert/strict";

export default async function facts(solve) {
  const [run, full] = [await solve("run"), await solve("run", { paper: {} })];
  const [first, second, ...others] = run.steps("junction");
  assert.deepEqual([run.names([first.root]), run.pairs(first.demands)], ["c3", ["East-Far"]]);
  assert.deepEqual([run.names([second.root]), run.pairs(second.demands)], ["Hub", ["West-East", "North-West"]]);
  assert.deepEqual([others, second.shares.value[1]], [[], second.shares.value[0]]);
  assert.ok(run.is("East-c3-Far-c4-East", run.heldAt("junction:2")));
  const reaches = async ({ id }) => {
    const demands = ["West", "North", "East", "Far"].map((target) => ({ source: id, target }));
    const star = await solve("run", { method: "lp", edit: (towns) => ({ ...towns, hops: first.hops, demands }) });
    return star.status !== "infeasible";
  };
  assert.ok(!(await Promise.all(run.instance.nodes.map(reaches))).includes(true), "no root serves them all");
  assert.ok(full.hopStretch <= 1);
  assert.ok(full.step("junction").hops >= run.n - 1, "h′ limits nothing");

  // Each demand's part is what it would buy alone.
  const parts = await solve("parts");
  const alone = (demand) => solve("parts", { edit: (all) => ({ ...all, demands: [demand] }) });
  const triangles = await Promise.all(parts.instance.demands.map(alone));
  const nodes = triangles.map(({ edges }) => edges.map((edge) => parts.instance.edges[edge].source));
  assert.deepEqual(
    nodes.map((ids) => ids.join("")),
    ["abc", "bde", "cfg", "ehi", "ijk"],
  );
  const grow = (layer) => nodes.filter((part) => part.some((id) => layer.flat().includes(id)));
  const counts = [[nodes[0]], grow([nodes[0]]), grow(grow([nodes[0]]))].map(({ length }) => length);

  const exercise = await solve("exercise");
  assert.deepEqual(exercise.pairs([0, 1, 2]), ["A-G", "B-H", "E-C"]);
  for (const edge of exercise.edges) {
    assert.ok(
      Number.isFinite(
        exercise.radius(
          "A",
          exercise.edges.filter((other) => other !== edge),
        ),
      ),
      "no bridge",
    );
  }
  return {
    ...{ run, full, first, second, parts, counts, exercise },
    best: await solve("run", { method: "auto" }),
    separate: await exercise.price(await exercise.separately()),
  };
}

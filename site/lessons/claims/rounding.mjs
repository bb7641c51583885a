import assert from "node:assert/strict";

export default async function facts(solve) {
  const [run, full] = [await solve("run"), await solve("run", { paper: {} })];
  const [first, second, third, last] = run.steps("tree");
  assert.deepEqual(run.pairs(first.demands), ["B-N", "C-R"]);
  assert.deepEqual(run.pairs([0, 1, 2]), ["A-M", "D-K", "C-K"]);
  assert.equal(run.names(first.tree.excluded), "A K");
  assert.equal(run.names(second.tree.excluded), "C D G N R");
  const narrowest = Math.min(...["A F", "F H", "H M"].map((ends) => run.treeEdge("tree:2", ends).y));
  assert.ok(!second.bought && !third.demands.includes(0) && last.demands.includes(0));
  assert.ok(run.paper.routers[0].exclusion > run.paper.routers[0].exclusionBound);
  assert.ok(full.hopStretch <= 1);

  const prizes = await solve("prizes");
  assert.deepEqual(prizes.pairs(prizes.skipped), ["Q-S"]);
  assert.deepEqual(prizes.instance.edges, run.instance.edges);

  const exercise = await solve("exercise");
  assert.deepEqual(exercise.pairs([0, 1, 2]), ["A-D", "E-H", "B-H"]);
  assert.ok(
    exercise.routes.every((route) => route.includes(exercise.edgesOf("B-C")[0])),
    "they share a trunk",
  );
  return {
    ...{ run, full, narrowest, prizes, exercise },
    choice: prizes.step("threshold"),
    sigma: full.paper.routers[0].congestion,
    tau: full.step("rounded").rounds,
    support: run.cost(run.step("lp").x.index),
    best: await solve("run", { method: "auto" }),
    separate: await exercise.price(await exercise.separately()),
  };
}

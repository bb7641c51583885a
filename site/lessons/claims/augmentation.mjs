import assert from "node:assert/strict";

export default async function facts(solve) {
  const [run, full] = [await solve("run"), await solve("run", { paper: {} })];
  assert.ok(run.is("West-a7-Hub-b6-East Hub-North", run.heldAt("minimal")));
  assert.ok(run.is("Hub-North-n-Hub", run.step("augment").edges));
  assert.ok(run.is(run.heldAt("router:2"), run.heldAt("augment")));
  const [west, , north] = (await run.check(run.heldAt("augment"), "a7-Hub Hub-North")).routes;
  assert.ok(!west && north);
  assert.ok(run.has("West-a5-Hub"));
  const [wasted, last] = [run.step("tree:4"), run.step("tree:5")];
  assert.deepEqual([wasted.round, last.round, run.steps("tree").at(-1)], [1, 2, last]);
  assert.match(run.names(wasted.tree.excluded), /Hub/);
  assert.equal((await run.check(run.heldAt("tree:4"), "a7-Hub")).routes[0], null, "West is unprotected");

  const { x } = full.step("lp");
  assert.ok(full.is(x.index, full.step("augment").edges) && full.is(full.heldAt("augment")));

  const [exercise, first] = [await solve("exercise"), await solve("exercise", { k: 1 })];
  assert.deepEqual(exercise.pairs([0, 1]), ["Hub-E", "Hub-F"]);
  assert.ok(exercise.is("Hub-B-E-A-F-C-Hub"));
  return {
    ...{ run, full, exercise, first },
    thinnest: Math.min(...full.x),
    best: await solve("run", { method: "auto" }),
    augmented: await exercise.having("required", first.edges),
  };
}

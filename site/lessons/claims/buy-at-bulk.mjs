import assert from "node:assert/strict";

export default async function facts(solve) {
  const north = (amount) => (trunk) => ({ ...trunk, demands: trunk.demands.with(0, { ...trunk.demands[0], amount }) });
  const [light, three, four] = await Promise.all([1, 3, 4].map((amount) => solve("trunk", { edit: north(amount) })));
  assert.ok(light.is("Port-Junction-North", light.routes[0]) && three.is(light.edges));
  assert.ok(four.is("Port-North", four.routes[0]));
  const dearer = light.cost("Port-North") - light.cost("Junction-North");
  const shorter = light.cost("Port-Junction-North") - light.cost("Port-North");

  const [run, full] = [await solve("run"), await solve("run", { paper: {} })];
  const outline = run.trace.steps.map(({ kind }) => kind).filter((kind) => kind === "class" || kind === "bucket");
  assert.deepEqual(outline, ["class", "bucket", "bucket", "bucket", "class", "bucket"]);
  assert.deepEqual(
    ["bucket", "bucket:3"].map((step) => run.pairs(run.step(step).demands)),
    [["A-F"], ["D-K"]],
  );
  assert.equal(run.step("lp:4").hops, run.step("bucket:2").hops);
  assert.equal(run.step("class:2").demands.length, 1);
  assert.ok(run.step("tree:2").tree.severed.length > 0);
  assert.equal(full.edges.length, full.paper.support);

  const units = await solve("units");
  assert.deepEqual([units.steps("class").length, units.steps("bucket").length], [1, 1]);

  const exercise = await solve("exercise");
  assert.ok([light, exercise].every(({ instance }) => instance.edges.every(({ cost, length }) => cost === length)));
  assert.deepEqual(exercise.pairs([0, 1, 2, 3]), ["Port-A", "Port-E", "Port-F", "Port-D"]);
  return {
    ...{ light, four, dearer, shorter, run, full, units, exercise },
    limits: run
      .steps("bucket")
      .slice(0, -1)
      .map(({ hops }) => hops),
    copies: units.step("class").shares.value,
    best: await solve("run", { method: "auto" }),
    cheapest: await exercise.price((await solve("exercise", { objective: "build" })).edges),
    shortest: await exercise.price(await exercise.separately()),
  };
}

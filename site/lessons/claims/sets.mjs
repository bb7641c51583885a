import assert from "node:assert/strict";

export default async function facts(solve) {
  const [relaxed, best] = [await solve("arms"), await solve("arms", { method: "auto" })];
  const [run, full] = [await solve("run"), await solve("run", { paper: {} })];
  const targets = run.instance.demands.map(({ target }) => target.join(""));
  const all = [...run.instance.edges.keys()];
  assert.deepEqual(targets.slice(0, 2), ["ABCD", "BCDE"]);
  assert.ok(relaxed.xOn(all) > 0 && full.is(all));
  const { bought } = run.step("tree");
  assert.ok(run.has("Hub-a Hub-h", bought) && !run.has("a-A", bought) && !run.has("h-H", bought));
  assert.deepEqual([run.settings.paper.rounds, run.settings.paper.repeats], [1, 1]);

  const branches = await solve("branches");
  const [upper, lower] = [branches.cost("Root-u"), branches.cost("u-A")];
  assert.deepEqual(
    branches.instance.edges.map(({ cost }) => cost),
    [upper, upper, lower, lower, lower, lower],
  );
  /** The chance of reaching a leaf, if an edge below a kept one is kept with this probability. */
  const reaches = (below) => 1 - (1 - upper * (1 - (1 - below) ** 2)) ** 2;

  const exercise = await solve("exercise");
  assert.deepEqual(exercise.pairs([0, 1, 2]), ["A-E,F", "H-B,D", "C-E,G"]);
  const separate = await exercise.price(await exercise.separately());
  return {
    relaxed,
    best,
    run,
    full,
    upper,
    lower,
    reaches,
    reach: targets[0].length,
    everything: run.cost(all),
    exercise,
    separate,
  };
}

import assert from "node:assert/strict";

export default async function facts(solve) {
  const halves = await solve("triangle");
  const [whole, direct] = [await solve("triangle", { method: "auto" }), await solve("triangle", { hops: 1 })];
  const paid = await solve("prices");
  const [own, other] = [paid.cost("A-B"), paid.cost("B-C")];
  assert.deepEqual([paid.cost("A-C-B"), paid.cost("A-B-C-A")], [own, halves.cost("A-B")]);

  const [climb, five, eight] = await Promise.all([3, 5, 8].map((hops) => solve("climb", { hops })));
  const [best, free, alsoFree] = await Promise.all([3, 8, 5].map((hops) => solve("climb", { hops, method: "auto" })));
  const bounds = climb.trace.steps.map(({ value = 0 }) => value);
  assert.ok(bounds[2] < climb.objective && bounds.every((bound, i) => i === 0 || bound >= bounds[i - 1] - 1e-6));
  assert.equal(free.objective, alsoFree.objective);

  const [exercise, relaxed] = [await solve("exercise"), await solve("exercise", { method: "lp" })];
  assert.deepEqual(exercise.pairs([0, 1, 2]), ["A-G", "B-F", "C-E"]);
  const unused = [...relaxed.x.keys()].filter((edge) => relaxed.x[edge] < 1e-6);
  assert.ok(relaxed.is("B-C-D-B D-E-F-D", unused));
  assert.ok(unused.filter((edge) => exercise.has([edge])).length > 1);
  const within = await exercise.having("forbidden", unused);
  return { halves, whole, direct, paid, own, other, climb, five, eight, best, free, exercise, relaxed, within };
}

import assert from "node:assert/strict";

export default async function facts(solve) {
  const [free, four, three, two] = await Promise.all(["none", 4, 3, 2].map((hops) => solve("valley", { hops })));
  const [dale, holt] = [3, 7];
  assert.equal(four.objective, free.objective);
  assert.equal(four.routes[dale].length, four.h);
  assert.ok(three.has("Holt-Dale", three.routes[dale]));
  assert.ok(three.routes[holt].length < four.routes[holt].length);
  assert.ok(two.has("Hub-Holt"));
  assert.equal(two.cost("Hub-Holt"), Math.max(...two.instance.edges.map(({ cost }) => cost)));

  const [cover, loose] = [await solve("cover"), await solve("cover", { hops: 4 })];
  const greedy = (await cover.having("required", "Hub-Q")).objective;
  assert.ok(loose.has("Hub-Q") && loose.routes[0].length === loose.h);

  const [best, spanning] = [await solve("exercise"), await solve("exercise", { hops: "none" })];
  const atHub = ({ edges }) => best.cost(edges.filter((edge) => best.instance.edges[edge].source === "Hub"));
  assert.ok(Number.isNaN(await best.price(spanning.edges)));
  assert.ok(atHub(best) > atHub(spanning));
  return {
    four,
    three,
    two,
    cover,
    loose,
    greedy,
    best,
    spanning,
    separate: await best.price(await best.separately()),
  };
}

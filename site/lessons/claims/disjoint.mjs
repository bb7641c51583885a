import assert from "node:assert/strict";

export default async function facts(solve) {
  const [detours, disjoint] = [await solve("detours"), await solve("detours", { protection: "disjoint" })];
  const pair = ["s-u-b1-b2-v-t", "s-a1-a2-u-v-c1-c2-t"];
  const split = pair.map((path) => detours.edgesOf(path).length);
  assert.ok(detours.is(pair.join(" ")) && disjoint.has("s-Bypass-t"));
  assert.equal(split[0] + split[1], detours.edges.length);
  const fairer = await solve("detours", { protection: "disjoint", hops: split[1] - 1 });
  assert.equal((await fairer.having("forbidden", "s-Bypass-t")).status, "infeasible");
  assert.equal(disjoint.status, "optimal");
  await assert.rejects(solve("detours", { protection: "disjoint", method: "paper" }), /disjoint/);

  const [best, single] = [await solve("exercise"), await solve("exercise", { k: 1 })];
  assert.ok(!best.has(single.edges));
  const [second, rerouted] = [
    await single.having("forbidden", single.edges),
    await solve("exercise", { protection: "reroute" }),
  ];
  return { detours, disjoint, split, best, single, second, rerouted };
}

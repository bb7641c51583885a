import assert from "node:assert/strict";

export default async function facts(solve) {
  const changes = [{}, { k: 1 }, { hops: 3 }, { k: 3 }];
  const [detours, line, tight, all] = await Promise.all(changes.map((change) => solve("chain", change)));
  assert.ok(line.is("S-P-Q-T") && detours.is("S-P-Q-T S-a-P-b-Q-c-T") && tight.is("S-P-Q-T S-Bypass-T"));
  assert.equal(all.edges.length, all.m);
  const hopsAfter = async (failed) => (await detours.check(detours.edges, failed)).routes[0].length;
  const afterOne = Math.max(...(await Promise.all(detours.edges.map((edge) => hopsAfter([edge])))));
  const pair = detours.edgesOf("S-P-Q");

  const [fans, fansBest] = [await solve("fans"), await solve("fans", { method: "auto" })];
  const degree = (id) => fans.instance.edges.filter(({ source, target }) => source === id || target === id).length;
  assert.ok(fans.xOn("Hub-North-n-Hub") > 1 - 1e-6);

  const stretch = await solve("stretch");
  const radius = stretch.radius("s", [...stretch.instance.edges.keys()]);
  assert.equal(stretch.radius("s", "s-a-b-c a-d-e s-f-g-h"), radius);
  const [around] = (await stretch.having("forbidden", "s-a")).routes;
  assert.ok(stretch.is("s-f-g-h-e-d-a-b-c", around));

  const [best, single] = [await solve("exercise"), await solve("exercise", { k: 1 })];
  assert.ok(single.is("S-B-A-T") && !best.has(single.edges));
  return {
    ...{ detours, line, tight, all, afterOne, pair, fans, fansBest, radius, best, single },
    afterTwo: await hopsAfter(pair),
    routes: degree("West"),
    northRoutes: degree("North"),
    stretched: around.length,
    chainRadius: detours.radius("S", detours.edges),
    protectedRoute: await best.having("required", single.edges),
  };
}

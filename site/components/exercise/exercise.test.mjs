// An exercise's judgement and hints, against the verifier asked about one demand at a time.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { dist, root } from "../../build/paths.mjs";
import { DIAMOND, SQUARE, withEdges } from "../../test/networks.mjs";

const library = pathToFileURL(join(dist, "hopnet.js")).href;
const { generate, solve, verify } = await import(library);
const builtAPI = {
  name: "built API",
  setup: (bundler) => bundler.onResolve({ filter: /api\/index\.ts$/ }, () => ({ path: library, external: true })),
};
const { outputFiles } = await build({
  stdin: {
    contents: 'export * from "./assess.ts"; export * from "./feedback.ts";',
    resolveDir: join(root, "site/components/exercise"),
  },
  ...{ bundle: true, format: "esm", write: false, plugins: [builtAPI] },
});
const { assess, designOf, hintFor, missing, standing, task } = await import(
  `data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`
);

const KINDS = [
  {},
  { k: 2 },
  { setSize: 2, penalties: 0.5 },
  { objective: "buy-at-bulk", penalties: 0.5 },
  { delays: true, built: 0.2, required: 0.1, forbidden: 0.1 },
  { failures: "nodes", risks: 0.4, delays: true },
  { protection: "disjoint", objective: "buy-at-bulk" },
];
const cases = KINDS.flatMap((kind) => [1, 2].map((seed) => ({ nodes: 8, edges: 17, demands: 4, seed, ...kind })));

test("a demand is unserved exactly where the verifier refuses it alone", async () => {
  const seen = new Set();
  for (const options of cases) {
    const instance = await generate("geometric", options);
    for (const every of [2, 3, 5, 9]) {
      const picked = [...instance.edges.keys()].filter((e) => (e + options.seed) % every && !instance.edges[e].status);
      const assessment = await assess(instance, picked);
      const refused = [];
      for (const [i, demand] of instance.demands.entries()) {
        const alone = await verify({ ...instance, demands: [demand] }, { edges: designOf(instance, picked) });
        if (!alone.valid) refused.push(i);
      }
      const where = JSON.stringify({ options, every });
      assert.deepEqual([...assessment.unserved.keys()].sort(), refused, where);
      const mandatory = refused.filter((i) => instance.demands[i].penalty === undefined);
      assert.equal(assessment.report.valid, mandatory.length === 0, where);
      const saved = JSON.parse(JSON.stringify(assessment.submission));
      assert.equal((await verify(instance, saved)).valid, mandatory.length === 0, where);
      assert.equal(saved.status, mandatory.length === 0 ? "feasible" : undefined, where);
      seen.add(mandatory.length === 0);
    }
  }
  assert.equal(seen.size, 2);
});

test("following the hints ends at the optimum, from no edges and from all", async () => {
  for (const options of cases.filter(({ seed }) => seed === 1)) {
    const instance = await generate("geometric", options);
    const best = await solve(instance);
    for (const start of [[], [...instance.edges.keys()].filter((edge) => !instance.edges[edge].status)]) {
      const picked = new Set(start);
      let assessment = await assess(instance, start);
      for (let left = instance.edges.length; left > 0; left--) {
        const { edge } = hintFor(instance, assessment, best);
        if (edge === undefined) break;
        if (!picked.delete(edge)) picked.add(edge);
        assessment = await assess(instance, [...picked]);
      }
      assert.equal(standing(instance, assessment, best).headline, "Optimal", JSON.stringify(options));
      assert.ok(Math.abs(assessment.report.objective / best.objective - 1) < 1e-6);
    }
  }
});

test("the words say why a demand is unserved", async () => {
  const ducted = withEdges(DIAMOND, [0, 2], { risks: ["duct"] });
  for (const [instance, picked, why] of [
    [SQUARE, [0], "has no route"],
    [{ ...SQUARE, hops: 2 }, [0, 1, 2], "needs 3 hops, and may take 2"],
    [{ ...SQUARE, k: 2 }, [3], "has no route if a – d fails"],
    [{ ...SQUARE, k: 2, hops: 1, backupHops: 2 }, [0, 1, 2, 3], "needs 3 hops if a – d fails, and may take 2"],
    [{ ...DIAMOND, maxDelay: 5 }, [0, 1], "needs a delay of 10, and may take 5"],
    [{ ...ducted, k: 2 }, [0, 1, 2, 3], "has no route if “duct” fails"],
  ]) {
    assert.equal(standing(instance, await assess(instance, picked), undefined).detail, `a → d ${why}.`);
  }
  assert.match(task({ ...SQUARE, k: 2, hops: 1, backupHops: 3 }), /within 1 hop, and one within 3 hops after any one/);
});

test("only a proof makes an attempt optimal", async () => {
  const chord = await assess(SQUARE, [3]);
  const headline = (status, objective, lowerBound) =>
    standing(SQUARE, chord, { status, objective, lowerBound }).headline;
  assert.equal(headline("optimal", 3, 3), "Valid, but 2 above the best");
  assert.equal(headline("feasible", 4, 2), "Valid, but 1 above the best found");
  assert.equal(headline("feasible", 5, 2), "As good as the solver's");
  assert.equal(headline("feasible", 6, 2), "Better than the solver's");
  assert.equal(headline("feasible", 6, 5), "Optimal");
  assert.equal(headline("unknown", undefined, 0), "A valid design");
});

test("cables and penalties are chosen in the reader's favour, and a wrong index is named", async () => {
  const cables = [
    { cost: 1, length: 5 },
    { cost: 10, length: 1 },
  ];
  const line = (demand) => ({
    objective: "buy-at-bulk",
    edges: [{ source: "a", target: "b", cables }],
    demands: [{ source: "a", target: "b", ...demand }],
  });
  const cost = async (demand) => (await assess(line(demand), [0])).report.objective;
  assert.deepEqual(
    [await cost({ amount: 1 }), await cost({ amount: 9 }), await cost({ amount: 9, penalty: 2 })],
    [6, 19, 3],
  );
  const stray = await assess(SQUARE, [3, 12]);
  assert.deepEqual(missing(stray), []);
  assert.match(standing(SQUARE, stray, undefined).detail, /there is no edge 12/);
});

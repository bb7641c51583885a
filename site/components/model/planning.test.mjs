// The planning keys in the page's model: versions, edits, fixes and words.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist, importSource } from "../../test/harness.mjs";
import { DIAMOND, SQUARE, withEdges } from "../../test/networks.mjs";

const { convert, solve } = await import(pathToFileURL(join(dist, "hopnet.js")));
const [edit, fixes, queries, price, routes, stored, version, words, points] = await Promise.all(
  ["edit", "fixes", "instance", "price", "routes", "stored", "version", "words", "../sweep/points"].map((name) =>
    importSource(`site/components/model/${name}.ts`),
  ),
);

const ofDemand = (keys) => ({ ...SQUARE, demands: [{ ...SQUARE.demands[0], ...keys }] });
const limits = [{ maxDelay: 0 }, { backupDelay: 3 }, { protection: "reroute" }];

/** The square, with one planning key each. */
const planning = [
  ...[...limits, { failures: "edges" }].map((keys) => ({ ...SQUARE, ...keys })),
  ...limits.map(ofDemand),
  ...[{ status: "built" }, { delay: 1 }, { risks: ["duct"] }].map((keys) => withEdges(SQUARE, [0], keys)),
];

test("the page writes version 2 exactly where Go does", async () => {
  const plain = [
    SQUARE,
    withEdges(SQUARE, [0], { delay: 0, risks: [] }),
    { ...SQUARE, nodes: [{ id: "a", lat: 1, lon: 2 }] },
  ];
  for (const instance of [...planning, ...plain]) {
    const want = JSON.parse(await convert(instance, "json")).version;
    assert.equal(want, planning.includes(instance) ? 2 : 1);
    for (const said of [1, 2]) assert.equal(version.versioned({ ...instance, version: said }).version, want);
  }
  assert.equal(version.versioned(SQUARE), SQUARE);
  assert.equal(version.versioned({ ...planning[0], version: 3 }).version, 3);
});

test("stored work that says version 1 has its planning keys ignored, and other work has them checked", () => {
  for (const instance of [...planning, withEdges(SQUARE, [0], { status: "planned" })]) {
    assert.deepEqual(stored.readInstance({ ...instance, version: 1 }), { ...SQUARE, version: 1 });
  }
  for (const instance of planning) assert.deepEqual(stored.readInstance(instance), { ...instance, version: 2 });
  for (const keys of [{ status: "planned" }, { delay: "5 ms" }, { risks: "duct" }]) {
    assert.throws(() => stored.readInstance(withEdges(SQUARE, [0], keys)));
  }
});

test("each planning key invalidates a result, and the version does not", () => {
  for (const instance of planning)
    assert.ok(!queries.sameProblem(SQUARE, instance) && !queries.sameProblem(instance, SQUARE));
  assert.ok(queries.sameProblem(SQUARE, { ...SQUARE, version: 2, name: "Another" }));
});

test("a route is over its delay limit only beyond the solver's tolerance", () => {
  const instance = withEdges(withEdges({ ...SQUARE, maxDelay: 0.3, backupDelay: 1 }, [0, 2], { delay: 0.1 }), [1], {
    delay: 0.2,
  });
  assert.deepEqual(routes.measure(instance, 0, [0, 1]), { hops: "2 hops", delay: "Delay 0.3 of 0.3", over: false });
  assert.equal(routes.measure(instance, 0, [0, 1, 2]).over, true);
  assert.deepEqual(routes.measure(instance, 0, [0, 1, 2], true), {
    hops: "3 hops",
    delay: "Delay 0.4 of 1",
    over: false,
  });
});

test("a least delay is rounded up", () => {
  assert.deepEqual(
    [8, 0.1 + 0.2, 7.1234, 9.991, 0.001231, 12341, 0].map(words.roundedUp),
    [8, 0.3, 7.13, 10, 0.00124, 12400, 0],
  );
});

test("a price is exact between proofs, and otherwise a range from the bounds", () => {
  const proven = (objective) => ({ status: "optimal", objective, lowerBound: objective });
  const open = (lowerBound, objective) => ({ status: "feasible", objective, lowerBound });
  const said = (...args) => price.priceInWords(...args)?.split(". ")[0];
  assert.equal(said(proven(14), proven(10), false), "This adds 4");
  assert.equal(said(proven(7), proven(10), true), "This saves 3");
  assert.equal(said(proven(10), proven(10), false), "This adds nothing");
  assert.equal(said(open(13, 15), open(9, 10), false), "This adds between 3 and 6");
  assert.equal(said(open(9, 10), open(9, 11), false), "This adds at most 1");
  assert.equal(said(open(5, 7), open(9, 10), true), "This saves between 2 and 5");
  assert.equal(said({ status: "infeasible" }, proven(10), false), "This leaves no design");
  assert.equal(said({ ...open(9, 8), status: "relaxed" }, proven(10), false), undefined);
  assert.equal(said(proven(10), { status: "unknown" }, false), undefined);
});

test("infeasibility names what fails, and each limit that it offers is enough", async () => {
  const roundabout = withEdges(DIAMOND, [4], { status: "forbidden" });
  const ducted = withEdges(DIAMOND, [2, 4], { risks: ["duct"] });
  for (const [instance, sentence, label] of [
    [
      { ...DIAMOND, maxDelay: 0.5 },
      /^a → d needs a delay of 1 even with every edge built, and the limit is 0.5/,
      "Allow a delay of 1",
    ],
    [
      { ...withEdges(DIAMOND, [4], { delay: 7 }), hops: 1, maxDelay: 5 },
      /needs 2 hops or a delay of 7 .* limits are 1 and 5/,
      "Allow 2 hops",
    ],
    [
      { ...ducted, k: 2, maxDelay: 4, backupDelay: 6 },
      /^If “duct” fails, a → d needs a delay of 10/,
      "Allow a backup delay of 10",
    ],
    [
      { ...roundabout, k: 2, maxDelay: 4, protection: "disjoint" },
      /a delay of 10 .*every allowed edge/,
      "Allow a delay of 10",
    ],
  ]) {
    const result = await solve(instance);
    assert.match(words.verdict(instance, result).detail, sentence);
    const offered = fixes.fixesFor(instance, result.reason).filter((fix) => fix.label.startsWith("Allow"));
    assert.equal(offered[0].label, label);
    for (const fix of offered) assert.equal((await solve(fix.instance)).status, "optimal", fix.label);
  }
  const reason = { demand: 0, failed: [0], failedNodes: ["c"], failedRisks: ["duct"] };
  assert.match(words.verdict(ducted, { status: "infeasible", reason }).detail, /^If a – b, c and “duct” fail, /);
  assert.equal(fixes.fixesFor(ducted, reason).at(-1).label, "Lower k to 3");
});

test("a delay sweep shows the last impossible limit, and goes on until the limit is free", async () => {
  const swept = async (instance) => {
    const all = [];
    for await (const { limit, result } of points.sweep(instance, "maxDelay", solve))
      all.push(`${limit}: ${result.objective}`);
    return all;
  };
  const roundabout = withEdges(DIAMOND, [4], { status: "forbidden" });
  const plateau = [4, 5, 6, 7, 8, 9].map((limit) => `${limit}: 4`);
  assert.deepEqual(await swept(roundabout), ["undefined: 2", "3: undefined", ...plateau, "10: 2"]);
  // The backup needs 10, and has it once the limit is 7.
  assert.deepEqual((await swept({ ...roundabout, k: 2, maxDelay: 1, backupDelay: 4 })).slice(1), [
    "6: undefined",
    "7: 6",
  ]);
});

test("a sweep keeps a tighter limit's design over a dearer one, but not its proof", async () => {
  const answers = [
    { status: "optimal", objective: 3, lowerBound: 3 },
    { status: "optimal", objective: 5, lowerBound: 5 },
    { status: "feasible", objective: 8, lowerBound: 4 },
    { status: "unknown", lowerBound: 2 },
  ];
  const shown = [];
  for await (const { result } of points.sweep(SQUARE, "hops", async () => answers.shift())) {
    shown.push(`${result.status} ${result.lowerBound} ${result.objective}`);
  }
  assert.deepEqual(shown.slice(1), ["optimal 5 5", "feasible 4 5", "feasible 2 5"]);
});

test("a new edge gets a delay like the others', and an edge that is no longer built gets a price", () => {
  assert.ok(edit.addEdge(DIAMOND, 1, 2).edges[5].delay > 0);
  const unpriced = { ...SQUARE, edges: [{ source: "a", target: "d", status: "built" }] };
  assert.deepEqual(edit.toggleStatus(unpriced, 0, "built").edges, [{ source: "a", target: "d", cost: 0 }]);
});

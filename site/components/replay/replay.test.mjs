// The replay's counting, pseudocode and remarks, against real traces.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist, importSource, root } from "../../test/harness.mjs";

const { solve, verify } = await import(pathToFileURL(join(dist, "hopnet.js")));
const from = (name) => importSource(`site/components/replay/${name}.ts`);
const { findBreach, findService } = await from("audit");
const { explain } = await from("explain");
const { frameAt } = await from("frame");
const { marksAt } = await from("marks");
const { narrate } = await from("narrate");
const { callsAt } = await from("pseudocode");
const { findStep, lineage, readStep, replayOf, stepNumber } = await from("steps");
const { examples, findExample } = await importSource("site/examples/index.ts");

async function audited(instance, result) {
  const replay = replayOf(instance, result);
  const findings = { breach: await findBreach(replay, verify), service: await findService(replay, verify, () => true) };
  const said = (at) => explain(replay, findings, at).map(({ lead, text }) => `${lead} ${text}`);
  return { ...replay, ...findings, said, find: (name) => findStep(replay, readStep(name)) };
}

async function run(id, changes = {}, options = {}) {
  const example = findExample(id);
  const instance = { ...example.instance, ...changes };
  const settings = { method: "paper", ...example.settings, trace: true, timeLimit: 120, ...options };
  return audited(instance, await solve(instance, settings));
}

const changed = (id, key, change) => ({
  [key]: findExample(id).instance[key].map((old, i) => ({ ...old, ...change(i) })),
});
const stored = async (name) => JSON.parse(await readFile(join(root, "solver/format/testdata/release1", name), "utf8"));

const runs = {
  trees: await run("trees"),
  lp: await run("trees", {}, { method: "lp" }),
  stretched: await run("trees", { k: 2, hops: 5 }),
  groups: await run("trees", { hops: 6, ...changed("trees", "demands", (i) => ({ k: i === 0 ? 2 : 1 })) }),
  built: await run("trees", { version: 2, ...changed("trees", "edges", (i) => i % 4 > 0 && { status: "built" }) }),
  bulkPrizes: await run(
    "paper-bulk",
    changed("paper-bulk", "demands", (i) => ({ penalty: 900, amount: i % 2 })),
  ),
  twoLevels: await run("paper-single-source", { k: 3, demands: [{ source: "Hub", target: "West" }] }),
  defaults: await run("paper-single-source", {}, { paper: { rounds: 4 } }),
  failed: await run("paper-prizes", {}, { paper: { hopBudget: 1 } }),
  firstRelease: await audited(await stored("grid.json"), await stored("grid.paper.result.json")),
};
for (const { id } of examples) if (id.startsWith("paper-")) runs[id] = await run(id);

function* everyStep() {
  for (const [name, replay] of Object.entries(runs)) {
    for (const [at, step] of replay.steps.entries())
      yield { replay, at, step, where: `${name}, ${step.kind} at ${at}` };
  }
}

test("the LP's rounds fold into one step, unless the LP is the method", () => {
  const { trees, lp } = runs;
  const rounds = trees.find("lp");
  assert.ok(rounds > 10);
  assert.deepEqual(trees.outline, [...trees.steps.keys()].slice(rounds));
  assert.deepEqual(
    [0, rounds, rounds + 1].map((at) => stepNumber(trees, at)),
    [1, 1, 2],
  );
  assert.deepEqual(lp.outline, [...lp.steps.keys()]);
});

test("a step is named by its number or its kind", () => {
  const { trees } = runs;
  const [first, last] = [trees.outline[0], trees.steps.length - 1];
  const names = { 1: first, " 2 ": first + 1, "lp-round:3": 2, tree: first + 4, "tree:2": first + 5, done: last };
  for (const [name, at] of Object.entries(names)) assert.equal(trees.find(name), at, name);
  for (const name of ["99", "augment", "done:2"]) assert.equal(trees.find(name), undefined, name);
  for (const name of ["", "0", "-1", "1.5", "trees", "tree:0", "tree:", "tree 2", "2:2", ":2", "constructor"]) {
    assert.throws(() => readStep(name), /Write a number from 1.*tree:2.*junction/, name);
  }
});

const runningAt = (replay, at) =>
  callsAt(replay, at).map(({ title, lines }) => `${title}: ${lines.find(({ running }) => running)?.text}`);

test("every step marks its own line, and in each caller the line that calls the next", () => {
  const own = {
    "lp-round": /meets every cut/,
    lp: /solve .*LP|return x/,
    threshold: /keep the θ/,
    group: /for each group/,
    class: /for (each|one) class/,
    bucket: /for each bucket/,
    cleanup: /drop each x/,
    router: /build a router/,
    tree: /draw a tree/,
    rounded: /return the edges bought/,
    minimal: /until each is needed/,
    augment: /buy LARGE/,
    junction: /least cost per pair/,
    done: /return (all|it)/,
  };
  const seen = new Set();
  for (const { replay, at, step, where } of everyStep()) {
    const lines = runningAt(replay, at);
    assert.match(
      lines.at(-1),
      step.kind === "tree" && step.round > step.rounds ? /then repeat/ : own[step.kind],
      where,
    );
    for (const [i, line] of lines.slice(1).entries()) {
      const callee = line.split(/:| \(/)[0];
      const call = { "Solve the LP": "solve the LP", "Serve the demands": "serve", "Buy-at-bulk": "serve" }[callee];
      assert.ok(lines[i].split(": ")[1].includes(call ?? callee), `${where}: ${lines}`);
    }
    seen.add(step.kind);
    const { title, text } = narrate(replay.instance, step, lineage(replay.steps, at).slice(0, -1));
    assert.doesNotMatch([title, text, ...replay.said(at)].join(), /undefined|NaN|Infinity| {2}/, where);
  }
  assert.equal(seen.size, Object.keys(own).length);
});

test("the LP's step counts whole and fractional edges, and leaves out a count of 0", () => {
  const instance = { nodes: [], edges: [], demands: [] };
  const uses = (value) => /It uses (.*?)\. No/.exec(narrate(instance, { kind: "lp", x: { value } }, []).text)[1];
  assert.deepEqual([[1, 0.5, 0.5], [1, 1], [0.5], []].map(uses), [
    "1 edge whole and 2 in part",
    "2 edges, bought whole",
    "1 edge, bought only in part",
    "no edge",
  ]);
});

test("calls nest as the algorithms do", () => {
  const [serve, forest, sets] = ["Serve the demands", "Steiner forest", "Set connectivity"];
  for (const [name, step, ...expected] of [
    ["lp", "lp-round", "Solve the LP"],
    ["trees", "lp-round", serve, "Solve the LP"],
    ["paper-forest", "tree", serve, forest],
    ["paper-sets", "tree", serve, sets],
    ["paper-bulk", "lp:3", "Buy-at-bulk"],
    ["paper-bulk", "tree", "Buy-at-bulk", forest],
    ["paper-bulk-sets", "tree", "Buy-at-bulk", sets],
    ["paper-single-source", "tree", serve, "Single source", forest],
    ["twoLevels", "minimal:2", serve, "Single source"],
    ["paper-junctions", "junction:2", serve, "Junctions"],
    ["paper-junctions", "router:2", serve, "Junctions", "Single source", "Augment"],
    ["paper-prizes", "tree", "Prize collecting", serve, forest],
    ["failed", "tree", "Prize collecting", serve, forest],
    ["bulkPrizes", "tree", "Prize collecting", "Buy-at-bulk", serve, forest],
  ]) {
    const titles = callsAt(runs[name], runs[name].find(step)).map(({ title }) => title.split(" (")[0]);
    assert.deepEqual(titles, expected, `${name} at ${step}`);
  }
});

const heldAfter = (steps, at) => frameAt({ edges: [] }, steps, at).bought;

/** The most hops that a demand needs in these edges, by trying every set of so many failures. */
function hopsNeeded(instance, held, demand, failures) {
  if (failures > 0 && held.length > 0) {
    return Math.max(
      ...held.map((down) =>
        hopsNeeded(
          instance,
          held.filter((e) => e !== down),
          demand,
          failures - 1,
        ),
      ),
    );
  }
  let reached = [demand.source].flat();
  for (let hops = 0; hops <= held.length; hops++) {
    if ([demand.target].flat().some((node) => reached.includes(node))) return hops;
    const ends = held.map((e) => [instance.edges[e].source, instance.edges[e].target]);
    reached = [...new Set([...reached, ...ends.filter((pair) => pair.some((node) => reached.includes(node))).flat()])];
  }
  return Infinity;
}

const serves = (instance, held, demands) =>
  demands.every(
    (d) => hopsNeeded(instance, held, d, (d.k ?? instance.k ?? 1) - 1) <= (d.hops ?? instance.hops ?? held.length),
  );

/** Whether the edges held before a tree do what its rounding is for. */
function goalIsMet({ instance, steps }, at) {
  const end = steps.find(({ kind }, i) => i > at && kind === "rounded");
  const chain = lineage(steps, at);
  const k = chain.at(-2).kind === "augment" ? chain.at(-2).k : 1;
  const junction = chain.find(({ kind }) => kind === "junction");
  const spoke = (target) => ({ source: instance.nodes[junction.root].id, target, k, hops: junction.hops });
  const pairs = end?.demands.map((i) => ({ ...instance.demands[i], k }));
  const demands = junction ? pairs.flatMap(({ source, target }) => [spoke(source), spoke(target)]) : pairs;
  return Boolean(end) && serves(instance, heldAfter(steps, at - 1), demands);
}

test("each remark is made exactly where it is true", () => {
  const counts = {};
  for (const { replay, at, step, where } of everyStep()) {
    const { instance, result, steps } = replay;
    const [tree, done] = [step.kind === "tree", step.kind === "done"];
    const wanted = instance.demands.filter((_, i) => !result.skipped.includes(i));
    const served = (tree || step.bought) && serves(instance, heldAfter(steps, at - 1), wanted);
    const met = tree && !served && goalIsMet(replay, at);
    const augmenting = lineage(steps, at).at(-2)?.kind === "augment";
    const nextDrop = steps.slice(at).find(({ kind }) => kind === "minimal")?.dropped;
    const truths = {
      "is already served": served,
      "already survives": met && augmenting,
      "already (reaches|have)": met && !augmenting,
      "fixed in advance": (served || met) && tree && step.round <= step.rounds,
      "This tree buys nothing": tree && !step.bought,
      "A single tree may fail": tree && !step.tree.edges.some(({ bought }) => bought),
      "will be dropped": tree && step.bought?.some((edge) => nextDrop?.includes(edge)),
      "Bought, then dropped": step.dropped,
      "LARGE edges need no luck": step.kind === "augment" && step.bought,
      "nothing to add": step.kind === "augment" && step.bought && step.x.index.every((e) => step.edges.includes(e)),
      "Nothing is removed": step.kind === "cleanup" && !step.edges,
      "The replay skips": step.kind === "rounded" && steps[at - step.round]?.round !== 1,
      "on no route": done && result.edges.some((e) => !instance.edges[e].status && !result.routes.flat().includes(e)),
      "times the LP": done && result.paper.costFactor >= 2,
      "less than the LP": done && result.paper.costFactor < 0.999,
      "breaks the hop limit": done && result.hopStretch > 1,
      "ends here, without": at === steps.length - 1 && result.status === "unknown",
    };
    const said = replay.said(at).join("\n");
    for (const [remark, truth] of Object.entries(truths)) {
      assert.equal(new RegExp(remark).test(said), Boolean(truth), `${where}: ${remark}\n${said}`);
      counts[remark] = (counts[remark] ?? 0) + (truth ? 1 : 0);
    }
  }
  assert.deepEqual(
    Object.keys(counts).filter((remark) => counts[remark] === 0),
    [],
    "each is true somewhere",
  );
});

test("a surplus tree says since when every demand is served, and what was spent since", () => {
  const { trees } = runs;
  const { instance, steps } = trees;
  const since = steps.findIndex((_, at) => serves(instance, heldAfter(steps, at), instance.demands));
  const at = steps.findLastIndex(({ bought }) => bought);
  const extra = heldAfter(steps, at).slice(heldAfter(steps, since).length);
  const spent = extra.reduce((sum, edge) => sum + instance.edges[edge].cost, 0);
  assert.ok(spent > 0);
  assert.match(trees.said(at)[0], new RegExp(`at step ${stepNumber(trees, since)}, and ${spent} has been spent since`));
});

test("a design over the hop limit names and draws the demand, the failure and the hops", async () => {
  const { instance, result, steps, breach, said } = runs.stretched;
  const { demand, failed, route } = breach;
  const [down, ends] = [instance.edges[failed[0]], instance.demands[demand]];
  const left = result.edges.filter((edge) => edge !== failed[0]);
  const hops = hopsNeeded(instance, left, ends, 0);
  assert.equal(hops, Math.round(5 * result.hopStretch));
  assert.ok(route.length === hops && route.every((edge) => left.includes(edge)));
  const where = `If ${down.source} – ${down.target} fails, ${ends.source} → ${ends.target} needs ${hops} hops, and its limit is 5.`;
  assert.ok(said(steps.length - 1)[0].includes(where));
  const { marks } = marksAt(runs.stretched, steps.length - 1, { breach });
  assert.deepEqual([marks.demand, marks.failed, marks.route], [demand, failed, route]);

  // With no failure at all, and beside a skipped demand and an edge that is not bought.
  const edges = ["ac", "ab", "bc"].map(([source, target]) => ({ source, target, cost: 1 }));
  const demands = [
    { source: "a", target: "b", penalty: 1 },
    { source: "a", target: "c" },
  ];
  const design = { status: "relaxed", edges: [1, 2], skipped: [0] };
  const found = await findBreach(replayOf({ hops: 1, edges, demands }, design), verify);
  assert.deepEqual(found, { demand: 1, failed: [], route: [1, 2], limit: 1 });
});

test("a run without an answer says so at its last step, and why", async () => {
  assert.match(
    runs.failed.said(runs.failed.steps.length - 1)[0],
    /without a design\. The rounding left a demand unserved/,
  );
  const { instance, result, steps } = runs.trees;
  const cut = { ...result, status: "unknown", notes: ["Out of time."], trace: { steps: steps.slice(0, 5) } };
  const stopped = await audited(instance, cut);
  assert.deepEqual([stopped.outline, stopped.find("lp")], [[4], undefined]);
  assert.deepEqual(stopped.said(4), ["The run ends here, without a design. Out of time."]);
});

// The API's functions, in Node.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist } from "../build/paths.mjs";
import { DIAMOND, endless, SQUARE, withEdges } from "../test/networks.mjs";

const address = pathToFileURL(join(dist, "hopnet.js")).href;
const { convert, generate, parse, solve, verify } = await import(address);

test("solve finds the optimum under each hop limit, and verify accepts it", async () => {
  for (const [hops, objective, edges] of [
    [3, 3, [0, 1, 2]],
    [2, 5, [3]],
  ]) {
    const instance = { ...SQUARE, hops };
    const result = await solve(instance);
    assert.deepEqual([result.status, result.objective, result.edges], ["optimal", objective, edges]);
    assert.equal((await verify(instance, result)).valid, true);
  }
});

test("every method is reachable, with a trace on request", async () => {
  const instance = { ...SQUARE, hops: 2 };
  assert.deepEqual((await solve(instance, { method: "lp" })).x, [0, 0, 0, 1]);
  const result = await solve(instance, {
    method: "paper",
    trace: true,
    seed: 7,
    paper: { trees: 4 },
    timeLimit: Infinity,
  });
  assert.equal(result.trace.steps.at(-1).kind, "done");
  assert.equal(result.paper.routers[0].trees, 4);
  assert.equal((await verify(instance, result)).valid, true);
});

test("verify refuses a wrong design, and reroutes around failed edges", async () => {
  const instance = { ...SQUARE, k: 2 };
  const result = await solve(instance);
  assert.equal((await verify(instance, { ...result, edges: [3] })).valid, false);
  assert.deepEqual((await verify(instance, result, { failed: [3] })).routes, [[0, 1, 2]]);
});

test("verify reroutes around failed nodes and risk groups, and reports disjoint paths", async () => {
  const instance = { ...withEdges(DIAMOND, [0], { risks: ["duct"] }), k: 2, failures: "nodes", protection: "disjoint" };
  const result = await solve(instance);
  assert.deepEqual(
    [result.version, result.objective, result.paths[0].toSorted()],
    [
      2,
      6,
      [
        [0, 1],
        [2, 3],
      ],
    ],
  );
  assert.deepEqual((await verify(instance, result)).paths, result.paths);
  assert.deepEqual((await verify(instance, result, { failedNodes: ["c"] })).routes, [[0, 1]]);
  assert.deepEqual((await verify(instance, result, { failedRisks: ["duct"] })).routes, [[2, 3]]);
  assert.deepEqual((await verify(instance, result, { failed: [2], failedRisks: ["duct"] })).routes, [null]);
  assert.deepEqual((await verify(instance, result, { failedNodes: ["d"] })).excused, [0]);
  await assert.rejects(verify(instance, result, { failedNodes: [7] }), /failedNodes\[0\].*"7"/);
  await assert.rejects(verify(instance, result, { failedRisks: ["duct", "dyke"] }), /failedRisks\[1\].*dyke/);
  await assert.rejects(verify(instance, result, { failedRisks: "duct" }), /options\.failedRisks must be an array/);
});

test("parse applies the planning options, and writes version 2", async () => {
  const options = { maxDelay: 8, backupDelay: 9.5, failures: "nodes", protection: "disjoint" };
  const { instance } = await parse(JSON.stringify({ ...SQUARE, version: 1 }), options);
  assert.deepEqual(instance, { ...SQUARE, ...options, version: 2 });
});

test("parse takes text, bytes, a view into a buffer and a Blob", async () => {
  const text = "source,target,cost\nKöln,Bonn,2\n";
  const bytes = new TextEncoder().encode(text);
  for (const data of [text, bytes, bytes.buffer, Buffer.from(`xx${text}`).subarray(2), new Blob([text])]) {
    const { instance, format, notes } = await parse(data, { demands: "all-pairs", hops: 1 });
    assert.deepEqual(instance.edges, [{ source: "Köln", target: "Bonn", cost: 2 }]);
    assert.deepEqual([format, instance.hops, instance.demands.length, Array.isArray(notes)], ["csv", 1, 1, true]);
  }
  const { instance } = await parse(text, { demandData: "source,target,amount\nBonn,Köln,4\n" });
  assert.deepEqual(instance.demands, [{ source: "Bonn", target: "Köln", amount: 4 }]);
});

test("what generate makes survives convert and parse", async () => {
  const instance = await generate("grid", { seed: 3 });
  assert.deepEqual((await parse(await convert(instance, "json"))).instance, instance);
  assert.notDeepEqual(await generate("grid", { seed: 4 }), instance);
  assert.notEqual(await convert(SQUARE, "dot", await solve(SQUARE)), await convert(SQUARE, "dot"));
});

test("generate takes the planning options", async () => {
  const options = { maxDelay: 1e4, backupDelay: 2e4, failures: "nodes", protection: "disjoint" };
  const { edges, ...rest } = await generate("grid", {
    ...options,
    built: 0.2,
    required: 0.1,
    forbidden: 0.05,
    risks: 0.3,
  });
  assert.deepEqual(rest, { ...rest, ...options, version: 2 });
  assert.equal(new Set(edges.map(({ status }) => status)).size, 4);
  assert.ok(edges.every(({ delay }) => delay > 0) && edges.some(({ risks }) => risks));
  await assert.rejects(generate("grid", { built: 2 }), /built/);
});

test("an unknown key becomes a note on the result", async () => {
  assert.match((await solve({ ...SQUARE, hop: 2 })).notes.join(), /"hop".*"hops"/);
});

test("bad input rejects with an Error that names the place", async () => {
  const withEdge = (edge) => ({ ...SQUARE, edges: [...SQUARE.edges, { source: "a", target: "c", ...edge }] });
  const cases = [
    [() => solve(withEdge({ cost: -1 })), /edges\[4\]/],
    [() => solve(withEdge({ cost: 1, length: NaN })), /instance\.edges\[4\]\.length is NaN/],
    [() => solve({ ...SQUARE, demands: [{ source: "a", target: "z" }] }), /demands\[0\].*z/],
    [() => solve(JSON.stringify(SQUARE)), /parse\(\)/],
    [() => solve(Promise.resolve(SQUARE)), /await/],
    [() => solve(), /instance must be an object/],
    [() => solve(SQUARE, { method: "fast" }), /fast.*auto/],
    [() => solve(SQUARE, { timeLimit: -1 }), /timeLimit/],
    [() => solve(SQUARE, { seed: 1.5 }), /options\.seed must be a whole number/],
    [() => solve(SQUARE, { limit: 1 }), /no option "limit".*timeLimit/],
    [() => solve(SQUARE, { onProgress: true }), /onProgress must be a function/],
    [() => solve(SQUARE, { signal: new AbortController() }), /signal must be an AbortSignal/],
    [() => verify(SQUARE), /result must be an object/],
    [() => parse(SQUARE), /text, its bytes or a Blob/],
    [() => solve(withEdge({ cost: 1, status: "planned" })), /edges\[4\]\.status.*built/],
    [() => parse(JSON.stringify(SQUARE), { maxDelay: "8 ms" }), /options\.maxDelay must be a number/],
    [() => parse(JSON.stringify(SQUARE), { backupDelay: -1 }), /backupDelay/],
    [() => parse(JSON.stringify(SQUARE), { failures: "sites" }), /failures.*sites.*nodes/],
    [() => convert(SQUARE, "xls"), /xls/],
    [() => generate("maze"), /maze/],
  ];
  for (const [call, message] of cases) await assert.rejects(call, { message });
  assert.equal((await solve(SQUARE)).objective, 3);
});

test("Node waits for a busy worker, and not for an idle or a stopped one", () => {
  const script = `
    import { solve } from "${address}";
    for (const hops of [3, 2]) console.log((await solve({ ...${JSON.stringify(SQUARE)}, hops })).objective);
    const controller = new AbortController();
    const onProgress = () => controller.abort();
    await solve(${JSON.stringify(endless())}, { timeLimit: 600, signal: controller.signal, onProgress });`;
  assert.equal(
    execFileSync(process.execPath, ["--input-type=module", "-e", script], { timeout: 60_000 }).toString(),
    "3\n5\n",
  );
});

test("a missing module is named, and found on the next call", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "hopnet #1 "));
  t.after(() => rmSync(folder, { recursive: true }));
  cpSync(join(dist, "hopnet.js"), join(folder, "hopnet.mjs"));
  const copy = await import(pathToFileURL(join(folder, "hopnet.mjs")));
  await assert.rejects(copy.solve(SQUARE), /hopnet\.wasm.*beside the script/);
  cpSync(join(dist, "hopnet.wasm"), join(folder, "hopnet.wasm"));
  assert.equal((await copy.solve(SQUARE)).objective, 3);
});

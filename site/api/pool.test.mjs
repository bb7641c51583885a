// Stopping, concurrency, crashes and memory, watched through Node's workers.

import assert from "node:assert/strict";
import { getEventListeners, once } from "node:events";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { dist } from "../build/paths.mjs";
import { endless, SQUARE } from "../test/networks.mjs";

const { parse, solve, verify } = await import(pathToFileURL(join(dist, "hopnet.js")));

const ENDLESS = endless();
let started = 0;
/** The worker that spoke last, and the memory that the last finished call left. */
const last = {};
process.on("worker", (worker) => {
  started++;
  worker.prependListener("message", ({ memory = last.memory }) => Object.assign(last, { worker, memory }));
});

/** Starts a solve that runs until stopped. `design` resolves once it has found one. */
function startEndless() {
  const controller = new AbortController();
  const seen = [];
  let result;
  const design = new Promise((resolve) => {
    const onProgress = (progress) => {
      seen.push(progress);
      if (progress.status === "feasible") resolve();
    };
    result = solve(ENDLESS, { timeLimit: 600, signal: controller.signal, onProgress });
  });
  return { result, design, seen, stop: () => controller.abort() };
}

test("aborting resolves with the best result so far", async () => {
  const run = startEndless();
  await run.design;
  run.stop();
  const result = await run.result;
  assert.deepEqual({ ...result, seconds: 0 }, { ...run.seen.at(-1), seconds: 0 });
  assert.equal(result.status, "feasible");
  assert.equal((await verify(ENDLESS, result)).valid, true);
});

test("a signal alone keeps the best result too", async () => {
  const controller = new AbortController();
  const result = solve(ENDLESS, { timeLimit: 600, signal: controller.signal });
  // The idle worker is the one that answered last.
  last.worker.on("message", ({ text }) => JSON.parse(text).status === "feasible" && controller.abort());
  assert.equal((await result).status, "feasible");
});

test("aborting before anything is found resolves as unknown", async () => {
  const result = await solve(SQUARE, { method: "lp", signal: AbortSignal.abort() });
  assert.deepEqual([result.status, result.method, result.edges, result.routes], ["unknown", "lp", [], [null]]);
  for (let i = 0; i < 20; i++) {
    const run = startEndless();
    if (i % 2) await new Promise(setImmediate);
    run.stop();
    assert.match((await run.result).status, /unknown|feasible/);
  }
  assert.equal((await solve(SQUARE)).objective, 3);
});

test("a stopped solve answers by itself, and its worker takes the next call", async (t) => {
  // With the timers held, only the worker's own answer can free it.
  t.mock.timers.enable({ apis: ["setTimeout"] });
  await solve(SQUARE);
  const before = started;
  for (let i = 0; i < 5; i++) {
    const run = startEndless();
    await run.design;
    const { worker } = last;
    run.stop();
    const heard = run.seen.length;
    await new Promise((resolve) => worker.on("message", ({ kind }) => kind === "done" && resolve()));
    assert.equal(run.seen.length, heard);
    assert.equal((await solve(SQUARE)).objective, 3);
    assert.equal(last.worker, worker);
  }
  assert.equal(started, before);
});

test("a worker that does not answer a stop is ended", async () => {
  const run = startEndless();
  await run.design;
  const { worker } = last;
  worker.postMessage = () => {};
  const ended = once(worker, "exit");
  run.stop();
  assert.equal((await run.result).status, "feasible");
  assert.equal((await solve(SQUARE)).objective, 3);
  await ended;
});

test("other calls are answered while solves run, and stopping one leaves the other", async () => {
  const [first, second] = [startEndless(), startEndless()];
  await Promise.all([first.design, second.design]);
  first.stop();
  await first.result;
  assert.equal((await parse(JSON.stringify(SQUARE))).instance.name, "Square");
  assert.equal((await solve(SQUARE)).objective, 3);
  assert.equal(await Promise.race([second.result, "running"]), "running");
  second.stop();
  assert.equal((await second.result).status, "feasible");
});

test("many solves at once share a few workers, and each gets its own answer", async () => {
  const before = started;
  const costs = Array.from({ length: 40 }, (_, i) => i + 1);
  const single = (cost) => ({ edges: [{ source: 1, target: 2, cost }], demands: [{ source: "1", target: 2 }] });
  const results = await Promise.all(costs.map((cost) => solve(single(cost))));
  assert.deepEqual(
    results.map((result) => result.objective),
    costs,
  );
  assert.ok(started - before <= 8, `started ${started - before} workers`);
});

test("a crash rejects its call only, and an idle worker's death goes unnoticed", async () => {
  const run = startEndless();
  await run.design;
  last.worker.terminate();
  await assert.rejects(run.result, /crashed/);
  assert.equal((await solve(SQUARE)).objective, 3);
  last.worker.ref();
  await last.worker.terminate();
  assert.equal((await solve(SQUARE)).objective, 3);
});

test("an error in onProgress rejects the solve", async () => {
  const onProgress = () => assert.fail("from the callback");
  await assert.rejects(solve(ENDLESS, { timeLimit: 600, onProgress }), /from the callback/);
});

test("hundreds of solves use one worker, whose memory does not creep", async () => {
  const { signal } = new AbortController();
  const instance = endless(3, 3);
  await solve(instance);
  const before = started;
  const sizes = [];
  for (let round = 0; round < 3; round++) {
    for (let i = 0; i < 100; i++) await solve(instance, { signal });
    sizes.push(last.memory);
  }
  assert.equal(started, before);
  assert.ok(sizes[2] <= 96 * 2 ** 20, `memory went ${sizes}`);
  assert.equal(getEventListeners(signal, "abort").length, 0);
});

test("a worker that a large call has grown is not kept for a small one", async () => {
  await parse(JSON.stringify(SQUARE).padEnd(60 * 2 ** 20));
  const large = { ...last };
  await solve(SQUARE);
  assert.notEqual(last.worker, large.worker);
  assert.ok(last.memory < large.memory / 2, `${last.memory} bytes after ${large.memory}`);
});

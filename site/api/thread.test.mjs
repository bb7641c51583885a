// Loading the module and starting workers in Chromium, on hosts that get things wrong.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { serveCourse } from "../test/course.mjs";
import { dist, useSite } from "../test/harness.mjs";
import { endless, SQUARE } from "../test/networks.mjs";
import { REFUSALS, refusalIn } from "../test/refusals.mjs";

const site = useSite();

/** Opens a page that has imported the API, on a host whose answers `files` overrides by name. The policy is strict by default. */
async function openAPI(t, files = {}, headers = undefined) {
  const server = await serveCourse(t, "", { files, headers });
  const page = await site.open(t, server.page);
  await page.evaluate(async () => {
    globalThis.hopnet = await import("./hopnet.js");
  });
  return { page, server };
}

const cost = (page) => page.evaluate(async (instance) => (await hopnet.solve(instance)).objective, SQUARE);

const solveAndStop = (page) =>
  page.evaluate(async (instance) => {
    const controller = new AbortController();
    const onProgress = ({ status }) => status === "feasible" && controller.abort();
    return (await hopnet.solve(instance, { timeLimit: 600, signal: controller.signal, onProgress })).status;
  }, endless());

/** The real module with another build's stamp. */
function staleModule() {
  const wasm = readFileSync(join(dist, "hopnet.wasm"));
  wasm.write("older", wasm.indexOf('Go build ID: "') + 20);
  return wasm;
}

test("under a strict policy, solving and stopping download the module once", async (t) => {
  const { page, server } = await openAPI(t);
  assert.equal(await solveAndStop(page), "feasible");
  assert.equal(await cost(page), 3);
  assert.equal(server.requests.filter((name) => name === "hopnet.wasm").length, 1);
});

test("stopping keeps the worker, without a timer", async (t) => {
  const { page } = await openAPI(t);
  assert.equal(await cost(page), 3);
  const [worker] = page.workers();
  await page.evaluate(() => {
    globalThis.setTimeout = () => {};
  });
  await worker.evaluate(() => {
    globalThis.setTimeout = () => {};
  });
  for (let i = 0; i < 5; i++) assert.equal(await solveAndStop(page), "feasible");
  assert.equal(await cost(page), 3);
  assert.deepEqual(page.workers(), [worker]);
});

test("a module with the wrong MIME type works", async (t) => {
  const { page } = await openAPI(t, { "hopnet.wasm": { type: "text/plain" } });
  assert.equal(await cost(page), 3);
});

test("a missing, replaced or stale module gives a message, and a retry works", async (t) => {
  const files = {};
  const { page } = await openAPI(t, files);
  for (const [answer, message] of [
    [{ status: 404 }, /could not be loaded from .*hopnet\.wasm \(HTTP 404\).*try again/],
    [
      { type: "text/html", body: "<h1>Please sign in</h1>" },
      /could not be loaded from .*hopnet\.wasm \(the host sent a web page/,
    ],
    [{ body: staleModule() }, /hopnet\.wasm is from another version/],
  ]) {
    files["hopnet.wasm"] = answer;
    await assert.rejects(cost(page), message);
  }
  delete files["hopnet.wasm"];
  assert.equal(await cost(page), 3);
});

test("a refusal by the content policy is named, with the fix", async (t) => {
  const page = await site.newPage(t);
  for (const [policy, message] of REFUSALS) assert.match(await refusalIn(t, page, policy), message);
  page.faults.length = 0;
});

test("a copy in the cache of Vite's dev server finds the package's files, or gives the setting", async (t) => {
  const built = (name) => ({ body: readFileSync(join(dist, name)) });
  const files = { "node_modules/.vite/deps/hopnet.js": built("hopnet.js") };
  const { page } = await openAPI(t, files);
  await page.evaluate(async () => {
    globalThis.hopnet = await import("./node_modules/.vite/deps/hopnet.js?v=1");
  });
  await assert.rejects(cost(page), /optimizeDeps: \{ exclude: \["hopnet"\] \}/);
  for (const name of ["hopnet.wasm", "hopnet-worker.js"]) files[`node_modules/hopnet/dist/${name}`] = built(name);
  assert.equal(await cost(page), 3);
});

test("a stale module in the browser's cache is replaced", async (t) => {
  const files = { "hopnet.wasm": { body: staleModule() } };
  const { page } = await openAPI(t, files, { "Cache-Control": "max-age=3600" });
  await page.evaluate(async () => (await fetch("hopnet.wasm")).arrayBuffer());
  delete files["hopnet.wasm"];
  assert.equal(await cost(page), 3);
});

test("a stale worker is passed over, or named where the policy leaves no other way", async (t) => {
  const body = 'onmessage = () => postMessage({ kind: "ready", workerId: "older" });';
  assert.equal(await cost((await openAPI(t, { "hopnet-worker.js": { body } }, {})).page), 3);
  const { page } = await openAPI(t, { "hopnet-worker.js": { body } });
  await assert.rejects(cost(page), /this version's hopnet-worker\.js/);
  page.faults.length = 0;
});

test("with the host gone and no service worker, Stop then Solve works", async (t) => {
  const { page, server } = await openAPI(t, {}, {});
  assert.equal(await cost(page), 3);
  await server.close();
  for (let i = 0; i < 2; i++) assert.equal(await solveAndStop(page), "feasible");
  assert.equal(await cost(page), 3);
});

test("a crashed worker gives a message and is replaced", async (t) => {
  const { page } = await openAPI(t);
  assert.equal(await cost(page), 3);
  await page.workers()[0].evaluate(() => {
    globalThis.hopnetCall = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await assert.rejects(cost(page), /The solver crashed \(unreachable\)/);
  assert.equal(await cost(page), 3);
});

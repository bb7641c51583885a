import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite } from "../../test/harness.mjs";
import { DESKTOP, drive, openStudio, triangle } from "./driver.mjs";

const site = useSite();
const number = async (locator) => Number((await locator.innerText()).replaceAll(",", ""));

/** Starts a solve that will not end by itself, and waits for its first design. */
async function startLongSolve(s) {
  await s.configure("Seconds", 600);
  await s.generate({ Nodes: 200, Edges: 600 });
  await s.sees("Stop keeps the best");
}

test("the page draws before the solver arrives, and then shows only the latest request", async (t) => {
  const page = await site.newPage(t, DESKTOP);
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route("**/hopnet.wasm", (route) => held.then(() => route.continue()));
  await page.goto(await site.url("index.html"));
  const s = drive(page);
  await s.counts("[data-node]", 20);
  await s.sees("Solving…");
  await s.button("Solve").click();
  await s.button("One hop more").click();
  assert.equal(await s.figure("Cost").count(), 0);
  release();
  await s.shows("Cost", 376);
  await s.sees("It is proven that no design costs less.");
});

test("a missing solver gives a message and a retry, and the network can still be saved", async (t) => {
  const page = await site.newPage(t, DESKTOP);
  await page.route("**/hopnet.wasm", (route) => route.fulfill({ status: 404 }));
  await page.goto(await site.url("index.html"));
  const s = drive(page);
  await s.sees("The solver could not be loaded");
  assert.equal((await s.instance()).nodes.length, 20);
  await page.unroute("**/hopnet.wasm");
  await s.button("Try again").click();
  await s.shows("Cost", 431);
});

test("a design improves live, and Stop keeps the best", async (t) => {
  const s = await openStudio(site, t, triangle);
  await startLongSolve(s);
  await s.page.getByRole("img", { name: /^Cost and bound over time: cost \d.* and bound [1-9]/ }).waitFor();
  const seen = await number(s.figure("Cost"));
  await s.button("Stop").click();
  await s.sees("Stopped after");
  await s.sees(/At most [\d.]+% above optimal/);
  const result = JSON.parse((await s.download("Result JSON")).bytes);
  assert.ok(result.objective <= seen && result.lowerBound < result.objective);
  assert.equal(await number(s.figure("Cost")), result.objective);
  assert.ok(await s.button("Stop").isDisabled());
});

test("rapid Solve and Stop, and an edit during a solve, leave only the latest run on show", async (t) => {
  const s = await openStudio(site, t, triangle);
  await startLongSolve(s);
  for (let i = 0; i < 3; i++) {
    await s.button("Stop").click();
    await s.button("Solve").click();
  }
  await s.sees("Stop keeps the best");
  await s.page.getByLabel("Run again after each change").uncheck();
  await s.button("One hop more").click();
  await s.sees("Not solved yet");
  await s.counts("hop-graph .edge.bought", 0);
  await s.button("Solve").click();
  await s.button("Undo").click();
  await s.button("Undo").click();
  await s.shows("Cost", 4);
  await s.counts("hop-graph .edge.bought", 2);
});

test("a crashed worker loses neither the network nor the best design", async (t) => {
  const page = await site.newPage(t, DESKTOP);
  await page.addInitScript(() => {
    globalThis.workers = [];
    globalThis.Worker = class extends Worker {
      constructor(...args) {
        super(...args);
        globalThis.workers.push(this);
      }
    };
  });
  await page.goto(await site.url("index.html"));
  const s = drive(page);
  await startLongSolve(s);
  await page.evaluate(() => {
    for (const worker of globalThis.workers)
      worker.dispatchEvent(new ErrorEvent("error", { message: "out of memory" }));
  });
  await s.sees(/crashed.*The best design so far is kept/);
  assert.ok((await number(s.figure("Cost"))) > 0);
  await s.button("Try again").click();
  await s.sees("Stop keeps the best");
});

test("infeasibility is explained, and one click fixes it", async (t) => {
  const s = await openStudio(site, t, "infeasible");
  await s.sees("Sydney → Perth needs 4 hops even with every edge built, and the limit is 3.");
  await s.button("Allow 4 hops").click();
  await s.sees("It is proven that no design costs less.");
  assert.equal(await s.field("Hop limit").inputValue(), "4");

  await s.choose("Failures to survive", "2");
  await s.sees(/If .* fails, Sydney → /);
  await s.counts("hop-graph .edge.failed", 1);
});

test("a design that breaks the limits is shown with no gap, even if its result carries one", async (t) => {
  const page = await site.newPage(t, DESKTOP);
  // Every design is passed off as relaxed with a gap of 0, as the first release wrote them.
  await page.addInitScript(() => {
    const { parse } = JSON;
    JSON.parse = (text) => {
      const value = parse(text);
      return value?.status && value.costs ? { ...value, status: "relaxed", gap: 0, hopStretch: 2 } : value;
    };
  });
  const s = drive(page);
  for (const address of ["index.html#example=wheel", "embed.html?example=wheel&autosolve"]) {
    await page.goto(await site.url(address));
    await s.shows("Hop stretch", "2×");
    assert.equal(await page.getByText(/\bgap\b|above optimal/i).count(), 0);
    assert.equal(await page.locator("hop-progress .between[d^=M]").count(), 0);
  }
});

test("method, seed and the paper's constants reach the solver", async (t) => {
  const s = await openStudio(site, t, "trees");
  const result = async () => {
    await s.settled();
    return JSON.parse((await s.download("Result JSON")).bytes);
  };
  await s.choose("Method", "lp");
  await s.sees("A lower bound, not a design");
  await s.shows("LP bound", 147.98);
  await s.choose("Method", "paper");
  const first = await result();
  assert.equal(first.method, "paper");
  await s.configure("Seed", 2);
  assert.notDeepEqual((await result()).paper, first.paper);
  await s.page.getByText("The paper's constants").click();
  await s.type("Router trees", 7);
  assert.equal((await result()).paper.routers[0].trees, 7);
});

test("hundreds of solves leave no memory behind in the page", async (t) => {
  const s = await openStudio(site, t, triangle);
  const cdp = await s.page.context().newCDPSession(s.page);
  const heapAfter = async (solves) => {
    await s.page.locator("hop-studio").evaluate(async (studio, solves) => {
      const { runner, instance, preferences } = studio.workspace;
      for (let i = 0; i < solves; i++) await runner.solve(instance, preferences.settings);
    }, solves);
    await cdp.send("HeapProfiler.collectGarbage");
    return (await cdp.send("Runtime.getHeapUsage")).usedSize;
  };
  const before = await heapAfter(50);
  assert.ok((await heapAfter(200)) - before < 1e6);
  assert.ok(s.page.workers().length <= 3);
});

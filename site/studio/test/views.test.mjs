import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite } from "../../test/harness.mjs";
import { openStudio, triangle } from "./driver.mjs";

const site = useSite();

test("a selected demand shows its route and hops; costs come apart; traffic and x become widths", async (t) => {
  const s = await openStudio(site, t, {
    ...triangle,
    objective: "buy-at-bulk",
    hops: 3,
    edges: triangle.edges.map((edge, i) => ({ ...edge, length: [1, 1, 9][i] })),
    nodes: [...triangle.nodes, { id: "island", x: 0, y: 150 }],
    demands: [
      { source: "c", target: "a", amount: 3 },
      { source: "a", target: "b", amount: 4 },
      { source: "a", target: "island", penalty: 6 },
    ],
  });
  for (const [name, value] of Object.entries({ Cost: 20, build: 4, routing: 10, penalty: 6 }))
    await s.shows(name, value);
  await s.button("a → island skipped").waitFor();
  await s.button("c → a 2 of 3 hops").click();
  await s.sees("c → b → a");
  assert.deepEqual(await s.page.locator("hop-graph .hop").allTextContents(), ["1", "2"]);
  await s.button("Deselect").click();

  const numbers = () => s.page.locator("hop-graph .number").allTextContents();
  const width = async (edge) => Number(await s.page.locator(`[data-edge="${edge}"]`).getAttribute("stroke-width"));
  await s.choose("Edge widths", "traffic");
  await s.counts("hop-graph .edge.weighted", 2);
  assert.deepEqual(await numbers(), ["7", "3"]);
  assert.ok((await width(0)) > (await width(1)));
  await s.choose("Edge widths", "lp");
  await s.counts("hop-graph .number:text-is('1')", 2);
  assert.equal(await width(0), await width(1));
});

test("failing edges moves routes, and the worst failure is one click away", async (t) => {
  const s = await openStudio(site, t, "detours");
  const fail = async (edge) => s.page.mouse.click(...(await s.edge(edge)));
  await s.shows("Cost", 12);
  await s.button("Break it").click();
  await s.sees("meant to survive any 1 failure");
  await s.counts("hop-graph .hop", 3);
  await fail(0);
  await s.sees("1 demand rerouted");
  await s.counts("hop-graph .hop", 5);
  await fail(1);
  await s.sees("1 demand over the limit");
  await s.sees("7 of 5 hops");
  await fail(1);
  await fail(4);
  await s.sees("1 demand cut off");
  await s.button("Repair all").click();
  await s.sees("Every edge is up");
  await s.button("Worst failure").click();
  await s.sees("5 of 5 hops");
  await s.button("Repair all").click();

  await s.page.getByRole("application").press("ArrowUp");
  await s.page.keyboard.press("Enter");
  await s.counts("hop-graph .edge.failed", 1);
});

test("the sweep plots cost against the hop limit, and a limit can be adopted", async (t) => {
  const s = await openStudio(site, t, "wheel");
  await s.view("Hop sweep");
  await s.button("Sweep again").waitFor();
  const costs = await s.page.locator("hop-sweep td:nth-child(2)").allTextContents();
  // One spoke serves 2h − 1 sensors, and each sensor without a spoke needs one rim edge.
  assert.deepEqual(costs, ["80", "45", "38", "38", "31", "31"]);
  await s.counts("hop-sweep-chart .dot", 6);
  await s.page.locator("hop-sweep-chart rect").first().click();
  await s.sees("With at most 1 hop");
  await s.button("Use this limit").click();
  await s.shows("Cost", 80);
});

test("the three methods stand side by side, and paper says what it does not cover", async (t) => {
  const s = await openStudio(site, t, "halves");
  await s.view("Compare");
  await s.shows("lp", 25);
  await s.shows("auto", 40);
  assert.ok(Number(await s.figure("paper").innerText()) >= 40);
  await s.counts("hop-compare section:first-child .edge.weighted", 5);
  await s.type("Hop limit", 2);
  await s.choose("Objective", "buy-at-bulk");
  await s.page.getByRole("region", { name: /paper/ }).getByText(/auto/).waitFor();
});

test("the replay steps and plays, lights a tree edge's path, and marks excluded nodes", async (t) => {
  const s = await openStudio(site, t, "trees");
  await s.view("Replay");
  const running = s.page.locator('hop-replay [aria-current="step"]:visible');
  await s.sees("Step 1 of 10");
  assert.deepEqual(await running.allInnerTexts(), ["x ← solve the LP"]);
  await s.button("Open the LP's rounds").click();
  await s.sees("LP round 1");
  await s.button("Play").click();
  await s.sees(/LP round [3-9]/);
  await s.button("Fold the LP's rounds").click();
  await s.button("Next step").click();
  await s.sees("Step 2 of 10");
  await s.button("Next tree").click();
  await s.sees("Tree 1 of");
  assert.match(await running.first().innerText(), /draw a tree from the router/);

  await s.page.locator("[data-tree-edge]").last().dispatchEvent("pointerenter");
  const mapping = s.page.getByText(/stands for a path of/);
  await s.counts("hop-graph .hop", Number(/path of (\d+) hop/.exec(await mapping.innerText())[1]));
  await s.counts("hop-graph .ring", 2);

  await s.page.getByRole("slider").press("End");
  await s.sees("The edges held are the design.");
  await s.page.getByText("The paper's constants").click();
  await s.type("Hop budget H", 16);
  await s.button("Next tree").click();
  await s.sees("It leaves out");
  assert.ok((await s.page.locator("hop-graph .cross").count()) > 0);
});

// The planner's features, worked as a planner would.

import assert from "node:assert/strict";
import { test } from "node:test";
import { axeFindings, useSite } from "../../test/harness.mjs";
import { DIAMOND, withEdges } from "../../test/networks.mjs";
import { openStudio, PHONE, triangle } from "./driver.mjs";

const site = useSite();

test("an edge is marked by a click or a key, and its price is shown", async (t) => {
  const s = await openStudio(site, t, { ...triangle, version: 1 });
  await s.shows("Cost", 4);
  await s.page.mouse.click(...(await s.edge(0)));
  await s.button("Forbidden").click();
  await s.shows("Cost", 5);
  await s.sees("This adds 1. With this edge as a candidate, the best design costs 4.");
  await s.counts("hop-graph .edge.forbidden", 1);
  await s.button("Already built").click();
  await s.sees("This saves 2.");

  await s.page.getByRole("application").focus();
  await s.page.mouse.move(...(await s.edge(2)));
  await s.page.keyboard.press("r");
  await s.shows("Cost", 5);
  await s.sees("This adds 3.");
  const { version, edges } = await s.instance();
  assert.deepEqual([version, ...edges.map(({ status }) => status)], [2, "built", undefined, "required"]);

  await s.button("Required").click();
  await s.page.mouse.click(...(await s.edge(0)));
  await s.button("Already built").click();
  await s.shows("Cost", 4);
  assert.deepEqual(await s.instance(), { ...triangle, version: 1 });
});

test("on a phone, further edges are marked by one tap each", async (t) => {
  const s = await openStudio(site, t, triangle, PHONE);
  const tap = async (edge) => {
    await s.page.locator("hop-graph").scrollIntoViewIfNeeded();
    await s.page.touchscreen.tap(...(await s.edge(edge)));
  };
  await s.shows("Cost", 4);
  await tap(0);
  await s.button("Forbidden").tap();
  await s.button("Mark more edges like this").tap();
  await tap(2);
  await s.sees("This leaves no design.");
  await tap(0);
  await s.shows("Cost", 4);
  assert.deepEqual(await axeFindings(s.page), []);
});

test("delays are edited and shown against their limit, and too tight a limit has a fix", async (t) => {
  const s = await openStudio(site, t, DIAMOND);
  await s.shows("Cost", 2);
  await s.type("Delay limit", 6);
  await s.shows("Cost", 4);
  await s.sees("Delay 4 of 6");
  await s.page.mouse.click(...(await s.edge(2)));
  await s.type("Delay", "4,5");
  await s.shows("Cost", 9);
  await s.type("Delay", "fast");
  await s.sees("Enter a number, 0 or more.");
  await s.choose("Edge widths", "delay");
  await s.counts("hop-graph .number:text-is('4.5')", 1);
  await s.type("Delay limit", 0.5);
  await s.button("Allow a delay of 1").click();
  await s.sees("Delay 1 of 1");

  await s.button("5 edges").click();
  await s.choose("Status of edge 4", "built");
  await s.shows("Cost", 0);
  await s.button("1 demand").click();
  await s.type("Max delay of demand 0", 0.25);
  await s.sees("The delay limit is overridden by 1 demand.");
  await s.sees("and the limit is 0.25");
});

test("every planning edit takes the old result away", async (t) => {
  const s = await openStudio(site, t, { ...DIAMOND, k: 2 });
  await s.page.getByLabel("Run again after each change").uncheck();
  await s.page.mouse.click(...(await s.edge(0)));
  for (const change of [
    () => s.type("Delay limit", 20),
    () => s.type("Backup delay", 30),
    () => s.choose("What may fail", "nodes"),
    () => s.choose("Protection", "disjoint"),
    () => s.type("Delay", 6),
    () => s.type("Risk groups", "duct"),
    () => s.button("Required").click(),
  ]) {
    await s.shows("Cost", 6);
    await change();
    await s.sees("Not solved yet");
    await s.button("Solve").click();
  }
});

test("a disjoint demand shows all of its paths", async (t) => {
  const s = await openStudio(site, t, { ...DIAMOND, k: 3, protection: "disjoint", maxDelay: 1, backupDelay: 12 });
  await s.page.getByRole("button", { name: /3 disjoint paths/ }).click();
  for (const text of ["Path A: 1 hop, delay 1 of 1", "2 hops, delay 4 of 12", "2 hops, delay 10 of 12", "a → c → d"]) {
    await s.sees(text);
  }
  assert.deepEqual(await s.page.locator("hop-graph .hop").allTextContents(), ["A1", "B1", "B2", "C1", "C2"]);
});

test("a node or a risk group fails at a click", async (t) => {
  const ducted = withEdges(DIAMOND, [0, 2], { risks: ["<b>duct</b>"] });
  const s = await openStudio(site, t, { ...ducted, k: 2, failures: "nodes" });
  await s.shows("Cost", 11);
  await s.view("Failures");
  await s.page.mouse.click(...(await s.node(1)));
  await s.sees("b is down.");
  await s.counts("hop-graph .edge.failed", 2);
  await s.page.mouse.click(...(await s.edge(4)));
  await s.sees("1 demand cut off");
  await s.button("Repair all").click();
  await s.page.mouse.click(...(await s.node(3)));
  await s.sees("1 demand without an end");
  await s.page.keyboard.press("Enter");
  await s.sees("Every edge is up");
  await s.button("<b>duct</b>").click();
  await s.sees("“<b>duct</b>” is down. Every demand keeps within its limits.");
  await s.counts("hop-graph .edge.failed", 2);
  assert.deepEqual(await axeFindings(s.page), []);
});

test("the sweep plots cost against the delay limit too", async (t) => {
  const s = await openStudio(site, t, DIAMOND);
  const costs = async () => {
    await s.button("Sweep again").waitFor();
    return (await s.page.locator("hop-sweep td:nth-child(2)").allTextContents()).join(" ");
  };
  await s.view("Sweep");
  assert.equal(await costs(), "9 9 9 4 4 4 4 4 4 2 2");
  await s.button("4").click();
  await s.button("Use this limit").click();
  await s.shows("Cost", 4);
  assert.equal(await s.field("Delay limit").inputValue(), "4");
  await s.button("Sweep hops").click();
  await s.sees("What the hop limit costs");
  assert.equal(await costs(), "9 4 4");
});

test("the generator makes planning networks", async (t) => {
  const s = await openStudio(site, t, triangle);
  await s.button("New").click();
  await s.page.getByRole("dialog").getByText("Delay and protection").click();
  for (const label of ["Delays, with a limit", "Nodes may fail"]) await s.page.getByLabel(label).check();
  await s.page.getByRole("spinbutton", { name: "Seed" }).fill("1");
  await s.button("Generate").click();
  await s.sees(/^Delay [\d.]+ of/);
  assert.equal((await s.instance()).failures, "nodes");
});

test("a network with no planning keys shows none of their fields or columns", async (t) => {
  const s = await openStudio(site, t, triangle);
  await s.button("3 edges").click();
  await s.page.mouse.click(...(await s.edge(0)));
  await s.field("Cost").waitFor();
  for (const role of ["textbox", "combobox", "option"]) {
    assert.equal(await s.page.getByRole(role, { name: /delay|risk|status|protection|may fail/i }).count(), 0, role);
  }
});

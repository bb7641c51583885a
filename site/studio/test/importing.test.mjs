import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { axeFindings, root, useSite } from "../../test/harness.mjs";
import { openStudio, PHONE, triangle } from "./driver.mjs";

const site = useSite();
const polska = join(root, "../shared/data/sndlib/polska.txt");

async function solveWithFourHops(t, file, cost, lpBound) {
  const s = await openStudio(site, t);
  await s.page.getByLabel("Run again after each change").uncheck();
  await s.openFile(file);
  await s.sees("as sndlib");
  await s.type("Hop limit", 4);
  await s.sees("Not solved yet");
  await s.button("Solve").click();
  await s.shows("Cost", cost);
  await s.shows("Lower bound", cost);
  await s.shows("LP bound", lpBound);
  return s;
}

/** Drops files, given by name as text or bytes. */
const drop = (page, files) =>
  page.evaluate(
    (files) => {
      const dataTransfer = new DataTransfer();
      for (const [name, bytes] of files) dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    Object.entries(files).map(([name, data]) => [name, [...Buffer.from(data)]]),
  );

const roleOf = (s, column) => s.page.getByRole("combobox", { name: `Role of ${column}` }).inputValue();
const csvFile = (name, text) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

test("an SNDlib file is opened, solved with 4 hops and drawn", async (t) => {
  const s = await solveWithFourHops(t, join(root, "site/studio/test/rings.txt"), 100, 85);
  await s.counts("hop-graph .edge.bought", 10);
});

test("polska with 4 hops costs 5808", { skip: !existsSync(polska) && "../shared is absent" }, async (t) => {
  await solveWithFourHops(t, polska, 5808, 5437.33);
});

test("a dropped table is shown before it opens, and its import can be changed afterwards", async (t) => {
  const s = await openStudio(site, t, triangle);
  const roads = { "roads.csv": "from,to,weight,toll\na,b,1,30\nb,c,2,40\na,c,9,5\nc,a,10,6\n" };
  await drop(s.page, roads);
  await s.sees("3 nodes, 4 edges, 0 demands");
  assert.deepEqual([await roleOf(s, "weight"), await roleOf(s, "toll")], ["cost", ""]);
  assert.doesNotMatch(await s.page.getByRole("list", { name: "Notes" }).innerText(), /--/);
  await s.button("Cancel").click();
  assert.equal(await s.field("Network name").inputValue(), "Triangle");

  await drop(s.page, roads);
  await s.page.getByLabel("Merge opposite edges").check();
  await s.button("Open the network").click();
  await s.button("3 edges").waitFor();
  await s.button("Choose demands").click();
  await s.button("From this node").click();
  await s.shows("Cost", 3);
  const banner = await s.page.getByRole("region", { name: "Import notes" }).textContent();
  assert.match(banner, /2 demands/);
  assert.doesNotMatch(banner, /no demands|0 demands|Choose demands/);

  await s.type("Hop limit", 2);
  await s.button("Change import…").click();
  await s.choose("Role of toll", "Cost");
  await s.button("Apply").click();
  await s.shows("Cost", 35);
  assert.equal(await s.field("Hop limit").inputValue(), "2");

  await s.button("2 demands").click();
  await s.button("Make many…").click();
  await s.page.locator("input[type=file]").setInputFiles(csvFile("d.csv", "from,to,traffic 1,traffic 2\nc,a,7,8\n"));
  await s.button("Amount: “traffic 2”").click();
  await s.shows("Cost", 5);
});

test("on a phone, an ambiguous table is asked about, and the answer outlasts other files and errors", async (t) => {
  const s = await openStudio(site, t, triangle, { ...PHONE, colorScheme: "dark" });
  const markup = "<img src=x>";
  await s.paste(`from\tto\tCost 2025\tCost ${markup}\na\tb\t4\t9\nb\t${markup}\t7\t3\n`);
  await s.sees("more than one way");
  assert.ok(await s.button("Open the network").isDisabled());
  assert.deepEqual(await axeFindings(s.page), []);
  assert.equal(await s.page.locator("img").count(), 0);
  assert.ok(await s.page.getByRole("dialog").evaluate((box) => box.scrollWidth === box.clientWidth));
  // The first reading has the focus.
  await s.page.keyboard.press("Tab");
  await s.page.keyboard.press("Enter");
  await s.sees("3 nodes, 2 edges");
  assert.equal(await roleOf(s, `Cost ${markup}`), "cost");

  await drop(s.page, { "plan.pdf": "%PDF-1.7\n\0\0" });
  await s.page.getByRole("alert").getByText("plan.pdf").waitFor();
  await s.button("Remove plan.pdf").click();
  await drop(s.page, { "places.csv.gz": gzipSync(`id,x,y\na,0,0\nb,3,0\n${markup},3,4\nd,0,4\n`) });
  await s.sees("4 nodes, 2 edges");
  await s.choose("Read places.csv.gz as", "Not used");
  await s.sees("3 nodes, 2 edges");
  await s.choose("Read places.csv.gz as", "Nodes");
  await s.choose("Candidate links", "Within a distance");
  await s.page.getByRole("spinbutton", { name: "Distance" }).fill("3");
  await s.page.getByRole("spinbutton", { name: "Cost per unit" }).fill("10");
  await s.button("Open the network").click();
  assert.deepEqual(
    (await s.instance()).edges.map(({ cost }) => cost),
    [9, 3, 30],
  );
});

test("files chosen together make one network, and a delay limit brings an offer of delays", async (t) => {
  const s = await openStudio(site, t, triangle);
  // A degree of the equator is 111.2 km.
  await s.openFile([csvFile("links.csv", "from,to,cost\na,b,7\n"), csvFile("sites.csv", "id,lat,lon\na,1,0\nb,0,0\n")]);
  await s.choose("Role of lat", "Longitude");
  await s.button("Open the network").click();
  await s.page.getByText("Delay and protection").click();
  await s.type("Delay limit", 8);
  await s.button("Work out delays from distances").click();
  await s.button("Work out delays from distances").waitFor({ state: "detached" });
  const { nodes, edges } = await s.instance();
  assert.deepEqual([nodes[0].lat, nodes[0].lon, edges[0].cost, edges[0].delay.toFixed(3)], [0, 1, 7, "0.556"]);
});

test("a failed import says where, and keeps both the text and the open network", async (t) => {
  const s = await openStudio(site, t, triangle);
  const broken = '{"edges": [{"source": "a", "target": "b", "cost": -3}], "demands": []}';
  await s.paste(broken);
  await s.page
    .getByRole("alert")
    .getByText(/edges\[0\]\.cost/)
    .waitFor();
  assert.equal(await s.page.getByRole("dialog").getByRole("textbox").inputValue(), broken);
  await s.button("Close").click();
  await s.shows("Cost", 4);
  assert.deepEqual(await s.instance(), { version: 1, ...triangle });
});

test("names that look like markup or formulas stay text, in the page and in exports", async (t) => {
  const [markup, formula] = ["<img src=x onerror=f()>", "=1+1"];
  const s = await openStudio(site, t, {
    name: "</title><script>",
    edges: [{ source: markup, target: formula, cost: 1 }],
    demands: [{ source: markup, target: formula }],
  });
  await s.shows("Cost", 1);
  await s.page.getByRole("button", { name: `${markup} → ${formula}` }).click();
  assert.deepEqual((await s.page.locator("hop-graph .name").allTextContents()).sort(), [markup, formula]);
  assert.equal(await s.page.locator("img").count(), 0);

  const svg = String((await s.download("SVG")).bytes);
  assert.match(svg, /&lt;img src=x/);
  assert.doesNotMatch(svg, /<img|<script/);
  assert.doesNotMatch(String((await s.download("CSV")).bytes), /(^|,)"?=1\+1/m);
});

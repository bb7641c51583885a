import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { root, useSite } from "../../test/harness.mjs";
import { openStudio, triangle } from "./driver.mjs";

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
  await s.shows("Gap", "0%");
  await s.shows("LP bound", lpBound);
  return s;
}

const paste = (page, text) =>
  page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  }, text);

const drop = (page, name, text) =>
  page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );

test("an SNDlib file is opened, solved with 4 hops and drawn", async (t) => {
  const s = await solveWithFourHops(t, join(root, "site/studio/test/rings.txt"), 100, 85);
  await s.counts("hop-graph .edge.bought", 10);
});

test("polska with 4 hops costs 5808", { skip: !existsSync(polska) && "../shared is absent" }, async (t) => {
  await solveWithFourHops(t, polska, 5808, 5437.33);
});

test("a dropped table gets its cost column and its demands picked", async (t) => {
  const s = await openStudio(site, t);
  await drop(s.page, "roads.csv", "from,to,weight,toll\na,b,1,30\nb,c,2,40\na,c,9,5\n");
  await s.page
    .getByRole("list", { name: "Notes" })
    .getByText(/weight/)
    .waitFor();
  assert.doesNotMatch(await s.page.getByRole("list", { name: "Notes" }).innerText(), /--/);
  await s.button("Choose demands").click();
  await s.button("From this node").click();
  await s.shows("Cost", 3);
  await s.choose("Cost column", "toll");
  await s.shows("Cost", 35);

  await s.button("2 demands").click();
  await s.button("Make many…").click();
  await s.page
    .locator("input[type=file]")
    .setInputFiles({ name: "d.csv", mimeType: "text/csv", buffer: Buffer.from("source,target\nc,a\n") });
  await s.shows("Cost", 5);
});

test("pasted text opens, and opposite edges can be merged", async (t) => {
  const s = await openStudio(site, t);
  await paste(s.page, "source\ttarget\tcost\na\tb\t1\nb\ta\t2\nb\tc\t4\n");
  await s.button("3 edges").waitFor();
  await s.page.getByLabel("Merge opposite edges").check();
  await s.button("2 edges").waitFor();
});

test("a failed import says where, and keeps both the text and the open network", async (t) => {
  const s = await openStudio(site, t, triangle);
  const broken = '{"edges": [{"source": "a", "target": "b", "cost": -3}], "demands": []}';
  await paste(s.page, broken);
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

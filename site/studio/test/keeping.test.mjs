import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite } from "../../test/harness.mjs";
import { DESKTOP, drive, openStudio, triangle } from "./driver.mjs";

const site = useSite();

test("work survives a reload, another example, and a second tab", async (t) => {
  const s = await openStudio(site, t, triangle);
  await s.type("Hop limit", 1);
  await s.page.reload();
  await s.shows("Cost", 5);

  const other = drive(await s.page.context().newPage());
  await other.page.goto(await site.url("index.html"));
  await other.field("Network name").fill("From the second tab");
  await other.page.reload();
  await s.field("Network name").fill("From the first tab");

  await s.button("Examples").click();
  await s.page.getByRole("button", { name: "Three villages" }).click();
  await s.shows("Cost", 18);
  await s.page.reload();
  await s.shows("Cost", 18);
  await s.button("Open").click();
  await s.button("Delete From the second tab").click();
  await s.button("Delete for good").click();
  await s.counts("hop-saved li", 1);
  await s.page.getByRole("button", { name: /^From the first tab/ }).click();
  await s.shows("Cost", 5);
});

test("damaged storage, and another version's, is passed over and left alone", async (t) => {
  const page = await site.newPage(t, DESKTOP);
  const stored = {
    "hopnet.v1.network.a": '{"instance":{"edges":7}}',
    "hopnet.v1.preferences": "null",
    "hopnet.v2.network.b": "?",
  };
  await page.addInitScript((stored) => Object.assign(localStorage, stored), stored);
  await page.goto(await site.url("index.html"));
  const s = drive(page);
  await s.field("Network name").fill("Mine");
  await s.button("Open").click();
  await s.counts("hop-saved li", 1);
  assert.deepEqual(
    await page.evaluate((keys) => keys.map((key) => localStorage[key]), Object.keys(stored)),
    Object.values(stored),
  );
});

test("full storage is reported until the network is downloaded", async (t) => {
  const s = await openStudio(site, t, triangle);
  await s.page.evaluate(() => {
    for (let size = 2 ** 22, i = 0; size >= 1; i++) {
      try {
        localStorage.setItem(`filler ${i}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  const name = "A name too long for what room is left";
  await s.field("Network name").fill(name);
  await s.sees("is not saved");
  await s.generate({ Nodes: 5 });
  const [file] = await Promise.all([s.page.waitForEvent("download"), s.button("Download it").click()]);
  assert.equal(file.suggestedFilename(), "a-name-too-long-for-what-room-is-left.json");
  await s.counts("[role=alert]", 0);
});

test("a share link carries the network and the settings to another browser", async (t) => {
  const s = await openStudio(site, t, "halves", { ...DESKTOP, permissions: ["clipboard-read", "clipboard-write"] });
  await s.choose("Method", "lp");
  await s.button("Share").click();
  await s.button("Copy").click();
  await s.sees("Copied");
  const link = await s.page.evaluate(() => navigator.clipboard.readText());
  await s.button("Close").click();

  const friend = drive(await site.open(t, link, DESKTOP));
  await friend.sees("A lower bound, not a design");
  assert.deepEqual(await friend.instance(), await s.instance());
  await friend.page.goto(link.slice(0, -20));
  await friend.sees("damaged or was cut short");
  await friend.shows("LP bound", 25);
});

test("every export downloads, and a data export opens again as the same problem", async (t) => {
  const s = await openStudio(site, t, triangle);
  await s.shows("Cost", 4);
  for (const [label, pattern] of Object.entries({ CSV: /source/, DOT: /graph/, LP: /Minimize/i, MPS: /ROWS/ })) {
    assert.match(String((await s.download(label)).bytes), pattern);
  }

  const svg = String((await s.download("SVG")).bytes);
  assert.equal(svg.match(/<path [^>]*stroke="rgb\(23, 99, 198\)"/g).length, 3, "two edges and the legend");
  assert.doesNotMatch(svg, /var\(|class=/);

  const png = await s.download("PNG");
  const box = await s.page.locator("hop-graph").boundingBox();
  const [[ax, ay], [bx, by]] = [await s.node(0), await s.node(1)];
  const onEdge = [0.75 * ax + 0.25 * bx - box.x, 0.75 * ay + 0.25 * by - box.y + 44]; // below the title
  const colour = await s.page.evaluate(
    async ([bytes, [x, y]]) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
      const pen = new OffscreenCanvas(image.width, image.height).getContext("2d");
      pen.drawImage(image, 0, 0);
      return [...pen.getImageData(2 * x, 2 * y, 1, 1).data];
    },
    [[...png.bytes], onEdge],
  );
  assert.deepEqual(colour, [23, 99, 198, 255]);

  const { name, bytes } = await s.download("GraphML");
  await s.openFile({ name, mimeType: "text/xml", buffer: bytes });
  await s.button("Open the network").click();
  await s.sees("Read triangle.graphml");
  await s.shows("Cost", 4);

  await s.button("Export").click();
  assert.equal(
    await s.page.getByRole("link", { name: "hopnet-offline.html" }).getAttribute("href"),
    "hopnet-offline.html",
  );
  await s.button("Close").click();
  await s.button("Embed").click();
  assert.match(await s.field("Script and element").inputValue(), /<hop-net[\s\S]*Triangle/);
  assert.match(await s.page.getByLabel("Iframe").inputValue(), /<iframe[^>]*v1=/);
  await s.choose("Show it as", "exercise");
  const element = await s.field("Script and element").elementHandle();
  await s.page.waitForFunction(({ value }) => value.includes('<hop-net views="exercise">'), element);
});

import assert from "node:assert/strict";
import { test } from "node:test";
import { useSite } from "../../test/harness.mjs";
import { openStudio, PHONE, triangle } from "./driver.mjs";

const site = useSite();
const near = (a, b) => assert.ok(Math.hypot(a[0] - b[0], a[1] - b[1]) < 3, `${a} is not at ${b}`);

test("a network is drawn, changed and undone with the mouse", async (t) => {
  const s = await openStudio(site, t);
  const { mouse, keyboard } = s.page;
  await s.button("New").click();
  await s.button("Start blank").click();
  await s.sees("Click anywhere to add a node.");
  const [a, b, c] = [
    [500, 500],
    [700, 300],
    [900, 500],
  ];
  for (const at of [a, b, c]) await mouse.click(...at);
  await s.button("Demand").click();
  await s.drag(a, c);
  await s.sees("No design is possible");
  await s.button("Edge").click();
  await s.drag(a, b);
  await s.type("Cost", 3);
  await mouse.click(...b);
  await mouse.click(...c);
  await s.type("Cost", "4,5");
  await s.shows("Cost", 7.5);

  await s.button("Select").click();
  await s.drag(b, [700, 650]);
  near(await s.node(1), [700, 650]);
  await s.button("Undo").click();
  near(await s.node(1), b);

  await mouse.dblclick(...b);
  await keyboard.type("Hub\n");
  assert.deepEqual(
    (await s.instance()).edges.map(({ source, target }) => source + target),
    ["AHub", "HubC"],
  );
  await s.button("Delete node").click();
  await s.counts("[data-edge]", 0);
  await keyboard.press("Control+z");
  await s.shows("Cost", 7.5);
  await s.button("Redo").click();
  await s.counts("[data-node]", 2);
});

test("a network is drawn and changed by keyboard alone", async (t) => {
  const s = await openStudio(site, t, triangle);
  const drawing = s.page.getByRole("application");
  const press = async (...keys) => {
    for (const key of keys) await s.page.keyboard.press(key);
  };
  await s.shows("Cost", 4);
  await drawing.focus();
  // The first arrow finds b, nearest the middle.
  await press("ArrowUp", "ArrowLeft", ".", "Delete");
  await s.shows("Cost", 5);

  await press("n", "Enter", "e", "Enter", "ArrowRight", "Enter");
  await s.counts("[data-edge]", 3);
  await press("d", "Enter", "ArrowLeft", "Enter", "Escape");
  await s.button("2 demands").waitFor();

  await press("ArrowLeft", "ArrowLeft", "ArrowLeft");
  const [x, y] = await s.node(0);
  await press("Shift+ArrowUp", "Shift+ArrowUp");
  near(await s.node(0), [x, y - 20]);
  await press("Control+ArrowRight");
  near(await s.node(0), [x - 60, y - 20]);
  await press("F2", "z", "Enter");
  await s.sees("z → c");
});

test("touch taps, drags and pinches", async (t) => {
  const s = await openStudio(site, t, triangle, PHONE);
  const cdp = await s.page.context().newCDPSession(s.page);
  const swipe = async (...frames) => {
    for (const [i, fingers] of frames.entries()) {
      const touchPoints = fingers.map(([x, y], id) => ({ x, y, id }));
      await cdp.send("Input.dispatchTouchEvent", { type: i ? "touchMove" : "touchStart", touchPoints });
    }
    await cdp.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await s.page.evaluate(() => new Promise(requestAnimationFrame));
  };
  await s.shows("Cost", 4);
  const [a, b, c] = [await s.node(0), await s.node(1), await s.node(2)];
  await swipe([b], [[b[0], b[1] - 30]], [[b[0], b[1] - 60]]);
  near(await s.node(1), [b[0], b[1] - 60]);
  near(await s.node(0), a);

  await s.button("Demand").tap();
  await s.page.touchscreen.tap(...a);
  await s.page.touchscreen.tap(b[0] + 8, b[1] - 66);
  await s.sees("a → b");

  const y = a[1] + 60;
  await swipe(
    [
      [95, y],
      [295, y],
    ],
    [
      [120, y],
      [270, y],
    ],
    [
      [145, y],
      [245, y],
    ],
  );
  assert.ok(Math.abs((await s.node(2))[0] - (await s.node(0))[0] - (c[0] - a[0]) / 2) < 3);

  await s.page.getByRole("button", { name: "Limits and solver" }).tap();
  await s.type("Hop limit", 1);
  await s.shows("Cost", 7);
});

test("the tables and the inspector reach every field of the format", async (t) => {
  const s = await openStudio(site, t, triangle);
  await s.field("Network name").fill("Everything");
  await s.type("Hop limit", 2);
  await s.choose("Objective", "buy-at-bulk");
  await s.choose("Failures to survive", "2");
  await s.type("Backup hops", 3);

  await s.button("3 nodes").click();
  await s.button("Add node").click();
  for (const [name, text] of Object.entries({ Id: "d, e", Label: "Depot", x: -50, y: 80 }))
    await s.type(`${name} of node 3`, text);

  await s.button("3 edges").click();
  await s.button("Add edge").click();
  for (const [name, text] of Object.entries({ From: "depot", To: "a", Cost: 7, Length: 0.5 }))
    await s.type(`${name} of edge 3`, text);
  await s.button("Delete edge 0").click();
  await s.field("From of edge 0").click();
  await s.button("Add a cable type").click();
  await s.button("Add a cable type").click();
  await s.page.getByRole("group", { name: "Cable 2" }).getByLabel("Capacity").fill("10");

  await s.button("1 demand").click();
  const demand = { To: 'c, "d, e"', Hops: 3, k: 1, "Backup hops": 4, Amount: 2.5, Penalty: 90 };
  for (const [name, text] of Object.entries(demand)) await s.type(`${name} of demand 0`, text);
  await s.button("Pick sources").click();
  await s.page.mouse.click(...(await s.node(1)));

  assert.deepEqual(await s.instance(), {
    version: 1,
    name: "Everything",
    objective: "buy-at-bulk",
    hops: 2,
    k: 2,
    backupHops: 3,
    nodes: [...triangle.nodes, { id: "d, e", label: "Depot", x: -50, y: 80 }],
    edges: [
      { source: "b", target: "c", cables: [{ cost: 2 }, { cost: 4, capacity: 10 }] },
      triangle.edges[2],
      { source: "d, e", target: "a", cost: 7, length: 0.5 },
    ],
    demands: [{ source: ["a", "b"], target: ["c", "d, e"], hops: 3, k: 1, backupHops: 4, amount: 2.5, penalty: 90 }],
  });
});

test("a bad value is explained where it was typed, and changes nothing", async (t) => {
  const s = await openStudio(site, t, triangle);
  await s.button("3 edges").click();
  await s.type("Cost of edge 0", "-1");
  await s.sees("Enter a number, 0 or more.");
  await s.field("Cost of edge 0").press("Escape");
  assert.equal(await s.field("Cost of edge 0").inputValue(), "2");
  await s.type("To of edge 1", "nowhere");
  await s.sees("There is no node “nowhere”");
  assert.deepEqual(await s.instance(), { version: 1, ...triangle });
});

test("1,000 nodes and 5,000 edges pan without being redrawn, and their table draws only what is in view", async (t) => {
  const s = await openStudio(site, t, triangle);
  const { page } = s;
  await s.configure("Seconds", 0.2);
  await s.generate({ Nodes: 1000, Edges: 5000, Demands: 5 });
  await s.settled();
  const scene = page.locator("hop-graph .scene");
  assert.ok((await scene.locator("*").count()) < 400);

  const drawn = () => scene.locator(".node").first().boundingBox();
  const before = await drawn();
  await s.drag([345, 400], [445, 450]);
  await page.locator("hop-graph .picture:not([style*=translate])").waitFor();
  const after = await drawn();
  near([after.x, after.y], [before.x + 100, before.y + 50]);
  // Within one task, so that no timer can come between: the picture moves and its paths stay as they are.
  const moved = await scene.evaluate(async (svg) => {
    const paths = svg.innerHTML;
    svg.dispatchEvent(new WheelEvent("wheel", { deltaY: -500, clientX: 700, clientY: 450, bubbles: true }));
    await svg.getRootNode().host.updateComplete;
    return { same: svg.innerHTML === paths, transform: svg.parentElement.style.transform };
  });
  assert.ok(moved.same);
  assert.match(moved.transform, /scale\(2\)/);

  await s.button("5000 edges").click();
  await page.locator("hop-table .scroller").evaluate((scroller) => scroller.scrollTo(0, scroller.scrollHeight));
  await s.type("Cost of edge 4999", 987654);
  assert.ok((await page.locator("hop-table tr").count()) < 40);
  await s.button("Cost").click();
  await s.button("Cost ↑").click();
  assert.equal(await page.locator("hop-table tbody th").first().innerText(), "4999");
  await page.getByRole("searchbox").fill("no such node");
  await s.sees("No edges match the filter.");
});

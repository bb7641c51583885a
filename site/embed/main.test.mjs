// <hop-net> on other people's pages.

import assert from "node:assert/strict";
import { test } from "node:test";
import { embed, serveCourse, showsCost } from "../test/course.mjs";
import { dist, serve, useSite } from "../test/harness.mjs";
import { DIAMOND, endless, SQUARE } from "../test/networks.mjs";

const site = useSite();
const SCRIPT = '<script type="module" src="hopnet-embed.js"></script>';
const TALL = { viewport: { width: 900, height: 3600 } };
const FILES = {
  "square.json": { body: JSON.stringify(SQUARE) },
  "links.csv": { body: "source,target,price,km\na,b,2,10\nb,c,4,20\n" },
};

/** Five embeds that get their instances in different ways, and their costs. */
const FIVE = [
  [embed("autosolve", SQUARE), 3],
  ['<hop-net src="square.json" hops="2" autosolve></hop-net>', 5],
  ['<hop-net src="square.json" k="2" autosolve></hop-net>', 8],
  ['<hop-net src="links.csv" cost-field="km" demands="all-pairs" autosolve></hop-net>', 30],
  [
    embed('method="paper" autosolve', {
      edges: [{ source: 1, target: 2, cost: 7 }],
      demands: [{ source: 1, target: 2 }],
    }),
    7,
  ],
];
const fiveEmbeds = FIVE.map(([markup]) => markup).join("");
const downloads = (server) => server.requests.filter((name) => name === "hopnet.wasm").length;

async function open(t, body, { files = {}, headers, ...options } = {}) {
  const server = await serveCourse(t, body, { files: Object.assign(files, FILES), headers });
  const page = await site.open(t, server.page, options);
  return { page, server, nets: page.locator("hop-net") };
}

test("five embeds solve under a strict policy, from one download", async (t) => {
  const { nets, server } = await open(t, SCRIPT + fiveEmbeds, TALL);
  for (const [i, [, cost]] of FIVE.entries()) await showsCost(nets.nth(i), cost);
  assert.equal(downloads(server), 1);
});

test("five embeds solve with the script on another origin, under the documented policy", async (t) => {
  const host = await serve(dist, { base: "/hopnet/", headers: { "Access-Control-Allow-Origin": "*" } });
  t.after(host.close);
  const { origin } = new URL(host.url);
  const policy = `default-src 'self'; script-src 'self' 'wasm-unsafe-eval' ${origin}; connect-src 'self' ${origin}; worker-src blob:`;
  const script = `<script type="module" src="${host.url}hopnet-embed.js"></script>`;
  const { nets, server } = await open(t, script + fiveEmbeds, {
    ...TALL,
    headers: { "Content-Security-Policy": policy },
  });
  for (const [i, [, cost]] of FIVE.entries()) await showsCost(nets.nth(i), cost);
  assert.deepEqual([downloads(host), downloads(server)], [1, 0]);
});

test("an embed loads when scrolled to, and draws before the solver arrives", async (t) => {
  const { page, nets, server } = await open(
    t,
    `${SCRIPT}${"<br>".repeat(200)}<hop-net src="square.json" autosolve></hop-net>`,
  );
  let release;
  const held = new Promise((resolve) => {
    release = resolve;
  });
  await page.route("**/hopnet.wasm", (route) => held.then(() => route.continue()));
  await nets.getByText("Loading").waitFor();
  await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
  assert.deepEqual(
    server.requests.filter((name) => /json|wasm|worker/.test(name)),
    [],
  );
  await nets.evaluate((element) => element.scrollIntoView());
  await nets.locator("[data-edge]").nth(3).waitFor({ state: "attached" });
  release();
  await showsCost(nets, 3);
});

test("stopping or removing one embed leaves the others running", async (t) => {
  const long = embed('time-limit="600" autosolve', endless());
  const { nets } = await open(t, SCRIPT + long + long + embed("", SQUARE), TALL);
  const stop = (i) => nets.nth(i).getByRole("button", { name: "Stop" });
  for (const i of [0, 1]) await showsCost(nets.nth(i), ".+");
  await stop(0).click();
  await stop(0).and(nets.locator(":disabled")).waitFor();
  await showsCost(nets.nth(0), ".+");
  await nets.nth(2).getByRole("button", { name: "Solve" }).click();
  await showsCost(nets.nth(2), 3);
  await nets.nth(0).evaluate((element) => element.remove());
  assert.equal(await stop(0).isEnabled(), true);
});

test("scripts can set the instance, solve, change attributes and hear results", async (t) => {
  const { page } = await open(t, "<hop-net hidden></hop-net>");
  const seen = await page.evaluate(async (square) => {
    const net = document.querySelector("hop-net");
    const events = [];
    for (const name of ["result", "hop-edit"])
      document.addEventListener(name, (event) => events.push(event.detail.objective));
    net.instance = square;
    await import("./hopnet-embed.js");
    const costs = [(await net.solve()).objective];
    net.setAttribute("hops", "2");
    costs.push((await net.solve()).objective);
    const { hops } = net.instance;
    net.instance = { edges: [{ source: 1, target: 2, cost: 9 }], demands: [{ source: 2, target: 1 }] };
    const [replaced, latest] = await Promise.allSettled([net.solve(), net.solve()]);
    const detached = Object.assign(document.createElement("hop-net"), { instance: square });
    costs.push(latest.value.objective, (await detached.solve()).objective);
    return { costs, events, hops, replaced: replaced.reason.name };
  }, SQUARE);
  assert.deepEqual(seen, { costs: [3, 5, 9, 3], events: [3, 5, 9], hops: 2, replaced: "AbortError" });
});

test("attributes choose the example, controls, editing and views", async (t) => {
  const markup = [
    '<hop-net example="wheel" controls="none" autosolve></hop-net>',
    embed('controls="all" editable views="design, replay" autosolve', SQUARE),
  ];
  const { nets } = await open(t, SCRIPT + markup.join(""), TALL);
  const [plain, full] = [nets.nth(0), nets.nth(1)];
  await plain.getByText("Optimal", { exact: true }).waitFor();
  for (const name of ["Solve", "One hop more", "Node", "Replay"]) {
    assert.equal(await plain.getByRole("button", { name, exact: true }).count(), 0, name);
    await full.getByRole("button", { name, exact: true }).waitFor();
  }
  await full.getByLabel("Failures to survive").selectOption("2");
  await showsCost(full, 8);
  await full.getByRole("button", { name: "Reset" }).click();
  await showsCost(full, 3);
  await full.getByRole("button", { name: "Replay" }).click();
  await full.getByRole("button", { name: "Next tree" }).click();
  await full.getByText("The sampled tree").waitFor();
  assert.equal(await full.getByRole("button", { name: "Solve" }).count(), 0);
});

test("a fault is named in the embed that has it, and can be mended", async (t) => {
  const cases = [
    ['<hop-net src="later.json" autosolve></hop-net>', /later\.json could not be loaded \(HTTP 404\)/],
    [embed('hops="many" autosolve', SQUARE), /hops="many".*whole number/],
    [embed('method="fast"', SQUARE), /method cannot be "fast".*auto/],
    ['<hop-net example="nope"></hop-net>', /no example "nope".*wheel/],
    ['<hop-net><script type="application/json">{"edges": [}</script></hop-net>', /line 1, column \d+/],
    ["<hop-net></hop-net>", /a src, an example, or a child/],
  ];
  const files = {};
  const { nets } = await open(t, SCRIPT + cases.map(([markup]) => markup).join(""), { ...TALL, files });
  for (const [i, [, message]] of cases.entries())
    assert.match(await nets.nth(i).getByRole("alert").innerText(), message);
  await assert.rejects(
    nets.nth(2).evaluate((net) => net.solve()),
    /method cannot be "fast"/,
  );
  files["later.json"] = FILES["square.json"];
  await nets.nth(0).getByRole("button", { name: "Try again" }).click();
  await showsCost(nets.nth(0), 3);
  await nets.nth(1).evaluate((net) => net.setAttribute("hops", "1"));
  await showsCost(nets.nth(1), 5);
});

test("a missing solver gives a message and a retry", async (t) => {
  const files = { "hopnet.wasm": { status: 404 } };
  const { nets } = await open(t, SCRIPT + embed("autosolve", SQUARE), { files });
  await nets.getByText("The solver could not be loaded").waitFor();
  delete files["hopnet.wasm"];
  await nets.getByRole("button", { name: "Try again" }).click();
  await showsCost(nets, 3);
});

test("it fits its container, and neither takes nor gives styles", async (t) => {
  const loud = `
    html { font-size: 40px }
    * { color: red !important; font: italic 30px/3 serif !important; letter-spacing: 5px; text-transform: uppercase;
        text-align: right; direction: rtl; white-space: pre; text-shadow: 2px 2px blue; cursor: wait }
    button, svg, h2 { display: none }`;
  const files = { "box.css": { body: "div { width: 320px } hop-net { height: 500px }" }, "loud.css": { body: loud } };
  const body = `<link rel="stylesheet" href="box.css"><button>Mine</button><div>${embed("autosolve", SQUARE)}</div>`;
  const { page, nets } = await open(t, body, { files });
  const styleOf = (locator) =>
    locator.evaluate((element) => {
      const style = getComputedStyle(element);
      return Object.fromEntries([...style].map((name) => [name, style.getPropertyValue(name)]));
    });
  const mine = await styleOf(page.getByText("Mine"));
  await page.evaluate(() => import("./hopnet-embed.js").then(() => {}));
  await showsCost(nets, 3);
  assert.deepEqual(await styleOf(page.getByText("Mine")), mine);
  const frame = await nets
    .locator(".frame")
    .evaluate((e) => [e.offsetWidth, e.offsetHeight, e.scrollWidth - e.clientWidth]);
  assert.deepEqual(frame, [320, 500, 0]);

  const inner = () =>
    Promise.all([nets.getByText("Optimal", { exact: true }), nets.getByRole("button", { name: "Solve" })].map(styleOf));
  const before = await inner();
  await page.addStyleTag({ url: "loud.css" });
  assert.deepEqual(await inner(), before);
});

test("the planning attributes apply, also to an instance of version 1, and a bad value is named", async (t) => {
  const plain = { ...SQUARE, version: 1 };
  // Two edge-disjoint paths meet at b, for 4. The edge from a to c survives its loss.
  const link = (source, target, cost) => ({ source, target, cost });
  const bowtie = {
    version: 1,
    edges: [link("a", "b", 1), link("a", "b", 1), link("b", "c", 1), link("b", "c", 1), link("a", "c", 7)],
    demands: [{ source: "a", target: "c" }],
  };
  const cases = [
    [embed('max-delay="5" autosolve', DIAMOND), 4],
    [embed('max-delay="none" autosolve', { ...DIAMOND, demands: [{ source: "a", target: "d", maxDelay: 1 }] }), 2],
    [embed('k="2" max-delay="1" backup-delay="10" autosolve', DIAMOND), 11],
    [embed('k="2" failures="nodes" autosolve', bowtie), 9],
    ['<hop-net example="detours" protection="disjoint" controls="protection" autosolve></hop-net>', 19],
  ];
  const faulty = ['max-delay="8ms"', 'failures="sites"'].map((attribute) => embed(attribute, plain));
  const { nets } = await open(t, SCRIPT + [...faulty, ...cases.map(([markup]) => markup)].join(""), TALL);
  await nets.nth(0).getByText('max-delay="8ms" cannot be used').waitFor();
  await nets.nth(1).getByText('failures cannot be "sites". Choose from: edges, nodes').waitFor();
  for (const [i, [, cost]] of cases.entries()) await showsCost(nets.nth(i + 2), cost);
  assert.equal(await nets.nth(5).evaluate((net) => net.instance.version), 2);
  await nets.last().getByRole("combobox", { name: "Protection" }).selectOption("reroute");
  await showsCost(nets.last(), 12);
});

test("planning keys in a file of version 1 are ignored, with a note", async (t) => {
  const { nets } = await open(t, SCRIPT + embed("autosolve", { ...DIAMOND, version: 1, maxDelay: 5 }));
  await showsCost(nets, 2);
  await nets.getByText("Notes on the file").click();
  await nets
    .getByText(/version/)
    .first()
    .waitFor();
});

// Measures panning and zooming on a generated network of 1,000 nodes and 5,000 edges.
// Usage, after ./build.sh: node site/studio/test/frames.mjs

import { dist, launch, serve } from "../../test/harness.mjs";
import { DESKTOP, drive } from "./driver.mjs";

const STEPS = 120;

const server = await serve(dist);
const browser = await launch();
try {
  const page = await browser.newPage({ ...DESKTOP, serviceWorkers: "block" });
  await page.goto(server.url);
  const studio = drive(page);
  await studio.configure("Seconds", 1);
  await studio.generate({ Nodes: 1000, Edges: 5000, Demands: 100 });
  await studio.settled();

  const cdp = await page.context().newCDPSession(page);
  await cdp.send("Performance.enable", { timeDomain: "threadTicks" });
  const cpu = async () =>
    1000 * (await cdp.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration").value;

  const measure = async (step, finish) => {
    await page.evaluate(() => {
      globalThis.times = [];
      globalThis.frame = requestAnimationFrame(function tick(time) {
        globalThis.times.push(time);
        globalThis.frame = requestAnimationFrame(tick);
      });
    });
    const start = await cpu();
    for (let i = 0; i < STEPS; i++) await step(i);
    const end = await cpu();
    const times = await page.evaluate(() => cancelAnimationFrame(globalThis.frame) ?? globalThis.times);
    await finish?.();
    await page.waitForTimeout(700);
    const gaps = times
      .slice(1)
      .map((time, i) => time - times[i])
      .sort((a, b) => a - b);
    const figures = {
      "median frame": gaps[gaps.length >> 1],
      "95th percentile": gaps[Math.floor(gaps.length * 0.95)],
      "CPU per step": (end - start) / STEPS,
      "CPU to redraw": (await cpu()) - end,
    };
    return Object.fromEntries(Object.entries(figures).map(([name, ms]) => [`${name}, ms`, Number(ms.toFixed(1))]));
  };

  await page.mouse.move(345, 400);
  await page.mouse.down();
  const pan = await measure(
    (i) => page.mouse.move(345 + 2 * i, 400 + i),
    () => page.mouse.up(),
  );
  await page.mouse.move(800, 500);
  const zoom = await measure(() => page.mouse.wheel(0, -8));
  console.table({ pan, zoom });
} finally {
  await browser.close();
  await server.close();
}

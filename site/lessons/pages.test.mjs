// The lessons as a student meets them. claims.test.mjs checks what they say.

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { middleOf } from "../test/drawing.mjs";
import { axeFindings, dist, useSite } from "../test/harness.mjs";
import { contents } from "./contents.mjs";

const site = useSite();
const PHONE = { width: 390, height: 800 };

test("every link and file that a lesson names is built", () => {
  for (const name of ["index", ...contents.map((lesson) => lesson.name)]) {
    const html = readFileSync(join(dist, "lessons", `${name}.html`), "utf8");
    const paths = [...html.matchAll(/ (?:href|src)="(?!https:|#)(.*?)"/g)].map(([, path]) => path);
    assert.deepEqual(
      paths.filter((path) => !existsSync(join(dist, "lessons", path))),
      [],
      name,
    );
    assert.doesNotMatch(html, /[$\\]|@\{| style=/, name);
  }
});

test("from the index on, each lesson draws its figures, fits a phone and is accessible", async (t) => {
  // So tall that every embed is in view, and loads.
  const page = await site.open(t, "lessons/", { viewport: { ...PHONE, height: 11_000 } });
  assert.deepEqual(await axeFindings(page), []);
  await page.locator(".contents a").first().click();
  for (const [i, { name }] of contents.entries()) {
    await page.waitForURL(`**/${name}.html`);
    await page.emulateMedia({ colorScheme: i % 2 ? "dark" : "light" });
    for (const embed of await page.locator("hop-net").all())
      await embed.locator("[data-node]").first().waitFor({ state: "attached" });
    await page.locator("#exercise").getByRole("button", { name: "Hint", disabled: false }).waitFor();
    const width = await page.evaluate(() => {
      for (const answer of document.querySelectorAll("details")) answer.open = true;
      return document.documentElement.scrollWidth;
    });
    assert.equal(width, PHONE.width, name);
    assert.deepEqual(await axeFindings(page), [], name);
    if (contents[i + 1]) await page.locator('[rel="next"]').click();
  }
});

test("phrases drive a figure by mouse, keyboard and touch, and the figure marks them", async (t) => {
  const page = await site.open(t, "lessons/hop-limit.html", { hasTouch: true, viewport: { width: 1200, height: 900 } });
  const figure = page.locator("#valley");
  const cue = (name) => page.getByRole("button", { name, exact: true });
  const state = () => figure.evaluate((net) => ["hops", "highlight"].map((name) => net.getAttribute(name)));
  const builds = (edge) => figure.locator(`.bought[data-edge="${edge}"]`).waitFor({ state: "attached" });
  const [CEDAR_DALE, HUB_HOLT, HOLT_DALE] = [3, 8, 12];
  await builds(CEDAR_DALE);

  await cue("hub").hover();
  assert.deepEqual(await state(), ["4", "node:Hub"]);
  await cue("two hops").hover();
  assert.deepEqual(await state(), ["4", null], "a highlight waits for the limit that it speaks of");
  await cue("two hops").click();
  await builds(HUB_HOLT);
  assert.deepEqual(await state(), ["2", `edge:${HUB_HOLT}`]);

  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Space");
  await builds(HOLT_DALE);
  assert.deepEqual(await page.locator('.cue[aria-pressed="true"]').allTextContents(), ["three hops"]);
  await page.keyboard.press("Enter");
  assert.deepEqual(await state(), ["4", null], "pressing it again undoes it");

  await cue("two hops").tap();
  await cue("Dale's route").tap();
  assert.deepEqual(await state(), ["4", "demand:3"], "each phrase starts from the figure as it was written");

  await page.mouse.click(...(await middleOf(figure, "node", 0)));
  assert.deepEqual(await page.locator(".mentions").allTextContents(), ["hub"]);

  await page.goto(await site.url("lessons/sets.html"));
  const slider = page.locator("#run").getByRole("slider");
  await cue("The first tree").click();
  await page.locator("#run hop-tree").waitFor();
  const firstTree = await slider.inputValue();
  await slider.press("End");
  await cue("stubs that reach no tip").click();
  assert.equal(await slider.inputValue(), firstTree, "a phrase returns to its step after the reader has left it");
});

test("the scheme chosen in the studio holds before a lesson has a body, and in its embeds", async (t) => {
  const page = await site.open(t, "", { colorScheme: "light" });
  await page.getByRole("button", { name: "Switch between light and dark" }).click();
  await page.addInitScript(() => {
    new MutationObserver(() => {
      if (document.body) globalThis.firstScheme ??= getComputedStyle(document.documentElement).colorScheme;
    }).observe(document, { childList: true, subtree: true });
  });
  await page.goto(await site.url("lessons/buy-at-bulk.html"));
  assert.equal(await page.evaluate(() => globalThis.firstScheme), "dark");

  // The lesson's first question, done as it is written.
  const trunk = page.locator("#trunk");
  await trunk.scrollIntoViewIfNeeded();
  await trunk.getByRole("button", { name: "Port → North" }).click();
  await trunk.getByLabel("Amount").fill("4");
  await page.keyboard.press("Enter");
  const cost = trunk.locator('[data-figure="Cost"]', { hasText: "315" });
  assert.equal(await cost.evaluate((element) => getComputedStyle(element).colorScheme), "dark");
});

// What the Node and browser tests share: the built site, a server for it, and Chromium.
//
//   const site = useSite();
//   test("solves", async (t) => {
//     const page = await site.open(t, "index.html");
//   });

import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { dist, root } from "../build/paths.mjs";
import { serve } from "../build/server.mjs";

export { dist, root, serve };

/** The content policy that every hosted page must work under. */
export const STRICT_POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";

/** Generous, because it only decides how long a failing test takes. */
export const PATIENCE_MS = 60_000;

/** Returns the program named by an environment variable, or else the first of `names` on the PATH. */
export function findProgram(variable, names) {
  const folders = process.env.PATH.split(delimiter);
  return process.env[variable] ?? names.flatMap((name) => folders.map((dir) => join(dir, name))).find(existsSync);
}

/** The source of an expression that calls `fn` in a page, and promises its answer as JSON. */
export function jsonCall(fn, arg) {
  return `(async () => JSON.stringify((await (${fn})(${JSON.stringify(arg)})) ?? null))()`;
}

/** Chromium heeds only its last --disable-features, so this must repeat those of Playwright's that matter here. */
const DISABLED_FEATURES = [
  // Each window would render the address bar's popups, which takes a third of a short test's time.
  ...["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"],
  // Playwright's control of pages relies on these being off.
  ...["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "PaintHolding"],
  ...["AvoidCorsURLLoaderRestartOnRedirect", "ThirdPartyStoragePartitioning"],
  // These make requests that no page asked for.
  ...["HttpsUpgrades", "HttpsFirstBalancedModeAutoEnable", "LensOverlay", "MediaRouter", "OptimizationHints"],
  ...["NetworkTimeServiceQuerying", "AimEnabled", "PreconnectToSearch"],
];

/** Starts the system's Chromium. */
export function launch() {
  const mac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  const executablePath =
    findProgram("HOPNET_CHROMIUM", ["chromium", "chromium-browser", "google-chrome"]) ?? (existsSync(mac) && mac);
  if (!executablePath) {
    throw new Error("The browser tests need Chromium: install it, or set HOPNET_CHROMIUM to Chrome's path.");
  }
  const args = ["--disable-gpu", "--disable-quic", `--disable-features=${DISABLED_FEATURES.join(",")}`];
  return chromium.launch({ executablePath, args });
}

/**
 * Gives a test file one Chromium and one server of the built site, both started on first use. The site is
 * served from a sub-path under STRICT_POLICY, so every test checks those too.
 */
export function useSite() {
  let browser;
  let server;
  after(async () => {
    await (await browser)?.close();
    await (await server)?.close();
  });

  /** The address of a file of the site. */
  async function url(path = "") {
    server ??= serve(dist, { base: "/course/hopnet/", headers: { "Content-Security-Policy": STRICT_POLICY } });
    return new URL(path, (await server).url).href;
  }

  /**
   * Opens a blank page in a fresh profile that ends with the test. `options` are Playwright's context options.
   * The test fails on an uncaught error, a breach of the content policy or a request that leaves this
   * machine; one that expects some empties `page.faults`.
   */
  async function newPage(t, options = {}) {
    browser ??= launch();
    const context = await (await browser).newContext({ serviceWorkers: "block", ...options });
    context.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    context.on("weberror", (event) => faults.push(event.error().stack));
    context.on("console", (message) => {
      if (/Content.Security.Policy/i.test(message.text())) faults.push(message.text());
    });
    context.on("request", (request) => {
      if (/^https?:\/\/(?!127\.0\.0\.1:|localhost:)/.test(request.url())) faults.push(`requested ${request.url()}`);
    });
    t.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    return Object.assign(await context.newPage(), { faults });
  }

  /** Like newPage, then goes to a path of the site or to a whole address. */
  async function open(t, path = "", options = {}) {
    const page = await newPage(t, options);
    await page.goto(await url(path));
    return page;
  }

  return { url, newPage, open };
}

/** Returns the serious and critical findings of axe on a page, each as a line of text. */
export async function axeFindings(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(() => globalThis.axe.run({ preload: false }));
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html.slice(0, 200)}\n${node.failureSummary}`));
}

/** Imports a TypeScript module by its path from the checkout's root, to test it without a browser. */
export async function importSource(path) {
  const { outputFiles } = await build({ entryPoints: [join(root, path)], bundle: true, format: "esm", write: false });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString("base64")}`);
}

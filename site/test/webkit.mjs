// Drives WebKitGTK over WebDriver. It has no headless mode, so it gets an X server of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { findProgram, jsonCall, PATIENCE_MS } from "./harness.mjs";

const driverPath = findProgram("HOPNET_WEBKIT", ["WebKitWebDriver"]);
const xvfbPath = findProgram("HOPNET_XVFB", ["Xvfb"]);

/** Why WebKit cannot be tested here, or false. */
export const noWebKit =
  !(driverPath && xvfbPath) &&
  "WebKitWebDriver or Xvfb is not installed; Debian has them in webkit2gtk-driver and xvfb";

/** The driver cannot choose a port and tell which. */
async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts WebKit in a fresh profile, with the methods of launchFirefox. `send` makes any WebDriver call. */
export async function launchWebKit() {
  const home = mkdtempSync(join(tmpdir(), "hopnet-webkit-"));
  const children = [];
  /** Each program leads a process group, so that what it starts ends with it. */
  function start(program, args, options) {
    const child = spawn(program, args, { detached: true, stdio: "ignore", ...options });
    const exited = once(child, "exit");
    children.unshift({ child, exited });
    return { child, failed: exited.then(() => Promise.reject(new Error(`${program} did not start`))) };
  }
  async function close() {
    for (const { child, exited } of children) {
      if (child.pid && child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
      await exited.catch(() => {});
    }
    rmSync(home, { recursive: true, maxRetries: 5 });
  }

  const port = await freePort();
  async function request(method, path, body) {
    // The driver never answers for a page that has crashed.
    const options = { method, body: body && JSON.stringify(body), signal: AbortSignal.timeout(2 * PATIENCE_MS) };
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, options);
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  }

  try {
    const screen = ["-displayfd", "1", "-screen", "0", "1600x1200x24", "-nolisten", "tcp"];
    const xvfb = start(xvfbPath, screen, { stdio: ["ignore", "pipe", "ignore"] });
    const [display] = await Promise.race([once(xvfb.child.stdout, "data"), xvfb.failed]);
    const env = { PATH: process.env.PATH, HOME: home, DISPLAY: `:${Number(display)}`, NO_AT_BRIDGE: "1" };
    const driver = start(driverPath, [`--port=${port}`], { env: { ...env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" } });
    while (!(await Promise.race([request("GET", "status").catch(() => sleep(50)), driver.failed])));
    const timeouts = { script: 2 * PATIENCE_MS, pageLoad: PATIENCE_MS };
    const { sessionId } = await request("POST", "session", { capabilities: { alwaysMatch: { timeouts } } });
    const send = (method, path, body) => request(method, `session/${sessionId}/${path}`, body);
    const evaluate = async (fn, arg) =>
      JSON.parse(await send("POST", "execute/sync", { script: `return ${jsonCall(fn, arg)}`, args: [] }));
    return {
      send,
      async goto(url) {
        await send("POST", "url", { url });
        // The driver may answer before the page's modules have run.
        while (!(await evaluate(() => document.readyState === "complete"))) await sleep(20);
      },
      evaluate,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

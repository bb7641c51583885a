// Drives the system's Firefox over WebDriver BiDi. Playwright needs a build of Firefox of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import WebSocket from "ws";
import { findProgram, jsonCall } from "./harness.mjs";

const firefoxPath = findProgram("HOPNET_FIREFOX", ["firefox-esr", "firefox"]);

/** Why Firefox cannot be tested here, or false. */
export const noFirefox = !firefoxPath && "Firefox is not installed; set HOPNET_FIREFOX to its path";

/** Starts Firefox in a fresh profile. `evaluate(fn, arg)` runs a function in its tab, with JSON in and out. */
export async function launchFirefox() {
  const profile = mkdtempSync(join(tmpdir(), "hopnet-firefox-"));
  // With no name lookups, Firefox's own background services reach nobody.
  writeFileSync(join(profile, "user.js"), 'user_pref("network.dns.disabled", true);\n');
  const flags = ["--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"];
  const child = spawn(firefoxPath, flags, { stdio: ["ignore", "ignore", "pipe"] });
  const exited = once(child, "exit");
  const address = await new Promise((resolve, reject) => {
    let log = "";
    child.stderr.on("data", (chunk) => {
      log += chunk;
      const found = log.match(/listening on (ws:\S+)\s/);
      if (found) resolve(found[1]);
    });
    exited.then(() => reject(new Error(`Firefox did not start:\n${log}`)), reject);
  });
  const socket = new WebSocket(`${address}/session`);
  await once(socket, "open");

  const pending = new Map();
  socket.on("message", (data) => {
    const reply = JSON.parse(data);
    pending.get(reply.id)?.(reply);
  });
  async function send(method, params) {
    const id = pending.size;
    socket.send(JSON.stringify({ id, method, params }));
    const reply = await new Promise((resolve) => pending.set(id, resolve));
    const failure = reply.message ?? reply.result.exceptionDetails?.text;
    if (failure) throw new Error(`${method}: ${failure}`);
    return reply.result;
  }

  await send("session.new", { capabilities: {} });
  const { context } = await send("browsingContext.create", { type: "tab" });
  return {
    goto: (url) => send("browsingContext.navigate", { context, url, wait: "complete" }),
    async evaluate(fn, arg) {
      const expression = jsonCall(fn, arg);
      const { result } = await send("script.evaluate", { expression, target: { context }, awaitPromise: true });
      return JSON.parse(result.value);
    },
    async close() {
      socket.terminate();
      child.kill();
      await exited;
      rmSync(profile, { recursive: true, maxRetries: 5 });
    },
  };
}

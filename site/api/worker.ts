// The worker: runs hopnet.wasm and passes calls to it. The build puts Go's wasm_exec.js in front.

import type { Payload, Reply, Request } from "./protocol.ts";

/** What wasm/main.go answers: text, a failure, or null for a solve that has paused. */
type Outcome = string | { message: string; crashed: boolean } | null;

declare const self: { onmessage: (event: { data: Request }) => void; postMessage(reply: Reply): void };
declare const setImmediate: ((callback: () => void) => void) | undefined;
declare const hopnetCall: (op: string, args: Payload[], onProgress?: (text: string) => void) => Outcome;
declare const hopnetResume: (stop: boolean) => Outcome;
declare class Go {
  importObject: WebAssembly.Imports;
  exited: boolean;
  run(instance: WebAssembly.Instance): Promise<void>;
}

const go = new Go();
let memory: WebAssembly.Memory;
/** Whether the current call has been told to stop. */
let stopped = false;
let channel: MessageChannel | undefined;

/**
 * Lets the worker read its messages. Not by a timer, which browsers delay by 4 ms, and by far more in a hidden tab.
 * Not by a channel in Node, which would drain that one port and starve the others.
 */
function nextTask(): Promise<unknown> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return setImmediate(() => resolve(undefined));
    channel ??= new MessageChannel();
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(undefined);
  });
}

async function answer(request: Exclude<Request, { stop: true }>): Promise<Reply> {
  if ("module" in request) {
    const instance = await WebAssembly.instantiate(request.module, go.importObject);
    memory = instance.exports.mem as WebAssembly.Memory;
    // Go's main runs at once, up to where it waits for calls. The promise settles only if Go fails or exits.
    const running = go.run(instance);
    if (typeof hopnetCall !== "function") {
      await running;
      throw new Error("Go exited as it started");
    }
    return { kind: "ready", workerId: WORKER_ID };
  }
  stopped = false;
  const onProgress = (text: string) => stopped || self.postMessage({ kind: "progress", text });
  let outcome = hopnetCall(request.op, request.args, request.progress ? onProgress : undefined);
  while (outcome === null && !go.exited) {
    await nextTask();
    outcome = hopnetResume(stopped);
  }
  // Go recovers from a panic, so it only exits on a fatal error.
  if (go.exited || outcome === null) throw new Error("out of memory, or another fatal error; see the console");
  const size = memory.buffer.byteLength;
  if (typeof outcome === "string") return { kind: "done", text: outcome, memory: size };
  return { kind: outcome.crashed ? "crashed" : "refused", text: outcome.message, memory: size };
}

self.onmessage = ({ data }) => {
  if ("stop" in data) {
    stopped = true;
    return;
  }
  answer(data).then(
    (reply) => self.postMessage(reply),
    (error) => self.postMessage({ kind: "crashed", text: String(error?.message ?? error) }),
  );
};

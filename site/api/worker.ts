// The worker: runs hopnet.wasm and passes calls to it. The build puts Go's wasm_exec.js in front.

import type { Payload, Reply, Request } from "./protocol.ts";

/** What wasm/main.go offers once it has started. An answer is either text or a failure. */
type GoCall = (
  op: string,
  args: Payload[],
  onProgress?: (text: string) => void,
) => string | { message: string; crashed: boolean };

declare const self: { onmessage: (event: { data: Request }) => void; postMessage(reply: Reply): void };
declare const hopnetCall: GoCall;
declare class Go {
  importObject: WebAssembly.Imports;
  exited: boolean;
  run(instance: WebAssembly.Instance): Promise<void>;
}

const go = new Go();
let memory: WebAssembly.Memory;

async function answer(request: Request): Promise<Reply> {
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
  const onProgress = (text: string) => self.postMessage({ kind: "progress", text });
  const outcome = hopnetCall(request.op, request.args, request.progress ? onProgress : undefined);
  // Go recovers from a panic, so it only exits on a fatal error.
  if (go.exited) throw new Error("out of memory, or another fatal error; see the console");
  const size = memory.buffer.byteLength;
  if (typeof outcome === "string") return { kind: "done", text: outcome, memory: size };
  return { kind: outcome.crashed ? "crashed" : "refused", text: outcome.message, memory: size };
}

self.onmessage = ({ data }) => {
  answer(data).then(
    (reply) => self.postMessage(reply),
    (error) => self.postMessage({ kind: "crashed", text: String(error?.message ?? error) }),
  );
};

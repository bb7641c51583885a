// Starts a worker that runs the solver, in whichever way the platform allows.

import { besideScript } from "./files.ts";
import { loadModule } from "./module.ts";
import { builtin, inNode } from "./node.ts";
import type { Reply, Request } from "./protocol.ts";

/** A browser's or Node's worker. Its death arrives as a `crashed` reply. */
export interface Thread {
  onReply: (reply: Reply) => void;
  post(request: Request): void;
  /** Says whether the thread keeps Node alive. */
  hold(busy: boolean): void;
  end(): void;
}

/** Returns a thread that is ready for calls. */
export async function startThread(): Promise<Thread> {
  const module = await loadModule();
  if (inNode) return boot(await nodeThread(), module);
  // A strict content policy forbids Blobs, so the file comes first. But a worker's file must be on the
  // page's origin, and it may be stale, or out of reach once the network is gone.
  const url = SINGLE_FILE ? undefined : besideScript(new URL("./hopnet-worker.js", import.meta.url));
  if (url?.origin === globalThis.origin) {
    try {
      return await boot(webThread(url), module);
    } catch {
      // The Blob is next.
    }
  }
  try {
    blobURL ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
    return await boot(webThread(blobURL), module);
  } catch (cause) {
    throw new Error(
      `The solver could not start (${cause instanceof Error ? cause.message : cause}). It needs this version's ` +
        "hopnet-worker.js on the page's own origin, or blob: in the worker-src of the page's content policy.",
      { cause },
    );
  }
}

let blobURL: string | undefined;

function boot(thread: Thread, module: WebAssembly.Module): Promise<Thread> {
  return new Promise((resolve, reject) => {
    thread.onReply = (reply) => {
      if (reply.kind === "ready" && reply.workerId === WORKER_ID) return resolve(thread);
      thread.end();
      reject(new Error(reply.kind === "crashed" ? reply.text : "the worker is from another version"));
    };
    thread.post({ module });
  });
}

function webThread(url: URL | string): Thread {
  const worker = new Worker(url);
  const thread: Thread = {
    onReply() {},
    post: (request) => worker.postMessage(request),
    hold() {},
    end: () => worker.terminate(),
  };
  worker.onmessage = (event) => thread.onReply(event.data);
  worker.onerror = (event) => {
    event.preventDefault();
    thread.onReply({ kind: "crashed", text: event.message || "the worker did not load" });
  };
  return thread;
}

async function nodeThread(): Promise<Thread> {
  const { Worker } = await builtin("node:worker_threads");
  // The port to the parent has the same methods as a web worker's `self`. The parent's flags are
  // left out because some, such as --input-type, change how the source is read.
  const source = `const self = require("node:worker_threads").parentPort;\n${WORKER_SOURCE}`;
  const worker = new Worker(source, { eval: true, execArgv: [] });
  const thread: Thread = {
    onReply() {},
    post: (request) => worker.postMessage(request),
    hold: (busy) => (busy ? worker.ref() : worker.unref()),
    end: () => worker.terminate(),
  };
  worker.on("message", (reply: Reply) => thread.onReply(reply));
  worker.on("error", (error: Error) => thread.onReply({ kind: "crashed", text: error.message }));
  worker.on("exit", () => thread.onReply({ kind: "crashed", text: "the worker ended" }));
  return thread;
}

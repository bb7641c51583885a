// Shares calls out among workers.
//
// A worker runs one call at a time and reads no messages while it computes, so stopping a call means
// ending its worker. Otherwise workers stay warm: a small solve takes less time than starting one.

import type { Call } from "./protocol.ts";
import { startThread, type Thread } from "./thread.ts";

/** Solves beyond this many wait their turn. At least four, so that a few long ones cannot block a page. */
const MAX_SOLVES = Math.min(Math.max(globalThis.navigator?.hardwareConcurrency ?? 0, 4), 8);

/** Workers kept with nothing to do: one for a solve and one for the calls made beside it. */
const MAX_IDLE = 2;

/** WebAssembly memory never shrinks, so a worker that has grown past this many bytes is not kept. */
const MAX_KEPT_MEMORY = 160 * 2 ** 20;

interface Hooks {
  /** Aborting rejects the call with the signal's reason. */
  signal?: AbortSignal;
  onProgress?: (text: string) => void;
}

/** Runs at most a fixed number of tasks at once, in the order they came. */
class Lane {
  private readonly waiting: (() => void)[] = [];

  constructor(private free: number) {}

  async run<T>(task: () => Promise<T>): Promise<T> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await task();
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.free++;
    }
  }
}

// Other calls have a lane of their own, so they are answered however many solves are running.
const solves = new Lane(MAX_SOLVES);
const others = new Lane(2);
const idle = new Set<Thread>();

/** Runs a call in a worker and returns the text of its answer. */
export async function run(call: Call, { signal, onProgress }: Hooks = {}): Promise<string> {
  signal?.throwIfAborted();
  let stop: (() => void) | undefined;
  let abort = () => {};
  const aborted = new Promise<never>((_, reject) => {
    abort = () => {
      reject(signal?.reason);
      stop?.();
    };
  });
  const answer = (call.op === "solve" ? solves : others).run(async () => {
    signal?.throwIfAborted();
    const thread = takeIdle() ?? (await startThread());
    if (signal?.aborted) {
      release(thread);
      throw signal.reason;
    }
    const exchange = send(thread, call, onProgress);
    stop = exchange.stop;
    return exchange.answer;
  });
  signal?.addEventListener("abort", abort);
  try {
    // An abort does not wait for the queue, the download or the worker.
    return await Promise.race([aborted, answer]);
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

/** Sends one call. However it ends, the thread is afterwards either idle or ended. */
function send(thread: Thread, call: Call, onProgress: Hooks["onProgress"]) {
  let stop = () => {};
  const answer = new Promise<string>((resolve, reject) => {
    let running = true;
    const fail = (error: unknown) => {
      if (running) discard(thread);
      running = false;
      reject(error);
    };
    stop = () => fail(new Error("stopped"));
    thread.onReply = (reply) => {
      if (reply.kind === "progress") {
        try {
          onProgress?.(reply.text);
        } catch (error) {
          fail(error);
        }
      } else if (reply.kind === "crashed") {
        fail(new Error(`The solver crashed (${reply.text}). Try again; a smaller network needs less memory.`));
      } else if (reply.kind !== "ready") {
        running = false;
        if (reply.memory > MAX_KEPT_MEMORY) discard(thread);
        else release(thread);
        if (reply.kind === "done") resolve(reply.text);
        else reject(new Error(reply.text));
      }
    };
    thread.hold(true);
    thread.post({ ...call, progress: onProgress !== undefined });
  });
  return { answer, stop };
}

/** Takes the worker that was used last, whose memory is already grown and paged in. */
function takeIdle(): Thread | undefined {
  const thread = [...idle].pop();
  if (thread) idle.delete(thread);
  return thread;
}

function release(thread: Thread): void {
  if (idle.size >= MAX_IDLE) {
    discard(thread);
    return;
  }
  // The only thing an idle worker can report is its own death.
  thread.onReply = () => discard(thread);
  thread.hold(false);
  idle.add(thread);
}

function discard(thread: Thread): void {
  thread.onReply = () => {};
  idle.delete(thread);
  thread.end();
}

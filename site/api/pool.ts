// Shares calls out among workers.
//
// A worker runs one call at a time, and stays warm: a small solve takes less time than starting one.
// A solve is stopped by a message, which it pauses to read. Ending the worker is only the fallback,
// since Chromium lets a busy worker run on for about two seconds after terminate().

import type { Call } from "./protocol.ts";
import { startThread, type Thread } from "./thread.ts";

/** Solves beyond this many wait their turn. At least four, so that a few long ones cannot block a page. */
const MAX_SOLVES = Math.min(Math.max(globalThis.navigator?.hardwareConcurrency ?? 0, 4), 8);

/** Workers kept with nothing to do: one for a solve and one for the calls made beside it. */
const MAX_IDLE = 2;

/** WebAssembly memory never shrinks, so a worker that has grown past this many bytes is not kept. */
const MAX_KEPT_MEMORY = 160 * 2 ** 20;

/** A stopped worker that has not answered after this many ms is ended. */
const STOP_DEADLINE = 1000;

/** How many ms a call waits for a stopped worker to come free, which is about what a new one would cost it. */
const WARM_WAIT = 150;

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
/** For each stopped call whose worker has yet to answer, a promise that resolves when it is idle or ended. */
const stopping = new Set<Promise<unknown>>();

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
    if (idle.size === 0 && stopping.size > 0) await stoppedWorker();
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

/** Sends one call. Once `answer` has settled, in whatever way, the thread is either idle or ended. */
function send(thread: Thread, call: Call, onProgress: Hooks["onProgress"]) {
  let state: "running" | "stopping" | "over" = "running";
  /** What `onProgress` threw, for which the call is stopped. */
  let thrown: { error: unknown } | undefined;
  let deadline: ReturnType<typeof setTimeout> | undefined;

  const stop = () => {
    if (state !== "running") return;
    state = "stopping";
    thread.post({ stop: true });
    deadline = setTimeout(() => thread.onReply({ kind: "crashed", text: "it did not stop" }), STOP_DEADLINE);
    const settled: Promise<unknown> = answer.catch(() => {}).then(() => stopping.delete(settled));
    stopping.add(settled);
  };
  const report = (text: string) => {
    try {
      if (state === "running") onProgress?.(text);
    } catch (error) {
      thrown = { error };
      stop();
    }
  };
  const answer = new Promise<string>((resolve, reject) => {
    thread.onReply = (reply) => {
      if (reply.kind === "ready") return;
      if (reply.kind === "progress") return report(reply.text);
      state = "over";
      clearTimeout(deadline);
      if (reply.kind === "crashed" || reply.memory > MAX_KEPT_MEMORY) discard(thread);
      else release(thread);
      if (thrown) reject(thrown.error);
      else if (reply.kind === "done") resolve(reply.text);
      else if (reply.kind === "refused") reject(new Error(reply.text));
      else reject(new Error(`The solver crashed (${reply.text}). Try again; a smaller network needs less memory.`));
    };
    thread.hold(true);
    thread.post({ ...call, progress: onProgress !== undefined });
  });
  return { answer, stop };
}

/** Waits a little for a stopped worker to come free. */
async function stoppedWorker(): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const patience = new Promise((resolve) => {
    timer = setTimeout(resolve, WARM_WAIT);
  });
  await Promise.race([patience, ...stopping]);
  clearTimeout(timer);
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

import type { ReactiveController, ReactiveControllerHost } from "lit";
import { type Instance, type Result, solve, verify } from "../api/index.ts";
import { messageOf } from "./base/element.ts";
import { meetsLimits, sameProblem } from "./model/instance.ts";
import type { Settings } from "./model/settings.ts";
import { versioned } from "./model/version.ts";

/** The best cost and bound known at one moment of a run. */
export interface Sample {
  seconds: number;
  /** Of a design that meets every limit, since the chart draws the gap between it and the bound. */
  cost?: number;
  bound: number;
}

/** A snapshot of a solve. Each change makes a new one. */
export interface Run {
  state: "idle" | "running" | "done" | "stopped" | "failed";
  /** The best so far. It outlives Stop and a crashed worker. */
  result?: Result;
  history: Sample[];
  error?: string;
  /** Set where the run comes from storage. Until it is `checked`, the verifier has not seen its result here. */
  restored?: "unchecked" | "checked";
}

export const idleRun: Run = { state: "idle", history: [] };

/** Progress is drawn at most this often, in ms, however fast it comes. */
const REDRAW_INTERVAL = 100;

/** Runs one solve at a time for its host. A run that has been replaced is stopped and never shown again. */
export class RunController implements ReactiveController {
  run = idleRun;
  private instance?: Instance;
  private abort?: AbortController;
  private redraw?: ReturnType<typeof setTimeout>;

  constructor(private readonly host: ReactiveControllerHost) {
    host.addController(this);
  }

  /** Resolves with the result, or with undefined if the run failed (see `run.error`) or was replaced. */
  async solve(instance: Instance, settings: Settings & { trace?: boolean }): Promise<Result | undefined> {
    const abort = this.begin(instance);
    const onProgress = (result: Result) => {
      if (this.abort !== abort) return;
      this.run = advance(this.run, result);
      this.redraw ??= setTimeout(() => this.show(this.run), REDRAW_INTERVAL);
    };
    try {
      const result = await solve(versioned(instance), { ...settings, signal: abort.signal, onProgress });
      if (this.abort !== abort) return undefined;
      this.show({ ...advance(this.run, result), state: abort.signal.aborted ? "stopped" : "done" });
      return result;
    } catch (error) {
      if (this.abort === abort) this.show({ ...this.run, state: "failed", error: messageOf(error) });
      return undefined;
    }
  }

  /**
   * Shows a stored run at once, and then has the verifier check it. Resolves with true where the instance is still to
   * be solved: there was no such run or it did not pass, and nothing has replaced it meanwhile.
   */
  async restore(instance: Instance, stored: Promise<Run | undefined>): Promise<boolean> {
    const abort = this.begin(instance);
    const run = await stored;
    if (!run?.result || this.abort !== abort) return this.abort === abort;
    this.show({ ...run, restored: "unchecked" });
    // An LP's values are no design, so the verifier has nothing to say of them.
    const passes =
      run.result.status === "fractional" || (await verify(versioned(instance), run.result).catch(() => {}))?.valid;
    if (this.abort !== abort) return false;
    if (passes) this.show({ ...run, restored: "checked" });
    return !passes;
  }

  /** Ends the run and keeps its best. */
  stop(): void {
    this.abort?.abort();
  }

  /** Ends the run and forgets it. */
  clear(): void {
    this.abort?.abort();
    this.abort = undefined;
    this.instance = undefined;
    this.show(idleRun);
  }

  /** Forgets the run unless it also holds for this instance. Returns whether it was kept. */
  keepFor(instance: Instance): boolean {
    if (sameProblem(this.instance, instance)) return true;
    if (this.run !== idleRun) this.clear();
    return false;
  }

  hostDisconnected(): void {
    this.stop();
  }

  private begin(instance: Instance): AbortController {
    this.abort?.abort();
    this.abort = new AbortController();
    this.instance = instance;
    this.show({ state: "running", history: [] });
    return this.abort;
  }

  private show(run: Run): void {
    clearTimeout(this.redraw);
    this.redraw = undefined;
    this.run = run;
    this.host.requestUpdate();
  }
}

function advance(run: Run, result: Result): Run {
  const cost = meetsLimits(result) ? result.objective : undefined;
  return { ...run, result, history: [...run.history, { seconds: result.seconds, cost, bound: result.lowerBound }] };
}

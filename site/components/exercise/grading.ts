import type { ReactiveControllerHost } from "lit";
import type { Instance, Result } from "../../api/index.ts";
import { type Details, emit, messageOf } from "../base/element.ts";
import { meetsLimits, sameProblem } from "../model/instance.ts";
import type { Settings } from "../model/settings.ts";
import { RunController } from "../run.ts";
import { type Assessment, assess } from "./assess.ts";

/** Assesses each change of the picked edges in turn, and fires `hop-graded` for it once the solver has ended. */
export class Grading {
  /** Of the latest picks that have been checked, which may lag a moment behind the reader. */
  assessment?: Assessment;
  /** Whether `assessment` is of the picks on show. */
  current = false;
  private fault?: string;
  private asked?: { instance: Instance; picked: readonly number[] };
  private readonly runner: RunController;
  private solved: Promise<Result | undefined> = Promise.resolve(undefined);
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly host: ReactiveControllerHost & Element) {
    this.runner = new RunController(host);
  }

  /** The solver's result, once it has ended. */
  get best(): Result | undefined {
    return this.runner.run.state === "running" ? undefined : this.runner.run.result;
  }

  get error(): string | undefined {
    return this.fault ?? this.runner.run.error;
  }

  /** Makes the next call of `follow` start afresh. */
  reset(): void {
    this.asked = undefined;
    this.host.requestUpdate();
  }

  follow(instance: Instance, picked: readonly number[], { timeLimit, seed }: Settings): void {
    const before = this.asked;
    const another = !sameProblem(before?.instance, instance);
    if (!another && String(before?.picked) === String(picked)) return;
    if (another) {
      this.assessment = undefined;
      this.solved = this.runner.solve(instance, { method: "auto", timeLimit, seed });
    }
    const asked = { instance, picked };
    this.asked = asked;
    this.current = false;
    this.queue = this.queue.then(() => this.check(asked, before !== undefined || picked.length > 0));
  }

  private async check(asked: NonNullable<Grading["asked"]>, changed: boolean): Promise<void> {
    const holds = () => sameProblem(this.asked?.instance, asked.instance);
    if (!holds()) return;
    try {
      const assessment = await assess(asked.instance, asked.picked);
      if (!holds()) return;
      [this.assessment, this.current, this.fault] = [assessment, asked === this.asked, undefined];
      if (changed) this.solved.then((best) => holds() && emit(this.host, "hop-graded", attemptOf(assessment, best)));
    } catch (error) {
      if (holds()) this.fault = messageOf(error);
    }
    this.host.requestUpdate();
  }
}

function attemptOf({ submission, report }: Assessment, best: Result | undefined): Details["hop-graded"] {
  const { valid, objective, problems } = report;
  return { edges: [...submission.edges], valid, objective, problems, best: meetsLimits(best) ? best.objective : null };
}

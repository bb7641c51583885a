// How the replay counts, names and nests the steps of a trace.

import type { Instance, Result, Step, StepKind } from "../../api/index.ts";

/** A finished run. Wherever a step is given as a number, that is its index in `steps`. */
export interface Replay {
  instance: Instance;
  result: Result;
  steps: Step[];
  /** The steps that the replay counts. The LP's rounds fold into the step after them, unless the LP is all there is. */
  outline: number[];
}

export function replayOf(instance: Instance, result: Result): Replay {
  const steps = result.trace?.steps ?? [];
  const counts = (at: number) => result.method === "lp" || steps[at].kind !== "lp-round" || at === steps.length - 1;
  return { instance, result, steps, outline: [...steps.keys()].filter(counts) };
}

/** The number, from 1, that the reader sees for a step. */
export function stepNumber({ outline }: Replay, at: number): number {
  return outline.findIndex((counted) => counted >= at) + 1;
}

/** The steps that a step belongs to, outermost first, and then the step itself. */
export function lineage(steps: Step[], at: number): Step[] {
  const chain = [steps[at]];
  for (let i = at; i-- > 0; ) if ((steps[i].depth ?? 0) < (chain[0].depth ?? 0)) chain.unshift(steps[i]);
  return chain;
}

export const isExtraTree = ({ kind, round = 0, rounds = 0 }: Step) => kind === "tree" && round > rounds;

const kinds: StepKind[] = [
  "lp-round",
  "lp",
  "threshold",
  "group",
  "class",
  "bucket",
  "cleanup",
  "router",
  "tree",
  "rounded",
  "minimal",
  "augment",
  "junction",
  "done",
];

/** The step with this number, from 1: among those of one kind, or else among those that the replay counts. */
export interface StepName {
  kind?: StepKind;
  ordinal: number;
}

/** Reads `3`, `tree` or `tree:2`. Anything else throws an Error that says what to write. */
export function readStep(text: string): StepName {
  const [, number, name, ordinal = number ?? "1"] = /^(?:(\d+)|([a-z-]+)(?::(\d+))?)$/.exec(text.trim()) ?? [];
  const kind = kinds.find((known) => known === name);
  if ((kind || number) && Number(ordinal) >= 1) return { kind, ordinal: Number(ordinal) };
  throw new Error(
    `The step cannot be "${text}". Write a number from 1, a kind such as tree, or a kind and a number from 1 such as ` +
      `tree:2. The kinds are ${kinds.join(", ")}.`,
  );
}

export function findStep({ steps, outline }: Replay, { kind, ordinal }: StepName): number | undefined {
  return (kind ? [...steps.keys()].filter((at) => steps[at].kind === kind) : outline)[ordinal - 1];
}

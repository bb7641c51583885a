import type { Instance, Step } from "../../api/index.ts";

/** The state of a run just after one of its steps. */
export interface Frame {
  step: Step;
  bought: number[];
  /** The LP values that the step works from, per edge. Those of a finished part no longer count. */
  x?: number[];
  cost: number;
}

export function frameAt(instance: Instance, steps: Step[], index: number): Frame {
  const bought = new Set<number>();
  const past = steps.slice(0, index + 1);
  for (const step of past) {
    for (const edge of step.bought ?? []) bought.add(edge);
    for (const edge of step.dropped ?? []) bought.delete(edge);
  }
  let level = Infinity;
  const sparse = past.findLast(({ x, depth = 0 }) => {
    level = Math.min(level, depth);
    return x && depth === level;
  })?.x;
  const x = sparse && instance.edges.map(() => 0);
  for (const [i, edge] of (sparse?.index ?? []).entries()) if (x && sparse) x[edge] = sparse.value[i];
  const cost = past.findLast((step) => step.cost || step.dropped?.length)?.cost ?? 0;
  return { step: steps[index], bought: [...bought], x, cost };
}

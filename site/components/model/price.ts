// What an edge's status costs: the optimum with it, less the optimum with the edge left a candidate.

import type { Result } from "../../api/index.ts";
import { COST_TOLERANCE, meetsLimits } from "./instance.ts";
import { figure } from "./words.ts";

/**
 * Puts the price in words, or gives undefined while there is nothing to compare. Unless both results are proven
 * it is a range, from their bounds. Only a built edge, which is free, can make the optimum cheaper.
 */
export function priceInWords(marked: Result, candidate: Result | undefined, built: boolean): string | undefined {
  if (candidate?.status === "infeasible") return "No design is possible with this edge as a candidate either.";
  if (!meetsLimits(candidate)) return undefined;
  const baseline = `With this edge as a candidate, ${candidate.status === "optimal" ? "the best design" : "the best found"} costs ${figure(candidate.objective)}.`;
  if (marked.status === "infeasible") return `This leaves no design. ${baseline}`;
  if (!meetsLimits(marked)) return undefined;
  const [dear, cheap] = built ? [candidate, marked] : [marked, candidate];
  const bound = (result: typeof dear) => (result.status === "optimal" ? result.objective : result.lowerBound);
  const [least, most] = [Math.max(0, bound(dear) - cheap.objective), dear.objective - bound(cheap)];
  const noise = COST_TOLERANCE * dear.objective;
  if (most <= noise) return `This ${built ? "saves" : "adds"} nothing. ${baseline}`;
  const amount =
    most - least <= noise
      ? figure(most)
      : least > 0
        ? `between ${figure(least)} and ${figure(most)}`
        : `at most ${figure(most)}`;
  return `This ${built ? "saves" : "adds"} ${amount}. ${baseline}`;
}

import type { Result } from "../../api/index.ts";
import { hasDesign } from "../model/instance.ts";

/** What to show on top of the instance. Numbers are indices of edges, except where a comment says otherwise. */
export interface Marks {
  /** The design. Once this or `weights` is given, the other edges fade. */
  bought?: readonly number[];
  /** Per edge, a value drawn as its width: the LP's x, or traffic. `full` gets the greatest width. */
  weights?: { values: readonly number[]; full: number };
  /** Draws the weights as a pale wash, for a design to stand on. */
  wash?: boolean;
  /** A path to light up, with its hops numbered in order. */
  route?: readonly number[];
  /** Edges to light up, without numbers. */
  lit?: readonly number[];
  /** Edges to cross out. */
  failed?: readonly number[];
  /** The demand whose ends are marked. */
  demand?: number;
  /** Demands to draw as dotted arcs. */
  arcs?: readonly number[];
  /** Nodes to ring. */
  ringed?: readonly number[];
  /** Nodes to cross out. */
  excluded?: readonly number[];
  /** Write each edge's weight, or else its cost, wherever there is room. */
  numbers?: boolean;
}

/** The plain picture of a result: its design, its LP values, or what makes it infeasible. */
export function marksOf(result: Result | undefined): Marks {
  if (hasDesign(result)) return result.routes.length > 0 ? { bought: result.edges } : {};
  if (result?.reason)
    return { failed: result.reason.failed, demand: result.reason.demand, arcs: [result.reason.demand] };
  return result?.x ? { weights: { values: result.x, full: 1 } } : {};
}

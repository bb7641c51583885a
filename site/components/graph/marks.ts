import type { Demand, Instance, Result } from "../../api/index.ts";
import { hasDesign, members, nodeIndices } from "../model/instance.ts";
import { edgesDown, type Outage, outageOf } from "../model/outage.ts";

/** More arcs than this hide the edges under them, so a view that adds arcs unasked then adds none. */
export const FEW_ARCS = 12;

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
  /** The paths that are disjoint from `route`, lit in another colour. The hops of all are then lettered by path. */
  backups?: readonly (readonly number[])[];
  /** Edges to light up, without numbers. */
  lit?: readonly number[];
  /** Edges to cross out. */
  failed?: readonly number[];
  /** Edges that are down with a node, which carries the cross. */
  down?: readonly number[];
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
  /** Write every name and number that there is room for, however crowded that is: for print, or to pick edges by. */
  names?: boolean;
  /** Write delays in place of costs. */
  delays?: boolean;
  /** Write each edge's length after its cost. */
  lengths?: boolean;
}

/** The plain picture of a result: its design, its LP values, or what makes it infeasible. */
export function marksOf(instance: Instance, result: Result | undefined): Marks {
  if (hasDesign(result)) return result.routes.length > 0 ? { bought: result.edges } : {};
  const reason = result?.reason;
  if (reason) return { ...outageMarks(instance, outageOf(reason)), demand: reason.demand, arcs: [reason.demand] };
  return result?.x ? { weights: { values: result.x, full: 1 } } : {};
}

const commonEnds = new WeakMap<Demand[], Partial<Demand>>();

/** The node or set that is an end of every one of several demands, under the side that it has in the first. */
export function commonEnd({ demands }: Instance): Partial<Demand> {
  let found = commonEnds.get(demands);
  if (found) return found;
  const key = (set: Demand["source"]) => JSON.stringify(members(set).sort());
  const side = (["source", "target"] as const).find((side) => {
    const end = demands.length > 1 && key(demands[0][side]);
    return end && demands.every(({ source, target }) => key(source) === end || key(target) === end);
  });
  found = side ? { [side]: demands[0][side] } : {};
  commonEnds.set(demands, found);
  return found;
}

/** Crosses out what has failed. With a `design`, a failed node's edges outside it are left alone. */
export function outageMarks(instance: Instance, outage: Outage, design?: readonly number[]): Marks {
  const down = edgesDown(instance, { nodes: outage.nodes, edges: [], risks: [] });
  return {
    failed: [...edgesDown(instance, { ...outage, nodes: [] })],
    down: design?.filter((edge) => down.has(edge)) ?? [...down],
    excluded: nodeIndices(instance, outage.nodes),
  };
}

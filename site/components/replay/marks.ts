// What the drawing shows at a step, and what its legend calls that.

import type { TreeEdge } from "../../api/index.ts";
import type { Legend } from "../graph/legend.ts";
import { FEW_ARCS, type Marks } from "../graph/marks.ts";
import { figure } from "../model/words.ts";
import type { Breach } from "./audit.ts";
import { frameAt } from "./frame.ts";
import { lineage, type Replay } from "./steps.ts";

/** What to light in place of the step's purchases. */
export interface Emphasis {
  treeEdge?: TreeEdge;
  breach?: Breach;
  unused?: number[];
}

export function marksAt({ instance, steps }: Replay, at: number, { treeEdge, breach, unused }: Emphasis) {
  const { step, bought, x, cost } = frameAt(instance, steps, at);
  const { kind, tree, demands = [] } = step;
  const chain = lineage(steps, at);
  const root = chain.findLast((outer) => outer.root !== undefined)?.root;
  const isLP = kind === "lp" || kind === "lp-round";
  const opensPart = ["group", "class", "bucket", "junction"].includes(kind);
  const route = treeEdge?.path ?? breach?.route;
  const marks: Marks = {
    bought: bought.length > 0 ? bought : undefined,
    weights: x && kind !== "done" ? { values: x, full: 1 } : undefined,
    wash: bought.length > 0,
    numbers: isLP,
    route,
    // What an LP's step brings in are the built and required edges, which nobody chose.
    lit: route || isLP ? undefined : (unused ?? step.bought),
    failed: breach?.failed ?? (kind === "cleanup" ? step.edges : (tree?.severed ?? step.dropped)),
    excluded: tree?.excluded,
    ringed: treeEdge ? [treeEdge.node, treeEdge.parent] : root === undefined ? [] : [root],
    demand: breach?.demand,
    arcs: opensPart && demands.length <= FEW_ARCS ? demands : [],
  };
  const capped = chain.some((outer) => outer.kind === "augment");
  const legend: Legend = {
    [marks.bought ? "share" : "weighted"]: marks.weights && (capped ? "Capped x" : "The LP's x"),
    bought: marks.bought && `Bought, for ${figure(cost)}`,
    lit: route
      ? treeEdge
        ? "The tree edge's path"
        : "Route over the limit"
      : Boolean(marks.lit?.length) && (unused ? "On no route" : "New in this step"),
    cross:
      Boolean(marks.excluded?.length || marks.failed?.length) &&
      (breach ? "If this fails" : tree ? "Left out of the tree" : "Dropped"),
    ring: Boolean(marks.ringed?.length) && (treeEdge ? "Its ends" : "Root"),
    arc: Boolean(marks.arcs?.length) && "These demands",
  };
  return { marks, legend };
}

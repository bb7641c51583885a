// What a click does under each tool. Mouse, touch and keyboard all end up here.

import type { EdgeStatus, Instance } from "../../api/index.ts";
import { addDemand, addEdge, addNodeAt, type Position, toggleMember, toggleStatus } from "../model/edit.ts";
import { countOf, type Item, topology } from "../model/instance.ts";

/**
 * `fail` picks nodes and the design's edges, and `pick` any edge; `source` and `target` toggle nodes in the selected
 * demand's sets; a status toggles itself on edges.
 */
export type Tool = "select" | "node" | "edge" | "demand" | "source" | "target" | "fail" | "pick" | EdgeStatus;

/** The key that toggles each status on the edge under the cursor. */
export const statusKeys: Record<EdgeStatus, string> = { built: "b", required: "r", forbidden: "f" };

export interface Click {
  tool: Tool;
  item: Item | undefined;
  /** Absent off the globe. */
  at: Position | undefined;
  selection: Item | undefined;
  /** The node where an unfinished edge or demand starts. */
  anchor: number | undefined;
}

export interface Effect {
  instance?: Instance;
  selection: Item | undefined;
  anchor?: number;
}

export function joinsNodes(tool: Tool): tool is "edge" | "demand" {
  return tool === "edge" || tool === "demand";
}

export function marksEdges(tool: Tool): tool is EdgeStatus {
  return tool in statusKeys;
}

export function effectOf(instance: Instance, { tool, item, at, selection, anchor }: Click): Effect {
  const node = item?.kind === "node" ? item.index : undefined;
  const added = (kind: Item["kind"], next: Instance) => ({
    instance: next,
    selection: { kind, index: countOf(instance, kind) },
  });
  if (tool === "node" && node === undefined && at) return added("node", addNodeAt(instance, at));
  if (joinsNodes(tool)) {
    if (node === undefined || node === anchor) return { selection };
    if (anchor === undefined) return { selection, anchor: node };
    return added(tool, (tool === "edge" ? addEdge : addDemand)(instance, anchor, node));
  }
  if (tool === "source" || tool === "target") {
    if (node === undefined || selection?.kind !== "demand") return { selection };
    return { instance: toggleMember(instance, selection.index, tool, topology(instance).nodes[node].id), selection };
  }
  if (marksEdges(tool)) {
    return item?.kind === "edge"
      ? { instance: toggleStatus(instance, item.index, tool), selection: item }
      : { selection };
  }
  return { selection: item };
}

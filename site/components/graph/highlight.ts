// What a host page has asked to have highlighted, drawn on top of whatever a view shows.

import type { Item } from "../model/instance.ts";
import type { Marks } from "./marks.ts";

export const noHighlight: readonly Item[] = [];

const indicesOf = (items: readonly Item[], kind: Item["kind"]): number[] =>
  items.filter((item) => item.kind === kind).map(({ index }) => index);

/** The demand that a view should follow, as it would one that the reader had selected. */
export function highlightedDemand(items: readonly Item[]): number | undefined {
  return indicesOf(items, "demand")[0];
}

/** Rings the nodes and lights the edges. A demand whose route the view does not show gets an arc. */
export function withHighlight(marks: Marks, items: readonly Item[]): Marks {
  if (items.length === 0) return marks;
  const arcs = indicesOf(items, "demand").filter((demand) => demand !== marks.demand || !marks.route);
  return {
    ...marks,
    ringed: [...(marks.ringed ?? []), ...indicesOf(items, "node")],
    lit: [...(marks.lit ?? []), ...indicesOf(items, "edge")],
    arcs: [...new Set([...(marks.arcs ?? []), ...arcs])],
    demand: marks.demand ?? highlightedDemand(items),
  };
}

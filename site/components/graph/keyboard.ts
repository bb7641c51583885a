// The drawing by keyboard: a cursor moves over nodes and edges, and Enter does what a click would.

import type { EdgeStatus } from "../../api/index.ts";
import { remove, toggleStatus } from "../model/edit.ts";
import { type Item, topology } from "../model/instance.ts";
import type { Drawing } from "./drawing.ts";
import { along, distance, type Point } from "./geometry.ts";
import { statusKeys } from "./tools.ts";

export const keyboardHelp =
  "Arrow keys move between nodes, and the full stop steps through a node's edges. Enter acts as a click. " +
  "Plus and minus zoom, Control with arrows pans, and 0 shows everything.";

const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export class Keyboard {
  /** The node whose edges the full stop and the comma step through. */
  private pivot?: number;

  constructor(private readonly graph: Drawing) {}

  /** Returns whether the key meant something here. */
  handle({ key, shiftKey, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
    const { graph } = this;
    const current = graph.cursor ?? graph.selection;
    const arrow = ARROWS[key];
    const status = (Object.keys(statusKeys) as EdgeStatus[]).find((each) => statusKeys[each] === key.toLowerCase());
    if (arrow && ctrlKey) graph.panBy({ x: -60 * arrow.x, y: -60 * arrow.y });
    else if (ctrlKey || metaKey || altKey) return false;
    else if (arrow && shiftKey) this.nudge(current, arrow);
    else if (arrow) this.visit(this.nearest(current, arrow));
    else if (key === "." || key === ",") this.visit(this.nextEdge(current, key === "." ? 1 : -1));
    else if (key === "+" || key === "=") graph.zoomBy(1.4);
    else if (key === "-") graph.zoomBy(1 / 1.4);
    else if (key === "0") graph.fit();
    else if (key === "Enter" || key === " ") this.enter(current);
    else if (status && graph.editable && current?.kind === "edge") {
      graph.edit(toggleStatus(graph.instance, current.index, status));
      graph.select(current);
    } else if ((key === "Delete" || key === "Backspace") && graph.editable && graph.selection) {
      graph.edit(remove(graph.instance, graph.selection));
      graph.select(undefined);
      graph.point(undefined);
    } else if (key === "Escape" && graph.anchor !== undefined) graph.anchor = undefined;
    else return false;
    return true;
  }

  private enter(current: Item | undefined): void {
    const { graph } = this;
    if (graph.tool !== "node") {
      if (current) graph.activate(current, this.position(current));
      return;
    }
    // A new node goes to the first free place on a spiral around the current one.
    const { points } = graph.geometry;
    const centre = this.position(current);
    let at = centre;
    for (let i = 0; i < 200 && points.some((point) => distance(point, at) < 60); i++) {
      at = { x: centre.x + (90 + 4 * i) * Math.cos(i), y: centre.y + (90 + 4 * i) * Math.sin(i) };
    }
    graph.activate(undefined, at);
  }

  private nudge(current: Item | undefined, arrow: Point): void {
    const { graph } = this;
    if (!graph.editable || current?.kind !== "node") return;
    const { x, y } = this.position(current);
    graph.move(current.index, { x: x + 10 * arrow.x, y: y + 10 * arrow.y }, `nudge ${current.index}`);
  }

  private visit(item: Item | undefined): void {
    if (!item) return;
    if (item.kind === "node") this.pivot = item.index;
    this.graph.moveCursor(item, this.position(item));
  }

  private position(item: Item | undefined): Point {
    const { points, curves, width, height } = this.graph.geometry;
    if (item?.kind === "node") return points[item.index];
    return item?.kind === "edge" ? along(curves[item.index], 0.5) : { x: width / 2, y: height / 2 };
  }

  /** The closest target ahead, where straying sideways counts double. Selecting leaves edges to the full stop. */
  private nearest(current: Item | undefined, arrow: Point): Item | undefined {
    const { targets, geometry, tool } = this.graph;
    const items = [
      ...(tool === "select" ? [] : targets.edges).map((index): Item => ({ kind: "edge", index })),
      ...(targets.nodes ? geometry.points : []).map((_, index): Item => ({ kind: "node", index })),
    ];
    const from = this.position(current);
    let best: Item | undefined;
    let least = Infinity;
    for (const item of items) {
      const to = this.position(item);
      const ahead = (to.x - from.x) * arrow.x + (to.y - from.y) * arrow.y;
      const aside = Math.abs((to.x - from.x) * arrow.y - (to.y - from.y) * arrow.x);
      const score =
        !current || current.kind === "demand" ? distance(from, to) : ahead > 0 ? ahead + 2 * aside : Infinity;
      if (score < least) [best, least] = [item, score];
    }
    return best;
  }

  private nextEdge(current: Item | undefined, step: number): Item | undefined {
    const { instance, targets, tool } = this.graph;
    const { ends, incident } = topology(instance);
    if (current?.kind === "node") this.pivot = current.index;
    if (current?.kind === "edge" && !ends[current.index].includes(this.pivot ?? -1))
      this.pivot = ends[current.index][0];
    const edges = targets.edges.length > 0 && tool !== "select" ? targets.edges : (incident[this.pivot ?? -1] ?? []);
    if (edges.length === 0) return undefined;
    const at = current?.kind === "edge" ? edges.indexOf(current.index) + step : 0;
    return { kind: "edge", index: edges[(at + edges.length) % edges.length] };
  }
}

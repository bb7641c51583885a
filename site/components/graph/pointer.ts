// Mouse, pen and touch: tells clicks from drags. Whatever does not grab a node is left to the viewport.

import type { Drawing } from "./drawing.ts";
import { distance, type Point } from "./geometry.ts";
import { pointIn } from "./screen.ts";
import { joinsNodes } from "./tools.ts";

/** A press that moves less than this many pixels is a click. */
const SLOP = 5;

interface Press {
  id: number;
  start: Point;
  /** The node being moved or joined. */
  node?: number;
  dragged: boolean;
  gesture: string;
}

export class Pointer {
  private press?: Press;

  constructor(private readonly graph: Drawing) {}

  get holdsNode(): boolean {
    return this.press?.node !== undefined;
  }

  listenTo(surface: HTMLElement): void {
    surface.addEventListener("pointerdown", (event) => this.down(event, surface));
    surface.addEventListener("pointermove", (event) => this.move(event));
    surface.addEventListener("pointerup", (event) => this.up(event));
    surface.addEventListener("pointercancel", () => {
      this.press = undefined;
    });
    surface.addEventListener("pointerleave", () => this.graph.point(undefined));
    // Otherwise the page would scroll under a finger that is dragging a node.
    surface.addEventListener("touchmove", (event) => this.holdsNode && event.preventDefault(), { passive: false });
  }

  private locate(event: PointerEvent) {
    const at = pointIn(event.currentTarget as HTMLElement, event);
    return { at, find: () => this.graph.itemAt(at, event.pointerType === "touch" ? 14 : 7) };
  }

  private down(event: PointerEvent, surface: HTMLElement): void {
    // A second finger makes it a pinch.
    this.press = undefined;
    if (!event.isPrimary || event.button !== 0) return;
    const { at, find } = this.locate(event);
    const item = find();
    const node = this.graph.editable && item?.kind === "node" ? item.index : undefined;
    this.press = { id: event.pointerId, start: at, node, dragged: false, gesture: `drag ${event.timeStamp}` };
    surface.setPointerCapture(event.pointerId);
    surface.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
  }

  private move(event: PointerEvent): void {
    const { graph, press } = this;
    const { at, find } = this.locate(event);
    if (!press) {
      if (event.pointerType !== "touch") graph.point(find(), at);
      return;
    }
    if (press.id !== event.pointerId) return;
    // Tells an embed that this drag is not its page's swipe.
    if (press.node !== undefined) event.preventDefault();
    press.dragged ||= distance(at, press.start) > SLOP;
    if (!press.dragged) return;
    if (press.node === undefined) {
      graph.point(undefined);
    } else if (joinsNodes(graph.tool)) {
      graph.anchor = press.node;
      graph.point(find(), at);
    } else {
      graph.move(press.node, at, press.gesture);
    }
  }

  private up(event: PointerEvent): void {
    const { graph, press } = this;
    if (press?.id !== event.pointerId) return;
    this.press = undefined;
    const { at, find } = this.locate(event);
    if (!press.dragged || (press.node !== undefined && joinsNodes(graph.tool))) graph.activate(find(), at);
  }
}

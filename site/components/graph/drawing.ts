import type { Instance } from "../../api/index.ts";
import type { Item } from "../model/instance.ts";
import type { Geometry, Point, Targets } from "./geometry.ts";
import type { Tool } from "./tools.ts";

/** The drawing, as the pointer and the keyboard work it. Points are in its pixels. */
export interface Drawing {
  readonly instance: Instance;
  readonly geometry: Geometry;
  readonly tool: Tool;
  readonly editable: boolean;
  readonly selection?: Item;
  /** What the mouse or the keyboard points at. */
  readonly cursor?: Item;
  /** What a click can pick under the current tool. */
  readonly targets: Targets;
  /** The node where an unfinished edge or demand starts. */
  anchor?: number;

  itemAt(at: Point, reach: number): Item | undefined;

  fit(): void;
  zoomBy(factor: number): void;
  panBy(offset: Point): void;

  /** Follows the mouse. */
  point(item: Item | undefined, at?: Point): void;
  /** Follows the keyboard, bringing the item into view. */
  moveCursor(item: Item, at: Point): void;
  /** Does what a click on an item, or on the empty point `at`, does. */
  activate(item: Item | undefined, at: Point): void;
  /** Moves a node, unless the point is off the globe. */
  move(node: number, to: Point, gesture: string): void;
  edit(instance: Instance, gesture?: string): void;
  select(item: Item | undefined): void;
}

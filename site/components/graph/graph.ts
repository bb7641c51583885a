import { css, html, LitElement, nothing, type PropertyValues, svg } from "lit";
import { property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Instance } from "../../api/index.ts";
import { define, emit } from "../base/element.ts";
import { iconButton } from "../base/icons.ts";
import { SizeController } from "../base/size.ts";
import { common } from "../base/theme.ts";
import { Basemap } from "../map/basemap.ts";
import { mapInks, paintScale } from "../map/paint.ts";
import { type Projection, projectionFor } from "../map/projection.ts";
import { moveNode } from "../model/edit.ts";
import { emptyInstance, existing, type Item, itemName, sameItem, topology } from "../model/instance.ts";
import { placesOf } from "../model/places.ts";
import { statusNames } from "../model/planning-fields.ts";
import { counted, figure } from "../model/words.ts";
import type { Drawing } from "./drawing.ts";
import {
  type Camera,
  fitting,
  geometryOf,
  hit,
  inView,
  isLarge,
  type Point,
  pair,
  positionAt,
  type Targets,
  type View,
} from "./geometry.ts";
import { noHighlight, withHighlight } from "./highlight.ts";
import { Keyboard, keyboardHelp } from "./keyboard.ts";
import type { Marks } from "./marks.ts";
import { glow, inks, paint } from "./paint.ts";
import { Pointer } from "./pointer.ts";
import { effectOf, joinsNodes, marksEdges, type Tool } from "./tools.ts";
import { Viewport } from "./viewport.ts";

/** The drawing. It fires `hop-select` and, where editable, `hop-edit`; its host passes the new values back. */
@define("hop-graph")
export class HopGraph extends LitElement implements Drawing {
  @property({ attribute: false }) instance = emptyInstance;
  // Hosts make their marks afresh on each render, and most renders change none of them.
  @property({ attribute: false, hasChanged: (a, b) => JSON.stringify(a) !== JSON.stringify(b) }) marks: Marks = {};
  @property({ attribute: false }) selection?: Item;
  @property({ attribute: false }) highlight = noHighlight;
  /** A figure, which has no buttons and keeps the whole network in view. */
  @property({ type: Boolean, reflect: true }) bare = false;
  @property() tool: Tool = "select";
  @property({ type: Boolean }) editable = false;
  @property() label = "Network drawing";
  @state() cursor?: Item;
  @state() anchor?: number;
  @state() private pointerAt?: Point;
  @query(".surface") private surface!: HTMLElement;
  @query(".picture") private picture!: HTMLElement;

  geometry = geometryOf(emptyInstance, { k: 1, x: 0, y: 0 }, 0, 0);
  private readonly size = new SizeController(this);
  private readonly pointer = new Pointer(this);
  private readonly keyboard = new Keyboard(this);
  private readonly basemap = new Basemap(this);
  private viewport?: Viewport;
  /** Chosen when the view is fitted, so that the map holds still under an edit. */
  private projection?: Projection;
  private drawn?: { camera: Camera; instance: Instance };
  private edited?: Instance;
  private shownMarks = this.marks;

  static override styles = [
    common,
    inks,
    mapInks,
    css`
      :host { position: relative; overflow: hidden; background: var(--hop-surface); user-select: none; -webkit-user-select: none; }
      .surface, .picture, .picture svg, .basemap, .ruler { position: absolute; inset: 0; width: 100%; height: 100%; }
      .surface { cursor: grab; touch-action: var(--hop-touch-action, pan-x pan-y); }
      :host([bare]) { background: none; }
      :host([bare]) .surface:not(.pointing, .adding) { cursor: default; }
      .surface:focus-visible { outline-offset: -2px; }
      .surface.adding { cursor: crosshair; }
      .surface.pointing { cursor: pointer; }
      .picture { transform-origin: 0 0; pointer-events: none; cursor: auto; }
      .picture svg { overflow: visible; }
      /* Its own layer, so that neither a gesture nor a hover repaints thousands of edges. */
      .large, .large .scene { will-change: transform; }
      .basemap { transform-origin: 0 0; will-change: transform; }
      .ruler { pointer-events: none; }
      .ruler ~ .readout { bottom: 30px; }
      .band { stroke: var(--hop-accent); stroke-width: 2; stroke-dasharray: 5 5; }
      .zoom { position: absolute; right: 8px; bottom: 4px; display: flex; border-radius: 8px; background: var(--hop-surface); color: var(--hop-muted); opacity: 0.92; }
      .readout { position: absolute; left: 12px; bottom: 8px; max-width: calc(100% - 140px); border-radius: 4px; background: var(--hop-surface); pointer-events: none; }
    `,
  ];

  get targets(): Targets {
    const { tool, marks, instance } = this;
    if (tool === "fail") return { nodes: marks.bought !== undefined, edges: marks.bought ?? [], arcs: [] };
    if (marksEdges(tool) || tool === "pick") return { nodes: false, edges: [...instance.edges.keys()], arcs: [] };
    if (tool === "select") return { nodes: true, edges: [...instance.edges.keys()], arcs: marks.arcs ?? [] };
    return { nodes: true, edges: [], arcs: [] };
  }

  /** What is on show. */
  get view(): View {
    const { width, height } = this.size;
    return { camera: this.viewport?.camera ?? { k: 1, x: 0, y: 0 }, width, height, projection: this.projection };
  }

  fit(): void {
    this.projection = projectionFor(this.instance);
    this.viewport?.reset(fitting(this.instance, this.size.width, this.size.height, this.projection));
  }

  zoomBy(factor: number): void {
    this.viewport?.zoomBy(factor);
  }

  panBy(offset: Point): void {
    this.viewport?.panBy(offset);
  }

  override focus(): void {
    this.surface.focus({ preventScroll: true });
  }

  itemAt(at: Point, reach: number): Item | undefined {
    return this.viewport?.lagging ? undefined : hit(this.instance, this.geometry, this.targets, at, reach);
  }

  point(item: Item | undefined, at?: Point): void {
    if (!sameItem(item, this.cursor)) this.cursor = item;
    this.pointerAt = this.anchor === undefined ? undefined : at;
  }

  moveCursor(item: Item, at: Point): void {
    const { width, height } = this.size;
    this.point(item, at);
    if (this.tool === "select") this.select(item);
    if (!inView(at, width, height)) this.panBy({ x: width / 2 - at.x, y: height / 2 - at.y });
  }

  activate(item: Item | undefined, at: Point): void {
    const { tool, selection, anchor } = this;
    const effect = effectOf(this.instance, { tool, item, at: positionAt(this.view, at), selection, anchor });
    this.anchor = effect.anchor;
    this.pointerAt = undefined;
    if (effect.instance && effect.instance !== this.instance) this.edit(effect.instance);
    if (effect.selection !== selection) this.select(effect.selection);
  }

  move(node: number, to: Point, gesture: string): void {
    const position = positionAt(this.view, to);
    if (position) this.edit(moveNode(this.instance, node, position), gesture);
  }

  edit(instance: Instance, gesture?: string): void {
    this.edited = instance;
    emit(this, "hop-edit", { instance, gesture });
  }

  select(item: Item | undefined): void {
    emit(this, "hop-select", item);
  }

  override firstUpdated(): void {
    this.pointer.listenTo(this.surface);
    this.viewport = new Viewport(this.surface, this.picture, {
      allows: (event) => this.allowsGesture(event),
      isLarge: () => isLarge(this.geometry),
      redraw: () => this.requestUpdate(),
      // For the scale bar.
      moved: () => this.projection && this.requestUpdate(),
    });
  }

  /** Unless the host sets `--hop-touch-action: none`, the plain wheel and one finger scroll the page. */
  private allowsGesture(event: Event): boolean {
    if (this.bare) return false;
    const greedy = getComputedStyle(this.surface).touchAction === "none";
    if (event instanceof WheelEvent) return greedy || event.ctrlKey || event.metaKey;
    if (this.pointer.holdsNode) return false;
    return event instanceof MouseEvent ? event.button === 0 : greedy || (event as TouchEvent).touches.length > 1;
  }

  override willUpdate(changed: PropertyValues<this>): void {
    const { instance, viewport, drawn } = this;
    const { width, height } = this.size;
    if (changed.has("marks") || changed.has("highlight")) this.shownMarks = withHighlight(this.marks, this.highlight);
    if (changed.has("tool") || changed.has("instance")) this.anchor = undefined;
    // The keyboard goes on from a node that it has just added.
    if (changed.has("selection") && this.selection?.kind === "node" && this.cursor) this.cursor = this.selection;
    this.cursor = existing(instance, this.cursor);
    this.selection = existing(instance, this.selection);
    if (!viewport || width === 0) return;
    const resized = width !== this.geometry.width || height !== this.geometry.height;
    if (!drawn || (resized && !viewport.moved) || this.isAnotherNetwork(drawn.instance)) this.fit();
    if (resized || drawn?.camera !== viewport.drawn || drawn.instance !== instance) {
      this.geometry = geometryOf(instance, viewport.drawn, width, height, this.projection);
      this.drawn = { camera: viewport.drawn, instance };
    }
  }

  /** An edit or an undo leaves most nodes where they were. */
  private isAnotherNetwork(before: Instance): boolean {
    if (Boolean(placesOf(this.instance)) !== Boolean(this.projection)) return true;
    if (this.instance === before || this.instance === this.edited) return false;
    const [old, { nodes }] = [topology(before), topology(this.instance)];
    const kept = nodes.filter(({ id, x, y, lat, lon }, i) => {
      const was = old.nodes[old.indexOf.get(id) ?? i];
      return was?.x === x && was.y === y && was.lat === lat && was.lon === lon;
    });
    return nodes.length - kept.length > 1;
  }

  override updated(): void {
    this.viewport?.align();
  }

  override render() {
    const { instance, geometry, shownMarks, selection, cursor, anchor, pointerAt, view } = this;
    const ready = this.drawn?.instance === instance;
    const summary = `${counted(topology(instance).nodes.length, "node")}, ${counted(instance.edges.length, "edge")}`;
    const mode = cursor ? "pointing" : this.tool === "node" || joinsNodes(this.tool) ? "adding" : "";
    const start = anchor === undefined ? undefined : geometry.points[anchor];
    return html`
      <div
        class="surface ${mode}"
        tabindex="0"
        role="application"
        aria-label="${this.label}: ${summary}"
        aria-describedby="help"
        @keydown=${this.onKey}
        @blur=${() => this.point(undefined)}
      >
        <div class="picture ${isLarge(geometry) ? "large" : ""}" aria-hidden="true">
          ${this.drawn && this.basemap.render({ ...view, camera: this.drawn.camera })}
          <svg>
            ${ready ? [selection?.kind === "demand" ? undefined : selection, cursor].map((item) => glow(instance, geometry, item)) : nothing}
            ${start && glow(instance, geometry, { kind: "node", index: anchor as number })}
            ${start && pointerAt && svg`<path class="band" d="M${pair(start)}L${pair(pointerAt)}" />`}
          </svg>
          <svg class="scene">
            ${ready ? guard([geometry, shownMarks, selection], () => paint(instance, geometry, shownMarks, selection)) : nothing}
          </svg>
        </div>
      </div>
      ${view.projection && html`<svg class="ruler" aria-hidden="true">${paintScale(view)}</svg>`}
      <p id="help" hidden>${keyboardHelp}</p>
      <p class="readout muted clip" aria-live="polite">${cursor && this.describe(cursor)}</p>
      <div class="zoom" ?hidden=${this.bare}>
        ${iconButton("minus", "Zoom out", () => this.zoomBy(1 / 1.4))}
        ${iconButton("plus", "Zoom in", () => this.zoomBy(1.4))}
        ${iconButton("fit", "Show everything", () => this.fit())}
      </div>
    `;
  }

  private describe(item: Item): string {
    const name = itemName(this.instance, item);
    const { failed, down, bought, excluded } = this.marks;
    if (item.kind !== "edge")
      return item.kind === "node" && down && excluded?.includes(item.index) ? `${name}, failed` : name;
    const { cost = 0, cables, length, delay, risks = [], status } = this.instance.edges[item.index];
    const among = (edges?: readonly number[]) => edges?.includes(item.index);
    const inDesign = this.tool === "pick" ? "picked" : "built";
    const parts = [
      name,
      cables?.length ? counted(cables.length, "cable") : `cost ${figure(cost)}`,
      this.instance.objective === "buy-at-bulk" && length && `length ${figure(length)}`,
      delay && `delay ${figure(delay)}`,
      among(failed) || among(down) ? "failed" : status ? statusNames[status].toLowerCase() : among(bought) && inDesign,
      ...risks.map((risk) => `in “${risk}”`),
    ];
    return parts.filter(Boolean).join(", ");
  }

  private onKey(event: KeyboardEvent): void {
    if (!this.keyboard.handle(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }
}

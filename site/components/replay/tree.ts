import { hierarchy, tree as tidyTree } from "d3-hierarchy";
import { css, html, LitElement, nothing, svg } from "lit";
import { property } from "lit/decorators.js";
import type { Tree } from "../../api/index.ts";
import { define } from "../base/element.ts";
import { SizeController } from "../base/size.ts";
import { common } from "../base/theme.ts";
import { circlePath, type Point, pair } from "../graph/geometry.ts";
import { textWidth } from "../graph/labels.ts";
import { inks } from "../graph/paint.ts";
import { emptyInstance, nodeName, topology } from "../model/instance.ts";

/** Stands above the roots, so that a forest can be laid out as one tree. */
const ABOVE = -1;
/** The least height of a row that can hold a name, in pixels. */
const ROW = 13;

/** A sampled tree, growing to the right. Pointing at an edge, or stepping with the arrow keys, calls `point`. */
@define("hop-tree")
export class HopTree extends LitElement {
  @property({ attribute: false }) instance = emptyInstance;
  @property({ attribute: false }) tree!: Tree;
  /** The index of the tree edge that is lit. */
  @property({ attribute: false }) lit?: number;
  @property({ attribute: false }) point: (edge: number) => void = () => {};
  private readonly size = new SizeController(this);

  static override styles = [
    common,
    inks,
    css`
      :host { position: relative; }
      svg { position: absolute; }
      svg:focus-visible { outline-offset: -2px; }
      .reach { stroke: transparent; stroke-width: 16; cursor: pointer; }
      .name, .node { pointer-events: none; }
      .beside { text-anchor: start; }
    `,
  ];

  private layout(width: number, height: number) {
    const { instance, tree } = this;
    const children = new Map([[ABOVE, tree.roots]]);
    for (const { node, parent } of tree.edges) children.set(parent, [...(children.get(parent) ?? []), node]);
    const root = tidyTree<number>()
      .size([height - 16, 1])
      .separation(() => 1)(hierarchy(ABOVE, (node) => children.get(node)));
    const leaves = root.leaves().filter(({ data }) => data !== ABOVE);
    const row = (height - 16) / leaves.length;
    const named = row >= ROW;
    const widest = (nodes: number[]) =>
      Math.min(width / 4, Math.max(0, ...nodes.map((node) => textWidth(nodeName(instance, node), 12))));
    const left = 16 + (named ? widest(tree.roots) / 2 : 0);
    const right = width - 22 - (named ? widest(leaves.map(({ data }) => data)) : 0);
    const places = new Map<number, Point & { beside: boolean }>();
    for (const { data, x, depth, children } of root.descendants().slice(1)) {
      places.set(data, {
        x: left + ((right - left) * (depth - 1)) / Math.max(1, root.height - 1),
        y: x + 10,
        beside: !children || (depth > 1 && row < 2 * ROW),
      });
    }
    return { places, named };
  }

  override render() {
    const { instance, tree, lit } = this;
    const { width, height } = this.size;
    if (width === 0) return nothing;
    const { places, named } = this.layout(width, height);
    const { terminals } = topology(instance);
    const links = tree.edges.map(({ node, parent }) => {
      const [a, b] = [places.get(parent), places.get(node)] as Point[];
      const x = (a.x + b.x) / 2;
      return `M${pair(a)}C${pair({ x, y: a.y })} ${pair({ x, y: b.y })} ${pair(b)}`;
    });
    const scale = named ? 1 : 0.5;
    return html`<svg width=${width} height=${height} tabindex="0" role="application"
      aria-label="The sampled tree. Arrow keys step through its edges." @keydown=${this.onKey}>
      ${lit === undefined ? nothing : svg`<path class="lit" stroke-width="11" d=${links[lit]} />`}
      ${tree.edges.map(({ bought }, i) => svg`<path class="edge ${bought ? "bought" : ""}" stroke-width=${bought ? 3 * scale : 1} d=${links[i]} />`)}
      ${links.map((d, i) => svg`<path class="reach" data-tree-edge=${i} d=${d} @pointerenter=${() => this.point(i)} />`)}
      ${[...places].map(
        ([node, at]) => svg`
          <path class="node ${terminals.has(node) ? "terminal" : ""}" d=${circlePath(at, (terminals.has(node) ? 6 : 4) * scale)} />
          ${named ? svg`<text class="name ${at.beside ? "beside" : ""}" x=${at.x + (at.beside ? 10 : 0)} y=${at.y + (at.beside ? 4 : -10)}>${nodeName(instance, node)}</text>` : nothing}`,
      )}
    </svg>`;
  }

  private onKey(event: KeyboardEvent): void {
    const { lit } = this;
    const count = this.tree.edges.length;
    const [next, previous] = lit === undefined ? [0, 0] : [(lit + 1) % count, (lit + count - 1) % count];
    const keys = { ArrowDown: next, ArrowRight: next, ArrowUp: previous, ArrowLeft: previous, Home: 0, End: count - 1 };
    const edge = keys[event.key as keyof typeof keys];
    if (edge === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    if (count > 0) this.point(edge);
  }
}

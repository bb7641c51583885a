import { css, html, LitElement, svg } from "lit";
import { property } from "lit/decorators.js";
import type { EdgeStatus, Instance } from "../../api/index.ts";
import { define } from "../base/element.ts";
import { common } from "../base/theme.ts";
import { members } from "../model/instance.ts";
import { unplacedNodes } from "../model/places.ts";
import { statusNames } from "../model/planning-fields.ts";
import { circlePath, crossPath, diamondPath, squarePath } from "./geometry.ts";
import { commonEnd, type Marks } from "./marks.ts";
import { hopBadge, inks } from "./paint.ts";

const middle = { x: 12, y: 8 };
const stroke = (kind: string, width: number) => svg`<path class=${kind} stroke-width=${width} d="M4 8H20" />`;

const samples = {
  edge: stroke("edge", 1.2),
  bought: stroke("edge bought", 3.6),
  existing: svg`${stroke("edge existing", 4.6)}${stroke("edge core", 1.6)}`,
  required: svg`${stroke("edge bought", 3.6)}${stroke("edge beads", 7.6)}`,
  forbidden: svg`<path class="edge forbidden" stroke-width="1.5" d="M2 8H21" />`,
  weighted: svg`<path class="edge weighted" stroke-width="2" d="M3 8H9" /><path class="edge weighted" stroke-width="7" d="M15 8H20" />`,
  share: stroke("edge share", 8),
  lit: svg`${stroke("lit", 8)}${stroke("edge bought", 2)}`,
  backup: svg`${stroke("lit backup", 8)}${stroke("edge bought", 2)}`,
  arc: stroke("arc", 2),
  cross: svg`<path class="badge down" d=${circlePath(middle, 7)} /><path class="cross" d=${crossPath(middle, 2.5)} />`,
  terminal: svg`<path class="node terminal" d=${circlePath(middle, 6)} />`,
  source: svg`<path class="node end" d=${squarePath(middle, 6)} />`,
  target: svg`<path class="node end" d=${diamondPath(middle, 7.5)} />`,
  unplaced: svg`<path class="node" d=${circlePath(middle, 3)} /><path class="unplaced" d=${circlePath(middle, 7)} />`,
  number: svg`<text class="number" x="12" y="12">12</text>`,
  hop: hopBadge({ x: 10, y: 8 }, 1),
  ring: svg`<path class="ring" d=${circlePath(middle, 6)} />`,
};

/** What each kind of mark means in one view. Kinds with no text are left out. */
export type Legend = Partial<Record<keyof typeof samples, string | false | undefined>>;

/** The entries that hold in any view: edges' statuses, the demands' common end, and nodes that a map has no place for. */
export function statusLegend(instance: Instance): Legend {
  const { edges } = instance;
  const entry = (status: EdgeStatus) => edges.some((edge) => edge.status === status) && statusNames[status];
  const unplaced = unplacedNodes(instance).length > 0 && "Place unknown";
  const { source, target } = commonEnd(instance);
  const end = (name: string, set?: string | string[]) =>
    set === undefined ? undefined : members(set).length > 1 ? `${name}s, of which any one will do` : name;
  return {
    existing: entry("built"),
    required: entry("required"),
    forbidden: entry("forbidden"),
    source: end("Source", source),
    target: end("Target", target),
    unplaced,
  };
}

/** What to call the design's edges, beside those that were built before it. */
export function boughtName({ edges }: Instance): string {
  return edges.some(({ status }) => status === "built") ? "To build" : "Built";
}

/** The entries for the plain picture of a result. */
export function plainLegend(instance: Instance, marks: Marks): Legend {
  return {
    bought: Boolean(marks.bought?.length) && boughtName(instance),
    weighted: marks.weights && "Share x that the LP buys",
    edge: marks.bought ? "Not built" : "Possible edge",
    ...statusLegend(instance),
    terminal: marks.demand === undefined && instance.demands.length > 0 && "End of a demand",
    ...(marks.demand !== undefined && { source: "From", target: "To" }),
    hop: Boolean(marks.route?.length) && !marks.backups?.length && "Hop",
    arc: Boolean(marks.arcs?.length) && "Demand",
    cross: Boolean(marks.failed?.length || marks.excluded?.length) && "If this fails",
  };
}

/** Each entry's text, and its sample in a box of 24 by 16 pixels. */
export function legendItems(legend: Legend) {
  return Object.entries(legend).flatMap(([kind, text]) =>
    text ? { sample: samples[kind as keyof Legend], text } : [],
  );
}

@define("hop-legend")
export class HopLegend extends LitElement {
  @property({ attribute: false }) entries: Legend = {};

  static override styles = [
    common,
    inks,
    css`
      ul { display: flex; flex-wrap: wrap; gap: 2px 12px; padding: 4px 12px 8px 8px; list-style: none; }
      li { display: flex; align-items: center; gap: 3px; }
      svg { width: 24px; height: 16px; flex: none; overflow: visible; }
    `,
  ];

  override render() {
    return html`<ul class="caption" aria-label="Legend">
      ${legendItems(this.entries).map(({ sample, text }) => html`<li><svg aria-hidden="true">${sample}</svg>${text}</li>`)}
    </ul>`;
  }
}

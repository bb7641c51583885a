// Turns an instance and its marks into SVG. Everything is a path or a text, which is all that picture.ts exports.

import { css, nothing, svg } from "lit";
import type { Instance } from "../../api/index.ts";
import { type Item, nodeIndices, topology } from "../model/instance.ts";
import { unplacedNodes } from "../model/places.ts";
import { pathLetter } from "../model/routes.ts";
import {
  along,
  arcOf,
  circlePath,
  crossPath,
  curvePath,
  diamondPath,
  distance,
  type Geometry,
  isLarge,
  type Point,
  squarePath,
} from "./geometry.ts";
import { placeLabels } from "./labels.ts";
import { commonEnd, type Marks } from "./marks.ts";

/** Every state differs in width, dash or shape as well as in colour. The legend and the tree use these too. */
export const inks = css`
  path { fill: none; stroke-linecap: round; stroke-linejoin: round; }
  .edge { stroke: var(--hop-edge); }
  .edge.bought, .edge.weighted { stroke: var(--hop-accent); }
  .edge.share { stroke: color-mix(in srgb, var(--hop-accent) 30%, var(--hop-surface)); }
  .edge.existing { stroke: var(--hop-ink); }
  .edge.core { stroke: var(--hop-surface); }
  .edge.beads { stroke: var(--hop-accent); stroke-dasharray: 0.1 14; }
  .edge.forbidden { stroke: var(--hop-bad); stroke-dasharray: 7 5; stroke-linecap: butt; }
  .edge.failed { stroke: var(--hop-bad); stroke-dasharray: 2 7; }
  .lit { stroke: var(--hop-route); }
  .lit.backup { stroke: var(--hop-backup); }
  .arc { stroke: var(--hop-demand); stroke-width: 2; stroke-dasharray: 0.1 5.5; }
  .node { fill: var(--hop-surface); stroke: var(--hop-muted); stroke-width: 1.5; }
  .crowded .node { stroke-width: 0.8; }
  .node.terminal { fill: var(--hop-ink); stroke: var(--hop-surface); }
  .node.end { fill: var(--hop-demand); stroke: var(--hop-surface); }
  .unplaced { stroke: var(--hop-muted); stroke-width: 1.2; stroke-dasharray: 2 3; stroke-linecap: butt; }
  .ring { stroke: var(--hop-demand); stroke-width: 2.5; }
  .badge { fill: var(--hop-surface); stroke: var(--hop-warn); stroke-width: 1.5; }
  .badge.down { stroke: var(--hop-bad); }
  .cross { stroke: var(--hop-bad); stroke-width: 2; }
  .glow { stroke: var(--hop-accent); opacity: 0.22; }
  text { font-size: 12px; text-anchor: middle; fill: var(--hop-ink); }
  .name, .number { paint-order: stroke; stroke: var(--hop-surface); stroke-width: 4; stroke-linejoin: round; }
  .number { font-size: 11px; fill: var(--hop-muted); stroke-width: 5; }
  .number.strong { fill: var(--hop-accent); font-weight: 700; stroke-width: 7; }
  .hop { font-size: 10px; font-weight: 700; }
  .hop:has(+ .ordinal) { text-anchor: end; }
  .ordinal { font-size: 9px; text-anchor: start; }
`;

/** From a text's middle down to its baseline, in pixels. */
const BASELINE = 4;

/** The shape of the node or edge `index`. */
interface Stroke {
  index: number;
  kind: string;
  d: string;
  width?: number;
}

function oneByOne(strokes: Stroke[], of: "node" | "edge") {
  return strokes.map(({ index, kind, d, width }) =>
    of === "node"
      ? svg`<path class=${kind} data-node=${index} d=${d} />`
      : svg`<path class=${kind} data-edge=${index} stroke-width=${width} d=${d} />`,
  );
}

/**
 * Joins alike strokes into one path for each 128 indices. The browser's cost is mostly per element, and
 * with fixed batches a change to a few strokes leaves most paths as they were.
 */
function batched(strokes: Stroke[]) {
  const batches = new Map<string, Stroke>();
  for (const stroke of strokes) {
    const key = `${stroke.index >> 7} ${stroke.kind} ${stroke.width?.toFixed(1)}`;
    const batch = batches.get(key);
    if (batch) batch.d += stroke.d;
    else batches.set(key, stroke);
  }
  return [...batches.values()].map(
    ({ kind, d, width }) => svg`<path class=${kind} stroke-width=${width ?? nothing} d=${d} />`,
  );
}

/** Half the width of a hop's badge, in pixels. */
const BADGE = 14;

/** A hop's place along its path, as "2nd" or with the path's letter as "B2": never a bare number, as a cost is. */
export function hopBadge({ x, y }: Point, hop: number, letter = "") {
  const suffix = (Math.floor(hop / 10) % 10 !== 1 && ["st", "nd", "rd"][(hop % 10) - 1]) || "th";
  // The digits end where the suffix starts.
  const joint = letter ? x : x + (hop > 9 ? 1.5 : -2);
  const straight = 2 * BADGE - 15;
  return svg`<path class="badge" d="M${x - straight / 2} ${y - 7.5}h${straight}a7.5 7.5 0 0 1 0 15h${-straight}a7.5 7.5 0 0 1 0-15" />
    <text class="hop" x=${joint} y=${y + 3.5}>${letter}${hop}</text>
    ${letter ? nothing : svg`<text class="ordinal" x=${joint} y=${y + 3.5}>${suffix}</text>`}`;
}

export function paint(instance: Instance, geometry: Geometry, marks: Marks, selection: Item | undefined) {
  const { points, curves, room } = geometry;
  const { ends, terminals } = topology(instance);
  const { route = [], backups = [], lit = [] } = marks;
  const failed = marks.failed ?? [];
  const demand = instance.demands[marks.demand ?? -1];
  const { source, target } = demand ?? commonEnd(instance);
  const [sources, targets] = [source, target].map((set) => new Set(nodeIndices(instance, set ?? [])));

  const paths = [route, ...backups];
  const hops = paths
    .flatMap((path, which) =>
      path.map((edge, i) => ({
        ...along(curves[edge], 0.5),
        hop: i + 1,
        letter: backups.length > 0 ? pathLetter(which) : "",
        span: distance(curves[edge].a, curves[edge].b),
      })),
    )
    .filter(({ span }) => span > 34);
  const crosses = failed.map((edge) => along(curves[edge], 0.5));
  const chosen =
    selection?.kind === "node" ? [selection.index] : selection?.kind === "edge" ? ends[selection.index] : [];
  const wanted = [
    ...chosen,
    ...sources,
    ...targets,
    ...(marks.ringed ?? []),
    ...paths.flat().flatMap((edge) => ends[edge]),
  ];
  const labels = placeLabels(instance, geometry, marks, wanted, [
    ...hops.map((at) => ({ ...at, halfWidth: BADGE, halfHeight: 8 })),
    ...crosses.map((at) => ({ ...at, halfWidth: 9, halfHeight: 9 })),
  ]);

  const endScale = demand ? 1 : Math.max(room, 0.7);
  const nodes = points.map((at, index): Stroke => {
    if (sources.has(index)) return { index, kind: "node end", d: squarePath(at, 7.5 * endScale) };
    if (targets.has(index)) return { index, kind: "node end", d: diamondPath(at, 10 * endScale) };
    const terminal = terminals.has(index);
    return { index, kind: terminal ? "node terminal" : "node", d: circlePath(at, (terminal ? 7.5 : 4.6) * room) };
  });
  const draw = isLarge(geometry) ? batched : oneByOne;
  const { faint, strong, overlays } = strokes(instance, geometry, marks);
  const light = (kind: string, edges: readonly number[]) =>
    edges.length > 0
      ? svg`<path class=${kind} stroke-width=${5 + 7 * room} d=${edges.map((edge) => curvePath(curves[edge])).join("")} />`
      : nothing;
  const arcs = (marks.arcs ?? []).flatMap((index) => arcOf(instance, geometry, index) ?? []);
  const unplaced = unplacedNodes(instance)
    .map((node) => circlePath(points[node], 3 + 7 * room))
    .join("");
  return svg`
    <g>${draw(faint, "edge")}</g>
    ${light("lit backup", backups.flat())}${light("lit", [...route, ...lit])}
    <g>${draw(strong, "edge")}</g>
    <g>${batched(overlays)}</g>
    <g>${arcs.map((arc) => svg`<path class="arc" d=${curvePath(arc)} />`)}</g>
    <g class=${room < 0.6 ? "crowded" : ""}>${draw(nodes, "node")}</g>
    ${unplaced ? svg`<path class="unplaced" d=${unplaced} />` : nothing}
    ${marks.ringed?.map((node) => svg`<path class="ring" d=${circlePath(points[node], 5 + 6 * room)} />`)}
    ${[...crosses, ...(marks.excluded ?? []).map((node) => points[node])].map(
      (at) => svg`<path class="badge down" d=${circlePath(at, 8.5)} /><path class="cross" d=${crossPath(at, 3.2)} />`,
    )}
    ${hops.map((at) => hopBadge(at, at.hop, at.letter))}
    <g>${labels.map(({ kind, x, y, text }) => svg`<text class=${kind} x=${x} y=${y + BASELINE}>${text}</text>`)}</g>
  `;
}

/**
 * The edges in layers, so that a design is never crossed by the edges it passed over. The overlays make a built
 * edge a double line and a required one a string of beads.
 */
function strokes(instance: Instance, { curves, room }: Geometry, marks: Marks) {
  const { bought, weights, wash } = marks;
  const [inDesign, down] = [new Set(bought), new Set([...(marks.failed ?? []), ...(marks.down ?? [])])];
  const line = (kind: string, index: number, width: number) => ({ index, kind, width, d: curvePath(curves[index]) });
  const hairline = Math.min(1, 0.15 + 12 / Math.sqrt(instance.edges.length));
  const plain = bought || weights || room < 1 ? Math.max(hairline, room * 0.9) : 1.6;
  const full = 1 + 2.6 * room;
  const faint: Stroke[] = [];
  const strong: Stroke[] = [];
  const overlays: Stroke[] = [];
  for (const edge of curves.keys()) {
    const value = weights?.values[edge] ?? 0;
    const width = weights && value > 1e-6 ? 1.2 + 9 * room * Math.min(1, value / weights.full) : 0;
    if (width) (wash ? faint : strong).push(line(wash ? "edge share" : "edge weighted", edge, width));
    const { status } = instance.edges[edge];
    if (down.has(edge)) strong.push(line("edge failed", edge, 3));
    else if (status === "forbidden") faint.push(line("edge forbidden", edge, 1.5));
    else if (status === "built" && !width) strong.push(line("edge existing", edge, full + 1));
    else if (inDesign.has(edge) || (status && !width)) strong.push(line("edge bought", edge, full));
    else if (!width) faint.push(line("edge", edge, plain));
    if (down.has(edge)) continue;
    if (status === "built") overlays.push(line("edge core", edge, full / 2.2));
    if (status === "required") overlays.push(line("edge beads", edge, Math.max(width, full) + 4 * room));
  }
  return { faint, strong, overlays };
}

/** A soft outline around what is selected or pointed at. */
export function glow(instance: Instance, geometry: Geometry, item: Item | undefined) {
  if (!item) return nothing;
  if (item.kind === "node") {
    return svg`<path class="glow" stroke-width="9" d=${circlePath(geometry.points[item.index], 4 + 6 * geometry.room)} />`;
  }
  const curve = item.kind === "edge" ? geometry.curves[item.index] : arcOf(instance, geometry, item.index);
  return curve
    ? svg`<path class="glow" stroke-width=${item.kind === "edge" ? 14 : 8} d=${curvePath(curve)} />`
    : nothing;
}

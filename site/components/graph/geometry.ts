// Where things are on screen. The drawing is made in pixels, so lines and text keep their size at any zoom.

import type { Instance } from "../../api/index.ts";
import { type Projection, projectionFor } from "../map/projection.ts";
import type { Position } from "../model/edit.ts";
import { type Item, nodeIndices, type Point, topology } from "../model/instance.ts";
import { KM_PER_DEGREE, placesOf } from "../model/places.ts";

export type { Point };

/** A world point (x, y) is drawn at (x·k + camera.x, −y·k + camera.y). */
export interface Camera extends Point {
  k: number;
}

/** What a drawing shows. With a projection it is a map, and its world is that projection's plane. */
export interface View {
  camera: Camera;
  width: number;
  height: number;
  projection?: Projection;
}

/** A quadratic curve from `a` to `b` whose middle lies `bend` pixels off the straight line. */
export interface Curve {
  a: Point;
  b: Point;
  bend: number;
  /** Where it leaves a map of the world at one side, and where it comes back at the other. */
  cut?: Point[];
}

export interface Geometry {
  width: number;
  height: number;
  points: Point[];
  curves: Curve[];
  /** The nodes in view. */
  visible: number[];
  /** From 1 for a roomy drawing down to 0.4 for a crowded one; it scales marks and strokes. */
  room: number;
}

/** How far apart parallel edges are drawn, in pixels. */
const LANE = 22;
/** On a map, edges shorter than this many pixels get narrower lanes, so that they do not swell into loops. */
const SHORT_EDGE = 110;
/** The pixels between neighbours that leave marks their full size: spread evenly, and as nodes cluster on a map. */
const [EVEN_SPACING, CLUSTER_SPACING] = [70, 24];
const LEAST_ROOM = 0.4;

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** The nodes in the world, and for each edge where a map cuts it. */
function layoutOf(instance: Instance, projection: Projection | undefined): { nodes: Point[]; cuts: Curve["cut"][] } {
  const { nodes, ends } = topology(instance);
  const places = placesOf(instance);
  if (!projection || !places) return { nodes, cuts: [] };
  return {
    nodes: places.map((place) => projection.project(place)),
    cuts: ends.map(([u, v]) => projection.cut(places[u], places[v])),
  };
}

export function geometryOf(
  instance: Instance,
  camera: Camera,
  width: number,
  height: number,
  projection = projectionFor(instance),
): Geometry {
  const { ends } = topology(instance);
  const { nodes, cuts } = layoutOf(instance, projection);
  const toScreen = ({ x, y }: Point) => ({ x: x * camera.k + camera.x, y: camera.y - y * camera.k });
  const points = nodes.map(toScreen);
  const visible = [...points.keys()].filter((i) => inView(points[i], width, height));
  const keys = ends.map(([u, v]) => Math.min(u, v) * nodes.length + Math.max(u, v));
  const total = new Map<number, number>();
  const lanes = keys.map((key) => total.set(key, (total.get(key) ?? 0) + 1).get(key) as number);
  const curves = ends.map(([u, v], i) => {
    const offset = lanes[i] - ((total.get(keys[i]) as number) + 1) / 2;
    const lane = projection ? LANE * Math.min(1, distance(points[u], points[v]) / SHORT_EDGE) : LANE;
    const bend = u === v ? LANE * (0.5 + lanes[i] * 0.7) : lane * offset * Math.sign(v - u);
    return { a: points[u], b: points[v], bend, cut: cuts[i]?.map(toScreen) };
  });
  let room = Math.min(1, Math.min(width, height) / Math.sqrt(visible.length || 1) / EVEN_SPACING);
  if (projection && room > LEAST_ROOM)
    room = Math.min(room, medianGap(visible.map((i) => points[i])) / CLUSTER_SPACING);
  return { width, height, points, curves, visible, room: Math.max(LEAST_ROOM, room) };
}

/** The median distance from a point to the nearest that is elsewhere. */
function medianGap(points: Point[]): number {
  const squares = points.map((a) =>
    points.reduce((least, b) => Math.min(least, (a.x - b.x) ** 2 + (a.y - b.y) ** 2 || Infinity), Infinity),
  );
  return Math.sqrt(squares.sort((a, b) => a - b)[squares.length >> 1] ?? Infinity);
}

/** Whether a redraw is too much work for every frame of a gesture. */
export function isLarge({ points, curves }: Geometry): boolean {
  return points.length + curves.length > 500;
}

export function inView({ x, y }: Point, width: number, height: number): boolean {
  return x >= 0 && y >= 0 && x <= width && y <= height;
}

/** The camera that shows every node, leaving a margin for labels. */
export function fitting(
  instance: Instance,
  width: number,
  height: number,
  projection = projectionFor(instance),
): Camera {
  const layout = layoutOf(instance, projection);
  const nodes = layout.nodes.concat(layout.cuts.flatMap((cut) => cut ?? []));
  const extent = (key: "x" | "y") =>
    nodes.reduce(([low, high], node) => [Math.min(low, node[key]), Math.max(high, node[key])], [Infinity, -Infinity]);
  if (nodes.length === 0) return { k: 1, x: width / 2, y: height / 2 };
  const [[left, right], [bottom, top]] = [extent("x"), extent("y")];
  // Edges that run off the sides of the world have no names there.
  const side = Math.min(80, width * 0.11) / (nodes.length > layout.nodes.length ? 5 : 1);
  const scale = Math.min(
    (width - 2 * side) / (right - left),
    (height - 2 * Math.min(40, height * 0.1)) / (top - bottom),
  );
  const k = Number.isFinite(scale) && scale > 0 ? scale : 1;
  return { k, x: width / 2 - (k * (left + right)) / 2, y: height / 2 + (k * (bottom + top)) / 2 };
}

/** The world point under a pixel. */
export function toPlane(camera: Camera, at: Point): Point {
  return { x: (at.x - camera.x) / camera.k, y: (camera.y - at.y) / camera.k };
}

/** What lies under a pixel, to no more digits than a pixel can tell apart. Off a map's globe there is nothing. */
export function positionAt({ camera, projection }: View, at: Point): Position | undefined {
  const pixelsPerUnit = camera.k * (projection ? KM_PER_DEGREE : 1);
  const digits = Math.min(100, Math.max(0, Math.ceil(Math.log10(pixelsPerUnit))));
  const round = (value: number) => Number(value.toFixed(digits));
  const point = toPlane(camera, at);
  if (!projection) return { x: round(point.x), y: round(point.y) };
  const place = projection.invert(point);
  return place && [round(place[0]), round(place[1])];
}

/** The scaling by k, and then the move, that take a picture drawn for one camera to another. */
export function shift(from: Camera, to: Camera): Camera {
  const k = to.k / from.k;
  return { k, x: to.x - from.x * k, y: to.y - from.y * k };
}

/** A demand's arc joins its closest source and target. */
export function arcOf(instance: Instance, { points }: Geometry, demand: number): Curve | undefined {
  const { source, target } = instance.demands[demand];
  const targets = nodeIndices(instance, target);
  let best: Curve | undefined;
  for (const a of nodeIndices(instance, source).map((node) => points[node])) {
    for (const b of targets.map((node) => points[node])) {
      if (!best || distance(a, b) < distance(best.a, best.b)) best = { a, b, bend: 10 + distance(a, b) * 0.08 };
    }
  }
  return best;
}

/** A curve that a map cuts is drawn as two. */
export function piecesOf(curve: Curve): Curve[] {
  const { a, b, bend, cut } = curve;
  return cut
    ? [
        { a, b: cut[0], bend },
        { a: cut[1], b, bend },
      ]
    : [curve];
}

/** The point a share `t` of the way along a curve, or along its longer piece. A loop is a circle above its node. */
export function along(curve: Curve, t: number): Point {
  const { a, b, bend, cut } = curve;
  if (cut) return along(piecesOf(curve)[distance(a, cut[0]) > distance(cut[1], b) ? 0 : 1], t);
  if (a === b) {
    const angle = 2 * Math.PI * t;
    return { x: a.x + (bend / 2) * Math.sin(angle), y: a.y - (bend / 2) * (1 - Math.cos(angle)) };
  }
  const lift = (4 * t * (1 - t) * bend) / (distance(a, b) || 1);
  return { x: a.x + (b.x - a.x) * t + (b.y - a.y) * lift, y: a.y + (b.y - a.y) * t - (b.x - a.x) * lift };
}

export function pair({ x, y }: Point): string {
  return `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
}

export function curvePath(curve: Curve): string {
  const { a, b, bend } = curve;
  if (curve.cut) return piecesOf(curve).map(curvePath).join("");
  if (a === b) return circlePath({ x: a.x, y: a.y - bend / 2 }, bend / 2);
  if (bend === 0) return `M${pair(a)}L${pair(b)}`;
  const middle = along(curve, 0.5);
  return `M${pair(a)}Q${pair({ x: 2 * middle.x - (a.x + b.x) / 2, y: 2 * middle.y - (a.y + b.y) / 2 })} ${pair(b)}`;
}

export function circlePath({ x, y }: Point, radius: number): string {
  const r = Math.round(radius * 10) / 10;
  return `M${pair({ x: x - r, y })}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
}

export function squarePath({ x, y }: Point, r: number): string {
  return `M${pair({ x: x - r, y: y - r })}h${2 * r}v${2 * r}h${-2 * r}z`;
}

export function diamondPath({ x, y }: Point, r: number): string {
  return `M${pair({ x, y: y - r })}l${r} ${r}l${-r} ${r}l${-r} ${-r}z`;
}

export function crossPath({ x, y }: Point, r: number): string {
  return `M${pair({ x: x - r, y: y - r })}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`;
}

function distanceToCurve(at: Point, curve: Curve): number {
  if (curve.cut) return Math.min(...piecesOf(curve).map((piece) => distanceToCurve(at, piece)));
  if (curve.bend === 0) return distanceToSegment(at, curve.a, curve.b);
  const pieces = 12;
  let least = Infinity;
  for (let i = 0; i < pieces; i++) {
    least = Math.min(least, distanceToSegment(at, along(curve, i / pieces), along(curve, (i + 1) / pieces)));
  }
  return least;
}

function distanceToSegment(at: Point, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const t = Math.min(1, Math.max(0, ((at.x - a.x) * dx + (at.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.sqrt((a.x + t * dx - at.x) ** 2 + (a.y + t * dy - at.y) ** 2);
}

/** What can be picked: nodes or not, which edges, and the arcs of which demands. */
export interface Targets {
  nodes: boolean;
  edges: readonly number[];
  arcs: readonly number[];
}

/** The nearest target within `reach` pixels. Nodes come before the lines that meet at them. */
export function hit(instance: Instance, geometry: Geometry, targets: Targets, at: Point, reach: number) {
  let best: Item | undefined;
  let least = reach + 5 * geometry.room;
  const consider = (kind: Item["kind"], index: number, gap: number) => {
    if (gap < least) [best, least] = [{ kind, index }, gap];
  };
  if (targets.nodes) for (const node of geometry.visible) consider("node", node, distance(at, geometry.points[node]));
  if (best) return best;
  least = reach;
  for (const edge of targets.edges) consider("edge", edge, distanceToCurve(at, geometry.curves[edge]));
  for (const demand of targets.arcs) {
    const arc = arcOf(instance, geometry, demand);
    if (arc) consider("demand", demand, distanceToCurve(at, arc));
  }
  return best;
}

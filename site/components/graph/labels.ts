// Places text greedily, most important first, and leaves out whatever would overlap.

import type { Edge, Instance } from "../../api/index.ts";
import { nodeName, topology } from "../model/instance.ts";
import { brief } from "../model/words.ts";
import { along, type Curve, distance, type Geometry, inView, type Point, piecesOf } from "./geometry.ts";
import type { Marks } from "./marks.ts";

/** Text centred on a point. */
export interface Label extends Point {
  kind: "name" | "number" | "number strong";
  text: string;
}

interface Box extends Point {
  halfWidth: number;
  halfHeight: number;
}

/** The screen area, in square pixels, that each label of a kind needs for the drawing to stay calm. */
const AREA_PER_NAME = 6400;
const AREA_PER_HUB = 24_000;
const AREA_PER_NUMBER = 3400;
/** With more edges than this, a name steers clear only of its own node's. */
const FEW_EDGES = 200;
/** Among more nodes than this, the few names that fit would only hide the drawing. */
const MOST_NAMES = 200;
/** The main nodes lie where a drawing is densest, so the names of this many may cover lesser nodes. */
const INSISTENT_NAMES = 5;
const LONGEST_NAME = 24;
const DIRECTIONS = [0, -1, 1, -2, 2, 4, -3, 3].map((eighth) => (eighth * Math.PI) / 4);

/** `wanted` are nodes to name however crowded the drawing is; `taken` are places that already hold a mark. */
export function placeLabels(instance: Instance, geometry: Geometry, marks: Marks, wanted: number[], taken: Box[]) {
  const { width, height, points, visible, room } = geometry;
  const square = (at: Point, half: number): Box => ({ ...at, halfWidth: half, halfHeight: half });
  const dots = visible.map((node) => square(points[node], 6 * room));
  const boxes = [...taken];
  const labels: Label[] = [];
  const place = (kind: Label["kind"], text: string, candidates: Box[], mayCoverNodes = false) => {
    const clearOf = (others: Box[]) => (box: Box) => !others.some((other) => overlap(box, other));
    const fits = (box: Box) =>
      Math.abs(box.x - width / 2) + box.halfWidth <= width / 2 &&
      Math.abs(box.y - height / 2) + box.halfHeight <= height / 2 &&
      clearOf(boxes)(box);
    const free = candidates.find((box) => fits(box) && clearOf(dots)(box)) ?? (mayCoverNodes && candidates.find(fits));
    if (!free) return;
    boxes.push(free);
    labels.push({ kind, text, x: free.x, y: free.y });
  };

  const { terminals } = topology(instance);
  const strong = new Set(marks.weights ? [] : marks.bought);
  const named = largestFitting(
    [visible.filter((node) => terminals.has(node)), visible.filter((node) => !terminals.has(node))],
    (width * height) / AREA_PER_NAME,
  );
  const main = named.length < visible.length ? hubs(instance, visible, (width * height) / AREA_PER_HUB) : [];
  const rest = marks.names && visible.length <= MOST_NAMES ? visible : [];
  const insistent = main.slice(0, INSISTENT_NAMES);
  boxes.push(...insistent.map((node) => square(points[node], 6 * room)));
  for (const node of new Set([...wanted.slice(0, 60), ...named, ...main, ...rest])) {
    const letters = [...nodeName(instance, node)];
    const text = letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : letters.join("");
    place(
      "name",
      text,
      aroundNode(instance, geometry, node, textWidth(text, 12) / 2 + 1, strong),
      insistent.includes(node),
    );
  }

  if (!marks.numbers) return labels;
  const { weights } = marks;
  const route = new Set([marks.route ?? [], ...(marks.backups ?? [])].flat());
  const isStrong = (edge: number) => (weights ? weights.values[edge] > 1e-6 : strong.has(edge));
  // Nobody pays for a forbidden edge, nor for a built one except by its length.
  const free = (status?: string) => status === "forbidden" || (status === "built" && !marks.lengths);
  const unpriced = (edge: number) => !weights && !marks.delays && free(instance.edges[edge].status);
  const seen = [...geometry.curves.keys()].filter(
    (edge) => !unpriced(edge) && inView(along(geometry.curves[edge], 0.5), width, height),
  );
  const groups = [seen.filter(isStrong), weights ? [] : seen.filter((edge) => !isStrong(edge))];
  const names = labels.length;
  const numbered = largestFitting(groups, Math.max((width * height) / AREA_PER_NUMBER, marks.names ? FEW_EDGES : 0));
  for (const edge of numbered) {
    const curve = geometry.curves[edge];
    const text = weights ? brief(weights.values[edge]) : priceOf(instance.edges[edge], marks);
    const halfWidth = textWidth(text, 11) / 2 + 2;
    if (curve.a !== curve.b && distance(curve.a, curve.b) < 2 * halfWidth + 30) continue;
    const { x, y } = along(curve, 0.5);
    // The middle of a route's edge holds its hop's badge, so the number may stand just above or below that.
    const beside = route.has(edge) ? [-17, 17].map((dy) => ({ x, y: y + dy })) : [];
    const spots = [{ x, y }, along(curve, 0.34), along(curve, 0.66), ...beside].map((at) => ({
      ...at,
      halfWidth,
      halfHeight: 8,
    }));
    place(isStrong(edge) ? "number strong" : "number", text, spots);
  }
  // A few stray numbers would only puzzle.
  return labels.length - names < numbered.length / 3 ? labels.slice(0, names) : labels;
}

function priceOf({ cost = 0, length = 0, delay = 0, cables, status }: Edge, { delays, lengths }: Marks): string {
  if (delays) return brief(delay);
  if (cables?.length) return `${brief(Math.min(...cables.map((cable) => cable.cost)))}+`;
  return lengths ? `${brief(status === "built" ? 0 : cost)} / ${brief(length)}` : brief(cost);
}

/** Where there is no room for every name: the nodes with the most edges, if they stand out from the rest. */
function hubs(instance: Instance, visible: number[], most: number): number[] {
  const { incident } = topology(instance);
  const ranked = visible.toSorted((a, b) => incident[b].length - incident[a].length);
  const degreeAt = (rank: number) => incident[ranked[Math.floor(rank)]]?.length ?? 0;
  const usual = degreeAt(ranked.length / 2) * (ranked.length > MOST_NAMES ? 2 : 1);
  return ranked.filter((node) => incident[node].length > Math.max(usual, degreeAt(most)));
}

/** As many whole groups as fit. Labelling only some of a group would suggest that those are special. */
function largestFitting(groups: number[][], most: number): number[] {
  let chosen: number[] = [];
  for (const group of groups) {
    if (chosen.length + group.length > most) break;
    chosen = chosen.concat(group);
  }
  return chosen;
}

/** The eight places around a node, those that the fewest edges cross first. The design's edges count most. */
function aroundNode(instance: Instance, geometry: Geometry, node: number, halfWidth: number, strong: Set<number>) {
  const { points, curves, room, width } = geometry;
  const at = points[node];
  const gap = 6 * room + 5;
  const halfHeight = 7;
  const edges = curves.length <= FEW_EDGES ? [...curves.keys()] : topology(instance).incident[node].slice(0, FEW_EDGES);
  const neighbours = edges.flatMap((edge) => [curves[edge].a, curves[edge].b]).filter((other) => other !== at);
  return DIRECTIONS.map((angle) => {
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    const x = at.x + dx * gap + Math.round(dx) * halfWidth;
    const y = at.y + dy * gap + Math.round(dy) * halfHeight;
    // Above or below a node near the side, a name may slide along to stay in view.
    const slid =
      Math.round(dx) === 0 && at.x > 0 && at.x < width
        ? Math.max(halfWidth + 1, Math.min(width - halfWidth - 1, x))
        : x;
    const box = { x: slid, y, halfWidth, halfHeight };
    const crossings = edges.reduce(
      (sum, edge) => sum + (crosses(curves[edge], box) ? (strong.has(edge) ? 6 : 1) : 0),
      0,
    );
    // A name that touches another node would be read as that node's.
    const near = neighbours.some((other) => overlap(box, { ...other, halfWidth: 14, halfHeight: 10 }));
    return { ...box, crossings: crossings + (near ? 8 : 0) };
  }).sort((a, b) => a.crossings - b.crossings);
}

/** Whether the straight line between a curve's ends passes through a box, or within a stroke's width of it. */
function crosses(curve: Curve, box: Box): boolean {
  if (curve.cut) return piecesOf(curve).some((piece) => crosses(piece, box));
  const { a, b } = curve;
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const around = {
    x: a.x + dx / 2,
    y: a.y + dy / 2,
    halfWidth: Math.abs(dx) / 2 + 2,
    halfHeight: Math.abs(dy) / 2 + 2,
  };
  const reach = Math.abs(dy) * (box.halfWidth + 2) + Math.abs(dx) * (box.halfHeight + 2);
  return overlap(around, box) && Math.abs((box.x - a.x) * dy - (box.y - a.y) * dx) < reach;
}

function overlap(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) < a.halfWidth + b.halfWidth && Math.abs(a.y - b.y) < a.halfHeight + b.halfHeight;
}

/** An estimate: measuring would force a layout for every label of every frame. */
export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const letter of text) {
    ems += /[iljtfr .,'-]/.test(letter) ? 0.33 : /[A-Zmw]/.test(letter) ? 0.76 : letter > "\u2e7f" ? 1 : 0.58;
  }
  return ems * fontSize;
}

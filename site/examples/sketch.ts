// Shorthand for writing examples.

import type { Demand, Edge, Instance, Node } from "../api/index.ts";
import type { Settings } from "../components/model/settings.ts";

export interface Example {
  id: string;
  /** The one idea, in a few words. */
  idea: string;
  /** What to notice and what to try. */
  about: string;
  /** The view that shows the idea best, where the design alone does not. */
  next?: "failures" | "compare" | "sweep" | "replay";
  /** How to solve it, where its text is not about method `auto`. */
  settings?: Pick<Settings, "method" | "seed" | "paper">;
  instance: Instance;
}

export type Places = Record<string, [number, number]>;
type Network = { nodes: Node[]; edges: Edge[] };

const KM_PER_DEGREE = 111.2;

/** Place i of so many on a circle, clockwise from the top. */
export const around = (i: number, count: number, radius = 300): [number, number] => [
  Math.round(radius * Math.sin((2 * Math.PI * i) / count)),
  Math.round(radius * Math.cos((2 * Math.PI * i) / count)),
];

/** Nodes at [x, y], and edges as [from, to, cost]. */
export function drawn(places: Places, edges: [string, string, number][]): Network {
  return {
    nodes: Object.entries(places).map(([id, [x, y]]) => ({ id, x, y })),
    edges: edges.map(([source, target, cost]) => ({ source, target, cost })),
  };
}

/**
 * Nodes at [x, y], with an edge between each two unless a third lies nearly between them, seeing them
 * more than `angle` degrees apart. An edge costs its span over `unit`.
 */
export function neighbours(places: Places, unit: number, angle = 100): Network {
  const nodes = Object.entries(places).map(([id, [x, y]]) => ({ id, x, y }));
  type At = (typeof nodes)[number];
  const span = (a: At, b: At) => Math.hypot(a.x - b.x, a.y - b.y);
  const between = (a: At, b: At, c: At) =>
    (a.x - c.x) * (b.x - c.x) + (a.y - c.y) * (b.y - c.y) < Math.cos((angle * Math.PI) / 180) * span(a, c) * span(b, c);
  const edges = nodes.flatMap((a, i) =>
    nodes
      .slice(i + 1)
      .filter((b) => !nodes.some((c) => between(a, b, c)))
      .map((b) => ({ source: a.id, target: b.id, cost: Math.round(span(a, b) / unit) })),
  );
  return { nodes, edges };
}

/** Like `neighbours`, for cities at [latitude, longitude] and a `unit` in km. */
export function linkedCities(cities: Places, unit: number, angle?: number): Network {
  return {
    nodes: Object.entries(cities).map(([id, [lat, lon]]) => ({ id, x: lon, y: lat, lat, lon })),
    edges: neighbours(flattened(cities), unit, angle).edges,
  };
}

/** Turns [latitude, longitude] into kilometres east and north on a flat map. */
function flattened(cities: Places): Places {
  const all = Object.values(cities);
  const [midLatitude, midLongitude] = [0, 1].map((axis) => all.reduce((sum, city) => sum + city[axis], 0) / all.length);
  const squeeze = Math.cos((midLatitude * Math.PI) / 180);
  return Object.fromEntries(
    Object.entries(cities).map(([name, [latitude, longitude]]) => [
      name,
      [
        Math.round((longitude - midLongitude) * squeeze * KM_PER_DEGREE),
        Math.round((latitude - midLatitude) * KM_PER_DEGREE),
      ],
    ]),
  );
}

/** A demand from one node to each of the others. */
export function from(source: string, targets: string[]): Demand[] {
  return targets.filter((target) => target !== source).map((target) => ({ source, target }));
}

/** Demands written as "a-b". */
export function pairs(...names: string[]): Demand[] {
  return names.map((name) => name.split("-")).map(([source, target]) => ({ source, target }));
}

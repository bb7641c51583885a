// Edits. Each returns a new instance that shares what did not change, which makes undo cheap and
// lets `sameProblem` tell by identity whether a result still holds.

import type { Demand, Edge, EdgeStatus, Instance, Node } from "../../api/index.ts";
import { type Item, members, type Point, topology } from "./instance.ts";
import { isOnGlobe, kilometres, type LonLat, placesOf } from "./places.ts";

export type Side = "source" | "target";

/** Merges changes into a copy. A key set to undefined is removed. */
export function patch<T extends object>(value: T, changes: Partial<T>): T {
  return Object.fromEntries(Object.entries({ ...value, ...changes }).filter(([, v]) => v !== undefined)) as T;
}

export function updateNode(instance: Instance, index: number, changes: Partial<Node>): Instance {
  const nodes: Node[] = topology(instance).nodes;
  return { ...instance, nodes: nodes.with(index, patch(nodes[index], changes)) };
}

/** A point of a drawing, or a place on a map. */
export type Position = Point | LonLat;

/** On a map, x and y follow the node if they are degrees. Otherwise they are a drawing of their own, and stay. */
export function moveNode(instance: Instance, index: number, to: Position): Instance {
  if (!Array.isArray(to)) return updateNode(instance, index, to);
  const [lon, lat] = to;
  const inDegrees = topology(instance).nodes.every((node) => !isOnGlobe(node) || node.y === node.lat);
  return updateNode(instance, index, inDegrees ? { x: lon, y: lat, lat, lon } : { lat, lon });
}

export function updateEdge(instance: Instance, index: number, changes: Partial<Edge>): Instance {
  const edges = instance.edges.with(index, patch(instance.edges[index], changes));
  return { ...instance, nodes: topology(instance).nodes, edges };
}

export function updateDemand(instance: Instance, index: number, changes: Partial<Demand>): Instance {
  return { ...instance, demands: instance.demands.with(index, patch(instance.demands[index], changes)) };
}

/** Gives an edge a status, or takes it away if it has that one. */
export function toggleStatus(instance: Instance, index: number, status: EdgeStatus): Instance {
  return setStatus(instance, index, instance.edges[index].status === status ? undefined : status);
}

export function setStatus(instance: Instance, index: number, status: EdgeStatus | undefined): Instance {
  const { cost, cables } = instance.edges[index];
  // Only a built edge may go without a price.
  return updateEdge(instance, index, { status, cost: cables?.length ? cost : (cost ?? 0) });
}

/** Adds a node named with the first free id of A, B, … Z, A2, B2, … */
export function addNode(instance: Instance, x: number, y: number): Instance {
  const { nodes, indexOf } = topology(instance);
  for (let i = 0; ; i++) {
    const id = String.fromCharCode(65 + (i % 26)) + (i < 26 ? "" : Math.floor(i / 26) + 1);
    if (!indexOf.has(id)) return { ...instance, nodes: [...nodes, { id, x, y }] };
  }
}

/** On a map whose x and y are not degrees, the new node takes those of the nearest. */
export function addNodeAt(instance: Instance, at: Position): Instance {
  if (!Array.isArray(at)) return addNode(instance, at.x, at.y);
  const { nodes } = topology(instance);
  const gaps = (placesOf(instance) ?? []).map((place) => kilometres(place, at));
  const { x, y } = nodes[gaps.reduce((best, gap, node) => (gap < gaps[best] ? node : best), 0)];
  return moveNode(addNode(instance, x, y), nodes.length, at);
}

/** Adds an edge priced and delayed like the others for its drawn length, so that a sketch gives a sensible problem. */
export function addEdge(instance: Instance, from: number, to: number): Instance {
  const { nodes, ends } = topology(instance);
  const places = placesOf(instance);
  const span = (u: number, v: number) =>
    places ? kilometres(places[u], places[v]) : Math.hypot(nodes[u].x - nodes[v].x, nodes[u].y - nodes[v].y);
  const estimate = (key: "cost" | "length" | "delay") => {
    const rates = instance.edges.map((edge, i) => (edge[key] ?? 0) / span(...ends[i]));
    const known = rates.filter((rate) => rate > 0 && rate < Infinity).sort((a, b) => a - b);
    const rate = known[known.length >> 1];
    return rate && Number((rate * span(from, to)).toPrecision(2));
  };
  const cost = estimate("cost") || Math.max(1, Math.round(span(from, to) / (places ? 1 : 20)));
  const edge = patch<Edge>(
    { source: nodes[from].id, target: nodes[to].id, cost },
    { length: estimate("length"), delay: estimate("delay") },
  );
  return { ...instance, edges: [...instance.edges, edge] };
}

export function addDemand(instance: Instance, from: number, to: number): Instance {
  const { nodes } = topology(instance);
  return { ...instance, demands: [...instance.demands, { source: nodes[from].id, target: nodes[to].id }] };
}

/** A set of one is written as a bare id. */
export function asSet(ids: string[]): Demand["source"] {
  return ids.length === 1 ? ids[0] : ids;
}

/** Puts a node into one side of a demand, or takes it out. A side keeps its last node. */
export function toggleMember(instance: Instance, demand: number, side: Side, id: string): Instance {
  const ids = members(instance.demands[demand][side]);
  const next = ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id];
  return next.length === 0 ? instance : updateDemand(instance, demand, { [side]: asSet(next) });
}

export function renameNode(instance: Instance, index: number, id: string): Instance {
  const old = String(topology(instance).nodes[index].id);
  const rename = (name: string) => (String(name) === old ? id : name);
  return {
    ...updateNode(instance, index, { id }),
    edges: instance.edges.map((edge) => ({ ...edge, source: rename(edge.source), target: rename(edge.target) })),
    demands: mapSides(instance.demands, (ids) => ids.map(rename)),
  };
}

/** Deletes an item. A node takes its edges with it, and the demands left with an empty side. */
export function remove(instance: Instance, { kind, index }: Item): Instance {
  const { nodes, ends } = topology(instance);
  if (kind === "demand") return { ...instance, demands: instance.demands.toSpliced(index, 1) };
  if (kind === "edge") return { ...instance, nodes, edges: instance.edges.toSpliced(index, 1) };
  return {
    ...instance,
    nodes: nodes.toSpliced(index, 1),
    edges: instance.edges.filter((_, edge) => !ends[edge].includes(index)),
    demands: mapSides(instance.demands, (ids) => ids.filter((id) => id !== String(nodes[index].id))),
  };
}

function mapSides(demands: Demand[], change: (ids: string[]) => string[]): Demand[] {
  return demands.flatMap((demand) => {
    const [source, target] = [change(members(demand.source)), change(members(demand.target))];
    return source.length && target.length ? { ...demand, source: asSet(source), target: asSet(target) } : [];
  });
}

/** The two limits on a route, each with the key of its counterpart after failures. */
export const backupKeys = { hops: "backupHops", maxDelay: "backupDelay" } as const;
export type LimitKey = keyof typeof backupKeys;

/** Sets a default limit. A backup limit that would be below it has no effect, and is dropped. */
export function setLimit(instance: Instance, key: LimitKey, limit: number | undefined): Instance {
  const backup = backupKeys[key];
  const keep = (value?: number) => (limit !== undefined && (value ?? 0) >= limit ? value : undefined);
  const demands = instance.demands.map((demand) =>
    demand[key] === undefined && demand[backup] !== keep(demand[backup])
      ? patch(demand, { [backup]: undefined })
      : demand,
  );
  return patch(instance, { [key]: limit, [backup]: keep(instance[backup]), demands });
}

/** Sets one demand's own limit, and likewise drops its backup limit. */
export function setOwnLimit(instance: Instance, index: number, key: LimitKey, limit: number | undefined): Instance {
  const backup = instance.demands[index][backupKeys[key]];
  const fits = (backup ?? 0) >= (limit ?? instance[key] ?? Infinity);
  return updateDemand(instance, index, { [key]: limit, [backupKeys[key]]: fits ? backup : undefined });
}

/** Gives every demand one limit, or none. Backup limits keep their lead over it. */
export function withLimit(instance: Instance, key: LimitKey, limit: number | undefined): Instance {
  const backup = backupKeys[key];
  const shift = (value?: number, old?: number) =>
    limit === undefined || value === undefined || old === undefined
      ? undefined
      : tidy(limit + Math.max(0, value - old));
  const demands = instance.demands.map((demand) =>
    patch(demand, { [key]: undefined, [backup]: shift(demand[backup], demand[key] ?? instance[key]) }),
  );
  return patch(instance, { [key]: limit, [backup]: shift(instance[backup], instance[key]), demands });
}

/** Rounds away the error of arithmetic on decimals, so that 0.1 + 0.2 is 0.3. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

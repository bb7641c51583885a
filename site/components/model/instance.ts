// Questions about an instance. Instances are never changed in place, so answers are cached by identity.

import type { Demand, Instance, Node, Result } from "../../api/index.ts";

/** A node, edge or demand, by its place in the instance's list. */
export interface Item {
  kind: "node" | "edge" | "demand";
  index: number;
}

export interface Point {
  x: number;
  y: number;
}

export type PlacedNode = Node & Point;

export interface Topology {
  /** The listed nodes, then those that only edges name: the numbering that traces use. */
  nodes: PlacedNode[];
  indexOf: Map<string, number>;
  /** Per edge, its two nodes. */
  ends: [number, number][];
  /** Per node, its edges. */
  incident: number[][];
  /** The nodes that some demand names. */
  terminals: Set<number>;
}

export const emptyInstance: Instance = { version: 1, nodes: [], edges: [], demands: [] };

const topologies = new WeakMap<Instance, Topology>();

export function topology(instance: Instance): Topology {
  const known = topologies.get(instance);
  if (known) return known;
  const listed = [...(instance.nodes ?? [])];
  const indexOf = new Map(listed.map((node, i) => [String(node.id), i]));
  const find = (id: string) => {
    if (!indexOf.has(id)) indexOf.set(id, listed.push({ id }) - 1);
    return indexOf.get(id) as number;
  };
  const ends = instance.edges.map((edge): [number, number] => [find(String(edge.source)), find(String(edge.target))]);
  const incident = listed.map((): number[] => []);
  ends.forEach(([u, v], edge) => {
    incident[u].push(edge);
    if (u !== v) incident[v].push(edge);
  });
  const named = instance.demands.flatMap((demand) => [...members(demand.source), ...members(demand.target)]);
  const terminals = new Set(named.flatMap((id) => indexOf.get(id) ?? []));
  const made = { nodes: listed.map(placed), indexOf, ends, incident, terminals };
  topologies.set(instance, made);
  return made;
}

/** `parse` lays out a file's nodes. An instance that never passed through it is drawn in degrees, or on a circle. */
function placed(node: Node, i: number, all: Node[]): PlacedNode {
  if (node.x !== undefined && node.y !== undefined) return node as PlacedNode;
  if (Number.isFinite(node.lon) && Number.isFinite(node.lat))
    return { ...node, x: node.lon, y: node.lat } as PlacedNode;
  const angle = (2 * Math.PI * i) / all.length;
  return { ...node, x: Math.round(300 * Math.sin(angle)), y: Math.round(300 * Math.cos(angle)) };
}

export function members(set: Demand["source"]): string[] {
  return (Array.isArray(set) ? set : [set]).map(String);
}

export function nodeIndices(instance: Instance, set: Demand["source"]): number[] {
  return members(set).flatMap((id) => topology(instance).indexOf.get(id) ?? []);
}

export function countOf(instance: Instance, kind: Item["kind"]): number {
  return (kind === "node" ? topology(instance).nodes : kind === "edge" ? instance.edges : instance.demands).length;
}

/** Gives back the item if the instance still has one at that place. */
export function existing(instance: Instance, item: Item | undefined): Item | undefined {
  return item && item.index < countOf(instance, item.kind) ? item : undefined;
}

export function sameItem(a: Item | undefined, b: Item | undefined): boolean {
  return a?.kind === b?.kind && a?.index === b?.index;
}

export function nodeName(instance: Instance, index: number): string {
  const node = topology(instance).nodes[index];
  return node.label || String(node.id);
}

export function edgeName(instance: Instance, index: number): string {
  return topology(instance)
    .ends[index].map((node) => nodeName(instance, node))
    .join(" – ");
}

export function demandName(instance: Instance, index: number): string {
  const side = (set: Demand["source"]) => {
    const names = nodeIndices(instance, set).map((node) => nodeName(instance, node));
    return names.length > 2 ? `${names[0]} or ${names.length - 1} others` : names.join(" or ");
  };
  const { source, target } = instance.demands[index];
  return `${side(source)} → ${side(target)}`;
}

export function itemName(instance: Instance, { kind, index }: Item): string {
  return { node: nodeName, edge: edgeName, demand: demandName }[kind](instance, index);
}

/** What one demand asks for. Infinity stands for no limit. */
export interface Limits {
  hops: number;
  backupHops: number;
  maxDelay: number;
  backupDelay: number;
  k: number;
  /** Whether it needs k disjoint paths, which with k = 1 it does not. */
  disjoint: boolean;
}

/** Fills in a demand's defaults. The test holds this to Go's table of cases. */
export function limitsOf(instance: Instance, index: number): Limits {
  const demand = instance.demands[index];
  const given = <Key extends keyof Demand & keyof Instance>(key: Key) => demand[key] ?? instance[key];
  const [hops, maxDelay, k] = [given("hops") ?? Infinity, given("maxDelay") ?? Infinity, given("k") ?? 1];
  return {
    hops,
    backupHops: Math.max(hops, given("backupHops") ?? 0),
    maxDelay,
    backupDelay: Math.max(maxDelay, given("backupDelay") ?? 0),
    k,
    disjoint: k > 1 && (demand.protection || instance.protection) === "disjoint",
  };
}

/** True where a result for one instance also holds for the other, because only names and positions differ. */
export function sameProblem(a: Instance | undefined, b: Instance | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  const [one, other] = [a, b].map((instance): Record<string, unknown> => problemOf(instance));
  return Object.keys({ ...one, ...other }).every((key) => one[key] === other[key]);
}

/** All that a result depends on. Any key that is not named here counts, so a new one invalidates results unasked. */
export function problemOf({ version, name, nodes, ...problem }: Instance) {
  return problem;
}

export function hasDelays(instance: Instance): boolean {
  return instance.edges.some(({ delay }) => delay);
}

/** Each risk group's edges, by its name. */
export function riskGroups(instance: Instance): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  instance.edges.forEach(({ risks }, edge) => {
    for (const name of new Set(risks)) {
      if (!groups.get(name)?.push(edge)) groups.set(name, [edge]);
    }
  });
  return groups;
}

export function hasDesign(result: Result | undefined): result is Result & { objective: number } {
  return meetsLimits(result) || result?.status === "relaxed";
}

/** Two costs closer than this share are equal, as in the solver's proofs. */
export const COST_TOLERANCE = 1e-6;

/** True for a design that the lower bound can judge. One that breaks a limit may cost less than the bound. */
export function meetsLimits(result: Result | undefined): result is Result & { objective: number } {
  return result?.status === "optimal" || result?.status === "feasible";
}

/** The nodes along a demand's route, from its source. A route may list its edges from either end. */
export function routeNodes(instance: Instance, demand: number, route: readonly number[]): number[] {
  const { ends } = topology(instance);
  const sources = nodeIndices(instance, instance.demands[demand].source);
  if (route.length === 0) return [];
  const forward = ends[route[0]].some((node) => sources.includes(node));
  const edges = forward ? route : [...route].reverse();
  const nodes = [ends[edges[0]].find((node) => sources.includes(node)) ?? ends[edges[0]][0]];
  for (const edge of edges) nodes.push(ends[edge][0] === nodes.at(-1) ? ends[edge][1] : ends[edge][0]);
  return nodes;
}

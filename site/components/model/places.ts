// Where nodes are on the globe.

import { geoDistance } from "d3-geo";
import type { Instance, Node } from "../../api/index.ts";
import { topology } from "./instance.ts";

/** In degrees, and in the order that GeoJSON and D3 use. */
export type LonLat = [lon: number, lat: number];

type Vector = [number, number, number];

/** The mean radius of WGS 84 in km, as in the solver. */
export const EARTH_RADIUS = 6371.0088;

const RADIANS = Math.PI / 180;
export const KM_PER_DEGREE = EARTH_RADIUS * RADIANS;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** Enough rounds of averaging to spread a chain of ten nodes evenly between its ends. */
const SMOOTHING_ROUNDS = 30;
/** How far a guessed place is set off from its neighbours' mean, as a share of the network's radius. */
const SET_OFF = 0.06;

export function isOnGlobe<N extends Partial<Node>>(node: N): node is N & { lat: number; lon: number } {
  return Number.isFinite(node.lon) && Number.isFinite(node.lat) && Math.abs(node.lat as number) <= 90;
}

export function kilometres(a: LonLat, b: LonLat): number {
  return geoDistance(a, b) * EARTH_RADIUS;
}

const known = new WeakMap<Instance, LonLat[] | undefined>();

/**
 * Every node's place, if the instance is drawn as a map, which takes a latitude and longitude for at least half of
 * its nodes. The places of the others are guessed, for drawing only.
 */
export function placesOf(instance: Instance): LonLat[] | undefined {
  if (!known.has(instance)) {
    const { nodes } = topology(instance);
    const given = nodes.map((node): LonLat | undefined => (isOnGlobe(node) ? [node.lon, node.lat] : undefined));
    const count = given.filter(Boolean).length;
    known.set(instance, count > 0 && 2 * count >= nodes.length ? withGuesses(instance, given) : undefined);
  }
  return known.get(instance);
}

/** The nodes of a map whose places are guessed. */
export function unplacedNodes(instance: Instance): number[] {
  return placesOf(instance) ? topology(instance).nodes.flatMap((node, i) => (isOnGlobe(node) ? [] : i)) : [];
}

/** A circle on the globe that holds every place, though not the least one. Its radius is in degrees. */
export function extentOf(places: LonLat[]): { centre: LonLat; radius: number } {
  const vectors = places.map(toVector);
  const middle = (axis: number) =>
    vectors.reduce((low, v) => Math.min(low, v[axis]), 1) + vectors.reduce((high, v) => Math.max(high, v[axis]), -1);
  const centre = toLonLat([middle(0), middle(1), middle(2)]);
  return { centre, radius: places.reduce((most, place) => Math.max(most, geoDistance(centre, place)), 0) / RADIANS };
}

/** Puts each node that has no place near the mean of its neighbours, or failing any, south of the network. */
function withGuesses(instance: Instance, given: (LonLat | undefined)[]): LonLat[] {
  const placed = given.filter((place) => place !== undefined);
  if (placed.length === given.length) return placed;
  const { centre, radius } = extentOf(placed);
  const step = SET_OFF * (radius || 1);
  const means = neighbourMeans(instance, given);
  const crowds = new Map<string, number>();
  return given.map((place, node) => {
    if (place) return place;
    const mean = means[node];
    const [lon, lat] = mean ? toLonLat(mean) : [centre[0], Math.max(-60, centre[1] - radius / 2)];
    // Nodes that hang off one neighbour share its place, so they are spread on a spiral.
    const cell = `${Math.round(lon / step)} ${Math.round(lat / step)}`;
    const rank = (crowds.get(cell) ?? 0) + 1;
    crowds.set(cell, rank);
    const [reach, angle] = [step * Math.sqrt(rank), rank * GOLDEN_ANGLE];
    const east = (reach * Math.cos(angle)) / Math.max(0.1, Math.cos(lat * RADIANS));
    return [wrapped(lon + east), Math.max(-90, Math.min(90, lat + reach * Math.sin(angle)))];
  });
}

/** Tutte's barycentric embedding, on vectors so that neither the antimeridian nor a pole is special. */
function neighbourMeans(instance: Instance, given: (LonLat | undefined)[]): (Vector | undefined)[] {
  const { ends, incident } = topology(instance);
  const neighbours = (node: number) => incident[node].map((edge) => ends[edge][0] + ends[edge][1] - node);
  const vectors = given.map((place) => place && toVector(place));
  // A set's iterator takes in what is added on the way, which makes this a breadth-first search.
  const reached = new Set([...given.keys()].filter((node) => given[node]));
  for (const node of reached) for (const next of neighbours(node)) reached.add(next);
  const free = [...reached].filter((node) => !given[node]);
  for (let round = 0; round < SMOOTHING_ROUNDS; round++) {
    for (const node of free) {
      const around = neighbours(node).filter((other) => vectors[other]);
      const mean = (axis: number) => around.reduce((sum, i) => sum + (vectors[i] as Vector)[axis], 0) / around.length;
      vectors[node] = [mean(0), mean(1), mean(2)];
    }
  }
  return vectors;
}

/** The same meridian, from −180° up to 180°. */
export function wrapped(lon: number): number {
  return lon - 360 * Math.floor((lon + 180) / 360);
}

function toVector([lon, lat]: LonLat): Vector {
  const ring = Math.cos(lat * RADIANS);
  return [ring * Math.cos(lon * RADIANS), ring * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}

function toLonLat([x, y, z]: Vector): LonLat {
  return [Math.atan2(y, x) / RADIANS, Math.atan2(z, Math.hypot(x, y)) / RADIANS];
}

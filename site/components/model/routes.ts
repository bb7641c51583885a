// How a route measures up to its limits.

import type { Instance, Result } from "../../api/index.ts";
import { hasDesign, limitsOf } from "./instance.ts";
import { counted, figure } from "./words.ts";

/** The share by which a delay may pass its limit, as in the solver. */
const DELAY_TOLERANCE = 1e-9;

export interface Measure {
  /** "3 of 4 hops". */
  hops: string;
  /** "Delay 6.2 of 8", or undefined where the route has neither a delay nor a limit on it. */
  delay?: string;
  /** Whether it breaks either limit. */
  over: boolean;
}

export function delayOf(instance: Instance, route: readonly number[]): number {
  return route.reduce((sum, edge) => sum + (instance.edges[edge].delay ?? 0), 0);
}

/** Holds a route against its demand's limits, or against those for a `backup`. */
export function measure(instance: Instance, demand: number, route: readonly number[], backup = false): Measure {
  const limits = limitsOf(instance, demand);
  const [maxHops, maxDelay] = backup ? [limits.backupHops, limits.backupDelay] : [limits.hops, limits.maxDelay];
  const delay = delayOf(instance, route);
  const against = maxDelay < Infinity ? ` of ${figure(maxDelay)}` : "";
  return {
    hops: maxHops < Infinity ? `${route.length} of ${maxHops} hops` : counted(route.length, "hop"),
    delay: delay > 0 || against ? `Delay ${figure(delay)}${against}` : undefined,
    over: route.length > maxHops || delay > maxDelay * (1 + DELAY_TOLERANCE),
  };
}

/** A served demand's k disjoint paths, or else its one route. */
export function pathsOf(result: Result | undefined, demand: number): number[][] {
  if (!hasDesign(result)) return [];
  const route = result.routes[demand];
  return result.paths?.[demand] ?? (route ? [route] : []);
}

/** Disjoint paths are told apart by letter: A to Z, then by number. */
export function pathLetter(index: number): string {
  return index < 26 ? String.fromCharCode(65 + index) : `${index + 1}.`;
}

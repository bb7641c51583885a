import { scaleLinear } from "d3-scale";
import type { Instance, Result } from "../../api/index.ts";
import { backupKeys, type LimitKey, tidy, withLimit } from "../model/edit.ts";
import { hasDesign, limitsOf, topology } from "../model/instance.ts";
import { delayOf, pathsOf } from "../model/routes.ts";

/** The result under one limit, or under none. */
export interface SweepPoint {
  limit: number | undefined;
  instance: Instance;
  result: Result;
}

const MAX_POINTS = 16;

/** About how many steps lie between no delay and that of the slowest route in the design with no limit. */
const DELAY_STEPS = 12;

/**
 * Solves with no limit and then with ever larger ones, until the limit no longer costs anything.
 * `solve` gives undefined to call the sweep off.
 */
export async function* sweep(
  instance: Instance,
  key: LimitKey,
  solve: (instance: Instance) => Promise<Result | undefined>,
) {
  const at = async (limit: number | undefined): Promise<SweepPoint | undefined> => {
    const limited = withLimit(instance, key, limit);
    const result = await solve(limited);
    return result && { limit, instance: limited, result };
  };
  const free = await at(undefined);
  if (!free) return;
  yield free;
  if (free.result.status === "infeasible") return;
  const floor = (free.result.objective ?? 0) * (1 + 1e-9);
  const { step, longest } = key === "hops" ? hopScale(instance) : delayScale(instance, free.result);
  // Of the limits that are too small, only the largest is worth showing.
  let impossible: SweepPoint | undefined;
  let previous: Result | undefined;
  for (let i = 1, made = 0; (i - 1) * step < longest && made < MAX_POINTS; i++) {
    const point = await at(tidy(i * step));
    if (!point) return;
    const { result } = point;
    if (result.reason) {
      impossible = point;
      const least = (key === "hops" ? result.reason.leastHops : result.reason.leastDelay) ?? 0;
      // The least limit holds for backups too, and theirs may run ahead of the one swept.
      const limits = limitsOf(point.instance, result.reason.demand);
      const lead = limits[backupKeys[key]] - limits[key];
      i = Math.max(i, Math.ceil(tidy((least - lead) / step)) - 2);
      continue;
    }
    if (impossible) yield impossible;
    impossible = undefined;
    made++;
    previous = bestOf(result, previous);
    yield { ...point, result: previous };
    if (hasDesign(previous) && previous.objective <= floor) return;
  }
  if (impossible) yield impossible;
}

/** A design within a tighter limit is within this one too, so a run that was cut short need show nothing dearer. */
function bestOf(result: Result, tighter: Result | undefined): Result {
  if (!hasDesign(tighter) || result.status === "optimal" || (result.objective ?? Infinity) <= tighter.objective)
    return result;
  const { lowerBound } = result;
  return { ...tighter, status: "feasible", lowerBound, gap: 1 - lowerBound / tighter.objective };
}

/** A scale is the step between limits, and a limit that no path can pass. */
function hopScale(instance: Instance) {
  return { step: 1, longest: Math.max(1, topology(instance).nodes.length - 1) };
}

function delayScale(instance: Instance, free: Result) {
  const longest = delayOf(instance, [...instance.edges.keys()]);
  const paths = instance.demands.flatMap((_, demand) => pathsOf(free, demand));
  const slowest = paths.reduce((most, path) => Math.max(most, delayOf(instance, path)), 0);
  const [, step] = scaleLinear([0, slowest || longest || 1], []).ticks(DELAY_STEPS);
  return { step, longest };
}

import type { Instance, Result } from "../../api/index.ts";
import { withHopLimit } from "../model/edit.ts";
import { hasDesign, topology } from "../model/instance.ts";

/** The result under one hop limit, or under none. */
export interface SweepPoint {
  hops: number | undefined;
  instance: Instance;
  result: Result;
}

const MAX_POINTS = 16;

/**
 * Solves with no hop limit and then with ever larger ones, until the limit no longer costs anything.
 * `solve` gives undefined to call the sweep off.
 */
export async function* sweep(instance: Instance, solve: (instance: Instance) => Promise<Result | undefined>) {
  const at = async (hops: number | undefined): Promise<SweepPoint | undefined> => {
    const limited = withHopLimit(instance, hops);
    const result = await solve(limited);
    return result && { hops, instance: limited, result };
  };
  const free = await at(undefined);
  if (!free) return;
  yield free;
  if (free.result.status === "infeasible") return;
  const floor = (free.result.objective ?? 0) * (1 + 1e-9);
  const longest = Math.max(1, topology(instance).nodes.length - 1);
  for (let hops = 1, made = 0; hops <= longest && made < MAX_POINTS; hops++) {
    const point = await at(hops);
    if (!point) return;
    const { result } = point;
    // Of the limits that are too small, only the largest is worth showing.
    const least = result.reason?.leastHops ?? 0;
    const slack =
      instance.backupHops !== undefined || instance.demands.some((demand) => demand.backupHops !== undefined);
    if (least > hops + 1 && !slack) {
      hops = least - 2;
      continue;
    }
    made++;
    yield point;
    if (hasDesign(result) && result.objective <= floor) return;
  }
}

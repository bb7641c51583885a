import type { Instance, Reason } from "../../api/index.ts";
import { addEdge, backupKeys, type LimitKey, patch, remove, setLimit, setOwnLimit, updateDemand } from "./edit.ts";
import { edgeName, limitsOf, nodeIndices } from "./instance.ts";
import { failureCount, outageOf } from "./outage.ts";
import { counted, roundedUp } from "./words.ts";

export interface Fix {
  label: string;
  instance: Instance;
}

/** Edits that lift the obstacle named by a reason, mildest first. Each changes a limit where it was set. */
export function fixesFor(instance: Instance, reason: Reason): Fix[] {
  const { demand: index, leastHops, leastDelay } = reason;
  const demand = instance.demands[index];
  const failures = failureCount(outageOf(reason));
  const fixes: Fix[] = [];
  if (leastHops !== undefined) {
    const { backup, raised } = raise(instance, reason, "hops", leastHops);
    fixes.push({ label: `Allow ${counted(leastHops, backup ? "backup hop" : "hop")}`, instance: raised });
  }
  if (leastDelay !== undefined) {
    const delay = roundedUp(leastDelay);
    const { backup, raised } = raise(instance, reason, "maxDelay", delay);
    fixes.push({ label: `Allow a ${backup ? "backup " : ""}delay of ${delay}`, instance: raised });
  }
  const [from, to] = [demand.source, demand.target].map((side) => nodeIndices(instance, side)[0]);
  const joined = addEdge(instance, from, to);
  fixes.push({ label: `Add edge ${edgeName(joined, instance.edges.length)}`, instance: joined });
  if (failures > 0) {
    const changes = { k: failures };
    const lowered = demand.k === undefined ? patch(instance, changes) : updateDemand(instance, index, changes);
    return [...fixes, { label: `Lower k to ${failures}`, instance: lowered }];
  }
  if (limitsOf(instance, index).disjoint) {
    const rerouted = demand.protection
      ? updateDemand(instance, index, { protection: instance.protection && "reroute" })
      : patch(instance, { protection: undefined });
    fixes.push({ label: "Protect by rerouting", instance: rerouted });
  }
  return [...fixes, { label: "Remove the demand", instance: remove(instance, { kind: "demand", index }) }];
}

/** Raises a limit to `least`, or only its `backup` where that stands apart and a failure is the obstacle. */
function raise(instance: Instance, reason: Reason, key: LimitKey, least: number) {
  const index = reason.demand;
  const [demand, limits, backupKey] = [instance.demands[index], limitsOf(instance, index), backupKeys[key]];
  const own = demand[key] !== undefined || demand[backupKey] !== undefined;
  const backup = failureCount(outageOf(reason)) > 0 && limits[backupKey] > limits[key];
  if (!backup)
    return { backup, raised: own ? setOwnLimit(instance, index, key, least) : setLimit(instance, key, least) };
  const changes = { [backupKey]: least };
  return { backup, raised: own ? updateDemand(instance, index, changes) : patch(instance, changes) };
}

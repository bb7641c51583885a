import type { Instance, Reason } from "../../api/index.ts";
import { addEdge, patch, remove, setHops, updateDemand } from "./edit.ts";
import { edgeName, limitsOf, nodeIndices } from "./instance.ts";
import { counted } from "./words.ts";

export interface Fix {
  label: string;
  instance: Instance;
}

/** Edits that lift the obstacle named by a reason, mildest first. Each changes a limit where it was set. */
export function fixesFor(instance: Instance, reason: Reason): Fix[] {
  const index = reason.demand;
  const demand = instance.demands[index];
  const failures = reason.failed?.length ?? 0;
  const least = reason.leastHops;
  const fixes: Fix[] = [];
  if (least !== undefined) {
    const ownLimit = demand.hops !== undefined || demand.backupHops !== undefined;
    if (failures > 0 && limitsOf(instance, index).backupHops > limitsOf(instance, index).hops) {
      const changes = { backupHops: least };
      const raised = ownLimit ? updateDemand(instance, index, changes) : patch(instance, changes);
      fixes.push({ label: `Allow ${counted(least, "backup hop")}`, instance: raised });
    } else {
      const changes = { hops: least, backupHops: (demand.backupHops ?? 0) > least ? demand.backupHops : undefined };
      const raised = ownLimit ? updateDemand(instance, index, changes) : setHops(instance, least);
      fixes.push({ label: `Allow ${counted(least, "hop")}`, instance: raised });
    }
  }
  const [from, to] = [demand.source, demand.target].map((side) => nodeIndices(instance, side)[0]);
  const joined = addEdge(instance, from, to);
  fixes.push({ label: `Add edge ${edgeName(joined, instance.edges.length)}`, instance: joined });
  if (failures > 0) {
    const changes = { k: failures };
    const lowered = demand.k === undefined ? patch(instance, changes) : updateDemand(instance, index, changes);
    fixes.push({ label: `Lower k to ${failures}`, instance: lowered });
  } else {
    fixes.push({ label: "Remove the demand", instance: remove(instance, { kind: "demand", index }) });
  }
  return fixes;
}

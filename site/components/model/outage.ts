// Sets of failures: of edges, of nodes and of risk groups.

import type { Failure, Instance, Reason, VerifyOptions } from "../../api/index.ts";
import { edgeName, nodeIndices, nodeName, riskGroups, topology } from "./instance.ts";

/** Edges by index, nodes by id and risk groups by name, as the verifier takes them. Each is one failure. */
export interface Outage {
  edges: number[];
  nodes: string[];
  risks: string[];
}

export const noOutage: Outage = { edges: [], nodes: [], risks: [] };

export function outageOf({ failed, failedNodes, failedRisks }: Reason): Outage {
  return { edges: failed ?? [], nodes: failedNodes ?? [], risks: failedRisks ?? [] };
}

export function outageIn(failure: Failure | undefined): Outage {
  return { edges: failure?.edges ?? [], nodes: failure?.nodes ?? [], risks: failure?.risks ?? [] };
}

/** The options that have `verify` reroute a design during an outage. */
export function during({ edges, nodes, risks }: Outage): VerifyOptions {
  return { failed: edges, failedNodes: nodes, failedRisks: risks };
}

export function failureCount({ edges, nodes, risks }: Outage): number {
  return edges.length + nodes.length + risks.length;
}

export function failureNames(instance: Instance, { edges, nodes, risks }: Outage): string[] {
  return [
    ...edges.map((edge) => edgeName(instance, edge)),
    ...nodeIndices(instance, nodes).map((node) => nodeName(instance, node)),
    ...risks.map((name) => `“${name}”`),
  ];
}

/** Every edge that the outage takes down. */
export function edgesDown(instance: Instance, { edges, nodes, risks }: Outage): Set<number> {
  const groups = risks.length > 0 ? riskGroups(instance) : undefined;
  return new Set([
    ...edges,
    ...nodeIndices(instance, nodes).flatMap((node) => topology(instance).incident[node]),
    ...risks.flatMap((name) => groups?.get(name) ?? []),
  ]);
}

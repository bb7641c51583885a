// Judges the edges that a reader has picked. The solver finds what they leave unserved, and the verifier has the last word.

import {
  type Demand,
  type Edge,
  type Instance,
  type Reason,
  type Report,
  type Result,
  solve,
  verify,
} from "../../api/index.ts";
import { patch } from "../model/edit.ts";
import { meetsLimits } from "../model/instance.ts";
import { versioned } from "../model/version.ts";

/** As much of a result as the verifier needs. It has a status only where it is a design. */
export type Submission = Pick<Result, "version" | "edges" | "skipped" | "paths" | "cables"> &
  Partial<Pick<Result, "status" | "objective">>;

export interface Assessment {
  submission: Submission;
  report: Report;
  /** By demand, why these edges cannot serve it. Its least limits are those that they would meet. */
  unserved: Map<number, Reason>;
}

/** The picked edges, with those that are in every design. */
export function designOf({ edges }: Instance, picked: readonly number[]): number[] {
  const fixed = [...edges.keys()].filter((i) => edges[i].status === "built" || edges[i].status === "required");
  return [...new Set([...picked, ...fixed])].sort((a, b) => a - b);
}

export async function assess(instance: Instance, picked: readonly number[]): Promise<Assessment> {
  const edges = designOf(instance, picked);
  const chosen = new Set(edges);
  const settled = instance.edges.map(
    (edge, i): Edge => ({ ...edge, status: edge.status ?? (chosen.has(i) ? "required" : "forbidden") }),
  );
  const restricted = versioned({ ...instance, edges: settled });
  const unserved = await reasons(restricted, edges);

  // What is left to choose, the solver chooses in the reader's favour: cables, disjoint paths and penalties.
  const demands = instance.demands.map((demand, i) => (unserved.has(i) ? { penalty: 0, ...demand } : demand));
  const { version, skipped, paths, cables } = await decide({ ...restricted, demands });
  const submission: Submission = {
    version,
    edges,
    skipped: skipped.filter((i) => instance.demands[i].penalty !== undefined),
    paths,
    cables: cables?.map(({ edge, cable }) => ({ edge, cable })),
  };
  const report = await verify(versioned(instance), submission as Result);
  const claims = report.valid ? ({ status: "feasible", objective: report.objective } as const) : {};
  return { submission: { ...submission, ...claims }, report, unserved };
}

/** A solve names one demand that cannot be served, so each is set aside in turn. Those with no path at all go first. */
async function reasons(restricted: Instance, edges: number[]): Promise<Map<number, Reason>> {
  const plain = (demand: Demand): Demand => ({ ...demand, k: 1 });
  const connected: Instance = { ...restricted, demands: restricted.demands.map(plain) };
  const { routes } = await verify(connected, { edges } as Result);
  const found = new Map<number, Reason>();
  for (const [demand, route] of routes.entries()) if (!route) found.set(demand, { demand, failed: [], message: "" });
  for (;;) {
    const open = [...routes.keys()].filter((demand) => !found.has(demand));
    const demands = open.map((demand) => patch(restricted.demands[demand], { penalty: undefined }));
    const { reason } = await decide({ ...restricted, objective: "build", demands });
    if (!reason) return found;
    found.set(open[reason.demand], { ...reason, demand: open[reason.demand] });
  }
}

async function decide(instance: Instance): Promise<Result> {
  const result = await solve(instance);
  if (result.reason || meetsLimits(result)) return result;
  throw new Error("These edges take too long to check. Try a smaller network, or a lower k.");
}

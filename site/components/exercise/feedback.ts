// What an exercise says to its reader. Only a proof lets it speak of "the best".

import type { Instance, Reason, Result } from "../../api/index.ts";
import type { DemandRow } from "../demands.ts";
import { COST_TOLERANCE, demandName, edgeName, limitsOf, meetsLimits } from "../model/instance.ts";
import { failureNames, outageOf } from "../model/outage.ts";
import { measure } from "../model/routes.ts";
import { counted, figure, listed, percent, roundedUp, type Verdict, verdict } from "../model/words.ts";
import type { Assessment } from "./assess.ts";

const atMost = (cost: number, other: number): boolean => cost <= other * (1 + COST_TOLERANCE);

/** The limits of one demand, as they follow "a route". */
function requirement(instance: Instance, demand: number): string {
  const { hops, backupHops, maxDelay, backupDelay, k, disjoint } = limitsOf(instance, demand);
  const within = (hops: number, delay: number) =>
    [hops < Infinity && counted(hops, "hop"), delay < Infinity && `a delay of ${figure(delay)}`]
      .filter(Boolean)
      .join(" and ");
  const [working, backup] = [within(hops, maxDelay), within(backupHops, backupDelay)];
  const route = `${disjoint ? `${k} disjoint paths` : "a route"}${working && ` within ${working}`}`;
  if (k === 1) return route;
  if (disjoint) return backup === working ? route : `${route} (${backup} for all but the first)`;
  const after = `after any ${k === 2 ? "one failure" : counted(k - 1, "failure")}`;
  return backup === working ? `${route}, also ${after}` : `${route}, and one within ${backup} ${after}`;
}

const requirements = (instance: Instance): string[] => instance.demands.map((_, i) => requirement(instance, i));

export function task(instance: Instance): string {
  const [need, ...others] = new Set(requirements(instance));
  if (need === undefined) return "This network has no demands, so there is nothing to build.";
  return [
    `Pick edges that give each demand ${others.length ? "what it asks for" : need}, at the least cost.`,
    instance.failures === "nodes" && "Nodes may fail too.",
    instance.objective === "buy-at-bulk" && "A demand also pays its amount times its route's length.",
    instance.demands.some(({ penalty }) => penalty !== undefined) &&
      "One with a penalty may go unserved at that price.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Why the picked edges do not serve a demand. */
export function shortfall(instance: Instance, reason: Reason): string {
  const { demand, leastHops, leastDelay } = reason;
  const limits = limitsOf(instance, demand);
  const down = failureNames(instance, outageOf(reason));
  const when = down.length ? ` if ${listed(down)} ${down.length === 1 ? "fails" : "fail"}` : "";
  const [hops, delay] = down.length ? [limits.backupHops, limits.backupDelay] : [limits.hops, limits.maxDelay];
  const paths = limits.disjoint && !when ? `${limits.k} disjoint paths` : "";
  const purpose = paths && ` for ${paths}`;
  if (leastHops !== undefined) return `needs ${counted(leastHops, "hop")}${purpose}${when}, and may take ${hops}`;
  if (leastDelay !== undefined)
    return `needs a delay of ${roundedUp(leastDelay)}${purpose}${when}, and may take ${figure(delay)}`;
  const limited = hops < Infinity && delay < Infinity ? " within its limits" : "";
  return paths ? `lacks ${paths}${limited}` : `has no route${limited}${when}`;
}

/** The demands that must be served and are not, in their order. */
export function missing({ unserved, submission }: Assessment): Reason[] {
  const skipped = new Set(submission.skipped);
  return [...unserved.values()].filter(({ demand }) => !skipped.has(demand)).sort((a, b) => a.demand - b.demand);
}

export function demandRows(instance: Instance, assessment: Assessment | undefined): DemandRow[] {
  const needs = requirements(instance);
  const varied = new Set(needs).size > 1;
  const skipped = new Set(assessment?.submission.skipped);
  return instance.demands.map(({ amount = 1, penalty }, index): DemandRow => {
    const terms = [
      varied && `Asks for ${needs[index]}`,
      instance.objective === "buy-at-bulk" && `Amount ${figure(amount)}`,
      penalty !== undefined && `Penalty ${figure(penalty)}`,
    ];
    const row = (note: string, tone?: DemandRow["tone"], why?: string): DemandRow => {
      return { index, note, tone, detail: [why, ...terms].filter(Boolean).join("\n") };
    };
    if (!assessment) return row("");
    const reason = assessment.unserved.get(index);
    const why = reason && `It ${shortfall(instance, reason)}`;
    if (skipped.has(index)) return row("skipped", "warn", why ?? "Its penalty is less than its routing");
    if (why) return why === "It has no route" ? row("no route", "bad") : row("unserved", "bad", why);
    const { hops, delay } = measure(instance, index, assessment.report.routes[index] ?? []);
    return row(hops, undefined, delay);
  });
}

/** How an attempt stands. `best` is the solver's result, once it has ended. */
export function standing(instance: Instance, assessment: Assessment, best: Result | undefined): Verdict {
  const { report } = assessment;
  if (best?.reason) return verdict(instance, best);
  const open = missing(assessment);
  if (open.length > 0) {
    const [first] = open;
    const begun = assessment.submission.edges.some((edge) => !instance.edges[edge]?.status);
    return {
      tone: begun ? "warn" : "info",
      headline: `${open.length} of ${counted(instance.demands.length, "demand")} unserved`,
      detail: `${demandName(instance, first.demand)} ${shortfall(instance, first)}.${begun ? "" : " Click or tap an edge to pick it."}`,
    };
  }
  if (!report.valid) return { tone: "bad", headline: "Not a design", detail: report.problems[0] };
  if (!meetsLimits(best)) {
    const detail = best ? "The solver found none to compare it with." : "The solver is still looking for the best.";
    return { tone: "info", headline: "A valid design", detail };
  }
  const cost = report.objective;
  if (atMost(cost, best.lowerBound) || (best.status === "optimal" && atMost(cost, best.objective)))
    return { tone: "good", headline: "Optimal", detail: "It meets every limit, and no design costs less." };
  const floor = `None costs less than ${figure(best.lowerBound)}.`;
  if (atMost(cost, best.objective)) {
    const headline = atMost(best.objective, cost) ? "As good as the solver's" : "Better than the solver's";
    return { tone: "good", headline, detail: `The solver's design costs ${figure(best.objective)}. ${floor}` };
  }
  const excess = cost - best.objective;
  const share = best.objective > 0 ? ` Yours is ${percent(excess / best.objective)} dearer.` : "";
  return best.status === "optimal"
    ? {
        tone: "info",
        headline: `Valid, but ${figure(excess)} above the best`,
        detail: `The best design costs ${figure(best.objective)}.${share}`,
      }
    : {
        tone: "info",
        headline: `Valid, but ${figure(excess)} above the best found`,
        detail: `The solver's design costs ${figure(best.objective)}.${share} ${floor}`,
      };
}

export interface Hint {
  text: string;
  edge?: number;
}

/** One edge in which the attempt differs from the solver's design. Following the hints leads to that design. */
export function hintFor(instance: Instance, assessment: Assessment, best: Result & { objective: number }): Hint {
  const { submission, report } = assessment;
  if (report.valid && atMost(report.objective, best.objective)) return { text: "The solver knows nothing better." };
  const [mine, theirs] = [new Set(submission.edges), new Set(best.edges)];
  const lacking = best.edges.filter((edge) => !mine.has(edge));
  const surplus = submission.edges.filter((edge) => !theirs.has(edge) && instance.edges[edge]);
  const design = best.status === "optimal" ? "One best design" : "The solver's design";
  const [first] = missing(assessment);
  const route = first && best.routes[first.demand]?.find((edge) => !mine.has(edge));
  if (route !== undefined) {
    const text = `${design} takes ${demandName(instance, first.demand)} over ${edgeName(instance, route)}.`;
    return { text, edge: route };
  }
  const idle = surplus.find((edge) => report.traffic[edge] === 0);
  // Adding before dropping keeps the attempt valid on the way.
  const drop = lacking.length === 0 ? surplus[0] : first ? undefined : idle;
  if (drop !== undefined) return { text: `${design} does without ${edgeName(instance, drop)}.`, edge: drop };
  if (lacking.length === 0) return { text: "These are the edges of the solver's design." };
  return { text: `${design} has ${edgeName(instance, lacking[0])}.`, edge: lacking[0] };
}

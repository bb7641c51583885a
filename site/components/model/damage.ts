// What an outage does to a design's demands, from the verifier's report on it.

import type { Instance, Report, Result } from "../../api/index.ts";
import { limitsOf } from "./instance.ts";
import { edgesDown, failureCount, failureNames, type Outage } from "./outage.ts";
import { measure } from "./routes.ts";
import { counted, listed, type Verdict } from "./words.ts";

/** Worst first. */
const fates = ["cut off", "over the limit", "rerouted", "without an end", "unharmed", "skipped"] as const;
export type Fate = (typeof fates)[number];

export interface DemandFate {
  index: number;
  fate: Fate;
  note: string;
  detail?: string;
  tone?: "warn" | "bad";
}

/** Every demand's fate, worst first. */
export function fatesOf(instance: Instance, result: Result, report: Report, outage: Outage): DemandFate[] {
  const [skipped, excused] = [new Set(result.skipped), new Set(report.excused)];
  const down = edgesDown(instance, outage);
  const rows = instance.demands.map((_, index): DemandFate => {
    const [before, now] = [result.routes[index], report.routes[index]];
    if (skipped.has(index)) return { index, fate: "skipped", note: "skipped" };
    if (excused.has(index)) return { index, fate: "without an end", note: "end is down" };
    if (!now) return { index, fate: "cut off", note: "cut off", tone: "bad" };
    const { hops: note, delay, over } = measure(instance, index, now, failureCount(outage) > 0);
    const moved = before?.some((edge) => down.has(edge));
    const paths = result.paths?.[index];
    const up = paths && `${report.paths?.[index]?.length ?? 0} of ${paths.length} paths up`;
    const detail = [moved && `Rerouted from ${counted(before?.length ?? 0, "hop")}`, up, delay]
      .filter(Boolean)
      .join("\n");
    if (over) return { index, fate: "over the limit", note, detail, tone: "bad" };
    return moved ? { index, fate: "rerouted", note, detail, tone: "warn" } : { index, fate: "unharmed", note, detail };
  });
  return rows.sort((a, b) => fates.indexOf(a.fate) - fates.indexOf(b.fate));
}

export function damageInWords(instance: Instance, rows: DemandFate[], outage: Outage): Verdict {
  const failures = failureCount(outage);
  const promised = (some: DemandFate[]) =>
    some.reduce((least, { index }) => Math.min(least, limitsOf(instance, index).k - 1), Infinity);
  if (failures === 0) {
    const n = promised(rows.filter(({ fate }) => fate !== "skipped"));
    const detail =
      n > 0 && n < Infinity
        ? `Every demand is meant to survive any ${counted(n, "failure")}.`
        : "A demand with k = 1 is promised no backup.";
    return { tone: "info", headline: "Every edge is up", detail };
  }
  const count = (fate: Fate) => rows.filter((row) => row.fate === fate).length;
  const counts = fates
    .slice(0, 4)
    .flatMap((fate) => (count(fate) > 0 ? `${counted(count(fate), "demand")} ${fate}` : []));
  const headline = counts.join(", ") || "No route is affected";
  const down = `${listed(failureNames(instance, outage))} ${failures === 1 ? "is" : "are"} down.`;
  const harmed = rows.filter(({ tone }) => tone === "bad");
  if (harmed.length === 0) {
    const who = count("without an end") > 0 ? "demand that has both its ends" : "demand";
    return { tone: "good", headline, detail: `${down} Every ${who} keeps within its limits.` };
  }
  const advice =
    promised(harmed) < failures
      ? ` That is more than k = ${promised(harmed) + 1} protects against.`
      : outage.nodes.length > 0 && instance.failures !== "nodes"
        ? " This design was not asked to survive the loss of a node."
        : "";
  return { tone: "bad", headline, detail: down + advice };
}

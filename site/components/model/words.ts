// Numbers and outcomes in plain words. Nothing here may claim more than the result proves.

import type { Instance, Reason, Result } from "../../api/index.ts";
import { demandName, limitsOf } from "./instance.ts";
import { failureNames, outageOf } from "./outage.ts";

const decimals = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const digits = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const compact = new Intl.NumberFormat("en", { maximumSignificantDigits: 3, notation: "compact" });

/** Two decimals, or three digits below 1. Thousands are set apart only from five digits on. */
export function figure(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return value.toExponential(2);
  const text = (size < 1 ? digits : decimals).format(value);
  return size < 1e4 ? text.replace(",", "") : text;
}

/** At most about five characters, for drawings and axes. */
export function brief(value: number): string {
  return value >= 1e4
    ? compact.format(value)
    : figure(value >= 100 ? Math.round(value) : Number(value.toPrecision(value < 1 ? 2 : 3)));
}

/** Rounds up, since a percentage here is always a promise of "at most". */
export function percent(share: number): string {
  const scale = share < 0.001 ? 100 : share < 1 ? 10 : 1;
  return `${figure(Math.max(0, Math.ceil(share * 100 * scale - 1e-7)) / scale)}%`;
}

/** The page's one measure of a cost against a bound. A result's `gap` divides by the cost instead, so it is never shown. */
export function aboveBound(cost: number, bound: number): string {
  return percent((cost - bound) / bound);
}

/** The least number of three digits that is not below a value, bar the error of adding decimals. */
export function roundedUp(value: number): number {
  const nearest = Number(value.toPrecision(3));
  if (nearest >= value * (1 - 1e-12)) return nearest;
  return Number((nearest + 10 ** (Math.floor(Math.log10(nearest)) - 2)).toPrecision(3));
}

export function counted(n: number, noun: string): string {
  return `${figure(n)} ${noun}${n === 1 ? "" : "s"}`;
}

export function duration(seconds: number): string {
  return seconds < 0.9995 ? `${Math.max(1, Math.round(seconds * 1000))} ms` : `${seconds.toFixed(1)} s`;
}

/** Joins names as prose, cutting a long list short. */
export function listed(names: string[], most = 3): string {
  const shown = names.length > most ? [...names.slice(0, most - 1), `${names.length - most + 1} more`] : names;
  return new Intl.ListFormat("en-GB").format(shown);
}

export interface Verdict {
  tone: "good" | "info" | "warn" | "bad";
  headline: string;
  detail: string;
}

export function verdict(instance: Instance, result: Result): Verdict {
  const { objective = 0, lowerBound } = result;
  switch (result.status) {
    case "optimal":
      return instance.demands.length === 0
        ? {
            tone: "info",
            headline: "Nothing to connect yet",
            detail: "With no demands, the best design builds nothing.",
          }
        : { tone: "good", headline: "Optimal", detail: "It is proven that no design costs less." };
    case "feasible":
      return lowerBound > 0
        ? {
            tone: "info",
            headline: `At most ${aboveBound(objective, lowerBound)} above optimal`,
            detail: "This design meets every limit. A cheaper one may exist, but none below the bound.",
          }
        : {
            tone: "info",
            headline: "A valid design",
            detail: "It meets every limit. There is no bound to judge it by.",
          };
    case "relaxed":
      return {
        tone: "warn",
        headline: excess(instance, result),
        detail: "The paper's algorithm may stretch hop limits. Method auto keeps to them exactly.",
      };
    case "fractional":
      return {
        tone: "info",
        headline: "A lower bound, not a design",
        detail: "The LP may buy a fraction x of each edge, drawn as its width. No real design costs less.",
      };
    case "infeasible":
      return {
        tone: "bad",
        headline: "No design is possible",
        detail: result.reason ? why(instance, result.reason) : "",
      };
    case "unknown":
      return { tone: "warn", headline: "Stopped without an answer", detail: "It needs more time than it had." };
  }
}

function excess(instance: Instance, { routes, hopStretch }: Result): string {
  const limits = instance.demands.map((_, i) => limitsOf(instance, i));
  const byRoute = limits.reduce((most, { hops }, i) => Math.max(most, (routes[i]?.length ?? 0) - hops), 0);
  if (limits.every(({ k }) => k === 1)) return `Exceeds the hop limit by ${byRoute}`;
  // Routes under failures are not in the result, so the stretch gives a count only under one limit.
  const [only, ...others] = new Set(limits.flatMap((l) => [l.hops, l.backupHops]).filter(Number.isFinite));
  return others.length === 0
    ? `Exceeds the hop limit by ${Math.round((hopStretch - 1) * only)}`
    : `Needs up to ${figure(hopStretch)} times the hop limit`;
}

function why(instance: Instance, reason: Reason): string {
  const { demand, leastHops, leastDelay } = reason;
  const limits = limitsOf(instance, demand);
  const down = failureNames(instance, outageOf(reason));
  const when = down.length ? `If ${listed(down)} ${down.length === 1 ? "fails" : "fail"}, ` : "";
  const subject = when + demandName(instance, demand);
  const even = `even with every ${instance.edges.some(({ status }) => status === "forbidden") ? "allowed " : ""}edge built`;
  const paths = limits.disjoint && down.length === 0 ? `${limits.k} disjoint paths` : undefined;
  const [hops, delay] = down.length ? [limits.backupHops, limits.backupDelay] : [limits.hops, limits.maxDelay];
  const remedies = [
    ...(leastHops === undefined ? [] : [{ need: counted(leastHops, "hop"), limit: String(hops) }]),
    ...(leastDelay === undefined ? [] : [{ need: `a delay of ${roundedUp(leastDelay)}`, limit: String(delay) }]),
  ];
  if (remedies.length === 0) return `${subject} has no ${paths ? `set of ${paths}` : "usable path"}, ${even}.`;
  const needs = remedies.map(({ need }) => need).join(" or ") + (paths ? ` for ${paths}` : "");
  const given = remedies.map(({ limit }) => limit).join(" and ");
  return `${subject} needs ${needs} ${even}, and the ${remedies.length > 1 ? "limits are" : "limit is"} ${given}.`;
}

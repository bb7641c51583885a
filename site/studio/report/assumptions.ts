// What a design was asked to do, in words.

import type { Instance } from "../../api/index.ts";
import { type Limits, limitsOf, riskGroups } from "../../components/model/instance.ts";
import { counted, figure, listed } from "../../components/model/words.ts";

/** Where the demands differ in more ways than this, the rarest are only counted. */
const MOST_VARIANTS = 6;

/** Each assumption's name and its sentences. */
export function assumptionsOf(instance: Instance): [string, string[]][] {
  const limits = instance.demands.map((_, demand) => limitsOf(instance, demand));
  const each = (say: (limits: Limits) => string) => variants(limits.map(say));
  return [
    ["Objective", objective(instance)],
    ["Demands", demands(instance)],
    ["Hop limit", each(({ hops, backupHops, k }) => limit(hops, backupHops, k, (n) => counted(n, "hop")))],
    ["Delay limit", each(({ maxDelay, backupDelay, k }) => limit(maxDelay, backupDelay, k, (n) => `${n} in total`))],
    ["Failures", failures(instance, limits)],
    ["Protection", each(protection)],
    ["Edges", edges(instance)],
  ];
}

/** One sentence if it holds for every demand, and otherwise each with its count. */
function variants(sentences: string[]): string[] {
  const counts = new Map<string, number>();
  for (const sentence of sentences) counts.set(sentence, (counts.get(sentence) ?? 0) + 1);
  if (counts.size <= 1) return [`${sentences[0] ?? "None"}.`];
  const ranked = [...counts].sort((a, b) => b[1] - a[1]);
  const rest = ranked.slice(MOST_VARIANTS).reduce((sum, [, n]) => sum + n, 0);
  const lines = ranked.slice(0, MOST_VARIANTS).map(([sentence, n]) => `${sentence} (${counted(n, "demand")}).`);
  return rest > 0 ? [...lines, `Other values for ${counted(rest, "demand")}.`] : lines;
}

function limit(usual: number, backup: number, k: number, say: (value: number) => string): string {
  const after =
    k > 1 && backup < Infinity ? `, and ${backup === usual ? "the same" : say(backup)} after a failure` : "";
  return usual < Infinity ? `At most ${say(usual)} on a route${after}` : "None";
}

function protection({ k, disjoint }: Limits): string {
  if (k === 1) return "None: one failure may cut a demand off";
  return disjoint
    ? `${k} disjoint paths, of which no one failure breaks two`
    : `Rerouting: a route within the limits remains after any ${counted(k - 1, "failure")}`;
}

function objective({ objective, edges, demands }: Instance): string[] {
  const parts = [
    "the edges to build",
    objective === "buy-at-bulk" && "each demand's amount × the length of its route (buy-at-bulk)",
    demands.some(({ penalty }) => penalty !== undefined) && "the penalties of skipped demands",
  ];
  const linear = edges.some(({ cables }) => cables?.some(({ capacity }) => capacity));
  return [
    `The least cost of ${parts.filter(Boolean).join(", plus ")}.`,
    ...(linear ? ["Capacity is priced as a straight line. The bill also gives the price of whole cables."] : []),
  ];
}

function demands({ demands }: Instance): string[] {
  const optional = demands.filter(({ penalty }) => penalty !== undefined).length;
  const terms = optional > 0 ? `of which ${figure(optional)} may be skipped at a penalty` : "with none to be skipped";
  return [`${counted(demands.length, "demand")}, ${terms}.`];
}

function failures(instance: Instance, limits: Limits[]): string[] {
  if (limits.every(({ k }) => k === 1)) return ["None is planned for."];
  const groups = [...riskGroups(instance).keys()].map((name) => `“${name}”`);
  const nodes = instance.failures === "nodes";
  const kinds = [
    "an edge",
    nodes && "a node with its edges",
    groups.length > 0 && `a risk group (${listed(groups, 8)})`,
  ];
  return [
    `One failure is the loss of ${kinds.filter(Boolean).join(", or of ")}.`,
    nodes ? "A demand need not survive the loss of all its sources or all its targets." : "Nodes do not fail.",
  ];
}

function edges({ edges }: Instance): string[] {
  const kinds = { built: "already built and free", required: "required", forbidden: "forbidden" };
  const marked = Object.entries(kinds).flatMap(([status, words]) => {
    const n = edges.filter((edge) => edge.status === status).length;
    return n > 0 ? `${figure(n)} ${n === 1 ? "is" : "are"} ${words}` : [];
  });
  return [`Chosen from ${counted(edges.length, "edge")}${marked.length > 0 ? `, of which ${listed(marked)}` : ""}.`];
}

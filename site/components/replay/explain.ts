// Why a step that looks wasteful or wrong is taken. Each remark is made only where it is true of the run.

import type { Step } from "../../api/index.ts";
import { demandName, edgeName, hasDesign, limitsOf } from "../model/instance.ts";
import { counted, figure, listed, verdict } from "../model/words.ts";
import type { Breach, Service } from "./audit.ts";
import { isExtraTree, lineage, type Replay, stepNumber } from "./steps.ts";

/** The verifier's answers, as far as they have come. */
export interface Findings {
  breach?: Breach;
  service?: Service;
}

export interface Remark {
  /** What the reader may wonder at. */
  lead: string;
  text: string;
  /** Whether it says that the outcome is less than was asked for. */
  warning?: boolean;
}

/** From this many times the LP's value, a design's cost calls for a word. */
const DEAR = 2;
/** The share by which the LP's value may be off. */
const TOLERANCE = 1e-6;

/** The edges that the run chose for its design, and that carry no route while nothing has failed. */
export function unusedEdges({ instance, result }: Replay): number[] {
  const used = new Set(result.routes.flat());
  return result.edges.filter((edge) => !used.has(edge) && !instance.edges[edge].status);
}

export function explain(replay: Replay, findings: Findings, at: number): Remark[] {
  const remarks = [
    ...(at === replay.steps.length - 1 ? ending(replay, findings) : []),
    surplus(replay, findings, at),
    ...ofStep(replay, findings, at),
  ];
  return remarks.filter((remark) => typeof remark === "object");
}

type Remarks = (Remark | false | undefined)[];

/** What the price of the edges held rises by at a step. */
const rise = (steps: Step[], at: number) => (steps[at].cost ?? 0) - (steps[at - 1]?.cost ?? 0);

/** A tree that is drawn, or an edge that is bought, when the edges held are enough already. */
function surplus(replay: Replay, { service }: Findings, at: number): Remark | undefined {
  const { steps, result } = replay;
  const step = steps[at];
  if (!service || !(step.kind === "tree" || step.bought)) return undefined;
  const enough = service.all[at - 1] ? service.all : step.kind === "tree" && service.goal[at - 1] && service.goal;
  if (!enough) return undefined;
  const since = enough.lastIndexOf(false, at - 1) + 1;
  let spent = 0;
  for (let i = since + 1; i <= at; i++) spent += Math.max(0, rise(steps, i));

  const chain = lineage(steps, at);
  const within = (kind: string) => chain.find((outer) => outer.kind === kind);
  const augment = within("augment");
  const subject = within("junction") ? "This junction" : augment ? "The design" : "This rounding's demands";
  const lead =
    enough === service.all
      ? `Every demand${result.skipped.length > 0 ? " that is not skipped" : ""} is already served.`
      : augment
        ? `${subject} already survives ${counted((augment.k ?? 2) - 1, "failure")}${within("junction") ? "" : " for these demands"}.`
        : `${subject} already ${within("junction") ? "reaches its ends" : "have their paths"}.`;
  const reason =
    step.kind !== "tree"
      ? "The algorithm buys without checking."
      : !isExtraTree(step)
        ? `The loop goes on because τ = ${step.rounds} was fixed in advance, and the proof's cost bound pays for all τ trees.`
        : augment
          ? "The loop goes on because it tests only the edges that this part bought."
          : "The loop goes on because it counts a demand only when one tree joins it.";
  const when = steps[since].kind === "router" ? "before the first tree" : `at step ${stepNumber(replay, since)}`;
  const routes = within("bucket") && step.bought ? " New edges may still shorten routes." : "";
  return {
    lead,
    text: `That was so ${when}, and ${spent > 0 ? `${figure(spent)} has` : "nothing has"} been spent since. ${reason}${routes}`,
  };
}

function ofStep(replay: Replay, { service }: Findings, at: number): Remarks {
  const { steps } = replay;
  const { kind, tree, bought, dropped, edges = [], x, value = 0, round = 0 } = steps[at];
  switch (kind) {
    case "cleanup":
      return [
        edges.length === 0 && {
          lead: "Nothing is removed.",
          text: "The step is there for the proof: with no tiny capacities, the trees have logarithmic height.",
        },
      ];
    case "tree": {
      const end = steps.findIndex((step, i) => i > at && step.kind === "minimal");
      const doomed = bought?.filter((edge) => steps[end]?.dropped?.includes(edge)).length ?? 0;
      return [
        !bought && {
          lead: "This tree buys nothing.",
          text: tree?.edges.some((edge) => edge.bought)
            ? "Every edge on the kept paths is held already, and is paid for only once."
            : "A single tree may fail, which is why the loop repeats.",
        },
        doomed > 0 && {
          lead: `${counted(doomed, "edge")} bought here will be dropped.`,
          text: `The rounding cannot tell what is needed; step ${stepNumber(replay, end)} finds out.`,
        },
      ];
    }
    case "rounded": {
      const hidden = round - (at - 1 - steps.findLastIndex((step, i) => i < at && step.kind !== "tree"));
      return [
        hidden > 0 && {
          lead: `The replay skips ${counted(hidden, "tree")}.`,
          text: "After the third, it has room only for trees that add an edge.",
        },
      ];
    }
    case "minimal":
      return [
        dropped && {
          lead: "Bought, then dropped.",
          text:
            `That takes ${figure(-rise(steps, at))} off the cost. The proof of the augmentation needs a minimal design, ` +
            `in which no node is far from the root.${service?.all[at - 1] && !service.all[at] ? " So they go, although with them every demand was served, and without them not." : ""}`,
        },
      ];
    case "augment":
      return [
        bought && {
          lead: "LARGE edges need no luck.",
          text:
            `Each has x above ${figure(value)}, so it costs at most ${figure(1 / value)} times what x pays for it.` +
            (edges.length === x?.index.length
              ? " Here every edge that the LP uses is LARGE, which leaves the trees nothing to add."
              : ""),
        },
      ];
    default:
      return [];
  }
}

function breachInWords({ instance, result }: Replay, breach: Breach | undefined): string {
  if (!breach) return `${verdict(instance, result).headline}.`;
  const { demand, failed, route, limit } = breach;
  const names = failed.map((edge) => edgeName(instance, edge));
  const when = names.length > 0 ? `If ${listed(names, Infinity)} ${names.length > 1 ? "fail" : "fails"}, ` : "";
  return `${when}${demandName(instance, demand)} needs ${counted(route.length, "hop")}, and its limit is ${limit}.`;
}

/** How the run turned out. */
function ending(replay: Replay, { breach }: Findings): Remarks {
  const { instance, result } = replay;
  const notes = result.notes?.join(" ");
  if (result.status === "fractional") return [];
  if (!hasDesign(result)) {
    const lead = `The run ends here, without ${result.method === "lp" ? "the LP's optimum" : "a design"}.`;
    return [{ lead, text: notes ?? "", warning: true }];
  }
  const { objective, lpBound = 0 } = result;
  const unused = unusedEdges(replay).length;
  const backups = instance.demands.some((_, i) => limitsOf(instance, i).k > 1);
  return [
    result.status === "relaxed" && {
      lead: "The design breaks the hop limit.",
      text: `${breachInWords(replay, breach)} The paper allows that: it bounds the hops only up to a factor.`,
      warning: true,
    },
    objective < lpBound * (1 - TOLERANCE) && {
      lead: `It costs less than the LP's ${figure(lpBound)}.`,
      text: "That bound holds only for designs that keep the limit.",
    },
    lpBound > 0 &&
      objective >= DEAR * lpBound && {
        lead: `It costs ${figure(objective / lpBound)} times the LP's ${figure(lpBound)}.`,
        text: "The LP is only a lower bound, and the paper promises only a polylogarithmic factor, which is large at this size. Method auto looks for the cheapest design.",
      },
    unused > 0 && {
      lead: `${counted(unused, "edge")} ${unused > 1 ? "are" : "is"} on no route${backups ? " while nothing fails" : ""}.`,
      text: `${backups ? "Some may be backups, but the" : "The"} algorithm returns its purchases without pruning them.`,
    },
    notes !== undefined && { lead: "Note.", text: notes },
  ];
}

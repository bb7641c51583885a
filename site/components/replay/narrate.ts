// A title and a sentence or two for each step of a trace. The steps' fields are described in solver/network/trace.go.

import type { Instance, PaperAlgorithm, Step, StepKind } from "../../api/index.ts";
import { nodeName, topology } from "../model/instance.ts";
import { counted, figure, listed } from "../model/words.ts";

export interface Narration {
  title: string;
  text: string;
}

const algorithms: Record<PaperAlgorithm, string> = {
  "steiner-forest": "rounding on random trees",
  "set-connectivity": "rounding for sets on random trees",
  "buy-at-bulk": "grouping them by amount and path length",
  "buy-at-bulk-sets": "grouping them by amount and path length",
  "single-source": "adding one level of protection at a time",
  junctions: "routing them through well-chosen junctions",
};

/** What the LP of a part is for. */
const purposes: Partial<Record<StepKind, string>> = {
  group: "Each group is served as if it were alone.",
  class: "This LP pays for edges and routing, and tells how long each demand's paths should be.",
  bucket: "This LP pays only for edges, and allows only paths within the bucket's length limit.",
  junction: "This LP joins the root to both ends of the chosen pairs, after any one failure.",
};

/** A step with its absent numbers as 0 and its lists as phrases. */
function factsOf(instance: Instance, step: Step, outer: Step[]) {
  const { value = 0, round = 0, rounds = 0, cuts = 0, paths = 0, k = 1, hops = 0, sigma = 0, cost = 0 } = step;
  const prizes = instance.demands.some(({ penalty }) => penalty !== undefined);
  return {
    ...{ step, value, round, rounds, cuts, paths, k, hops, sigma, cost },
    parent: outer.at(-1),
    inJunction: outer.some(({ kind }) => kind === "junction"),
    prizes,
    beyondEdges:
      instance.objective === "buy-at-bulk" ? `the routes${prizes ? " and any penalties" : ""}` : "the penalties",
    demands: counted(step.demands?.length ?? 0, "demand"),
    edges: counted(step.edges?.length ?? 0, "edge"),
    root: step.root === undefined ? "" : nodeName(instance, step.root),
    nodes: topology(instance).nodes.length,
    excluded: (step.tree?.excluded ?? []).map((node) => nodeName(instance, node)),
  };
}

/** How many edges an LP buys whole, and how many in part. */
function supportOf(values: number[]): string {
  const partly = values.filter((x) => x < 0.9999).length;
  const whole = values.length - partly;
  if (values.length === 0) return "no edge";
  if (whole && partly) return `${counted(whole, "edge")} whole and ${partly} in part`;
  return `${counted(values.length, "edge")}, ${whole ? "bought whole" : "bought only in part"}`;
}

const tellers: Record<StepKind, (facts: ReturnType<typeof factsOf>) => [title: string, text: string]> = {
  "lp-round": ({ round, value, cuts, paths }) => [
    `LP round ${round}`,
    `The LP buys fractions x of edges. A cut is an inequality that x must meet to carry a demand's flow. With ` +
      `${counted(cuts, "cut")} and ${counted(paths, "path")} found so far, no design within the limits costs less than ${figure(value)}.`,
  ],
  lp: ({ step, parent, value, prizes }) => {
    const uses = `It uses ${supportOf(step.x?.value ?? [])}`;
    return parent
      ? [`The ${parent.kind}'s own LP`, `${purposes[parent.kind] ?? ""} ${uses}, and its value is ${figure(value)}.`]
      : [
          "Solve the LP",
          "The LP buys a fraction x of each edge, so that every demand can send one unit of flow within its limits" +
            `${prizes ? ", or pays its penalty for the share z that it does not send" : ""}. ${uses}. ` +
            `No design that keeps the limits costs less than its ${figure(value)}.`,
        ];
  },
  threshold: ({ step, value, demands }) => [
    "Choose what to skip",
    `Each threshold θ leaves out the demands that the LP skips by more than θ, and gets a run of its own. Of ` +
      `${step.candidates?.length ?? 0} tried, θ = ${figure(value)} is cheapest: it serves ${demands} and pays the penalty for ` +
      `${step.skipped?.length ?? 0}. The next steps show that run.`,
  ],
  group: ({ step, demands, k, hops, root }) => [
    "Take a group of demands",
    `Serve ${demands}${root && ` from ${root}`} ${hops ? `within ${counted(hops, "hop")}` : "with no hop limit"}` +
      `${k > 1 ? `, even after any ${counted(k - 1, "failure")} (k = ${k})` : ""}, ` +
      `by ${algorithms[step.algorithm ?? "steiner-forest"]}.`,
  ],
  class: ({ step, demands, value }) =>
    step.shares
      ? [
          "Count in units",
          `Treat each of the ${demands} as several with the amount ${figure(value)}, so that one class holds them all.`,
        ]
      : ["Group by amount", `Take the ${demands} with an amount that rounds up to ${figure(value)}.`],
  bucket: ({ demands, hops, value }) => [
    "Group by path length",
    `This bucket holds ${demands}, with LP paths of similar length. A length limit of ${figure(hops * value)} now stands in for the cost of routing.`,
  ],
  cleanup: ({ step, edges, value }) => [
    "Clean up x",
    step.edges?.length
      ? `Remove ${edges} with x below ${figure(value)}, and scale the others up to make good the loss.`
      : `No edge has x below ${figure(value)}. The values, scaled up a little, are the capacities for the trees.`,
  ],
  router: ({ step: { router }, parent }) => [
    "Build a router",
    router
      ? `Mix ${counted(router.trees, "random tree")} that imitate the LP's edges. A tree edge stands for a path of at most ` +
        `${counted(router.hopBudget, "hop")}${parent?.kind === "bucket" ? ` of length ${figure(parent.value ?? 1)}` : ""}, and on average no edge carries more than ${figure(router.congestion)} times its x.` +
        (router.unlimited
          ? " No path on these edges is that long, so the budget only sets how often nodes are left out."
          : "")
      : "Mix random trees that imitate the LP's edges.",
  ],
  tree: ({ step, parent, inJunction, round, rounds, demands, excluded }) => {
    const all = step.tree?.edges ?? [];
    const kept = all.filter((edge) => edge.bought).length;
    const severed = step.tree?.severed?.length;
    const lost = [...excluded, ...(severed ? [`part of ${counted(severed, "long edge")}`] : [])];
    const left = lost.length ? `It leaves out ${listed(lost)}, to keep its paths short. ` : "";
    const fresh = step.bought?.length ? counted(step.bought.length, "new edge") : "nothing new";
    const augmenting = parent?.kind === "augment";
    const unmet = augmenting
      ? `Some ${inJunction ? "end" : "demand"} can still lose all its short paths`
      : `Some ${inJunction ? "end" : "demand"} has not yet been joined by any tree`;
    // A junction's trees join single ends to the root, which the trace does not tell from whole pairs.
    const joins = augmenting || inJunction ? "" : `joins ${demands} and `;
    return [
      round > rounds ? `Extra tree ${round - rounds}` : `Tree ${round} of ${rounds}`,
      `${round > rounds ? `${unmet}, so draw one more` : "Draw a tree from the router"}. ${left}` +
        (kept > 0
          ? `Rounding keeps ${kept} of its ${counted(all.length, "edge")}, which ${joins}buys ${fresh}.`
          : all.length > 0
            ? `Rounding keeps none of its ${counted(all.length, "edge")}.`
            : "No edge is left in it."),
    ];
  },
  rounded: ({ parent, inJunction, round, rounds, demands }) => [
    "The rounding is done",
    `After ${counted(round, "tree")}, of ${rounds} planned, the edges bought join ${inJunction ? "the root to the ends of " : ""}${demands}` +
      `${parent?.kind === "augment" ? ` after any ${counted((parent.k ?? 2) - 1, "failure")}` : ""}.`,
  ],
  minimal: ({ step, root, k }) => [
    "Drop what is not needed",
    `Keep only what joins ${root || "the source"} to its terminals${k > 1 ? ` after any ${counted(k - 1, "failure")}` : ""}. ` +
      (step.dropped ? `That frees ${counted(step.dropped.length, "edge")}.` : "Here that frees no edge."),
  ],
  augment: ({ step, k, edges, value }) => [
    `Protect against ${counted(k - 1, "failure")}`,
    `The cap is ${figure(value)}. ` +
      (step.edges
        ? `Buy outright the ${edges} with x above it, called LARGE, of which the design lacked ${step.bought?.length ?? "none"}. `
        : "No edge has x above it, so none is LARGE. ") +
      "In the next trees an edge held counts only for the cap, so that no failure takes much of their flow.",
  ],
  junction: ({ step, root, demands, value, hops, nodes }) => [
    `A junction at ${root}`,
    `${root} has the least cost per pair, ${figure(value)}. It took ${counted(step.candidates?.length ?? 0, "trial junction")} to find it, since bounds ruled out any other root. ` +
      `Route ${demands} through it, aiming at ${counted(hops, "hop")} to each end` +
      (hops >= nodes - 1 ? `, which on ${nodes} nodes limits nothing.` : ".") +
      " The next steps show how this junction was built.",
  ],
  done: ({ value, cost, beyondEdges }) => [
    "Done",
    `The edges held are the design. ${
      figure(value) === figure(cost)
        ? `It costs ${figure(value)}.`
        : `They cost ${figure(cost)}, and ${beyondEdges} bring that to ${figure(value)}.`
    }`,
  ],
};

/** `outer` holds the steps that this one belongs to, outermost first. */
export function narrate(instance: Instance, step: Step, outer: Step[] = []): Narration {
  const [title, text] = tellers[step.kind](factsOf(instance, step, outer));
  return { title, text };
}
